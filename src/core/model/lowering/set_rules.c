/* Constraints on sets, restated exactly, element by element. set_union(a, b, c) is "e in c = (e in
 * a or e in b)" for each e that any of the three may have; for other elements all is false, and the
 * equation holds. A rule pays for its elements before it states anything, so one that returns false
 * has stated nothing. set_le and set_lt have no rule, since Gecode orders sets otherwise than
 * MiniZinc does. */
#include "core/model/lowering/sets.h"

typedef struct {
  db_sets *sets;
  db_restater *restater;
  const fz_expr *args;
  db_suffix suffix;
  int variant;
  db_items truths; /* whose conjunction the constraint is */
} rule;

static fz_expr has(const rule *state, const fz_expr *set, int64_t element) {
  return db_has_element(state->sets, set, element);
}

static fz_expr negation(rule *state, fz_expr truth) {
  return DB_DERIVE(state->restater, FZ_BOOL, "bool_not", truth);
}

static void add_truth(rule *state, fz_expr truth) {
  DB_PUSH(state->restater->scratch, state->truths, truth);
}

static fz_expr all_truths(rule *state) {
  return DB_DERIVE(state->restater, FZ_BOOL, "array_bool_and",
                   db_close_array(state->restater, &state->truths));
}

/* The elements that any set among the arguments may have, if `cost` for each can be afforded. */
static bool all_elements(rule *state, uint64_t cost, db_set *all) {
  db_restater *restater = state->restater;
  const fz_call *call = &restater->source.call;
  uint64_t allowance = state->sets->allowance;
  db_integers values = {0};
  bool affordable = true;
  for (uint32_t i = 0; i < call->count; i++)
    DB_EACH_ITEM(item, &call->args[i]) {
      if (!affordable ||
          (item->kind != FZ_SET && !fz_is_variable_of(restater->model, item, FZ_SET)))
        continue;
      db_set universe = db_universe(state->sets, item);
      affordable = db_is_representable(db_set_hull(universe)) &&
                   db_afford(state->sets, db_set_size(universe), 1);
      universe.count = affordable ? universe.count : 0;
      DB_EACH_ELEMENT(element, universe) {
        DB_PUSH(restater->scratch, values, element);
      }
    }
  *all = db_set_of_values(restater->scratch, values.at, values.size);
  db_release(values.at);
  if (affordable) /* else the work stays paid for, so that it cannot be repeated without end */
    state->sets->allowance = allowance;
  return affordable && db_afford(state->sets, db_set_size(*all), cost);
}

static fz_expr memberships_of(rule *state, const fz_expr *array, int64_t element) {
  db_items list = {0};
  DB_EACH_ITEM(set, array) {
    DB_PUSH(state->restater->scratch, list, has(state, set, element));
  }
  return db_close_array(state->restater, &list);
}

static fz_expr ones(rule *state, uint32_t count) {
  fz_expr *items = db_take(state->restater->pool, count, sizeof *items);
  for (uint32_t i = 0; i < count; i++)
    items[i] = fz_integer(1);
  return (fz_expr){FZ_ARRAY, count, .items = items};
}

static void require_within(rule *state, fz_expr integer, db_range range) {
  DB_STATE(state->restater, "set_in", integer,
           fz_constant_set(db_set_of_range(state->restater->pool, range)));
}

/* A Boolean that the model ties to a membership is written in its place. */
static void note_twin(rule *state, fz_expr membership, fz_expr truth) {
  fz_lowering *lowering = state->restater->model->lowering;
  if (membership.kind != FZ_VARIABLE || truth.kind != FZ_VARIABLE ||
      state->sets->is_twin[truth.variable])
    return;
  state->sets->is_twin[truth.variable] = true;
  lowering->added.at[membership.variable - lowering->as_read->variables.size].twin = truth.variable;
}

static bool restate_in(rule *state) {
  db_restater *restater = state->restater;
  const fz_expr *item = &state->args[0], *set = &state->args[1];
  if (item->kind != FZ_VARIABLE) {
    fz_expr membership = has(state, set, item->integer);
    if (state->suffix == DB_REIFIED)
      note_twin(state, membership, state->args[2]);
    db_state_truth(restater, state->suffix, membership);
    return true;
  }
  db_set universe = db_universe(state->sets, set);
  db_set possible = db_set_meet(restater->scratch, universe,
                                restater->model->variables.at[item->variable].domain);
  if (!db_afford(state->sets, db_set_size(possible) + universe.count, 2))
    return false;
  add_truth(state, DB_DERIVE(restater, FZ_BOOL, "set_in_reif", *item, fz_constant_set(universe)));
  DB_EACH_ELEMENT(element, possible) {
    fz_expr other = DB_DERIVE(restater, FZ_BOOL, "int_ne_reif", *item, fz_integer(element));
    add_truth(state, DB_DERIVE(restater, FZ_BOOL, "bool_or", other, has(state, set, element)));
  }
  db_state_truth(restater, state->suffix, all_truths(state));
  return true;
}

static bool restate_card(rule *state) {
  db_set all;
  if (!all_elements(state, 1, &all))
    return false;
  DB_EACH_ELEMENT(element, all) {
    add_truth(state, has(state, &state->args[0], element));
  }
  fz_expr memberships = db_close_array(state->restater, &state->truths), size = state->args[1];
  DB_STATE(state->restater, "bool_lin_eq", ones(state, memberships.count), memberships, size)
      ->defines =
      state->restater->source.defines == fz_variable_in(size) ? fz_variable_in(size) : DB_NONE;
  return true;
}

/* Only the elements of the smaller side matter, so the other may be any constant. */
static bool restate_subset(rule *state) {
  const fz_expr *inner = &state->args[state->variant], *outer = &state->args[!state->variant];
  db_set elements = db_universe(state->sets, inner);
  if (!db_is_representable(db_set_hull(elements)) ||
      !db_afford(state->sets, db_set_size(elements), 2))
    return false;
  DB_EACH_ELEMENT(element, elements) {
    add_truth(state,
              DB_DERIVE(state->restater, FZ_BOOL, "bool_or",
                        negation(state, has(state, inner, element)), has(state, outer, element)));
  }
  db_state_truth(state->restater, state->suffix, all_truths(state));
  return true;
}

/* The variant says whether they are to differ. */
static bool restate_equality(rule *state) {
  db_set all;
  if (!all_elements(state, 1, &all))
    return false;
  bool plain = state->suffix == DB_PLAIN && !state->variant;
  DB_EACH_ELEMENT(element, all) {
    fz_expr a = has(state, &state->args[0], element), b = has(state, &state->args[1], element);
    if (plain)
      DB_STATE(state->restater, "bool_eq", a, b);
    else
      add_truth(state, DB_DERIVE(state->restater, FZ_BOOL, "bool_eq_reif", a, b));
  }
  if (plain)
    return true;
  fz_expr equal = all_truths(state);
  db_state_truth(state->restater, state->suffix, state->variant ? negation(state, equal) : equal);
  return true;
}

/* The memberships of a set that the source is marked to define are marked too. */
static void state_result(rule *state, const fz_expr *set, const char *name, const fz_expr *args,
                         uint32_t count) {
  bool marked = state->restater->source.defines == fz_variable_in(*set);
  db_state(state->restater, name, args, count)->defines =
      marked ? fz_variable_in(args[count - 1]) : DB_NONE;
}

enum { UNION, INTERSECTION, DIFFERENCE, SYMMETRIC_DIFFERENCE };

static bool restate_operator(rule *state) {
  static const char *const names[] = {"bool_or", "bool_and", "bool_and", "bool_xor"};
  db_set all;
  if (!all_elements(state, 2, &all))
    return false;
  DB_EACH_ELEMENT(element, all) {
    fz_expr right = has(state, &state->args[1], element);
    right = state->variant == DIFFERENCE ? negation(state, right) : right;
    state_result(
        state, &state->args[2], names[state->variant],
        DB_LIST(has(state, &state->args[0], element), right, has(state, &state->args[2], element)));
  }
  return true;
}

static bool restate_entry(rule *state) {
  const fz_expr *args = state->args;
  db_set all;
  if (!args[1].count || !all_elements(state, args[1].count, &all))
    return false;
  require_within(state, args[0], (db_range){1, args[1].count});
  DB_EACH_ELEMENT(element, all) {
    state_result(
        state, &args[2], "array_var_bool_element",
        DB_LIST(args[0], memberships_of(state, &args[1], element), has(state, &args[2], element)));
  }
  return true;
}

enum { COVER = 1, APART = 2 };

/* The sets are the entries of the first argument, or else the first two arguments. */
static bool restate_parts(rule *state) {
  db_restater *restater = state->restater;
  const fz_expr *args = state->args;
  fz_expr parts = args[0].kind == FZ_ARRAY ? args[0] : (fz_expr){FZ_ARRAY, 2, .items = args};
  db_set all;
  if (!all_elements(state, 2 * (uint64_t)parts.count + 1, &all))
    return false;
  fz_expr factors = ones(state, parts.count);
  DB_EACH_ELEMENT(element, all) {
    fz_expr memberships = memberships_of(state, &parts, element);
    if (state->variant == COVER)
      state_result(state, &args[1], "array_bool_or",
                   DB_LIST(memberships, has(state, &args[1], element)));
    else if (state->variant == APART)
      DB_STATE(restater, "bool_lin_le", factors, memberships, fz_integer(1));
    else if (args[1].kind == FZ_SET)
      DB_STATE(restater, "bool_lin_eq", factors, memberships,
               fz_integer(has(state, &args[1], element).integer));
    else
      DB_STATE(restater, "bool_lin_eq", factors, memberships,
               DB_DERIVE(restater, FZ_INT, "bool2int", has(state, &args[1], element)));
  }
  return true;
}

/* Whether confine can be afforded. */
static bool can_confine(rule *state, const fz_expr *set) {
  return set->kind == FZ_VARIABLE
             ? db_afford(state->sets, db_set_size(db_universe(state->sets, set)), 1)
             : db_afford(state->sets, set->count, 1);
}

static void confine(rule *state, const fz_expr *set, db_range range) {
  db_set universe = db_universe(state->sets, set);
  if (!universe.count || db_within(db_set_hull(universe), range))
    return;
  if (set->kind == FZ_SET) {
    db_state_truth(state->restater, DB_PLAIN, fz_truth(false));
    return;
  }
  DB_EACH_ELEMENT(element, universe) {
    if (!db_within(db_point(element), range))
      DB_STATE(state->restater, "bool_eq", has(state, set, element), fz_truth(false));
  }
}

static db_range indices_of(const fz_expr *array, const fz_expr *first) {
  return (db_range){first->integer, first->integer + array->count - 1};
}

/* x[i] = j exactly if i is in y[j]. */
static bool restate_channel(rule *state) {
  const fz_expr *x = &state->args[0], *y = &state->args[2];
  db_range places = indices_of(x, &state->args[1]), values = indices_of(y, &state->args[3]);
  bool affordable = db_afford(state->sets, x->count, y->count);
  DB_EACH_ITEM(set, y) {
    affordable = affordable && can_confine(state, set);
  }
  if (!affordable)
    return false;
  for (uint32_t j = 0; j < y->count; j++)
    confine(state, &y->items[j], places);
  for (uint32_t i = 0; i < x->count; i++) {
    require_within(state, x->items[i], values);
    for (uint32_t j = 0; j < y->count; j++)
      DB_STATE(state->restater, "int_eq_reif", x->items[i], fz_integer(values.lo + j),
               has(state, &y->items[j], places.lo + i));
  }
  return true;
}

static bool restate_link(rule *state) {
  const fz_expr *set = &state->args[0], *truths = &state->args[1];
  db_range places = indices_of(truths, &state->args[2]);
  if (!can_confine(state, set) || !db_afford(state->sets, truths->count, 1))
    return false;
  confine(state, set, places);
  for (uint32_t i = 0; i < truths->count; i++)
    DB_STATE(state->restater, "bool_eq", truths->items[i], has(state, set, places.lo + i));
  return true;
}

/* The first set that has just one of two elements has the earlier one. */
static bool restate_precedence(rule *state) {
  const fz_expr *args = state->args;
  if (!db_afford(state->sets, args[0].count, 2))
    return false;
  DB_STATE(state->restater, "fzn_lex_lesseq_bool", memberships_of(state, &args[0], args[2].integer),
           memberships_of(state, &args[0], args[1].integer));
  return true;
}

/* In a signature, s is a set, v an integer, b a Boolean and i a constant. Capitals are arrays. */
static const struct {
  const char *names, *signature;
  bool (*restate)(rule *state);
  int variant;
  bool reifiable;
} rules[] = {
    {"set_in", "vs", restate_in, 0, true},
    {"set_card", "sv", restate_card, 0, false},
    {"set_subset", "ss", restate_subset, 0, true},
    {"set_superset", "ss", restate_subset, 1, true},
    {"set_eq", "ss", restate_equality, false, true},
    {"set_ne", "ss", restate_equality, true, true},
    {"set_union", "sss", restate_operator, UNION, false},
    {"set_intersect", "sss", restate_operator, INTERSECTION, false},
    {"set_diff", "sss", restate_operator, DIFFERENCE, false},
    {"set_symdiff", "sss", restate_operator, SYMMETRIC_DIFFERENCE, false},
    {"array_set_element array_var_set_element", "vSs", restate_entry, 0, false},
    {"array_set_union gecode_array_set_union", "Ss", restate_parts, COVER, false},
    {"fzn_all_disjoint", "S", restate_parts, APART, false},
    {"disjoint fzn_disjoint gecode_disjoint", "ss", restate_parts, APART, false},
    {"fzn_partition_set array_set_partition gecode_array_set_partition", "Ss", restate_parts,
     COVER | APART, false},
    {"gecode_int_set_channel", "ViSi", restate_channel, 0, false},
    {"gecode_link_set_to_booleans", "sBi", restate_link, 0, false},
    {"gecode_precede_set", "Sii", restate_precedence, 0, false},
};

static bool item_fits(const fz_model *model, const fz_expr *item, int letter) {
  if (letter == 's')
    return item->kind == FZ_SET || db_elements_of(model, item).first != DB_NONE;
  return item->kind == FZ_INT ? db_is_representable(db_point(item->integer))
                              : letter == 'v' && fz_is_variable_of(model, item, FZ_INT);
}

bool db_restate_set_constraint(db_sets *sets) {
  db_restater *restater = sets->restater;
  const fz_call *call = &restater->source.call;
  for (size_t i = 0; i < DB_COUNT(rules); i++) {
    db_suffix suffix = db_match_name(call->name, rules[i].names);
    if ((suffix == DB_PLAIN || (suffix != DB_OTHER_NAME && rules[i].reifiable)) &&
        db_fits_signature(restater->model, call, rules[i].signature, suffix, item_fits))
      return rules[i].restate(
          &(rule){sets, restater, call->args, suffix, rules[i].variant, .truths = {0}});
  }
  return false;
}

bool db_has_set_rule(const char *name) {
  for (size_t i = 0; i < DB_COUNT(rules); i++)
    if (db_match_name(name, rules[i].names))
      return true;
  return false;
}
