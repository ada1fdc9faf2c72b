#include "find/search/walk/walk.h"

#include <assert.h>

/* Near values come first: they are the likeliest witnesses. */
static void search_alone(db_walk *walk, uint32_t from) {
  const db_literals *literals = walk->plan->layout->literals;
  const uint32_t *first = &literals->first[literals->variable[from]];
  for (uint32_t distance = 1; distance < first[1] - first[0] && !db_must_stop(walk); distance++)
    if ((from - first[0] >= distance &&
         db_finish_with(walk, (db_literal_step){from, from - distance})) ||
        (first[1] - from > distance &&
         db_finish_with(walk, (db_literal_step){from, from + distance})))
      return;
}

void db_run_task(db_walk *walk, uint32_t literal, uint64_t work_limit) {
  /* Any task may follow any other, so the last one must have undone all its steps. */
  assert(!walk->depth && !walk->tried && !walk->impossible && !walk->for_class);
  assert(!walk->activity.touched_count && !walk->blocked.depth);
  const db_steps *steps = walk->plan->steps;
  walk->work_limit = walk->work + work_limit;
  walk->cut = false;
  walk->task_count++;
  if (walk->pruner)
    db_pruner_reset(walk->pruner);
  if (!steps) {
    search_alone(walk, literal);
    return;
  }
  bool class_done = false;
  for (uint32_t step = steps->first_change[literal];
       step < steps->first_change[literal + 1] && !db_is_blocked(&walk->blocked, literal) &&
       !db_must_stop(walk);
       step++) {
    if (!db_is_interchangeable(walk->plan->value_class, walk->plan->layout->literals,
                               steps->at[step].to)) {
      db_extend(walk, step);
    } else if (!class_done) {
      db_search_class(walk, step);
      class_done = true;
    }
  }
}
