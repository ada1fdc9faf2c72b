#include "search/tally.h"

typedef struct {
  uint32_t literal;
  db_effect effect;
} share;

typedef struct {
  db_pool *scratch;
  const db_layout *layout;
  uint32_t length;
  DB_VECTOR(share) shares; /* of one variable */
} collector;

static void add_share(collector *state, const db_leaf *leaf, db_row_use use, uint32_t literal,
                      int64_t value, bool in_reach) {
  db_range range = state->layout->graph->terms.at[leaf->term].range;
  int64_t least = use.factor > 0 ? range.lo : range.hi, most = use.factor > 0 ? range.hi : range.lo;
  bool limited = state->layout->rows.at[use.row].room != DB_NEVER;
  db_effect effect = {use.row, use.factor * (value - leaf->usual),
                      limited ? use.factor * (value - least) : 0,
                      in_reach ? use.factor * (most - value) : 0};
  if (effect.value || effect.load || effect.relief)
    DB_PUSH(state->scratch, state->shares, (share){literal, effect});
}

static void add_leaf(collector *state, uint32_t variable, const db_leaf *leaf, db_row_use use) {
  const db_layout *layout = state->layout;
  const db_exception *exceptions = layout->leaves->exceptions.at;
  const db_row *row = &layout->rows.at[use.row];
  uint32_t next = leaf->first_exception, end = leaf[1].first_exception;
  if (!db_within_reach(row->need, row->sway, state->length)) {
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

static int by_literal_and_row(const void *left, const void *right) {
  const share *a = left, *b = right;
  return a->literal != b->literal ? DB_COMPARE(a->literal, b->literal)
                                  : DB_COMPARE(a->effect.row, b->effect.row);
}

static void add_variable(db_pool *pool, collector *state, db_effects *result, uint32_t variable) {
  const db_layout *layout = state->layout;
  const db_leaves *leaves = layout->leaves;
  state->shares.size = 0;
  for (uint32_t i = leaves->first[variable];
       layout->searched[variable] && i < leaves->first[variable + 1]; i++)
    DB_EACH(use, layout->row_uses_of, leaves->leaves.at[i].term) {
      add_leaf(state, variable, &leaves->leaves.at[i], layout->row_uses.at[*use]);
    }
  db_sort(state->shares.at, state->shares.size, sizeof(share), by_literal_and_row);
  const uint32_t *first = layout->literals->first;
  for (uint32_t literal = first[variable], i = 0; literal < first[variable + 1]; literal++) {
    while (i < state->shares.size && state->shares.at[i].literal == literal) {
      db_effect total = state->shares.at[i++].effect;
      for (; i < state->shares.size &&
             !by_literal_and_row(&state->shares.at[i - 1], &state->shares.at[i]);
           i++) {
        total.value += state->shares.at[i].effect.value;
        total.load += state->shares.at[i].effect.load;
        total.relief += state->shares.at[i].effect.relief;
      }
      DB_PUSH(pool, result->effects, total);
    }
    result->first[literal + 1] = result->effects.size;
  }
}

db_effects *db_effects_new(db_pool *pool, const db_layout *layout, uint32_t length) {
  db_effects *result = DB_NEW(pool, db_effects, 1);
  result->first = DB_NEW(pool, uint32_t, (size_t)layout->literals->count + 1);
  collector state = {db_pool_child(pool), layout, .length = length};
  for (uint32_t v = 0; v < layout->graph->variables.size; v++)
    add_variable(pool, &state, result, v);
  db_pool_free(state.scratch);
  return result;
}

db_tally db_tally_new(db_pool *pool, const db_layout *layout, const db_effects *effects) {
  db_tally tally = {effects, DB_NEW(pool, db_row_state, layout->rows.size),
                    DB_NEW(pool, uint32_t, (size_t)layout->rows.size + 1), 0};
  for (uint32_t i = 0; i < layout->rows.size; i++) {
    tally.rows[i].need = layout->rows.at[i].need;
    tally.rows[i].room = layout->rows.at[i].room;
  }
  return tally;
}
