#include "model/bounded.h"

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
static uint32_t pushed_by(const db_graph *graph, const db_bounds *bounds, const db_term *row,
                          uint32_t position) {
  const db_term *addend = &graph->terms.at[row->args[position]];
  if (addend->op != DB_VARIABLE || !bounds->direction[addend->support])
    return DB_NONE;
  unsigned harm = db_through(harm_to(&graph->conditions.at[row->condition]),
                             db_slope(graph->terms.at, row, position));
  unsigned way = bounds->direction[addend->support] > 0 ? DB_MAY_RISE : DB_MAY_FALL;
  return harm & way ? addend->support : DB_NONE;
}

static void assign_rows(db_pool *pool, const db_graph *graph, const db_boundable *boundable,
                        db_bounds *bounds) {
  bool *beaten = DB_NEW(pool, bool, graph->variables.size);
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_term *row = &graph->terms.at[graph->conditions.at[c].term];
    uint32_t owner = DB_NONE;
    for (uint32_t i = 0, arity = is_row(graph, row) ? row->arity : 0; i < arity; i++) {
      uint32_t next = pushed_by(graph, bounds, row, i);
      if (next != DB_NONE && owner != DB_NONE) {
        bool takes_over = boundable[next] > boundable[owner];
        beaten[next] |= !takes_over;
        beaten[owner] |= boundable[next] >= boundable[owner];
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
      bounds->direction[v] = 0;
}

/* By term: the bounded variables' terms that wait for it. Counts the waits in `missing`. */
static db_lists list_waiting(db_pool *pool, const db_graph *graph, const db_bounds *bounds,
                             uint32_t *missing) {
  db_pairs waiting = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    db_id own = graph->variables.at[v].term;
    DB_EACH(condition, bounds->rows, v) {
      const db_term *row = &graph->terms.at[graph->conditions.at[*condition].term];
      bool skipped = false;
      for (uint32_t i = 0; i < row->arity; i++) {
        if (row->args[i] == own && !skipped) {
          skipped = true;
          continue;
        }
        DB_PUSH(pool, waiting, (db_pair){row->args[i], own});
        missing[own]++;
      }
    }
  }
  return db_lists_from(pool, &waiting, graph->terms.size);
}

/* A variable whose bounds depend on itself stays free. */
static void order_terms(db_pool *pool, const db_graph *graph, const db_boundable *boundable,
                        db_bounds *bounds) {
  uint32_t *missing = DB_NEW(pool, uint32_t, graph->terms.size), placed = 0;
  db_lists waiting = list_waiting(pool, graph, bounds, missing);
  for (db_id id = 0; id < graph->terms.size; id++)
    if ((missing[id] += graph->terms.at[id].arity) == 0)
      bounds->order[placed++] = id;
  uint64_t next_freed = 0; /* goes through the variables twice, the preferred ones last */
  for (uint32_t done = 0; done < graph->terms.size; done++) {
    while (done == placed) {
      uint32_t v = (uint32_t)(next_freed % graph->variables.size);
      db_id own = graph->variables.at[v].term;
      if (missing[own] && (boundable[v] != DB_PREFER_BOUND || next_freed != v)) {
        missing[own] = 0;
        bounds->direction[v] = 0;
        bounds->order[placed++] = own;
      }
      next_freed++;
    }
    for (int kind = 0; kind < 2; kind++) {
      db_lists lists = kind ? waiting : graph->users;
      DB_EACH(user, lists, bounds->order[done]) {
        if (missing[*user] && --missing[*user] == 0)
          bounds->order[placed++] = *user;
      }
    }
  }
}

db_bounds db_find_bounds(db_pool *pool, const db_graph *graph, const db_boundable *boundable) {
  db_bounds bounds = {.direction = DB_NEW(pool, int8_t, graph->variables.size),
                      .owner = db_new_nones(pool, graph->conditions.size),
                      .order = DB_NEW(pool, db_id, graph->terms.size)};
  const uint8_t *harm = harm_by_term(pool, graph);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    const db_variable *variable = &graph->variables.at[v];
    unsigned ways = harm[variable->term];
    /* A Boolean that only rows speak of is taken as one that implies something. */
    bool boolean = db_same(db_set_hull(variable->domain), (db_range){0, 1});
    if (boundable[v] == DB_KEEP_FREE || variable->domain.count != 1)
      continue;
    if (ways == DB_MAY_RISE)
      bounds.direction[v] = -1;
    else if (ways == DB_MAY_FALL || (!ways && boolean))
      bounds.direction[v] = 1;
  }
  assign_rows(pool, graph, boundable, &bounds);
  order_terms(pool, graph, boundable, &bounds);
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (bounds.owner[c] != DB_NONE && !bounds.direction[bounds.owner[c]])
      bounds.owner[c] = DB_NONE;
  return bounds;
}
