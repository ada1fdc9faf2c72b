/* Refutes moves where each variable lies below many small addends, so that a trial is dear. First
 * bit sets show the harm that no second step could undo. Then a few of the addends that steps share
 * are judged by themselves, since a move that fails usually does so on many at once. */
#ifndef DB_SEARCH_SCREEN_H
#define DB_SEARCH_SCREEN_H

#include "moves/rules.h"
#include "search/steps.h"

enum { DB_SCREEN_WORDS = 2, DB_SCREEN_BITS = 64 * DB_SCREEN_WORDS };

/* Of one step or of several. The sets are of nested addends. */
typedef struct {
  uint64_t touched[DB_SCREEN_WORDS];
  uint64_t harmed[DB_SCREEN_WORDS];  /* by a step alone */
  uint64_t hopeful[DB_SCREEN_WORDS]; /* a step might be proved to lower them */
  int64_t sure;                      /* the harm to the other addends, less all gains made alone */
} db_imprint;

struct db_screen {
  const db_addends *addends;
  db_imprint *imprints; /* by step */
  struct {
    uint32_t position;
    int64_t unit, gain; /* the least harm that is any, and the greatest gain */
  } bits[DB_SCREEN_BITS];
  uint32_t *first_value; /* by term: where a leaf's values start */
  int64_t *values;
};

/* NULL if the addends do not suit it. */
db_screen *db_screen_new(db_pool *pool, const db_steps *steps, uint64_t *work);

static inline db_change db_leaf_change(const db_screen *screen, db_id leaf, db_literal_step step) {
  const int64_t *values = screen->values + screen->first_value[leaf];
  uint32_t place = db_place_of(screen->addends->layout->literals, step.from);
  return db_exact_change(values[place], values[place + step.to - step.from]);
}

/* Steps that are screened together. */
typedef struct {
  db_imprint all;
  uint64_t shared[DB_SCREEN_WORDS];
} db_overlay;

static inline db_overlay db_overlaid(db_overlay overlay, const db_imprint *step) {
  for (uint32_t w = 0; w < DB_SCREEN_WORDS; w++) {
    overlay.shared[w] |= overlay.all.touched[w] & step->touched[w];
    overlay.all.touched[w] |= step->touched[w];
    overlay.all.harmed[w] |= step->harmed[w];
    overlay.all.hopeful[w] |= step->hopeful[w];
  }
  overlay.all.sure += step->sure;
  return overlay;
}

/* No more than the harm of a whole move. It stops adding once that is positive. */
static inline int64_t db_plain_harm(const db_screen *screen, const db_overlay *move) {
  int64_t harm = move->all.sure;
  for (uint32_t w = 0; w < DB_SCREEN_WORDS; w++)
    for (uint64_t rest = move->all.hopeful[w] & move->shared[w]; rest; rest &= rest - 1)
      harm -= screen->bits[64 * w + (uint32_t)__builtin_ctzll(rest)].gain;
  for (uint32_t w = 0; w < DB_SCREEN_WORDS; w++)
    for (uint64_t rest = move->all.harmed[w] & ~move->shared[w]; rest && harm <= 0;
         rest &= rest - 1)
      harm += screen->bits[64 * w + (uint32_t)__builtin_ctzll(rest)].unit;
  return harm;
}

/* spot_check.c: one thread's means of judging single addends. */
typedef struct db_spot_check db_spot_check;

db_spot_check *db_spot_check_new(db_pool *pool, const db_screen *screen);
bool db_spot_check_refutes(db_spot_check *check, const db_overlay *overlay,
                           const db_literal_step *move, uint32_t length, uint64_t *work);

enum { DB_MAX_SCREENED_TERMS = 24 }; /* below one addend */

#endif
