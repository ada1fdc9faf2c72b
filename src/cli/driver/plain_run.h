/* A MIP solver breaks symmetries by itself, and added rows can lead it astray. So where a core is
 * spare, MiniZinc solves the user's model beside the `twice` route, with its output held back. If
 * it finishes before that route has a solution, its answer is the one that is printed. */
#ifndef CLI_PLAIN_RUN_H
#define CLI_PLAIN_RUN_H

#include "cli/driver/minizinc.h"

/* Whether the user has left the choice to us, and no flag minds being acted on twice. */
bool cli_may_run_plain_beside(cli_run *run);
/* Does not wait. `plain` may be NULL. A run that the time limit has ended has not finished. */
bool cli_plain_has_finished(cli_solving *plain);

#endif
