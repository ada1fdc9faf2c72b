#include "find/search/walk/walk.h"

static uint32_t exchanged(const db_plan *plan, uint32_t literal, uint32_t a, uint32_t b) {
  const db_literals *literals = plan->layout->literals;
  uint32_t place = db_place_of(literals, literal);
  if (!plan->value_class->in_family[literals->variable[literal]] || (place != a && place != b))
    return literal;
  return literal - place + (a + b - place);
}

static bool contains_nogood(db_walk *walk) {
  const db_literal_step *move = walk->move;
  db_blocked *blocked = &walk->blocked;
  db_blocked_mark start = db_blocked_here(blocked);
  bool contains = false;
  for (uint32_t i = 0; i < walk->plan->length && !contains; i++) {
    contains = db_is_blocked(blocked, move[i].from);
    if (i + 1 < walk->plan->length)
      db_blocked_push(blocked, move[i].from, &walk->work);
  }
  db_blocked_pop(blocked, start);
  return contains;
}

static void try_image(db_walk *walk, const db_pattern *pattern, uint32_t a, uint32_t b) {
  const db_plan *plan = walk->plan;
  uint32_t length = plan->length, touched_counts[DB_MAX_LENGTH];
  for (uint32_t i = 0; i < length; i++) {
    db_literal_step step = walk->pattern_steps.at[pattern->first_step + i];
    step = (db_literal_step){exchanged(plan, step.from, a, b), exchanged(plan, step.to, a, b)};
    touched_counts[i] = walk->activity.touched_count;
    db_push_rows(walk, step);
  }
  if ((pattern->improves || db_wins_tie_by_rows(walk)) && !contains_nogood(walk))
    db_record(walk);
  for (uint32_t i = length; i-- > 0;)
    db_pop_rows(walk, touched_counts[i]);
}

static void exchange_blocked(db_walk *walk) {
  db_blocked other = walk->other_blocked;
  walk->other_blocked = walk->blocked;
  walk->blocked = other;
}

void db_search_class(db_walk *walk, uint32_t step) {
  const db_plan *plan = walk->plan;
  db_literal_step first = plan->steps->at[step];
  const db_literals *literals = plan->layout->literals;
  walk->patterns.size = walk->pattern_steps.size = 0;
  walk->for_class = true;
  exchange_blocked(walk);
  db_extend(walk, step);
  exchange_blocked(walk);
  walk->for_class = false;
  uint32_t end = literals->first[literals->variable[first.to] + 1];
  for (uint32_t to = first.to; to < end; to++) {
    if (to == first.from || !db_is_interchangeable(plan->value_class, literals, to))
      continue;
    for (uint32_t i = 0; i < walk->patterns.size && !db_must_stop(walk); i++)
      try_image(walk, &walk->patterns.at[i], db_place_of(literals, first.to),
                db_place_of(literals, to));
  }
}
