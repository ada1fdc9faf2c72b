/* How the cores are divided between the plain run and ours. */
#ifndef CLI_LANES_H
#define CLI_LANES_H

#include "base/pool.h"

typedef struct {
  unsigned lanes;      /* for the plan */
  const char *threads; /* -p for our runs, or NULL for none */
} cli_lanes;

/* The plain run has the user's `threads`, which may be NULL. Ours get as many of the other cores.
 * `solver` is any text with the solver's id or its program's name in it. */
cli_lanes cli_divide_cores(db_pool *pool, unsigned cores, const char *solver, const char *threads);

#endif
