#include "cli/scheduler/lanes.h"

#include <stdlib.h>
#include <string.h>

/* Solvers that do not simply take one core, or as many as -p says. */
typedef struct {
  const char *name;
  bool takes_all;      /* without -p */
  unsigned least_team; /* if it is given more than one */
} appetite;

static const appetite appetites[] = {{"cp-sat", false, 8},
                                     {"ortools", false, 8},
                                     {"or-tools", false, 8},
                                     {"xpress", true, 2},
                                     {"", false, 2}};

cli_lanes cli_divide_cores(db_pool *pool, unsigned cores, const char *solver, const char *threads) {
  const appetite *kind = appetites;
  while (!strstr(solver, kind->name))
    kind++;
  long long asked = threads ? strtoll(threads, NULL, 10) : !kind->takes_all;
  long long taken = asked <= 0                              ? cores
                    : asked > 1 && asked < kind->least_team ? kind->least_team
                                                            : asked;
  if (taken >= cores)
    return (cli_lanes){0, threads};
  unsigned left = cores - (unsigned)taken;
  if (left >= taken)
    return (cli_lanes){left / (unsigned)taken, threads};
  if (left < kind->least_team)
    return (cli_lanes){left, "1"};
  return (cli_lanes){1, db_format(pool, "%u", left)};
}
