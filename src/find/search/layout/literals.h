/* Chooses the literals that the search uses, and numbers the steps between them. */
#ifndef DB_FIND_SEARCH_LAYOUT_LITERALS_H
#define DB_FIND_SEARCH_LAYOUT_LITERALS_H

#include "core/constraints/nogoods.h"
#include "core/names/names.h"

typedef struct {
  uint32_t from, to; /* literals */
} db_literal_step;

/* Leaves out variables without a name, and values that break a condition by themselves. */
db_literals *db_literals_new(db_pool *pool, const db_graph *graph, const db_names *names);

static inline uint32_t db_place_of(const db_literals *literals, uint32_t literal) {
  return literal - literals->first[literals->variable[literal]];
}

/* How many steps a variable has, context included. */
static inline uint32_t db_step_count(const db_literals *literals, uint32_t variable) {
  uint32_t values = db_value_count(literals, variable);
  return literals->frozen[variable] ? values : values * values;
}

/* The step's place among those. */
static inline uint32_t db_step_place(const db_literals *literals, db_literal_step step) {
  uint32_t variable = literals->variable[step.from];
  uint32_t stride = literals->frozen[variable] ? 0 : db_value_count(literals, variable);
  return db_place_of(literals, step.from) * stride + db_place_of(literals, step.to);
}

#endif
