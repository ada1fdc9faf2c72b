/* One run of the program. A command gives up with db_fail on the run's pool: main prints the
 * message, ends every process that was started, removes the scratch files and picks the exit
 * status (2 for DOMBREAK_BAD_USAGE, 3 for DOMBREAK_REFUTED, 4 for DOMBREAK_UNDECIDED, otherwise 1).
 */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/arguments.h"

typedef struct {
  db_pool *pool;
  cli_arguments arguments;
  dombreak *library;           /* with the user's options set */
  double started;              /* on the clock of cli_now */
  double deadline;             /* from -t, or infinity */
  char *scratch;               /* see cli_scratch_path */
  struct cli_solver *solver;   /* see cli_chosen_solver */
  struct cli_sources *sources; /* see cli_prepare_sources */
  const char *standard_input;  /* a copy of it; see cli_read_standard_input */
  const char *limit_reached;   /* the flag whose limit ended the last generation, or NULL */
  cli_words analysis_command;  /* see cli_load_for_analysis */
  bool nogoods_unwanted;       /* see cli_keep_wanted_solutions */
  bool library_abandoned;      /* to a thread that is still generating, so it cannot be freed */
  const char *messages;        /* of a MiniZinc that failed, to be shown if the run gives up */
  unsigned configurations;     /* how many were written to the scratch folder */
} cli_run;

/* Fails with the library's message unless `status` is DOMBREAK_OK. */
void cli_require(cli_run *run, dombreak_status status);
void cli_set_number(cli_run *run, const char *option, int64_t value);
/* When this part of the time limit will have gone. */
double cli_share_of_limit(const cli_run *run, double share);
/* Whether a second solver would have cores of its own, as many as -p gives the first. */
bool cli_has_spare_cores(const cli_run *run);
/* For a limit: never 0, which would mean none. */
int64_t cli_milliseconds(double seconds);

/* One line on stderr: a note unless -q was given, a detail only with -v. */
void cli_note(const cli_run *run, const char *format, ...) DB_PRINTF(2, 3);
void cli_detail(const cli_run *run, const char *format, ...) DB_PRINTF(2, 3);

#endif
