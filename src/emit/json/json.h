/* The parts of the nogood file. docs/json.md specifies them. Stored files depend on every detail,
 * so none of it may change within version 1. */
#ifndef DB_EMIT_JSON_H
#define DB_EMIT_JSON_H

#include "base/draft.h"
#include "certify/file_parts.h"
#include "emit/emit.h"

enum { DB_JSON_VERSION = 1 };

/* Before the FlatZinc identifier of a variable that has no name. */
#define DB_NAMELESS_MARK '#'

/* Of the variables, constraints and objective; not of their sequence, annotations or layout. */
uint64_t db_flatzinc_fingerprint(db_pool *scratch, const fz_model *model);

/* tables.c: the terms and the long arrays, which the rest of the file refers to by number. */
typedef struct {
  db_pool *pool;
  db_sink *sink;
  const db_result *result;
  db_indices terms, place_of_term;
  DB_VECTOR(const char *) arrays;
  db_hash by_text;
  db_draft *draft; /* of the array at hand */
} db_json_writer;

/* NULL for an operator that files do not have. */
const char *db_json_operator(db_operator op);
/* Variables are those of the graph. */
void db_put_json_variable(db_json_writer *writer, uint32_t variable);
void db_put_json_variables(db_json_writer *writer, const uint32_t *variables, uint32_t count);
void db_put_json_numbers(db_json_writer *writer, const int64_t *numbers, uint32_t count);
void db_put_json_set(db_json_writer *writer, db_set set);
void db_put_json_term(db_json_writer *writer, db_id term);
/* The fields "terms" and "arrays", once all that refers to them is written. */
void db_put_json_tables(db_json_writer *writer);

/* order.c: the value of the field "order". */
void db_put_json_order(db_json_writer *writer, const db_ties *order);

/* mappings.c: the fields "symmetries" and "exchanges", as far as there are any. */
void db_put_json_findings(db_json_writer *writer);
/* The list of constraints from which all that was set aside follows. */
void db_put_json_grounds(db_json_writer *writer);

#endif
