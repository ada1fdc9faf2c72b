/* Chooses the steps that may come next. A condition that fails must be mended by one of the steps
 * still to come, so the condition with the fewest helpers decides. */
#include "search/balance.h"
#include "search/explorer.h"

enum { WORK_PER_STRETCH = 12, ENTRIES_PER_LOOKUP = 48, SHORT_STRETCH = 4, MAX_UNTRIED = 1024 };

/* The most that the next step may add to a row, given what the steps after it can take off. */
static int32_t allowance(const db_explorer *explorer, uint32_t index, uint32_t later_steps) {
  if (index == DB_NONE)
    return INT32_MAX;
  const db_row_state *row = &explorer->tally.rows[index];
  int64_t later = db_saturated_product(explorer->plan->layout->rows.at[index].sway, later_steps);
  return row->need - row->relief <= later ? INT32_MAX : db_clamp32(later - row->delta);
}

/* The same for the objective's column, which without a row has the addends' least harms. */
static int32_t objective_allowance(const db_explorer *explorer, uint32_t later_steps) {
  const db_addends *addends = explorer->plan->steps->addends;
  if (explorer->plan->layout->objective_row != DB_NONE || !addends)
    return allowance(explorer, explorer->plan->layout->objective_row, later_steps);
  db_range harm = db_multiply(db_point(addends->leanest), db_point(later_steps));
  for (uint32_t i = 0; i < explorer->depth; i++)
    harm = db_add(harm, db_point(addends->least[explorer->indices[i]]));
  return db_clamp32(-harm.lo);
}

static inline void sieve(db_explorer *explorer, const db_columns *columns, uint32_t begin,
                         uint32_t end, const db_query *query) {
  if (begin >= end)
    return;
  db_indices *list = &explorer->candidates[explorer->depth];
  DB_RESERVE(explorer->pool, *list, (size_t)list->size + end - begin + DB_SIEVE_PADDING);
  if (end - begin > SHORT_STRETCH)
    list->size += explorer->plan->sieve(columns, begin, end, query, list->at + list->size);
  else /* as in sparse models, where reading every column would miss the cache */
    for (uint32_t i = begin; i < end; i++)
      if (db_passes(columns, i, query))
        list->at[list->size++] = columns->step[i];
  explorer->work += WORK_PER_STRETCH + (end - begin) / 2;
}

static void sieve_variables(db_explorer *explorer, uint32_t first, uint32_t end,
                            const db_query *query) {
  const db_steps *steps = explorer->plan->steps;
  db_pair from = steps->of_variable[first], to = steps->of_variable[end];
  uint32_t unskipped = query->skip_first + query->skip_count;
  sieve(explorer, &steps->all, from.key, to.key, query);
  sieve(explorer, &steps->all, from.item > unskipped ? from.item : unskipped, to.item, query);
}

/* For a stretch whose steps ascend, so that those of earlier variables can be passed over. */
static void sieve_ascending(db_explorer *explorer, const db_columns *columns, uint32_t begin,
                            uint32_t end, const db_query *query) {
  uint32_t size = end - begin;
  if (columns->step[begin] >= query->skip_first)
    for (uint32_t half; (half = size / 2) >= DB_SIEVE_PADDING; size -= half)
      begin += columns->step[begin + half] < query->skip_first + query->skip_count ? half : 0;
  sieve(explorer, columns, begin, end, query);
}

static void sieve_bucket(db_explorer *explorer, const db_bucket *bucket, const db_query *query) {
  sieve_ascending(explorer, &explorer->plan->steps->shortlists, bucket->begin, bucket[1].begin,
                  query);
}

static void sieve_shortlist(db_explorer *explorer, uint32_t list, const db_query *query,
                            bool last) {
  const db_steps *steps = explorer->plan->steps;
  const db_bucket *first = &steps->buckets.at[steps->first_bucket[list]];
  const db_bucket *end = &steps->buckets.at[steps->first_bucket[list + 1]];
  if (end - first == 1) {
    sieve_bucket(explorer, first, query);
    return;
  }
  if (!last || end->begin - first->begin < ENTRIES_PER_LOOKUP * (explorer->helped.size + 1)) {
    sieve(explorer, &steps->shortlists, first->begin, end->begin, query);
    return;
  }
  for (uint32_t i = 0; i <= explorer->helped.size; i++) {
    uint32_t broken = i < explorer->helped.size ? explorer->helped.at[i] : DB_NONE;
    const db_bucket *bucket = first;
    for (size_t size = (size_t)(end - first), half; (half = size / 2); size -= half)
      bucket += bucket[half].broken <= broken ? half : 0;
    if (bucket->broken == broken)
      sieve_bucket(explorer, bucket, query);
    explorer->work += WORK_PER_STRETCH;
  }
}

static void add_runs(db_explorer *explorer, uint32_t group) {
  db_lists runs = explorer->plan->layout->runs;
  for (uint32_t i = runs.first[group]; i < runs.first[group + 1]; i += 2)
    db_agenda_add_run(&explorer->variables, runs.items[i], runs.items[i + 1]);
  explorer->work += 2 * (uint64_t)db_list_size(runs, group);
}

static void sieve_runs(db_explorer *explorer, const db_query *query) {
  for (uint32_t first; (first = db_agenda_first(&explorer->variables)) != DB_NONE;)
    sieve_variables(explorer, first, db_agenda_take_run(&explorer->variables, first), query);
}

/* If the move does not descend, its remainder does. Were that remainder valid by itself, it would
 * be a shorter nogood. So it touches something that the move helps, or shares an addend of the
 * objective with it. Collects those groups, unless they have `limit` steps or more. */
static bool collect_neighbours(db_explorer *explorer, uint64_t limit) {
  const db_layout *layout = explorer->plan->layout;
  const uint64_t *sizes = explorer->plan->steps->group_size;
  for (int collect = 0; collect < 2; collect++) {
    uint64_t total = 0;
    for (uint32_t i = 0; i < explorer->helped.size; i++) {
      total += sizes[explorer->helped.at[i]];
      if (collect)
        add_runs(explorer, explorer->helped.at[i]);
    }
    for (uint32_t i = 0; i < explorer->depth && total < limit; i++)
      DB_EACH(group, layout->groups_above, layout->literals->variable[explorer->move[i].from]) {
        if (*group == layout->split_objective)
          continue;
        if ((total += sizes[*group]) >= limit)
          break;
        if (collect)
          add_runs(explorer, *group);
      }
    if (total >= limit)
      return false;
  }
  return true;
}

/* The steps that restore the balance, as (begin, end). Without a balance, more than there are. */
static db_pair balancing_steps(const db_explorer *explorer) {
  const db_balance *balance = explorer->plan->steps->balance;
  if (!balance || explorer->depth + 1 < explorer->plan->length)
    return (db_pair){0, DB_NONE};
  return db_with_signature(balance,
                           db_missing_signature(balance, explorer->indices, explorer->depth));
}

static void gather_candidates(db_explorer *explorer, db_survey state, bool descends) {
  const db_layout *layout = explorer->plan->layout;
  const db_steps *steps = explorer->plan->steps;
  uint32_t later_steps = explorer->plan->length - explorer->depth - 1;
  uint32_t root = layout->literals->variable[explorer->move[0].from];
  db_query query = {steps->context_count,
                    steps->of_variable[root + 1].item - steps->context_count,
                    objective_allowance(explorer, later_steps),
                    allowance(explorer, steps->dense_row, later_steps),
                    later_steps ? 0 : ~state.helped,
                    later_steps ? 0 : state.failing};
  uint32_t group = state.group;
  db_pair balancing = balancing_steps(explorer);
  uint64_t count = group == DB_NONE ? steps->count : state.count;
  bool by_balance = balancing.item - balancing.key <= count;
  count = by_balance ? balancing.item - balancing.key : count;
  if (!count)
    return;
  if (!descends && collect_neighbours(explorer, count)) {
    sieve_runs(explorer, &query);
  } else if (by_balance) {
    sieve_ascending(explorer, &steps->balance->columns, balancing.key, balancing.item, &query);
  } else if (group == DB_NONE) {
    sieve_variables(explorer, 0, layout->graph->variables.size, &query);
  } else if (group < layout->rows.size && steps->has_shortlists) {
    if (group != layout->objective_row)
      query.row = allowance(explorer, group, later_steps);
    if (state.settlers)
      sieve_shortlist(explorer, db_shortlist_of(group, true), &query, !later_steps);
    sieve_shortlist(explorer, db_shortlist_of(group, false), &query, !later_steps);
  } else {
    add_runs(explorer, group);
    sieve_runs(explorer, &query);
  }
}

void db_choose_candidates(db_explorer *explorer) {
  explorer->candidates[explorer->depth].size = 0;
  db_survey state = db_take_survey(explorer, explorer->plan->length - explorer->depth, true);
  bool descends = db_descends(explorer);
  if (explorer->for_class && state.group == DB_NONE && !db_objective_change(explorer))
    descends = false; /* in the images where it does, all that extends it is blocked */
  if (!state.hopeless && !(descends && state.group == DB_NONE))
    gather_candidates(explorer, state, descends);
}

bool db_choose_by_rows(db_explorer *explorer) {
  explorer->candidates[explorer->depth].size = 0;
  db_survey state = db_take_survey(explorer, explorer->plan->length - explorer->depth, false);
  if (state.group == explorer->plan->layout->objective_row || state.group == DB_NONE) {
    db_pair balancing = balancing_steps(explorer);
    if (balancing.item - balancing.key > MAX_UNTRIED)
      return false;
  }
  if (!state.hopeless)
    gather_candidates(explorer, state, true);
  return true;
}
