/* Conditions for `where`: few comparisons of generators and of their data, chosen one by one by how
 * much they filter out. Of equals, the earlier in the list is taken, so the weaker come first. */
#include "explain/patterns/guessing.h"

enum { MOST_ATOMS = 5, MOST_COMPARED = 48, MOST_PROBES = 400, FEWEST_FOR_DATA = 4 };

typedef struct {
  db_scope scope;
  db_pool *pool;
  uint32_t first;
  db_phrases atoms;
} lister;

static void offer(lister *state, const db_phrase *atom) {
  for (uint32_t i = state->first; i < state->scope.generators.size; i++)
    if (db_has_part(atom, DB_GENERATOR, i)) {
      DB_PUSH(state->pool, state->atoms, atom);
      return;
    }
}

/* A rule is the safer the fewer instances it has, and an `exists` the more. */
static void offer_comparisons(lister *state, const db_phrase *a, const db_phrase *b) {
  db_pool *pool = state->pool;
  bool is_rule = !state->first;
  if (!is_rule)
    offer(state, db_compared(pool, a, 0, DB_NOT_ZERO, b));
  offer(state, db_compared(pool, a, 0, DB_IS_ZERO, b));
  for (int64_t turn = 0; turn < 2; turn++) {
    offer(state, db_compared(pool, a, turn != is_rule, DB_NOT_ABOVE, b));
    offer(state, db_compared(pool, a, -(turn != is_rule), DB_NOT_BELOW, b));
    bool by_index = is_rule && !turn && a->kind == DB_ENTRY && a->number == b->number &&
                    a->parts.size == 1 && a->parts.at[0]->kind == DB_GENERATOR &&
                    b->parts.at[0]->kind == DB_GENERATOR;
    for (uint32_t way = 0; by_index && way < 4; way++) {
      const db_phrase *first = way & 1 ? a : b, *second = way & 1 ? b : a;
      offer(state, db_lexicographic(pool, db_less(pool, first, second),
                                    *(way & 2 ? a : b)->parts.at, *(way & 2 ? b : a)->parts.at));
    }
  }
  if (is_rule)
    offer(state, db_compared(pool, a, 0, DB_NOT_ZERO, b));
}

static db_index_set set_of(const lister *state, const db_phrase *generator) {
  return db_set_named(state->scope.setting, generator->set);
}

static void offer_for_generators(lister *state) {
  db_phrases all = state->scope.generators;
  for (uint32_t b = 0; b < all.size; b++)
    for (uint32_t a = 0; a < b; a++) {
      db_index_set left = set_of(state, all.at[a]), right = set_of(state, all.at[b]);
      if (!db_same_text(left.members, right.members) || left.size > right.size + 1 ||
          right.size > left.size + 1 ||
          (left.size == right.size && !db_same_index_set(left, right)))
        continue;
      const db_phrase *older = all.at[a], *newer = all.at[b];
      offer_comparisons(state, a < state->first ? newer : older, a < state->first ? older : newer);
      for (int64_t step = -1; step <= 1; step += 2)
        offer(state, db_compared(state->pool, newer, step, DB_IS_ZERO, older));
    }
  for (uint32_t i = 0; i < 2 * all.size; i++) {
    const db_phrase *own = all.at[i / 2];
    const db_phrase *end = db_phrase_new(state->pool, (db_phrase){DB_END, i % 2, .set = own->set});
    for (int64_t gap = 1; gap <= 2; gap++)
      offer(state, db_compared(state->pool, own, i % 2 ? gap : -gap,
                               i % 2 ? DB_NOT_ABOVE : DB_NOT_BELOW, end));
    offer(state, db_compared(state->pool, own, 0, DB_IS_ZERO, end));
  }
}

/* That a row of a list of pairs, such as of edges, has the two. */
static void offer_links(lister *state, const db_phrase *a, const db_phrase *b, uint32_t from,
                        uint32_t to) {
  db_pool *pool = state->pool;
  const db_setting *setting = state->scope.setting;
  const db_declaration *list = setting->declarations[from];
  db_phrases wider = db_widened_scope(state->scope, (db_set_name){from, 0}).generators;
  const db_phrase **row = &DB_LAST(wider), *ends[2], *ways[2];
  for (uint32_t i = 0; i < 2; i++)
    ends[i] = DB_PHRASE(pool, DB_ENTRY, i ? to : from, *row,
                        from == to ? db_numeral(pool, list->index[1].first + i) : NULL);
  for (uint32_t i = 0; i < 2; i++)
    ways[i] = DB_PHRASE(pool, DB_ALL, 0, db_compared(pool, ends[i], 0, DB_IS_ZERO, a),
                        db_compared(pool, ends[!i], 0, DB_IS_ZERO, b));
  const db_phrase *bodies[] = {DB_PHRASE(pool, DB_ANY, 0, ways[0], ways[1]), ways[0], ways[1]};
  for (uint32_t i = 0; i < DB_COUNT(bodies); i++)
    offer(state, db_over(pool, DB_ANY, NULL, bodies[i], (db_phrases){row, 1, 0}));
}

static bool lists_members(const db_declaration *list, db_index_set set) {
  bool within =
      list && !list->items && list->dimensions && db_same_text(list->of.members, set.members);
  for (uint32_t i = 0; within && i < list->numbers.size; i++)
    within = db_within(db_point(list->numbers.at[i]), db_members_of(set));
  return within;
}

static void offer_relations(lister *state, const db_phrase *a, const db_phrase *b) {
  const db_setting *setting = state->scope.setting;
  db_index_set set = set_of(state, a);
  for (uint32_t i = 0; i < setting->first->declarations.size; i++) {
    const db_declaration *list = setting->declarations[i];
    if (!lists_members(list, set))
      continue;
    if (list->is_set && db_same_index_set(list->index[0], set_of(state, b)))
      offer(state, DB_PHRASE(state->pool, DB_ENTRY, i, b, a));
    if (list->is_set || a->number > b->number || !db_same_index_set(set, set_of(state, b)) ||
        state->scope.generators.size == DB_MOST_GENERATORS)
      continue;
    if (list->dimensions == 2 && list->index[1].size == 2)
      offer_links(state, a, b, i, i);
    for (uint32_t k = 0; list->dimensions == 1 && db_refers_to(list, set) && k < i; k++) {
      const db_declaration *other = setting->declarations[k];
      if (lists_members(other, set) && !other->is_set && other->dimensions == 1 &&
          db_refers_to(other, set) && db_same_index_set(other->index[0], list->index[0]))
        offer_links(state, a, b, k, i);
    }
  }
}

static void offer_for_data(lister *state) {
  const db_setting *setting = state->scope.setting;
  db_phrases all = state->scope.generators, data = db_list_data(state->scope, false);
  data.size = (uint32_t)db_min(data.size, MOST_COMPARED);
  for (uint32_t i = 0; i < all.size * all.size; i++)
    if (i / all.size != i % all.size)
      offer_relations(state, all.at[i / all.size], all.at[i % all.size]);
  for (int alike = 1; alike >= 0; alike--)
    for (uint32_t b = 0; b < data.size; b++) {
      const db_declaration *own = setting->declarations[data.at[b]->number];
      if (alike && !own->of.members)
        offer(state,
              db_compared(state->pool, data.at[b], 0, DB_NOT_ZERO, db_numeral(state->pool, 0)));
      for (uint32_t a = 0; a < b; a++) {
        const db_declaration *other = setting->declarations[data.at[a]->number];
        if ((own == other) == alike && own->dimensions && other->dimensions &&
            db_same_text(own->of.members, other->of.members))
          offer_comparisons(state, data.at[a], data.at[b]);
      }
    }
}

/* How many samples meet the atom, or DB_NONE if it is undefined for one or `most` others do not. */
static uint32_t count_meeting(const db_phrase *atom, db_samples samples, uint32_t most) {
  uint32_t failing = 0;
  DB_FOR(sample, samples) {
    int64_t holds;
    if (!db_value_of(sample->setting, atom, &sample->binding, &holds) || (failing += !holds) > most)
      return DB_NONE;
  }
  return samples.size - failing;
}

db_samples db_meeting(db_pool *pool, const db_phrase *atom, db_samples samples) {
  db_samples kept = {0};
  DB_FOR(sample, samples)
    if (count_meeting(atom, (db_samples){sample, 1, 0}, 0) == 1)
      DB_PUSH(pool, kept, *sample);
  return kept;
}

/* To lose a wanted sample counts for twice as much as to let an unwanted one through. An atom that
 * is not needed must filter out a third of those, or it may do so by chance. */
static const db_phrase *best_atom(const lister *state, db_samples wanted, db_samples unwanted,
                                  bool exact) {
  const db_phrase *best = NULL;
  double highest = exact ? -1 : 1.0 / 3;
  wanted = db_some_samples(state->pool, wanted, MOST_PROBES);
  unwanted = db_some_samples(state->pool, unwanted, MOST_PROBES);
  DB_FOR(atom, state->atoms) {
    bool on_data = db_has_part(*atom, DB_ENTRY, -1);
    uint32_t kept = count_meeting(*atom, wanted, exact && !on_data ? wanted.size / 2 : 0);
    uint32_t through = kept == DB_NONE ? DB_NONE : count_meeting(*atom, unwanted, DB_NONE);
    if (through >= unwanted.size)
      continue;
    double merit = 1 - (double)through / unwanted.size - 2 * (1 - (double)kept / wanted.size);
    merit = exact && kept < wanted.size ? (merit - 1) / 4 : merit; /* only as a last resort */
    if (merit > highest) {
      highest = merit;
      best = *atom;
    }
  }
  return best;
}

const db_phrase *db_guess_filter(db_scope scope, uint32_t first, db_samples wanted,
                                 db_samples unwanted, bool exact) {
  db_pool *pool = scope.setting->pool;
  lister state = {scope, pool, first, {0}};
  offer_for_generators(&state);
  if (wanted.size >= FEWEST_FOR_DATA)
    offer_for_data(&state);
  db_phrases chosen = {0};
  for (const db_phrase *next; unwanted.size && wanted.size && chosen.size < MOST_ATOMS &&
                              (next = best_atom(&state, wanted, unwanted, exact));) {
    DB_PUSH(pool, chosen, next);
    wanted = db_meeting(pool, next, wanted);
    unwanted = db_meeting(pool, next, unwanted);
  }
  return exact && unwanted.size ? NULL : db_phrase_new(pool, (db_phrase){DB_ALL, .parts = chosen});
}
