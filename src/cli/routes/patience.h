/* How long either route waits for a generation. */
#ifndef CLI_PATIENCE_H
#define CLI_PATIENCE_H

#include "cli/arguments/arguments.h"

/* Of the time limit, before a run with its constraints can start. */
#define CLI_GENERATION_SHARE 0.5

/* Seconds after the answer is known, so that even an easy model has its summary. */
static inline double cli_patience(const cli_arguments *arguments) {
  return arguments->statistics ? 0.25 : arguments->quiet ? 0 : 0.03;
}

#endif
