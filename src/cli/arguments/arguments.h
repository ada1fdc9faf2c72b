/* The command line, sorted by who reads each word. The options are listed in options.c. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/arguments/options.h"

/* Before an option of fzn-solver, this keeps it from being taken for the backend's. */
#define CLI_OWN_MARK "--dombreak="

/* Fails with DOMBREAK_BAD_USAGE. `words` follow the program's name. `valued` are the solver's own
 * flags that take a value, as far as they are known. */
cli_arguments cli_parse_arguments(db_pool *pool, cli_words words, cli_words valued);
/* The same for words that are all meant for MiniZinc. */
cli_flags cli_parse_minizinc_flags(db_pool *pool, cli_words words, cli_words valued);

/* As cli_find_flag, among the flags for MiniZinc. */
const cli_flag *cli_passed(const cli_arguments *arguments, const char *names);
/* The value of an option that takes a whole number of 0 or more; anything else is wrong usage. */
int64_t cli_number(db_pool *pool, const char *option, const char *value);
/* --format, or the first of `formats` (which spaces separate); any other is wrong usage. */
const char *cli_format(db_pool *pool, const cli_arguments *arguments, const char *formats);

#endif
