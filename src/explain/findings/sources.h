/* Where in the user's files the conditions come from. MiniZinc says so in mzn_path annotations;
 * without them, the lines are those of the FlatZinc file, if that is what the user gave. */
#ifndef DB_EXPLAIN_FINDINGS_SOURCES_H
#define DB_EXPLAIN_FINDINGS_SOURCES_H

#include "base/hash.h"
#include "core/constraints/result.h"
#include "explain/findings/trials.h"

typedef struct {
  const char *file;      /* without its folder */
  uint32_t line;         /* 0 for the objective, and where it is not known */
  const char *call;      /* the predicate or function that is called there, or NULL */
  const char *bounds_of; /* the declaration, if this is its domain; else NULL */
  bool opaque; /* no rule covers `call`, so no move of any length can change its variables */
} db_source;

enum { DB_OBJECTIVE_SOURCE = 0 };

typedef struct {
  db_pool *pool;
  const db_result *result;
  const char *main_file; /* the one that declares the first variable; NULL if no line is known */
  DB_VECTOR(db_source) list;
  db_hash known;
  uint32_t *of_condition;
  bool *opaque; /* by FlatZinc constraint */
} db_sources;

db_sources *db_sources_new(db_pool *pool, const db_result *result);
/* Indices into `list`, equal for all that comes from one line. */
uint32_t db_source_of(db_sources *sources, db_origin origin);
uint32_t db_source_of_condition(db_sources *sources, uint32_t condition);

/* blockers.c: what keeps variables out of every nogood. Each such variable is changed by itself in
 * a few ways, and the conditions that might then fail are put down to their source lines. */
typedef struct {
  uint32_t source;
  bool opaque;          /* as its source is */
  db_indices variables; /* of the FlatZinc model */
  uint32_t alone;       /* for how many of them it is all that stops some change */
} db_blocker;

typedef struct {
  DB_VECTOR(db_blocker) list; /* the most costly first */
  uint32_t candidates;        /* variables in no nogood that could be in one */
  uint32_t tried;             /* as many of those as the bound on the work allowed */
  db_indices too_wide;        /* FlatZinc variables that the search left out for their domains */
  uint32_t nameless;          /* free variables that the model cannot refer to */
} db_blockers;

/* `covered` tells, by variable of the graph, which are in a nogood. */
db_blockers db_blockers_find(db_pool *pool, const db_result *result, const bool *covered,
                             db_sources *sources, db_trials *trials);

#endif
