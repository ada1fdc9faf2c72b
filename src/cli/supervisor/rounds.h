/* Generations with ever greater budgets, on a thread beside the solver. */
#ifndef CLI_ROUNDS_H
#define CLI_ROUNDS_H

#include "cli/run.h"

#include <pthread.h>

typedef struct {
  cli_run *run;
  double until; /* when generation must end */
  int64_t budget;
  pthread_t thread;
  bool due;        /* a greater budget may find more */
  bool generating; /* meanwhile the library is the thread's alone */
} cli_rounds;

/* Those after a generation with CLI_FIRST_BUDGET. */
cli_rounds cli_plan_rounds(cli_run *run);
/* When the next may start, or INFINITY. It is `crowded` if two solvers are running. */
double cli_next_round_time(const cli_rounds *rounds, bool crowded);
void cli_start_round(cli_rounds *rounds, bool crowded);
/* True once for each round that has ended well. The library then holds its result. */
bool cli_collect_round(cli_rounds *rounds);
/* Does not wait for a round that is under way. */
void cli_abandon_rounds(cli_rounds *rounds);

#endif
