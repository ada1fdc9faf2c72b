/* All that one generation leaves for the writers, the explanation and the check. */
#ifndef DB_CORE_CONSTRAINTS_RESULT_H
#define DB_CORE_CONSTRAINTS_RESULT_H

#include "core/constraints/clauses.h"
#include "find/mappings.h"

/* Which constraints the solver takes, beside FlatZinc's builtins. With DB_SUBSET it may lack those
 * builtins that neither the model nor nogoods use. */
typedef enum { DB_BUILTINS, DB_GECODE, DB_CHUFFED, DB_MIP, DB_SUBSET } db_dialect;

typedef struct {
  const fz_model *model;
  const db_names *names;
  const db_graph *graph;
  const db_order *order;
  const db_nogoods *found;           /* all that contain no shorter one */
  const db_nogoods *kept;            /* those that the others do not imply */
  const db_constraints *constraints; /* of `kept`, without what `mapped` implies */
  db_mappings *mappings;             /* NULL unless symmetries or exchanges were asked for */
  db_findings mapped;                /* those of their constraints that are to be added */
  uint64_t source;                   /* fingerprint of the MiniZinc text, or 0; a load resets it */
  bool all_optima;
  bool complete;
  bool clauses;        /* the solver takes them, even if the model is all linear */
  bool own_predicates; /* MiniZinc output must include nothing */
  db_dialect dialect;
} db_result;

#endif
