#include "cli/platform/process.h"

#include "cli/platform/disk.h"
#include "cli/platform/family.h"
#include "cli/platform/loop.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>

/* A stray descendant that prints without end must not keep us from the end of a process. */
enum { READ_SIZE = 1 << 16, LAST_READS = 64, PATH_SIZE = 4096 };

typedef struct child child;

typedef struct {
  uv_pipe_t pipe;
  child *owner;
  cli_collector *collected; /* or NULL, if it goes on to our stderr */
  bool open;
  bool owes_return; /* the last read ended in a CR, which may be half a line end */
} stream;

struct child {
  cli_process process; /* first, so that each points to the other */
  cli_family *family;
  stream streams[2];
  unsigned handles; /* that libuv has not yet let go of */
  bool paused;
  char buffer[READ_SIZE];
};

static void on_closed(uv_handle_t *handle) {
  ((child *)handle->data)->handles--;
}

static void close_stream(stream *from) {
  if (from->open && from->owes_return)
    cli_collect(from->collected, "\r", 1);
  if (from->open)
    uv_close((uv_handle_t *)&from->pipe, on_closed);
  from->open = false;
}

static void lend_buffer(uv_handle_t *pipe, size_t wanted, uv_buf_t *buffer) {
  (void)wanted;
  *buffer = uv_buf_init(((child *)pipe->data)->buffer, READ_SIZE);
}

/* Turns each CR LF into LF. Like cli_collect, it returns nonzero without memory. */
static int collect_lines(stream *from, char *bytes, size_t size) {
  if (size && from->owes_return && *bytes != '\n' && cli_collect(from->collected, "\r", 1))
    return 1;
  size_t kept = 0;
  for (size_t i = 0; i < size; i++) {
    from->owes_return = bytes[i] == '\r';
    if (!from->owes_return || (i + 1 < size && bytes[i + 1] != '\n'))
      bytes[kept++] = bytes[i];
  }
  return cli_collect(from->collected, bytes, kept);
}

static bool take(stream *from, char *bytes, size_t size) {
  if (!from->collected) {
    fwrite(bytes, 1, size, stderr);
    return true;
  }
  return !(CLI_WRITES_CRLF ? collect_lines(from, bytes, size)
                           : cli_collect(from->collected, bytes, size));
}

/* Without memory for its output, the process finds its pipe closed. */
static void on_read(uv_stream_t *pipe, ssize_t size, const uv_buf_t *buffer) {
  stream *from = (stream *)pipe;
  if (size < 0 || !take(from, buffer->base, (size_t)size))
    close_stream(from);
  cli_wake();
}

static void drain(stream *from) {
  uv_os_fd_t file;
  uv_buf_t buffer = uv_buf_init(from->owner->buffer, READ_SIZE);
  for (int i = 0; i < LAST_READS && from->open && !uv_fileno((uv_handle_t *)&from->pipe, &file);
       i++) {
    ssize_t size = cli_read_waiting(file, buffer);
    on_read((uv_stream_t *)&from->pipe, size ? size : UV_EOF, &buffer);
  }
  close_stream(from);
}

static void on_end(void *user, int exit_status, int signal) {
  child *self = user;
  for (size_t i = 0; i < DB_COUNT(self->streams); i++)
    drain(&self->streams[i]);
  self->process.ended = true;
  self->process.signal = signal;
  self->process.exit_status = signal ? 1 : exit_status;
  cli_wake();
}

static void dispose(void *object) {
  child *self = object;
  cli_kill_family(self->family);
  for (size_t i = 0; i < DB_COUNT(self->streams); i++)
    close_stream(&self->streams[i]);
  while (self->handles)
    uv_run(uv_default_loop(), UV_RUN_ONCE);
}

/* libuv's own pipes are sockets, which a program cannot open as /dev/stdout. */
static int open_stream(stream *from, int *far_end) {
  uv_file ends[2];
  int cause = uv_pipe(ends, UV_NONBLOCK_PIPE, 0);
  if (cause)
    return cause;
  *far_end = ends[1];
  uv_pipe_init(uv_default_loop(), &from->pipe, 0);
  from->pipe.data = from->owner;
  from->owner->handles++;
  from->open = true;
  cause = uv_pipe_open(&from->pipe, ends[0]);
  return cause ? cause : uv_read_start((uv_stream_t *)&from->pipe, lend_buffer, on_read);
}

static int spawn(child *self, cli_command_line command, char **words) {
  int files[3] = {-1, -1, -1}, cause = 0;
  if (command.input) {
    uv_fs_t request;
    files[0] = uv_fs_open(NULL, &request, command.input, UV_FS_O_RDONLY, 0, NULL);
    uv_fs_req_cleanup(&request);
    cause = files[0] < 0 ? files[0] : 0;
  }
  bool shared = command.shares_errors && CLI_SHARES_STREAMS;
  cause = cause ? cause : open_stream(&self->streams[0], &files[1]);
  if (shared)
    files[2] = STDERR_FILENO;
  else if (!cause)
    cause = open_stream(&self->streams[1], &files[2]);
  cause = cause ? cause : cli_start_family(self->family, words, files);
  for (size_t i = 0; i < DB_COUNT(files) - shared; i++)
    if (files[i] >= 0)
      close(files[i]);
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
  self->streams[1] =
      (stream){.owner = self, .collected = command.shares_errors ? NULL : &process->errors};
  self->family = cli_new_family(pool, cli_own_executable(pool), command.delegates, on_end, self);
  db_pool_defer(pool, dispose, self);
  int cause = spawn(self, command, words);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot start '%s': %s (%s)", words[0], uv_strerror(cause),
            command.advice);
  return process;
}

void cli_send(cli_process *process, int signal) {
  cli_ask_family_to_end(((child *)process)->family, signal);
  cli_pause(process, false);
}

void cli_pause(cli_process *process, bool paused) {
  child *self = (child *)process;
  if (self->paused != paused)
    cli_pause_family(self->family, paused);
  self->paused = paused;
}

void cli_kill(cli_process *process) {
  cli_kill_family(((child *)process)->family);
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
                     cli_signal_name(process->signal));
  if (process->exit_status < 0) /* one of Windows' own codes, which are known in this form */
    return db_format(process->output.pool, "exited with status %#x",
                     (unsigned)process->exit_status);
  return db_format(process->output.pool, "exited with status %d", process->exit_status);
}

const char *cli_own_executable(db_pool *pool) {
  char path[PATH_SIZE];
  size_t size = sizeof path;
  int cause = uv_exepath(path, &size);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot find this program's file: %s", uv_strerror(cause));
  return cli_with_slashes(pool, db_format(pool, "%s", path));
}
