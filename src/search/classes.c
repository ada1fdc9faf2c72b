/* Searches once for all first steps that differ only in an interchangeable new value. The order and
 * the known nogoods do tell such values apart, so that search ignores them, and each image of its
 * moves is then held against both. */
#include "search/explorer.h"

static uint32_t exchanged(const db_plan *plan, uint32_t literal, uint32_t a, uint32_t b) {
  const db_literals *literals = plan->layout->literals;
  uint32_t place = db_place_of(literals, literal);
  if (!plan->symmetry->in_family[literals->variable[literal]] || (place != a && place != b))
    return literal;
  return literal - place + (a + b - place);
}

static bool contains_nogood(db_explorer *explorer) {
  const db_literal_step *move = explorer->move;
  db_blocked *blocked = &explorer->blocked;
  db_blocked_mark start = db_blocked_here(blocked);
  bool contains = false;
  for (uint32_t i = 0; i < explorer->plan->length && !contains; i++) {
    contains = db_is_blocked(blocked, move[i].from);
    if (i + 1 < explorer->plan->length)
      db_blocked_push(blocked, move[i].from, &explorer->work);
  }
  db_blocked_pop(blocked, start);
  return contains;
}

static void try_image(db_explorer *explorer, const db_pattern *pattern, uint32_t a, uint32_t b) {
  const db_plan *plan = explorer->plan;
  uint32_t length = plan->length, touched_counts[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < length; i++) {
    db_literal_step step = explorer->pattern_steps.at[pattern->first_step + i];
    step = (db_literal_step){exchanged(plan, step.from, a, b), exchanged(plan, step.to, a, b)};
    touched_counts[i] = explorer->tally.touched_count;
    db_push_rows(explorer, step);
  }
  if ((pattern->improves || db_wins_tie_by_rows(explorer)) && !contains_nogood(explorer))
    db_record(explorer);
  for (uint32_t i = length; i-- > 0;)
    db_pop_rows(explorer, touched_counts[i]);
}

static void exchange_blocked(db_explorer *explorer) {
  db_blocked other = explorer->other_blocked;
  explorer->other_blocked = explorer->blocked;
  explorer->blocked = other;
}

void db_explore_class(db_explorer *explorer, uint32_t step) {
  const db_plan *plan = explorer->plan;
  db_literal_step first = plan->steps->at[step];
  const db_literals *literals = plan->layout->literals;
  explorer->patterns.size = explorer->pattern_steps.size = 0;
  explorer->for_class = true;
  exchange_blocked(explorer);
  db_extend(explorer, step);
  exchange_blocked(explorer);
  explorer->for_class = false;
  uint32_t end = literals->first[literals->variable[first.to] + 1];
  for (uint32_t to = first.to; to < end; to++) {
    if (to == first.from || !db_is_interchangeable(plan->symmetry, literals, to))
      continue;
    for (uint32_t i = 0; i < explorer->patterns.size && !db_must_stop(explorer); i++)
      try_image(explorer, &explorer->patterns.at[i], db_place_of(literals, first.to),
                db_place_of(literals, to));
  }
}
