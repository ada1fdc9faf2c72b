/* Solver configurations: finding the user's, and writing new ones. */
#ifndef CLI_SOLVER_H
#define CLI_SOLVER_H

#include "cli/files/files.h"

enum { CLI_EXTRA_FLAG_PARTS = 4 }; /* flag, description, type, default */

typedef struct cli_solver {
  const char *id, *name, *version, *description;
  const char *file;           /* its configuration, or NULL */
  const char *library;        /* as MiniZinc takes it: a path, "-Gname", or NULL */
  const char *library_folder; /* or NULL */
  const char *input_type;     /* from MiniZinc 2.8 on; otherwise NULL */
  cli_words command;          /* empty for a solver that is built into MiniZinc */
  cli_words standard_flags, extra_flags, tags;
  cli_words valued_flags;  /* the names of the extra flags that take a value */
  cli_flags default_flags; /* from the user's preferences; no configuration can carry them */
  cli_words needs;         /* the names of its true switches, such as "needsSolns2Out" */
  bool reads_minizinc;     /* and flattens it by itself */
  bool takes_flatzinc;     /* as a program of its own */
  bool library_replaced;   /* `library` is ours, in place of a broken one */
} cli_solver;

/* Asks MiniZinc for a solver; NULL or "" is its default. */
cli_solver *cli_find_solver(cli_run *run, const char *name);
/* The one of --solver. */
const cli_solver *cli_chosen_solver(cli_run *run);
/* Those from its preferences, and then the user's. */
cli_flags cli_flags_with_defaults(cli_run *run);
/* Whether it reads only linear constraints. */
bool cli_is_mip(const cli_solver *solver);
/* For a program of its own: whether MiniZinc turns its solutions into the model's output. */
bool cli_prints_through_minizinc(const cli_solver *solver);
/* The library's option "dialect" for FlatZinc that goes straight to this solver. */
const char *cli_dialect_of(db_pool *pool, const cli_solver *solver);
/* Lets the library write what the chosen solver reads, unless the user has decided. Its own globals
 * are used only if it gets the FlatZinc `directly`, and not through its library. */
void cli_write_for_solver(cli_run *run, bool directly);

/* A solver that adds nogoods and then runs `backend`, with the same library. */
cli_solver cli_wrap_solver(db_pool *pool, const cli_solver *backend);
bool cli_is_wrapped(const cli_solver *solver);

/* The text of a .msc file. */
cli_text cli_configuration(db_pool *pool, const cli_solver *solver);
/* The start of a MiniZinc command line that uses `solver` through a scratch configuration. */
cli_words cli_minizinc_with(cli_run *run, cli_solver solver);
/* The same for our library that keeps globals whole, with `command` in place of a solver. */
cli_words cli_minizinc_for_analysis(cli_run *run, cli_words command);

#endif
