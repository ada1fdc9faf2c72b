#include "explain/patterns/patterns.h"

#include "explain/patterns/proof.h"

enum {
  WORK = 60 * 1000 * 1000, /* for each set of data */
  MOST_SAMPLES = 96,
  MOST_TRIALS = 16,
  MOST_TUPLES = 50 * 1000,
  MOST_OBSTACLES = 1 << 16
};

typedef struct {
  db_pool *pool;
  db_setting **settings;
  db_grounds *grounds; /* for each of those */
  uint32_t count;
  db_group *group;
  db_samples trials; /* a few of its members */
} learner;

static bool has_work_left(const learner *state) {
  for (uint32_t i = 0; i < state->count; i++)
    if (db_work_in(state->settings[i]) > WORK)
      return false;
  return true;
}

static db_instance_proof prove(const learner *state, const db_phrase *statement, db_sample at) {
  uint32_t i = 0;
  while (state->settings[i] != at.setting)
    i++;
  return db_prove_instance(&state->grounds[i], state->group, statement, &at.binding);
}

static uint32_t count_shown(const learner *state, db_phrases disjuncts) {
  const db_phrase *statement = db_phrase_new(state->pool, (db_phrase){DB_ANY, .parts = disjuncts});
  uint32_t shown = 0;
  DB_FOR(trial, state->trials)
    shown += prove(state, statement, *trial) == DB_SHOWN;
  return shown;
}

/* What a group's members say: where the mapping is of no use, and what it gains. A gain of several
 * variables is kept out of the clause, since the algebra would scale it and round it. */
typedef struct {
  db_samples clauses, gains, fixed_gains;
} readings;

static void read_member(db_pool *pool, readings *all, db_member_of_group member, db_sample sample) {
  db_setting *setting = member.setting;
  db_image *image = setting->image;
  const db_mapping_constraint *own = &setting->result->mapped.constraints.at[member.constraint];
  db_reader reader = db_reader_for(setting, member.keys);
  db_id truth = own->truth;
  if (member.keys.count) {
    db_take_image(image, *own->mappings);
    db_id gain = db_gain_of(image);
    db_term term = db_get(setting->algebra, gain);
    db_indices obstacles = {0};
    bool varies = db_get(setting->algebra, db_descends_if(image, 1)).support == DB_MANY &&
                  term.support == DB_MANY && db_find_obstacles(image, MOST_OBSTACLES, &obstacles);
    sample.phrase = varies || term.op == DB_CONSTANT ? db_read_number(&reader, gain) : NULL;
    if (varies) {
      truth = db_breaking_truth(image, &obstacles, db_number(setting->algebra, 1));
      DB_PUSH(pool, all->gains, sample);
    } else if (sample.phrase) {
      DB_PUSH(pool, all->fixed_gains, sample);
    }
  }
  sample.phrase = db_read_clause(&reader, truth);
  DB_PUSH(pool, all->clauses, sample);
}

typedef struct {
  db_phrases disjuncts;
  uint32_t shown; /* of the trials */
} draft;

/* The first and last members often have disjuncts that only say the others in another way. */
static draft without_needless(const learner *state, db_phrases disjuncts) {
  draft best = {disjuncts, count_shown(state, disjuncts)};
  for (uint32_t turn = 0; turn < 2; turn++)
    for (uint32_t i = best.disjuncts.size; i-- > 0 && has_work_left(state);) {
      if ((best.disjuncts.at[i]->kind == DB_OVER) != turn)
        continue;
      draft fewer = {{0}, 0};
      for (uint32_t k = 0; k < best.disjuncts.size; k++)
        if (k != i)
          DB_PUSH(state->pool, fewer.disjuncts, best.disjuncts.at[k]);
      fewer.shown = count_shown(state, fewer.disjuncts);
      best = fewer.shown && fewer.shown >= best.shown ? fewer : best;
    }
  return best;
}

/* Adds that the mapping gains nothing, with the strongest way of settling ties that holds. */
static draft with_gain(const learner *state, db_phrases disjuncts, const db_phrase *gain) {
  db_pool *pool = state->pool;
  db_phrases keys = state->group->keys, ties = {0};
  DB_PUSH(pool, ties, db_numeral(pool, 1));
  for (uint32_t i = 0; keys.size == 2 && keys.at[0]->number == keys.at[1]->number && i < 2; i++)
    DB_PUSH(pool, ties, db_compared(pool, keys.at[i], -1, DB_NOT_BELOW, keys.at[!i]));
  DB_PUSH(pool, ties, db_numeral(pool, 0));
  draft best = {{0}, 0};
  DB_FOR(tie, ties) {
    db_phrases all = {0};
    DB_FOR(disjunct, disjuncts)
      DB_PUSH(pool, all, *disjunct);
    DB_PUSH(pool, all, db_compared(pool, gain, 0, DB_NOT_BELOW, *tie));
    draft next = without_needless(state, all);
    if (next.shown > best.shown ||
        (next.shown == best.shown && next.disjuncts.size < best.disjuncts.size))
      best = next;
  }
  return best;
}

static db_phrases loops_last(db_pool *pool, db_phrases disjuncts) {
  db_phrases sorted = {0};
  for (int turn = 0; turn < 2; turn++)
    DB_FOR(disjunct, disjuncts)
      if (((*disjunct)->kind == DB_OVER) == turn)
        DB_PUSH(pool, sorted, *disjunct);
  return sorted;
}

static bool holds_for_all(const db_phrase *condition, db_samples samples) {
  int64_t holds = 1;
  DB_FOR(sample, samples)
    if (!db_value_of(sample->setting, condition, &sample->binding, &holds) || !holds)
      return false;
  return true;
}

/* That a gain which the data alone decide is one, perhaps by a tie between two generators. This is
 * asked for even where an index would tell as much, since other data may not be sorted. */
static const db_phrase *gain_condition(const learner *state, db_samples gains) {
  db_pool *pool = state->pool;
  db_scope scope = state->group->scope;
  bool counts = true; /* as where only the last step of a job is in the objective */
  DB_FOR(sample, gains)
    counts &= sample->phrase->number >= -1;
  const db_phrase *gain = counts ? db_numeral(pool, 0) : db_guess_number(scope, gains, NULL, false);
  if (!gain || !db_has_part(gain, DB_GENERATOR, -1))
    return gain ? db_phrase_new(pool, (db_phrase){.kind = DB_ALL}) : NULL;
  const db_phrase *falls = DB_PHRASE(pool, DB_TEST, DB_NOT_ABOVE, db_plus(pool, gain, 1));
  if (holds_for_all(falls, gains))
    return falls;
  uint32_t count = scope.generators.size;
  for (uint32_t i = 0; i < count * count; i++) {
    const db_phrase *a = scope.generators.at[i / count], *b = scope.generators.at[i % count];
    const db_phrase *either = db_lexicographic(pool, gain, a, b);
    if (db_same_index_set(db_set_named(scope.setting, a->set),
                          db_set_named(scope.setting, b->set)) &&
        holds_for_all(either, gains))
      return either;
  }
  return falls;
}

/* Proves each instance that meets the condition, and narrows that to leave out any that fails. */
static const db_phrase *proved_condition(const learner *state, const db_phrase *condition,
                                         const db_phrase *statement) {
  db_scope scope = state->group->scope;
  db_samples shown = {0}, failed = {0}, idle = {0};
  for (uint32_t i = 0; i < state->count; i++) {
    db_sample next = {.setting = state->settings[i]};
    if (db_binding_count(next.setting, scope.generators) > MOST_TUPLES ||
        !db_first_binding(next.setting, scope.generators, &next.binding))
      return NULL;
    do {
      int64_t wanted;
      if (!db_value_of(next.setting, condition, &next.binding, &wanted) || !has_work_left(state))
        return NULL;
      if (!wanted)
        continue;
      db_instance_proof proof = prove(state, statement, next);
      DB_PUSH(state->pool,
              *(proof == DB_SHOWN       ? &shown
                : proof == DB_NOT_SHOWN ? &failed
                                        : &idle),
              next);
    } while (db_next_binding(next.setting, scope.generators, &next.binding));
  }
  const db_phrase *filter = db_guess_filter(scope, 0, shown, failed, true);
  if (filter) /* what says nothing here may be wrong with other data */
    filter = DB_PHRASE(state->pool, DB_ALL, 0, filter,
                       db_guess_filter(scope, 0, db_meeting(state->pool, filter, shown),
                                       db_meeting(state->pool, filter, idle), false));
  for (uint32_t i = 0; filter && i < state->count; i++) { /* MiniZinc asks it of every tuple */
    db_sample next = {.setting = state->settings[i]};
    db_first_binding(next.setting, scope.generators, &next.binding);
    int64_t holds;
    do
      filter = db_value_of(next.setting, filter, &next.binding, &holds) ? filter : NULL;
    while (filter && db_next_binding(next.setting, scope.generators, &next.binding));
  }
  return filter ? DB_PHRASE(state->pool, DB_ALL, 0, filter, condition) : NULL;
}

/* A rule that was learnt from symmetric tables says so. */
static const db_phrase *premise_for(const learner *state, const db_phrase *rule) {
  db_pool *pool = state->pool;
  db_setting *setting = *state->settings;
  db_phrases premises = {0};
  for (uint32_t i = 0; i < setting->first->declarations.size; i++) {
    const db_declaration *table = setting->declarations[i];
    if (!table || table->items || table->dimensions != 2 ||
        !db_same_index_set(table->index[0], table->index[1]) ||
        (state->group->kind != DB_PERMUTATIONS && !db_has_part(rule, DB_ENTRY, i)))
      continue;
    db_scope scope = {setting, {0}};
    for (uint32_t axis = 0; axis < 2; axis++)
      scope = db_widened_scope(scope, (db_set_name){i, axis});
    const db_phrase *a = scope.generators.at[0], *b = scope.generators.at[1];
    const db_phrase *symmetric =
        db_over(pool, DB_ALL, NULL,
                db_compared(pool, DB_PHRASE(pool, DB_ENTRY, i, a, b), 0, DB_IS_ZERO,
                            DB_PHRASE(pool, DB_ENTRY, i, b, a)),
                scope.generators);
    bool always = true;
    for (uint32_t k = 0; k < state->count; k++)
      always &=
          holds_for_all(symmetric, (db_samples){&(db_sample){.setting = state->settings[k]}, 1, 0});
    if (always)
      DB_PUSH(pool, premises, symmetric);
  }
  return premises.size ? db_phrase_new(pool, (db_phrase){DB_ALL, .parts = premises}) : NULL;
}

static db_pattern learn(learner *state) {
  db_pool *pool = state->pool;
  db_group *group = state->group;
  db_pattern pattern = {*state->settings, .kind = group->kind};
  readings all = {0};
  uint32_t size = group->members.size;
  for (uint64_t i = 0, stride = size > MOST_SAMPLES ? db_fair_stride(size) : 1;
       i < size && i < MOST_SAMPLES && has_work_left(state); i++)
    read_member(pool, &all, group->members.at[i * stride % size],
                group->samples.at[i * stride % size]);
  if (!has_work_left(state))
    return pattern;
  state->trials = db_some_samples(pool, all.clauses, MOST_TRIALS);
  db_phrases disjuncts = db_guess_clause(group->scope, all.clauses)->parts;
  const db_phrase *gain = db_guess_phrase(group->scope, all.gains);
  draft best = gain ? with_gain(state, disjuncts, gain) : without_needless(state, disjuncts);
  const db_phrase *statement =
      db_phrase_new(pool, (db_phrase){DB_ANY, .parts = loops_last(pool, best.disjuncts)});
  const db_phrase *where =
      2 * best.shown > state->trials.size ? gain_condition(state, all.fixed_gains) : NULL;
  where = where ? proved_condition(state, where, statement) : NULL;
  for (uint32_t i = 0; where && i < size && group->members.at[i].setting == pattern.setting; i++)
    if (holds_for_all(where, (db_samples){&group->samples.at[i], 1, 0}))
      DB_PUSH(pool, pattern.constraints, group->members.at[i].constraint);
  uint32_t own = 0;
  DB_FOR(member, group->members)
    own += member->setting == pattern.setting;
  if (2 * pattern.constraints.size <= own)
    return pattern;
  db_phrases generators = group->scope.generators;
  pattern.rule = generators.size ? db_over(pool, DB_ALL, where, statement, generators) : statement;
  pattern.premise = premise_for(state, statement);
  return pattern;
}

db_patterns db_find_patterns(db_pool *pool, db_data *const *data, uint32_t count) {
  learner state = {pool, DB_NEW(pool, db_setting *, count), DB_NEW(pool, db_grounds, count),
                   .count = count};
  db_patterns patterns = {0};
  for (uint32_t i = 0; i < count; i++) {
    state.settings[i] = db_setting_new(pool, data[i], data[0]);
    patterns.setting = *state.settings;
    if (!state.settings[i])
      return patterns;
    state.grounds[i] = db_grounds_new(state.settings[i]);
  }
  db_groups groups = db_list_groups(state.settings, count);
  DB_FOR(group, groups) {
    state.group = group;
    db_pattern next =
        has_work_left(&state) && db_bind_group(group) ? learn(&state) : (db_pattern){0};
    if (next.rule)
      DB_PUSH(pool, patterns.list, next);
  }
  return patterns;
}

const db_phrase *db_phrase_for(db_setting *setting, db_finding_kind kind, uint32_t constraint) {
  const db_mapping_constraint *own = &setting->result->mapped.constraints.at[constraint];
  if (own->form != DB_BY_TERM || db_work_in(setting) > 2 * (uint64_t)WORK)
    return NULL;
  db_reader reader = db_reader_for(setting, db_keys_of(setting, kind, own));
  const db_phrase *phrase = db_read_clause(&reader, own->truth);
  return db_term_for(setting, phrase, &(db_binding){{0}}) == own->truth ? phrase : NULL;
}
