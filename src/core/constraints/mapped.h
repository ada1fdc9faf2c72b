/* The constraints that mappings give. Each comes with its mappings: any solution that breaks it is
 * turned into an earlier solution by one of them. Variables are those of the graph. */
#ifndef DB_CORE_CONSTRAINTS_MAPPED_H
#define DB_CORE_CONSTRAINTS_MAPPED_H

#include "core/algebra/algebra.h"
#include "core/image/mapping.h"

typedef enum {
  DB_BY_TERM,       /* `truth` holds */
  DB_BY_PRECEDENCE, /* in `left`, each of `values` first occurs before the next one does */
  DB_BY_LEX         /* `left` is lexicographically at most `right` */
} db_constraint_form;

typedef struct {
  db_constraint_form form;
  db_id truth; /* DB_NONE for the other forms, until db_truth_of */
  const uint32_t *left, *right;
  uint32_t length;
  const int64_t *values;
  uint32_t value_count;
  const db_mapping *mappings;
  uint32_t mapping_count;
} db_mapping_constraint;

typedef enum {
  /* Symmetries */
  DB_SAME_VALUES,    /* interchangeable values, perhaps with variables that belong to them */
  DB_CAPPED_VALUES,  /* likewise, but for a maximum or minimum that renaming does not harm */
  DB_SAME_VARIABLES, /* interchangeable variables */
  DB_SAME_ROWS,      /* interchangeable tuples of variables */
  DB_PERMUTATIONS,   /* any other group, such as rotations and reflections */
  DB_MIRROR,         /* each value becomes its mirror image in the domain */
  /* Exchanges */
  DB_ASSIGN,   /* one variable takes another value */
  DB_DISPLACE, /* and those in its way give way */
  DB_RESET,    /* one variable takes its preferred value */
  DB_SHIFT,    /* one variable, or a whole array, moves by 1 */
  DB_SWAP,     /* two variables */
  DB_SWAP_NEIGHBOURS,
  DB_SWAP_VALUES, /* two values, everywhere */
  DB_REVERSE,     /* a stretch of a sequence */
  DB_FINDING_KINDS
} db_finding_kind;

static inline bool db_is_exchange(db_finding_kind kind) {
  return kind >= DB_ASSIGN;
}

/* What a modeller would say in one sentence. */
typedef struct {
  db_finding_kind kind;
  uint32_t members;      /* interchangeable values, variables or rows; or the size of the group */
  uint32_t first, count; /* of its constraints */
} db_finding;

typedef struct {
  DB_VECTOR(db_finding) findings;
  DB_VECTOR(db_mapping_constraint) constraints;
} db_findings;

/* Makes a finding of the constraints that were added since the last one, if there are any. */
void db_close_finding(db_pool *pool, db_findings *found, db_finding_kind kind, uint32_t members);
void db_add_truth(db_pool *pool, db_findings *found, db_id truth, const db_mapping *mappings,
                  uint32_t mapping_count);
/* Any form as one truth. Its size is linear in the length, and it need not be in normal form. */
db_id db_truth_of(db_algebra *algebra, const db_mapping_constraint *constraint);
/* The terms at and below `root`, ascending. The caller releases them. */
db_indices db_terms_below(db_algebra *algebra, db_id root);

#endif
