/* It reads ids from a pipe, negated once they have ended. The pipe closes when we are gone. */
#include "cli/platform/posix/watchdog.h"

#include "cli/platform/posix/sessions.h"

#include <stdio.h>
#include <unistd.h>
#include <uv.h>

static struct {
  enum { ABSENT, RUNNING, CLOSING } state;
  uv_process_t handle;
  uv_file ends[2]; /* we keep both, so that a write cannot raise SIGPIPE */
} watchdog;

static void on_closed(uv_handle_t *handle) {
  (void)handle;
  close(watchdog.ends[0]);
  close(watchdog.ends[1]);
  watchdog.state = ABSENT;
}

static void on_end(uv_process_t *handle, int64_t status, int signal) {
  (void)status, (void)signal;
  watchdog.state = CLOSING;
  uv_close((uv_handle_t *)handle, on_closed);
}

static void dismiss(void *unused) {
  (void)unused;
  if (watchdog.state == RUNNING)
    uv_process_kill(&watchdog.handle, SIGKILL);
  while (watchdog.state != ABSENT)
    uv_run(uv_default_loop(), UV_RUN_ONCE);
}

void cli_need_watchdog(db_pool *pool, const char *program) {
  if (watchdog.state != ABSENT || uv_pipe(watchdog.ends, 0, UV_NONBLOCK_PIPE))
    return;
  char *words[] = {(char *)program, CLI_WATCHDOG, NULL};
  uv_stdio_container_t input = {UV_INHERIT_FD, .data.fd = watchdog.ends[0]};
  watchdog.state = RUNNING;
  if (uv_spawn(uv_default_loop(), &watchdog.handle,
               &(uv_process_options_t){on_end, program, words, .flags = UV_PROCESS_DETACHED,
                                       .stdio_count = 1, .stdio = &input}))
    on_end(&watchdog.handle, 1, 0);
  db_pool_defer(pool, dismiss, NULL);
}

void cli_watch(int process) {
  ssize_t written =
      watchdog.state == RUNNING ? write(watchdog.ends[1], &process, sizeof process) : 0;
  (void)written; /* one can do without */
}

void cli_unwatch(int process) {
  cli_watch(-process);
}

void cli_be_watchdog(db_pool *pool) {
  DB_VECTOR(int) watched = {0};
  for (int id; fread(&id, sizeof id, 1, stdin) == 1;) {
    for (uint32_t i = 0; id < 0 && i < watched.size; i++)
      if (-watched.at[i] == id)
        watched.at[i] = watched.at[--watched.size];
    if (id > 1)
      DB_PUSH(pool, watched, id);
  }
  for (uint32_t i = 0; i < watched.size; i++)
    cli_signal_sessions(watched.at[i], SIGKILL);
}
