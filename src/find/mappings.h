/* Symmetries and exchanges. This stage also settles the graph and the order that nogoods are then
 * found with, since all must descend in one order. docs/mappings.md has the method. */
#ifndef DB_FIND_MAPPINGS_H
#define DB_FIND_MAPPINGS_H

#include "core/model/annotations.h"
#include "find/exchanges/exchanges.h"

typedef struct {
  bool symmetry, exchanges;
  bool all_optima;      /* only a strict gain counts, so there are no symmetries */
  const db_hint *hints; /* for the order, in place of the search annotation; or NULL */
  db_appetite appetite;
} db_mapping_request;

typedef struct {
  db_pool *pool;
  db_mapping_request request;
  const db_graph *graph;
  const db_order *order;
  const bool *set_aside;   /* by constraint: own symmetry breaking that the graph lacks; or NULL */
  db_normal_model *model;  /* NULL if the model is too large for mappings */
  db_certifier *certifier; /* likewise */
  db_findings symmetries;
  db_findings found;                  /* those, and then the exchanges */
  uint64_t exchange_work;             /* that was allowed so far */
  bool all_symmetries, all_exchanges; /* none was left out for size or work */
  bool exhausted;                     /* more would add nothing */
} db_mappings;

/* Finds the symmetries, with work in proportion to the model. */
db_mappings *db_mappings_new(db_pool *pool, const fz_model *model, const db_names *names,
                             db_mapping_request request);
/* Whether exchanges are asked for, and were not yet sought or were cut short with less work. */
bool db_may_find_more(const db_mappings *mappings, uint64_t work);
/* If so, finds them anew. Returns whether it did. */
bool db_add_exchanges(db_mappings *mappings, uint64_t work, db_interrupt interrupt);

#endif
