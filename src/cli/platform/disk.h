/* The calls on files and paths that differ between systems. One that fails sets errno. */
#ifndef CLI_DISK_H
#define CLI_DISK_H

#include "base/pool.h"

#include <sys/stat.h>

/* The length of "/", "C:/" or "//server/share/" at the start of a path; 0 if it is relative. */
size_t cli_root_length(const char *path);
/* With / for the system's own separator. Ours all are, since MiniZinc garbles the other. */
const char *cli_with_slashes(db_pool *pool, const char *path);
/* Absolute and without links, or NULL. */
const char *cli_real_path(db_pool *pool, const char *path);
/* The place of an absolute path in a copy of the whole tree of files, which is in `folder`. */
const char *cli_path_in_copy(db_pool *pool, const char *folder, const char *path);
/* Whether something other than a regular file is there. */
bool cli_is_special_file(const char *path);

bool cli_make_one_folder(const char *path);
/* These two fill in the XXXXXX at the end of `name`. */
bool cli_make_private_folder(char *name);
/* Returns the descriptor of a file that is to replace `old`, which may be NULL; or -1. */
int cli_make_draft(char *name, const struct stat *old);
/* Closes the draft once it has reached the disk, and puts it in the target's place in one step. */
bool cli_publish_draft(int descriptor, const char *draft, const char *target);
/* Whoever may read it may run it. Returns whether we can. */
bool cli_make_runnable(const char *path);
/* Follows no links. Returns whether the folder is gone. */
bool cli_remove_tree(const char *folder);

/* Where temporary files go, and the same for the programs that we start from now on. */
const char *cli_temporary_folder(db_pool *pool);
void cli_set_temporary_folder(const char *folder);

#endif
