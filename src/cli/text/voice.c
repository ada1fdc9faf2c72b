#include "cli/text/text.h"

#include <stdarg.h>
#include <stdio.h>

enum { LINE_SIZE = 4096 };

/* In one write, so that the line is not mixed with a solver's. */
static void say(const char *format, va_list arguments) {
  char line[LINE_SIZE];
  vsnprintf(line, sizeof line, format, arguments);
  fprintf(stderr, "dombreak: %s\n", line);
}

void cli_note(cli_voice voice, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (voice != CLI_QUIET)
    say(format, arguments);
  va_end(arguments);
}

void cli_detail(cli_voice voice, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (voice == CLI_VERBOSE)
    say(format, arguments);
  va_end(arguments);
}
