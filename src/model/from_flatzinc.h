/* The way from FlatZinc to the term graph: predicates/ reads the constraints into the terms of
 * terms/, and simplify/ rebuilds the graph with fewer variables and flatter terms. */
#ifndef DB_MODEL_FROM_FLATZINC_H
#define DB_MODEL_FROM_FLATZINC_H

#include "model/terms/graph.h"

db_graph *db_graph_from_flatzinc(db_pool *pool, const fz_model *model);

#endif
