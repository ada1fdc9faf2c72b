/* How `solve` divides its time between generating and solving. */
#ifndef CLI_POLICY_H
#define CLI_POLICY_H

/* Of the time limit: for a generation that the solver waits for, and for deepening beside it. */
#define CLI_GENERATION_SHARE 0.5
#define CLI_DEEPENING_SHARE 0.25

/* The library's budget in the first round of deepening, its growth, and the most that is tried. */
#define CLI_FIRST_BUDGET 5
#define CLI_BUDGET_GROWTH 4
#define CLI_LAST_BUDGET 5120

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

/* A solver that has run for these seconds is not ended by a restart. It takes the generator's core
 * for as long again, and its output is collected at this interval. */
#define CLI_OVERLAP_AGE 1.0
#define CLI_OVERLAP_INTERVAL 0.02

/* While a run without exchanges races one with them, rounds would slow both. After these seconds of
 * generation, they get only this share of the time. */
#define CLI_RACE_FREE_GENERATION 0.5
#define CLI_RACE_GENERATION_SHARE 0.2

#endif
