#include "cli/platform/loop.h"

#include <math.h>
#include <uv.h>

enum { LONGEST_SLEEP_MS = 60000 };

static struct {
  bool open, news;
  uv_timer_t alarm;
  uv_signal_t listeners[CLI_MOST_ENDING_SIGNALS];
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
  cli_prepare_streams();
  uv_loop_t *events = uv_default_loop();
  if (!events)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make an event loop; too many files may be open");
  loop.open = true;
  uv_timer_init(events, &loop.alarm);
  int ending[CLI_MOST_ENDING_SIGNALS];
  for (unsigned i = 0, count = cli_prepare_signals(ending); i < count; i++)
    if (!uv_signal_init(events, &loop.listeners[i]))
      uv_signal_start(&loop.listeners[i], on_signal, ending[i]);
}

void cli_close_loop(void) {
  if (cli_interruption())
    cli_die_of(loop.first_signal);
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
