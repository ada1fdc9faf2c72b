/* Finds the declarations behind a lookup or an element. The algebra has only its numbers, and may
 * have scaled them, or added two tables that are read at one variable. */
#include "explain/patterns/setting.h"

#include <stdlib.h>

enum { MOST_SLICES = 4000, MOST_PAIRED = 40 };

/* An array that is read at the generators 0 and 1, and has numerals for its other indices. */
typedef struct {
  db_setting *setting;
  db_pool *scratch;
  db_term table;
  uint32_t arity;
  const db_phrase *places[2]; /* those generators */
  DB_VECTOR(db_binding) cells;
  db_integers positions; /* of each cell in the table */
} search;

static void list_cells(search *state, const db_id *indices) {
  const db_algebra *algebra = state->setting->algebra;
  db_range rows = db_bounds(algebra, indices[0]);
  db_range columns = state->arity > 1 ? db_bounds(algebra, indices[1]) : db_point(0);
  int64_t position = state->arity > 1 ? 0 : rows.lo - state->table.constant;
  for (int64_t row = rows.lo; row <= rows.hi; row++)
    for (int64_t column = columns.lo; column <= columns.hi; column++, position++)
      if (db_may_take(algebra, indices[0], row) &&
          (state->arity == 1 || db_may_take(algebra, indices[1], column))) {
        DB_PUSH(state->scratch, state->cells, (db_binding){{row, column}});
        DB_PUSH(state->scratch, state->positions, position);
      }
}

/* NOLINTNEXTLINE(misc-no-recursion): once for each dimension */
static void add_slices(search *state, uint32_t number, const db_phrase **indices, uint32_t axis,
                       unsigned unplaced, db_phrases *slices) {
  const db_declaration *array = state->setting->declarations[number];
  if (axis == array->dimensions || slices->size >= MOST_SLICES) {
    indices[axis] = NULL;
    if (!unplaced && axis == array->dimensions)
      DB_PUSH(state->scratch, *slices, db_phrase_of(state->scratch, DB_ENTRY, number, indices));
    return;
  }
  for (uint32_t i = 0; i < state->arity; i++) {
    indices[axis] = state->places[i];
    if (unplaced >> i & 1)
      add_slices(state, number, indices, axis + 1, unplaced ^ 1U << i, slices);
  }
  uint32_t needed = (unplaced & 1) + (unplaced >> 1);
  for (uint32_t i = 0; axis + needed < array->dimensions && i < array->index[axis].size; i++) {
    indices[axis] = db_numeral(state->scratch, array->index[axis].first + i);
    add_slices(state, number, indices, axis + 1, unplaced, slices);
  }
}

/* Lists come first, then a list that is read at another, then parts of larger arrays. */
static db_phrases list_slices(search *state) {
  const db_setting *setting = state->setting;
  db_phrases slices = {0};
  for (uint32_t dimensions = state->arity; dimensions <= DB_OWN_VALUES; dimensions++) {
    for (uint32_t i = 0; i < setting->first->declarations.size; i++) {
      const db_declaration *array = setting->declarations[i];
      if (array && !array->is_set && !array->absent && array->dimensions == dimensions &&
          !array->items == (state->table.op == DB_LOOKUP))
        add_slices(state, i, (const db_phrase * [DB_OWN_VALUES + 1]){0}, 0,
                   (1U << state->arity) - 1, &slices);
    }
    uint32_t lists = dimensions == 1 && state->table.op == DB_LOOKUP ? slices.size : 0;
    for (uint32_t i = 0; i < lists * lists; i++) {
      const db_phrase *outer = slices.at[i / lists], *inner = slices.at[i % lists];
      if (db_refers_to(setting->declarations[inner->number],
                       setting->declarations[outer->number]->index[0]))
        DB_PUSH(state->scratch, slices, DB_PHRASE(state->scratch, DB_ENTRY, outer->number, inner));
    }
  }
  return slices;
}

static bool has_entries(const search *state, const db_phrase *slice) {
  for (uint32_t i = 0; i < state->cells.size; i++)
    if (db_term_for(state->setting, slice, &state->cells.at[i]) !=
        state->table.args[1 + state->positions.at[i]])
      return false;
  return true;
}

/* Whether the table less `second` is a whole multiple of `phrase`, plus an offset. */
static bool fits(const search *state, db_named_table *guess) {
  int64_t origin = 0, start = 0;
  guess->factor = 0;
  for (uint32_t i = 0; i < state->cells.size; i++) {
    int64_t value, other = 0;
    if (!db_value_of(state->setting, guess->phrase, &state->cells.at[i], &value) ||
        (guess->second && !db_value_of(state->setting, guess->second, &state->cells.at[i], &other)))
      return false;
    int64_t wanted = state->table.numbers[state->positions.at[i]] - guess->second_factor * other;
    origin = i ? origin : value;
    start = i ? start : wanted;
    if (!guess->factor && value != origin && !(guess->factor = (wanted - start) / (value - origin)))
      return false;
    if (db_saturated_product(guess->factor, value - origin) != wanted - start)
      return false;
  }
  guess->offset = start - db_saturated_product(guess->factor, origin);
  return guess->factor && db_within(db_point(guess->offset), DB_MODEST);
}

static db_named_table find(search *state) {
  db_phrases slices = list_slices(state);
  db_named_table scaled = {0};
  DB_FOR(slice, slices) {
    db_named_table guess = {*slice, .factor = 1};
    if (!(state->table.op == DB_ELEMENT ? has_entries(state, *slice) : fits(state, &guess)))
      continue;
    if (llabs(guess.factor) == 1 && !guess.offset)
      return guess;
    scaled = scaled.phrase ? scaled : guess;
  }
  uint32_t count = state->table.op == DB_LOOKUP ? (uint32_t)db_min(slices.size, MOST_PAIRED) : 0;
  for (uint32_t i = 0; !scaled.phrase && i < 2 * count * count; i++) {
    db_named_table guess = {slices.at[i / 2 / count], slices.at[i / 2 % count],
                            .second_factor = i % 2 ? 1 : -1};
    if (guess.phrase != guess.second && fits(state, &guess) && llabs(guess.factor) == 1)
      return guess;
  }
  return scaled;
}

/* NOLINTNEXTLINE(misc-no-recursion): a slice has two levels */
static const db_phrase *read_at(db_pool *pool, const db_phrase *slice,
                                const db_phrase *const *indices) {
  if (!slice || slice->kind == DB_GENERATOR)
    return slice ? indices[slice->number] : NULL;
  const db_phrase *parts[DB_OWN_VALUES + 1] = {0};
  for (uint32_t i = 0; i < slice->parts.size; i++)
    parts[i] = read_at(pool, slice->parts.at[i], indices);
  return db_phrase_of(pool, slice->kind, slice->number, parts);
}

db_named_table db_name_table(db_setting *setting, db_id term, const db_phrase *const *indices) {
  search state = {setting, db_pool_child(setting->pool), db_get(setting->algebra, term),
                  .arity = 1};
  db_term index = db_get(setting->algebra, *state.table.args);
  state.arity += db_is_pair_lookup(setting->algebra, &state.table);
  for (uint32_t i = 0; i < state.arity; i++)
    state.places[i] = db_phrase_new(state.scratch, (db_phrase){DB_GENERATOR, .number = i});
  db_named_table found = {0};
  db_range positions = {state.table.constant,
                        state.table.constant + db_entry_count(&state.table) - 1};
  if (db_within(index.range, positions)) {
    list_cells(&state, state.arity > 1 ? index.args : state.table.args);
    found = find(&state);
  }
  found.phrase = read_at(setting->pool, found.phrase, indices);
  found.second = read_at(setting->pool, found.second, indices);
  db_pool_free(state.scratch);
  return found;
}
