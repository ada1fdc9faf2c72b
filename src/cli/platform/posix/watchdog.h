/* A copy of this program that ends our processes if we are killed outright, as an IDE or the Python
 * package may do. A paused solver would otherwise stay for ever. */
#ifndef CLI_WATCHDOG_H
#define CLI_WATCHDOG_H

#include "cli/text/text.h"

/* The only argument of that copy, which then calls cli_be_watchdog. */
#define CLI_WATCHDOG "--watchdog"

/* Starts it, for as long as the pool lasts, unless it is there. One can do without. */
void cli_need_watchdog(db_pool *pool, const char *program);
void cli_watch(int process);
void cli_unwatch(int process);

void cli_be_watchdog(db_pool *pool);

#endif
