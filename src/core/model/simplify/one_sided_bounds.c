/* Defines a variable as its tightest bound, if all but those bounds prefer it to go that way. With
 * "minimize m" and the rows m >= a + 3 and m >= b, m becomes max(a + 3, b, its least value).
 *
 * A row is a linear inequality. It blocks a variable if it limits the way that the variable wants
 * to go. Take a solution, and move such a variable until a row or its domain blocks it. Nothing
 * else is harmed, so it is still a solution, and no worse. Do so for each variable, after those
 * that its bound reads: a later move then leaves the earlier bounds as they are. The result meets
 * all the definitions and has the same other decisions, so the optimum is kept. Conversely, a
 * variable that is defined so meets the rows that block it, so these can go and no solution is
 * added. */
#include "core/model/simplify/simplify.h"

#include <assert.h>
#include <stdlib.h>

/* A harm is a set of DB_MAY_RISE and DB_MAY_FALL: the changes of a term that could break a
 * condition. The objective is among those, as a term that may not rise. */
static unsigned harm_to_bans(const db_condition *condition) {
  return (condition->no_rise ? DB_MAY_RISE : 0U) | (condition->no_fall ? DB_MAY_FALL : 0U);
}

static unsigned harm_to(const db_condition *condition) {
  if (condition->allowed.count > 1) /* either way may lead into a hole */
    return DB_MAY_DO_BOTH;
  db_range allowed = db_set_hull(condition->allowed);
  return harm_to_bans(condition) | (allowed.hi < DB_INFINITY ? DB_MAY_RISE : 0U) |
         (allowed.lo > -DB_INFINITY ? DB_MAY_FALL : 0U);
}

/* A sum with a bound on one side. Nothing else may use it, or its value would matter too. */
static bool is_row(const db_graph *graph, const db_term *term) {
  if (term->op != DB_SUM || term->condition == DB_NONE)
    return false;
  const db_condition *condition = &graph->conditions.at[term->condition];
  return !harm_to_bans(condition) && harm_to(condition) != DB_MAY_DO_BOTH &&
         !db_list_size(graph->users, condition->term);
}

/* A row can be solved for a variable without a division only if its factor is 1 or -1. */
static bool can_solve_for(const db_graph *graph, const db_term *row, uint32_t position) {
  return graph->terms.at[row->args[position]].op == DB_VARIABLE &&
         llabs(row->numbers[position]) == 1;
}

/* Step 1. By term: its harm to all conditions at or above it. Users have greater ids than their
 * arguments, so a term's harm is complete before it is handed down. For a variable it leaves out
 * what its definition will respect: its own bounds, and the rows that can be solved for it. */
static uint8_t *find_harm(db_pool *pool, const db_graph *graph) {
  const db_term *terms = graph->terms.at;
  uint8_t *harm = DB_NEW(pool, uint8_t, graph->terms.size);
  for (db_id id = graph->terms.size; id-- > 0;) {
    const db_term *term = &terms[id];
    if (term->condition != DB_NONE) {
      const db_condition *condition = &graph->conditions.at[term->condition];
      bool own_bounds = term->op == DB_VARIABLE && condition->allowed.count == 1;
      harm[id] |= (uint8_t)(own_bounds ? harm_to_bans(condition) : harm_to(condition));
    }
    bool row = is_row(graph, term);
    for (uint32_t i = 0; harm[id] && i < term->arity; i++)
      if (!row || !can_solve_for(graph, term, i))
        harm[term->args[i]] |= (uint8_t)db_through(harm[id], db_slope(terms, term, i));
  }
  return harm;
}

/* Step 2. A variable wants to go the way that does no harm. If neither does, either is sound; a
 * Boolean is then taken for one that implies something, and goes up. */
static db_replacement wanted_bound(const db_variable *variable, unsigned harm) {
  if (variable->domain.count != 1) /* the bound might lie in a hole */
    return DB_STAYS_FREE;
  if (harm == DB_MAY_RISE)
    return DB_LOWER_BOUND;
  bool boolean = db_same(db_set_hull(variable->domain), (db_range){0, 1});
  return harm == DB_MAY_FALL || (!harm && boolean) ? DB_UPPER_BOUND : DB_STAYS_FREE;
}

/* The variable at a position of a row if the row blocks it, or else DB_NONE. A row that does not
 * block a variable only gets looser as that one moves. */
static uint32_t blocked_at(const db_graph *graph, const db_replacement *wanted, const db_term *row,
                           uint32_t position) {
  const db_term *addend = &graph->terms.at[row->args[position]];
  if (addend->op != DB_VARIABLE || wanted[addend->support] == DB_STAYS_FREE)
    return DB_NONE;
  unsigned way = wanted[addend->support] == DB_UPPER_BOUND ? DB_MAY_RISE : DB_MAY_FALL;
  unsigned harm = db_through(harm_to(&graph->conditions.at[row->condition]),
                             db_slope(graph->terms.at, row, position));
  if (!(harm & way))
    return DB_NONE;
  assert(can_solve_for(graph, row, position)); /* or step 1 would have counted this harm */
  return addend->support;
}

/* Step 3. A row defines one variable at most. Any other that it blocks must stay free, since its
 * bound would overlook the row. The most replaceable one gets it, and none does in a tie. */
static uint32_t award_row(const db_graph *graph, const db_replaceable *replaceable,
                          const db_replacement *wanted, const db_term *row, bool *lost_a_row) {
  uint32_t winner = DB_NONE;
  db_replaceable best = DB_KEEP;
  for (uint32_t i = 0; i < row->arity; i++) {
    uint32_t v = blocked_at(graph, wanted, row, i);
    if (v != DB_NONE && replaceable[v] >= best) {
      winner = replaceable[v] > best ? v : DB_NONE;
      best = replaceable[v];
    }
  }
  for (uint32_t i = 0; i < row->arity; i++) {
    uint32_t v = blocked_at(graph, wanted, row, i);
    if (v != DB_NONE && v != winner)
      lost_a_row[v] = true;
  }
  return winner;
}

db_substitution db_find_one_sided_bounds(db_pool *pool, const db_graph *graph,
                                         const db_replaceable *replaceable) {
  db_substitution bounds = db_substitution_new(pool, graph);
  const uint8_t *harm = find_harm(pool, graph);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    if (replaceable[v] != DB_KEEP)
      bounds.replacement[v] =
          wanted_bound(&graph->variables.at[v], harm[graph->variables.at[v].term]);

  bool *lost_a_row = DB_NEW(pool, bool, graph->variables.size);
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_term *term = &graph->terms.at[graph->conditions.at[c].term];
    if (is_row(graph, term))
      bounds.owner[c] = award_row(graph, replaceable, bounds.replacement, term, lost_a_row);
  }

  /* Step 4. A variable is defined only if it has rows, and has all that block it. Leaving one free
   * is always sound: it is not moved, and its rows stay conditions. */
  db_pairs rows = {0}, needs = {0};
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (bounds.owner[c] != DB_NONE && !lost_a_row[bounds.owner[c]])
      DB_PUSH(pool, rows, (db_pair){bounds.owner[c], c});
  bounds.rows = db_lists_from(pool, &rows, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    if (!db_list_size(bounds.rows, v))
      bounds.replacement[v] = DB_STAYS_FREE;
    DB_EACH(c, bounds.rows, v) {
      db_need_other_addends(pool, graph, &graph->terms.at[graph->conditions.at[*c].term], v,
                            &needs);
    }
  }

  /* Step 5. The moves need a sequence, so where bounds read each other, one variable stays free. */
  db_order_substitution(pool, graph, replaceable, &needs, &bounds);
  return bounds;
}
