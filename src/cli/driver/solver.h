/* Solver configurations: finding the user's, and writing new ones. */
#ifndef CLI_SOLVER_H
#define CLI_SOLVER_H

#include "cli/driver/minizinc.h"
#include "cli/generation/generation.h"

enum { CLI_EXTRA_FLAG_PARTS = 4 };        /* flag, description, type, default */
#define CLI_REGISTERED_ID "org.dombreak." /* and then the tag */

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
cli_solver *cli_find_solver(cli_minizinc *minizinc, const char *name);
/* The one of --solver. */
const cli_solver *cli_chosen_solver(cli_minizinc *minizinc);
/* Those from its preferences, and then the user's. */
cli_flags cli_flags_with_defaults(cli_minizinc *minizinc);
/* What those flags and the solver's fixed arguments ask for; and their last -p, or NULL. */
cli_wishes cli_wishes_for_solver(cli_minizinc *minizinc);
const char *cli_threads_of(cli_minizinc *minizinc);
/* The start of a MiniZinc command line that chooses it, with a library that works. */
cli_words cli_minizinc_for_solver(cli_minizinc *minizinc);
/* The same with -c, for which MiniZinc 2.9 wants even its default solver named. */
cli_words cli_minizinc_to_compile(cli_minizinc *minizinc);

/* Whether it can print each improving solution. */
bool cli_reports_improvements(const cli_solver *solver);
/* Whether it reads only linear constraints. */
bool cli_is_mip(const cli_solver *solver);
/* For a program of its own: whether MiniZinc turns its solutions into the model's output. */
bool cli_prints_through_minizinc(const cli_solver *solver);
/* The library's option "dialect" for FlatZinc that goes straight to this solver. */
const char *cli_dialect_of(db_pool *pool, const cli_solver *solver);
/* Lets the library write what the chosen solver reads, unless the user has decided. Its own globals
 * are used only if it gets the FlatZinc `directly`, and not through its library. */
void cli_write_for_solver(cli_minizinc *minizinc, cli_generation *generation, bool directly);

/* A solver that adds nogoods and then runs `backend`, with the same library. */
cli_solver cli_wrap_solver(db_pool *pool, const cli_solver *backend);
bool cli_is_wrapped(const cli_solver *solver);

/* The text of a .msc file. */
cli_text cli_configuration(db_pool *pool, const cli_solver *solver);
/* The start of a MiniZinc command line that uses `solver` through a scratch configuration. */
cli_words cli_minizinc_with(cli_minizinc *minizinc, cli_solver solver);
/* The same for a library, with `command` in place of a solver. */
cli_words cli_minizinc_for_stand_in(cli_minizinc *minizinc, const char *library, cli_words command);

#endif
