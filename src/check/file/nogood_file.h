/* A nogood file, read for one model. docs/json.md specifies the format. */
#ifndef DB_CHECK_NOGOOD_FILE_H
#define DB_CHECK_NOGOOD_FILE_H

#include "core/constraints/result.h"
#include "core/order/stated_order.h"
#include "flatzinc/encoding.h"

typedef struct {
  uint32_t first_step, length;
  uint32_t line;
} db_stored_nogood;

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

#endif
