/* Generating more nogoods while the solver runs, and restarting it when that is likely to pay. An
 * easy model is solved before much was spent; a hard one gets ever deeper nogoods. policy.h has
 * the figures. */
#ifndef CLI_DEEPEN_H
#define CLI_DEEPEN_H

#include "cli/supervisor/backend.h"

/* Whether there are cores for a run without exchanges beside one with them, and the user has not
 * chosen. The first generation must then leave them out. */
bool cli_may_race(const cli_backend *backend);
/* Takes over after a generation with CLI_FIRST_BUDGET. Returns when the backend's last run has
 * been started, or false at once if this model's solver cannot be restarted without loss. */
bool cli_deepen(cli_backend *backend);

#endif
