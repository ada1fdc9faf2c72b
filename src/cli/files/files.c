#include "cli/files/files.h"

#include "cli/system/events.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16, OPEN_FOLDERS = 16 };

void cli_append(db_pool *pool, cli_text *text, const char *bytes, size_t size) {
  if (text->size + size >= text->capacity) {
    size_t capacity = (text->size + size) / 2 * 3 + 64;
    text->bytes = db_resize(pool, text->bytes, capacity, 1);
    text->capacity = capacity;
  }
  if (size)
    memcpy(text->bytes + text->size, bytes, size);
  text->size += size;
  text->bytes[text->size] = '\0';
}

typedef struct {
  cli_collector *collector;
  const char *bytes;
  size_t size;
} delivery;

static void deliver(void *argument) {
  delivery *next = argument;
  cli_append(next->collector->pool, &next->collector->text, next->bytes, next->size);
}

/* A failure must not jump across the library's frames. */
int cli_collect(void *collector, const char *bytes, size_t size) {
  delivery next = {collector, bytes, size};
  return db_try(next.collector->pool, deliver, &next) != DOMBREAK_OK;
}

bool cli_write_all(int descriptor, const char *bytes, size_t size) {
  while (size) {
    ssize_t written = write(descriptor, bytes, size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void cli_write_file(db_pool *pool, const char *path, const char *bytes, size_t size) {
  int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  int cause = file >= 0 && cli_write_all(file, bytes, size) ? 0 : errno;
  if (file >= 0 && close(file) && !cause)
    cause = errno;
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot write %s: %s", path, strerror(cause));
}

cli_text cli_read_file(db_pool *pool, const char *path) {
  bool standard = cli_equal(path, "-");
  int file = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  int cause = file < 0 ? errno : 0;
  cli_text text = {0};
  char bytes[READ_SIZE];
  for (ssize_t size = 1; size && !cause && !cli_interruption();) {
    if (!cli_sleep(file, -1, INFINITY))
      continue;
    size = read(file, bytes, sizeof bytes);
    if (size >= 0)
      cli_append(pool, &text, bytes, (size_t)size);
    else if (errno != EAGAIN && errno != EINTR)
      cause = errno;
  }
  if (!standard && file >= 0)
    close(file);
  cli_stop_if_interrupted(pool);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot read %s: %s", standard ? "standard input" : path,
            strerror(cause));
  return text;
}

bool cli_exists(const char *path) {
  return access(path, F_OK) == 0;
}

const char *cli_real_path(db_pool *pool, const char *path) {
  char real[PATH_MAX];
  return realpath(path, real) ? db_format(pool, "%s", real) : NULL;
}

const char *cli_folder_of(db_pool *pool, const char *path) {
  const char *slash = strrchr(path, '/');
  if (!slash)
    return ".";
  return slash == path ? "/" : db_format(pool, "%.*s", (int)(slash - path), path);
}

void cli_make_folder(db_pool *pool, const char *path) {
  for (size_t end = 1; end <= strlen(path); end++) {
    if (path[end] && path[end] != '/')
      continue;
    const char *folder = db_format(pool, "%.*s", (int)end, path);
    if (!cli_exists(folder) && mkdir(folder, 0777) && errno != EEXIST)
      db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make the folder %s: %s", folder, strerror(errno));
  }
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  remove(path);
  return 0;
}

void cli_remove_scratch(cli_run *run) {
  if (run->scratch)
    nftw(run->scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  run->scratch = NULL;
}

const char *cli_scratch_path(cli_run *run, const char *name) {
  if (!run->scratch) {
    const char *given = getenv("TMPDIR");
    given = given && *given ? given : "/tmp";
    /* Without links, because MiniZinc's messages are searched for this path. */
    const char *parent = cli_real_path(run->pool, given);
    run->scratch = parent ? mkdtemp(db_format(run->pool, "%s/dombreak-XXXXXX", parent)) : NULL;
    if (!run->scratch)
      db_fail(run->pool, DOMBREAK_BAD_INPUT, "cannot make a temporary folder in %s: %s", given,
              strerror(errno));
  }
  return db_format(run->pool, "%s/%s", run->scratch, name);
}

const char *cli_scratch_file(cli_run *run, const char *name, const char *bytes, size_t size) {
  const char *path = cli_scratch_path(run, name);
  cli_write_file(run->pool, path, bytes, size);
  return path;
}

const char *cli_own_executable(db_pool *pool) {
  const char *path = cli_real_path(pool, "/proc/self/exe");
  if (!path)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot find this program's file through /proc/self/exe: %s",
            strerror(errno));
  return path;
}

const char *cli_shared_path(db_pool *pool, const char *name) {
  const char *folder = cli_folder_of(pool, cli_own_executable(pool));
  static const char *const places[] = {"share", "../share"};
  for (size_t i = 0; i < DB_COUNT(places); i++) {
    const char *path =
        cli_real_path(pool, db_format(pool, "%s/%s/dombreak/%s", folder, places[i], name));
    if (path)
      return path;
  }
  db_fail(pool, DOMBREAK_BAD_INPUT,
          "cannot find share/dombreak/%s in %s or the folder above: the installation is incomplete",
          name, folder);
}
