#include "cli/scheduler/lanes.h"

#include "cli/generation/generation.h"

#include <stdlib.h>
#include <string.h>

cli_lanes cli_divide_cores(db_pool *pool, unsigned cores, const char *solver, const char *threads) {
  /* Xpress takes all cores without -p, and CP-SAT 8 if it is given more than one. */
  unsigned least_team = cli_is_cp_sat(solver) ? 8 : 2;
  long long asked = threads ? strtoll(threads, NULL, 10) : !strstr(solver, "xpress");
  long long taken = asked <= 0 ? cores : asked > 1 && asked < least_team ? least_team : asked;
  if (taken >= cores)
    return (cli_lanes){0, threads};
  unsigned left = cores - (unsigned)taken;
  if (left >= taken)
    return (cli_lanes){left / (unsigned)taken, threads};
  if (left < least_team)
    return (cli_lanes){left, "1"};
  return (cli_lanes){1, db_format(pool, "%u", left)};
}
