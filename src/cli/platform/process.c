#include "cli/platform/process.h"

#include "cli/platform/family.h"
#include "cli/platform/loop.h"
#include "cli/platform/watchdog.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>

/* A stray descendant that prints without end must not keep us from the end of a process. */
enum { READ_SIZE = 1 << 16, LAST_READS = 64 };

typedef struct child child;

typedef struct {
  uv_pipe_t pipe;
  child *owner;
  cli_collector *collected;
  bool open;
} stream;

struct child {
  cli_process process; /* first, so that each points to the other */
  uv_process_t handle;
  stream streams[2];
  unsigned handles; /* that libuv has not yet let go of */
  bool running, paused, delegates;
  char buffer[READ_SIZE];
};

static void on_closed(uv_handle_t *handle) {
  ((child *)handle->data)->handles--;
}

static void close_stream(stream *from) {
  if (from->open)
    uv_close((uv_handle_t *)&from->pipe, on_closed);
  from->open = false;
}

static void lend_buffer(uv_handle_t *pipe, size_t wanted, uv_buf_t *buffer) {
  (void)wanted;
  *buffer = uv_buf_init(((child *)pipe->data)->buffer, READ_SIZE);
}

/* Without memory for its output, the process finds its pipe closed. */
static void on_read(uv_stream_t *pipe, ssize_t size, const uv_buf_t *buffer) {
  stream *from = (stream *)pipe;
  if (size < 0 || cli_collect(from->collected, buffer->base, (size_t)size))
    close_stream(from);
  cli_wake();
}

static void drain(stream *from) {
  uv_os_fd_t file;
  uv_buf_t buffer = uv_buf_init(from->owner->buffer, READ_SIZE);
  for (int i = 0; i < LAST_READS && from->open && !uv_fileno((uv_handle_t *)&from->pipe, &file);
       i++) {
    ssize_t size = read(file, buffer.base, buffer.len);
    on_read((uv_stream_t *)&from->pipe, size ? size : UV_EOF, &buffer);
  }
  close_stream(from);
}

static void signal_all(const child *self, int number) {
  if (self->running && self->delegates)
    cli_signal_family(self->handle.pid, number);
  else if (self->running)
    uv_kill(-self->handle.pid, number);
}

static void on_end(uv_process_t *handle, int64_t status, int signal) {
  child *self = handle->data;
  self->delegates &= signal != 0; /* one that has exited has seen to its own */
  signal_all(self, SIGKILL);
  cli_unwatch(handle->pid);
  self->running = false;
  for (size_t i = 0; i < DB_COUNT(self->streams); i++)
    drain(&self->streams[i]);
  self->process.ended = true;
  self->process.signal = signal;
  self->process.exit_status = signal ? 1 : (int)status;
  uv_close((uv_handle_t *)handle, on_closed);
  cli_wake();
}

static void dispose(void *object) {
  child *self = object;
  signal_all(self, SIGKILL);
  for (size_t i = 0; i < DB_COUNT(self->streams); i++)
    close_stream(&self->streams[i]);
  while (self->handles)
    uv_run(uv_default_loop(), UV_RUN_ONCE);
}

/* libuv's own pipes are sockets, which a program cannot open as /dev/stdout. */
static int open_stream(stream *from, uv_stdio_container_t *far_end) {
  uv_file ends[2];
  int cause = uv_pipe(ends, UV_NONBLOCK_PIPE, 0);
  if (cause)
    return cause;
  *far_end = (uv_stdio_container_t){UV_INHERIT_FD, .data.fd = ends[1]};
  uv_pipe_init(uv_default_loop(), &from->pipe, 0);
  from->pipe.data = from->owner;
  from->owner->handles++;
  from->open = true;
  cause = uv_pipe_open(&from->pipe, ends[0]);
  return cause ? cause : uv_read_start((uv_stream_t *)&from->pipe, lend_buffer, on_read);
}

static int spawn(child *self, cli_command_line command, char **words) {
  uv_stdio_container_t files[3] = {{UV_IGNORE, {0}}, {UV_IGNORE, {0}}, {UV_IGNORE, {0}}};
  int input = command.input ? open(command.input, O_RDONLY | O_CLOEXEC) : -1;
  int cause = command.input && input < 0 ? uv_translate_sys_error(errno) : 0;
  if (input >= 0)
    files[0] = (uv_stdio_container_t){UV_INHERIT_FD, .data.fd = input};
  cause = cause ? cause : open_stream(&self->streams[0], &files[1]);
  if (command.shares_errors)
    files[2] = (uv_stdio_container_t){UV_INHERIT_FD, .data.fd = STDERR_FILENO};
  else if (!cause)
    cause = open_stream(&self->streams[1], &files[2]);
  if (!cause) {
    cause = uv_spawn(uv_default_loop(), &self->handle,
                     &(uv_process_options_t){on_end, words[0], words, .flags = UV_PROCESS_DETACHED,
                                             .stdio_count = DB_COUNT(files), .stdio = files});
    self->handle.data = self;
    self->handles++;
    if (cause)
      uv_close((uv_handle_t *)&self->handle, on_closed);
  }
  for (size_t i = 0; i < DB_COUNT(files) - command.shares_errors; i++)
    if (files[i].flags == UV_INHERIT_FD)
      close(files[i].data.fd);
  return cause;
}

cli_process *cli_start(db_pool *pool, cli_command_line command) {
  char **words = DB_NEW(pool, char *, command.words.size + 1);
  memcpy(words, command.words.at, command.words.size * sizeof *words);
  child *self = DB_NEW(pool, child, 1);
  cli_process *process = &self->process;
  *process = (cli_process){words[0], .output.pool = pool, .errors.pool = pool};
  cli_append_string(pool, &process->output.text, "");
  cli_append_string(pool, &process->errors.text, "");
  self->streams[0] = (stream){.owner = self, .collected = &process->output};
  self->streams[1] = (stream){.owner = self, .collected = &process->errors};
  self->delegates = command.delegates;
  cli_need_watchdog(pool, cli_own_executable(pool));
  db_pool_defer(pool, dispose, self);
  int cause = spawn(self, command, words);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot start '%s': %s (%s)", words[0], uv_strerror(cause),
            command.advice);
  self->running = true;
  cli_watch(self->handle.pid);
  return process;
}

void cli_send(cli_process *process, int signal) {
  child *self = (child *)process;
  if (self->running)
    uv_kill(-self->handle.pid, signal);
  cli_pause(process, false);
}

void cli_pause(cli_process *process, bool paused) {
  child *self = (child *)process;
  if (self->paused != paused)
    signal_all(self, paused ? SIGSTOP : SIGCONT);
  self->paused = paused;
}

void cli_kill(cli_process *process) {
  signal_all((child *)process, SIGKILL);
}

void cli_end(cli_process *process, double grace) {
  double until = cli_now() + grace;
  cli_send(process, SIGTERM);
  while (!process->ended && cli_now() < until)
    cli_wait(until);
  cli_kill(process);
  while (!process->ended)
    cli_wait(INFINITY);
}

bool cli_succeeded(const cli_process *process) {
  return process->ended && !process->exit_status;
}

const char *cli_describe_exit(const cli_process *process) {
  if (process->signal)
    return db_format(process->output.pool, "was ended by signal %d (%s)", process->signal,
                     strsignal(process->signal));
  return db_format(process->output.pool, "exited with status %d", process->exit_status);
}

const char *cli_own_executable(db_pool *pool) {
  char path[PATH_MAX];
  size_t size = sizeof path;
  int cause = uv_exepath(path, &size);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot find this program's file: %s", uv_strerror(cause));
  return db_format(pool, "%s", path);
}
