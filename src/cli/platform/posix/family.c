#include "cli/platform/family.h"

#include "cli/platform/posix/sessions.h"
#include "cli/platform/posix/watchdog.h"

#include <unistd.h>

struct cli_family {
  uv_process_t handle; /* first, so that each points to the other */
  cli_end_fn *on_end;
  void *user;
  bool delegates, running, held; /* held: libuv has not yet let go of the handle */
};

const char cli_minder_flag[] = CLI_WATCHDOG;

static void signal_all(const cli_family *family, int number) {
  if (family->running && family->delegates)
    cli_signal_sessions(family->handle.pid, number);
  else if (family->running)
    uv_kill(-family->handle.pid, number);
}

static void on_closed(uv_handle_t *handle) {
  ((cli_family *)handle)->held = false;
}

static void on_leaders_end(uv_process_t *handle, int64_t status, int signal) {
  cli_family *family = (cli_family *)handle;
  family->delegates &= signal != 0; /* one that has exited has seen to its own */
  signal_all(family, SIGKILL);
  cli_unwatch(handle->pid);
  family->running = false;
  family->on_end(family->user, (int)status, signal);
  uv_close((uv_handle_t *)handle, on_closed);
}

static void dispose(void *object) {
  cli_family *family = object;
  signal_all(family, SIGKILL);
  while (family->held)
    uv_run(uv_default_loop(), UV_RUN_ONCE);
}

cli_family *cli_new_family(db_pool *pool, const char *program, bool delegates, cli_end_fn *on_end,
                           void *user) {
  cli_family *family = DB_NEW(pool, cli_family, 1);
  *family = (cli_family){.on_end = on_end, .user = user, .delegates = delegates};
  cli_need_watchdog(pool, program);
  db_pool_defer(pool, dispose, family);
  return family;
}

int cli_start_family(cli_family *family, char **words, const int files[3]) {
  uv_stdio_container_t streams[3];
  for (size_t i = 0; i < DB_COUNT(streams); i++)
    streams[i] =
        (uv_stdio_container_t){files[i] < 0 ? UV_IGNORE : UV_INHERIT_FD, .data.fd = files[i]};
  int cause = uv_spawn(uv_default_loop(), &family->handle,
                       &(uv_process_options_t){on_leaders_end, words[0], words,
                                               .flags = UV_PROCESS_DETACHED,
                                               .stdio_count = DB_COUNT(streams), .stdio = streams});
  family->held = true;
  family->running = !cause;
  if (cause)
    uv_close((uv_handle_t *)&family->handle, on_closed);
  else
    cli_watch(family->handle.pid);
  return cause;
}

void cli_ask_family_to_end(cli_family *family, int signal) {
  if (family->running)
    uv_kill(-family->handle.pid, signal);
}

void cli_pause_family(cli_family *family, bool paused) {
  signal_all(family, paused ? SIGSTOP : SIGCONT);
}

void cli_kill_family(cli_family *family) {
  signal_all(family, SIGKILL);
}

ssize_t cli_read_waiting(uv_os_fd_t pipe, uv_buf_t buffer) {
  return read(pipe, buffer.base, buffer.len);
}

void cli_mind_families(db_pool *pool, cli_words arguments) {
  (void)arguments;
  cli_be_watchdog(pool);
}
