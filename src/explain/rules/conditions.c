#include "explain/rules/conditions.h"

#include <string.h>

enum {
  MOST_SEEDS = 8,
  MOST_JOINED = 64,
  PRICE_OF_DOUBT = 3 /* in tuples: for dropping a parameter, or for ordering labels */
};

typedef struct {
  const db_survey *survey;
  db_shape_kind kind;
  const db_criteria *criteria;
  DB_VECTOR(db_tally) inside; /* those that meet the needs at hand */
} inquiry;

static bool allows(db_need need, db_standing standing) {
  static const unsigned allowed[] = {
      [DB_NEEDS_SAME] = 1U << DB_SAME,
      [DB_NEEDS_SAME_OR_LONE] = 1U << DB_SAME | 1U << DB_LONE_LESS | 1U << DB_LONE_GREATER,
      [DB_NEEDS_AT_MOST] = 1U << DB_SAME | 1U << DB_LESS | 1U << DB_LONE_LESS,
      [DB_NEEDS_AT_LEAST] = 1U << DB_SAME | 1U << DB_GREATER | 1U << DB_LONE_GREATER,
      [DB_NEEDS_NOTHING] = ~0U};
  return allowed[need] >> standing & 1;
}

static bool meets_needs(const db_rule_condition *condition, db_signature signature) {
  for (uint32_t i = 0; i < condition->count; i++)
    if (!allows(condition->needs[i], db_standing_in(signature, i)))
      return false;
  return true;
}

static bool is_no_tie(const db_rule_condition *condition, db_signature signature) {
  for (uint32_t i = 0; i < condition->count; i++)
    if (condition->strict >> i & 1 && db_standing_in(signature, i) != DB_SAME)
      return true;
  return condition->ties == DB_ALL_TIES ||
         condition->ties == (signature & 1 ? DB_TIES_DESCEND : DB_TIES_ASCEND);
}

bool db_meets(const db_rule_condition *condition, db_signature signature) {
  return meets_needs(condition, signature) && is_no_tie(condition, signature);
}

bool db_same_condition(const db_rule_condition *a, const db_rule_condition *b) {
  return a->strict == b->strict && a->ties == b->ties &&
         !memcmp(a->needs, b->needs, sizeof a->needs);
}

static bool is_ordered(db_need need) {
  return need == DB_NEEDS_AT_MOST || need == DB_NEEDS_AT_LEAST;
}

static void try_ties(const inquiry *state, db_rule_condition *best, uint32_t strict, db_ties ties) {
  db_rule_condition next = *best;
  next.strict = strict;
  next.ties = ties;
  next.moves = 0;
  DB_FOR(tally, state->inside) {
    if (!is_no_tie(&next, tally->signature))
      continue;
    if (tally->unproved)
      return;
    next.moves += tally->moves;
  }
  if (next.moves > best->moves)
    *best = next;
}

/* A condition on pairs is a strict order with any data: it never asks for i before j and also for j
 * before i. Of three, one side must gain something, or exchanges could go round in a circle. */
static void settle_ties(db_pool *pool, inquiry *state, db_rule_condition *condition) {
  uint32_t ordered = 0, arity = db_arity(state->kind);
  for (uint32_t i = 0; i < condition->count; i++)
    ordered |= (uint32_t)is_ordered(condition->needs[i]) << i;
  state->inside.size = 0;
  DB_FOR(tally, state->survey->tallies)
    if (meets_needs(condition, tally->signature))
      DB_PUSH(pool, state->inside, *tally);
  condition->moves = 0;
  if (arity == 1)
    try_ties(state, condition, 0, DB_ALL_TIES);
  static const db_ties ways[] = {DB_TIES_ASCEND, DB_TIES_DESCEND, DB_NO_TIES};
  for (uint32_t way = arity == 2 ? 0 : 2; way < DB_COUNT(ways); way++) {
    try_ties(state, condition, ordered, ways[way]);
    for (uint32_t i = 0; i < condition->count; i++)
      if (ordered >> i & 1)
        try_ties(state, condition, 1U << i, ways[way]);
    try_ties(state, condition, 0, ways[way]);
  }
}

static int64_t merit_of(const inquiry *state, const db_rule_condition *condition) {
  int64_t merit = (int64_t)condition->moves;
  for (uint32_t i = 0; i < condition->count; i++) {
    bool ordered = is_ordered(condition->needs[i]);
    if (condition->needs[i] == DB_NEEDS_NOTHING ||
        (ordered && state->criteria->at[i].kind == DB_CRITERION_LABEL))
      merit -= PRICE_OF_DOUBT;
    /* That any two values can swap although the data differ is seldom more than luck. */
    merit -= ordered && state->kind == DB_SHAPE_ASCENDING;
  }
  return merit;
}

/* Weakens each need just enough to allow the signature. */
static db_rule_condition widened(db_rule_condition condition, db_signature signature) {
  for (uint32_t i = 0; i < condition.count; i++) {
    db_standing standing = db_standing_in(signature, i);
    db_need need = condition.needs[i];
    if (allows(need, standing))
      continue;
    bool open = need == DB_NEEDS_SAME || need == DB_NEEDS_SAME_OR_LONE;
    for (need = open ? DB_NEEDS_SAME_OR_LONE : DB_NEEDS_NOTHING; !allows(need, standing);)
      need++;
    condition.needs[i] = need;
  }
  return condition;
}

static int by_moves(const void *left, const void *right) {
  const db_tally *a = left, *b = right;
  return a->moves != b->moves ? DB_COMPARE(b->moves, a->moves)
                              : DB_COMPARE(a->signature, b->signature);
}

static db_rule_condition grow(db_pool *pool, inquiry *state, const db_tally *proved, uint32_t count,
                              uint32_t seed) {
  db_rule_condition best =
      widened((db_rule_condition){.count = state->criteria->size}, proved[seed].signature);
  settle_ties(pool, state, &best);
  for (bool grown = true; grown;) {
    grown = false;
    for (uint32_t i = 0; i < count; i++) {
      if (meets_needs(&best, proved[i].signature))
        continue;
      db_rule_condition next = widened(best, proved[i].signature);
      settle_ties(pool, state, &next);
      if (next.moves && merit_of(state, &next) > merit_of(state, &best)) {
        best = next;
        grown = true;
      }
    }
  }
  return best;
}

static bool varies(const db_survey *survey, uint32_t criterion) {
  DB_FOR(tally, survey->tallies)
    if (db_standing_in(tally->signature, criterion) != DB_SAME)
      return true;
  return false;
}

static bool always_agree(const db_survey *survey, uint32_t a, uint32_t b) {
  DB_FOR(tally, survey->tallies)
    if (db_standing_in(tally->signature, a) != db_standing_in(tally->signature, b))
      return false;
  return true;
}

/* A relation that the data gives in both directions is compared in the one that is declared. */
static void drop_transposes(const inquiry *state, db_rule_condition *condition) {
  const db_criterion *criteria = state->criteria->at;
  for (uint32_t a = 0; a < condition->count; a++)
    for (uint32_t b = 0; b < condition->count; b++) {
      bool transposed =
          criteria[a].kind == DB_CRITERION_HOLDERS
              ? criteria[b].kind == DB_CRITERION_SET
              : criteria[a].kind == DB_CRITERION_SQUARE && criteria[a].axis && b + 1 == a;
      if (transposed && varies(state->survey, a) && condition->needs[a] == condition->needs[b] &&
          always_agree(state->survey, a, b)) {
        condition->needs[a] = DB_NEEDS_NOTHING;
        condition->strict = (condition->strict & ~(1U << a)) | (condition->strict >> a & 1) << b;
      }
    }
}

/* Two sums from a table that varies are equal only by chance. */
static bool is_coincidence(const inquiry *state, const db_rule_condition *condition) {
  for (uint32_t i = 0; i < condition->count; i++)
    if (state->criteria->at[i].kind == DB_CRITERION_CELLS && condition->needs[i] == DB_NEEDS_SAME &&
        varies(state->survey, i))
      return true;
  return false;
}

db_rule_condition db_find_condition(db_pool *pool, const db_survey *survey, db_shape_kind kind,
                                    const db_criteria *criteria) {
  inquiry state = {survey, kind, criteria, {0}};
  DB_VECTOR(db_tally) proved = {0};
  bool refutable = false;
  DB_FOR(tally, survey->tallies) {
    refutable |= tally->unproved;
    if (!tally->unproved && tally->moves)
      DB_PUSH(pool, proved, *tally);
  }
  DB_SORT(proved, by_moves);
  db_rule_condition best = {0};
  /* If every tuple is proved, the cause is a loose bound, which no criterion speaks of. */
  if (!refutable && kind != DB_SHAPE_MIRROR)
    return best;
  uint32_t count = proved.size < MOST_JOINED ? proved.size : MOST_JOINED;
  for (uint32_t seed = 0; seed < count && seed < MOST_SEEDS; seed++) {
    db_rule_condition next = grow(pool, &state, proved.at, count, seed);
    if (merit_of(&state, &next) > merit_of(&state, &best) && !is_coincidence(&state, &next))
      best = next;
  }
  drop_transposes(&state, &best);
  return best;
}
