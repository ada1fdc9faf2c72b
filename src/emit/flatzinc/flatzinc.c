/* Copies the model's text, and puts new variables and constraints after the model's own. */
#include "core/model/lowering/lowered.h"
#include "emit/emit.h"
#include "emit/flatzinc/bounds.h"
#include "emit/flatzinc/encoder.h"
#include "flatzinc/source.h"

#include <string.h>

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

static bool is_needed(const db_item_writer *writer, uint32_t variable) {
  return writer->needed && writer->needed[variable];
}

static void put_variables(const db_encoder *encoder) {
  db_item_writer *writer = encoder->writer;
  const fz_model *model = writer->model;
  for (uint32_t i = db_as_read(model)->variables.size; i < model->variables.size; i++)
    if (is_needed(writer, i))
      db_put_variable_item(writer, i,
                           (db_new_item){model->variables.at[i].type,
                                         db_set_hull(model->variables.at[i].domain), true});
  for (uint32_t i = 0; i < encoder->variables.size; i++)
    db_put_variable_item(writer, model->variables.size + i, encoder->variables.at[i]);
}

static void put_constraints(db_encoder *encoder) {
  db_item_writer *writer = encoder->writer;
  for (uint32_t i = 0; i < encoder->held.size; i++) {
    db_new_constraint next = encoder->held.at[i];
    db_put_constraint_item(writer, next.call, next.defines, next.annotation);
  }
  if (encoder->result)
    db_post_nogoods(encoder);
  /* A definition may need earlier variables. */
  const fz_model *model = writer->model;
  for (uint32_t i = model->variables.size; i-- > db_as_read(model)->variables.size;)
    if (is_needed(writer, i))
      db_put_constraint_item(writer, db_added_as(model, i)->definition, i, NULL);
}

static int discard(void *user, const char *bytes, size_t size) {
  (void)user, (void)bytes, (void)size;
  return 0;
}

/* Finds the new variables, and returns an encoder that is ready to write. */
static db_encoder *prepare(db_pool *pool, db_sink *sink, const db_result *result, bool json) {
  const fz_model *model = result->model;
  db_encoder *encoder = DB_NEW(pool, db_encoder, 1);
  if (db_constraint_count(result)) {
    encoder =
        db_encode_mappings(pool, result, !result->clauses && may_be_for_mip(db_as_read(model)));
    encoder->pass = DB_DEFINING;
    db_post_nogoods(encoder);
  }
  encoder->pass = DB_WRITING;
  db_item_writer *writer = encoder->writer = DB_NEW(pool, db_item_writer, 1);
  *writer = (db_item_writer){pool, sink, model, db_fresh_prefix(pool, model), json, false, NULL};
  if (model->lowering) { /* writing to nowhere shows which of its variables must be declared */
    writer->needed = DB_NEW(pool, bool, model->variables.size);
    writer->sink = db_sink_new(pool, discard, NULL);
    put_constraints(encoder);
    writer->sink = sink;
  }
  for (uint32_t i = 0; !json && i < encoder->predicates.size; i++)
    db_print(sink, "%s\n", encoder->predicates.at[i]);
  return encoder;
}

void db_write_flatzinc(db_pool *scratch, db_sink *sink, const db_result *result) {
  const fz_source *source = result->model->source;
  db_encoder *encoder = prepare(scratch, sink, result, source->json);
  const char *text = source->text.bytes;
  size_t copied = 0;
  bool variables = source->variables_end <= source->constraints_end;
  for (int part = 0; part < 2; part++, variables = !variables) {
    size_t end = variables ? source->variables_end : source->constraints_end;
    if (!copied && variables && !source->json && db_constraint_count(result))
      db_put_declarations(sink, result->model, end);
    else
      db_put_bytes(sink, text + copied, end - copied);
    copied = end;
    encoder->writer->first = source->json && (text[end - 1] == '{' || text[end - 1] == '[');
    if (variables)
      put_variables(encoder);
    else
      put_constraints(encoder);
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
  put_constraints(encoder);
  db_convert_solve_item(converter);
}
