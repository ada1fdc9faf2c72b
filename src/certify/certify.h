/* The gate between what was found and what is used. This folder includes core alone. */
#ifndef DB_CERTIFY_H
#define DB_CERTIFY_H

#include "certify/mappings.h"

typedef struct {
  uint64_t dropped;  /* nogoods and constraints; each is a fault of find */
  uint64_t unjudged; /* nogoods that were taken on trust */
} db_audit;

/* Takes out of the result what cannot be accepted, and gives it its grounds. It judges nogoods
 * until it has done that much work. The certifier is NULL where the result has no normal form. */
db_audit db_certify(db_pool *pool, const db_certifier *certifier, db_result *result, uint64_t work);

/* extremes.c. Whether constraints may be added to a model whose rounded float bounds stay as they
 * are. */
bool db_extremes_are_needless(db_pool *scratch, const db_result *result);

#endif
