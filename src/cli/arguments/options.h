/* The commands, the program's options, and where the values of those are kept. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/arguments/flags.h"

typedef struct {
  cli_words words; /* as given */
  const char *command;
  const char *model; /* the first model file, "-" for standard input, or the solver to register */
  bool minizinc_on_input; /* standard input has MiniZinc, not FlatZinc */
  cli_words inputs;       /* every model, data and checker file, in the order given */

  /* The program's own options. Each is NULL unless given; a switch that was given is "true". */
  const char *solver, *format, *full, *output, *nogoods, *constraints, *sample, *dir, *flatten,
      *minizinc, *no_race, *all, *remove, *print;
  const char *time_limit, *threads, *statistics, *verbose, *quiet, *help, *version;
  const char *backend, *backend_id, *backend_takes, *progress, *sigint;
  cli_words backend_arguments, other_data;
  bool driven; /* fzn-solver was started by MiniZinc, through one of our configurations */

  cli_flags settings; /* options of the library, by their names there */
  cli_flags passed;   /* flags and files for MiniZinc, in the order given */
} cli_arguments;

typedef struct {
  const char *name;
  const char *usage, *help;
  const char *examples; /* whole lines; the general help shows the first */
} cli_command;
extern const cli_command cli_commands[]; /* up to one without a name */
const cli_command *cli_find_command(const char *name);

typedef struct {
  const char *names;    /* separated by spaces */
  const char *value;    /* what the help calls it, or NULL for a switch */
  size_t field;         /* of cli_arguments */
  const char *commands; /* those that take it, or NULL for all */
  const char *help;
} cli_option;
extern const cli_option cli_options[]; /* up to one without names */

/* The flag that changes a library option from its default: --length, --no-reduce. */
const char *cli_flag_for(db_pool *pool, const dombreak_option *option);
const char *cli_help_for(db_pool *pool, const dombreak_option *option); /* of that flag */
bool cli_is_switch(const dombreak_option *option);
/* A switch whose default depends on others. */
bool cli_has_both_flags(const dombreak_option *option);

/* For one command, or for all if it is NULL. */
void cli_print_help(db_pool *pool, const char *command);

#endif
