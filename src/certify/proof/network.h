/* The terms of a proof, each with the values that it may still have. */
#ifndef DB_CERTIFY_PROOF_NETWORK_H
#define DB_CERTIFY_PROOF_NETWORK_H

#include "core/algebra/normal_model.h"

/* A bit for each open case that a conclusion rests on. The last stands for all deeper ones. */
typedef uint64_t db_cases;

typedef struct {
  db_id id;
  db_term term; /* its arguments are nodes */
  db_set values;
  db_cases cases;
  db_indices users;
  uint32_t conflicts;
  bool queued;
  bool link; /* a sum that is 0 whatever the variables are */
} db_node;

typedef struct {
  uint32_t node;
  db_set values;
  db_cases cases;
} db_undo;

typedef struct db_prover {
  db_pool *home;
  db_pool *pool;    /* until it is reset */
  db_pool *scratch; /* for the values of nodes: `pool`, or one that lasts for a proof */
  const db_normal_model *model;
  db_indices node_of; /* by term, or DB_NONE */
  DB_VECTOR(db_node) nodes;
  DB_VECTOR(db_undo) trail;
  db_indices queue, variables;
  int64_t work;
  bool conflict;
  db_cases blamed; /* for the conflict */
} db_prover;

/* network.c. Adds a term with all below it, outside a proof. */
uint32_t db_node_for(db_prover *prover, db_id term);
/* Links each three nodes that are the differences of three terms. */
void db_link_differences(db_prover *prover);

/* narrowing.c */
void db_narrow_node(db_prover *prover, uint32_t node, db_set values, db_cases cases);
void db_enqueue(db_prover *prover, uint32_t node);
/* Until nothing changes, there is a conflict, or the work is spent. */
void db_propagate(db_prover *prover);
/* Whether the node has no value beyond its own, whichever its arguments take of theirs. */
bool db_is_entailed(db_prover *prover, const db_node *node);

static inline const db_node *db_argument_node(const db_prover *prover, const db_node *node,
                                              uint32_t place) {
  return &prover->nodes.at[node->term.args[place]];
}

#endif
