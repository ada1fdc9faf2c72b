#include "find/search/layout/layout.h"

static void add_use(db_pool *pool, db_layout *layout, db_pairs *uses, db_id term, int64_t factor) {
  DB_PUSH(pool, *uses, (db_pair){term, layout->row_uses.size});
  DB_PUSH(pool, layout->row_uses, (db_row_use){layout->rows.size, factor});
}

/* The side of a condition that limits sign * term from above, if it has one. */
static void add_side(db_pool *pool, db_layout *layout, db_pairs *uses,
                     const db_condition *condition, int sign, int key_sign) {
  const db_term *term = &layout->graph->terms.at[condition->term];
  bool unary = term->support != DB_MANY; /* its bounds have already picked the literals */
  bool directed = sign > 0 ? condition->no_rise : condition->no_fall;
  db_range limits = db_facing(sign > 0, db_set_hull(condition->allowed));
  db_range derived = db_facing(sign > 0, term->derived);
  bool limited = !unary && limits.hi < DB_INFINITY;
  if (!directed && !limited)
    return;
  if (unary)
    add_use(pool, layout, uses, condition->term, sign);
  for (uint32_t i = 0; !unary && i < term->arity; i++)
    add_use(pool, layout, uses, term->args[i], sign * term->numbers[i]);
  if (sign > 0 && condition->term == layout->graph->objective)
    layout->objective_row = layout->rows.size;
  /* If bounds settled an equation after a change, they would refute it before. */
  bool strict = directed || db_is_point(term->range);
  DB_PUSH(pool, layout->rows,
          (db_row){.need = strict ? DB_NEVER : derived.hi - limits.hi,
                   .room = limited ? limits.hi - derived.lo : DB_NEVER,
                   .in_key = key_sign * sign});
}

/* For an objective such as the heaviest load, or the negative of the lightest. */
static void add_implied_rows(db_pool *pool, db_layout *layout, db_pairs *uses) {
  const db_term *terms = layout->graph->terms.at;
  db_id id = layout->graph->objective;
  int64_t sign = 1;
  if (terms[id].tame && terms[id].arity == 1) {
    sign = terms[id].numbers[0] > 0 ? 1 : -1;
    id = terms[id].args[0];
  }
  if (terms[id].op != (sign > 0 ? DB_MAX : DB_MIN))
    return;
  for (uint32_t i = 0; i < terms[id].arity; i++) {
    const db_term *sum = &terms[terms[id].args[i]];
    if (!db_is_separable(layout->graph, terms[id].args[i]))
      continue;
    for (uint32_t k = 0; k < sum->arity; k++)
      add_use(pool, layout, uses, sum->args[k], sign * sum->numbers[k]);
    DB_PUSH(pool, layout->rows, (db_row){.need = DB_NEVER, .room = DB_NEVER});
    DB_PUSH(pool, layout->implied, (db_implied_row){id, terms[id].args[i]});
  }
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
    int key_sign = is_key ? order->keys.at[key++].sign : 0;
    add_side(pool, layout, &uses, condition, 1, key_sign);
    add_side(pool, layout, &uses, condition, -1, key_sign);
  }
  add_implied_rows(pool, layout, &uses);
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
  db_layout *layout =
      DB_MAKE(pool, db_layout, graph, literals, db_leaves_new(pool, graph, literals),
              .keys_summed = order->summed, .objective_row = DB_NONE,
              .is_nested = DB_NEW(pool, bool, graph->terms.size),
              .group_of = db_new_nones(pool, graph->terms.size));
  add_rows(pool, layout, order);
  link_nested_terms(pool, layout);
  db_find_groups(pool, layout);
  return layout;
}
