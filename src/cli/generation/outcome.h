/* What a generation has found: for the user, and as a report from one process to another. */
#ifndef CLI_OUTCOME_H
#define CLI_OUTCOME_H

#include "cli/generation/merit.h"
#include "cli/text/text.h"

typedef struct {
  const char *summary; /* empty where nothing was looked for */
  cli_words warnings;
  double *values;    /* in the order of dombreak_statistic_at */
  const char *model; /* the file with the constraints, or NULL if none is offered */
  bool promising;    /* a greater budget is likely to find more */

  /* Of the race that followed. */
  unsigned restarts;
  bool overtaken; /* the answer is the plain run's */
} cli_outcome;

/* For a generation that has not ended. */
cli_outcome cli_no_outcome(db_pool *pool, bool optimising);
cli_merit cli_merit_of(const cli_outcome *outcome);

void cli_print_warnings(cli_voice voice, const cli_outcome *outcome);
void cli_print_summary(cli_voice voice, const cli_outcome *outcome);
/* As %%%mzn-stat lines, or as a message of --json-stream. */
const char *cli_statistics_text(db_pool *pool, const cli_outcome *outcome, bool json);

/* One line on stderr, which MiniZinc passes on as it is. */
void cli_send_report(db_pool *pool, const cli_outcome *outcome);
/* Takes the first whole report out of what a process wrote there; or returns NULL. */
const cli_outcome *cli_take_report(db_pool *pool, cli_text *errors);

#endif
