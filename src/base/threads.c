#include "base/threads.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>

/* What a thread has with glibc. It would have 128 KiB with musl, and 512 KiB on macOS. */
enum { STACK_SIZE = 8 << 20 };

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

static bool start_thread(launch *self) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes))
    return false;
  pthread_attr_setstacksize(&attributes, STACK_SIZE);
#ifndef _WIN32
  sigset_t all, callers; /* signals stay with the caller's threads */
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &callers);
#endif
  bool started = !pthread_create(&self->thread, &attributes, start, self);
#ifndef _WIN32
  pthread_sigmask(SIG_SETMASK, &callers, NULL);
#endif
  pthread_attr_destroy(&attributes);
  return started;
}

void db_run_threads(uint32_t count, void (*body)(void *argument, uint32_t index), void *argument) {
  launch others[DB_MAX_THREADS];
  uint32_t started = 1;
  for (; started < count && started < DB_MAX_THREADS; started++) {
    others[started] = (launch){body, argument, .index = started};
    if (!start_thread(&others[started]))
      break;
  }
  body(argument, 0);
  while (--started)
    pthread_join(others[started].thread, NULL);
}

typedef struct {
  void (*body)(void *, uint32_t);
  void *argument;
  uint32_t count;
  atomic_size_t next;
} store;

static void take_indices(void *user, uint32_t thread) {
  (void)thread;
  store *work = user;
  for (size_t index; (index = atomic_fetch_add(&work->next, 1)) < work->count;)
    work->body(work->argument, (uint32_t)index);
}

void db_share_out(uint32_t threads, uint32_t count, void (*body)(void *argument, uint32_t index),
                  void *argument) {
  store work = {body, argument, .count = count};
  db_run_threads(threads < count ? threads : count, take_indices, &work);
}
