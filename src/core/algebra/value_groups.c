/* Finds the variables whose values are mere labels: the model tests them, looks things up by them
 * and asks whether they are equal, but never adds or orders them. Variables are joined if they
 * share an array or their values meet, and a group is dropped if any of its variables is used as a
 * number. A wrong grouping costs mappings and nothing else, since each mapping is judged by its
 * image.
 *
 * For example, the colours under `colour[u] != colour[v]` are a group, unless their sum is
 * minimised. */
#include "core/algebra/value_groups.h"

#include "base/partition.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_LABELS_IN_ALL = 1 << 18 };

typedef struct {
  const db_normal_model *model;
  const db_algebra *algebra;
  const db_names *names;
  uint32_t *parts;   /* of the variables */
  uint32_t *carrier; /* by term: a variable whose labels it takes, or DB_NONE */
  bool *numeric;     /* by variable */
  db_indices extrema;
} grouper;

static uint32_t family_of(const grouper *state, uint32_t variable) {
  return db_variable_family(state->names, state->model->graph->variables.at[variable].flat);
}

static void link_terms(grouper *state, db_id a, db_id b) {
  if (state->carrier[a] != DB_NONE && state->carrier[b] != DB_NONE)
    db_join_parts(state->parts, state->carrier[a], state->carrier[b]);
}

static void link_if_alike(grouper *state, db_id a, db_id b) {
  if (db_same(db_bounds(state->algebra, a), db_bounds(state->algebra, b)))
    link_terms(state, a, b);
}

static void use_as_number(grouper *state, db_id term) {
  if (state->carrier[term] != DB_NONE)
    state->numeric[state->carrier[term]] = true;
}

/* Joins terms that are all labels or constants, and gives a variable of theirs; else DB_NONE. */
static uint32_t link_all(grouper *state, const db_id *terms, uint32_t count) {
  db_id first = DB_NONE;
  for (uint32_t i = 0; i < count; i++)
    if (state->carrier[terms[i]] != DB_NONE)
      first = terms[i];
    else if (db_get(state->algebra, terms[i]).op != DB_CONSTANT)
      return DB_NONE;
  for (uint32_t i = 0; first != DB_NONE && i < count; i++)
    link_terms(state, first, terms[i]);
  return first == DB_NONE ? DB_NONE : state->carrier[first];
}

/* The value that a test on a variable singles out, or DB_UNKNOWN. */
static int64_t singled_out(const db_algebra *algebra, const db_term *test) {
  if (test->op != DB_MEMBER || db_get(algebra, test->args[0]).op != DB_VARIABLE)
    return DB_UNKNOWN;
  db_set domain = db_domain(algebra, test->args[0]), set = test->set;
  if (db_set_size(set) > 1 && db_set_size(set) + 1 == db_set_size(domain))
    set = db_set_meet(algebra->pool, domain, db_set_complement(algebra->pool, set));
  return db_set_size(set) == 1 ? set.ranges[0].lo : DB_UNKNOWN;
}

/* Variables that are counted together by value, unless the names say that they are of two kinds. */
static void link_counted(grouper *state, const db_term *term) {
  int64_t last_value = DB_UNKNOWN;
  uint32_t last = DB_NONE;
  for (uint32_t i = 0; i < term->arity; i++) {
    db_term test = db_get(state->algebra, term->args[i]);
    int64_t value = singled_out(state->algebra, &test);
    if (value == DB_UNKNOWN)
      continue;
    if (value == last_value) {
      bool strangers =
          family_of(state, last) != DB_NONE && family_of(state, test.args[0]) != DB_NONE;
      (strangers ? link_if_alike : link_terms)(state, last, test.args[0]);
    }
    last_value = value;
    last = test.args[0];
  }
}

static bool is_pair_index(const db_normal_model *model, db_id id) {
  DB_EACH(user, model->users, id) {
    if (!db_is_pair_lookup(model->algebra, db_term_at(model->algebra->builder, *user)))
      return false;
  }
  return db_list_size(model->users, id) && !model->required[id].count;
}

static bool has_only_variables(const db_algebra *algebra, const db_term *term) {
  for (uint32_t i = 0; i < term->arity; i++)
    if (db_get(algebra, term->args[i]).arity)
      return false;
  return true;
}

/* Returns whether the arguments are used as labels. */
static bool read_term(grouper *state, db_id id, const db_term *term) {
  switch (term->op) {
  case DB_MEMBER:
  case DB_LOOKUP:
    return true;
  case DB_ELEMENT:
    return (state->carrier[id] = link_all(state, term->args + 1, term->arity - 1)) != DB_NONE;
  case DB_TABLE:
    for (uint32_t i = 1; i < term->arity; i++)
      link_if_alike(state, term->args[i - 1], term->args[i]);
    return true;
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    return link_all(state, term->args, term->arity) != DB_NONE;
  case DB_SUM:
    link_counted(state, term);
    if (is_pair_index(state->model, id))
      link_if_alike(state, term->args[0], term->args[1]);
    return is_pair_index(state->model, id) ||
           (db_is_equation(state->model, id) && link_all(state, term->args, 2) != DB_NONE);
  case DB_MIN:
  case DB_MAX:
    link_counted(state, term);
    if (!has_only_variables(state->algebra, term) ||
        link_all(state, term->args, term->arity) == DB_NONE)
      return false;
    DB_PUSH(state->algebra->pool, state->extrema, id);
    return true;
  default:
    return false;
  }
}

static void read_model(grouper *state, db_pool *scratch) {
  const db_normal_model *model = state->model;
  uint32_t variables = model->graph->variables.size;
  uint32_t *first_of_family = db_new_nones(scratch, db_family_count(state->names));
  for (uint32_t v = 0; v < variables; v++) {
    uint32_t family = family_of(state, v);
    if (db_is_truth(state->algebra, v) || db_set_size(db_domain(state->algebra, v)) > DB_MAX_LABELS)
      continue;
    state->carrier[v] = v;
    if (family != DB_NONE && first_of_family[family] == DB_NONE)
      first_of_family[family] = v;
    else if (family != DB_NONE)
      link_terms(state, v, first_of_family[family]);
  }
  for (db_id id = variables; id < model->size; id++) {
    db_term term = db_get(state->algebra, id);
    if (model->live[id] && !read_term(state, id, &term))
      for (uint32_t i = term.op == DB_ELEMENT; i < term.arity; i++)
        use_as_number(state, term.args[i]);
  }
  use_as_number(state, model->objective);
  use_as_number(state, model->key);
  for (uint32_t g = 0; g < model->globals.size; g++) {
    const db_whole *global = &model->globals.at[g];
    if (global->kind != DB_ALL_DIFFERENT ||
        link_all(state, global->terms, global->count) == DB_NONE)
      for (uint32_t i = 0; i < global->count; i++)
        use_as_number(state, global->terms[i]);
  }
}

/* By term: the ways in which it alone could break a condition or raise the objective. */
static uint8_t *find_harm(const db_normal_model *model, db_pool *pool) {
  const db_term *terms = model->algebra->builder->graph->terms.at;
  uint8_t *harm = DB_NEW(pool, uint8_t, model->size);
  harm[model->objective] |= DB_MAY_RISE;
  harm[model->key] |= DB_MAY_DO_BOTH;
  for (db_id id = model->size; id-- > 0;) {
    db_set required = model->required[id];
    if (required.count > 1 || db_list_size(model->globals_of, id))
      harm[id] = DB_MAY_DO_BOTH;
    else if (required.count)
      harm[id] |= (uint8_t)((required.ranges[0].hi < DB_INFINITY ? DB_MAY_RISE : 0) |
                            (required.ranges[0].lo > -DB_INFINITY ? DB_MAY_FALL : 0));
    for (uint32_t i = 0; harm[id] && i < terms[id].arity; i++)
      harm[terms[id].args[i]] |= (uint8_t)db_through(harm[id], db_slope(terms, &terms[id], i));
  }
  return harm;
}

/* By part. */
static db_id *find_caps(grouper *state, db_pool *scratch) {
  db_id *caps = db_new_nones(scratch, state->model->graph->variables.size);
  const uint8_t *harm = state->extrema.size ? find_harm(state->model, scratch) : NULL;
  for (uint32_t i = 0; i < state->extrema.size; i++) {
    db_id id = state->extrema.at[i];
    db_term extremum = db_get(state->algebra, id);
    uint32_t part = db_part_of(state->parts, extremum.args[0]);
    if (caps[part] != DB_NONE || harm[id] & (extremum.op == DB_MAX ? DB_MAY_FALL : DB_MAY_RISE))
      state->numeric[part] = true;
    caps[part] = id;
  }
  return caps;
}

static db_set labels_of(const grouper *state, db_lists members, uint32_t part, db_pool *pool) {
  db_set others = db_set_of_range(pool, DB_EVERYTHING);
  DB_EACH(variable, members, part) {
    others =
        db_set_meet(pool, others, db_set_complement(pool, db_domain(state->algebra, *variable)));
  }
  return db_set_complement(pool, others);
}

db_value_groups db_find_value_groups(const db_normal_model *model, const db_names *names) {
  db_pool *pool = model->algebra->pool, *scratch = db_pool_child(pool);
  uint32_t variables = model->graph->variables.size;
  grouper state = {model,
                   model->algebra,
                   names,
                   db_partition_new(scratch, variables),
                   db_new_nones(scratch, model->size),
                   DB_NEW(scratch, bool, variables),
                   {0}};
  read_model(&state, scratch);
  const db_id *caps = find_caps(&state, scratch);
  db_pairs pairs = {0};
  for (uint32_t v = 0; v < variables; v++) {
    state.numeric[db_part_of(state.parts, v)] |= state.numeric[v];
    DB_PUSH(scratch, pairs, (db_pair){db_part_of(state.parts, v), v});
  }
  db_lists members = db_lists_from(scratch, &pairs, variables);
  db_value_groups groups = {.group_of = db_new_nones(pool, model->size),
                            .first_value = DB_NEW(pool, uint32_t, (size_t)variables + 1),
                            .cap = DB_NEW(pool, db_id, variables),
                            .capped = DB_NEW(pool, bool, model->size)};
  db_pairs listed = {0};
  for (uint32_t part = 0; part < variables; part++) {
    if (db_list_size(members, part) < 2 || state.numeric[part])
      continue;
    db_set labels = labels_of(&state, members, part, scratch);
    if (groups.values.size + db_set_size(labels) > MAX_LABELS_IN_ALL)
      continue;
    for (uint32_t i = 0; i < labels.count; i++)
      for (int64_t value = labels.ranges[i].lo; value <= labels.ranges[i].hi; value++)
        DB_PUSH(pool, groups.values, value);
    DB_EACH(variable, members, part) {
      groups.group_of[*variable] = groups.count;
      DB_PUSH(pool, listed, (db_pair){groups.count, *variable});
    }
    if ((groups.cap[groups.count] = caps[part]) != DB_NONE)
      groups.capped[caps[part]] = true;
    groups.first_value[++groups.count] = groups.values.size;
  }
  groups.variables = db_lists_from(pool, &listed, groups.count);
  for (db_id id = variables; id < model->size; id++)
    if (state.carrier[id] != DB_NONE)
      groups.group_of[id] = groups.group_of[state.carrier[id]];
  db_pool_free(scratch);
  return groups;
}

uint32_t db_find_label(const db_value_groups *groups, uint32_t group, int64_t value) {
  assert(group < groups->count);
  uint32_t first = groups->first_value[group];
  const int64_t *place =
      bsearch(&value, groups->values.at + first, groups->first_value[group + 1] - first,
              sizeof value, db_compare_integers);
  return place ? (uint32_t)(place - groups->values.at) : DB_NONE;
}
