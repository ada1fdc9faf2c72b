/* Exchanges within a sequence. An all-different may say what is at each position or where each
 * thing is, so both views are tried: in the right one, most of the objective cancels. */
#include "find/exchanges/selection.h"

enum { MIN_LENGTH = 4, MAX_OBSTACLES = 8, MAX_MISSES = 12, MAX_TASK_OBSTACLES = 6 };

/* The members of the next all-different, as they were declared; or none. */
static db_indices next_sequence(db_selection *selection, uint32_t *cursor) {
  const db_graph *graph = selection->image->model->graph;
  const db_pair *members = graph->distinct.at;
  db_indices sequence = {0};
  while (sequence.size < MIN_LENGTH && *cursor < graph->distinct.size) {
    sequence.size = 0;
    for (uint32_t key = members[*cursor].key;
         *cursor < graph->distinct.size && members[*cursor].key == key; ++*cursor)
      if (graph->variable_of_flat[members[*cursor].item] != DB_NONE)
        DB_PUSH(selection->pool, sequence, members[*cursor].item);
  }
  db_sort(sequence.at, sequence.size, sizeof(uint32_t), db_compare_indices);
  uint32_t count = 0;
  for (uint32_t i = 0; i < sequence.size; i++)
    if (!count || sequence.at[count - 1] != graph->variable_of_flat[sequence.at[i]])
      sequence.at[count++] = graph->variable_of_flat[sequence.at[i]];
  sequence.size = count < MIN_LENGTH ? 0 : count;
  return sequence;
}

/* Two variables have about this share of the objective, before and after. An objective that is no
 * long sum has nothing to cancel, so it must not change at all. */
static db_allowance local_gain(const db_selection *selection) {
  uint32_t addends = db_objective_addends(selection);
  uint32_t share = 4 + 5 * addends / selection->image->model->graph->variables.size;
  return (db_allowance){MAX_OBSTACLES, addends < MIN_LENGTH ? 0 : share, .unconditional = true};
}

/* The element in `rank[variable] = constant`, if the model has that; or DB_NONE. */
static db_id channel_of(const db_normal_model *model, uint32_t variable, int64_t *constant) {
  DB_EACH(user, model->users, variable) {
    db_term element = db_get(model->algebra, *user);
    db_id value = element.op == DB_ELEMENT && *element.args == variable
                      ? db_required_equal(model, *user)
                      : DB_NONE;
    if (value != DB_NONE && db_get(model->algebra, value).op == DB_CONSTANT) {
      *constant = db_get(model->algebra, value).constant;
      return *user;
    }
  }
  return DB_NONE;
}

/* Where a second array says at which position each thing is, its values follow the things. */
static void complete_through_channel(db_selection *selection, db_pool *pool, db_assignments *list) {
  const db_normal_model *model = selection->image->model;
  uint32_t count = list->size;
  int64_t *from = DB_NEW(pool, int64_t, 2 * (size_t)count), *to = from + count;
  db_id channel = DB_NONE;
  for (uint32_t i = 0; i < count; i++) {
    if ((channel = channel_of(model, list->at[i].source, &from[i])) == DB_NONE ||
        channel_of(model, list->at[i].variable, &to[i]) == DB_NONE)
      return;
    for (uint32_t k = 0; k < i; k++)
      if (from[k] == from[i])
        return;
  }
  uint32_t group = selection->groups->group_of[channel];
  if (group == DB_NONE || group == selection->groups->group_of[list->at->variable])
    return;
  const db_renaming *renaming = db_renaming_new(pool, from, to, count);
  DB_EACH(variable, selection->groups->variables, group) {
    DB_PUSH(pool, *list, (db_assignment){*variable, *variable, 1, 0, renaming});
  }
}

static bool reverse(db_selection *selection, db_indices sequence, uint32_t first, uint32_t last) {
  db_pool *scratch = db_pool_child(selection->pool);
  db_assignments list = {0};
  for (uint32_t i = first; i <= last; i++)
    if (i != first + last - i)
      DB_PUSH(scratch, list, db_copy_of(sequence.at[i], sequence.at[first + last - i]));
  complete_through_channel(selection, scratch, &list);
  db_allowance allowance = local_gain(selection);
  if (last - first > 1 && allowance.gain_addends) /* only its two ends may matter */
    allowance.gain_addends = 4;
  bool kept =
      db_propose(selection, allowance, (db_mapping){list.at, .assignment_count = list.size});
  db_pool_free(scratch);
  return kept;
}

/* Short stretches come first, and a length that gives nothing ends the search. */
static void reverse_stretches(db_selection *selection, uint32_t shortest, uint32_t longest) {
  uint32_t cursor = 0;
  for (db_indices sequence; (sequence = next_sequence(selection, &cursor)).size;
       db_release(sequence.at))
    for (uint32_t length = shortest, kept = 1; kept && length <= longest && length <= sequence.size;
         length++) {
      kept = 0;
      for (uint32_t first = 0; first + length <= sequence.size && (kept || first < MAX_MISSES) &&
                               db_may_propose(selection);
           first++)
        kept += reverse(selection, sequence, first, first + length - 1);
    }
}

void db_propose_neighbours(db_selection *selection) {
  reverse_stretches(selection, 2, 2);
}

void db_propose_reversals(db_selection *selection) {
  reverse_stretches(selection, 3, DB_NONE);
}

/* `second` starts as `first` ends, and the two change places. */
static bool change_places(db_selection *selection, db_allowance allowance, const uint32_t *pair,
                          const int64_t *lengths) {
  db_premise adjacent = {pair[1], pair[0], db_point(lengths[0])};
  db_assignment assignments[] = {{pair[0], pair[0], 1, lengths[1], NULL},
                                 db_copy_of(pair[1], pair[0])};
  return db_propose(selection, allowance, (db_mapping){assignments, 2, &adjacent, 1});
}

void db_propose_adjacent_values(db_selection *selection) {
  uint32_t cursor = 0;
  for (db_indices sequence; (sequence = next_sequence(selection, &cursor)).size;
       db_release(sequence.at)) {
    uint32_t n = sequence.size, tried = 0, kept = 0;
    if (selection->groups->group_of[sequence.at[0]] != DB_NONE) /* labels are not positions */
      continue;
    for (uint32_t step = 1; step < n; step++)
      for (uint32_t i = 0; i < n && tried < MAX_MISSES + 8 * kept && db_may_propose(selection);
           i++, tried++)
        kept += change_places(selection, local_gain(selection),
                              (uint32_t[]){sequence.at[i], sequence.at[(i + step) % n]},
                              (int64_t[]){1, 1});
  }
}

static void try_tasks(db_selection *selection, const uint32_t *pair, const int64_t *lengths) {
  db_allowance allowance = {MAX_TASK_OBSTACLES, 4, .unconditional = true};
  if (pair[0] == pair[1] || lengths[0] < 1 || lengths[1] < 1 || !db_may_propose(selection))
    return;
  change_places(selection, allowance, pair, lengths);
  change_places(selection, allowance, (uint32_t[]){pair[1], pair[0]},
                (int64_t[]){lengths[1], lengths[0]});
}

static void try_resource(db_selection *selection, const db_whole *global) {
  uint32_t variables = selection->image->model->graph->variables.size;
  for (uint32_t i = 0; i < global->tuples && db_may_propose(selection); i++)
    for (uint32_t k = 0; k < i; k++) {
      const db_id *a = global->terms + (size_t)i * global->width,
                  *b = global->terms + (size_t)k * global->width;
      db_term first = db_get(selection->algebra, a[1]), second = db_get(selection->algebra, b[1]);
      selection->algebra->work++;
      if (*a < variables && *b < variables && first.op == DB_CONSTANT && second.op == DB_CONSTANT &&
          (global->width < 3 || a[2] == b[2]))
        try_tasks(selection, (uint32_t[]){*a, *b}, (int64_t[]){first.constant, second.constant});
    }
}

/* A plain disjunction leaves one hole in the difference of two starts. */
void db_propose_adjacent_tasks(db_selection *selection) {
  const db_normal_model *model = selection->image->model;
  uint32_t variables = model->graph->variables.size;
  for (db_id id = variables; id < model->size; id++) {
    db_term sum = db_get(selection->algebra, id);
    const db_range *sides = model->required[id].ranges;
    if (model->required[id].count == 2 && sum.op == DB_SUM && sum.arity == 2 &&
        sum.args[1] < variables && sum.numbers[0] == 1 && sum.numbers[1] == -1 &&
        sides[1].lo - sides[0].hi > 2)
      try_tasks(selection, sum.args, (int64_t[]){-sides[0].hi, sides[1].lo});
  }
  for (uint32_t g = 0; g < model->globals.size; g++)
    if (model->globals.at[g].kind == DB_RESOURCE_OF_TASKS)
      try_resource(selection, &model->globals.at[g]);
}
