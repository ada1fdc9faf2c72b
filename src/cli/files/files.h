/* Reading and writing files, and where the program's own files are. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/platform/disk.h"
#include "cli/platform/system.h"
#include "cli/text/text.h"

/* Writes all the bytes, or returns false with errno set. */
bool cli_write_all(int descriptor, const char *bytes, size_t size);
void cli_write_file(db_pool *pool, const char *path, const char *bytes, size_t size);

/* "-" is standard input. A failure names the file and the cause. */
cli_text cli_read_file(db_pool *pool, const char *path);
bool cli_exists(const char *path);
bool cli_is_absolute(const char *path);
const char *cli_folder_of(db_pool *pool, const char *path);
/* Makes a folder and those above it. */
void cli_make_folder(db_pool *pool, const char *path);

/* The absolute path of share/dombreak/`name`, in the build tree or where it is installed. */
const char *cli_shared_path(db_pool *pool, const char *name);

/* scratch.c: a private folder that is made when first needed, and goes when the program ends. */
typedef struct {
  db_pool *pool;
  const char *folder; /* or NULL */
  unsigned serial;    /* for names that must differ */
} cli_scratch;

/* It goes with the pool, after the processes that are started later. */
cli_scratch *cli_new_scratch(db_pool *pool);
const char *cli_scratch_path(cli_scratch *scratch, const char *name);
/* Writes a file there and returns its path. */
const char *cli_scratch_file(cli_scratch *scratch, const char *name, const char *bytes,
                             size_t size);
void cli_remove_scratch(cli_scratch *scratch);

#endif
