/* Finds nogoods length by length, and remembers the lengths that it has finished. */
#ifndef DB_FIND_SEARCH_GENERATOR_H
#define DB_FIND_SEARCH_GENERATOR_H

#include "core/constraints/nogoods.h"
#include "core/names/names.h"
#include "core/order/order.h"
#include "find/search/shortcuts/switches.h"

#define DB_AUTO_LENGTH DB_NONE

typedef struct db_generator db_generator;

typedef struct {
  uint32_t length; /* or DB_AUTO_LENGTH */
  uint64_t budget; /* of work, for DB_AUTO_LENGTH */
  bool shallow;    /* DB_AUTO_LENGTH stops at pairs: longer nogoods make weak linear rows */
  uint32_t threads;
  bool all_optima, vector;
  /* Asked now and then on the calling thread; true ends the search. */
  bool (*interrupt)(void *user, uint32_t length, double fraction, uint64_t found);
  void *user;
  unsigned off; /* switches, for tests and benchmarks */
  /* If not 0, the nogoods will be reduced as they are. What that drops at the last length is then
   * only counted, if the length is at least this. */
  uint32_t thin_from;
} db_request;

typedef struct {
  db_nogoods nogoods; /* they belong to the generator, until its next call */
  uint64_t edition;   /* the same for the same nogoods at the same addresses */
  uint64_t work;
  bool complete;  /* no nogood up to `nogoods.longest`, or up to the requested length, is missing */
  bool exhausted; /* a greater budget would add nothing */
} db_finds;

db_generator *db_generator_new(db_pool *pool, const db_graph *graph, const db_order *order,
                               const db_names *names);
db_finds db_generate(db_generator *generator, const db_request *request);

#endif
