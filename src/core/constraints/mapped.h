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
  const int64_t *values;
  const db_mapping *mappings;
  uint32_t length, value_count, mapping_count;
  uint32_t seal; /* the number under which certify keeps its own copy, or 0 */
} db_mapping_constraint;

/* The operators that a constraint may have: those that FlatZinc's builtins say for all values of
 * their arguments. Chuffed has no int_mod, and aborts at an int_div of either sign. */
static inline bool db_is_writable(db_operator op) {
  return op == DB_CONSTANT || op == DB_VARIABLE || op == DB_SUM || op == DB_MIN || op == DB_MAX ||
         op == DB_MEMBER || op == DB_LOOKUP || op == DB_ELEMENT || op == DB_PRODUCT;
}

/* The values of the terms in a constraint, which must fit a 32-bit solver with room for sums. */
#define DB_MODEST ((db_range){-(1 << 28), 1 << 28})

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
  DB_TRANSFER,    /* quantities move by a few units, and make up for each other */
  DB_CLOSE_UP,    /* entries of a padded list move along it */
  /* What follows from several exchanges */
  DB_TIGHT,   /* a row is at its bound */
  DB_IN_STEP, /* of two interchangeable rows, one is nowhere above the other */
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
/* Any form as one truth. Its size is linear in the length, and it need not be in normal form. */
db_id db_truth_of(db_algebra *algebra, const db_mapping_constraint *constraint);
/* The terms at and below `root`, ascending. The caller releases them. */
db_indices db_terms_below(db_algebra *algebra, db_id root);

/* Makes `root` anew from the bottom up. A term for which `replace` gives another than DB_NONE
 * becomes that. */
db_id db_with_replaced(db_algebra *algebra, db_id root,
                       db_id (*replace)(const void *user, db_id term), const void *user);

#endif
