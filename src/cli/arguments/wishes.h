/* Which solutions the flags for the solver ask to see. */
#ifndef CLI_WISHES_H
#define CLI_WISHES_H

#include "cli/arguments/arguments.h"

#define CLI_ONLY_THE_BEST "-n-i --no-intermediate --no-intermediate-solutions"

typedef enum { CLI_SATISFY, CLI_MINIMISE, CLI_MAXIMISE } cli_goal;

typedef struct {
  bool several;   /* of a satisfaction problem */
  bool improving; /* of an optimisation problem, as are the next two */
  bool optima;
  bool counted;        /* the solver is to stop after some number */
  const char *unknown; /* the first word that we do not understand, or NULL */
} cli_wishes;

/* `fixed` are the words that the solver always gets. */
cli_wishes cli_read_wishes(db_pool *pool, cli_flags flags, cli_words fixed);

#endif
