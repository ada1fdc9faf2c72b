/* Other programs. Each runs in a process group of its own, and none outlives its pool. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "cli/files/files.h"

#include <sys/types.h>

/* The streams to collect; the others are shared with this program. */
enum { CLI_STDOUT = 1, CLI_STDERR = 2 };

typedef struct {
  db_pool *pool;
  const char *name;
  pid_t id;
  int output_pipe, error_pipe; /* -1 once closed */
  cli_text output, errors;     /* what has arrived; the caller may empty them */
  bool ended;
  int exit_status, signal; /* once ended; the signal is 0 after an ordinary exit */
} cli_process;

/* `input` is the file for its standard input, or NULL. Fails, naming the program as `role`, if it
 * cannot be started. */
cli_process *cli_start(db_pool *pool, cli_words command, const char *input, unsigned streams,
                       const char *role);
/* Sees to it that the whole group ends even if this program is killed outright. */
void cli_bind_group(cli_process *process);
/* Waits for one event (see cli_sleep), then collects output and notices the end. */
void cli_await(cli_process *process, double until);
/* Sends a signal to the group. */
void cli_send(cli_process *process, int signal);
/* Sends the signal and waits for the end. After `grace` seconds it uses SIGKILL and returns
 * false. */
bool cli_end(cli_process *process, int signal, double grace);

bool cli_succeeded(const cli_process *process);
/* "exited with status 3", or "was ended by signal 11 (Segmentation fault)". */
const char *cli_describe_exit(const cli_process *process);

#endif
