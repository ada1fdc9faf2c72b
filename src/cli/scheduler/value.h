/* The objective of a solution, as a solver prints it. */
#ifndef CLI_VALUE_H
#define CLI_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  bool known, whole;
  int64_t integer; /* if it is whole */
  double real;
  char text[32];
} cli_value;

/* The number at the start of the text. A zeroed value is not known. */
cli_value cli_read_value(const char *text);
/* Whether both are known, and the first is better by more than a solver's rounding. */
bool cli_beats(cli_value first, cli_value second, bool maximising);

#endif
