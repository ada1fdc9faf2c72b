/* Other programs. Each leads a family of its own, and none outlives its pool or this program. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "cli/platform/system.h"
#include "cli/text/text.h"

typedef struct {
  cli_words words;
  const char *input;  /* the file for its standard input, or NULL */
  const char *advice; /* for the user, if it cannot be started */
  bool shares_errors; /* it writes to our stderr */
  bool delegates;     /* it starts programs outside its process group, as MiniZinc does */
} cli_command_line;

typedef struct {
  const char *name;
  cli_collector output, errors; /* what has arrived; the caller may empty them */
  bool ended;                   /* and all that it wrote has arrived */
  int exit_status, signal;      /* once ended; the signal is 0 after an ordinary exit */
} cli_process;

/* Fails if it cannot be started. News of it comes with cli_wait. */
cli_process *cli_start(db_pool *pool, cli_command_line command);
/* SIGINT or SIGTERM, for its process group. A paused process goes on, so as to act on it. */
void cli_send(cli_process *process, int signal);
/* These take in all that it has started. */
void cli_pause(cli_process *process, bool paused);
void cli_kill(cli_process *process);
/* Sends SIGTERM and waits for the end, which it forces after `grace` seconds. */
void cli_end(cli_process *process, double grace);

bool cli_succeeded(const cli_process *process);
/* "exited with status 3", or "was ended by signal 11 (Segmentation fault)". */
const char *cli_describe_exit(const cli_process *process);

const char *cli_own_executable(db_pool *pool);

#endif
