/* The library with the user's options: generating, and summing up what was found. */
#ifndef CLI_GENERATION_H
#define CLI_GENERATION_H

#include "cli/arguments/wishes.h"
#include "cli/generation/outcome.h"

typedef struct {
  db_pool *pool;
  cli_voice voice;
  bool progress; /* show a line while generating */
  dombreak *library;
  cli_flags settings;        /* the user's and ours, from which another process can do the same */
  const char *limit_reached; /* the flag whose limit ended the last generation, or NULL */
} cli_generation;

/* The library lasts as long as the pool. */
cli_generation *cli_new_generation(db_pool *pool, cli_voice voice, cli_flags settings);
/* Fails with the library's message unless `status` is DOMBREAK_OK. */
void cli_require(const cli_generation *generation, dombreak_status status);
void cli_set(cli_generation *generation, const char *option, const char *value);
/* The same, unless the option has been given a value. */
void cli_suggest(cli_generation *generation, const char *option, const char *value);
/* `solver` is a solver's identifier, or the name of its program. */
bool cli_is_cp_sat(const char *solver);
/* Suggests what pays for that solver's search, under the flags that it gets. */
void cli_suit_search(cli_generation *generation, const char *solver, cli_flags flags);
double cli_statistic(const cli_generation *generation, const char *name);

/* Whether no constraints at all are asked for, with -L 0 and no mappings. */
bool cli_is_baseline(const cli_generation *generation);
/* Whether symmetries or exchanges are. */
bool cli_wants_mappings(const cli_generation *generation);
/* Whether the user has left it to us how much is generated. */
bool cli_is_automatic(const cli_generation *generation);
/* Turns off nogoods and mappings, whatever the user asked for. */
void cli_add_nothing(cli_generation *generation);
/* Chooses options that keep the solutions that are wished for: no constraints when enumerating, and
 * all optima for -a-o and -n-o. */
void cli_keep_wanted_solutions(cli_generation *generation, cli_wishes wishes, bool optimising);

/* The user's --generation-limit in seconds, or infinity. */
double cli_generation_limit(const cli_generation *generation);
/* Makes the library's next long call end by `until`, or at a signal. */
void cli_limit_generation(cli_generation *generation, double until);
/* dombreak_generate within that limit, with a progress line. Fails after a signal. */
void cli_find_nogoods(cli_generation *generation, double until);
cli_outcome cli_take_outcome(const cli_generation *generation);
/* The model with its constraints, as a new file. */
void cli_write_model(const cli_generation *generation, const char *format, const char *path);

#endif
