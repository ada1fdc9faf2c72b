/* Exchanges of quantities: one variable moves by 1, and others make up for it in the sums that the
 * model bounds. These are short vectors in the kernel of those sums, as in the test sets of integer
 * programs (Graver, 1975). One constraint says the same of every value, so the scale of the data
 * does not matter: a dearer generator runs at its least, or a cheaper one at its most. */
#include "find/exchanges/selection.h"

#include <stdlib.h>

enum { MAX_MOVED = 16, MAX_STEP = 16, MAX_GAIN_ADDENDS = 4, MAX_SPECIAL_VALUES = 2 };

/* How much a bounded sum rises with one of its quantities. The entries of a sum stand together. */
typedef struct {
  db_id sum;
  uint32_t variable;
  int64_t slope;
} entry;

typedef struct {
  db_selection *selection;
  db_pool *pool;
  const db_set *required;
  DB_VECTOR(entry) entries;
  db_lists entries_of; /* by variable */
  bool *amounts;       /* by variable */
  int64_t *cost;       /* by variable: its slope in the objective */
  bool has_chains;     /* a vector may have more than two steps */

  db_assignment moved[MAX_MOVED]; /* the vector so far */
  uint32_t count;
  int64_t *step;   /* by variable */
  int64_t *change; /* by sum */
  uint64_t hash;
  db_hash proposed;
  bool cut; /* a partner was out of reach */
} search;

/* One whose values the model tells apart one by one is a choice rather than an amount. */
static bool is_amount(const db_selection *selection, uint32_t variable) {
  const db_normal_model *model = selection->image->model;
  uint32_t special = 0;
  DB_EACH(user, model->users, variable) {
    db_term test = db_get(model->algebra, *user);
    special += test.op == DB_MEMBER && db_set_size(test.set) == 1;
  }
  return special <= MAX_SPECIAL_VALUES && db_is_quantity(selection, variable) &&
         !db_list_size(model->globals_of, variable);
}

/* The quantity that an addend is a function of, and its slope in the middle of the domain. */
static entry read_addend(const search *state, db_id id, uint32_t position) {
  const db_algebra *algebra = state->selection->algebra;
  db_term sum = db_get(algebra, id);
  db_id addend = sum.args[position];
  entry read = {id,
                db_get(algebra, addend).op == DB_VARIABLE ? addend
                                                          : db_tabulated_variable(algebra, addend),
                sum.numbers[position]};
  if (read.variable == DB_NONE || !state->amounts[read.variable] ||
      !db_within(db_point(read.slope), DB_MODEST) ||
      !db_within(db_bounds(algebra, addend), DB_MODEST))
    return (entry){0};
  db_range range = db_bounds(algebra, read.variable);
  int64_t middle = range.lo + (range.hi - range.lo) / 2;
  if (addend != read.variable)
    read.slope *= db_value_at(algebra, addend, middle + 1) - db_value_at(algebra, addend, middle);
  return db_within(db_point(read.slope), DB_MODEST) ? read : (entry){0};
}

/* Two quantities that may differ by only so much, either way, such as the stocks of two days. */
static bool is_link(const search *state, db_id sum) {
  return db_get(state->selection->algebra, sum).arity == 2 &&
         db_is_finite(*state->required[sum].ranges);
}

static void read_sums(search *state) {
  const db_normal_model *model = state->selection->image->model;
  db_pairs owners = {0};
  for (uint32_t v = 0; v < model->graph->variables.size; v++)
    state->amounts[v] = is_amount(state->selection, v);
  for (db_id id = 0; id < model->size; id++) {
    db_term sum = db_get(model->algebra, id);
    bool bounded = model->required[id].count == 1;
    for (uint32_t i = 0; sum.op == DB_SUM && (bounded || id == model->objective) && i < sum.arity;
         i++) {
      entry next = read_addend(state, id, i);
      if (next.slope && id == model->objective) {
        state->cost[next.variable] = next.slope;
      } else if (next.slope) {
        state->has_chains |= db_is_point(*model->required[id].ranges) || is_link(state, id);
        DB_PUSH(state->pool, owners, (db_pair){next.variable, state->entries.size});
        DB_PUSH(state->pool, state->entries, next);
      }
    }
  }
  state->entries_of = db_lists_from(state->pool, &owners, model->graph->variables.size);
}

static uint64_t hash_of_step(uint32_t variable, int64_t step) {
  return db_mix(db_mix(1, variable), (uint64_t)step);
}

static void add_to_sums(search *state, uint32_t variable, int64_t step) {
  state->step[variable] += step;
  state->selection->algebra->work += 4 + db_list_size(state->entries_of, variable) / 2;
  DB_EACH(index, state->entries_of, variable) {
    state->change[state->entries.at[*index].sum] += step * state->entries.at[*index].slope;
  }
}

static int64_t gain_of(const search *state, const db_assignment *moved, uint32_t count) {
  int64_t gain = 0;
  for (uint32_t i = 0; i < count; i++)
    gain += moved[i].offset * state->cost[moved[i].variable];
  return gain;
}

/* A guess, by the slopes and the preferred values. */
static bool descends(const search *state, const db_assignment *moved, uint32_t count) {
  const db_assignment *first = moved;
  for (uint32_t i = 1; i < count; i++)
    first = moved[i].variable < first->variable ? &moved[i] : first;
  bool prefers_high =
      state->selection->image->model->graph->variables.at[first->variable].prefers_high;
  int64_t gain = gain_of(state, moved, count);
  return gain ? gain < 0 : prefers_high == (first->offset > 0);
}

static bool was_proposed(const search *state, uint64_t hash) {
  db_probe probe = db_hash_probe(hash);
  return db_hash_next(&state->proposed, &probe) != DB_NONE;
}

static void propose(search *state) {
  db_hash_add(state->pool, &state->proposed, state->hash, 0);
  db_assignment sorted[MAX_MOVED];
  for (uint32_t i = 0; i < state->count; i++)
    sorted[i] = state->moved[i];
  if (gain_of(state, sorted, state->count) <= 0)
    db_propose(state->selection,
               (db_allowance){DB_MAX_OBSTACLES, MAX_GAIN_ADDENDS, .unconditional = true,
                              .long_sums = true},
               (db_mapping){sorted, .assignment_count = state->count});
}

static void take_step(search *state, db_assignment next, uint32_t reach);

/* Takes each other quantity of the entry's sum that can undo its change. Near ones come first: each
 * uses up as much of `reach` as it stands apart. One that would move by itself anyway is no partner
 * under a plain bound. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_MOVED */
static void mend(search *state, uint32_t index, uint32_t reach) {
  db_id sum = state->entries.at[index].sum;
  int64_t change = state->change[sum];
  for (int64_t side = -1; side <= 1 && state->count < MAX_MOVED; side += 2)
    for (uint32_t apart = state->has_chains ? 1 : reach;; apart++) {
      int64_t place = index + side * apart;
      if (place < 0 || place >= state->entries.size || state->entries.at[place].sum != sum)
        break;
      if (apart > reach || !db_may_propose(state->selection)) {
        state->cut = true;
        break;
      }
      entry other = state->entries.at[place];
      db_assignment next = {other.variable, other.variable, 1, -change / other.slope, NULL};
      state->selection->algebra->work += 2;
      if (!state->step[other.variable] && change % other.slope == 0 &&
          llabs(next.offset) <= MAX_STEP &&
          (db_is_finite(*state->required[sum].ranges) || !descends(state, &next, 1)) &&
          (state->has_chains ||
           !was_proposed(state, state->hash + hash_of_step(other.variable, next.offset))))
        take_step(state, next, reach - apart);
    }
}

/* Every equation must be mended. A single step may have one bound mended that it runs into, and any
 * vector may drag the next quantity along a link. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_MOVED */
static void extend(search *state, uint32_t reach) {
  for (uint32_t i = state->has_chains ? state->count : 0; i-- > 0;)
    DB_EACH(index, state->entries_of, state->moved[i].variable) {
      db_id sum = state->entries.at[*index].sum;
      if (state->change[sum] && db_is_point(*state->required[sum].ranges)) {
        mend(state, *index, reach);
        return;
      }
    }
  if (state->count > 1 && !was_proposed(state, state->hash))
    propose(state);
  if ((state->count == 1 || state->has_chains) && descends(state, state->moved, state->count))
    DB_EACH(index, state->entries_of, state->moved[state->count - 1].variable) {
      db_id sum = state->entries.at[*index].sum;
      if (state->change[sum] && (state->count == 1 || is_link(state, sum)) &&
          db_facing(state->change[sum] > 0, *state->required[sum].ranges).hi < DB_INFINITY)
        mend(state, *index, reach);
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MAX_MOVED */
static void take_step(search *state, db_assignment next, uint32_t reach) {
  state->moved[state->count++] = next;
  state->hash += hash_of_step(next.variable, next.offset);
  add_to_sums(state, next.variable, next.offset);
  extend(state, reach);
  add_to_sums(state, next.variable, -next.offset);
  state->hash -= hash_of_step(next.variable, next.offset);
  state->count--;
}

void db_propose_transfers(db_selection *selection) {
  const db_normal_model *model = selection->image->model;
  uint32_t variables = model->graph->variables.size;
  db_pool *pool = db_pool_child(selection->pool);
  search state = {selection,
                  pool,
                  model->required,
                  .amounts = DB_NEW(pool, bool, variables),
                  .cost = DB_NEW(pool, int64_t, variables),
                  .step = DB_NEW(pool, int64_t, variables),
                  .change = DB_NEW(pool, int64_t, model->size),
                  .cut = true};
  read_sums(&state);
  for (uint32_t reach = 1; state.cut && db_may_propose(selection); reach++) {
    state.cut = false;
    for (uint32_t v = 0; v < variables; v++)
      for (int64_t step = -1; step <= 1 && db_list_size(state.entries_of, v); step += 2)
        take_step(&state, (db_assignment){v, v, 1, step, NULL}, reach);
  }
  db_pool_free(pool);
}
