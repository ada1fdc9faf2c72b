/* Constraints whose mappings differ only in where they apply, such as all left shifts. */
#ifndef DB_EXPLAIN_PATTERNS_GROUPS_H
#define DB_EXPLAIN_PATTERNS_GROUPS_H

#include "explain/patterns/guessing.h"

/* The keys of a constraint are the variables that its mapping starts from: the one that moves, or
 * the two ends of what does. */
typedef struct {
  uint32_t at[2], count;
} db_keys;

typedef struct {
  db_setting *setting;
  uint32_t constraint;
  db_keys keys;
} db_member_of_group;

typedef struct {
  uint64_t shape;
  db_finding_kind kind;
  DB_VECTOR(db_member_of_group) members; /* those of the first data come first */
  /* Set by db_bind_group. */
  db_scope scope;
  db_phrases keys;
  bool chooses_value; /* the last generator stands for the value that the key takes */
  db_samples samples; /* for each member; without phrases */
} db_group;
typedef DB_VECTOR(db_group) db_groups;

db_keys db_keys_of(const db_setting *setting, db_finding_kind kind,
                   const db_mapping_constraint *constraint);
/* For reading that constraint. */
db_reader db_reader_for(db_setting *setting, db_keys keys);
/* Those that the first data has. A setting may be NULL. */
db_groups db_list_groups(db_setting *const *settings, uint32_t count);
/* Finds generators that tell its members apart. False if there are none. */
bool db_bind_group(db_group *group);

#endif
