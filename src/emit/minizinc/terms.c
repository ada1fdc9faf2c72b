/* NOLINTBEGIN(misc-no-recursion): the mappings stage limits the size of a term's text */
#include "emit/minizinc/terms.h"

#include "core/model/lowering/lowered.h"
#include "emit/emit.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *number_text(db_term_printer *printer, db_id id);
static const char *truth_text(db_term_printer *printer, db_id id, db_operator within);

db_term_printer db_term_printer_new(db_pool *pool, const db_result *result) {
  const db_id *terms = db_terms_of_variables(result);
  db_algebra *algebra = result->normal->algebra;
  db_term_printer printer = {pool,
                             result,
                             algebra,
                             db_new_nones(pool, db_term_count(algebra)),
                             .term_count = db_term_count(algebra),
                             .global_suffix = ""};
  for (uint32_t flat = result->model->variables.size; flat-- > 0;)
    if (terms[flat] != DB_NONE && db_variable_name(result->names, flat) &&
        db_get(algebra, terms[flat]).arity > 1 && !db_variable_enum(result->names, flat))
      printer.named[terms[flat]] = flat;
  for (uint32_t v = 0; v < result->graph->variables.size; v++)
    printer.named[v] = result->graph->variables.at[v].flat;
  printer.named_sums = db_list_named_sums(&printer);
  return printer;
}

bool db_is_boolean_term(const db_term_printer *printer, db_id id) {
  uint32_t flat = db_variable_for(printer, id);
  return flat != DB_NONE ? printer->result->model->variables.at[flat].type == FZ_BOOL
                         : db_get(printer->algebra, id).op == DB_MEMBER ||
                               db_is_connective(printer->algebra, id);
}

const char *db_factor_text(db_term_printer *printer, db_id id) {
  db_term term = db_get(printer->algebra, id);
  bool compound = db_variable_for(printer, id) == DB_NONE &&
                  (db_is_boolean_term(printer, id) || term.op == DB_SUM ||
                   (term.op == DB_CONSTANT && term.constant < 0));
  compound |= db_variable_for(printer, id) != DB_NONE &&
              db_is_set_element(printer->result->model, db_variable_for(printer, id));
  const char *text = db_is_boolean_term(printer, id) ? truth_text(printer, id, DB_CONSTANT)
                                                     : number_text(printer, id);
  return compound ? db_format(printer->pool, "(%s)", text) : text;
}

static void append_addend(db_term_printer *printer, db_text *text, int64_t factor,
                          const char *term) {
  db_append(printer->pool, text, !text->size ? factor < 0 ? "-" : "" : factor < 0 ? " - " : " + ");
  if (llabs(factor) != 1 || !term)
    db_append(printer->pool, text,
              db_format(printer->pool, "%lld%s", llabs(factor), term ? " * " : ""));
  db_append(printer->pool, text, term ? term : "");
}

/* The addends whose factors have that sign, without it; or with 0, all as they are. */
static const char *side_text(db_term_printer *printer, const db_term *sum, int sign,
                             int64_t constant) {
  db_text text = {0};
  for (uint32_t i = 0; i < sum->arity; i++)
    if (!sign || (sum->numbers[i] > 0) == (sign > 0))
      append_addend(printer, &text, sign ? llabs(sum->numbers[i]) : sum->numbers[i],
                    db_factor_text(printer, sum->args[i]));
  if (constant || !text.size)
    append_addend(printer, &text, constant, NULL);
  return db_text_of(text);
}

static const char *list_text(db_term_printer *printer, const db_id *terms, uint32_t count) {
  db_text text = {0};
  for (uint32_t i = 0; i < count; i++) {
    db_append(printer->pool, &text, i ? ", " : "");
    db_append(printer->pool, &text, number_text(printer, terms[i]));
  }
  return db_format(printer->pool, "[%s]", db_text_of(text));
}

static const char *range_text(db_pool *pool, db_range range) {
  return db_format(pool, "%" PRId64 "..%" PRId64, range.lo, range.hi);
}

/* The array itself, or its name among the tables. */
static const char *array_text(db_term_printer *printer, const char *type, const char *array) {
  if (!printer->table_prefix)
    return array;
  const char *typed = db_format(printer->pool, "%s: %s", type, array);
  uint32_t place = 0;
  while (place < printer->tables.size && strcmp(printer->tables.at[place], typed) != 0)
    place++;
  if (place == printer->tables.size)
    DB_PUSH(printer->pool, printer->tables, typed);
  return db_format(printer->pool, "%s%u", printer->table_prefix, place + 1);
}

static const char *table_text(db_term_printer *printer, const db_term *lookup,
                              const char *index_sets) {
  db_pool *pool = printer->pool;
  db_text cells = {0};
  for (uint32_t i = 0; i < lookup->number_count; i++)
    db_append(pool, &cells, db_format(pool, "%s%" PRId64, i ? "," : "", lookup->numbers[i]));
  bool pair = strchr(index_sets, ',');
  const char *text = db_format(pool, "array%dd(%s, [%s])", 1 + pair, index_sets, cells.at);
  db_release(cells.at);
  return array_text(printer, pair ? "array[int, int] of int" : "array[int] of int", text);
}

static const char *entry_text(db_term_printer *printer, const db_term *term) {
  db_pool *pool = printer->pool;
  db_term index = db_get(printer->algebra, term->args[0]);
  if (db_is_pair_lookup(printer->algebra, term)) {
    const char *sets =
        db_format(pool, "%s, %s", range_text(pool, db_bounds(printer->algebra, index.args[0])),
                  range_text(pool, db_bounds(printer->algebra, index.args[1])));
    return db_format(pool, "%s%s", table_text(printer, term, sets),
                     list_text(printer, index.args, 2));
  }
  uint32_t count = term->op == DB_LOOKUP ? term->number_count : term->arity - 1;
  db_range places = {term->constant, term->constant + count - 1};
  const char *at = number_text(printer, term->args[0]), *set = range_text(pool, places);
  if (!db_within(index.range, places))
    at = db_format(pool, "max(%" PRId64 ", min(%" PRId64 ", %s))", places.lo, places.hi, at);
  return db_format(pool, "%s[%s]",
                   term->op == DB_LOOKUP
                       ? table_text(printer, term, set)
                       : array_text(printer, "array[int] of var int",
                                    db_format(pool, "array1d(%s, %s)", set,
                                              list_text(printer, term->args + 1, count))),
                   at);
}

static const char *number_text(db_term_printer *printer, db_id id) {
  db_pool *pool = printer->pool;
  db_term term = db_get(printer->algebra, id);
  if (db_is_boolean_term(printer, id))
    return db_format(pool, "bool2int(%s)", truth_text(printer, id, DB_CONSTANT));
  if (db_variable_for(printer, id) != DB_NONE)
    return db_integer_text(pool, printer->result->names, db_variable_for(printer, id));
  if (term.op == DB_CONSTANT)
    return db_format(pool, "%" PRId64, term.constant);
  if (term.op == DB_SUM) {
    term = db_with_named_parts(printer, id);
    return side_text(printer, &term, 0, term.constant);
  }
  if (term.op == DB_LOOKUP || term.op == DB_ELEMENT)
    return entry_text(printer, &term);
  if (term.op == DB_MIN || term.op == DB_MAX)
    return db_format(pool, "%s(%s)", term.op == DB_MIN ? "min" : "max",
                     list_text(printer, term.args, term.arity));
  if (term.op != DB_PRODUCT)
    db_fail_to_write(pool, printer->result, term.op);
  const char *text = db_factor_text(printer, term.args[0]);
  for (uint32_t i = 1; i < term.arity; i++)
    text = db_format(pool, "%s * %s", text, db_factor_text(printer, term.args[i]));
  return text;
}

static const char *variable_test_text(db_term_printer *printer, uint32_t flat, db_plain_test test) {
  db_pool *pool = printer->pool;
  db_set possible = test.subject < printer->result->graph->variables.size
                        ? db_domain(printer->algebra, test.subject)
                        : db_set_of_range(pool, db_bounds(printer->algebra, test.subject));
  db_set set =
      db_set_meet(pool, test.negated ? db_set_complement(pool, test.set) : test.set, possible);
  db_set other = db_set_meet(pool, db_set_complement(pool, set), possible);
  db_range hull = db_set_hull(set);
  db_atom atom = {flat, DB_IN, .values = set};
  if (db_set_size(set) == 1)
    atom = (db_atom){flat, DB_EQUAL, .value = hull.lo};
  else if (db_set_size(other) == 1)
    atom = (db_atom){flat, DB_NOT_EQUAL, .value = other.ranges->lo};
  else if (test.set.count == 1 && !test.negated && !db_is_finite(*test.set.ranges))
    atom = test.set.ranges->hi < DB_INFINITY ? (db_atom){flat, DB_AT_MOST, .value = hull.hi}
                                             : (db_atom){flat, DB_AT_LEAST, .value = hull.lo};
  return db_atom_text(pool, printer->result, &atom);
}

/* Two variables of one enum compare as they are. */
static bool is_enum_pair(const db_term_printer *printer, const db_term *sum) {
  const db_names *names = printer->result->names;
  return sum->op == DB_SUM && sum->arity == 2 && sum->numbers[0] == 1 && sum->numbers[1] == -1 &&
         sum->args[1] < printer->result->graph->variables.size &&
         db_variable_enum(names, db_variable_for(printer, sum->args[0])) &&
         db_variable_enum(names, db_variable_for(printer, sum->args[0])) ==
             db_variable_enum(names, db_variable_for(printer, sum->args[1]));
}

static const char *comparison_text(db_term_printer *printer, db_id subject, const char *relation,
                                   int64_t bound) {
  db_term sum = db_get(printer->algebra, subject);
  const db_names *names = printer->result->names;
  if (sum.op != DB_SUM || db_variable_for(printer, subject) != DB_NONE)
    return db_format(printer->pool, "%s %s %" PRId64, number_text(printer, subject), relation,
                     bound);
  sum = db_with_named_parts(printer, subject);
  bound -= sum.constant;
  if (*relation == (bound == 1 ? '>' : bound == -1 ? '<' : 0)) {
    relation = bound == 1 ? ">" : "<";
    bound = 0;
  }
  if (!bound && is_enum_pair(printer, &sum))
    return db_format(printer->pool, "%s %s %s",
                     db_variable_name(names, db_variable_for(printer, sum.args[0])), relation,
                     db_variable_name(names, db_variable_for(printer, sum.args[1])));
  const char *left = side_text(printer, &sum, 1, 0);
  return db_format(printer->pool, "%s %s %s", left, relation, side_text(printer, &sum, -1, bound));
}

static const char *test_text(db_term_printer *printer, db_plain_test test) {
  db_pool *pool = printer->pool;
  if (db_variable_for(printer, test.subject) != DB_NONE)
    return variable_test_text(printer, db_variable_for(printer, test.subject), test);
  if (db_is_connective(printer->algebra, test.subject))
    return db_format(pool, "%s(%s)", db_set_has(test.set, 1) == test.negated ? "not " : "",
                     truth_text(printer, test.subject, DB_CONSTANT));
  db_range range = *test.set.ranges, all = db_bounds(printer->algebra, test.subject);
  if (test.set.count == 1 && db_is_point(range))
    return comparison_text(printer, test.subject, test.negated ? "!=" : "=", range.lo);
  if (test.set.count == 1 && !test.negated && !db_is_finite(range))
    return range.hi < DB_INFINITY ? comparison_text(printer, test.subject, "<=", range.hi)
                                  : comparison_text(printer, test.subject, ">=", range.lo);
  const char *set = "";
  for (uint32_t i = 0; i < test.set.count; i++)
    set = db_format(pool, "%s%s(%s)", set, i ? " union " : "",
                    range_text(pool, db_meet(test.set.ranges[i], all)));
  return db_format(pool, test.negated ? "not (%s in %s)" : "%s in %s",
                   number_text(printer, test.subject), set);
}

/* `within` is the connective that the text will stand in, or DB_CONSTANT. */
static const char *truth_text(db_term_printer *printer, db_id id, db_operator within) {
  db_term term = db_get(printer->algebra, id);
  if (term.op == DB_CONSTANT)
    return term.constant ? "true" : "false";
  if (db_variable_for(printer, id) != DB_NONE || !db_is_connective(printer->algebra, id))
    return test_text(printer, db_plain_test_of(printer->pool, printer->algebra, id));
  db_text text = {0};
  for (uint32_t i = 0; i < term.arity; i++) {
    db_append(printer->pool, &text, !i ? "" : term.op == DB_MIN ? " /\\ " : " \\/ ");
    db_append(printer->pool, &text, truth_text(printer, term.args[i], term.op));
  }
  return within == DB_CONSTANT ? text.at : db_format(printer->pool, "(%s)", text.at);
}

const char *db_variables_text(db_pool *pool, const db_result *result, const uint32_t *variables,
                              uint32_t count) {
  uint32_t *flats = db_take(pool, count, sizeof *flats);
  for (uint32_t i = 0; i < count; i++)
    flats[i] = result->graph->variables.at[variables[i]].flat;
  const char *whole = db_array_name(pool, result->names, flats, count);
  db_text text = {0};
  for (uint32_t i = 0; !whole && i < count; i++) {
    db_append(pool, &text, i ? ", " : "");
    db_append(pool, &text, db_variable_name(result->names, flats[i]));
  }
  return whole ? whole : db_format(pool, "[%s]", db_text_of(text));
}

/* An array of MiniZinc has one type. */
static bool has_one_type(const db_term_printer *printer, const db_mapping_constraint *constraint) {
  uint32_t first = db_variable_for(printer, *constraint->left);
  for (uint32_t i = 0; i < (constraint->right ? 2 : 1) * constraint->length; i++) {
    uint32_t variable =
        i < constraint->length ? constraint->left[i] : constraint->right[i - constraint->length];
    if (db_is_boolean_term(printer, variable) != db_is_boolean_term(printer, *constraint->left) ||
        db_variable_enum(printer->result->names, db_variable_for(printer, variable)) !=
            db_variable_enum(printer->result->names, first))
      return false;
  }
  return true;
}

const char *db_global_called(const db_term_printer *printer,
                             const db_mapping_constraint *constraint) {
  if (constraint->form != DB_BY_PRECEDENCE)
    return constraint->form == DB_BY_LEX ? "lex_lesseq" : NULL;
  bool counts =
      !*printer->global_suffix &&
      !db_variable_enum(printer->result->names, db_variable_for(printer, *constraint->left)) &&
      has_one_type(printer, constraint);
  for (uint32_t i = 0; i < constraint->value_count; i++)
    counts &= constraint->values[i] == i + 1;
  for (uint32_t i = 0; i < constraint->length; i++)
    counts &= db_bounds(printer->algebra, constraint->left[i]).hi <= constraint->value_count;
  return counts ? "seq_precede_chain" : "value_precede_chain";
}

const char *db_constraint_text(db_term_printer *printer, const db_mapping_constraint *constraint) {
  db_pool *pool = printer->pool;
  const char *global = db_global_called(printer, constraint), *sides[2] = {NULL};
  if (!global)
    return truth_text(printer, constraint->truth, DB_CONSTANT);
  bool typed = has_one_type(printer, constraint);
  for (int side = 0; side < (constraint->right ? 2 : 1); side++) {
    const uint32_t *variables = side ? constraint->right : constraint->left;
    sides[side] = typed ? db_variables_text(pool, printer->result, variables, constraint->length)
                        : list_text(printer, variables, constraint->length);
  }
  if (constraint->right)
    return db_format(pool, "%s%s(%s, %s)", global, printer->global_suffix, sides[0], sides[1]);
  if (!strcmp(global, "seq_precede_chain"))
    return db_format(pool, "%s%s(%s)", global, printer->global_suffix, sides[0]);
  db_text values = {0};
  for (uint32_t i = 0; i < constraint->value_count; i++) {
    db_append(pool, &values, i ? ", " : "");
    db_append(pool, &values,
              typed ? db_value_text(pool, printer->result,
                                    db_variable_for(printer, *constraint->left),
                                    constraint->values[i])
                    : db_format(pool, "%" PRId64, constraint->values[i]));
  }
  return db_format(pool, "%s%s([%s], %s)", global, printer->global_suffix, values.at, sides[0]);
}
/* NOLINTEND(misc-no-recursion) */
