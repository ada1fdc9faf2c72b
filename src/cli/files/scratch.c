#include "cli/files/files.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OPEN_FOLDERS = 16 };

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts, (void)kind, (void)place;
  remove(path);
  return 0;
}

void cli_remove_scratch(cli_scratch *scratch) {
  if (scratch->folder)
    nftw(scratch->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  scratch->folder = NULL;
}

static void dispose(void *scratch) {
  cli_remove_scratch(scratch);
}

cli_scratch *cli_new_scratch(db_pool *pool) {
  cli_scratch *scratch = DB_MAKE(pool, cli_scratch, .pool = pool);
  db_pool_defer(pool, dispose, scratch);
  return scratch;
}

const char *cli_scratch_path(cli_scratch *scratch, const char *name) {
  if (!scratch->folder) {
    const char *given = getenv("TMPDIR");
    given = given && *given ? given : "/tmp";
    /* Without links, because MiniZinc's messages are searched for this path. */
    const char *parent = cli_real_path(scratch->pool, given);
    scratch->folder =
        parent ? mkdtemp(db_format(scratch->pool, "%s/dombreak-XXXXXX", parent)) : NULL;
    if (!scratch->folder)
      db_fail(scratch->pool, DOMBREAK_BAD_INPUT, "cannot make a temporary folder in %s: %s", given,
              strerror(errno));
  }
  return db_format(scratch->pool, "%s/%s", scratch->folder, name);
}

const char *cli_scratch_file(cli_scratch *scratch, const char *name, const char *bytes,
                             size_t size) {
  const char *path = cli_scratch_path(scratch, name);
  cli_write_file(scratch->pool, path, bytes, size);
  return path;
}
