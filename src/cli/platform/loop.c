#include "cli/platform/loop.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>
#include <uv.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { LONGEST_SLEEP_MS = 60000, SIGNAL_CHECK_MS = 200 };

static const int ending_signals[] = {SIGINT, SIGTERM, SIGPIPE, SIGHUP};

static struct {
  bool open, news;
  uv_timer_t alarm;
  uv_signal_t listeners[DB_COUNT(ending_signals)];
  int first_signal, latest_signal;
} loop;

double cli_now(void) {
  return (double)uv_hrtime() * 1e-9;
}

double cli_share_of(cli_limit limit, double share) {
  return limit.started + (limit.deadline - limit.started) * share;
}

int64_t cli_milliseconds_until(double moment) {
  return (int64_t)fmin(fmax(1, (moment - cli_now()) * 1000), 1e15);
}

void cli_wake(void) {
  loop.news = true;
}

static void on_signal(uv_signal_t *listener, int number) {
  (void)listener;
  loop.first_signal = loop.first_signal ? loop.first_signal : number;
  loop.latest_signal = number;
  cli_wake();
}

void cli_open_loop(db_pool *pool) {
  /* libuv aborts if it gets the number of a standard stream that was closed. Writing still fails.
   */
  int filler;
  while ((filler = open("/dev/null", O_RDONLY)) >= 0 && filler <= STDERR_FILENO)
    continue;
  if (filler >= 0)
    close(filler);
  uv_loop_t *events = uv_default_loop();
  if (!events)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make an event loop; too many files may be open");
  loop.open = true;
  uv_timer_init(events, &loop.alarm);
  bool nohup = signal(SIGHUP, SIG_IGN) == SIG_IGN;
  for (size_t i = 0; i < DB_COUNT(ending_signals); i++)
    if (!uv_signal_init(events, &loop.listeners[i]) && !(nohup && ending_signals[i] == SIGHUP))
      uv_signal_start(&loop.listeners[i], on_signal, ending_signals[i]);
  signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
}

void cli_close_loop(void) {
  if (!cli_interruption())
    return;
  signal(loop.first_signal, SIG_DFL);
  raise(loop.first_signal);
}

void cli_follow_parent(void) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

int cli_interruption(void) {
  if (loop.open && !loop.first_signal)
    uv_run(uv_default_loop(), UV_RUN_NOWAIT);
  return loop.first_signal;
}

int cli_take_signal(void) {
  int number = loop.latest_signal;
  loop.latest_signal = 0;
  return number;
}

void cli_stop_if_interrupted(db_pool *pool) {
  if (cli_interruption())
    db_fail(pool, DOMBREAK_STOPPED, "interrupted");
}

/* An alarm that is due before the loop has begun to sleep must keep it from sleeping. */
static void on_alarm(uv_timer_t *alarm) {
  uv_stop(alarm->loop);
}

void cli_wait(double until) {
  double wait = loop.news ? 0 : fmin(fmax(0, ceil((until - cli_now()) * 1000)), LONGEST_SLEEP_MS);
  uv_update_time(uv_default_loop());
  uv_timer_start(&loop.alarm, on_alarm, (uint64_t)wait, 0);
  uv_run(uv_default_loop(), UV_RUN_ONCE);
  uv_timer_stop(&loop.alarm);
  loop.news = false;
}

bool cli_await_descriptor(int descriptor, bool writing) {
  return poll(&(struct pollfd){descriptor, writing ? POLLOUT : POLLIN, 0}, 1, SIGNAL_CHECK_MS) > 0;
}
