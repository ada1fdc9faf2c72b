/* Random FlatZinc models. */
#ifndef RANDOM_GENERATE_H
#define RANDOM_GENERATE_H

#include "random/draft.h"

/* A few variables with a few values, under any predicates. */
void generate_small(draft *draft);
/* Three or four variables with 6 to 20 values, under structure that is indexed by value. */
void generate_wide_domains(draft *draft);
/* 20 to 60 Booleans under dense and sparse rows. */
void generate_many_booleans(draft *draft);
/* Five to sixteen variables with a few values, under nested extrema, sums and comparisons. */
void generate_nested_costs(draft *draft);

fz_expr draw_numbers(draft *draft, uint32_t count, int64_t lo, int64_t hi);
/* Integer variables for a constraint to define. */
fz_expr new_results(draft *draft, uint32_t count);

/* Sets the goal, and at times a search annotation, wrong marks and a shuffled sequence. */
void finish_model(draft *draft, fz_expr objective, fz_goal goal);

#endif
