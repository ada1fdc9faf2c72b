/* Formulas for numbers, from the simplest on: a generator, a parameter, then sums and products of
 * few. Each must give all of the samples' numbers, which few do by chance. */
#include "explain/patterns/guessing.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PROBES = 24, MOST_DATA = 400, MOST_OFFSET = 2 };

/* An array over 1..n may be read at the index of one over 0..n or 1..n + 1, where that fits. */
static bool may_index(db_index_set generator, db_index_set index, bool loosely) {
  const char *a = generator.meaning ? strchr(generator.meaning, '.') : NULL;
  const char *b = index.meaning ? strchr(index.meaning, '.') : NULL;
  return db_same_index_set(generator, index) ||
         (loosely && a && b &&
          !strncmp(a, b, (size_t)db_min((int64_t)strlen(a), (int64_t)strlen(b))));
}

typedef struct {
  db_scope scope;
  bool with_offsets;
  db_phrases list;
} lister;

/* NOLINTNEXTLINE(misc-no-recursion): once for each dimension */
static void add_entries(lister *state, uint32_t number, const db_phrase **indices, uint32_t axis,
                        bool may_shift) {
  db_setting *setting = state->scope.setting;
  const db_declaration *array = setting->declarations[number];
  if (axis == array->dimensions) {
    indices[axis] = NULL;
    DB_PUSH(setting->pool, state->list, db_phrase_of(setting->pool, DB_ENTRY, number, indices));
    return;
  }
  DB_FOR(generator, state->scope.generators) {
    db_index_set set = db_set_named(setting, (*generator)->set);
    for (int64_t offset = -may_shift; offset <= may_shift && state->list.size < MOST_DATA &&
                                      may_index(set, array->index[axis], state->with_offsets);
         offset++) {
      indices[axis] = db_plus(setting->pool, *generator, offset);
      add_entries(state, number, indices, axis + 1, may_shift && !offset);
    }
  }
}

static bool has_numbers(const db_declaration *array) {
  return array && !array->items && !array->is_set;
}

db_phrases db_list_data(db_scope scope, bool with_offsets) {
  db_setting *setting = scope.setting;
  uint32_t count = setting->first->declarations.size;
  lister state = {scope, with_offsets, {0}};
  for (int shifted = 0; shifted <= with_offsets; shifted++) {
    uint32_t first = state.list.size;
    for (uint32_t i = 0; i < count; i++)
      if (has_numbers(setting->declarations[i]))
        add_entries(&state, i, (const db_phrase * [DB_OWN_VALUES + 1]){0}, 0, shifted);
    for (uint32_t k = first, end = state.list.size; !shifted && k < end; k++)
      for (uint32_t i = 0; i < count; i++)
        if (has_numbers(setting->declarations[i]) && setting->declarations[i]->dimensions == 1 &&
            db_refers_to(setting->declarations[state.list.at[k]->number],
                         setting->declarations[i]->index[0]))
          DB_PUSH(setting->pool, state.list,
                  DB_PHRASE(setting->pool, DB_ENTRY, i, state.list.at[k]));
  }
  return state.list;
}

typedef struct {
  const db_phrase *phrase;
  int64_t at[MOST_PROBES];
} column;

typedef struct {
  db_pool *pool;
  db_scope scope;
  db_samples probes;
  column wanted;
  DB_VECTOR(column) columns;
} search;

static void add_column(search *state, const db_phrase *phrase) {
  column next = {.phrase = phrase};
  for (uint32_t i = 0; i < state->probes.size; i++)
    if (!db_value_of(state->probes.at[i].setting, phrase, &state->probes.at[i].binding,
                     &next.at[i]) ||
        !db_within(db_point(next.at[i]), DB_MODEST))
      return;
  DB_PUSH(state->pool, state->columns, next);
}

/* The sums of a table's rows and of its columns. */
static void add_margins(search *state, const db_phrase *generator) {
  db_setting *setting = state->scope.setting;
  for (uint32_t i = 0; i < 2 * setting->first->declarations.size; i++) {
    const db_declaration *table = setting->declarations[i / 2];
    if (!has_numbers(table) || table->dimensions != 2 || table->of.members ||
        state->scope.generators.size == DB_MOST_GENERATORS ||
        !db_same_index_set(table->index[i % 2], db_set_named(setting, generator->set)))
      continue;
    db_phrases all = db_widened_scope(state->scope, (db_set_name){i / 2, !(i % 2)}).generators;
    const db_phrase **along = &DB_LAST(all);
    add_column(state, db_over(state->pool, DB_TOTAL, NULL,
                              DB_PHRASE(state->pool, DB_ENTRY, i / 2, i % 2 ? *along : generator,
                                        i % 2 ? generator : *along),
                              (db_phrases){along, 1, 0}));
  }
}

/* Whether the numbers are sign * (left + right_sign * right), but for a small offset. */
static bool is_near(const search *state, int64_t sign, const column *left, int64_t right_sign,
                    const column *right, int64_t most, int64_t *offset) {
  for (uint32_t i = 0; i < state->probes.size; i++) {
    int64_t rest = state->wanted.at[i] - sign * (left->at[i] + right_sign * right->at[i]);
    if (i ? rest != *offset : llabs(rest) > most)
      return false;
    *offset = rest;
  }
  return true;
}

static const db_phrase *finished(const search *state, int64_t sign, const db_phrase *phrase,
                                 int64_t offset) {
  if (sign < 0)
    phrase = DB_PHRASE(state->pool, DB_TOTAL, 0, db_with_sign(state->pool, phrase, true));
  return db_plus(state->pool, phrase, offset);
}

static const db_phrase *find_single(const search *state, uint32_t first, int64_t most) {
  int64_t offset = 0;
  for (int64_t allowed = 0; allowed <= most; allowed++)
    for (uint32_t i = 2 * first; i < 2 * state->columns.size; i++) {
      const column *own = &state->columns.at[i / 2];
      if (is_near(state, i % 2 ? -1 : 1, own, 0, own, allowed, &offset))
        return finished(state, i % 2 ? -1 : 1, own->phrase, offset);
    }
  return NULL;
}

/* A whole factor, by the name of a parameter if one has that value. */
static const db_phrase *as_multiple(const search *state, const column *own) {
  int64_t factor = 0, offset;
  for (uint32_t i = 0; i < state->probes.size && !factor; i++)
    factor = own->at[i] ? state->wanted.at[i] / own->at[i] : 0;
  if (!factor || !is_near(state, factor, own, 0, own, 0, &offset))
    return NULL;
  const db_phrase *size = db_numeral(state->pool, llabs(factor));
  DB_FOR(other, state->columns)
    if (llabs(factor) > 2 && other->phrase->kind == DB_ENTRY && !other->phrase->parts.size &&
        other->at[0] == llabs(factor))
      size = other->phrase;
  return finished(state, factor, DB_PHRASE(state->pool, DB_TIMES, 0, size, own->phrase), 0);
}

static bool are_alike(const db_phrase *a, const db_phrase *b) {
  return a != b && a->kind == b->kind &&
         (a->kind == DB_GENERATOR || (a->kind == DB_ENTRY && a->number == b->number));
}

static column difference_of(const search *state, const column *a, const column *b) {
  column result = {.phrase = db_less(state->pool, a->phrase, b->phrase)};
  for (uint32_t i = 0; i < state->probes.size; i++)
    result.at[i] = a->at[i] - b->at[i];
  return result;
}

/* p[i] * q[j] - p[j] * q[i], as in Smith's rule. */
static const db_phrase *find_cross_product(const search *state, db_pairs alike) {
  const column *all = state->columns.at;
  for (uint64_t n = 0; n < (uint64_t)alike.size * alike.size && alike.size <= MOST_DATA; n++) {
    db_pair p = alike.at[n / alike.size], q = alike.at[n % alike.size];
    uint32_t i = 0;
    while (i < state->probes.size &&
           state->wanted.at[i] ==
               all[p.key].at[i] * all[q.item].at[i] - all[p.item].at[i] * all[q.key].at[i])
      i++;
    if (i == state->probes.size)
      return db_less(state->pool,
                     DB_PHRASE(state->pool, DB_TIMES, 0, all[p.key].phrase, all[q.item].phrase),
                     DB_PHRASE(state->pool, DB_TIMES, 0, all[p.item].phrase, all[q.key].phrase));
  }
  return NULL;
}

static const db_phrase *find_compound(const search *state) {
  const column *all = state->columns.at;
  const db_phrase *found = NULL;
  db_pairs alike = {0};
  int64_t offset = 0;
  for (uint32_t a = 0; a < state->columns.size && !found; a++)
    found = as_multiple(state, &all[a]);
  for (uint32_t a = 0; a < state->columns.size && !found; a++)
    for (uint32_t b = 0; b < state->columns.size; b++)
      if (are_alike(all[a].phrase, all[b].phrase))
        DB_PUSH(state->pool, alike, (db_pair){a, b});
  DB_FOR(pair, alike)
    if (is_near(state, 1, &all[pair->key], -1, &all[pair->item], 0, &offset))
      return difference_of(state, &all[pair->key], &all[pair->item]).phrase;
  for (uint32_t i = 0; i < alike.size && !found; i++) {
    column difference = difference_of(state, &all[alike.at[i].key], &all[alike.at[i].item]);
    found = as_multiple(state, &difference);
  }
  for (uint32_t a = 0; a < state->columns.size && !found; a++)
    for (uint32_t b = 0; b < 4 * a && !found; b++) {
      int64_t sign = b & 1 ? -1 : 1, inner = b & 2 ? -1 : 1;
      if (is_near(state, sign, &all[a], inner, &all[b / 4], 1, &offset))
        found = finished(state, sign,
                         DB_PHRASE(state->pool, DB_TOTAL, 0, all[a].phrase,
                                   db_with_sign(state->pool, all[b / 4].phrase, inner < 0)),
                         offset);
    }
  return found ? found : find_cross_product(state, alike);
}

/* A number that the constraints have in their text, or an end of a variable's values. Any other
 * comes from this data in some way that is not known. */
static const db_phrase *find_constant(search *state, int64_t value) {
  const db_data *data = state->scope.setting->first;
  for (int64_t near = llabs(value) - 1; near <= llabs(value) + 1; near++)
    if (db_has_word(data->names, db_format(state->pool, "%lld", (long long)near)))
      return db_numeral(state->pool, value);
  uint32_t tried = state->columns.size;
  for (uint32_t i = 0; i < 2 * data->declarations.size; i++)
    if (data->declarations.at[i / 2].items && !data->declarations.at[i / 2].of.members)
      add_column(state, db_phrase_new(state->pool,
                                      (db_phrase){DB_END, i % 2, .set = {i / 2, DB_OWN_VALUES}}));
  return find_single(state, tried, 1);
}

/* MiniZinc narrows a bound such as that of a start, but the first tasks still have the plain one.
 */
static const db_phrase *commonest_small_number(const search *state, db_samples samples) {
  for (int64_t value = 0; value >= -1; value--)
    DB_FOR(sample, samples)
      if (sample->phrase->number == value)
        return db_numeral(state->pool, value);
  return NULL;
}

const db_phrase *db_guess_number(db_scope scope, db_samples samples, const db_set_name *near,
                                 bool is_index) {
  db_pool *pool = scope.setting->pool;
  search state = {pool, scope, .probes = db_some_samples(pool, samples, MOST_PROBES)};
  int64_t first = samples.at->phrase->number;
  bool uniform = true;
  for (uint32_t i = 0; i < state.probes.size; i++) {
    state.wanted.at[i] = state.probes.at[i].phrase->number;
    uniform &= state.wanted.at[i] == first;
    if (!db_within(db_point(state.wanted.at[i]), DB_MODEST))
      return NULL;
  }
  if (uniform && !is_index && llabs(first) <= 1)
    return db_numeral(pool, first);
  if (is_index || !uniform)
    DB_FOR(generator, scope.generators)
      add_column(&state, *generator);
  const db_phrase *found = find_single(&state, 0, is_index ? MOST_OFFSET : 1);
  uint32_t tried = state.columns.size;
  for (int64_t end = 0; near && end < 2; end++)
    add_column(&state, db_phrase_new(pool, (db_phrase){DB_END, end, .set = *near}));
  found = found ? found : find_single(&state, tried, is_index);
  db_phrases data = found ? (db_phrases){0} : db_list_data(scope, true);
  DB_FOR(entry, data)
    add_column(&state, *entry);
  for (uint32_t i = 0; !found && !is_index && i < scope.generators.size; i++)
    add_margins(&state, scope.generators.at[i]);
  found = found ? found : find_single(&state, tried, !uniform);
  if (!found && !is_index && uniform && !(near && db_set_named(scope.setting, *near).members))
    found = find_constant(&state, first);
  if (!found && !is_index && !uniform)
    found = find_compound(&state);
  scope.setting->work += (uint64_t)state.columns.size * state.columns.size;
  db_release(state.columns.at);
  return found || !near || is_index ? found : commonest_small_number(&state, samples);
}
