/* Whether a nogood may stand. Generation, `check` and `explain` all ask here. */
#ifndef DB_CERTIFY_MOVES_H
#define DB_CERTIFY_MOVES_H

#include "core/constraints/result.h"
#include "core/order/stated_order.h"

typedef struct {
  const fz_model *model;
  const db_graph *graph;
  db_judge *judge;
  const db_order *order;  /* NULL if no tie may be won */
  db_tie_breaker *stated; /* if not NULL, it decides ties in place of `order` */
} db_move_certifier;

/* For the result's model, graph and order. */
db_move_certifier db_move_certifier_new(db_pool *pool, const db_result *result);

typedef struct {
  enum {
    DB_VALID,
    DB_VACUOUS, /* no solution contains the nogood, which may therefore stand too */
    DB_STRAYS,  /* the witness has a value outside a domain */
    DB_MAY_BREAK,
    DB_MAY_WORSEN,
    DB_MAY_TIE /* and then it is not earlier */
  } kind;
  uint32_t condition; /* that it may break */
  db_range objective; /* its change */
} db_ruling;

/* The steps have distinct variables. */
db_ruling db_certify_move(const db_move_certifier *certifier, const db_step *steps,
                          uint32_t length);
/* Whether the move is earlier where it leaves the objective as it is. */
bool db_passes_ties(const db_move_certifier *certifier, const db_step *steps, uint32_t length);
/* The first step whose witness, or whose forbidden value, is outside its domain; or NULL. */
const db_step *db_outside_domain(const db_move_certifier *certifier, const db_step *steps,
                                 uint32_t length, bool witness);

#endif
