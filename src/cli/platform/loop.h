/* The program's one event loop, its clock, and the signals that ask it to end. The loop's callbacks
 * only note what has happened, so no failure ever jumps across libuv. */
#ifndef CLI_LOOP_H
#define CLI_LOOP_H

#include "base/pool.h"
#include "cli/platform/system.h"

/* Seconds on a clock that never goes back, and that all processes share. */
double cli_now(void);

/* The time that the whole program may take. */
typedef struct {
  double started, deadline; /* the deadline may be infinite */
} cli_limit;
/* When this part of it will have gone. */
double cli_share_of(cli_limit limit, double share);
/* What is left until then, as another program's limit: never 0, which would mean none. */
int64_t cli_milliseconds_until(double moment);

/* From now on, a signal that asks the program to end is only noted. */
void cli_open_loop(db_pool *pool);
/* After all processes have ended. If there was such a signal, the program dies of it here, since
 * only so does a shell learn of it. */
void cli_close_loop(void);

/* The first such signal, or 0. This looks for news, so long work should ask now and then. */
int cli_interruption(void);
/* The latest one that has come since the last call, or 0. */
int cli_take_signal(void);
/* Gives up if there was one. */
void cli_stop_if_interrupted(db_pool *pool);

/* Returns when `until` has come, or there has been news of a process or a signal since the last
 * call. */
void cli_wait(double until);
/* For callbacks: there is news. */
void cli_wake(void);

#endif
