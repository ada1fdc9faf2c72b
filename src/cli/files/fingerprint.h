/* The fingerprint of a model's MiniZinc text: the sum of those of its items, wherever they stand.
 * Stored files depend on every detail; docs/json.md specifies it. */
#ifndef CLI_FINGERPRINT_H
#define CLI_FINGERPRINT_H

#include "cli/run.h"

/* The sum for one file. Layout, comments and output items do not count. */
uint64_t cli_fingerprint_text(const char *text);

/* Tells the library the sum for all files and for the data on the command line. */
void cli_record_source(cli_run *run);

#endif
