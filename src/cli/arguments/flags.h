/* The flags of MiniZinc 2.6 to 2.10. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "cli/text/text.h"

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

typedef struct {
  const char *name, *value; /* the value is NULL for a switch */
  unsigned steps;
} cli_flag;
typedef DB_VECTOR(cli_flag) cli_flags;

/* The last flag that has one of `names`, which spaces separate; or NULL. */
const cli_flag *cli_find_flag(cli_flags flags, const char *names);
const char *cli_value_of(cli_flags flags, const char *names); /* of that, or NULL */
/* The first flag that bears on any of `steps`, or NULL. */
const cli_flag *cli_flag_for_step(cli_flags flags, unsigned steps);
/* Adds the flags that bear on any of `steps`. */
void cli_add_flags(db_pool *pool, cli_words *words, cli_flags flags, unsigned steps);

typedef struct {
  const char *names;
  bool takes_value;
  unsigned steps;
} cli_minizinc_flag;
const cli_minizinc_flag *cli_find_minizinc_flag(const char *name); /* NULL if it is a solver's */

/* Whether it is --fzn-flags or one of its kind, whose value goes to the solver unread. */
bool cli_carries_solver_words(cli_flag flag);
/* Those words, split as MiniZinc does. */
cli_words cli_solver_words(db_pool *pool, cli_flag flag);

/* parameters.c: the command-line words that one of MiniZinc's parameter files (.mpc) stands for.
 * With `from_its_folder`, its paths start there and not in the working folder. */
cli_words cli_read_parameters(db_pool *pool, const char *path, bool from_its_folder);

#endif
