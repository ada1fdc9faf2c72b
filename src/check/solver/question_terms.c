/* Each definition is total, as in model/terms/graph.h: a partial one would make the solver discard
 * the very assignments that break a condition. */
#include "check/solver/question.h"

void db_put_term_functions(db_sink *sink) {
  db_put(sink,
         "function var int: term_at(array[int] of var int: xs, var int: i) =\n"
         "  xs[max(1, min(length(xs), i + 1))];\n"
         "function var int: term_at(array[int] of int: xs, var int: i) =\n"
         "  xs[max(1, min(length(xs), i + 1))];\n"
         "function var int: term_quotient(var int: x, var int: y) =\n"
         "  (x div (y + (y = 0))) * (y != 0);\n"
         "function var int: term_remainder(var int: x, var int: y) = x mod (y + (y = 0));\n"
         "function var int: term_power(var int: x, var int: y) =\n"
         "  term_at([product(i in 1..e)(x) | e in 0..max(0, ub(y))], y);\n"
         "function var int: term_position(array[int] of var int: xs, int: c) =\n"
         "  let { int: n = length(xs) } in min(i in 1..n)(n - (n + 1 - i) * (xs[i] = c)) mod n;\n"
         "function var int: term_table(array[int] of var int: xs, array[int] of int: rows) =\n"
         "  let { int: n = length(xs) } in\n"
         "  exists(r in 0..length(rows) div n - 1)(forall(i in 1..n)(xs[i] = rows[r * n + i]));\n"
         "function array[int] of var int: term_walk(array[int] of var int: next, var int: from,\n"
         "                                          int: left) =\n"
         "  if left = 0 then [] else [from] ++ term_walk(next, term_at(next, from), left - 1)"
         " endif;\n"
         "function var int: term_cycle(array[int] of var int: xs, int: first, bool: loops) =\n"
         "  let { int: n = length(xs); array[int] of var int: next = [x - first | x in xs];\n"
         "        array[int] of var int: walk =\n"
         "          term_walk(next, term_position([next[i] != i - 1 | i in 1..n], 1), n) } in\n"
         "  forall(i in 1..n)(next[i] in 0..n - 1 /\\ forall(j in 1..i - 1)(next[i] != next[j])\n"
         "    /\\ ((next[i] = i - 1 /\\ loops) \\/\n"
         "        (next[i] != i - 1 /\\ exists(node in walk)(node = i - 1))));\n");
}

static void put_arguments(const db_term_writer *writer, const db_term *term, uint32_t first,
                          const char *open, const char *separator, const char *close) {
  db_put(writer->sink, open);
  for (uint32_t i = first; i < term->arity; i++) {
    db_put(writer->sink, i > first ? separator : "");
    if (term->op == DB_SUM)
      db_print(writer->sink, "(%lld)*", (long long)term->numbers[i]);
    writer->put_argument(writer->state, term->args[i]);
  }
  db_put(writer->sink, close);
}

static void put_numbers(db_sink *sink, const db_term *term) {
  db_put(sink, "[");
  for (uint32_t i = 0; i < term->number_count; i++) {
    db_put(sink, i ? "," : "");
    db_put_integer(sink, term->numbers[i]);
  }
  db_put(sink, "]");
}

static void put_bound(const db_term_writer *writer, db_id term, const char *relation,
                      int64_t bound) {
  if (!db_is_finite(db_point(bound)))
    return;
  db_put(writer->sink, " /\\ ");
  writer->put_argument(writer->state, term);
  db_print(writer->sink, " %s %lld", relation, (long long)bound);
}

void db_put_membership(const db_term_writer *writer, db_id term, db_set set) {
  db_put(writer->sink, "exists([false");
  for (const db_range *range = set.ranges; range < set.ranges + set.count; range++) {
    db_put(writer->sink, ", true");
    put_bound(writer, term, db_is_point(*range) ? "=" : ">=", range->lo);
    if (!db_is_point(*range))
      put_bound(writer, term, "<=", range->hi);
  }
  db_put(writer->sink, "])");
}

static void put_element(const db_term_writer *writer, const db_term *term) {
  db_put(writer->sink, "term_at(");
  if (term->op == DB_LOOKUP)
    put_numbers(writer->sink, term);
  else
    put_arguments(writer, term, 1, "[", ",", "]");
  db_put(writer->sink, ", ");
  writer->put_argument(writer->state, term->args[0]);
  db_print(writer->sink, " - (%lld))", (long long)term->constant);
}

void db_put_definition(const db_term_writer *writer, const db_term *term) {
  db_sink *sink = writer->sink;
  long long constant = term->constant;
  switch (term->op) {
  case DB_SUM:
    put_arguments(writer, term, 0, "sum([", ",", "])");
    db_print(sink, " + (%lld)", constant);
    break;
  case DB_MIN:
  case DB_MAX:
    put_arguments(writer, term, 0, term->op == DB_MIN ? "min([" : "max([", ",", "])");
    break;
  case DB_MEMBER:
    db_put(sink, "bool2int(");
    db_put_membership(writer, term->args[0], term->set);
    db_put(sink, ")");
    break;
  case DB_LOOKUP:
  case DB_ELEMENT:
    put_element(writer, term);
    break;
  case DB_PRODUCT:
    put_arguments(writer, term, 0, "", " * ", "");
    break;
  case DB_QUOTIENT:
    put_arguments(writer, term, 0, "term_quotient(", ",", ")");
    break;
  case DB_REMAINDER:
    put_arguments(writer, term, 0, "term_remainder(", ",", ")");
    break;
  case DB_POWER:
    put_arguments(writer, term, 0, "term_power(", ",", ")");
    break;
  case DB_POSITION:
    put_arguments(writer, term, 0, "term_position([", ",", "], ");
    db_print(sink, "%lld)", constant);
    break;
  case DB_TABLE:
    put_arguments(writer, term, 0, "term_table([", ",", "], ");
    put_numbers(sink, term);
    db_put(sink, ")");
    break;
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    put_arguments(writer, term, 0, "term_cycle([", ",", "], ");
    db_print(sink, "%lld, %s)", constant, term->op == DB_SUBCIRCUIT ? "true" : "false");
    break;
  case DB_CONSTANT:
  case DB_VARIABLE:
  case DB_OPERATOR_COUNT:
    db_put_integer(sink, constant); /* the caller names variables itself */
  }
}

/* A constraint rather than a right side, which MiniZinc would copy into the sums above it. */
void db_put_declaration(const db_term_writer *writer, const db_graph *graph, db_id id,
                        const db_term *term) {
  if (term->op == DB_VARIABLE) {
    db_print(writer->sink, "var int: t%u = v%u;\n", id, graph->variables.at[term->support].flat);
    db_put(writer->sink, "constraint ");
    db_put_membership(writer, id, graph->variables.at[term->support].domain);
    db_put(writer->sink, ";\n");
  } else {
    if (db_is_finite(term->range))
      db_print(writer->sink, "var %lld..%lld", (long long)term->range.lo,
               (long long)term->range.hi);
    else
      db_put(writer->sink, "var int");
    db_print(writer->sink, ": t%u;\nconstraint t%u = ", id, id);
    db_put_definition(writer, term);
    db_put(writer->sink, ";\n");
  }
}
