#include "find/exchanges/exchanges.h"

#include "find/exchanges/selection.h"

enum { LEAST_SIZE = 200, ANY = 1000, LEAST_PRICE = 16, SMALL_PRICE = 14, FEW_ADDENDS = 4 };

/* `size` is what the kind may add, in multiples of the model's size, and `each` is what one
 * exchange may, in multiples of one variable's share of that. */
static const struct {
  db_finding_kind kind;
  uint16_t size, each;
  db_proposer *propose;
} kinds[] = {
    {DB_IN_STEP, 4, ANY, db_propose_rows_in_step},
    {DB_TIGHT, 4, ANY, db_propose_tight_rows},
    {DB_SWAP_NEIGHBOURS, 4, 2, db_propose_neighbours},
    {DB_SWAP_NEIGHBOURS, 8, 2, db_propose_adjacent_values},
    {DB_ASSIGN, 10, ANY, db_propose_assignments},
    {DB_DISPLACE, 10, ANY, db_propose_displacements},
    {DB_RESET, 2, ANY, db_propose_resets},
    {DB_SHIFT, ANY, ANY, db_propose_shifts},
    {DB_SHIFT, ANY, ANY, db_propose_array_shifts},
    {DB_SHIFT, 10, ANY, db_propose_fillings},
    {DB_TRANSFER, 10, ANY, db_propose_transfers},
    {DB_CLOSE_UP, 10, ANY, db_propose_lists},
    {DB_SWAP, 4, ANY, db_propose_swaps_among_equals},
    {DB_SWAP_VALUES, 4, ANY, db_propose_value_swaps},
    {DB_SWAP, 2, ANY, db_propose_ordered_pairs},
    {DB_SWAP_NEIGHBOURS, 3, ANY, db_propose_adjacent_tasks},
    {DB_REVERSE, 4, 2, db_propose_reversals},
    {DB_SWAP, 8, ANY, db_propose_node_swaps},
};

static uint64_t size_of(const db_normal_model *model) {
  uint64_t size = LEAST_SIZE;
  for (db_id id = 0; id < model->size; id++)
    size += model->live[id] ? db_get(model->algebra, id).arity : 0;
  for (uint32_t g = 0; g < model->globals.size; g++) /* each task meets each other */
    size += (uint64_t)model->globals.at[g].count * (1 + model->globals.at[g].tuples / 4);
  return size;
}

/* These give an equation or an ordering, which is no choice for the solver to branch on. */
static bool is_consequence(size_t row) {
  return kinds[row].kind == DB_IN_STEP || kinds[row].kind == DB_TIGHT;
}

static uint64_t most_price(const db_selection *selection, db_appetite appetite, size_t row) {
  if (appetite == DB_SMALL_EXCHANGES && !is_consequence(row) &&
      kinds[row].propose != db_propose_shifts)
    return SMALL_PRICE;
  uint32_t variables = selection->image->model->graph->variables.size;
  return kinds[row].each * selection->model_size / (variables + 1) + LEAST_PRICE;
}

db_left_out db_find_exchanges(db_pool *pool, db_certifier *certifier, db_appetite appetite,
                              uint64_t work, db_interrupt interrupt, db_findings *found) {
  db_image *image = certifier->image;
  db_algebra *algebra = image->algebra;
  db_selection selection = {pool,
                            certifier,
                            image,
                            algebra,
                            &certifier->groups,
                            found,
                            interrupt,
                            .model_size = size_of(image->model)};
  image->capped = NULL;
  uint64_t limit = algebra->work + work;
  bool finished = true;
  /* Under a makespan or the like, most exchanges only break ties, and a solver that learns refutes
   * the tied solutions all at once. */
  bool ties_only = appetite != DB_ALL_EXCHANGES && db_objective_addends(&selection) <= FEW_ADDENDS;
  for (size_t i = 0; i < DB_COUNT(kinds); i++) {
    if (ties_only && !is_consequence(i))
      continue;
    uint64_t left = limit > algebra->work ? limit - algebra->work : 0;
    selection.work_limit =
        selection.interrupted ? 0 : algebra->work + (i + 1 < DB_COUNT(kinds) ? left / 3 : left);
    selection.size_left =
        (uint64_t)db_min(DB_MAX_KIND_SIZE, kinds[i].size * (int64_t)selection.model_size);
    selection.most_price = most_price(&selection, appetite, i);
    selection.misses = 0;
    selection.work_at_last_hit = algebra->work;
    kinds[i].propose(&selection);
    finished &= algebra->work < selection.work_limit;
    selection.too_large |= !selection.size_left;
    db_close_finding(pool, found, kinds[i].kind, 0);
  }
  return (db_left_out){!finished, selection.too_large};
}
