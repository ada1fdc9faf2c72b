/* Random arguments for the letters of a signature. */
#include "random/draft.h"

#include <string.h>

enum { STATES = 3 };

typedef struct {
  draft *draft;
  uint32_t n, m;
  bool new_results;
  fz_expr args[MAX_ARGUMENTS];
  uint32_t count;
} drawing;

static fz_expr constant(draft *draft, fz_kind type) {
  int64_t value =
      type == FZ_BOOL ? below(draft->dice, 2) : draft->first + between(draft->dice, -1, 3);
  return (fz_expr){.kind = type, .integer = value};
}

/* Prefers unused variables, so that terms nest and repeats stay the exception. */
static uint32_t existing(draft *draft, fz_kind type) {
  uint32_t chosen = DB_NONE, total = 0;
  for (uint32_t v = 0; v < draft->model.variables.size; v++) {
    uint32_t weight = !draft->used[v] ? 12 : v < draft->base_count ? 3 : 1;
    if (draft->model.variables.at[v].type == type && below(draft->dice, total += weight) < weight)
      chosen = v;
  }
  if (chosen != DB_NONE)
    draft->used[chosen] = true;
  return chosen;
}

static bool has_unused(const draft *draft, fz_kind type) {
  for (uint32_t v = 0; v < draft->model.variables.size; v++)
    if (!draft->used[v] && draft->model.variables.at[v].type == type)
      return true;
  return false;
}

static fz_expr converted(draft *draft, fz_kind type, fz_expr from) {
  static const char *const tests[] = {"int_eq_reif", "int_ne_reif", "int_le_reif", "int_lt_reif",
                                      "int_eq_reif", "int_eq_imp",  "int_le_imp"};
  if (type != FZ_BOOL)
    return DEFINE(draft, type, "bool2int", from);
  const char *test = tests[below(draft->dice, DB_COUNT(tests))];
  fz_expr other =
      chance(draft->dice, 70) ? constant(draft, FZ_INT) : variable_at(existing(draft, FZ_INT));
  return chance(draft->dice, 50) ? DEFINE(draft, type, test, from, other)
                                 : DEFINE(draft, type, test, other, from);
}

fz_expr draw_operand(draft *draft, fz_kind type) {
  if (chance(draft->dice, 8))
    return constant(draft, type);
  fz_kind other = type == FZ_INT ? FZ_BOOL : FZ_INT;
  bool convert =
      !has_unused(draft, type) && chance(draft->dice, has_unused(draft, other) ? 80 : 20);
  uint32_t own = convert ? DB_NONE : existing(draft, type);
  uint32_t source = own == DB_NONE ? existing(draft, other) : DB_NONE;
  if (source == DB_NONE) {
    own = own == DB_NONE ? existing(draft, type) : own;
    return own == DB_NONE ? constant(draft, type) : variable_at(own);
  }
  fz_expr made = converted(draft, type, variable_at(source));
  if (made.kind == FZ_VARIABLE)
    draft->used[made.variable] = true;
  return made;
}

static int64_t draw_coefficient(draft *draft) {
  static const int shifts[] = {15, 16, 29, 30, 31, 32, 40, 58, 59, 60, 61, 62};
  dice *dice = draft->dice;
  int64_t size = chance(dice, 45) ? 1 : between(dice, chance(dice, 20) ? 0 : 1, 4);
  if (draft->huge && chance(dice, 40))
    size = ((int64_t)1 << shifts[below(dice, DB_COUNT(shifts))]) + between(dice, -1, 1);
  return chance(dice, draft->positive ? 5 : 40) ? -size : size;
}

fz_expr draw_coefficients(draft *draft, uint32_t count) {
  fz_expr items[MAX_ITEMS];
  for (uint32_t i = 0; i < count; i++)
    items[i] = i && chance(draft->dice, 25) ? items[i - 1] : integer(draw_coefficient(draft));
  return array_of(draft, items, count);
}

static fz_expr draw_set(draft *draft) {
  int64_t values[6];
  size_t count = 0;
  for (int64_t step = -1; step < 5; step++)
    if (chance(draft->dice, 45))
      values[count++] = draft->first + step;
  db_set set = db_set_of_values(draft->pool, values, count);
  return (fz_expr){FZ_SET, set.count, .ranges = set.ranges};
}

static int64_t draw_offset(draft *draft) {
  return chance(draft->dice, 75) ? draft->first : between(draft->dice, 0, 2);
}

static fz_expr index_set(draft *draft, uint32_t size) {
  int64_t first = draw_offset(draft);
  db_set set = db_set_of_range(draft->pool, (db_range){first, first + size - 1});
  return (fz_expr){FZ_SET, set.count, .ranges = set.ranges};
}

/* Near the value of the sum before it. */
static fz_expr draw_right_side(const drawing *state) {
  const int64_t *sample = some_sample(state->draft);
  wide sum = chance(state->draft->dice, 50) ? between(state->draft->dice, -2, 2) : 0;
  for (uint32_t i = 0; i < state->args[0].count && i < state->args[1].count; i++)
    sum += (wide)state->args[0].items[i].integer * value_of(&state->args[1].items[i], sample);
  return integer(sum > INT64_MAX || sum < -INT64_MAX ? 0 : (int64_t)sum);
}

static fz_expr draw_not_negative(draft *draft) {
  uint32_t v = chance(draft->dice, 35) ? existing(draft, FZ_INT) : DB_NONE;
  const fz_variable *variable = v == DB_NONE ? NULL : &draft->model.variables.at[v];
  return variable && variable->bounded && db_set_hull(variable->domain).lo >= 0
             ? variable_at(v)
             : integer(between(draft->dice, 0, 3));
}

static fz_expr draw_result(const drawing *state, fz_kind type) {
  return state->new_results ? new_variable(state->draft, type, true)
                            : draw_operand(state->draft, type);
}

static fz_expr base_or_operand(draft *draft, uint32_t index) {
  bool base = index < draft->base_count && draft->model.variables.at[index].type == FZ_INT;
  if (!base || chance(draft->dice, 6))
    return draw_operand(draft, FZ_INT);
  return chance(draft->dice, 6) ? integer(some_sample(draft)[index]) : variable_at(index);
}

/* As MiniZinc makes for an array of two dimensions. */
static fz_expr draw_index(draft *draft) {
  fz_expr weights[] = {integer(between(draft->dice, 1, 3)),
                       integer(chance(draft->dice, 80) ? 1 : -1)};
  fz_expr parts[] = {draw_operand(draft, FZ_INT), draw_operand(draft, FZ_INT)};
  return define_sum(draft, "int_lin_eq", array_of(draft, weights, 2), array_of(draft, parts, 2), 1,
                    1);
}

/* Most cells of a table come from the samples. */
static fz_expr draw_cell(const drawing *state, uint32_t index, fz_kind type) {
  draft *draft = state->draft;
  const int64_t *sample = draft->samples[index / state->n % SAMPLES];
  int64_t value = value_of(item_at(&state->args[0], index % state->n), sample);
  return (fz_expr){.kind = type, .integer = chance(draft->dice, 75) ? value : !value};
}

static fz_expr draw_item(const drawing *state, char letter, uint32_t index) {
  draft *draft = state->draft;
  switch (letter) {
  case 'b':
  case 'B':
  case 'C':
  case 'D':
    return draw_operand(draft, FZ_BOOL);
  case 'I':
    return index + 1 < state->n ? draw_operand(draft, FZ_BOOL)
                                : (fz_expr){.kind = FZ_BOOL, .integer = 1};
  case 'q':
    return integer(STATES);
  case 'J':
    return integer(chance(draft->dice, 10) ? 0 : between(draft->dice, 1, STATES));
  case 'j':
    return (fz_expr){FZ_SET, 1,
                     .ranges =
                         db_set_of_range(draft->pool, (db_range){between(draft->dice, 1, 2),
                                                                 between(draft->dice, 2, STATES)})
                             .ranges};
  case 'y':
    return integer(1);
  case 'l':
    return integer(between(draft->dice, 1, 3));
  case 'k':
    return constant(draft, FZ_INT);
  case 'g':
  case 'Z':
    return constant(draft, FZ_BOOL);
  case 'o':
    return integer(draw_offset(draft));
  case 'E':
    return integer(chance(draft->dice, 50) ? 1 : -1);
  case 'n':
  case 'm':
    return integer(letter == 'n' ? state->n : state->m);
  case 'w':
  case 'W':
    return integer(between(draft->dice, 0, 3));
  case 'L':
    return integer(chance(draft->dice, 30));
  case 'U':
    return integer(between(draft->dice, 1, 4));
  case 'V':
    return integer(draft->first + (index + state->n) % (state->m + state->n % 2));
  case 'A':
    return chance(draft->dice, 70) ? constant(draft, FZ_INT) : draw_operand(draft, FZ_INT);
  case 'd':
  case 'e':
    return index_set(draft, letter == 'd' ? state->n : state->m);
  case 's':
    return draw_set(draft);
  case 'r':
    return draw_right_side(state);
  case 'N':
    return draw_not_negative(draft);
  case 'x':
    if (chance(draft->dice, 35))
      return draw_index(draft);
    return base_or_operand(draft, below(draft->dice, draft->base_count + 1));
  case 'P':
  case 'Q':
    return base_or_operand(draft, index);
  case 'T':
  case 'u':
  case 't':
    return draw_cell(state, index, letter == 't' ? FZ_BOOL : FZ_INT);
  case '?':
    return draw_result(state, FZ_BOOL);
  case '=':
  case '@':
  case '#':
    return draw_result(state, FZ_INT);
  default:
    return draw_operand(draft, FZ_INT);
  }
}

static fz_expr draw_argument(const drawing *state, char letter) {
  if (letter == 'K')
    return draw_coefficients(state->draft, state->n);
  if (!strchr("XBPQNIWZ@YCVLU#TtuADJ", letter))
    return draw_item(state, letter, 0);
  uint32_t count = strchr("YCVLU#", letter) ? state->m : state->n;
  if (strchr("Ttu", letter))
    count *= 1 + below(state->draft->dice, SAMPLES);
  if (strchr("AD", letter))
    count *= state->m;
  count = letter == 'J' ? STATES * state->m : count;
  fz_expr items[MAX_ITEMS];
  for (uint32_t i = 0; i < count; i++)
    items[i] = draw_item(state, letter, i);
  return array_of(state->draft, items, count);
}

static const char *draw_name(draft *draft, const predicate *predicate, form form) {
  const char *chosen = predicate->names;
  uint32_t seen = 1;
  for (const char *at = strchr(chosen, ' '); at; at = strchr(at + 1, ' '))
    if (below(draft->dice, ++seen) == 0)
      chosen = at + 1;
  const char *suffix = form == IMPLIED                                       ? "_imp"
                       : form == REIFIED && predicate->forms != BARE_REIFIED ? "_reif"
                                                                             : "";
  return db_format(draft->pool, "%.*s%s", (int)strcspn(chosen, " "), chosen, suffix);
}

static void draw_sizes(drawing *state, const char *signature) {
  draft *draft = state->draft;
  state->n = (uint32_t)between(draft->dice, chance(draft->dice, 15) ? 1 : 2, 4);
  state->m = (uint32_t)between(draft->dice, 1, 3);
  if (signature[0] == 'x' && strpbrk(signature, "KZ") && chance(draft->dice, 60))
    state->n = (uint32_t)between(draft->dice, 5, 12);
  else if (strchr(signature, 'P'))
    state->n = draft->base_count;
  else if (strpbrk(signature, "Q#J"))
    state->m += state->m < 3;
  else if (strchr(signature, 'C') && chance(draft->dice, 40))
    *(chance(draft->dice, 50) ? &state->n : &state->m) = 0;
  else if (strpbrk(signature, "YC") && chance(draft->dice, 60))
    state->n = state->m;
}

bool draw_constraint(draft *draft, const predicate *predicate) {
  const char *signature = predicate->signature;
  form form = PLAIN;
  if (predicate->forms == BARE_REIFIED ||
      (predicate->forms == ALL_FORMS && chance(draft->dice, 40)))
    form = chance(draft->dice, 30) ? IMPLIED : REIFIED;
  bool fresh = chance(draft->dice, 85);
  drawing state = {.draft = draft};
  draw_sizes(&state, signature);
  uint32_t result = DB_NONE;
  for (; signature[state.count]; state.count++) {
    if (form == PLAIN && fresh && strchr("=?@#", signature[state.count]))
      result = state.count;
    else
      state.args[state.count] = draw_argument(&state, signature[state.count]);
  }
  /* New results come last, so that no operand is one of them. */
  uint32_t variable_count = draft->model.variables.size;
  state.new_results = fresh;
  if (result != DB_NONE)
    state.args[result] = draw_argument(&state, signature[result]);
  if (form != PLAIN)
    state.args[state.count++] = draw_result(&state, FZ_BOOL);
  const char *name = draw_name(draft, predicate, form);
  if (!fresh || (form == PLAIN && result == DB_NONE))
    return require(draft, name, state.args, state.count);
  if (define(draft, name, state.args, state.count))
    return true;
  draft->model.variables.size = variable_count;
  return false;
}
