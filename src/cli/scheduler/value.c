#include "cli/scheduler/value.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double TOLERANCE = 1e-6; /* relative */

cli_value cli_read_value(const char *text) {
  char *real_end, *whole_end;
  cli_value value = {.real = strtod(text, &real_end)};
  errno = 0;
  value.integer = strtoll(text, &whole_end, 10);
  value.known = real_end > text && isfinite(value.real);
  value.whole = value.known && whole_end == real_end && !errno;
  if (snprintf(value.text, sizeof value.text, "%.*s", (int)(real_end - text), text) >=
      (int)sizeof value.text)
    snprintf(value.text, sizeof value.text, "%.17g", value.real);
  return value;
}

bool cli_beats(cli_value first, cli_value second, bool maximising) {
  if (!first.known || !second.known)
    return false;
  if (first.whole && second.whole)
    return maximising ? first.integer > second.integer : first.integer < second.integer;
  double gain = maximising ? first.real - second.real : second.real - first.real;
  return gain > TOLERANCE * fmax(1, fabs(first.real));
}
