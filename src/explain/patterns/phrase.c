#include "explain/patterns/phrase.h"

#include "base/hash.h"

static uint64_t outline_of(const db_phrase *phrase) {
  uint64_t hash = db_mix(db_mix(phrase->kind, phrase->minus), phrase->moved), bits[2] = {0};
  if (phrase->kind == DB_ENTRY || phrase->kind == DB_TEST)
    hash = db_mix(hash, (uint64_t)phrase->number);
  DB_FOR(part, phrase->parts) {
    uint64_t own = (*part)->outline;
    if (!db_is_unordered(phrase->kind))
      hash = db_mix(hash, own);
    else /* as a set, in which a repeat leaves no trace */
      for (uint32_t i = 0; i < DB_COUNT(bits); i++)
        bits[i] |= (uint64_t)1 << (own >> 12 * i & 63) | (uint64_t)1 << (own >> (12 * i + 6) & 63);
  }
  return db_mix(db_mix(hash, bits[0]), bits[1]);
}

const db_phrase *db_phrase_new(db_pool *pool, db_phrase phrase) {
  phrase.outline = outline_of(&phrase);
  return db_copy(pool, &phrase, 1, sizeof phrase);
}

const db_phrase *db_numeral(db_pool *pool, int64_t value) {
  return db_phrase_new(pool, (db_phrase){DB_NUMERAL, .number = value});
}

const db_phrase *db_with_sign(db_pool *pool, const db_phrase *phrase, bool minus) {
  db_phrase copy = *phrase;
  copy.minus = minus;
  return phrase->minus == minus ? phrase : db_phrase_new(pool, copy);
}

const db_phrase *db_phrase_of(db_pool *pool, db_phrase_kind kind, int64_t number,
                              const db_phrase *const *until_null) {
  uint32_t count = 0;
  while (until_null[count])
    count++;
  db_phrases parts = {db_copy(pool, until_null, count, sizeof(const db_phrase *)), count, 0};
  return db_phrase_new(pool, (db_phrase){kind, number, .parts = parts});
}

const db_phrase *db_plus(db_pool *pool, const db_phrase *phrase, int64_t offset) {
  return offset ? DB_PHRASE(pool, DB_TOTAL, 0, phrase, db_numeral(pool, offset)) : phrase;
}

const db_phrase *db_less(db_pool *pool, const db_phrase *left, const db_phrase *right) {
  return DB_PHRASE(pool, DB_TOTAL, 0, left, db_with_sign(pool, right, true));
}

const db_phrase *db_compared(db_pool *pool, const db_phrase *left, int64_t offset,
                             db_zero_relation relation, const db_phrase *right) {
  return DB_PHRASE(pool, DB_TEST, relation, db_plus(pool, db_less(pool, left, right), offset));
}

const db_phrase *db_lexicographic(db_pool *pool, const db_phrase *difference, const db_phrase *a,
                                  const db_phrase *b) {
  return DB_PHRASE(pool, DB_ANY, 0,
                   DB_PHRASE(pool, DB_TEST, DB_NOT_ABOVE, db_plus(pool, difference, 1)),
                   DB_PHRASE(pool, DB_ALL, 0, DB_PHRASE(pool, DB_TEST, DB_IS_ZERO, difference),
                             db_compared(pool, a, 1, DB_NOT_ABOVE, b)));
}

const db_phrase *db_over(db_pool *pool, db_phrase_kind op, const db_phrase *where,
                         const db_phrase *body, db_phrases generators) {
  db_phrases parts = {0};
  DB_PUSH(pool, parts, where ? where : db_phrase_new(pool, (db_phrase){.kind = DB_ALL}));
  DB_PUSH(pool, parts, body);
  DB_FOR(generator, generators)
    DB_PUSH(pool, parts, *generator);
  return db_phrase_new(pool, (db_phrase){DB_OVER, op, .parts = parts});
}

/* NOLINTNEXTLINE(misc-no-recursion): a phrase is no deeper than a term that can be written */
bool db_has_part(const db_phrase *phrase, db_phrase_kind kind, int64_t number) {
  DB_FOR(part, phrase->parts)
    if (db_has_part(*part, kind, number))
      return true;
  return phrase->kind == kind && (number < 0 || phrase->number == number);
}
