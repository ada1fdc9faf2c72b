/* The best solution of all runs, and what the user sees of a race. Only whole solutions pass, and
 * only those that improve on it. Where just the last is wanted the best is held back, so that it
 * survives whatever happens to its run. One final status ends the output. */
#ifndef CLI_BOARD_H
#define CLI_BOARD_H

#include "cli/arguments/wishes.h"
#include "cli/files/files.h"
#include "cli/scheduler/printing.h"
#include "cli/scheduler/race.h"

typedef struct {
  cli_printer *printer;
  cli_goal goal;
  bool holding;      /* print only the last solution */
  bool incomparable; /* the plain run does not tell its values, so ours count only by a proof */
  bool announcing;   /* print each value as a statistic, for another board */
  bool statistics;   /* print those of the generation that a run reports */
  cli_scratch
      *doomed; /* removed at a signal, after which we may be killed at any moment; or NULL */

  /* The rest starts zeroed. */
  cli_race *race;
  bool found, unprinted, reported;
  unsigned finder;
  cli_text best;
  cli_value value;
  const cli_runner *prover;
} cli_board;

/* Follows the race to its end. Returns the lead if it has failed and no other run has answered in
 * its place, or else NULL. */
const cli_runner *cli_referee(cli_board *board, cli_race *race);

#endif
