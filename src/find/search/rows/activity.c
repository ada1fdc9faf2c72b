#include "find/search/rows/activity.h"

#include "find/search/layout/best_case.h"

typedef struct {
  db_pool *scratch;
  const db_layout *layout;
  uint32_t length;
  const bool *idle; /* by row: implied, but not at this length */
  /* Of one variable: */
  db_pairs uses;               /* (row use, leaf) */
  DB_VECTOR(db_effect) shares; /* by ascending row */
  db_pairs owners;             /* (place of the literal, share) */
  uint32_t first_literal;
} collector;

static void add_share(collector *state, const db_leaf *leaf, db_row_use use, uint32_t literal,
                      int64_t value, bool in_reach) {
  db_range range = state->layout->graph->terms.at[leaf->term].range;
  int64_t least = use.factor > 0 ? range.lo : range.hi, most = use.factor > 0 ? range.hi : range.lo;
  bool limited = state->layout->rows.at[use.row].room != DB_NEVER;
  db_effect effect = {use.row, use.factor * (value - leaf->usual),
                      limited ? use.factor * (value - least) : 0,
                      in_reach ? use.factor * (most - value) : 0};
  if (!effect.value && !effect.load && !effect.relief)
    return;
  DB_PUSH(state->scratch, state->owners,
          (db_pair){literal - state->first_literal, state->shares.size});
  DB_PUSH(state->scratch, state->shares, effect);
}

static void add_leaf(collector *state, uint32_t variable, const db_leaf *leaf, db_row_use use) {
  const db_layout *layout = state->layout;
  const db_exception *exceptions = layout->leaves->exceptions.at;
  const db_row *row = &layout->rows.at[use.row];
  uint32_t next = leaf->first_exception, end = leaf[1].first_exception;
  if (!db_can_settle(row, state->length)) {
    for (; next < end; next++)
      add_share(state, leaf, use, exceptions[next].literal, exceptions[next].value, false);
    return;
  }
  const uint32_t *first = layout->literals->first;
  for (uint32_t literal = first[variable]; literal < first[variable + 1]; literal++) {
    bool unusual = next < end && exceptions[next].literal == literal;
    add_share(state, leaf, use, literal, unusual ? exceptions[next++].value : leaf->usual, true);
  }
}

static void collect_shares(collector *state, uint32_t variable) {
  const db_layout *layout = state->layout;
  const db_leaves *leaves = layout->leaves;
  state->uses.size = state->shares.size = 0;
  state->first_literal = layout->literals->first[variable];
  for (uint32_t i = leaves->first[variable];
       layout->searched[variable] && i < leaves->first[variable + 1]; i++)
    DB_EACH(use, layout->row_uses_of, leaves->leaves.at[i].term)
      if (!state->idle[layout->row_uses.at[*use].row])
        DB_PUSH(state->scratch, state->uses, (db_pair){*use, i});
  DB_SORT(state->uses, db_compare_pairs);
  DB_FOR(use, state->uses)
    add_leaf(state, variable, &leaves->leaves.at[use->item], layout->row_uses.at[use->key]);
}

static void add_variable(db_pool *pool, collector *state, db_effects *result, uint32_t variable) {
  collect_shares(state, variable);
  uint32_t count = db_value_count(state->layout->literals, variable);
  db_lists by_place = db_lists_from(state->scratch, &state->owners, count);
  for (uint32_t place = 0; place < count; place++) {
    uint32_t first = result->effects.size;
    DB_EACH(index, by_place, place) {
      db_effect share = state->shares.at[*index];
      db_effect *last = result->effects.size > first ? &DB_LAST(result->effects) : NULL;
      if (last && last->row == share.row)
        *last = (db_effect){share.row, last->value + share.value, last->load + share.load,
                            last->relief + share.relief};
      else
        DB_PUSH(pool, result->effects, share);
    }
    result->first[state->first_literal + place + 1] = result->effects.size;
  }
  db_release(by_place.first);
  db_release(by_place.items);
}

static bool *find_idle(db_pool *pool, const db_layout *layout, uint32_t length, bool implied_rows) {
  bool *idle = DB_NEW(pool, bool, layout->rows.size);
  if (!layout->implied.size)
    return idle;
  db_best_case best = db_best_case_new(pool, layout, length);
  uint32_t first = layout->rows.size - layout->implied.size;
  for (uint32_t i = 0; i < layout->implied.size; i++)
    idle[first + i] = !implied_rows ||
                      !db_follows(&best, layout->implied.at[i].extremum, layout->implied.at[i].sum);
  return idle;
}

db_effects *db_effects_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           bool implied_rows) {
  uint32_t *first = DB_NEW(pool, uint32_t, (size_t)layout->literals->count + 1);
  db_effects *result = DB_MAKE(pool, db_effects, layout, length, first, .objective_floor = DB_NONE);
  collector state = {db_pool_child(pool), layout, .length = length};
  state.idle = find_idle(state.scratch, layout, length, implied_rows);
  for (uint32_t row = layout->rows.size - layout->implied.size; row < layout->rows.size; row++)
    result->objective_floor = state.idle[row] ? result->objective_floor : row;
  for (uint32_t v = 0; v < layout->graph->variables.size; v++)
    add_variable(pool, &state, result, v);
  db_pool_free(state.scratch);
  return result;
}

db_activity db_activity_new(db_pool *pool, const db_effects *effects) {
  const db_layout *layout = effects->layout;
  db_activity activity = {effects, DB_NEW(pool, db_row_state, layout->rows.size),
                          DB_NEW(pool, uint32_t, (size_t)layout->rows.size + 1), 0};
  for (uint32_t i = 0; i < layout->rows.size; i++) {
    activity.rows[i].need = layout->rows.at[i].need;
    activity.rows[i].room = layout->rows.at[i].room;
  }
  return activity;
}
