/* The comparisons of parameters that a rule's condition is made of. Each sets the data of i against
 * that of j, or of j and k together, or for i alone against 0 and the empty set. */
#ifndef DB_EXPLAIN_RULES_CRITERIA_H
#define DB_EXPLAIN_RULES_CRITERIA_H

#include "explain/rules/shapes.h"

typedef enum {
  DB_CRITERION_NUMBER,  /* p[i] */
  DB_CRITERION_LABEL,   /* p[i] from a named set, which is never added up */
  DB_CRITERION_ROW,     /* p[i, k] for every k, or p[k, i] if `axis` is 1 */
  DB_CRITERION_SQUARE,  /* the same for every k but i and j */
  DB_CRITERION_SET,     /* p[i] */
  DB_CRITERION_HOLDERS, /* the k with i in p[k] */
  DB_CRITERION_OVERLAP, /* equal if p[j] and p[k] are disjoint */
  DB_CRITERION_EMPTY,   /* equal if p[i], p[j] and p[k] are empty, for sets of indices */
  DB_CRITERION_MENTION, /* equal if no element of p is one of the tuple */
  DB_CRITERION_BLOCK,   /* equal if all have the same (i - 1) div p */
  DB_CRITERION_CELLS    /* p[i, a] + p[j, b] against p[i, b] + p[j, a]; `axis` is that of i */
} db_criterion_kind;

/* It goes by a name, so that it means the same with other data. */
typedef struct {
  db_criterion_kind kind;
  const char *parameter;
  uint32_t axis;
  bool on_values; /* it compares a with b */
} db_criterion;

enum { DB_MOST_CRITERIA = 20 };

typedef struct {
  db_criterion at[DB_MOST_CRITERIA];
  uint32_t size;
} db_criteria;

/* How a comparison turns out. Rows and sets are less if they are nowhere greater. */
typedef enum {
  DB_SAME,
  DB_LESS,
  DB_GREATER,
  DB_APART,
  DB_LONE_LESS, /* and no third element has either label */
  DB_LONE_GREATER
} db_standing;

/* The standings of all criteria, and in the lowest bit whether i > j, or a > b if there are values.
 */
typedef uint64_t db_signature;

static inline db_standing db_standing_in(db_signature signature, uint32_t criterion) {
  return (db_standing)(signature >> (1 + 3 * criterion) & 7);
}

/* One for each way in which a parameter is indexed by the frame's sets, or refers to them. */
db_criteria db_list_criteria(const db_frame *frame);

typedef struct db_comparer db_comparer;
/* NULL if the frame's data does not suit the criteria. */
db_comparer *db_comparer_new(db_pool *pool, const db_frame *frame, const db_criteria *criteria);
db_signature db_signature_of(const db_comparer *comparer, db_tuple tuple);
/* About how many steps that takes. */
uint64_t db_signature_cost(const db_comparer *comparer);

#endif
