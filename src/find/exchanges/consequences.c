/* Plain inequalities that follow from several exchanges together. Every solver gains from those,
 * also one that the exchanges' own disjunctions would only slow down. */
#include "find/exchanges/selection.h"

enum { WORK_PER_PROOF = 100 * 1000, MAX_ROW = 256, MAX_OBSTACLES = 2 * MAX_ROW };

/* An exchange that serves only as a step of a proof, so its size does not matter. */
static db_mapping_constraint lemma(db_selection *selection, db_mapping mapping) {
  db_sort((db_assignment *)mapping.assignments, mapping.assignment_count, sizeof(db_assignment),
          db_compare_indices);
  for (uint32_t i = 0; i < mapping.assignment_count; i++)
    if (!db_is_movable(selection->image, mapping.assignments[i].variable))
      return (db_mapping_constraint){0};
  return db_certify_exchange(selection->certifier, mapping,
                             (db_exchange_request){MAX_OBSTACLES, .is_wanted = NULL});
}

/* Returns it, with a seal if it was kept. */
static db_mapping_constraint conclude(db_selection *selection, const db_mapping_constraint *lemmas,
                                      uint32_t count, db_id goal) {
  selection->misses++;
  db_mapping_constraint follows = {0};
  if (db_get(selection->algebra, goal).op != DB_CONSTANT)
    follows = db_certify_consequence(selection->certifier, lemmas, count, goal, WORK_PER_PROOF);
  return follows.seal && db_keep(selection, follows) ? follows : (db_mapping_constraint){0};
}

static bool adds_up_quantities(const db_selection *selection, const db_term *sum) {
  bool plain = sum->op == DB_SUM && sum->arity > 1 && sum->arity <= MAX_ROW;
  for (uint32_t i = 0; plain && i < sum->arity; i++)
    plain = sum->numbers[i] == 1 && db_get(selection->algebra, sum->args[i]).op == DB_VARIABLE &&
            db_is_quantity(selection, sum->args[i]);
  return plain;
}

/* `lemmas` has the shift of each variable by `step` that was tried. A proof has to start at a
 * variable that only this row and its own bound hold back. */
static void tighten(db_selection *selection, db_id row, int64_t step,
                    db_mapping_constraint *lemmas) {
  db_algebra *algebra = selection->algebra;
  db_term sum = db_get(algebra, row);
  db_range allowed = db_set_hull(selection->image->model->required[row]);
  int64_t bound = step < 0 ? allowed.lo : allowed.hi;
  if (!db_within(db_point(bound), sum.range) || db_is_point(allowed))
    return;
  db_mapping_constraint own[MAX_ROW];
  bool starts = false;
  for (uint32_t i = 0; i < sum.arity; i++) {
    uint32_t v = sum.args[i];
    if (!lemmas[v].truth) {
      lemmas[v] = lemma(
          selection, (db_mapping){(db_assignment[]){{v, v, 1, step, NULL}}, .assignment_count = 1});
      lemmas[v].truth = lemmas[v].seal ? lemmas[v].truth : DB_NONE;
    }
    if (!(own[i] = lemmas[v]).seal)
      return;
    starts |= db_operands_of(algebra, DB_MAX, &own[i].truth).size <= 2;
  }
  db_range reached = step < 0 ? (db_range){-DB_INFINITY, bound} : (db_range){bound, DB_INFINITY};
  if (starts)
    conclude(selection, own, sum.arity, db_test_range(algebra, row, reached));
}

/* No more is made than is needed: if each amount of a row would rather shrink, the row is tight. */
void db_propose_tight_rows(db_selection *selection) {
  const db_normal_model *model = selection->image->model;
  for (int64_t step = -1; step <= 1; step += 2) {
    db_mapping_constraint *lemmas =
        DB_NEW(selection->pool, db_mapping_constraint, model->graph->variables.size);
    for (db_id id = 0; id < model->size && db_may_propose(selection); id++) {
      db_term sum = db_get(selection->algebra, id);
      if (model->required[id].count && adds_up_quantities(selection, &sum))
        tighten(selection, id, step, lemmas);
    }
    db_release(lemmas);
  }
}

/* If the rows are in order up to a position, they can swap all from there on. */
static void order_tails(db_selection *selection, db_mapping_constraint lex) {
  db_algebra *algebra = selection->algebra;
  db_mapping_constraint known[2] = {{0}};
  db_assignments swap = {0};
  for (uint32_t from = 0; from < lex.length && db_may_propose(selection); from++) {
    uint32_t low = lex.left[from], high = lex.right[from];
    if (!db_is_quantity(selection, low) || selection->groups->group_of[low] != DB_NONE)
      break;
    swap.size = 0;
    for (uint32_t i = from; i < lex.length; i++) {
      DB_PUSH(selection->pool, swap, db_copy_of(lex.left[i], lex.right[i]));
      DB_PUSH(selection->pool, swap, db_copy_of(lex.right[i], lex.left[i]));
    }
    known[1] = lemma(
        selection, (db_mapping){swap.at, swap.size, &(db_premise){low, high, {1, DB_INFINITY}}, 1});
    if (!known[1].seal)
      break;
    db_id goal = db_test_range(algebra, db_minus(algebra, low, high), (db_range){-DB_INFINITY, 0});
    /* The lex order says that much of the first position already. */
    *known = from ? conclude(selection, known, 2, goal) : known[1];
    if (!known->seal)
      break;
  }
  db_release(swap.at);
}

static bool swaps_only_its_rows(const db_mapping_constraint *lex) {
  bool plain = lex->form == DB_BY_LEX && lex->length > 1 &&
               lex->mappings->assignment_count == 2 * lex->length;
  for (uint32_t i = 0; plain && i < lex->mappings->assignment_count; i++)
    plain = !lex->mappings->assignments[i].renaming;
  return plain;
}

/* Equal jobs never overtake each other. */
void db_propose_rows_in_step(db_selection *selection) {
  for (uint32_t i = 0, count = selection->found->constraints.size; i < count; i++)
    if (swaps_only_its_rows(&selection->found->constraints.at[i]))
      order_tails(selection, selection->found->constraints.at[i]);
}
