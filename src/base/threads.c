#include "base/threads.h"

#include <pthread.h>
#include <signal.h>

typedef struct {
  void (*body)(void *, uint32_t);
  void *argument;
  uint32_t index;
  pthread_t thread;
} launch;

static void *start(void *user) {
  const launch *self = user;
  self->body(self->argument, self->index);
  return NULL;
}

void db_run_threads(uint32_t count, void (*body)(void *argument, uint32_t index), void *argument) {
  launch others[DB_MAX_THREADS];
  uint32_t started = 1;
  sigset_t all, callers; /* signals stay with the caller's threads */
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &callers);
  for (; started < count && started < DB_MAX_THREADS; started++) {
    others[started] = (launch){body, argument, .index = started};
    if (pthread_create(&others[started].thread, NULL, start, &others[started]))
      break;
  }
  pthread_sigmask(SIG_SETMASK, &callers, NULL);
  body(argument, 0);
  while (--started)
    pthread_join(others[started].thread, NULL);
}
