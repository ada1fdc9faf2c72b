#include "find/search/shortcuts/shortcuts.h"

#include "find/search/shortcuts/balance.h"
#include "find/search/sums/addend_bound.h"
#include "find/search/sums/masks.h"

/* In both, what does not apply is NULL. */
struct db_shortcuts {
  const db_steps *steps;
  uint32_t length;
  unsigned off;
  const db_balance *balance;
  const db_addends *addends;
  const db_masks *masks;
};

struct db_pruner {
  db_shortcuts tables;
  db_addend_bound *bound;
  db_lookahead *lookahead;
  db_shared_addends *shared;
};

db_shortcuts *db_shortcuts_new(db_pool *pool, db_steps *steps, const db_lazy_leaves *lazy,
                               unsigned off, db_effort *effort) {
  db_shortcuts tables = {steps, steps->effects->length, .off = off};
  db_addends *addends = NULL;
  if (!(off & DB_ADDENDS))
    addends =
        db_addends_new(pool, steps->layout, tables.length, steps->admitted, !(off & DB_MASKS));
  if (db_probe_steps(pool, steps, lazy, addends, off, effort))
    tables.addends = addends;
  if (tables.addends && steps->layout->objective_row == DB_NONE)
    for (uint32_t step = 0; step < steps->count; step++)
      steps->all.objective[step] = db_clamp32(addends->least[step]);
  if (tables.addends && addends->many_and_small)
    tables.masks = db_masks_new(pool, steps, addends, !(off & DB_GAINS), &effort->work);
  if (tables.length > 2 && !(off & DB_BALANCE)) /* for a pair, the shortlists do as well */
    tables.balance = db_balance_new(pool, steps);
  return tables.balance || tables.addends ? db_copy(pool, &tables, 1, sizeof tables) : NULL;
}

db_pruner *db_pruner_new(db_pool *pool, const db_shortcuts *shortcuts) {
  db_pruner *pruner = DB_MAKE(pool, db_pruner, .tables = *shortcuts);
  const db_masks *masks = shortcuts->masks;
  if (masks && !(shortcuts->off & DB_SHARED_ADDENDS))
    pruner->shared = db_shared_addends_new(pool, masks);
  if (masks && shortcuts->length > 2 && !(shortcuts->off & DB_LOOKAHEAD))
    pruner->lookahead = db_lookahead_new(pool, masks);
  if (!masks && shortcuts->addends && !(shortcuts->off & DB_ADDEND_BOUND))
    pruner->bound = db_addend_bound_new(pool, shortcuts->steps, shortcuts->addends);
  return pruner;
}

void db_pruner_reset(db_pruner *pruner) {
  if (pruner->shared)
    db_shared_addends_forget(pruner->shared);
}

db_stretch db_narrow(const db_pruner *pruner, const db_prefix *move) {
  const db_balance *balance = pruner->tables.balance;
  if (!balance || move->depth + 1 < pruner->tables.length)
    return (db_stretch){NULL, 0, DB_NONE};
  db_pair found = db_balancing_steps(balance, move->indices, move->depth);
  return (db_stretch){&balance->columns, found.key, found.item};
}

int32_t db_objective_allowance(const db_pruner *pruner, const db_prefix *move) {
  const db_addends *addends = pruner->tables.addends;
  if (!addends)
    return INT32_MAX;
  uint32_t later_steps = pruner->tables.length - move->depth - 1;
  db_range loss = db_multiply(db_point(addends->lowest), db_point(later_steps));
  for (uint32_t i = 0; i < move->depth; i++)
    loss = db_add(loss, db_point(addends->least[move->indices[i]]));
  return db_clamp32(-loss.lo);
}

void db_prune(db_pruner *pruner, db_stage stage, const db_prefix *move, db_indices *candidates,
              uint64_t *work) {
  const db_shortcuts *tables = &pruner->tables;
  switch (stage) {
  case DB_LAST_BUT_ONE:
    if (tables->balance)
      db_prune_by_balance(tables->balance, move->indices, move->depth, candidates, work);
    if (pruner->lookahead)
      db_look_ahead(pruner->lookahead, move->indices, move->depth, candidates, work);
    break;
  case DB_LAST_CHEAPLY:
    if (tables->masks)
      db_prune_by_masks(tables->masks, move->indices, move->depth, candidates, work);
    break;
  case DB_LAST_DEARLY:
    if (pruner->shared)
      db_prune_by_shared(pruner->shared, move->indices, move->depth, candidates, work);
    if (pruner->bound)
      db_prune_by_addends(pruner->bound, move->indices, move->depth, move->trial, move->tried,
                          candidates, work);
    break;
  }
}

bool db_prunes_without_trial(const db_pruner *pruner) {
  return pruner->tables.masks != NULL;
}
