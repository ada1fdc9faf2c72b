/* What the user is told about how a race went, beside its answer. */
#ifndef CLI_ACCOUNT_H
#define CLI_ACCOUNT_H

#include "cli/scheduler/race.h"

/* The constraints behind the answer of `source`, which may be NULL; or else those that were found.
 * Returns false if no run was to report any. */
bool cli_outcome_of_race(const cli_race *race, const cli_runner *source, bool optimising,
                         cli_outcome *outcome);

void cli_warn_of_false_proof(const cli_race *race, unsigned run);
/* Of a lead that had to be stopped, and of runs that have failed. If `speaker` is one of them, that
 * is an error for the caller to report. `finder` has the best solution. */
void cli_warn_of_losses(const cli_race *race, const cli_runner *speaker, unsigned finder);

#endif
