/* The command line, sorted by who reads each word. The options are listed in options.c. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/text/words.h"

/* What a word for MiniZinc bears on. flags.c has the table. */
enum {
  CLI_INPUT = 1 << 0,      /* nothing as a flag: it is one of the input files */
  CLI_FLATTENING = 1 << 1, /* the constraints, before the solver's library has a say */
  CLI_LIBRARY = 1 << 2,    /* how they are put in the solver's terms */
  CLI_PRINTING = 1 << 3,   /* which values the FlatZinc asks to have printed */
  CLI_FORMATTING = 1 << 4, /* how and where the solutions are printed */
  CLI_SOLVING = 1 << 5,    /* the run of the solver */
  CLI_FLAT_FILES = 1 << 6, /* it writes the solver's own FlatZinc, or a file that goes with it */
  CLI_NO_NOGOODS = 1 << 7, /* with it, MiniZinc runs no solver that nogoods could be given to */
  CLI_ONE_RUN = 1 << 8,    /* it asks for a file or an order of output that only one run can make */
  CLI_EVERYTHING = (1 << 9) - 1
};

/* The flag that stands for standard input among the words for MiniZinc. */
#define CLI_STANDARD_INPUT "--input-from-stdin"
/* Before an option of fzn-solver, this keeps it from being taken for the backend's. */
#define CLI_OWN_MARK "--dombreak="

typedef struct {
  const char *name, *value; /* the value is NULL for a switch */
  unsigned steps;
} cli_flag;
typedef DB_VECTOR(cli_flag) cli_flags;

typedef struct {
  cli_words words; /* as given */
  const char *command;
  const char *model; /* the first model file, "-" for standard input, or the solver to register */
  bool minizinc_on_input; /* standard input has MiniZinc, not FlatZinc */
  cli_words inputs;       /* every model, data and checker file, in the order given */

  /* The program's own options. Each is NULL unless given; a switch that was given is "true". */
  const char *solver, *format, *full, *output, *nogoods, *constraints, *sample, *dir, *flatten,
      *minizinc, *no_race;
  const char *time_limit, *threads, *statistics, *verbose, *quiet, *help, *version;
  const char *backend, *backend_id, *backend_takes, *progress, *sigint;
  cli_words backend_arguments, other_data;
  bool driven; /* fzn-solver was started by MiniZinc, through one of our configurations */

  cli_flags settings; /* options of the library, by their names there */
  cli_flags passed;   /* flags and files for MiniZinc, in the order given */
} cli_arguments;

/* Fails with DOMBREAK_BAD_USAGE. `words` follow the program's name. `valued` are the solver's own
 * flags that take a value, as far as they are known. */
cli_arguments cli_parse_arguments(db_pool *pool, cli_words words, cli_words valued);
/* The same for words that are all meant for MiniZinc. */
cli_flags cli_parse_minizinc_flags(db_pool *pool, cli_words words, cli_words valued);

/* The last flag that has one of `names`, which spaces separate; or NULL. */
const cli_flag *cli_find_flag(cli_flags flags, const char *names);
const char *cli_value_of(cli_flags flags, const char *names); /* of that, or NULL */
const cli_flag *cli_passed(const cli_arguments *arguments, const char *names);
/* The first flag that bears on any of `steps`, or NULL. */
const cli_flag *cli_flag_for_step(cli_flags flags, unsigned steps);
/* Adds the flags that bear on any of `steps`. */
void cli_add_flags(db_pool *pool, cli_words *words, cli_flags flags, unsigned steps);
/* The value of an option that takes a whole number of 0 or more; anything else is wrong usage. */
int64_t cli_number(db_pool *pool, const char *option, const char *value);
/* --format, or the first of `formats` (which spaces separate); any other is wrong usage. */
const char *cli_format(db_pool *pool, const cli_arguments *arguments, const char *formats);

#endif
