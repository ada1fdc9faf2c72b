/* Reading files, scratch files, and where the program's own files are. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/run.h"

typedef struct {
  char *bytes; /* followed by a zero byte */
  size_t size, capacity;
} cli_text;

void cli_append(db_pool *pool, cli_text *text, const char *bytes, size_t size);
/* A dombreak_sink_fn that appends to the text of a cli_collector. */
typedef struct {
  db_pool *pool;
  cli_text text;
} cli_collector;
int cli_collect(void *collector, const char *bytes, size_t size);

/* Writes all the bytes, or returns false with errno set. */
bool cli_write_all(int descriptor, const char *bytes, size_t size);
void cli_write_file(db_pool *pool, const char *path, const char *bytes, size_t size);

/* "-" is standard input. A failure names the file and the cause. */
cli_text cli_read_file(db_pool *pool, const char *path);
bool cli_exists(const char *path);
/* Absolute and without links, or NULL with errno set. */
const char *cli_real_path(db_pool *pool, const char *path);
const char *cli_folder_of(db_pool *pool, const char *path);
/* Makes a folder and those above it. */
void cli_make_folder(db_pool *pool, const char *path);

/* A path in a private folder that goes when the run ends, however it ends. */
const char *cli_scratch_path(cli_run *run, const char *name);
/* Writes a file there and returns its path. */
const char *cli_scratch_file(cli_run *run, const char *name, const char *bytes, size_t size);
void cli_remove_scratch(cli_run *run);

const char *cli_own_executable(db_pool *pool);
/* The absolute path of share/dombreak/`name`, in the build tree or where it is installed. */
const char *cli_shared_path(db_pool *pool, const char *name);

#endif
