/* The tables behind the command line: the commands and the program's options. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/arguments/arguments.h"

typedef struct {
  const char *name;
  const char *usage, *help;
  const char *examples; /* whole lines; the general help shows the first */
} cli_command;
const cli_command *cli_command_at(size_t index); /* NULL past the last */
const cli_command *cli_find_command(const char *name);

typedef struct {
  const char *names;    /* separated by spaces */
  const char *value;    /* what the help calls it, or NULL for a switch */
  size_t field;         /* of cli_arguments */
  const char *commands; /* those that take it, or NULL for all */
  const char *help;
} cli_option;
const cli_option *cli_option_at(size_t index); /* NULL past the last */

/* The flag that changes a library option from its default: --length, --no-reduce. */
const char *cli_flag_for(db_pool *pool, const dombreak_option *option);
const char *cli_help_for(db_pool *pool, const dombreak_option *option); /* of that flag */
bool cli_is_switch(const dombreak_option *option);
bool cli_has_both_flags(
    const dombreak_option *option); /* a switch whose default depends on others */

/* For one command, or for all if it is NULL. */
void cli_print_help(db_pool *pool, const char *command);

#endif
