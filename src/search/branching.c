/* Chooses the steps that may come next. A condition that fails must be mended by one of the steps
 * still to come, so the condition with the fewest helpers decides. */
#include "search/balance.h"
#include "search/explorer.h"

enum { WORK_PER_CHOICE = 40, WORK_PER_ROW = 4, WORK_PER_STRETCH = 12, ENTRIES_PER_LOOKUP = 48, MAX_UNTRIED = 1024 };

/* Where the move stands. */
typedef struct {
  uint64_t failing, helped; /* group bits */
  uint32_t group;           /* the failing one with the fewest candidates, or DB_NONE */
  uint64_t count;           /* of its candidates */
  bool settlers;            /* it is a row that bounds could still settle */
  uint32_t failing_rows;
  bool hopeless;
} survey;

int64_t db_objective_change(const db_explorer *explorer) {
  const db_layout *layout = explorer->plan->layout;
  return layout->objective_row != DB_NONE
             ? explorer->tally.rows[layout->objective_row].delta
             : db_trial_delta(explorer->trial, layout->graph->objective).hi;
}

bool db_wins_tie_by_rows(const db_explorer *explorer) {
  const db_layout *layout = explorer->plan->layout;
  const db_tally *tally = &explorer->tally;
  uint32_t key = DB_NONE;
  for (uint32_t i = 0; i < tally->touched_count; i++) {
    uint32_t row = tally->touched[i];
    if (row < key && tally->rows[row].delta && layout->rows.at[row].is_key)
      key = row;
  }
  if (key != DB_NONE)
    return tally->rows[key].delta < 0;
  db_literal_step first = explorer->move[0];
  return (first.to > first.from) ==
         layout->graph->variables.at[layout->literals->variable[first.from]].prefers_high;
}

bool db_descends(const db_explorer *explorer) {
  int64_t change = db_objective_change(explorer);
  if (change || explorer->plan->all_optima)
    return change < 0;
  return explorer->for_class || db_wins_tie_by_rows(explorer);
}

static void note_failure(db_explorer *explorer, survey *state, uint32_t group, bool settlers) {
  const db_steps *steps = explorer->plan->steps;
  uint64_t count = steps->candidate_count[group] + (settlers ? steps->settler_count[group] : 0);
  if (group != explorer->plan->layout->objective_row)
    state->failing |= db_group_bit(group);
  if (group >= explorer->plan->layout->rows.size &&
      (explorer->weak_spot == DB_NONE || count < steps->candidate_count[explorer->weak_spot]))
    explorer->weak_spot = group;
  if (state->group == DB_NONE || count < state->count) {
    state->group = group;
    state->count = count;
    state->settlers = settlers;
  }
}

static void note_nested_failures(db_explorer *explorer, survey *state) {
  for (uint32_t cursor = 0, group;
       (group = db_trial_next_failure(explorer->trial, &cursor)) != DB_NONE;)
    note_failure(explorer, state, group, false);
}

void db_find_weak_spot(db_explorer *explorer) {
  survey state = {.group = DB_NONE};
  explorer->weak_spot = DB_NONE;
  note_nested_failures(explorer, &state);
}

static survey take_survey(db_explorer *explorer, uint32_t remaining, bool on_trial) {
  const db_layout *layout = explorer->plan->layout;
  const db_steps *steps = explorer->plan->steps;
  const db_tally *tally = &explorer->tally;
  survey state = {.group = DB_NONE};
  explorer->helped.size = 0;
  for (uint32_t i = 0; i < tally->touched_count; i++) {
    uint32_t index = tally->touched[i];
    const db_row_state *row = &tally->rows[index];
    if (db_row_fails(row)) {
      int64_t reach = db_saturated_product(layout->rows.at[index].sway, remaining);
      bool settlers = row->need - row->relief <= reach;
      note_failure(explorer, &state, index, settlers);
      state.failing_rows++;
      state.hopeless |= !settlers && row->delta > reach;
    }
    if ((row->delta < 0 || row->relief > 0) && index != layout->objective_row) {
      state.helped |= db_group_bit(index);
      explorer->helped.at[explorer->helped.size++] = index;
    }
  }
  state.hopeless |= state.failing_rows > (uint64_t)remaining * steps->most_helped;
  explorer->weak_spot = DB_NONE;
  if (layout->first_part > layout->rows.size) {
    if (on_trial)
      note_nested_failures(explorer, &state);
    for (uint32_t i = 0; i < explorer->depth; i++)
      state.helped |= steps->nested_bits[layout->literals->variable[explorer->move[i].from]];
  }
  explorer->work += WORK_PER_CHOICE + WORK_PER_ROW * (uint64_t)tally->touched_count;
  return state;
}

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

static void sieve(db_explorer *explorer, const db_columns *columns, uint32_t begin, uint32_t end,
                  const db_query *query) {
  if (begin >= end)
    return;
  db_indices *list = &explorer->candidates[explorer->depth];
  DB_RESERVE(explorer->pool, *list, (size_t)list->size + end - begin + DB_SIEVE_PADDING);
  list->size += explorer->plan->sieve(columns, begin, end, query, list->at + list->size);
  explorer->work += WORK_PER_STRETCH + (end - begin) / 2;
}

static void sieve_variables(db_explorer *explorer, uint32_t first, uint32_t end,
                            const db_query *query) {
  const db_steps *steps = explorer->plan->steps;
  const uint32_t *literals = explorer->plan->layout->literals->first;
  uint32_t changes = steps->first_change[literals[first]];
  uint32_t unskipped = query->skip_first + query->skip_count;
  sieve(explorer, &steps->all, steps->first_context[literals[first]],
        steps->first_context[literals[end]], query);
  sieve(explorer, &steps->all, changes > unskipped ? changes : unskipped,
        steps->first_change[literals[end]], query);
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
    DB_PUSH(explorer->pool, explorer->runs, (db_pair){runs.items[i], runs.items[i + 1]});
}

static void sieve_runs(db_explorer *explorer, const db_query *query) {
  const db_pair *runs = explorer->runs.at;
  for (uint32_t i = 0; i < explorer->runs.size;) {
    db_pair run = runs[i++];
    for (; i < explorer->runs.size && runs[i].key <= run.item; i++)
      run.item = runs[i].item > run.item ? runs[i].item : run.item;
    sieve_variables(explorer, run.key, run.item, query);
  }
  explorer->runs.size = 0;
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
  db_sort(explorer->runs.at, explorer->runs.size, sizeof(db_pair), db_compare_pairs);
  explorer->work += 30 * (uint64_t)explorer->runs.size;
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

static void gather_candidates(db_explorer *explorer, survey state, bool descends) {
  const db_layout *layout = explorer->plan->layout;
  const db_steps *steps = explorer->plan->steps;
  uint32_t later_steps = explorer->plan->length - explorer->depth - 1;
  uint32_t root = layout->literals->variable[explorer->move[0].from];
  db_query query = {steps->context_count,
                    steps->first_change[layout->literals->first[root + 1]] - steps->context_count,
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
    sieve_shortlist(explorer, db_shortlist_of(group, false), &query, !later_steps);
    if (state.settlers)
      sieve_shortlist(explorer, db_shortlist_of(group, true), &query, !later_steps);
  } else {
    add_runs(explorer, group);
    sieve_runs(explorer, &query);
  }
}

void db_choose_candidates(db_explorer *explorer) {
  explorer->candidates[explorer->depth].size = 0;
  survey state = take_survey(explorer, explorer->plan->length - explorer->depth, true);
  bool descends = db_descends(explorer);
  if (explorer->for_class && state.group == DB_NONE && !db_objective_change(explorer))
    descends = false; /* in the images where it does, all that extends it is blocked */
  if (!state.hopeless && !(descends && state.group == DB_NONE))
    gather_candidates(explorer, state, descends);
}

bool db_choose_by_rows(db_explorer *explorer) {
  explorer->candidates[explorer->depth].size = 0;
  survey state = take_survey(explorer, explorer->plan->length - explorer->depth, false);
  if (state.group == explorer->plan->layout->objective_row || state.group == DB_NONE) {
    db_pair balancing = balancing_steps(explorer);
    if (balancing.item - balancing.key > MAX_UNTRIED)
      return false;
  }
  if (!state.hopeless)
    gather_candidates(explorer, state, true);
  return true;
}
