/* The parts of the nogood file that tie it to a model and to an order. docs/json.md specifies them.
 * Stored files depend on every detail, so none of it may change within version 1. */
#ifndef DB_OUTPUT_JSON_H
#define DB_OUTPUT_JSON_H

#include "output/output.h"

enum { DB_JSON_VERSION = 1 };

/* Of the variables, constraints and objective; not of their sequence, annotations or layout. */
uint64_t db_flatzinc_fingerprint(db_pool *scratch, const fz_model *model);

/* The value of the field "order". */
void db_write_json_order(db_pool *scratch, db_sink *sink, const db_result *result);

#endif
