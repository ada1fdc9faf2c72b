/* What can wake the program: a signal, the end of a child or a thread, data, and the clock. */
#ifndef CLI_EVENTS_H
#define CLI_EVENTS_H

#include "base/pool.h"

/* Seconds on a clock that never goes back. */
double cli_now(void);

/* From now on, a signal that asks the program to end is noted and cancels `library`. */
void cli_catch_signals(db_pool *pool, dombreak *library);
/* Such a signal cancels this library instead. */
void cli_cancel_on_signal(dombreak *library);
/* Call before that library is freed. */
void cli_forget_library(void);
/* The first such signal, or 0. */
int cli_interruption(void);
/* The latest one that has come since the last call, or 0. */
int cli_take_signal(void);
/* Gives up the run if there was one. */
void cli_stop_if_interrupted(db_pool *pool);

/* Sleeps until a descriptor has data (-1 is none), `until` comes, a signal arrives or cli_wake is
 * called. It may return sooner. Returns whether the first descriptor is ready. */
bool cli_sleep(int first, int second, double until);
void cli_wake(void); /* from any thread */

/* A pipe that programs do not inherit. Returns false with errno set. */
bool cli_pipe(int ends[2]);

#endif
