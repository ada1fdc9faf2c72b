/* A file that starts dombreak with fixed arguments. MiniZinc takes a list as a solver's
 * "executable", but reports only its first word, and the Python package takes only a path. */
#ifndef CLI_LAUNCHER_H
#define CLI_LAUNCHER_H

#include "cli/text/text.h"

/* Writes a launcher for `command` and returns the one word that stands for it. Returns `command`
 * itself where the system could not run such a file. */
cli_words cli_write_launcher(db_pool *pool, const char *path, cli_words command);
/* The files of the launcher of fzn-solver that was written to `path`; none if it is not ours. */
cli_words cli_launcher_files(db_pool *pool, const char *path);
/* Returns only if this copy of the program is no launcher. */
void cli_act_as_launcher(db_pool *pool, cli_words words);
/* The program's arguments, with those of the launcher if one started it. */
cli_words cli_expand_launcher(db_pool *pool, cli_words words);

#endif
