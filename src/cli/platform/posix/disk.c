#include "cli/platform/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };

size_t cli_root_length(const char *path) {
  return *path == '/';
}

const char *cli_with_slashes(db_pool *pool, const char *path) {
  (void)pool;
  return path;
}

const char *cli_real_path(db_pool *pool, const char *path) {
  char real[PATH_MAX];
  return realpath(path, real) ? db_format(pool, "%s", real) : NULL;
}

const char *cli_path_in_copy(db_pool *pool, const char *folder, const char *path) {
  return db_format(pool, "%s%s", folder, path);
}

bool cli_is_special_file(const char *path) {
  struct stat facts;
  return stat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
}

bool cli_make_one_folder(const char *path) {
  return mkdir(path, 0777) == 0;
}

bool cli_make_private_folder(char *name) {
  return mkdtemp(name) != NULL;
}

int cli_make_draft(char *name, const struct stat *old) {
  int descriptor = mkstemp(name);
  if (descriptor < 0)
    return -1;
  fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  mode_t mask = umask(0);
  umask(mask);
  /* Only some users may keep the old owner; for the others, the file becomes theirs. */
  int kept = old ? fchown(descriptor, old->st_uid, old->st_gid) : 0;
  (void)kept;
  fchmod(descriptor, (mode_t)(old ? old->st_mode & 0777 : 0666 & ~mask));
  return descriptor;
}

bool cli_publish_draft(int descriptor, const char *draft, const char *target) {
  int cause = fsync(descriptor) && errno != EINVAL ? errno : 0;
  if (close(descriptor) && !cause)
    return false;
  errno = cause;
  return !cause && rename(draft, target) == 0;
}

bool cli_make_runnable(const char *path) {
  struct stat facts;
  return !stat(path, &facts) &&
         !chmod(path, (mode_t)((facts.st_mode & 0777) | (facts.st_mode & 0444) >> 2)) &&
         !access(path, X_OK);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  remove(path);
  return 0;
}

bool cli_remove_tree(const char *folder) {
  nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  return access(folder, F_OK) != 0;
}

const char *cli_temporary_folder(db_pool *pool) {
  (void)pool;
  const char *given = getenv("TMPDIR");
  return given && *given ? given : "/tmp";
}

void cli_set_temporary_folder(const char *folder) {
  setenv("TMPDIR", folder, 1);
}
