/* Puts the terms in a sequence in which each comes after its arguments, and each replaced variable
 * after what its definition reads. So definitions form no cycle. If x would be max(y, 0) and y
 * would be max(x, 1), the sequence gets stuck; one of them then stays free, and its conditions stay
 * in the graph. That is sound, since no definition relies on another being made. */
#include "core/model/simplify/simplify.h"

#include <assert.h>

db_substitution db_substitution_new(db_pool *pool, const db_graph *graph) {
  return (db_substitution){.replacement = DB_NEW(pool, db_replacement, graph->variables.size),
                           .owner = db_new_nones(pool, graph->conditions.size),
                           .order = DB_NEW(pool, db_id, graph->terms.size)};
}

uint32_t db_position_in(const db_term *user, db_id argument) {
  for (uint32_t i = 0; i < user->arity; i++)
    if (user->args[i] == argument)
      return i;
  return DB_NONE;
}

void db_need_other_addends(db_pool *pool, const db_graph *graph, const db_term *sum,
                           uint32_t variable, db_pairs *needs) {
  uint32_t own = db_position_in(sum, graph->variables.at[variable].term);
  for (uint32_t i = 0; i < sum->arity; i++)
    if (i != own)
      DB_PUSH(pool, *needs, (db_pair){sum->args[i], variable});
}

void db_order_substitution(db_pool *pool, const db_graph *graph, const db_replaceable *replaceable,
                           db_pairs *needs, db_substitution *substitution) {
  uint32_t *missing = DB_NEW(pool, uint32_t, graph->terms.size), placed = 0;
  db_id *order = substitution->order;
  for (uint32_t i = 0; i < needs->size; i++) {
    needs->at[i].item = graph->variables.at[needs->at[i].item].term;
    missing[needs->at[i].item]++;
  }
  db_lists waiting = db_lists_from(pool, needs, graph->terms.size);
  for (db_id id = 0; id < graph->terms.size; id++)
    if ((missing[id] += graph->terms.at[id].arity) == 0)
      order[placed++] = id;
  uint64_t next_freed = 0; /* goes through the variables twice, the preferred ones last */
  for (uint32_t done = 0; done < graph->terms.size; done++) {
    for (; done == placed; next_freed++) {
      uint32_t v = (uint32_t)(next_freed % graph->variables.size);
      db_id own = graph->variables.at[v].term;
      if (missing[own] && (replaceable[v] != DB_PREFER_REPLACE || next_freed != v)) {
        missing[own] = 0;
        substitution->replacement[v] = DB_STAYS_FREE;
        order[placed++] = own;
      }
    }
    assert(done < placed && placed <= graph->terms.size);
    for (int kind = 0; kind < 2; kind++) {
      db_lists lists = kind ? waiting : graph->users;
      DB_EACH(user, lists, order[done]) {
        if (missing[*user] && --missing[*user] == 0)
          order[placed++] = *user;
      }
    }
  }
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (substitution->owner[c] != DB_NONE &&
        substitution->replacement[substitution->owner[c]] == DB_STAYS_FREE)
      substitution->owner[c] = DB_NONE;
}
