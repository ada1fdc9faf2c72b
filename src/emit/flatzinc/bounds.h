/* MiniZinc rounds the bounds that it derives for a float to the nearest, so they can cut off the
 * greatest value of its term. Whether Gecode notices depends on the sequence of its propagation,
 * which added constraints change. Such bounds are therefore written rounded outwards. */
#ifndef DB_EMIT_FLATZINC_BOUNDS_H
#define DB_EMIT_FLATZINC_BOUNDS_H

#include "base/sink.h"
#include "flatzinc/flatzinc.h"

/* Copies the first `size` bytes of the model's text, which hold its declarations. */
void db_put_declarations(db_sink *sink, const fz_model *model, size_t size);
/* With all its digits, and with a point whatever the caller's locale is. */
void db_put_float(db_sink *sink, double real);

#endif
