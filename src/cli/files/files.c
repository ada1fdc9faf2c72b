#include "cli/files/files.h"

#include "cli/platform/loop.h"
#include "cli/platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

bool cli_write_all(int descriptor, const char *bytes, size_t size) {
  while (size) {
    ssize_t written = write(descriptor, bytes, DB_AT_ONCE(size));
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno == EAGAIN) {
      cli_await_descriptor(descriptor, true);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void cli_write_file(db_pool *pool, const char *path, const char *bytes, size_t size) {
  int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | DB_OPEN_FLAGS, 0600);
  int cause = file >= 0 && cli_write_all(file, bytes, size) ? 0 : errno;
  if (file >= 0 && close(file) && !cause)
    cause = errno;
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot write %s: %s", path, strerror(cause));
}

cli_text cli_read_file(db_pool *pool, const char *path) {
  bool standard = cli_equal(path, "-");
  int file = standard ? STDIN_FILENO : open(path, O_RDONLY | DB_OPEN_FLAGS);
  int cause = file < 0 ? errno : 0;
  cli_text text = {0};
  char bytes[READ_SIZE];
  for (ssize_t size = 1; size && !cause && !cli_interruption();) {
    if (!cli_await_descriptor(file, false))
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

bool cli_is_absolute(const char *path) {
  return cli_root_length(path) > 0;
}

const char *cli_folder_of(db_pool *pool, const char *path) {
  size_t root = cli_root_length(path), end = (size_t)(db_file_name(path) - path);
  return root || end ? db_format(pool, "%.*s", (int)(end > root ? end - 1 : root), path) : ".";
}

void cli_make_folder(db_pool *pool, const char *path) {
  for (size_t end = cli_root_length(path) + 1; end <= strlen(path); end++) {
    if (path[end] && !strchr(DB_SEPARATORS, path[end]))
      continue;
    const char *folder = db_format(pool, "%.*s", (int)end, path);
    if (!cli_exists(folder) && !cli_make_one_folder(folder) && errno != EEXIST)
      db_fail(pool, DOMBREAK_BAD_INPUT, "cannot make the folder %s: %s", folder, strerror(errno));
  }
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
