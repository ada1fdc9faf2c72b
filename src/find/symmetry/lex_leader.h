/* The lex-leader constraint of one symmetry, in the form that a modeller would write. */
#ifndef DB_FIND_SYMMETRY_LEX_LEADER_H
#define DB_FIND_SYMMETRY_LEX_LEADER_H

#include "core/constraints/mapped.h"
#include "find/symmetry/points.h"

typedef struct {
  db_mapping_constraint constraint; /* its truth is the constant 1 if there is none */
  bool strict;                      /* the last pair of a lex constraint always differs */
  bool capped;
} db_lex_leader;

/* For the image's mapping, which must be a symmetry. Nothing is cut for its length but a term. */
db_lex_leader db_lex_leader_of(db_pool *pool, const db_points *points);

#endif
