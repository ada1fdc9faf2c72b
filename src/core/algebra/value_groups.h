/* Groups of variables whose values are mere labels. A mapping renames values for a whole group. */
#ifndef DB_CORE_ALGEBRA_VALUE_GROUPS_H
#define DB_CORE_ALGEBRA_VALUE_GROUPS_H

#include "core/algebra/normal_model.h"
#include "core/names/names.h"

typedef struct {
  uint32_t count;
  uint32_t *group_of;    /* by term whose value is such a label; else DB_NONE */
  db_lists variables;    /* by group, ascending */
  db_integers values;    /* of each group in turn, ascending */
  uint32_t *first_value; /* by group, and one more */
  /* The one exception: a maximum of the group's variables that may fall without harm, or a minimum
   * that may rise. Exchanging two values cannot raise a maximum that the greater one enters. */
  db_id *cap;   /* by group, or DB_NONE */
  bool *capped; /* by term */
} db_value_groups;

db_value_groups db_find_value_groups(const db_normal_model *model, const db_names *names);
/* The place of a value in `values`, or DB_NONE. */
uint32_t db_find_label(const db_value_groups *groups, uint32_t group, int64_t value);

#endif
