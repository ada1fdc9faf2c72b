#include "find/search/walk/walk.h"

enum { WORK_PER_STRETCH = 12, ENTRIES_PER_LOOKUP = 48, SHORT_STRETCH = 4, MAX_UNTRIED = 1024 };

/* The most that the next step may add to a row, given what the steps after it can take off. */
static int32_t allowance(const db_walk *walk, uint32_t index, uint32_t later_steps) {
  if (index == DB_NONE)
    return INT32_MAX;
  const db_row_state *row = &walk->activity.rows[index];
  int64_t later = db_saturated_product(walk->plan->layout->rows.at[index].max_effect, later_steps);
  return row->need - row->relief <= later ? INT32_MAX : db_clamp32(later - row->delta);
}

/* The same for the objective's column, which without a row is the shortcuts'. */
static int32_t objective_allowance(const db_walk *walk, uint32_t later_steps) {
  if (walk->plan->layout->objective_row != DB_NONE || !walk->pruner)
    return allowance(walk, walk->plan->layout->objective_row, later_steps);
  db_prefix move = db_prefix_of(walk);
  return db_objective_allowance(walk->pruner, &move);
}

static inline void sieve(db_walk *walk, const db_columns *columns, uint32_t begin, uint32_t end,
                         const db_query *query) {
  if (begin >= end)
    return;
  db_indices *list = &walk->candidates[walk->depth];
  DB_RESERVE(walk->pool, *list, (size_t)list->size + end - begin + DB_SIEVE_PADDING);
  if (end - begin > SHORT_STRETCH)
    list->size += walk->plan->sieve(columns, begin, end, query, list->at + list->size);
  else /* as in sparse models, where reading every column would miss the cache */
    for (uint32_t i = begin; i < end; i++)
      if (db_passes(columns, i, query))
        list->at[list->size++] = columns->step[i];
  walk->work += WORK_PER_STRETCH + (end - begin) / 2;
}

static void sieve_variables(db_walk *walk, uint32_t first, uint32_t end, const db_query *query) {
  const db_steps *steps = walk->plan->steps;
  db_pair from = steps->of_variable[first], to = steps->of_variable[end];
  uint32_t unskipped = query->skip_first + query->skip_count;
  sieve(walk, &steps->all, from.key, to.key, query);
  sieve(walk, &steps->all, from.item > unskipped ? from.item : unskipped, to.item, query);
}

/* For a stretch whose steps ascend, so that those of earlier variables can be passed over. */
static void sieve_ascending(db_walk *walk, const db_columns *columns, uint32_t begin, uint32_t end,
                            const db_query *query) {
  uint32_t size = end - begin;
  if (columns->step[begin] >= query->skip_first)
    for (uint32_t half; (half = size / 2) >= DB_SIEVE_PADDING; size -= half)
      begin += columns->step[begin + half] < query->skip_first + query->skip_count ? half : 0;
  sieve(walk, columns, begin, end, query);
}

static void sieve_bucket(db_walk *walk, const db_bucket *bucket, const db_query *query) {
  sieve_ascending(walk, &walk->plan->shortlists->columns, bucket->begin, bucket[1].begin, query);
}

static void sieve_shortlist(db_walk *walk, uint32_t list, const db_query *query, bool last) {
  const db_shortlists *lists = walk->plan->shortlists;
  const db_bucket *first = &lists->buckets.at[lists->first_bucket[list]];
  const db_bucket *end = &lists->buckets.at[lists->first_bucket[list + 1]];
  if (end - first == 1) {
    sieve_bucket(walk, first, query);
    return;
  }
  if (!last || end->begin - first->begin < ENTRIES_PER_LOOKUP * (walk->helped.size + 1)) {
    sieve(walk, &lists->columns, first->begin, end->begin, query);
    return;
  }
  for (uint32_t i = 0; i <= walk->helped.size; i++) {
    uint32_t broken = i < walk->helped.size ? walk->helped.at[i] : DB_NONE;
    const db_bucket *bucket = first;
    for (size_t size = (size_t)(end - first), half; (half = size / 2); size -= half)
      bucket += bucket[half].broken <= broken ? half : 0;
    if (bucket->broken == broken)
      sieve_bucket(walk, bucket, query);
    walk->work += WORK_PER_STRETCH;
  }
}

static void add_runs(db_walk *walk, uint32_t group) {
  db_lists runs = walk->plan->layout->runs;
  for (uint32_t i = runs.first[group]; i < runs.first[group + 1]; i += 2)
    db_agenda_add_run(&walk->variables, runs.items[i], runs.items[i + 1]);
  walk->work += 2 * (uint64_t)db_list_size(runs, group);
}

static void sieve_runs(db_walk *walk, const db_query *query) {
  for (uint32_t first; (first = db_agenda_first(&walk->variables)) != DB_NONE;)
    sieve_variables(walk, first, db_agenda_take_run(&walk->variables, first), query);
}

/* If the move does not descend, its remainder does. Were that remainder valid by itself, it would
 * be a shorter nogood. So it touches something that the move helps, or shares an addend of the
 * objective with it. Collects those groups, unless they have `limit` steps or more. */
static bool collect_neighbours(db_walk *walk, uint64_t limit) {
  const db_layout *layout = walk->plan->layout;
  const uint64_t *sizes = walk->plan->steps->group_size;
  for (int collect = 0; collect < 2; collect++) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < walk->helped.size; i++) {
      total += sizes[walk->helped.at[i]];
      if (collect)
        add_runs(walk, walk->helped.at[i]);
    }
    for (uint32_t i = 0; i < walk->depth && total < limit; i++)
      DB_EACH(group, layout->groups_above, layout->literals->variable[walk->move[i].from]) {
        if (*group == layout->split_objective)
          continue;
        if ((total += sizes[*group]) >= limit)
          break;
        if (collect)
          add_runs(walk, *group);
      }
    if (total >= limit)
      return false;
  }
  return true;
}

static db_stretch narrowed(const db_walk *walk) {
  db_prefix move = db_prefix_of(walk);
  return walk->pruner ? db_narrow(walk->pruner, &move) : (db_stretch){NULL, 0, DB_NONE};
}

static void gather_candidates(db_walk *walk, db_violations state, bool descends) {
  const db_layout *layout = walk->plan->layout;
  const db_steps *steps = walk->plan->steps;
  uint32_t later_steps = walk->plan->length - walk->depth - 1;
  uint32_t root = layout->literals->variable[walk->move[0].from];
  db_query query = {steps->context_count,
                    steps->of_variable[root + 1].item - steps->context_count,
                    objective_allowance(walk, later_steps),
                    allowance(walk, steps->dense_row, later_steps),
                    later_steps ? 0 : ~state.helped,
                    later_steps ? 0 : state.failing};
  uint32_t group = state.group;
  db_stretch stretch = narrowed(walk);
  uint64_t count = group == DB_NONE ? steps->count : state.count;
  bool by_stretch = stretch.columns && stretch.end - stretch.begin <= count;
  count = by_stretch ? stretch.end - stretch.begin : count;
  if (!count)
    return;
  if (!descends && !(walk->plan->off & DB_NEIGHBOURHOODS) && collect_neighbours(walk, count)) {
    sieve_runs(walk, &query);
  } else if (by_stretch) {
    sieve_ascending(walk, stretch.columns, stretch.begin, stretch.end, &query);
  } else if (group == DB_NONE) {
    sieve_variables(walk, 0, layout->graph->variables.size, &query);
  } else if (group < layout->rows.size && walk->plan->shortlists) {
    if (group != layout->objective_row)
      query.row = allowance(walk, group, later_steps);
    if (state.settlers)
      sieve_shortlist(walk, db_shortlist_of(group, true), &query, !later_steps);
    sieve_shortlist(walk, db_shortlist_of(group, false), &query, !later_steps);
  } else {
    add_runs(walk, group);
    sieve_runs(walk, &query);
  }
}

void db_choose_candidates(db_walk *walk) {
  walk->candidates[walk->depth].size = 0;
  db_violations state = db_find_violations(walk, walk->plan->length - walk->depth, true);
  bool descends = db_descends(walk);
  if (walk->for_class && state.group == DB_NONE && !db_objective_change(walk))
    descends = false; /* in the images where it does, all that extends it is blocked */
  if (!state.hopeless && !(descends && state.group == DB_NONE))
    gather_candidates(walk, state, descends);
}

bool db_choose_by_rows(db_walk *walk) {
  if (walk->plan->off & DB_ROWS_FIRST)
    return false;
  walk->candidates[walk->depth].size = 0;
  db_violations state = db_find_violations(walk, walk->plan->length - walk->depth, false);
  if (state.group == walk->plan->layout->objective_row || state.group == DB_NONE) {
    db_stretch stretch = narrowed(walk);
    if (stretch.end - stretch.begin > MAX_UNTRIED)
      return false;
  }
  if (!state.hopeless)
    gather_candidates(walk, state, true);
  return true;
}
