/* How `solve` divides its time between generating and solving. */
#ifndef CLI_POLICY_H
#define CLI_POLICY_H

/* Of the time limit: for a generation that the solver waits for, and for deepening beside it. */
#define CLI_GENERATION_SHARE 0.5
#define CLI_DEEPENING_SHARE 0.7

/* The library's budget in the first round of deepening, its growth, and the most that is tried. */
#define CLI_FIRST_BUDGET 5
#define CLI_BUDGET_GROWTH 4
#define CLI_LAST_BUDGET 5120
/* From this one on, exchanges have all the work that they get, and only nogoods can gain. */
#define CLI_LEAP_BUDGET 80

/* The solver does not wait for the analysis of a FlatZinc file that is larger than this. */
#define CLI_LARGE_MODEL_BYTES (200 * 1000L)

/* A restart throws the solver's search away. A round is worth one if its nogoods are this many
 * times as strong as the solver's, and stronger by this much for each second that would be lost...
 */
#define CLI_RESTART_GAIN 1.25
#define CLI_RESTART_GAIN_PER_SECOND 10.0
/* ...once the solver has run for these seconds, plus this many for each constraint to be loaded. */
#define CLI_RESTART_DELAY 0.1
#define CLI_RESTART_DELAY_PER_CONSTRAINT 5e-6
/* Or if it has this many times the exchanges, while the solver is young. A tenth of a kind that is
 * missing can cost half as many nodes again. */
#define CLI_EXCHANGE_GAIN 1.05

/* A solver that has run for these seconds is not ended by a restart. It takes the generator's core
 * for as long again, and its output is collected at this interval. */
#define CLI_OVERLAP_AGE 1.0
#define CLI_OVERLAP_INTERVAL 0.02

/* Even on a core of its own a round slows the solver, which shares the caches with it. So one that
 * runs beside two solvers, or follows rounds that found little, waits until it is expected to leave
 * generation with no more than these seconds plus this share of the time. */
#define CLI_FREE_GENERATION 0.3
#define CLI_DOUBTFUL_SHARE 0.3

#endif
