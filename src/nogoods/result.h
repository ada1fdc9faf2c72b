/* All that one generation leaves for the writers, the explanation and the check. */
#ifndef DB_NOGOODS_RESULT_H
#define DB_NOGOODS_RESULT_H

#include "moves/order.h"
#include "nogoods/constraints.h"

typedef struct {
  const fz_model *model;
  const db_names *names;
  const db_graph *graph;
  const db_order *order;
  const db_nogoods *found;           /* all that contain no shorter one */
  const db_nogoods *kept;            /* those that the others do not imply */
  const db_constraints *constraints; /* of `kept` */
  uint64_t source;                   /* fingerprint of the MiniZinc text, or 0; a load resets it */
  bool all_optima;
  bool complete;
  bool clauses; /* the solver takes them, even if the model is all linear */
} db_result;

#endif
