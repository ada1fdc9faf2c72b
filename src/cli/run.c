#include "cli/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LINE_SIZE = 4096 };

void cli_require(cli_run *run, dombreak_status status) {
  if (status != DOMBREAK_OK)
    db_fail(run->pool, status, "%s", dombreak_error(run->library));
}

/* In one write, so that the line is not mixed with a solver's. */
static void say(const char *format, va_list arguments) {
  char line[LINE_SIZE];
  vsnprintf(line, sizeof line, format, arguments);
  fprintf(stderr, "dombreak: %s\n", line);
}

void cli_note(const cli_run *run, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (!run->arguments.quiet)
    say(format, arguments);
  va_end(arguments);
}

void cli_detail(const cli_run *run, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (run->arguments.verbose && !run->arguments.quiet)
    say(format, arguments);
  va_end(arguments);
}

void cli_set_number(cli_run *run, const char *option, int64_t value) {
  cli_require(run,
              dombreak_set(run->library, option, db_format(run->pool, "%lld", (long long)value)));
}

int64_t cli_milliseconds(double seconds) {
  return seconds < 0.001 ? 1 : (int64_t)(seconds * 1000);
}

double cli_share_of_limit(const cli_run *run, double share) {
  return run->started + (run->deadline - run->started) * share;
}

bool cli_has_spare_cores(const cli_run *run) {
  int64_t threads = run->arguments.threads ? strtoll(run->arguments.threads, NULL, 10) : 1;
  return threads >= 1 && threads <= sysconf(_SC_NPROCESSORS_ONLN) / 2;
}
