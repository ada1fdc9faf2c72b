#include "cli/files/listing.h"

#include <unistd.h>
#include <uv.h>

static void release(void *request) {
  uv_fs_req_cleanup(request);
}

cli_words cli_list_folder(db_pool *pool, const char *folder) {
  uv_fs_t *request = DB_NEW(pool, uv_fs_t, 1);
  int count = uv_fs_scandir(uv_default_loop(), request, folder, 0, NULL);
  db_pool_defer(pool, release, request);
  cli_words names = {0};
  for (uv_dirent_t entry; count > 0 && !uv_fs_scandir_next(request, &entry);)
    DB_PUSH(pool, names, db_format(pool, "%s", entry.name));
  return names;
}

bool cli_is_file(const char *path) {
  uv_fs_t request;
  bool is_file = !uv_fs_stat(uv_default_loop(), &request, path, NULL) &&
                 (request.statbuf.st_mode & S_IFMT) == S_IFREG;
  uv_fs_req_cleanup(&request);
  return is_file;
}

bool cli_is_program(const char *path) {
  uv_fs_t request;
  bool may_run = !uv_fs_access(uv_default_loop(), &request, path, X_OK, NULL);
  uv_fs_req_cleanup(&request);
  return may_run && cli_is_file(path);
}
