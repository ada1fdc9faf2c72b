/* A backend's output on its way to ours. Only whole solutions pass, and when the user wants just
 * the last of them, the best so far is held back: it survives whatever happens to the backend. */
#ifndef CLI_SOLUTIONS_H
#define CLI_SOLUTIONS_H

#include "cli/generation.h"
#include "cli/supervisor/objective.h"

typedef struct {
  cli_run *run;
  bool holding;            /* print only the last solution */
  cli_objective objective; /* whose value to read, if it has a name */
  cli_outcome outcome;     /* reported before anything else is printed, if it has a summary */
  bool abandoned;          /* this run is being replaced: only its solutions count */
  bool muted;              /* nor is its log shown */
  bool bounded;            /* this run looks only for solutions better than an earlier one */

  cli_text pending, statistics; /* since the last solution: all lines, and the statistics alone */
  cli_text best;
  bool found, concluded; /* there was a solution; there was a status line */
  bool has_value, pending_has_value;
  int64_t value, pending_value;
} cli_solutions;

/* Takes the finished lines out of `output`. */
void cli_read_solutions(cli_solutions *solutions, cli_text *output);
/* Prints what is held, and holds nothing from now on. */
void cli_release_solutions(cli_solutions *solutions);
/* Forgets a solution that the backend did not finish. */
void cli_drop_unfinished(cli_solutions *solutions);
/* Takes the whole solutions out of the output of a run that is read aside, and holds the best of
 * them in `solutions` if it beats what that holds. */
void cli_take_better_solutions(cli_solutions *solutions, cli_solutions *aside, cli_text *output);
/* Whether a run's unread output says that it has searched everything. */
bool cli_has_proof(cli_text output);
/* Goes back to reading a run with a proof, which was left when the state was `earlier`. Its last
 * solution is optimal, and only the last is printed. */
void cli_resume_solutions(cli_solutions *solutions, const cli_solutions *earlier);
/* After the last run. `cleanly` says that the backend finished all that it meant to print. */
void cli_finish_solutions(cli_solutions *solutions, bool cleanly);
/* Prints the status "unknown" unless there was a solution or another status. */
void cli_print_unknown_if_unanswered(cli_solutions *solutions);

#endif
