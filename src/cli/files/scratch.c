#include "cli/files/files.h"

#include <errno.h>
#include <string.h>

/* What is still in use may stay until the next try. */
void cli_remove_scratch(cli_scratch *scratch) {
  if (scratch->folder && cli_remove_tree(scratch->folder))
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
    const char *given = cli_temporary_folder(scratch->pool);
    /* Without links, because MiniZinc's messages are searched for this path. */
    const char *parent = cli_real_path(scratch->pool, given);
    char *name = parent ? db_format(scratch->pool, "%s/dombreak-XXXXXX", parent) : NULL;
    if (!name || !cli_make_private_folder(name))
      db_fail(scratch->pool, DOMBREAK_BAD_INPUT, "cannot make a temporary folder in %s: %s", given,
              strerror(errno));
    scratch->folder = name;
  }
  return db_format(scratch->pool, "%s/%s", scratch->folder, name);
}

const char *cli_scratch_file(cli_scratch *scratch, const char *name, const char *bytes,
                             size_t size) {
  const char *path = cli_scratch_path(scratch, name);
  cli_write_file(scratch->pool, path, bytes, size);
  return path;
}
