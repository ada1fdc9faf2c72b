/* Lays phrases of one outline over each other. Numerals that differ become formulas, and parts of
 * which each phrase has its own number become one part under new generators. For example,
 * `s[2] = s[1] + 4 \/ s[2] = s[3] + 7` and its like become `exists(j)(s[i] = s[j] + length[j])`.
 *
 * NOLINTBEGIN(misc-no-recursion): a phrase is no deeper than a term that can be written */
#include "explain/patterns/guessing.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ALIGNED = 4, MOST_OFFSET = 2, MOST_BINDINGS = 20000, MOST_OUTLINES = 12 };

static const db_phrase *guess(db_scope scope, db_samples samples, const db_set_name *near,
                              bool is_index);

db_scope db_widened_scope(db_scope scope, db_set_name set) {
  db_pool *pool = scope.setting->pool;
  db_phrases wider = {0};
  DB_FOR(generator, scope.generators)
    DB_PUSH(pool, wider, *generator);
  DB_PUSH(pool, wider, db_phrase_new(pool, (db_phrase){DB_GENERATOR, wider.size, .set = set}));
  return (db_scope){scope.setting, wider};
}

db_samples db_some_samples(db_pool *pool, db_samples samples, uint32_t most) {
  if (samples.size <= most)
    return samples;
  db_samples some = {db_take(pool, most, sizeof(db_sample)), most, 0};
  for (uint64_t i = 0, stride = db_fair_stride(samples.size); i < most; i++)
    some.at[i] = samples.at[i * stride % samples.size];
  return some;
}

typedef struct {
  uint64_t outline;
  uint32_t count;
} tally;
typedef DB_VECTOR(tally) tallies;

static void count_outline(db_pool *pool, tallies *list, uint64_t outline) {
  DB_FOR(known, *list)
    if (known->outline == outline) {
      known->count++;
      return;
    }
  DB_PUSH(pool, *list, (tally){outline, 1});
}

static db_samples parts_at(db_pool *pool, db_samples samples, uint32_t place) {
  db_samples parts = {db_copy(pool, samples.at, samples.size, sizeof(db_sample)), samples.size, 0};
  DB_FOR(part, parts)
    part->phrase = part->phrase->parts.at[place];
  return parts;
}

/* Whether a generator gives each of these numerals, but for one offset of at most `most`. */
static bool is_told(db_scope scope, db_samples numerals, db_set_name set, int64_t most) {
  db_index_set index = db_set_named(scope.setting, set);
  DB_FOR(generator, scope.generators) {
    int64_t number = (*generator)->number;
    int64_t offset = numerals.at->phrase->number - numerals.at->binding.at[number];
    bool told = llabs(offset) <= most &&
                db_same_text(db_set_named(scope.setting, (*generator)->set).members, index.members);
    DB_FOR(numeral, numerals)
      told &= numeral->phrase->number - numeral->binding.at[number] == offset;
    if (told)
      return true;
  }
  return false;
}

/* Goes through the indices of the entries in `at`, which has one phrase for each of `samples`. */
static bool bind_indices(db_scope *scope, db_samples samples, db_samples at, int64_t most_offset) {
  const db_phrase *first = at.at->phrase;
  DB_FOR(other, at)
    if (other->phrase->parts.size != first->parts.size || other->phrase->outline != first->outline)
      return true;
  for (uint32_t i = 0; i < first->parts.size; i++) {
    db_samples parts = parts_at(scope->setting->pool, at, i);
    for (uint32_t k = 0; k < parts.size; k++)
      parts.at[k].binding = samples.at[k].binding;
    db_set_name set = {(uint32_t)first->number, i};
    if (first->kind != DB_ENTRY || first->parts.at[i]->kind != DB_NUMERAL) {
      if (!bind_indices(scope, samples, parts, most_offset))
        return false;
    } else if (!is_told(*scope, parts, set, most_offset)) {
      if (scope->generators.size == DB_MOST_GENERATORS)
        return false;
      for (uint32_t k = 0; k < parts.size; k++)
        samples.at[k].binding.at[scope->generators.size] = parts.at[k].phrase->number;
      *scope = db_widened_scope(*scope, set);
    }
  }
  return true;
}

const db_phrase *db_bind_entry(db_scope *scope, db_samples samples) {
  return bind_indices(scope, samples, samples, MOST_OFFSET) ? guess(*scope, samples, NULL, false)
                                                            : NULL;
}

/* The parts of the samples that have one outline. Those of sample k are first[k] to first[k + 1].
 */
typedef struct {
  db_samples parts;
  db_indices first;
} bucket;

static bucket bucket_of(db_pool *pool, db_samples samples, uint64_t outline) {
  bucket own = {0};
  DB_FOR(sample, samples) {
    DB_PUSH(pool, own.first, own.parts.size);
    DB_FOR(part, sample->phrase->parts)
      if ((*part)->outline == outline)
        DB_PUSH(pool, own.parts, (db_sample){sample->setting, sample->binding, *part});
  }
  DB_PUSH(pool, own.first, own.parts.size);
  return own;
}

/* If all samples have the same few parts, the first of each go together, and so on. */
static bool add_aligned(db_scope scope, bucket own, uint32_t most, const db_set_name *near,
                        db_phrases *result) {
  db_pool *pool = scope.setting->pool;
  uint32_t samples = own.first.size - 1, before = result->size;
  for (uint32_t count = 1; count <= most; count++) {
    db_indices starts = {0};
    for (uint32_t k = 0; k < samples; k++)
      if (own.first.at[k + 1] - own.first.at[k] == count)
        DB_PUSH(pool, starts, own.first.at[k]);
    for (uint32_t place = 0; starts.size == samples && place < count; place++) {
      db_samples aligned = {0};
      DB_FOR(start, starts)
        DB_PUSH(pool, aligned, own.parts.at[*start + place]);
      const db_phrase *next = guess(scope, aligned, near, false);
      if (!next) {
        result->size = before;
        return false;
      }
      DB_PUSH(pool, *result, next);
    }
  }
  return result->size > before;
}

static db_indices terms_of_parts(db_pool *pool, db_sample sample) {
  db_indices terms = {0};
  DB_FOR(part, sample.phrase->parts)
    DB_PUSH(pool, terms, db_term_for(sample.setting, *part, &sample.binding));
  DB_SORT(terms, db_compare_indices);
  return terms;
}

/* The bindings that no part has, in any words, and at which the body would make a difference. */
static db_samples list_absent(db_pool *pool, db_samples samples, bucket own, db_phrases generators,
                              const db_phrase *body, db_phrase_kind op) {
  db_samples absent = {0};
  size_t size = (size_t)(DB_LAST(generators)->number + 1) * sizeof(int64_t);
  double each = db_binding_count(samples.at->setting, generators);
  uint32_t stride = 1 + (uint32_t)(each * samples.size / MOST_BINDINGS);
  for (uint32_t k = 0; k < samples.size; k += stride) {
    db_sample next = samples.at[k];
    db_indices said = terms_of_parts(pool, next);
    for (bool more = db_first_binding(next.setting, generators, &next.binding); more;
         more = db_next_binding(next.setting, generators, &next.binding)) {
      uint32_t i = own.first.at[k];
      while (i < own.first.at[k + 1] && memcmp(&own.parts.at[i].binding, &next.binding, size) != 0)
        i++;
      if (i < own.first.at[k + 1])
        continue;
      db_id term = db_term_for(next.setting, body, &next.binding);
      if (term == DB_NONE ||
          !(db_is_number(next.setting->algebra, term, op == DB_ALL) ||
            (said.size && bsearch(&term, said.at, said.size, sizeof term, db_compare_indices))))
        DB_PUSH(pool, absent, next);
    }
  }
  return absent;
}

static const db_phrase *generated(db_scope scope, db_samples samples, bucket own,
                                  db_phrase_kind op) {
  db_pool *pool = scope.setting->pool;
  db_scope wider = scope;
  if (!bind_indices(&wider, own.parts, own.parts, 0))
    return NULL;
  uint32_t first = scope.generators.size;
  db_phrases generators = {wider.generators.at + first, wider.generators.size - first, 0};
  bool loops = op == DB_TOTAL || op == DB_ALL || op == DB_ANY;
  DB_FOR(sample, samples)
    loops &= db_binding_count(sample->setting, generators) <= MOST_BINDINGS;
  const db_phrase *body = loops ? guess(wider, own.parts, NULL, false) : NULL;
  if (!body || !generators.size)
    return op == DB_ANY ? body : NULL;
  const db_phrase *where = db_guess_filter(
      wider, first, own.parts, list_absent(pool, samples, own, generators, body, op), false);
  return db_with_sign(pool, db_over(pool, op, where, db_with_sign(pool, body, false), generators),
                      body->minus);
}

static const db_phrase *guess_unordered(db_scope scope, db_samples samples, const db_set_name *near,
                                        bool may_omit) {
  db_pool *pool = scope.setting->pool;
  db_phrase result = *samples.at->phrase;
  result.parts = (db_phrases){0};
  tallies outlines = {0};
  DB_FOR(sample, samples)
    DB_FOR(part, sample->phrase->parts)
      count_outline(pool, &outlines, (*part)->outline);
  for (uint32_t i = 0; i < outlines.size && i < MOST_OUTLINES; i++) {
    bucket own = bucket_of(pool, samples, outlines.at[i].outline);
    if (add_aligned(scope, own, result.kind == DB_ANY ? 1 + (samples.size > 1) : MOST_ALIGNED, near,
                    &result.parts))
      continue;
    const db_phrase *next = generated(scope, samples, own, result.kind);
    if (next)
      DB_PUSH(pool, result.parts, next);
    else if (!may_omit)
      return NULL;
  }
  return db_phrase_new(pool, result);
}

/* Whether it is a variable against a number, whose values are then a hint for that. */
static bool bounds_variable(const db_phrase *test, db_set_name *values) {
  const db_phrase *sum = *test->parts.at;
  if (sum->kind != DB_TOTAL || sum->parts.size != 2 || sum->parts.at[0]->kind != DB_TIMES)
    return false;
  const db_phrase *subject = DB_LAST(sum->parts.at[0]->parts);
  *values = (db_set_name){(uint32_t)subject->number, DB_OWN_VALUES};
  return subject->kind == DB_ENTRY;
}

static const db_phrase *guess(db_scope scope, db_samples samples, const db_set_name *near,
                              bool is_index) {
  db_pool *pool = scope.setting->pool;
  db_phrase result = *samples.at->phrase;
  scope.setting->work += 4 * (uint64_t)samples.size;
  DB_FOR(sample, samples) /* outlines may clash */
    if (sample->phrase->kind != result.kind || result.kind == DB_UNNAMED ||
        (!db_is_unordered(result.kind) && sample->phrase->parts.size != result.parts.size))
      return NULL;
  if (result.kind == DB_NUMERAL)
    return db_guess_number(scope, samples, near, is_index);
  if (db_is_unordered(result.kind))
    return guess_unordered(scope, samples, result.kind == DB_TOTAL ? near : NULL, false);
  db_phrases parts = {0};
  for (uint32_t i = 0; i < result.parts.size; i++) {
    db_set_name set = {(uint32_t)result.number, i};
    bool hint =
        result.kind == DB_ENTRY || (result.kind == DB_TEST && bounds_variable(&result, &set));
    DB_PUSH(pool, parts,
            guess(scope, parts_at(pool, samples, i), hint ? &set : NULL, result.kind == DB_ENTRY));
    if (!DB_LAST(parts))
      return NULL;
  }
  result.parts = parts;
  return db_phrase_new(pool, result);
}
/* NOLINTEND(misc-no-recursion) */

const db_phrase *db_guess_clause(db_scope scope, db_samples samples) {
  return guess_unordered(scope, samples, NULL, true);
}

const db_phrase *db_guess_phrase(db_scope scope, db_samples samples) {
  db_pool *pool = scope.setting->pool;
  tallies outlines = {0};
  DB_FOR(sample, samples)
    count_outline(pool, &outlines, sample->phrase->outline);
  tally commonest = {0};
  DB_FOR(known, outlines)
    commonest = known->count > commonest.count ? *known : commonest;
  db_samples alike = {0};
  DB_FOR(sample, samples)
    if (sample->phrase->outline == commonest.outline)
      DB_PUSH(pool, alike, *sample);
  return alike.size ? guess(scope, alike, NULL, false) : NULL;
}
