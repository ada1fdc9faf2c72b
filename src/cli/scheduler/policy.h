/* Which processes run when. This is a pure function from the state, an event and the time to
 * actions: it does no input or output and reads no clock.
 *
 * The plain run starts first and is never restarted. Where cores are spare it is never paused, and
 * all else shares those. Where none is, it takes turns with the rest and is never behind them. */
#ifndef CLI_POLICY_H
#define CLI_POLICY_H

#include "cli/generation/merit.h"

/* The places in the array of runs. Those from CLI_ADDED on have added constraints. */
enum { CLI_PLAIN, CLI_GENERATOR, CLI_ADDED, CLI_MOST_RUNS = 16 };

typedef struct {
  bool plain, generator, added; /* those that are there from the start */
  bool reserve;                 /* the plain run starts only if the other fails empty-handed */
  bool no_restarts;             /* the first offer is the only one that is taken */
  bool unhurried;               /* the plain run's overrun counts only from the first solution */
  unsigned lanes;               /* how many fit beside the plain run; with 0 they take turns */

  /* All in seconds. Runs other than the lead get only a moment for the last three. */
  double patience; /* for the first offer, once the matter is settled */
  double linger;   /* for the winner, from then on */
  double deadline;
  double overrun;    /* from the deadline until a run is asked to stop */
  double grace;      /* from then, or from a signal, until it is killed */
  double late_grace; /* the same after a first signal that comes past the deadline */
} cli_plan;

typedef enum {
  CLI_UNUSED,
  CLI_WAITING,
  CLI_RUNNING,
  CLI_PAUSED,
  CLI_STOPPING,
  CLI_ENDED
} cli_state;

typedef struct {
  cli_state state;
  bool delayed; /* it has been paused */
  double began;
  double used;    /* seconds for which it has run */
  double kill_at; /* while it is stopping */
  cli_merit merit;
} cli_slot;

typedef struct {
  cli_plan plan;
  cli_slot runs[CLI_MOST_RUNS];
  unsigned size;
  double started, now;
  double wake; /* when the next CLI_TIME is due, which may be never */
  bool heard, promising;
  double found_at; /* infinite until there is a solution */
  bool offered;    /* `offer` waits to be run */
  cli_merit offer;
  bool settled, interrupted;
  unsigned winner;
  double settled_at;
} cli_schedule;

typedef struct {
  enum {
    CLI_TIME,
    CLI_OFFER,  /* the generator has ended a round, or a run that generates by itself has done so */
    CLI_FOUND,  /* the first solution has come */
    CLI_SETTLE, /* no run but this one is needed any more */
    CLI_EXIT,
    CLI_SIGNAL
  } kind;
  unsigned run;
  cli_merit merit; /* of an offer */
  bool promising;  /* a further round is likely to find more */
  bool useless;    /* the run that exits has failed, and found nothing */
} cli_event;

typedef struct {
  /* A run that starts gets the latest offer that had a model. Stopping a paused run resumes it. */
  enum { CLI_START, CLI_PAUSE, CLI_RESUME, CLI_STOP, CLI_KILL } kind;
  unsigned run;
} cli_action;

typedef struct {
  cli_action at[2 * CLI_MOST_RUNS];
  unsigned size;
} cli_actions;

/* The first event should be CLI_TIME. Each start must be answered by a CLI_EXIT some time. */
cli_schedule cli_new_schedule(cli_plan plan, double now);
cli_actions cli_decide(cli_schedule *schedule, cli_event event, double now);
bool cli_is_over(const cli_schedule *schedule);
/* The run that stands for plain MiniZinc: the plain one, unless there is none. */
unsigned cli_lead(const cli_schedule *schedule);

#endif
