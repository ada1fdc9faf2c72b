/* The way from FlatZinc to the term graph. */
#ifndef DB_CORE_MODEL_FROM_FLATZINC_H
#define DB_CORE_MODEL_FROM_FLATZINC_H

#include "core/model/annotations.h"
#include "core/terms/graph.h"

db_graph *db_graph_from_flatzinc(db_pool *pool, const fz_model *model);

typedef struct {
  const bool *set_aside; /* by constraint: those to leave out; or NULL */
  const db_hint *hints;  /* in place of the model's own; or NULL */
  /* A variable that is searched itself prefers those values, whatever an earlier test of it does.
   * The variables of one array then agree, as a value precedence needs. */
  bool own_values_first;
} db_graph_request;
db_graph *db_graph_on_request(db_pool *pool, const fz_model *model, db_graph_request request);

/* Each integer variable as the term that it equals in every solution. The graph has only terms and
 * variables, and nothing in it is simplified. */
typedef struct {
  const db_graph *graph;
  const db_id *term_of; /* by FlatZinc variable, or DB_NONE */
} db_definitions;
db_definitions db_read_definitions(db_pool *pool, const fz_model *model);

#endif
