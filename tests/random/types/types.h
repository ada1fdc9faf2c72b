/* Random models with sets, floats and optional variables. The library restates those, so they are
 * judged by the solutions of the model as it was read. */
#ifndef RANDOM_TYPES_H
#define RANDOM_TYPES_H

#include "random/dice.h"
#include "random/trial.h"

/* FlatZinc. */
const char *generate_typed_model(db_pool *pool, dice *dice);

/* Every witness of the handle's nogoods is one, and the FlatZinc that it writes keeps the optimum,
 * also with symmetries and exchanges. */
void check_typed_model(db_pool *pool, dombreak *handle, const char *flatzinc, const settings *how,
                       tally *counts);
/* Only the FlatZinc, with whatever the handle has generated. */
void check_typed_output(db_pool *pool, dombreak *handle, uint32_t node_limit);

#endif
