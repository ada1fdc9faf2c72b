/* Runs one function on several threads at once. */
#ifndef DB_BASE_THREADS_H
#define DB_BASE_THREADS_H

#include <stdint.h>

enum { DB_MAX_THREADS = 256 };

/* Index 0 runs on the caller. A thread that cannot be started is left out, so `body` should take
 * its work from a common store. It must not jump out through db_fail. */
void db_run_threads(uint32_t count, void (*body)(void *argument, uint32_t index), void *argument);

/* Calls `body` once for each index below `count`, on up to that many threads. */
void db_share_out(uint32_t threads, uint32_t count, void (*body)(void *argument, uint32_t index),
                  void *argument);

#endif
