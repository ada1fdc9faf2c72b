/* The generator of a race: rounds with ever greater budgets, each of which ends in a report. An
 * easy model is solved before much was spent, and a hard one gets ever deeper nogoods. */
#ifndef CLI_ROUNDS_H
#define CLI_ROUNDS_H

#include "cli/generation/errand.h"

#define CLI_ROUNDS "--rounds"

typedef enum {
  CLI_DEEPENING,
  CLI_EXCHANGES_LATER, /* the same, but the first round leaves them out */
  CLI_ONE_ROUND        /* with the usual budget */
} cli_pace;

/* The models that it offers are written to `folder`. */
cli_words cli_rounds_command(const cli_generation *generation, cli_limit limit, cli_pace pace,
                             const char *folder, const char *model);
void cli_run_rounds(db_pool *pool, cli_words arguments);

#endif
