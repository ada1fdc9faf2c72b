/* Reading and writing files, and where the program's own files are. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/text/text.h"

/* Writes all the bytes, or returns false with errno set. */
bool cli_write_all(int descriptor, const char *bytes, size_t size);
void cli_write_file(db_pool *pool, const char *path, const char *bytes, size_t size);

/* "-" is standard input. A failure names the file and the cause. */
cli_text cli_read_file(db_pool *pool, const char *path);
bool cli_exists(const char *path);
/* Absolute and without links, or NULL with errno set. */
const char *cli_real_path(db_pool *pool, const char *path);
const char *cli_folder_of(db_pool *pool, const char *path);
const char *cli_file_name(const char *path);
/* Makes a folder and those above it. */
void cli_make_folder(db_pool *pool, const char *path);

/* The absolute path of share/dombreak/`name`, in the build tree or where it is installed. */
const char *cli_shared_path(db_pool *pool, const char *name);

#endif
