#include "search/layout.h"

static void add_use(db_pool *pool, db_layout *layout, db_pairs *uses, db_id term, int64_t factor) {
  DB_PUSH(pool, *uses, (db_pair){term, layout->row_uses.size});
  DB_PUSH(pool, layout->row_uses, (db_row_use){layout->rows.size, factor});
}

/* The side of a condition that limits sign * term from above, if it has one. */
static void add_side(db_pool *pool, db_layout *layout, db_pairs *uses,
                     const db_condition *condition, int sign, bool is_key) {
  const db_term *term = &layout->graph->terms.at[condition->term];
  bool unary = term->support != DB_MANY; /* its bounds have already picked the literals */
  bool directed = sign > 0 ? condition->no_rise : condition->no_fall;
  db_range limits = db_set_hull(condition->allowed), derived = term->derived;
  if (sign < 0) {
    limits = db_negate(limits);
    derived = db_negate(derived);
  }
  bool limited = !unary && limits.hi < DB_INFINITY;
  if (!directed && !limited)
    return;
  if (unary)
    add_use(pool, layout, uses, condition->term, sign);
  for (uint32_t i = 0; !unary && i < term->arity; i++)
    add_use(pool, layout, uses, term->args[i], sign * term->numbers[i]);
  if (sign > 0 && condition->term == layout->graph->objective)
    layout->objective_row = layout->rows.size;
  DB_PUSH(pool, layout->rows,
          (db_row){.need = directed ? DB_NEVER : derived.hi - limits.hi,
                   .room = limited ? limits.hi - derived.lo : DB_NEVER,
                   .is_key = is_key});
}

/* Leaves `group_of` at 0 for the terms whose conditions are nested. */
static void add_rows(db_pool *pool, db_layout *layout, const db_order *order) {
  const db_graph *graph = layout->graph;
  db_pairs uses = {0};
  for (uint32_t c = 0, key = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if (graph->terms.at[condition->term].support == DB_MANY &&
        (condition->allowed.count > 1 || !db_is_separable(graph, condition->term))) {
      layout->group_of[condition->term] = 0;
      continue;
    }
    bool is_key = key < order->keys.size && order->keys.at[key].term == condition->term;
    key += is_key;
    add_side(pool, layout, &uses, condition, 1, is_key);
    add_side(pool, layout, &uses, condition, -1, is_key);
  }
  layout->row_uses_of = db_lists_from(pool, &uses, graph->terms.size);
}

static void link_nested_terms(db_pool *pool, db_layout *layout) {
  const db_graph *graph = layout->graph;
  uint32_t *first = DB_NEW(pool, uint32_t, (size_t)graph->terms.size + 2);
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    layout->is_nested[id] = term->support == DB_MANY &&
                            (layout->group_of[id] != DB_NONE || db_list_size(graph->users, id));
    for (uint32_t i = 0; layout->is_nested[id] && i < term->arity; i++)
      first[term->args[i] + 2]++;
  }
  for (db_id id = 0; id < graph->terms.size; id++)
    first[id + 2] += first[id + 1];
  layout->edges = DB_NEW(pool, db_edge, first[graph->terms.size + 1]);
  for (db_id id = 0; id < graph->terms.size; id++)
    for (uint32_t i = 0; layout->is_nested[id] && i < graph->terms.at[id].arity; i++)
      layout->edges[first[graph->terms.at[id].args[i] + 1]++] = (db_edge){id, i};
  layout->first_edge = first;
}

db_layout *db_layout_new(db_pool *pool, const db_graph *graph, const db_order *order,
                         const db_literals *literals) {
  db_layout *layout = DB_NEW(pool, db_layout, 1);
  *layout = (db_layout){graph,
                        literals,
                        db_leaves_new(pool, graph, literals),
                        .objective_row = DB_NONE,
                        .is_nested = DB_NEW(pool, bool, graph->terms.size),
                        .group_of = db_new_nones(pool, graph->terms.size)};
  add_rows(pool, layout, order);
  link_nested_terms(pool, layout);
  db_find_groups(pool, layout);
  return layout;
}
