/* With family.h and disk.h, all that differs between systems. posix/ and windows/ define it. */
#ifndef CLI_SYSTEM_H
#define CLI_SYSTEM_H

#include "base/system.h"

#include <signal.h>
#include <stdbool.h>

/* Whether a file that starts with #! can be run, whether programs end their lines with CR LF, and
 * whether those that we start can write to our terminal. */
#ifdef _WIN32
#define CLI_PROGRAM_SUFFIX ".exe"
#define SIGKILL 9 /* as in libuv */
enum { CLI_RUNS_SCRIPTS = false, CLI_WRITES_CRLF = true, CLI_SHARES_STREAMS = false };
#else
#define CLI_PROGRAM_SUFFIX ""
enum { CLI_RUNS_SCRIPTS = true, CLI_WRITES_CRLF = false, CLI_SHARES_STREAMS = true };
#endif

/* Makes the standard streams fit for use, before anything else is opened. */
void cli_prepare_streams(void);
/* Waits until a file can be read or written. Returns false if a signal may have come instead. */
bool cli_await_descriptor(int descriptor, bool writing);

/* Fills in the signals that ask the program to end, and returns how many there are. */
enum { CLI_MOST_ENDING_SIGNALS = 4 };
unsigned cli_prepare_signals(int ending[CLI_MOST_ENDING_SIGNALS]);
/* Ends the program so that its parent sees which signal did it. */
void cli_die_of(int number);
const char *cli_signal_name(int number);
/* The end of the parent process counts as SIGTERM, on Linux. Elsewhere it takes the dombreak above
 * that parent to end us. */
void cli_follow_parent(void);

/* Lets another program take the place of this one. It returns only on failure, with libuv's error.
 */
int cli_hand_over(char **words);

#endif
