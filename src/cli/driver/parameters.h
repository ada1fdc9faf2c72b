/* MiniZinc's parameter files (.mpc). */
#ifndef CLI_PARAMETERS_H
#define CLI_PARAMETERS_H

#include "cli/words.h"

/* The command-line words that the file stands for. */
cli_words cli_read_parameters(db_pool *pool, const char *path);

#endif
