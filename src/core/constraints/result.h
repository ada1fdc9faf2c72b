/* The one list of constraints, with the model that they are for and all that justifies them. find
 * proposes it, certify takes out what it cannot accept, and the later stages read it. */
#ifndef DB_CORE_CONSTRAINTS_RESULT_H
#define DB_CORE_CONSTRAINTS_RESULT_H

#include "core/constraints/clauses.h"
#include "core/constraints/own_breaking.h"
#include "core/names/names.h"

/* Which constraints the solver takes, beside FlatZinc's builtins. With DB_SUBSET it may lack those
 * builtins that neither the model nor nogoods use. */
typedef enum { DB_BUILTINS, DB_GECODE, DB_CHUFFED, DB_MIP, DB_SUBSET, DB_CP_SAT } db_dialect;

typedef struct {
  const fz_model *model;
  const db_names *names;
  const db_graph *graph;
  const db_order *order;
  db_normal_model *normal; /* NULL without symmetries and exchanges, or if too large for them */
  const bool *set_aside;   /* by constraint: own symmetry breaking that the graph lacks; or NULL */
  db_claims grounds;       /* constraints of symmetries, which imply all that is set aside */

  db_constraints *constraints; /* of nogoods, without what `mapped` implies */
  db_findings mapped;          /* of symmetries and exchanges */
  const db_nogoods *kept;      /* that the former stand for */
  const db_nogoods *found;     /* with those that the others imply, which are not certified */

  uint64_t source; /* fingerprint of the MiniZinc text, or 0; a load resets it */
  bool all_optima;
  bool complete;
  bool clauses;        /* the solver takes them, even if the model is all linear */
  bool own_predicates; /* MiniZinc output must include nothing */
  db_dialect dialect;
} db_result;

static inline uint32_t db_constraint_count(const db_result *result) {
  return result->constraints->clause_count + result->constraints->comparisons.size +
         result->mapped.constraints.size;
}

#endif
