#include "cli/system/events.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_SLEEP_MS = 60000 };

/* A byte in this pipe ends the next sleep, so a signal just before it is not missed. */
static int wake_pipe[2] = {-1, -1};
static atomic_int interruption, latest_signal;
static _Atomic(dombreak *) cancellable;

double cli_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void cli_wake(void) {
  int saved = errno;
  ssize_t written = write(wake_pipe[1], "", 1);
  (void)written; /* a full pipe wakes the sleeper too */
  errno = saved;
}

static void on_signal(int number) {
  if (number != SIGCHLD) {
    int none = 0;
    latest_signal = number;
    atomic_compare_exchange_strong(&interruption, &none, number);
    dombreak *library = cancellable;
    if (library)
      dombreak_cancel(library);
  }
  cli_wake();
}

bool cli_pipe(int ends[2]) {
  if (pipe(ends))
    return false;
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  return true;
}

void cli_catch_signals(db_pool *pool, dombreak *library) {
  if (!cli_pipe(wake_pipe))
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make a pipe: %s", strerror(errno));
  fcntl(wake_pipe[0], F_SETFL, O_NONBLOCK);
  fcntl(wake_pipe[1], F_SETFL, O_NONBLOCK);
  cancellable = library;

  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_NOCLDSTOP};
  sigemptyset(&action.sa_mask);
  static const int caught[] = {SIGINT, SIGTERM, SIGPIPE, SIGCHLD};
  for (size_t i = 0; i < DB_COUNT(caught); i++)
    sigaction(caught[i], &action, NULL);
  if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* nohup keeps its meaning */
    sigaction(SIGHUP, &action, NULL);
  signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
}

void cli_cancel_on_signal(dombreak *library) {
  cancellable = library;
}

void cli_forget_library(void) {
  cancellable = NULL;
}

int cli_interruption(void) {
  return interruption;
}

int cli_take_signal(void) {
  return atomic_exchange(&latest_signal, 0);
}

void cli_stop_if_interrupted(db_pool *pool) {
  if (interruption)
    db_fail(pool, DOMBREAK_STOPPED, "interrupted");
}

bool cli_sleep(int first, int second, double until) {
  double wait = (until - cli_now()) * 1000 + 1;
  int milliseconds = wait > LONGEST_SLEEP_MS ? LONGEST_SLEEP_MS : wait > 0 ? (int)wait : 0;
  struct pollfd watched[] = {{first, POLLIN, 0}, {second, POLLIN, 0}, {wake_pipe[0], POLLIN, 0}};
  if (poll(watched, DB_COUNT(watched), milliseconds) <= 0)
    return false;
  char bytes[64];
  while (watched[2].revents && read(wake_pipe[0], bytes, sizeof bytes) > 0)
    continue;
  return watched[0].revents != 0;
}
