/* Has certify turn mappings into constraints, and keeps those that are small beside the model. */
#ifndef DB_FIND_EXCHANGES_SELECTION_H
#define DB_FIND_EXCHANGES_SELECTION_H

#include "base/interrupt.h"
#include "certify/mappings.h"

/* What the exchanges of one kind may cost. */
typedef struct {
  uint32_t obstacles;    /* of one exchange */
  uint32_t gain_addends; /* likewise */
  bool unconditional;    /* one that says no more than a nogood or a symmetry is worth keeping */
  bool common_part;      /* only what all obstacles have in common counts as one */
  bool long_sums;        /* a sum of any length may be an obstacle */
} db_allowance;

typedef struct {
  db_pool *pool;
  db_certifier *certifier;
  db_image *image;
  db_algebra *algebra;
  const db_value_groups *groups;
  db_findings *found;
  db_interrupt interrupt;
  bool interrupted;
  uint64_t next_poll;
  uint64_t model_size; /* in arguments */
  uint64_t work_limit; /* for the kind at hand */
  uint64_t size_left;  /* likewise, in arguments of new terms */
  uint64_t most_price; /* of one of its exchanges, in the same */
  bool too_large;      /* something was left out for its size */
  uint32_t misses;     /* proposals since one was kept */
  uint64_t work_at_last_hit;
  db_indices obstacles; /* for a proposer's own use */
  db_indices text_size; /* by term: its length when written out, or DB_NONE if it cannot be */
  DB_VECTOR(bool) paid; /* by term: an exchange that was kept has it */
} db_selection;

/* Returns whether it was kept. The arrays are copied. */
bool db_propose(db_selection *selection, db_allowance allowance, db_mapping mapping);
/* The same for a constraint that has its seal. */
bool db_keep(db_selection *selection, db_mapping_constraint constraint);

bool db_may_propose(db_selection *selection);

/* Each proposes the mappings of one kind. */
typedef void db_proposer(db_selection *selection);
/* single_variables.c */
db_proposer db_propose_assignments, db_propose_displacements, db_propose_resets, db_propose_shifts,
    db_propose_array_shifts, db_propose_fillings;
/* sequences.c */
db_proposer db_propose_neighbours, db_propose_adjacent_values, db_propose_adjacent_tasks,
    db_propose_reversals;
/* swaps.c */
db_proposer db_propose_ordered_pairs, db_propose_value_swaps, db_propose_node_swaps,
    db_propose_swaps_among_equals;
/* consequences.c */
db_proposer db_propose_tight_rows, db_propose_rows_in_step;
/* transfers.c and lists.c */
db_proposer db_propose_transfers, db_propose_lists;

/* Whether a variable is moved by adding to it, rather than by trying each value. */
bool db_is_quantity(const db_selection *selection, uint32_t variable);
/* How many addends the objective has, at least 1. */
uint32_t db_objective_addends(const db_selection *selection);

#endif
