/* The parts of turning nogoods into constraints. */
#ifndef DB_FIND_REDUCTION_MERGER_H
#define DB_FIND_REDUCTION_MERGER_H

#include "base/hash.h"
#include "core/constraints/result.h"

/* Some literals of one variable are known by one number. A literal's own number stands for itself
 * alone; greater ones index `members`. */
typedef struct {
  db_pool *pool, *scratch;
  const db_graph *graph;
  const fz_model *model;
  const db_literals *literals;
  bool *removed; /* by literal: a nogood of length 1 has it, so longer ones need not mind it */
  db_indices first_member, members;
  db_hash known_groups, known_atoms;
  db_constraints *result;
} db_merger;

/* comparisons.c: adds the comparisons that pairs amount to, and marks the pairs that they cover. */
void db_find_comparisons(db_merger *merger, const db_level *pairs, bool *covered);

/* atoms.c */
/* `literals` ascend. */
uint32_t db_group_of(db_merger *merger, const uint32_t *literals, uint32_t count);
/* The atom that says that none of the group holds, or DB_NONE if one of it always does. */
uint32_t db_atom_against(db_merger *merger, uint32_t group);

#endif
