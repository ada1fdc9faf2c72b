/* MiniZinc's parameter files (.mpc). */
#ifndef CLI_PARAMETERS_H
#define CLI_PARAMETERS_H

#include "cli/text/words.h"

/* The command-line words that the file stands for. With `from_its_folder`, its paths start
 * there and not in the working folder. */
cli_words cli_read_parameters(db_pool *pool, const char *path, bool from_its_folder);

#endif
