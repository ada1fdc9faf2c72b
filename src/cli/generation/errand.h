/* Work for another copy of this program, which gets our options and our time limit. As a process
 * it can be paused, is ended at once, and takes its memory and any crash with it. */
#ifndef CLI_ERRAND_H
#define CLI_ERRAND_H

#include "cli/generation/generation.h"
#include "cli/platform/loop.h"

typedef struct {
  cli_generation *generation;
  cli_limit limit;
  cli_words words; /* that the sender added to the command */
} cli_errand;

/* The start of the command. `flag` is its first argument, and says which errand it is. */
cli_words cli_errand_command(const char *flag, const cli_generation *generation, cli_limit limit);
/* From the program's arguments. Fails unless at least `least_words` were added. */
cli_errand cli_read_errand(db_pool *pool, cli_words arguments, uint32_t least_words);

/* Reports the failure that db_try has just caught, as a warning that starts with `consequence`. */
void cli_report_failure(db_pool *pool, const char *consequence);

#endif
