/* The assignments "variable = value" that a nogood may contain, numbered variable by variable. */
#ifndef DB_FIND_SEARCH_LAYOUT_LITERALS_H
#define DB_FIND_SEARCH_LAYOUT_LITERALS_H

#include "core/names/names.h"
#include "core/rules/change.h"

enum { DB_MAX_LENGTH = 32 };

typedef struct {
  uint32_t count;
  uint32_t *first;    /* by variable, and one more; a variable that takes no part has none */
  uint32_t *variable; /* by literal */
  int64_t *value;     /* by literal, ascending within a variable */
  bool *frozen;       /* by variable: it can only be context */
  bool truncated;     /* a variable was left out for the size of its domain or of the model */
} db_literals;

typedef struct {
  uint32_t from, to; /* literals */
} db_literal_step;

/* Leaves out variables without a name, and values that break a condition by themselves. */
db_literals *db_literals_new(db_pool *pool, const db_graph *graph, const db_names *names);

static inline uint32_t db_value_count(const db_literals *literals, uint32_t variable) {
  return literals->first[variable + 1] - literals->first[variable];
}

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
