/* Variables that constraints only push one way while everything else prefers the other: a makespan
 * above each end, an objective below a sum, the Boolean of a half reification.
 *
 * Moving such a variable to its tightest bound keeps a solution a solution and makes it no worse.
 * Doing so for each in turn, those that a bound depends on first, leaves all other decision
 * variables alone. So the model with the variables defined as their bounds has the same optimum,
 * and each of its solutions is one of the original. */
#include "core/model/simplify/simplify.h"

#include <stdlib.h>

/* Sets of DB_MAY_RISE and DB_MAY_FALL here are the changes that could do harm. */
static unsigned harm_to(const db_condition *condition) {
  db_range hull = db_set_hull(condition->allowed);
  bool holes = condition->allowed.count > 1;
  return (condition->no_rise || holes || hull.hi < DB_INFINITY ? DB_MAY_RISE : 0U) |
         (condition->no_fall || holes || hull.lo > -DB_INFINITY ? DB_MAY_FALL : 0U);
}

/* A linear inequality whose sum serves nothing else. */
static bool is_row(const db_graph *graph, const db_term *term) {
  if (term->op != DB_SUM || term->condition == DB_NONE)
    return false;
  const db_condition *condition = &graph->conditions.at[term->condition];
  return !condition->no_rise && !condition->no_fall && harm_to(condition) != DB_MAY_DO_BOTH &&
         !db_list_size(graph->users, condition->term);
}

/* By term. For a variable it leaves out its own bounds and the rows that have it as an addend. */
static uint8_t *harm_by_term(db_pool *pool, const db_graph *graph) {
  const db_term *terms = graph->terms.at;
  uint8_t *harm = DB_NEW(pool, uint8_t, graph->terms.size);
  for (db_id id = graph->terms.size; id-- > 0;) {
    const db_term *term = &terms[id];
    if (term->condition != DB_NONE) {
      const db_condition *condition = &graph->conditions.at[term->condition];
      bool only_bounds = term->op == DB_VARIABLE && condition->allowed.count == 1;
      harm[id] |= (uint8_t)(only_bounds ? (condition->no_rise ? DB_MAY_RISE : 0U) |
                                              (condition->no_fall ? DB_MAY_FALL : 0U)
                                        : harm_to(condition));
    }
    bool row = is_row(graph, term);
    for (uint32_t i = 0; harm[id] && i < term->arity; i++)
      if (!row || terms[term->args[i]].op != DB_VARIABLE || llabs(term->numbers[i]) != 1)
        harm[term->args[i]] |= (uint8_t)db_through(harm[id], db_slope(terms, term, i));
  }
  return harm;
}

/* The variable at a position of a row, if the row stands against the way that it wants to go. */
static uint32_t pushed_by(const db_graph *graph, const db_substitution *bounds, const db_term *row,
                          uint32_t position) {
  const db_term *addend = &graph->terms.at[row->args[position]];
  if (addend->op != DB_VARIABLE || bounds->replacement[addend->support] == DB_STAYS_FREE)
    return DB_NONE;
  unsigned harm = db_through(harm_to(&graph->conditions.at[row->condition]),
                             db_slope(graph->terms.at, row, position));
  unsigned way = bounds->replacement[addend->support] == DB_UPPER_BOUND ? DB_MAY_RISE : DB_MAY_FALL;
  return harm & way ? addend->support : DB_NONE;
}

static void assign_rows(db_pool *pool, const db_graph *graph, const db_replaceable *replaceable,
                        db_substitution *bounds) {
  bool *beaten = DB_NEW(pool, bool, graph->variables.size);
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_term *row = &graph->terms.at[graph->conditions.at[c].term];
    uint32_t owner = DB_NONE;
    for (uint32_t i = 0, arity = is_row(graph, row) ? row->arity : 0; i < arity; i++) {
      uint32_t next = pushed_by(graph, bounds, row, i);
      if (next != DB_NONE && owner != DB_NONE) {
        bool takes_over = replaceable[next] > replaceable[owner];
        beaten[next] |= !takes_over;
        beaten[owner] |= replaceable[next] >= replaceable[owner];
        next = takes_over ? next : owner;
      }
      owner = next != DB_NONE ? next : owner;
    }
    bounds->owner[c] = owner;
  }
  db_pairs rows = {0};
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (bounds->owner[c] != DB_NONE && !beaten[bounds->owner[c]])
      DB_PUSH(pool, rows, (db_pair){bounds->owner[c], c});
  bounds->rows = db_lists_from(pool, &rows, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    if (!db_list_size(bounds->rows, v))
      bounds->replacement[v] = DB_STAYS_FREE;
}

db_substitution db_find_one_sided_bounds(db_pool *pool, const db_graph *graph,
                                         const db_replaceable *replaceable) {
  db_substitution bounds = db_substitution_new(pool, graph);
  const uint8_t *harm = harm_by_term(pool, graph);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    const db_variable *variable = &graph->variables.at[v];
    unsigned ways = harm[variable->term];
    /* A Boolean that only rows speak of is taken as one that implies something. */
    bool boolean = db_same(db_set_hull(variable->domain), (db_range){0, 1});
    if (replaceable[v] == DB_KEEP || variable->domain.count != 1)
      continue;
    if (ways == DB_MAY_RISE)
      bounds.replacement[v] = DB_LOWER_BOUND;
    else if (ways == DB_MAY_FALL || (!ways && boolean))
      bounds.replacement[v] = DB_UPPER_BOUND;
  }
  assign_rows(pool, graph, replaceable, &bounds);
  db_pairs needs = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++)
    DB_EACH(c, bounds.rows, v) {
      db_need_other_addends(pool, graph, &graph->terms.at[graph->conditions.at[*c].term], v,
                            &needs);
    }
  db_order_substitution(pool, graph, replaceable, &needs, &bounds);
  return bounds;
}
