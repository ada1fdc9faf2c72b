#include "cli/files/outfile.h"

#include "cli/platform/loop.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

enum { MOST_LINKS = 40 };

struct cli_output {
  db_pool *pool;
  const char *name;           /* for messages */
  const char *draft, *target; /* there is no draft of a stream */
  int descriptor, cause;
  bool opened; /* by us, so we close it */
};

static _Noreturn void refuse(db_pool *pool, const cli_output *output, int cause) {
  db_fail(pool, DOMBREAK_BAD_INPUT, "cannot write %s: %s", output->name, strerror(cause));
}

static void discard(void *object) {
  cli_output *output = object;
  if (output->opened)
    close(output->descriptor);
  if (output->draft)
    unlink(output->draft);
}

/* These stand for an open stream, even where the shell has pointed it at a regular file. */
static int named_descriptor(const char *path) {
  if (cli_listed("- /dev/stdout", path))
    return STDOUT_FILENO;
  if (cli_equal(path, "/dev/stderr"))
    return STDERR_FILENO;
  if (cli_starts_with(path, "/dev/fd/") || cli_starts_with(path, "/proc/self/fd/"))
    return (int)strtol(strrchr(path, '/') + 1, NULL, 10);
  return -1;
}

/* What a link says, or NULL if this is no link. */
static const char *read_link(db_pool *pool, const char *path) {
  uv_fs_t request;
  const char *next = uv_fs_readlink(NULL, &request, path, NULL)
                         ? NULL
                         : db_format(pool, "%s", (char *)request.ptr);
  uv_fs_req_cleanup(&request);
  return next;
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static const char *follow_links(db_pool *pool, const cli_output *output, const char *path) {
  for (int links = 0; links < MOST_LINKS; links++) {
    const char *next = named_descriptor(path) < 0 ? read_link(pool, path) : NULL;
    if (!next)
      return path;
    path = cli_is_absolute(next) ? next : db_format(pool, "%s/%s", cli_folder_of(pool, path), next);
  }
  refuse(pool, output, ELOOP);
}

static void open_draft(db_pool *pool, cli_output *output, const struct stat *old) {
  if (old && access(output->target, W_OK))
    refuse(pool, output, errno);
  char *draft = db_format(pool, "%s/.dombreak-XXXXXX", cli_folder_of(pool, output->target));
  output->descriptor = cli_make_draft(draft, old);
  if (output->descriptor < 0)
    refuse(pool, output, errno);
  output->draft = draft;
}

cli_output *cli_open_output(db_pool *pool, const char *path) {
  cli_output *output = DB_MAKE(pool, cli_output, .pool = pool);
  db_pool_defer(pool, discard, output);
  output->name = path && !cli_equal(path, "-") ? path : "standard output";
  output->target = follow_links(pool, output, path ? path : "-");
  output->descriptor = named_descriptor(output->target);
  if (output->descriptor >= 0)
    return output;
  struct stat old;
  bool exists = stat(output->target, &old) == 0;
  if (cli_is_special_file(output->target))
    output->descriptor = open(output->target, O_WRONLY | DB_OPEN_FLAGS);
  else
    open_draft(pool, output, exists ? &old : NULL);
  if (output->descriptor < 0)
    refuse(pool, output, errno);
  output->opened = true;
  return output;
}

cli_output *cli_open_scratch_output(db_pool *pool, const char *path) {
  cli_output *output = DB_MAKE(pool, cli_output, pool, .name = path);
  db_pool_defer(pool, discard, output);
  output->descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | DB_OPEN_FLAGS, 0600);
  if (output->descriptor < 0)
    refuse(pool, output, errno);
  output->opened = true;
  return output;
}

int cli_write_output(void *output, const char *bytes, size_t size) {
  cli_output *file = output;
  /* Waiting here, unlike in write, lets a signal through when the reader has stalled. */
  while (size && !file->cause && !cli_interruption()) {
    if (!cli_await_descriptor(file->descriptor, true))
      continue;
    ssize_t written = write(file->descriptor, bytes, DB_AT_ONCE(size));
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno != EINTR && errno != EAGAIN) {
      file->cause = errno;
    }
  }
  return file->cause || cli_interruption();
}

void cli_close_output(cli_output *output, bool whole) {
  db_pool *pool = output->pool;
  cli_stop_if_interrupted(pool);
  if (output->cause)
    refuse(pool, output, output->cause);
  if (!whole)
    return;
  bool opened = output->opened;
  output->opened = false;
  if (output->draft ? !cli_publish_draft(output->descriptor, output->draft, output->target)
                    : opened && close(output->descriptor))
    refuse(pool, output, errno);
  output->draft = NULL;
}

void cli_replace_file(db_pool *pool, const char *path, cli_text text) {
  cli_output *output = cli_open_output(pool, path);
  cli_write_output(output, text.bytes, text.size);
  cli_close_output(output, true);
}

void cli_protect_inputs(db_pool *pool, const char *output, cli_words inputs) {
  const char *real = output ? cli_real_path(pool, output) : NULL;
  for (uint32_t i = 0; real && i < inputs.size; i++)
    if (cli_equal(real, cli_real_path(pool, inputs.at[i])))
      db_fail(pool, DOMBREAK_BAD_USAGE, "-o would overwrite the input file %s", inputs.at[i]);
}
