/* Nothing here may depend on the ids of terms or the numbers of labels, which symmetries change. */
#include "find/symmetry/structure.h"

enum { TEST = DB_OPERATOR_COUNT, NEGATED_TEST, LITERAL, CELL, CONDITION, GOAL, GLOBAL, LABEL };

typedef struct {
  db_structure *structure;
  const db_points *points;
  const db_normal_model *model;
  db_algebra *algebra;
  uint32_t *node_of, *negated; /* by term: its node, and that of a sum's negative */
  DB_VECTOR(db_arc) open;      /* a stack, so that nodes can be built inside each other */
} drawer;

static void add_arc(drawer *state, uint32_t child, uint64_t label) {
  DB_PUSH(state->structure->pool, state->open, (db_arc){child, (uint32_t)(db_mix(2, label) >> 16)});
}

static uint32_t close_node(drawer *state, uint32_t mark, uint64_t colour) {
  db_structure *structure = state->structure;
  for (uint32_t i = mark; i < state->open.size; i++)
    DB_PUSH(structure->pool, structure->arcs, state->open.at[i]);
  state->algebra->work += 2 + state->open.size - mark;
  state->open.size = mark;
  DB_PUSH(structure->pool, structure->ends, structure->arcs.size);
  DB_PUSH(structure->pool, structure->colours, colour);
  return structure->colours.size - 1;
}

/* The point of a value of this term, or DB_NONE if that is a plain number. */
static uint32_t label_point(const drawer *state, db_id term, int64_t value) {
  const db_value_groups *groups = state->points->groups;
  uint32_t group = groups->group_of[term];
  uint32_t place = group == DB_NONE ? DB_NONE : db_find_label(groups, group, value);
  return place == DB_NONE ? DB_NONE : state->points->variables + place;
}

static uint32_t value_node(drawer *state, db_id term, int64_t value) {
  uint32_t point = label_point(state, term, value);
  return point != DB_NONE ? point
                          : close_node(state, state->open.size, db_mix(LABEL, (uint64_t)value));
}

static uint32_t literal_node(drawer *state, db_id term, int64_t value) {
  uint32_t mark = state->open.size;
  add_arc(state, value_node(state, term, value), 1);
  add_arc(state, state->node_of[term], 0);
  return close_node(state, mark, LITERAL);
}

/* A sum is drawn without its constant where it is tested, and there it has none. */
static uint32_t sum_node(drawer *state, db_id id, int64_t sign) {
  uint32_t *node = sign > 0 ? &state->node_of[id] : &state->negated[id], mark = state->open.size;
  db_term sum = db_get(state->algebra, id);
  if (*node != DB_NONE)
    return *node;
  for (uint32_t i = 0; i < sum.arity; i++)
    add_arc(state, state->node_of[sum.args[i]], (uint64_t)(sign * sum.numbers[i]));
  return *node = close_node(state, mark, db_mix(DB_SUM, (uint64_t)(sign * sum.constant)));
}

static uint64_t hash_of_set(db_set set, db_range range, int64_t sign) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    db_range part = db_facing(sign > 0, db_meet(set.ranges[i], range));
    hash += db_mix(db_mix(3, (uint64_t)part.lo), (uint64_t)part.hi);
  }
  return hash;
}

/* By the labels that pass, or by those that do not if they are fewer. */
static uint32_t label_test_node(drawer *state, db_id term, db_set set, bool of_all) {
  const db_value_groups *groups = state->points->groups;
  db_pool *pool = state->structure->pool;
  uint32_t group = groups->group_of[term], mark = state->open.size;
  db_range hull = {groups->values.at[groups->first_value[group]],
                   groups->values.at[groups->first_value[group + 1] - 1]};
  bool variable = term < state->points->variables && !of_all;
  db_set all = variable ? db_domain(state->algebra, term) : (db_set){&hull, 1};
  set = db_set_meet(pool, all, set);
  bool negated = db_set_size(set) > db_set_size(all) / 2;
  if (negated)
    set = db_set_meet(pool, all, db_set_complement(pool, set));
  for (uint32_t i = 0; i < set.count; i++) {
    int64_t last = db_min(set.ranges[i].hi, set.ranges[i].lo + DB_MAX_LOOKUP);
    for (int64_t value = set.ranges[i].lo; value <= last; value++)
      if (label_point(state, term, value) != DB_NONE)
        add_arc(state, label_point(state, term, value), 1);
  }
  add_arc(state, state->node_of[term], 0);
  return close_node(state, mark, negated ? NEGATED_TEST : TEST);
}

/* A sum's sign depends on ids. So a bound is drawn as an upper one, and any other set both ways. */
static uint32_t test_node(drawer *state, db_id term, db_set set, bool of_all) {
  db_term subject = db_get(state->algebra, term);
  uint32_t mark = state->open.size;
  if (state->points->groups->group_of[term] != DB_NONE)
    return label_test_node(state, term, set, of_all);
  db_range hull = db_set_hull(set);
  bool upper = hull.lo <= subject.range.lo, lower = hull.hi >= subject.range.hi;
  if (subject.op != DB_SUM)
    add_arc(state, state->node_of[term], hash_of_set(set, subject.range, 1));
  for (int64_t sign = -1; subject.op == DB_SUM && sign <= 1; sign += 2)
    if (set.count > 1 || !(sign > 0 ? lower : upper))
      add_arc(state, sum_node(state, term, sign), hash_of_set(set, subject.range, sign));
  return close_node(state, mark, TEST);
}

static uint32_t pair_node(drawer *state, const db_term *lookup) {
  db_term sum = db_get(state->algebra, lookup->args[0]);
  uint32_t width = (uint32_t)sum.numbers[0], height = lookup->number_count / width;
  uint32_t *literals = DB_NEW(state->structure->pool, uint32_t, (size_t)height + width);
  for (uint32_t i = 0; i < height + width; i++) {
    db_id axis = sum.args[i >= height];
    int64_t value = db_bounds(state->algebra, axis).lo + (i < height ? i : i - height);
    literals[i] =
        db_may_take(state->algebra, axis, value) ? literal_node(state, axis, value) : DB_NONE;
  }
  uint32_t mark = state->open.size;
  for (uint32_t i = 0; i < lookup->number_count; i++) {
    if (lookup->numbers[i] == lookup->range.lo)
      continue;
    uint32_t inner = state->open.size;
    add_arc(state, literals[i / width], 0);
    add_arc(state, literals[height + i % width], 0);
    add_arc(state, close_node(state, inner, CELL), (uint64_t)lookup->numbers[i]);
  }
  db_release(literals);
  return close_node(state, mark, db_mix(CELL, (uint64_t)lookup->range.lo));
}

static uint32_t lookup_node(drawer *state, const db_term *lookup) {
  uint32_t mark = state->open.size;
  uint64_t colour = DB_LOOKUP;
  for (uint32_t i = 0; i < lookup->number_count; i++) {
    uint32_t point = label_point(state, lookup->args[0], lookup->constant + i);
    if (point == DB_NONE && state->points->groups->group_of[lookup->args[0]] == DB_NONE)
      colour = db_mix(colour, (uint64_t)lookup->numbers[i]);
    else if (point != DB_NONE && lookup->numbers[i] != lookup->range.lo)
      add_arc(state, point, (uint64_t)lookup->numbers[i]);
  }
  add_arc(state, state->node_of[lookup->args[0]], UINT64_MAX);
  return close_node(state, mark, db_mix(colour, (uint64_t)lookup->range.lo));
}

/* The entries of an element or a circuit, each with the value of `index` that it stands at. */
static void add_entries(drawer *state, const db_term *term, db_id index, db_id labelled) {
  uint32_t first = term->op == DB_ELEMENT;
  for (uint32_t i = first; i < term->arity; i++) {
    int64_t place = term->constant + i - first;
    db_term entry = db_get(state->algebra, term->args[i]);
    if (first && !db_may_take(state->algebra, index, place))
      continue;
    uint32_t inner = state->open.size;
    add_arc(state, value_node(state, index, place), 0);
    add_arc(state,
            entry.op == DB_CONSTANT ? value_node(state, labelled, entry.constant)
                                    : state->node_of[term->args[i]],
            1);
    add_arc(state, close_node(state, inner, CELL), 1);
  }
}

static void add_rows(drawer *state, const db_term *table) {
  for (uint32_t first = 0; first < table->number_count; first += table->arity) {
    uint32_t inner = state->open.size;
    for (uint32_t i = 0; i < table->arity; i++)
      add_arc(state, literal_node(state, table->args[i], table->numbers[first + i]), 0);
    add_arc(state, close_node(state, inner, CELL), 0);
  }
}

static uint32_t term_node(drawer *state, db_id id) {
  db_term term = db_get(state->algebra, id);
  uint32_t mark = state->open.size;
  if (term.op == DB_SUM)
    return sum_node(state, id, 1);
  if (term.op == DB_MEMBER)
    return test_node(state, term.args[0], term.set, false);
  if (term.op == DB_LOOKUP)
    return (db_is_pair_lookup(state->algebra, &term) ? pair_node : lookup_node)(state, &term);
  if (term.op == DB_ELEMENT) {
    add_arc(state, state->node_of[term.args[0]], 0);
    add_entries(state, &term, term.args[0], id);
  } else if (term.op == DB_CIRCUIT || term.op == DB_SUBCIRCUIT) {
    db_id any = term.args[0];
    for (uint32_t i = 0; i < term.arity; i++)
      any = db_get(state->algebra, any).op == DB_CONSTANT ? term.args[i] : any;
    add_entries(state, &term, any, any);
  } else if (term.op == DB_TABLE) {
    add_rows(state, &term);
  } else {
    bool unordered = term.op == DB_MIN || term.op == DB_MAX || term.op == DB_PRODUCT;
    for (uint32_t i = 0; i < term.arity; i++)
      add_arc(state, state->node_of[term.args[i]], unordered ? 0 : i);
  }
  return close_node(state, mark,
                    db_mix(term.op, term.op == DB_CONSTANT ? (uint64_t)term.constant : 0));
}

/* A sum that is only tested, or only indexes pairs, is drawn by those who use it. */
static bool is_drawn_by_users(const drawer *state, db_id id) {
  const db_normal_model *model = state->model;
  DB_EACH(user, model->users, id) {
    db_term above = db_get(state->algebra, *user);
    if (above.op != DB_MEMBER && !db_is_pair_lookup(state->algebra, &above))
      return false;
  }
  return db_get(state->algebra, id).op == DB_SUM && id != model->objective && id != model->key &&
         !db_list_size(model->globals_of, id);
}

static void add_root(drawer *state, uint32_t child, uint64_t colour) {
  add_arc(state, child, 0);
  close_node(state, state->open.size - 1, colour);
}

static void add_global(drawer *state, const db_whole *global) {
  uint32_t mark = state->open.size, listed = global->tuples * global->width;
  for (uint32_t first = 0; first < listed; first += global->width) {
    uint32_t inner = state->open.size;
    for (uint32_t i = 0; i < global->width; i++)
      add_arc(state, state->node_of[global->terms[first + i]], i);
    add_arc(state, close_node(state, inner, CELL), UINT64_MAX);
  }
  for (uint32_t i = listed; i < global->count; i++)
    add_arc(state, state->node_of[global->terms[i]], i);
  close_node(state, mark, db_mix(GLOBAL, global->shape));
}

db_structure *db_structure_new(db_pool *pool, const db_points *points, uint64_t work_limit) {
  const db_normal_model *model = points->image->model;
  db_structure *structure = DB_NEW(pool, db_structure, 1);
  *structure = (db_structure){pool, points->count, .work = &model->algebra->work};
  drawer state = {structure,
                  points,
                  model,
                  model->algebra,
                  db_new_nones(pool, model->size),
                  db_new_nones(pool, model->size),
                  {0}};
  for (uint32_t point = 0; point < points->count; point++)
    close_node(&state, 0, point < points->variables ? DB_VARIABLE : LABEL);
  for (db_id id = 0; id < model->size && *structure->work < work_limit; id++) {
    if (id < points->variables)
      state.node_of[id] = points->point_of[id];
    else if (model->live[id] && !is_drawn_by_users(&state, id))
      state.node_of[id] = term_node(&state, id);
    if (model->required[id].count)
      add_root(&state, test_node(&state, id, model->required[id], true), CONDITION);
  }
  if (*structure->work >= work_limit)
    return NULL;
  add_root(&state, state.node_of[model->objective], GOAL);
  add_root(&state, state.node_of[model->key], db_mix(GOAL, 1));
  for (uint32_t g = 0; g < model->globals.size; g++)
    add_global(&state, &model->globals.at[g]);
  return structure;
}
