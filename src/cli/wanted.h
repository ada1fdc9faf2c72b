/* Which solutions the flags for the solver ask to see. */
#ifndef CLI_WANTED_H
#define CLI_WANTED_H

#include "cli/run.h"

/* Chooses options that keep all those solutions: no nogoods when enumerating, and all optima for
 * -a-o and -n-o. `fixed` are the words that the solver always gets. Returns whether more than one
 * solution may be asked for, improving ones included. Call it after loading. */
bool cli_keep_wanted_solutions(cli_run *run, cli_flags flags, cli_words fixed);

#endif
