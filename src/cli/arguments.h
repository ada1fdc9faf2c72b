/* The command line, sorted by who reads each word. The options are listed in options.c. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/words.h"

/* What a word for MiniZinc bears on: the constraints, the run of the solver, which values the
 * FlatZinc asks to have printed, or nothing as a flag, being one of the input files. */
enum { CLI_FLATTENING = 1, CLI_SOLVING = 2, CLI_PRINTING = 4, CLI_INPUT = 8, CLI_EVERYTHING = 15 };

typedef struct {
  const char *name, *value; /* the value is NULL for a switch */
  unsigned steps;
} cli_flag;

typedef struct {
  const char *command;
  const char *model; /* the first model file, "-" for standard input, or the solver to register */
  cli_words inputs;  /* every model, data and checker file, in the order given */

  /* The program's own options. Each is NULL unless given; a switch that was given is "true". */
  const char *solver, *format, *full, *output, *nogoods, *sample, *dir, *flatten, *minizinc;
  const char *time_limit, *threads, *statistics, *verbose, *quiet, *help, *version;
  const char *backend, *backend_takes, *progress;
  cli_words backend_arguments;

  DB_VECTOR(cli_flag) settings; /* options of the library, by their names there */
  DB_VECTOR(cli_flag) passed;   /* flags and files for MiniZinc, in the order given */
} cli_arguments;

/* Fails with DOMBREAK_BAD_USAGE. `words` follow the program's name. */
cli_arguments cli_parse_arguments(db_pool *pool, cli_words words);

/* Adds the options of the library that the user gave, as flags. */
void cli_add_settings(db_pool *pool, cli_words *words, const cli_arguments *arguments);
/* The last value that the user gave to an option of the library, or NULL. */
const char *cli_setting(const cli_arguments *arguments, const char *name);
/* The last flag for MiniZinc that has one of `names`, which spaces separate; or NULL. */
const cli_flag *cli_passed(const cli_arguments *arguments, const char *names);
/* Adds the flags for MiniZinc that are meant for any of `steps`. */
void cli_add_passed(db_pool *pool, cli_words *words, const cli_arguments *arguments,
                    unsigned steps);
/* The value of an option that takes a whole number of 0 or more; anything else is wrong usage. */
int64_t cli_number(db_pool *pool, const char *option, const char *value);
/* --format, or the first of `formats` (which spaces separate); any other is wrong usage. */
const char *cli_format(db_pool *pool, const cli_arguments *arguments, const char *formats);

#endif
