#include "cli/platform/disk.h"

#include "base/system.h"

#include <ctype.h>
#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>
#include <uv.h>

/* A file cannot be removed or replaced while a dying process or a virus scanner has it open. */
enum { PATH_SIZE = 4096, TRIES = 20, RETRY_MS = 10 };

static bool is_separator(char letter) {
  return letter && strchr(DB_SEPARATORS, letter);
}

size_t cli_root_length(const char *path) {
  if (isalpha((unsigned char)path[0]) && path[1] == ':')
    return is_separator(path[2]) ? 3 : 2;
  if (!is_separator(path[0]) || !is_separator(path[1]))
    return is_separator(path[0]);
  size_t length = 2;
  for (int parts = 0; parts < 2; parts++) {
    length += strcspn(path + length, DB_SEPARATORS);
    length += path[length] != '\0';
  }
  return length;
}

static char *replace_all(char *text, char old, char new) {
  for (char *at = text; (at = strchr(at, old));)
    *at = new;
  return text;
}

const char *cli_with_slashes(db_pool *pool, const char *path) {
  return replace_all(db_format(pool, "%s", path), '\\', '/');
}

/* Some drives cannot tell a final path. */
const char *cli_real_path(db_pool *pool, const char *path) {
  char real[PATH_SIZE];
  uv_fs_t request;
  bool told = !uv_fs_realpath(NULL, &request, path, NULL);
  if (told)
    snprintf(real, sizeof real, "%s", (const char *)request.ptr);
  uv_fs_req_cleanup(&request);
  return told || (!access(path, F_OK) && _fullpath(real, path, sizeof real))
             ? cli_with_slashes(pool, real)
             : NULL;
}

const char *cli_path_in_copy(db_pool *pool, const char *folder, const char *path) {
  return db_format(pool, "%s/%s", folder, replace_all(db_format(pool, "%s", path), ':', '_'));
}

/* NUL and CON are in every folder, and their full names give them away. */
bool cli_is_special_file(const char *path) {
  char full[PATH_SIZE];
  DWORD length = GetFullPathNameA(path, sizeof full, full, NULL);
  struct stat facts;
  return (length && length < sizeof full && !strncmp(full, "\\\\.\\", strlen("\\\\.\\"))) ||
         (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode));
}

bool cli_make_one_folder(const char *path) {
  return _mkdir(path) == 0;
}

static char *choose_name(char *name) {
  static const char letters[] = "abcdefghijklmnopqrstuvwxyz012345";
  unsigned char bytes[sizeof "XXXXXX" - 1] = {0};
  uv_random(NULL, NULL, bytes, sizeof bytes, 0, NULL);
  char *end = name + strlen(name) - sizeof bytes;
  for (size_t i = 0; i < sizeof bytes; i++)
    end[i] = letters[bytes[i] % (sizeof letters - 1)];
  return name;
}

/* Each user has a temporary folder of their own, whose rights this one inherits. */
bool cli_make_private_folder(char *name) {
  int tries = 0;
  while (!cli_make_one_folder(choose_name(name)))
    if (errno != EEXIST || ++tries == TRIES)
      return false;
  return true;
}

int cli_make_draft(char *name, const struct stat *old) {
  (void)old; /* rights come from the folder */
  int descriptor, tries = 0;
  do
    descriptor = open(choose_name(name), O_WRONLY | O_CREAT | O_EXCL | DB_OPEN_FLAGS, 0600);
  while (descriptor < 0 && errno == EEXIST && ++tries < TRIES);
  return descriptor;
}

bool cli_publish_draft(int descriptor, const char *draft, const char *target) {
  bool written = _commit(descriptor) == 0;
  if (close(descriptor) || !written)
    return false;
  for (int tries = 0; tries < TRIES; tries++, Sleep(RETRY_MS))
    if (MoveFileExA(draft, target, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
      return true;
  errno = EACCES;
  return false;
}

bool cli_make_runnable(const char *path) {
  return access(path, R_OK) == 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): the length of a path bounds it */
static void remove_entry(const char *path) {
  DWORD kind = GetFileAttributesA(path);
  if (kind == INVALID_FILE_ATTRIBUTES)
    return;
  char inner[PATH_SIZE];
  WIN32_FIND_DATAA entry;
  HANDLE search = INVALID_HANDLE_VALUE;
  if ((kind & FILE_ATTRIBUTE_DIRECTORY) && !(kind & FILE_ATTRIBUTE_REPARSE_POINT) &&
      snprintf(inner, sizeof inner, "%s/*", path) < PATH_SIZE)
    search = FindFirstFileA(inner, &entry);
  for (bool more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileA(search, &entry))
    if (strcmp(entry.cFileName, ".") != 0 && strcmp(entry.cFileName, "..") != 0 &&
        snprintf(inner, sizeof inner, "%s/%s", path, entry.cFileName) < PATH_SIZE)
      remove_entry(inner);
  if (search != INVALID_HANDLE_VALUE)
    FindClose(search);
  if (kind & FILE_ATTRIBUTE_DIRECTORY)
    RemoveDirectoryA(path);
  else
    DeleteFileA(path);
}

bool cli_remove_tree(const char *folder) {
  for (int tries = 0; tries < TRIES; tries++, Sleep(RETRY_MS)) {
    remove_entry(folder);
    if (access(folder, F_OK))
      return true;
  }
  return false;
}

const char *cli_temporary_folder(db_pool *pool) {
  char path[PATH_SIZE];
  size_t size = sizeof path;
  return uv_os_tmpdir(path, &size) ? "." : cli_with_slashes(pool, path);
}

void cli_set_temporary_folder(const char *folder) {
  char path[PATH_SIZE];
  snprintf(path, sizeof path, "%s", folder);
  uv_os_setenv("TMP", replace_all(path, '/', '\\'));
  uv_os_setenv("TEMP", path);
}
