/* A model's declarations and the values of its parameters, which FlatZinc no longer has. The caller
 * gives them as JSON; docs/library.md has the format. */
#ifndef DB_EXPLAIN_FINDINGS_DATA_H
#define DB_EXPLAIN_FINDINGS_DATA_H

#include "base/words.h"
#include "core/constraints/result.h"

/* The index set of an array, or the type of its elements. */
typedef struct {
  const char *text;    /* MiniZinc for it, or NULL */
  const char *meaning; /* equal for sets that are declared alike; NULL if nothing is known */
  const char *members; /* its enum, or NULL */
  int64_t first;
  uint32_t size; /* 0 if it is not known to be a range */
} db_index_set;

static inline db_range db_members_of(db_index_set set) {
  return (db_range){set.first, set.first + set.size - 1};
}

typedef struct {
  const char *name;
  uint32_t dimensions, count;
  db_index_set index[3], of;
  bool is_set;         /* of variables: it has a truth for each element, along one more dimension */
  bool ranks;          /* its numbers only tell which of two floats is greater */
  const char *absent;  /* of optional variables: the number that stands for <>; otherwise NULL */
  bool derived;        /* the model computes it from other arrays */
  db_integers numbers; /* of a parameter, row by row; the elements of sets, end to end */
  db_indices starts;   /* of each set in `numbers`, and one more */
  const fz_expr *items; /* of an array of variables; NULL for a parameter */
} db_declaration;

typedef struct {
  const db_result *result;
  DB_VECTOR(db_declaration) declarations;
  db_words names; /* that a rule's generators must not hide */
} db_data;

/* Declarations that rules cannot use are left out. Text that is not such JSON is bad input. */
db_data *db_data_read(db_pool *pool, const db_result *result, const char *json);
/* Or NULL. */
const db_declaration *db_declaration_named(const db_data *data, const char *name);

/* MiniZinc for an entry, such as "x[i]" or "p in team[t]". For sets the last index is an element.
 */
const char *db_entry_text(db_pool *pool, const db_declaration *array, db_words indices);

/* Whether the two have the same members, and are not declared as different things. */
bool db_same_index_set(db_index_set a, db_index_set b);
/* Whether the elements of a parameter are declared to be members of that set. */
bool db_refers_to(const db_declaration *parameter, db_index_set set);

#endif
