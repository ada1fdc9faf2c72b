/* A phrase is an expression as a modeller would write it: over declarations and generators, where a
 * term has only variables and numbers. It goes by the declarations of the first data, and means the
 * same with any other. */
#ifndef DB_EXPLAIN_PATTERNS_PHRASE_H
#define DB_EXPLAIN_PATTERNS_PHRASE_H

#include "base/vector.h"

typedef enum {
  DB_NUMERAL,   /* `number` */
  DB_GENERATOR, /* the one with that `number`, which runs through `set` */
  DB_END,       /* of `set`: the first member, or if `number` is 1 the last */
  DB_ENTRY,     /* declaration `number` at the parts. Of sets: whether it has the last part */
  DB_UNNAMED,   /* the term `number`, for which the model has no words */
  DB_TEST,      /* the part stands in the relation `number` to 0 */
  DB_NOT,
  /* The parts of these may come in any sequence. */
  DB_TOTAL,
  DB_TIMES,
  DB_LEAST,
  DB_GREATEST,
  DB_ALL,
  DB_ANY,
  /* The operator `number` (DB_TOTAL, DB_ALL or DB_ANY) over all bindings of some generators. The
   * parts are a condition, a body and the generators. */
  DB_OVER
} db_phrase_kind;

typedef enum { DB_IS_ZERO, DB_NOT_ZERO, DB_NOT_ABOVE, DB_NOT_BELOW } db_zero_relation;

enum { DB_WHERE, DB_BODY, DB_FIRST_GENERATOR };
enum { DB_MOST_GENERATORS = 8, DB_OWN_VALUES = 3 };

/* An index set of a declaration, or with the axis DB_OWN_VALUES the type of its elements. */
typedef struct {
  uint32_t declaration, axis;
} db_set_name;

typedef struct db_phrase db_phrase;
typedef DB_VECTOR(const db_phrase *) db_phrases;

struct db_phrase {
  db_phrase_kind kind;
  int64_t number;
  db_set_name set;
  bool minus; /* as a part of a total */
  bool moved; /* an entry that the mapping starts from */
  db_phrases parts;
  uint64_t
      outline; /* equal for phrases that differ only in numerals, and in how often a part repeats */
};

static inline bool db_is_unordered(db_phrase_kind kind) {
  return kind >= DB_TOTAL && kind <= DB_ANY;
}

/* Works out the outline. The list of parts is not copied. */
const db_phrase *db_phrase_new(db_pool *pool, db_phrase phrase);
const db_phrase *db_numeral(db_pool *pool, int64_t value);
const db_phrase *db_with_sign(db_pool *pool, const db_phrase *phrase, bool minus);
/* DB_PHRASE(pool, DB_TEST, DB_IS_ZERO, part) */
#define DB_PHRASE(pool, kind, number, ...)                                                         \
  db_phrase_of(pool, kind, number, (const db_phrase *[]){__VA_ARGS__, NULL})
const db_phrase *db_phrase_of(db_pool *pool, db_phrase_kind kind, int64_t number,
                              const db_phrase *const *until_null);
const db_phrase *db_plus(db_pool *pool, const db_phrase *phrase, int64_t offset);
const db_phrase *db_less(db_pool *pool, const db_phrase *left, const db_phrase *right);
/* That left + offset stands in the relation to right. */
const db_phrase *db_compared(db_pool *pool, const db_phrase *left, int64_t offset,
                             db_zero_relation relation, const db_phrase *right);
/* That the difference is negative, or 0 with a < b. */
const db_phrase *db_lexicographic(db_pool *pool, const db_phrase *difference, const db_phrase *a,
                                  const db_phrase *b);
const db_phrase *db_over(db_pool *pool, db_phrase_kind op, const db_phrase *where,
                         const db_phrase *body, db_phrases generators);
/* Whether it, or a part at any depth, has that kind and, unless it is negative, that number. */
bool db_has_part(const db_phrase *phrase, db_phrase_kind kind, int64_t number);

#endif
