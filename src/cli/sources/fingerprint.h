/* The fingerprint of a model's MiniZinc text: the sum of those of its items, wherever they stand.
 * Stored files depend on every detail; docs/json.md specifies it. */
#ifndef CLI_FINGERPRINT_H
#define CLI_FINGERPRINT_H

#include <stdint.h>

/* The sum for one file. Layout, comments and output items do not count. */
uint64_t cli_fingerprint_text(const char *text);

#endif
