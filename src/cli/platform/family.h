/* A process with all that it starts: a session on POSIX, and a job with a hidden console of its own
 * on Windows. None of it outlives its pool or this program. */
#ifndef CLI_FAMILY_H
#define CLI_FAMILY_H

#include "cli/text/text.h"

#include <uv.h>

typedef struct cli_family cli_family;
/* Called from the loop when the first process has ended, and the others have been killed. */
typedef void cli_end_fn(void *user, int exit_status, int signal);

/* `program` is this one. A family that `delegates` starts programs outside its process group. */
cli_family *cli_new_family(db_pool *pool, const char *program, bool delegates, cli_end_fn *on_end,
                           void *user);
/* `files` are its three standard streams, or -1 for none. Returns libuv's error, or 0. */
int cli_start_family(cli_family *family, char **words, const int files[3]);

/* These do nothing unless it is running. On Windows, either signal is Ctrl-C. */
void cli_ask_family_to_end(cli_family *family, int signal);
void cli_pause_family(cli_family *family, bool paused);
void cli_kill_family(cli_family *family);

/* Like read, but it never waits: -1 if the pipe is empty. */
ssize_t cli_read_waiting(uv_os_fd_t pipe, uv_buf_t buffer);

/* Some of the above takes a copy of this program, which has this flag for its first argument. */
extern const char cli_minder_flag[];
void cli_mind_families(db_pool *pool, cli_words arguments);

#endif
