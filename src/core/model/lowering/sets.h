/* What sets.c, which expands set variables, shares with the rules in set_rules.c. */
#ifndef DB_CORE_MODEL_LOWERING_SETS_H
#define DB_CORE_MODEL_LOWERING_SETS_H

#include "core/model/lowering/restater.h"

typedef struct {
  db_restater *restater;
  uint64_t allowance; /* the elements that variables and constraints may still spell out */
  uint32_t *token;    /* by variable that was read, or DB_NONE */
  bool *is_twin;      /* likewise: it is written in place of a membership */
  uint32_t **ranks;   /* likewise, and by range of its universe: the elements before that one */
} db_sets;

/* The elements that a constant set has, or that a variable may have. */
db_set db_universe(const db_sets *sets, const fz_expr *set);
/* The Boolean, variable or constant, that says whether the element is in the set. */
fz_expr db_has_element(const db_sets *sets, const fz_expr *set, int64_t element);
/* Takes `elements` times `cost` from the allowance, if it has that much. */
bool db_afford(db_sets *sets, uint64_t elements, uint64_t cost);

/* set_rules.c: restates the source constraint exactly, or does nothing and returns false. */
bool db_restate_set_constraint(db_sets *sets);

/* Runs the next statement for each element of a set whose size has been afforded. */
#define DB_EACH_ELEMENT(element, set)                                                              \
  for (uint32_t element##_range = 0; element##_range < (set).count; element##_range++)             \
    for (int64_t(element) = (set).ranges[element##_range].lo;                                      \
         (element) <= (set).ranges[element##_range].hi; (element)++)

#endif
