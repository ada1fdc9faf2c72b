/* The value of a term whose arguments are all known. This is what the operators mean: all bounds,
 * rules and rewritings must agree with it. Every operator is total, so 7 div 0 is 0, and an index
 * outside its array picks the nearest entry. A value is exact or DB_UNKNOWN, since the arithmetic
 * is that of ranges, in which an overflow gives no single value. */
#include "core/terms/operators.h"

#include <assert.h>

static int64_t exact(db_range range) {
  return db_is_point(range) ? range.lo : DB_UNKNOWN;
}

/* `values` is by term, or by position if the term comes without `args`. */
static int64_t argument(const db_term *term, const int64_t *values, int64_t position) {
  return values[term->args ? term->args[position] : position];
}

static int64_t fold(const db_term *term, const int64_t *values) {
  int64_t result = 0;
  for (uint32_t i = 0; i < term->arity && result != DB_UNKNOWN; i++)
    result = exact(db_fold_in(term, i, db_point(result), db_point(argument(term, values, i))));
  return result;
}

static int64_t position(const db_term *term, const int64_t *values) {
  for (uint32_t i = 0; i < term->arity; i++)
    if (argument(term, values, i) == term->constant)
      return i;
  return 0;
}

static bool is_row(const db_term *term, const int64_t *values) {
  for (uint32_t row = 0; row < term->number_count; row += term->arity) {
    uint32_t column = 0;
    while (column < term->arity && term->numbers[row + column] == argument(term, values, column))
      column++;
    if (column == term->arity)
      return true;
  }
  return false;
}

static bool is_circuit(const db_term *term, const int64_t *values) {
  int64_t members = 0, start = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    int64_t next = argument(term, values, i) - term->constant;
    if (next < 0 || next >= term->arity || (next == i && term->op == DB_CIRCUIT))
      return false;
    if (next != i) {
      members++;
      start = i;
    }
  }
  int64_t node = start, walked = 0;
  do {
    node = argument(term, values, node) - term->constant;
    walked++;
  } while (node != start && walked <= members);
  return members == 0 || (node == start && walked == members);
}

int64_t db_evaluate(const db_term *term, const int64_t *values) {
  assert(term->op != DB_VARIABLE);
  if (term->op == DB_CONSTANT)
    return term->constant;
  for (uint32_t i = 0; i < term->arity; i++)
    if (argument(term, values, i) == DB_UNKNOWN)
      return DB_UNKNOWN;
  int64_t first = argument(term, values, 0), last = argument(term, values, term->arity - 1);
  switch (term->op) {
  case DB_MEMBER:
    return db_set_has(term->set, first);
  case DB_LOOKUP:
    return term->numbers[db_positions(term, db_point(first), term->number_count).lo];
  case DB_QUOTIENT:
    return last ? first / last : 0;
  case DB_REMAINDER:
    return last ? first % last : 0;
  case DB_POWER:
    return exact(db_power_range(db_point(first), db_point(last)));
  case DB_ELEMENT:
    return argument(term, values, 1 + db_positions(term, db_point(first), term->arity - 1).lo);
  case DB_POSITION:
    return position(term, values);
  case DB_TABLE:
    return is_row(term, values);
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    return is_circuit(term, values);
  default:
    return fold(term, values);
  }
}

int64_t db_evaluate_at(db_term term, const int64_t *arguments) {
  term.args = NULL;
  return db_evaluate(&term, arguments);
}

void db_evaluate_unary(const db_graph *graph, uint32_t variable, int64_t value, int64_t *values) {
  DB_EACH(id, graph->unary_terms, variable) {
    const db_term *term = &graph->terms.at[*id];
    for (uint32_t i = 0; i < term->arity; i++)
      if (graph->terms.at[term->args[i]].op == DB_CONSTANT)
        values[term->args[i]] = graph->terms.at[term->args[i]].constant;
    values[*id] = term->op == DB_VARIABLE ? value : db_evaluate(term, values);
  }
}
