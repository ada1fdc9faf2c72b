/* Constraints sorted into families by their form and, for longer ones, by what their moves do. */
#ifndef DB_EXPLAIN_FINDINGS_FAMILIES_H
#define DB_EXPLAIN_FINDINGS_FAMILIES_H

#include "explain/findings/examples.h"
#include "explain/findings/ranking.h"
#include "explain/findings/trials.h"

typedef enum {
  DB_FIXED,
  DB_REMOVED,
  DB_INTERCHANGEABLE,
  DB_ORDERING,
  DB_IMPLICATION,
  DB_DIFFERENCE,  /* x != y + offset */
  DB_DISTANCE,    /* x <= y + offset, with an offset above 0 */
  DB_EXCLUSION,   /* not both */
  DB_ALTERNATIVE, /* at least one of two */
  DB_EXCHANGE,    /* some are taken and others dropped */
  DB_CONDITIONAL, /* some variables of the scope are only context */
  DB_ROTATION,    /* the variables pass their values round */
  DB_COMBINATION,
} db_family_kind;

typedef struct {
  db_family_kind kind;
  uint32_t length, taken, dropped; /* the last two for exchanges */
  /* An item is one constraint, or where there are `starts`, a run of them: the links of a class, or
   * the clauses of a disequality. The first item is the example. */
  db_indices members, starts;
  db_indices chain;   /* the longest, for orderings and implications */
  const char *reason; /* for the example; NULL if none is known */
} db_family;

typedef DB_VECTOR(db_family) db_families;

/* Shorter constraints come first. Those that the ranking implies are left out. */
db_families db_families_find(db_pool *pool, db_ranking *ranking, const db_examples *examples,
                             db_trials *trials);

/* repeats.c: drops the items that a symmetry or an exchange says too, and the families then empty.
 */
void db_drop_mapped_items(db_pool *pool, const db_forms *forms, db_families *families);

static inline uint32_t db_item_count(const db_family *family) {
  return family->starts.size ? family->starts.size - 1 : family->members.size;
}

typedef struct {
  const uint32_t *constraints;
  uint32_t count;
  bool is_difference;
} db_item;

db_item db_item_at(const db_family *family, uint32_t index);

/* classes.c: classes of interchangeable variables. Two ordered variables are interchangeable if
 * swapping their values is safe and free in both directions, for every pair of values that is
 * tried. The trials choose only the heading: the constraints come from nogoods either way. This
 * marks the edges, and gives a family with an item for each class, the largest first. */
db_family db_find_classes(db_pool *pool, db_ranking *ranking, db_trials *trials);

/* differences.c: clauses that each forbid one pair of values, and together say x != y + offset. The
 * family has an item for each such set. This marks them in `placed`, by constraint, and passes over
 * those that are marked already. */
db_family db_find_differences(db_pool *pool, const db_forms *forms, bool *placed);
/* The disequality that one of its clauses belongs to. */
db_comparison db_difference_of(const db_forms *forms, uint32_t constraint);

#endif
