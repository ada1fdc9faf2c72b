/* The program's own lines on stderr. */
#ifndef CLI_VOICE_H
#define CLI_VOICE_H

#include "base/pool.h"

typedef enum { CLI_QUIET, CLI_NORMAL, CLI_VERBOSE } cli_voice;

/* One line: a note unless -q was given, a detail only with -v. */
void cli_note(cli_voice voice, const char *format, ...) DB_PRINTF(2, 3);
void cli_detail(cli_voice voice, const char *format, ...) DB_PRINTF(2, 3);

#endif
