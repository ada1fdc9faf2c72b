/* A nogood file, read for one model. docs/json.md specifies the format. */
#ifndef DB_CHECK_NOGOOD_FILE_H
#define DB_CHECK_NOGOOD_FILE_H

#include "core/constraints/result.h"
#include "flatzinc/encoding.h"

typedef struct {
  uint32_t first_step, length;
  uint32_t line;
} db_stored_nogood;

/* What one variable adds to one key: `amount` at `value`, or `amount` for each unit. */
typedef struct {
  uint32_t variable, key;
  bool per_unit;
  int64_t value, amount;
} db_key_share;

typedef struct {
  bool present;                   /* otherwise the model's own order applies */
  DB_VECTOR(db_key_share) shares; /* by variable, then those per unit, then by value */
  uint32_t key_count;
  db_id *key_terms;   /* by variable: what else it adds to the first key, or DB_NONE; or NULL */
  uint32_t *rank;     /* by variable; those that the file does not list come last */
  bool *prefers_high; /* by variable */
} db_stored_order;

typedef enum { DB_STORED_GROUND, DB_STORED_SYMMETRY, DB_STORED_EXCHANGE } db_stored_kind;

typedef struct {
  db_stored_kind kind; /* a ground is one from which something that is set aside follows */
  db_mapping_constraint says;
  bool strict; /* a lex constraint that also forbids equal sides */
  uint32_t line, number;
} db_stored_constraint;
typedef DB_VECTOR(db_stored_constraint) db_stored_constraints;

/* Variables are those of the graph. */
typedef struct {
  const char *name;
  bool all_optima;
  db_stored_order order;
  DB_VECTOR(db_stored_nogood) nogoods;
  DB_VECTOR(db_step) steps;
  db_stored_constraints constraints;
} db_nogood_file;

/* What a file sets aside decides on the graph, so it is read in steps. Each fails with
 * "name:line: cause" on a damaged file, and the first also on one for another model. */
typedef struct db_file_reader db_file_reader;
/* It needs no graph, and `text` must outlast the reader. */
db_file_reader *db_open_nogood_file(db_pool *pool, const db_result *analysis, const char *name,
                                    db_text text);
bool db_has_mappings(const db_file_reader *reader);
/* Their variables are those of the FlatZinc. */
db_stored_constraints db_read_grounds(db_file_reader *reader);
/* The algebra is that of the graph, and may be NULL for a file without mappings. */
db_nogood_file db_read_nogood_file(db_file_reader *reader, const db_result *analysis,
                                   db_algebra *algebra);

/* Sorts the shares and ranks the variables that have no rank yet. */
void db_complete_order(db_stored_order *order, const db_graph *graph);

typedef struct db_tie_breaker db_tie_breaker;
db_tie_breaker *db_tie_breaker_new(db_pool *pool, const db_stored_order *order);
/* Whether the keys and variables fall, for a move that leaves the objective as it is. */
bool db_falls_in_order(db_tie_breaker *breaker, const db_step *steps, uint32_t length);

#endif
