/* Solver libraries turn y = if c then a else b into the clauses "not c or y = a" and "c or y = b".
 * A clause applies if its other literals, the guards, are false. Where exactly one of a variable's
 * clauses applies whatever the guards are, they say no more and no less than that the variable is
 * the value of the one that applies. A truth table checks this. It takes guards as independent
 * unless one is the other's negation, so it covers every assignment that can occur. */
#include "core/model/simplify/simplify.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_GUARDS = DB_MAX_CASES - 1 };

/* A sum of truths, some of them negated, that must not be at its least. */
static bool is_clause(const db_graph *graph, const db_condition *condition) {
  const db_term *terms = graph->terms.at, *sum = &terms[condition->term];
  bool clause = sum->op == DB_SUM && sum->arity <= MAX_GUARDS + 1 && !condition->no_rise &&
                !condition->no_fall && condition->allowed.count == 1 &&
                db_same(condition->allowed.ranges[0], (db_range){sum->derived.lo + 1, DB_INFINITY});
  for (uint32_t i = 0; clause && i < sum->arity; i++)
    clause = llabs(sum->numbers[i]) == 1 && db_same(terms[sum->args[i]].range, (db_range){0, 1});
  return clause;
}

/* The left side of the equation at a position of a clause, or DB_NONE. */
static db_id left_side(const db_term *terms, const db_term *clause, uint32_t position) {
  const db_term *test = &terms[clause->args[position]];
  bool equation = clause->numbers[position] == 1 && test->op == DB_MEMBER &&
                  db_set_size(test->set) == 1 && llabs(test->set.ranges[0].lo) <= DB_LARGE;
  return equation ? test->args[0] : DB_NONE;
}

uint32_t db_equation_in(const db_term *terms, const db_term *clause, db_id variable) {
  for (uint32_t i = 0; i < clause->arity; i++) {
    db_id side = left_side(terms, clause, i);
    uint32_t own = side != DB_NONE && terms[side].op == DB_SUM
                       ? db_position_in(&terms[side], variable)
                       : DB_NONE;
    if (side == variable || (own != DB_NONE && llabs(terms[side].numbers[own]) == 1))
      return i;
  }
  return DB_NONE;
}

/* By variable: the clauses with an equation that it occurs in, perhaps more than once. */
static db_lists list_clauses(db_pool *pool, const db_graph *graph) {
  const db_term *terms = graph->terms.at;
  db_pairs pairs = {0};
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_term *clause = &terms[graph->conditions.at[c].term];
    for (uint32_t i = 0, arity = is_clause(graph, &graph->conditions.at[c]) ? clause->arity : 0;
         i < arity; i++) {
      db_id side = left_side(terms, clause, i);
      bool sum = side != DB_NONE && terms[side].op == DB_SUM;
      for (uint32_t k = 0; k < (sum ? terms[side].arity : side != DB_NONE); k++) {
        const db_term *addend = &terms[sum ? terms[side].args[k] : side];
        if (addend->op == DB_VARIABLE)
          DB_PUSH(pool, pairs, (db_pair){addend->support, c});
      }
    }
  }
  return db_lists_from(pool, &pairs, graph->variables.size);
}

static bool are_opposite(db_pool *pool, const db_term *terms, const db_term *a, const db_term *b) {
  if (a->op != DB_MEMBER || b->op != DB_MEMBER || a->args[0] != b->args[0])
    return false;
  db_set range = {&terms[a->args[0]].range, 1};
  return db_set_equal(db_set_meet(pool, db_set_complement(pool, a->set), range),
                      db_set_meet(pool, b->set, range));
}

/* The truth table of the guards: bit g of an assignment is the value of guard g. */
typedef struct {
  db_id guards[MAX_GUARDS];
  uint32_t guard_count, case_count;
  unsigned if_true[DB_MAX_CASES], if_false[DB_MAX_CASES]; /* what each case needs */
} case_table;

static bool add_case(db_pool *pool, const db_term *terms, const db_term *clause, uint32_t equation,
                     case_table *table) {
  if (table->case_count == DB_MAX_CASES)
    return false;
  for (uint32_t i = 0; i < clause->arity; i++) {
    if (i == equation)
      continue;
    uint32_t g = 0;
    bool opposite = false;
    while (
        g < table->guard_count && table->guards[g] != clause->args[i] &&
        !(opposite = are_opposite(pool, terms, &terms[table->guards[g]], &terms[clause->args[i]])))
      g++;
    if (g == MAX_GUARDS)
      return false;
    if (g == table->guard_count)
      table->guards[table->guard_count++] = clause->args[i];
    ((clause->numbers[i] < 0) != opposite ? table->if_true : table->if_false)[table->case_count] |=
        1U << g;
  }
  table->case_count++;
  return true;
}

static bool exactly_one_applies(const case_table *table) {
  for (unsigned values = 0; values < 1U << table->guard_count; values++) {
    uint32_t applying = 0;
    for (uint32_t k = 0; k < table->case_count; k++)
      applying += !(table->if_true[k] & ~values) && !(table->if_false[k] & values);
    if (applying != 1)
      return false;
  }
  return true;
}

/* Takes the variable's clauses that nothing else has, if they define it. */
static bool claim(db_pool *pool, const db_graph *graph, db_lists clauses, uint32_t variable,
                  uint32_t *owner) {
  const db_term *terms = graph->terms.at;
  case_table table = {0};
  bool fits = true;
  DB_EACH(c, clauses, variable) {
    const db_term *clause = &terms[graph->conditions.at[*c].term];
    uint32_t equation = db_equation_in(terms, clause, graph->variables.at[variable].term);
    if (fits && owner[*c] == DB_NONE && equation != DB_NONE) {
      owner[*c] = variable;
      fits = add_case(pool, terms, clause, equation, &table);
    }
  }
  fits = fits && exactly_one_applies(&table);
  DB_EACH(c, clauses, variable) {
    if (!fits && owner[*c] == variable)
      owner[*c] = DB_NONE;
  }
  return fits;
}

static void add_needs(db_pool *pool, const db_graph *graph, const db_term *clause,
                      uint32_t variable, db_pairs *needs) {
  const db_term *terms = graph->terms.at;
  uint32_t equation = db_equation_in(terms, clause, graph->variables.at[variable].term);
  assert(equation != DB_NONE);
  for (uint32_t i = 0; i < clause->arity; i++)
    if (i != equation)
      DB_PUSH(pool, *needs, (db_pair){clause->args[i], variable});
  db_need_other_addends(pool, graph, &terms[left_side(terms, clause, equation)], variable, needs);
}

bool db_find_cases(db_pool *pool, const db_graph *graph, const db_replaceable *replaceable,
                   db_substitution *substitution) {
  *substitution = db_substitution_new(pool, graph);
  db_lists clauses = list_clauses(pool, graph);
  /* An outer result is declared after the inner ones that its equations mention. */
  for (uint32_t v = graph->variables.size; v-- > 0;)
    if (replaceable[v] != DB_KEEP && claim(pool, graph, clauses, v, substitution->owner))
      substitution->replacement[v] = DB_BY_CASES;
  db_pairs rows = {0}, needs = {0};
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (substitution->owner[c] != DB_NONE) {
      DB_PUSH(pool, rows, (db_pair){substitution->owner[c], c});
      add_needs(pool, graph, &graph->terms.at[graph->conditions.at[c].term], substitution->owner[c],
                &needs);
    }
  if (!rows.size)
    return false;
  substitution->rows = db_lists_from(pool, &rows, graph->variables.size);
  db_order_substitution(pool, graph, replaceable, &needs, substitution);
  return true;
}
