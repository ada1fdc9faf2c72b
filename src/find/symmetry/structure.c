/* Draws the model as a coloured graph. Its leaves are the points, which a symmetry permutes:
 * variables, and values that are mere labels. Each term, condition and global is a node with arcs
 * to its parts. Nothing here may depend on the ids of terms or the numbers of labels, which
 * symmetries change. The graph only proposes: each candidate is verified by its image, so a flaw or
 * a clash of hashes costs a symmetry, or the time to refute one.
 *
 * For example, x + y + 2z <= 5 is a condition over a test over a sum, whose arcs to x and y have
 * one label and whose arc to z has another. So x and y may be swapped, but not x and z. */
#include "find/symmetry/structure.h"

#include <assert.h>

/* The colours of nodes that stand for no operator. */
enum { TEST = DB_OPERATOR_COUNT, NEGATED_TEST, LITERAL, CELL, CONDITION, GOAL, GLOBAL, LABEL };

/* The labels of arcs tell a node's children apart. Children with one label are interchangeable.
 * Factors, entries and positions serve as labels too. */
enum { PLAIN = 0, VALUE = 1 };
#define PART UINT64_MAX

typedef struct {
  db_structure *structure;
  const db_points *points;
  const db_normal_model *model;
  db_algebra *algebra;
  uint32_t *node_of, *negated; /* by term: its node, and that of a sum's negative */
  DB_VECTOR(db_arc) open;      /* a stack, so that nodes can be built inside each other */
} drawer;

/* A node is begun, given arcs to its children, and ended with the mark that its beginning gave. */
static uint32_t begin_node(const drawer *state) {
  return state->open.size;
}

static void add_arc(drawer *state, uint32_t child, uint64_t label) {
  assert(child < state->structure->colours.size);
  DB_PUSH(state->structure->pool, state->open, (db_arc){child, (uint32_t)(db_mix(2, label) >> 16)});
}

static uint32_t end_node(drawer *state, uint32_t mark, uint64_t colour) {
  db_structure *structure = state->structure;
  for (uint32_t i = mark; i < state->open.size; i++)
    DB_PUSH(structure->pool, structure->arcs, state->open.at[i]);
  state->algebra->work += 2 + state->open.size - mark;
  state->open.size = mark;
  DB_PUSH(structure->pool, structure->ends, structure->arcs.size);
  DB_PUSH(structure->pool, structure->colours, colour);
  return structure->colours.size - 1;
}

static bool takes_labels(const drawer *state, db_id term) {
  return state->points->groups->group_of[term] != DB_NONE;
}

/* The point of a value of this term, or DB_NONE if that is a plain number. */
static uint32_t label_point(const drawer *state, db_id term, int64_t value) {
  const db_value_groups *groups = state->points->groups;
  uint32_t place =
      takes_labels(state, term) ? db_find_label(groups, groups->group_of[term], value) : DB_NONE;
  return place == DB_NONE ? DB_NONE : state->points->variables + place;
}

/* A label is a point, and may move. A plain number has a colour of its own, and so cannot. */
static uint32_t value_node(drawer *state, db_id term, int64_t value) {
  uint32_t point = label_point(state, term, value);
  return point != DB_NONE ? point
                          : end_node(state, begin_node(state), db_mix(LABEL, (uint64_t)value));
}

/* "The term has this value". */
static uint32_t literal_node(drawer *state, db_id term, int64_t value) {
  uint32_t mark = begin_node(state);
  add_arc(state, value_node(state, term, value), VALUE);
  add_arc(state, state->node_of[term], PLAIN);
  return end_node(state, mark, LITERAL);
}

/* Of sign * sum, drawn once for each sign. Addends with equal factors are interchangeable. */
static uint32_t sum_node(drawer *state, db_id id, int64_t sign) {
  uint32_t *known = sign > 0 ? &state->node_of[id] : &state->negated[id];
  if (*known != DB_NONE)
    return *known;
  db_term sum = db_get(state->algebra, id);
  uint32_t mark = begin_node(state);
  for (uint32_t i = 0; i < sum.arity; i++)
    add_arc(state, state->node_of[sum.args[i]], (uint64_t)(sign * sum.numbers[i]));
  return *known = end_node(state, mark, db_mix(DB_SUM, (uint64_t)(sign * sum.constant)));
}

/* Of the part of the set within the range, perhaps mirrored. Adding ignores the ranges' sequence.
 */
static uint64_t hash_of_set(db_set set, db_range range, bool mirrored) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    db_range part = db_facing(!mirrored, db_meet(set.ranges[i], range));
    hash += db_mix(db_mix(3, (uint64_t)part.lo), (uint64_t)part.hi);
  }
  return hash;
}

/* By the labels that pass, or by those that do not if they are fewer. A test on a variable chooses
 * among its domain; a condition is that domain, and so chooses among all labels of the group. */
static uint32_t label_test_node(drawer *state, db_id term, db_set set, bool is_condition) {
  const db_value_groups *groups = state->points->groups;
  db_pool *pool = state->structure->pool;
  uint32_t group = groups->group_of[term], mark = begin_node(state);
  db_range labels = {groups->values.at[groups->first_value[group]],
                     groups->values.at[groups->first_value[group + 1] - 1]};
  bool among_domain = term < state->points->variables && !is_condition;
  db_set all = among_domain ? db_domain(state->algebra, term) : (db_set){&labels, 1};
  set = db_set_meet(pool, all, set);
  bool negated = db_set_size(set) > db_set_size(all) / 2;
  if (negated)
    set = db_set_meet(pool, all, db_set_complement(pool, set));
  for (uint32_t i = 0; i < set.count; i++) {
    /* Labels may lie far apart, so a range is not followed to any length. */
    int64_t last = db_min(set.ranges[i].hi, set.ranges[i].lo + DB_MAX_LOOKUP);
    for (int64_t value = set.ranges[i].lo; value <= last; value++)
      if (label_point(state, term, value) != DB_NONE)
        add_arc(state, label_point(state, term, value), VALUE);
  }
  add_arc(state, state->node_of[term], PLAIN);
  return end_node(state, mark, negated ? NEGATED_TEST : TEST);
}

/* Whether the model has x - y <= 3 or y - x >= -3 depends on ids. So a lower bound is drawn as an
 * upper one on the negated sum, and a set with two bounds or with holes is drawn both ways. */
static uint32_t test_node(drawer *state, db_id term, db_set set, bool is_condition) {
  if (takes_labels(state, term))
    return label_test_node(state, term, set, is_condition);
  db_term subject = db_get(state->algebra, term);
  uint32_t mark = begin_node(state);
  if (subject.op != DB_SUM) {
    add_arc(state, state->node_of[term], hash_of_set(set, subject.range, false));
    return end_node(state, mark, TEST);
  }
  bool has_holes = set.count > 1;
  if (has_holes || db_set_hull(set).lo > subject.range.lo)
    add_arc(state, sum_node(state, term, -1), hash_of_set(set, subject.range, true));
  if (has_holes || db_set_hull(set).hi < subject.range.hi)
    add_arc(state, sum_node(state, term, 1), hash_of_set(set, subject.range, false));
  return end_node(state, mark, TEST);
}

/* A literal for each of a term's first `count` values, or DB_NONE for one that it cannot take. */
static uint32_t *literal_nodes(drawer *state, db_id term, uint32_t count) {
  uint32_t *literals = db_new_nones(state->structure->pool, count);
  int64_t least = db_bounds(state->algebra, term).lo;
  for (uint32_t i = 0; i < count; i++)
    if (db_may_take(state->algebra, term, least + i))
      literals[i] = literal_node(state, term, least + i);
  return literals;
}

/* A lookup by width * a + b has a cell for each pair of values, in which a and b are alike. Cells
 * that cannot occur are left out, and so are those with the least entry. */
static uint32_t pair_lookup_node(drawer *state, const db_term *lookup) {
  db_term index = db_get(state->algebra, lookup->args[0]);
  uint32_t width = (uint32_t)index.numbers[0], height = lookup->number_count / width;
  uint32_t *rows = literal_nodes(state, index.args[0], height);
  uint32_t *columns = literal_nodes(state, index.args[1], width);
  uint32_t mark = begin_node(state);
  for (uint32_t i = 0; i < lookup->number_count; i++) {
    uint32_t row = rows[i / width], column = columns[i % width];
    if (row == DB_NONE || column == DB_NONE || lookup->numbers[i] == lookup->range.lo)
      continue;
    uint32_t cell = begin_node(state);
    add_arc(state, row, PLAIN);
    add_arc(state, column, PLAIN);
    add_arc(state, end_node(state, cell, CELL), (uint64_t)lookup->numbers[i]);
  }
  db_release(rows);
  db_release(columns);
  return end_node(state, mark, db_mix(CELL, (uint64_t)lookup->range.lo));
}

/* Entries at plain numbers cannot move, so they go into the colour. Those at labels move with their
 * labels, so each gets an arc, unless it is the least. */
static uint32_t lookup_node(drawer *state, const db_term *lookup) {
  db_id index = lookup->args[0];
  uint32_t mark = begin_node(state);
  uint64_t colour = DB_LOOKUP;
  for (uint32_t i = 0; i < lookup->number_count; i++) {
    uint32_t point = label_point(state, index, lookup->constant + i);
    if (!takes_labels(state, index))
      colour = db_mix(colour, (uint64_t)lookup->numbers[i]);
    else if (point != DB_NONE && lookup->numbers[i] != lookup->range.lo)
      add_arc(state, point, (uint64_t)lookup->numbers[i]);
  }
  add_arc(state, state->node_of[index], PART);
  return end_node(state, mark, db_mix(colour, (uint64_t)lookup->range.lo));
}

/* "At this place stands that entry". A constant entry is drawn as a value of `result`, since it is
 * a label if that term takes labels. */
static uint32_t entry_node(drawer *state, uint32_t place_node, db_id entry, db_id result) {
  db_term term = db_get(state->algebra, entry);
  uint32_t mark = begin_node(state);
  add_arc(state, place_node, PLAIN);
  add_arc(state,
          term.op == DB_CONSTANT ? value_node(state, result, term.constant) : state->node_of[entry],
          VALUE);
  return end_node(state, mark, CELL);
}

static uint32_t element_node(drawer *state, db_id id, const db_term *element) {
  db_id index = element->args[0];
  const db_id *entries = element->args + 1;
  uint32_t mark = begin_node(state);
  add_arc(state, state->node_of[index], PLAIN);
  for (uint32_t i = 0; i < db_entry_count(element); i++) {
    int64_t place = element->constant + i;
    if (db_may_take(state->algebra, index, place))
      add_arc(state, entry_node(state, value_node(state, index, place), entries[i], id), VALUE);
  }
  return end_node(state, mark, db_mix(DB_ELEMENT, 0));
}

/* The places of a circuit are values of its own entries, so any that is not constant names them.
 * Links between routes are left out where any others would do. */
static uint32_t circuit_node(drawer *state, db_id id, const db_term *circuit) {
  db_id successor = circuit->args[0];
  for (uint32_t i = 1; i < circuit->arity && db_get(state->algebra, successor).op == DB_CONSTANT;
       i++)
    successor = circuit->args[i];
  uint32_t mark = begin_node(state);
  for (uint32_t i = 0; i < circuit->arity; i++) {
    if (db_tour_of(state->model, id) && db_get(state->algebra, circuit->args[i]).op == DB_CONSTANT)
      continue;
    uint32_t place_node = value_node(state, successor, circuit->constant + i);
    add_arc(state, entry_node(state, place_node, circuit->args[i], successor), VALUE);
  }
  return end_node(state, mark, db_mix(circuit->op, 0));
}

/* A table is a set of rows, and a row a set of literals. */
static uint32_t table_node(drawer *state, const db_term *table) {
  uint32_t mark = begin_node(state);
  for (uint32_t first = 0; first < table->number_count; first += table->arity) {
    uint32_t row = begin_node(state);
    for (uint32_t i = 0; i < table->arity; i++)
      add_arc(state, literal_node(state, table->args[i], table->numbers[first + i]), PLAIN);
    add_arc(state, end_node(state, row, CELL), PLAIN);
  }
  return end_node(state, mark, db_mix(DB_TABLE, 0));
}

/* Any other operator: its arguments are told apart by position, unless it is commutative. */
static uint32_t operator_node(drawer *state, const db_term *term) {
  bool commutative = term->op == DB_MIN || term->op == DB_MAX || term->op == DB_PRODUCT;
  uint32_t mark = begin_node(state);
  for (uint32_t i = 0; i < term->arity; i++)
    add_arc(state, state->node_of[term->args[i]], commutative ? PLAIN : i);
  return end_node(state, mark,
                  db_mix(term->op, term->op == DB_CONSTANT ? (uint64_t)term->constant : 0));
}

static uint32_t term_node(drawer *state, db_id id) {
  db_term term = db_get(state->algebra, id);
  switch (term.op) {
  case DB_SUM:
    return sum_node(state, id, 1);
  case DB_MEMBER:
    return test_node(state, term.args[0], term.set, false);
  case DB_LOOKUP:
    return db_is_pair_lookup(state->algebra, &term) ? pair_lookup_node(state, &term)
                                                    : lookup_node(state, &term);
  case DB_ELEMENT:
    return element_node(state, id, &term);
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    return circuit_node(state, id, &term);
  case DB_TABLE:
    return table_node(state, &term);
  default:
    return operator_node(state, &term);
  }
}

/* A sum that is only tested, or only indexes pairs, has a sign or a layout that depends on ids. Its
 * users draw it in a way that does not. */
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

/* Marks a node as a condition or a goal, which a symmetry must take to another such. */
static void add_root(drawer *state, uint32_t child, uint64_t colour) {
  uint32_t mark = begin_node(state);
  add_arc(state, child, PLAIN);
  end_node(state, mark, colour);
}

/* Its tuples, such as tasks, are interchangeable. All else is told apart by position. */
static void add_global(drawer *state, const db_whole *global) {
  uint32_t mark = begin_node(state), in_tuples = global->tuples * global->width;
  for (uint32_t first = 0; first < in_tuples; first += global->width) {
    uint32_t tuple = begin_node(state);
    for (uint32_t i = 0; i < global->width; i++)
      add_arc(state, state->node_of[global->terms[first + i]], i);
    add_arc(state, end_node(state, tuple, CELL), PART);
  }
  for (uint32_t i = in_tuples; i < global->count; i++)
    add_arc(state, state->node_of[global->terms[i]], i);
  end_node(state, mark, db_mix(GLOBAL, global->shape));
}

db_structure *db_structure_new(db_pool *pool, const db_points *points, uint64_t work_limit) {
  const db_normal_model *model = points->image->model;
  db_structure *structure = DB_NEW(pool, db_structure, 1);
  *structure = (db_structure){pool, points->count, .work = &model->algebra->work};
  drawer state = {structure,
                  points,
                  model,
                  model->algebra,
                  .node_of = db_new_nones(pool, model->size),
                  .negated = db_new_nones(pool, model->size)};
  for (uint32_t point = 0; point < points->count; point++)
    end_node(&state, begin_node(&state), point < points->variables ? DB_VARIABLE : LABEL);
  /* The variables are the first terms, and any other term comes after its arguments. */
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
  assert(!state.open.size);
  return structure;
}
