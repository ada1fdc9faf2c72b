/* Copies the model's text, and puts new variables and constraints after the model's own. */
#include "core/model/lowering/lowered.h"
#include "emit/emit.h"
#include "emit/flatzinc/bounds.h"
#include "emit/flatzinc/encoder.h"
#include "flatzinc/source.h"

/* From here on, a second Boolean for each atom costs little beside the clauses. */
enum { CLAUSES_PER_ATOM = 4 };

/* What MiniZinc's linear library leaves, with the extras of CPLEX, Gurobi and SCIP. */
static bool is_mip_predicate(const char *name) {
  static const char *const names[] = {"int_lin_le",
                                      "int_lin_eq",
                                      "float_lin_le",
                                      "float_lin_eq",
                                      "int2float",
                                      "int_le",
                                      "int_eq",
                                      "float_le",
                                      "float_eq",
                                      "bounds_disj",
                                      "fzn_int_times",
                                      "fzn_float_times",
                                      "fzn_cumulative_fixed_d_r",
                                      "array_float_minimum",
                                      "fzn_array_float_minimum"};
  for (size_t i = 0; i < DB_COUNT(names); i++)
    if (!strcmp(name, names[i]))
      return true;
  return strstr(name, "__") != NULL;
}

/* That library leaves no Boolean in use, but may leave some declared. */
static bool may_be_for_mip(const fz_model *model) {
  for (uint32_t i = 0; i < model->variables.size; i++)
    if (model->variables.at[i].type == FZ_BOOL && !model->variables.at[i].introduced)
      return false;
  for (uint32_t i = 0; i < model->constraints.size; i++)
    if (!is_mip_predicate(model->constraints.at[i].call.name))
      return false;
  return true;
}

static void encode_clauses(db_encoder *encoder, const db_constraints *constraints) {
  db_lists clauses = constraints->clauses;
  for (uint32_t i = 0; i < constraints->clause_count; i++)
    (encoder->linear ? db_encode_row : db_encode_clause)(encoder, clauses.items + clauses.first[i],
                                                         db_list_size(clauses, i));
}

static bool is_needed(const db_encoder *encoder, uint32_t variable) {
  return encoder->writer->needed && encoder->writer->needed[variable];
}

static void put_variables(db_encoder *encoder) {
  const fz_model *model = encoder->model;
  for (uint32_t i = db_as_read(model)->variables.size; i < model->variables.size; i++)
    if (is_needed(encoder, i))
      db_put_variable_item(encoder->writer, i,
                           (db_new_item){model->variables.at[i].type,
                                         db_set_hull(model->variables.at[i].domain), true});
  for (uint32_t i = encoder->model->variables.size; i < encoder->next_variable; i++)
    db_put_variable_item(
        encoder->writer, i,
        (db_new_item){encoder->linear ? FZ_INT : FZ_BOOL, {0, 1}, !encoder->linear});
  for (uint32_t i = 0; i < encoder->addition.variables.size; i++)
    db_put_variable_item(encoder->writer, encoder->next_variable + i,
                         encoder->addition.variables.at[i]);
}

/* A definition may itself ask for more indicators. */
static void define_indicators(db_encoder *encoder) {
  for (uint32_t i = 0; i < encoder->indicators.size; i++)
    if (encoder->indicators.at[i].variable >= encoder->model->variables.size)
      (encoder->linear ? db_define_zero_one : db_define_boolean)(encoder,
                                                                 encoder->indicators.at[i]);
}

static void put_constraints(db_encoder *encoder, const db_constraints *constraints) {
  define_indicators(encoder);
  for (uint32_t i = 0; i < encoder->addition.constraints.size; i++) {
    db_new_constraint next = encoder->addition.constraints.at[i];
    db_put_constraint_item(encoder->writer, next.call, next.defines, next.annotation);
  }
  for (uint32_t i = 0; i < constraints->comparisons.size; i++)
    db_encode_comparison(encoder, constraints->comparisons.at[i]);
  encode_clauses(encoder, constraints);
  /* A definition may need earlier variables. */
  const fz_model *model = encoder->model;
  for (uint32_t i = model->variables.size; i-- > db_as_read(model)->variables.size;)
    if (is_needed(encoder, i))
      db_put_constraint_item(encoder->writer, db_added_as(model, i)->definition, i, NULL);
}

static int discard(void *user, const char *bytes, size_t size) {
  (void)user, (void)bytes, (void)size;
  return 0;
}

/* Writing to nowhere shows which of the variables that lowering added must be declared. */
static void find_needed(db_encoder *encoder, const db_constraints *constraints) {
  db_item_writer *writer = encoder->writer;
  db_sink *sink = writer->sink;
  writer->needed = DB_NEW(encoder->pool, bool, encoder->model->variables.size);
  writer->sink = db_sink_new(encoder->pool, discard, NULL);
  put_constraints(encoder, constraints);
  writer->sink = sink;
}

/* Finds the new variables, and then lets the encoder write. */
static db_encoder *prepare(db_pool *pool, db_sink *sink, const db_result *result, bool json) {
  const fz_model *model = result->model;
  const db_constraints *constraints = result->constraints;
  db_encoder *encoder = DB_NEW(pool, db_encoder, 1);
  *encoder = (db_encoder){pool,
                          model,
                          .linear = !result->clauses && may_be_for_mip(db_as_read(model)),
                          .complements = result->dialect != DB_CHUFFED &&
                                         constraints->clause_count >
                                             (uint64_t)CLAUSES_PER_ATOM * constraints->atoms.size,
                          .tests = DB_NEW(pool, db_test, constraints->atoms.size),
                          .next_variable = model->variables.size};
  for (uint32_t i = 0; i < constraints->atoms.size; i++)
    encoder->tests[i] = db_test_of_atom(pool, model, constraints->atoms.at[i]);
  if (constraints->clause_count && !encoder->linear)
    db_reuse_indicators(encoder);
  encode_clauses(encoder, constraints);
  define_indicators(encoder);
  encoder->addition = db_encode_mappings(pool, result, encoder->next_variable, encoder->linear);
  for (uint32_t i = 0; !json && i < encoder->addition.predicates.size; i++)
    db_print(sink, "%s\n", encoder->addition.predicates.at[i]);
  encoder->writer = DB_NEW(pool, db_item_writer, 1);
  *encoder->writer =
      (db_item_writer){pool, sink, model, db_fresh_prefix(pool, model), json, false, NULL};
  if (model->lowering)
    find_needed(encoder, constraints);
  return encoder;
}

bool db_adds_anything(const db_result *result) {
  return result->constraints->clause_count || result->constraints->comparisons.size ||
         result->mapped.constraints.size;
}

void db_write_flatzinc(db_pool *scratch, db_sink *sink, const db_result *result) {
  const fz_source *source = result->model->source;
  db_encoder *encoder = prepare(scratch, sink, result, source->json);
  const char *text = source->text.bytes;
  size_t copied = 0;
  bool variables = source->variables_end <= source->constraints_end;
  for (int part = 0; part < 2; part++, variables = !variables) {
    size_t end = variables ? source->variables_end : source->constraints_end;
    if (!copied && variables && !source->json && db_adds_anything(result))
      db_put_declarations(sink, result->model, end);
    else
      db_put_bytes(sink, text + copied, end - copied);
    copied = end;
    encoder->writer->first = source->json && (text[end - 1] == '{' || text[end - 1] == '[');
    if (variables)
      put_variables(encoder);
    else
      put_constraints(encoder, result->constraints);
  }
  db_put_bytes(sink, text + copied, source->text.size - copied);
}

void db_write_flatzinc_text(db_pool *scratch, db_sink *sink, const db_result *result) {
  if (!result->model->source->json) {
    db_write_flatzinc(scratch, sink, result);
    return;
  }
  db_encoder *encoder = prepare(scratch, sink, result, false);
  db_converter *converter = db_converter_new(encoder->writer);
  db_convert_declarations(converter);
  put_variables(encoder);
  db_convert_constraints(converter);
  put_constraints(encoder, result->constraints);
  db_convert_solve_item(converter);
}
