/* What a phrase means with some data. A rule is proved as the terms that come from here, so this
 * must agree with MiniZinc on the text that wording/phrase_text.c writes.
 *
 * NOLINTBEGIN(misc-no-recursion): a phrase is no deeper than a term that can be written */
#include "explain/patterns/setting.h"

#include <stdlib.h>
#include <string.h>

/* Most phrases have only data, and need no term. */
typedef struct {
  enum { UNDEFINED, FIXED, TERM } kind;
  int64_t value;
} meaning;

static const meaning undefined = {UNDEFINED, 0};

static meaning meaning_of(db_setting *setting, const db_phrase *phrase, const db_binding *binding);

static meaning fixed(int64_t value) {
  return llabs(value) <= DB_LARGE ? (meaning){FIXED, value} : undefined;
}

static meaning from_term(const db_setting *setting, db_id term) {
  if (term == DB_NONE)
    return undefined;
  db_range range = db_bounds(setting->algebra, term);
  return db_is_point(range) ? fixed(range.lo) : (meaning){TERM, term};
}

static db_id as_term(db_setting *setting, meaning own) {
  return own.kind == FIXED  ? db_number(setting->algebra, own.value)
         : own.kind == TERM ? (db_id)own.value
                            : DB_NONE;
}

static meaning stored_at(const db_setting *setting, const db_declaration *array, size_t place) {
  if (!array->items)
    return fixed(array->numbers.at[place]);
  const fz_expr *item = &array->items[place];
  return item->kind == FZ_VARIABLE ? from_term(setting, setting->term_of[item->variable])
                                   : fixed(item->integer);
}

static meaning looked_up(db_setting *setting, const db_declaration *array, db_id place) {
  db_algebra *algebra = setting->algebra;
  setting->work += array->count;
  if (!array->items)
    return from_term(setting, db_lookup(algebra, place, 0, array->numbers.at, array->count));
  db_id *args = DB_NEW(setting->pool, db_id, 1 + (size_t)array->count);
  bool known = true;
  args[0] = place;
  for (uint32_t i = 0; i < array->count; i++)
    known &= (args[1 + i] = as_term(setting, stored_at(setting, array, i))) != DB_NONE;
  db_term shape = {.op = DB_ELEMENT, .arity = 1 + array->count};
  meaning result = from_term(setting, known ? db_apply(algebra, &shape, args) : DB_NONE);
  db_release(args);
  return result;
}

static meaning membership(db_setting *setting, const db_declaration *sets, int64_t place,
                          meaning element) {
  uint32_t first = sets->starts.at[place], count = sets->starts.at[place + 1] - first;
  bool found = false;
  setting->work += count / 4;
  for (uint32_t i = first; i < first + count; i++)
    found |= sets->numbers.at[i] == element.value;
  return element.kind == FIXED ? fixed(found) : undefined;
}

static meaning entry(db_setting *setting, const db_phrase *phrase, const db_binding *binding) {
  const db_declaration *array = setting->declarations[phrase->number];
  if (!array)
    return undefined;
  db_algebra *algebra = setting->algebra;
  int64_t place = 0;
  db_id varying = DB_NONE;
  for (uint32_t axis = 0; axis < array->dimensions; axis++) {
    meaning index = meaning_of(setting, phrase->parts.at[axis], binding);
    db_index_set set = array->index[axis];
    if (!index.kind || !db_within(index.kind == FIXED ? db_point(index.value)
                                                      : db_bounds(algebra, (db_id)index.value),
                                  db_members_of(set)))
      return undefined;
    place = place * set.size + (index.kind == FIXED ? index.value : 0) - set.first;
    varying = varying == DB_NONE ? varying : db_scale(algebra, set.size, varying, 0);
    if (index.kind == TERM)
      varying = varying == DB_NONE
                    ? (db_id)index.value
                    : db_minus(algebra, varying, db_scale(algebra, -1, (db_id)index.value, 0));
  }
  if (array->is_set && !array->items)
    return varying != DB_NONE ? undefined
                              : membership(setting, array, place,
                                           meaning_of(setting, DB_LAST(phrase->parts), binding));
  return varying == DB_NONE ? stored_at(setting, array, (size_t)place)
                            : looked_up(setting, array, db_scale(algebra, 1, varying, place));
}

/* An operator with any number of parts, as far as they have been added. */
typedef struct {
  db_phrase_kind op;
  meaning constant;
  db_indices terms;
} folding;

static folding start_fold(db_phrase_kind op) {
  int64_t neutral = op == DB_LEAST      ? DB_LARGE
                    : op == DB_GREATEST ? -DB_LARGE
                                        : op == DB_TIMES || op == DB_ALL;
  return (folding){op, fixed(neutral), {0}};
}

static void fold_in(db_setting *setting, folding *state, const db_phrase *part,
                    const db_binding *binding) {
  meaning next = meaning_of(setting, part, binding);
  int64_t sign = part->minus ? -1 : 1, sofar = state->constant.value;
  if (!next.kind || !state->constant.kind)
    state->constant = undefined;
  else if (next.kind == TERM)
    DB_PUSH(setting->pool, state->terms, db_scale(setting->algebra, sign, (db_id)next.value, 0));
  else if (state->op == DB_TOTAL || state->op == DB_TIMES)
    state->constant = fixed(state->op == DB_TOTAL ? sofar + sign * next.value
                                                  : db_saturated_product(sofar, next.value));
  else
    state->constant =
        fixed(state->op == DB_LEAST || state->op == DB_ALL ? db_min(sofar, next.value)
                                                           : db_max(sofar, next.value));
}

static meaning end_fold(db_setting *setting, folding *state) {
  db_algebra *algebra = setting->algebra;
  meaning result = state->constant;
  db_indices *terms = &state->terms;
  if (result.kind && terms->size && state->op == DB_TOTAL) {
    uint32_t mark = db_sum_begin(algebra->builder);
    DB_FOR(term, *terms)
      db_add_term(algebra, 1, *term);
    db_add_term(algebra, 1, as_term(setting, result));
    result = from_term(setting, db_end_sum(algebra, mark));
  } else if (result.kind && terms->size) {
    db_term shape = {.op = state->op == DB_TIMES                          ? DB_PRODUCT
                           : state->op == DB_LEAST || state->op == DB_ALL ? DB_MIN
                                                                          : DB_MAX};
    if (result.value != start_fold(state->op).constant.value)
      DB_PUSH(setting->pool, *terms, as_term(setting, result));
    shape.arity = terms->size;
    result =
        from_term(setting, terms->size == 1 ? *terms->at : db_apply(algebra, &shape, terms->at));
  }
  db_release(terms->at);
  return result;
}

static meaning over(db_setting *setting, const db_phrase *phrase, db_binding binding) {
  const db_phrase **parts = phrase->parts.at;
  db_phrases generators = {parts + DB_FIRST_GENERATOR, phrase->parts.size - DB_FIRST_GENERATOR, 0};
  folding state = start_fold((db_phrase_kind)phrase->number);
  db_known_loop known = {.loop = phrase};
  memcpy(&known.binding, &binding, (size_t)generators.at[0]->number * sizeof(int64_t));
  uint64_t hash = db_mix_bytes((uintptr_t)phrase, &known.binding, sizeof binding);
  DB_EACH_MATCH(index, &setting->known_loops, hash)
    if (setting->loops.at[index].loop == phrase &&
        !memcmp(&setting->loops.at[index].binding, &known.binding, sizeof binding))
      return fixed(setting->loops.at[index].value);
  if (!db_first_binding(setting, generators, &binding))
    return undefined;
  do {
    meaning wanted = meaning_of(setting, parts[DB_WHERE], &binding);
    if (wanted.kind != FIXED)
      state.constant = undefined;
    else if (wanted.value)
      fold_in(setting, &state, parts[DB_BODY], &binding);
  } while (state.constant.kind && db_next_binding(setting, generators, &binding));
  meaning result = end_fold(setting, &state);
  if (result.kind == FIXED) {
    known.value = result.value;
    db_hash_add(setting->pool, &setting->known_loops, hash, setting->loops.size);
    DB_PUSH(setting->pool, setting->loops, known);
  }
  return result;
}

static meaning test(db_setting *setting, meaning subject, db_zero_relation relation) {
  db_range range = {relation == DB_NOT_ABOVE ? -DB_INFINITY : 0,
                    relation == DB_NOT_BELOW ? DB_INFINITY : 0};
  if (subject.kind != TERM)
    return subject.kind
               ? fixed(db_within(db_point(subject.value), range) != (relation == DB_NOT_ZERO))
               : undefined;
  db_set set = {&range, 1};
  return from_term(
      setting, db_test_in(setting->algebra, (db_id)subject.value,
                          relation == DB_NOT_ZERO ? db_set_complement(setting->pool, set) : set));
}

static meaning meaning_of(db_setting *setting, const db_phrase *phrase, const db_binding *binding) {
  setting->work++;
  switch (phrase->kind) {
  case DB_NUMERAL:
    return fixed(phrase->number);
  case DB_GENERATOR:
    return fixed(binding->at[phrase->number]);
  case DB_END: {
    db_range all = db_members_of(db_set_named(setting, phrase->set));
    return db_is_empty(all) ? undefined : fixed(phrase->number ? all.hi : all.lo);
  }
  case DB_ENTRY:
    return entry(setting, phrase, binding);
  case DB_UNNAMED:
    return from_term(setting, (db_id)phrase->number);
  case DB_TEST:
  case DB_NOT:
    return test(setting, meaning_of(setting, *phrase->parts.at, binding),
                phrase->kind == DB_NOT ? DB_IS_ZERO : (db_zero_relation)phrase->number);
  case DB_OVER:
    return over(setting, phrase, *binding);
  default: {
    folding state = start_fold(phrase->kind);
    DB_FOR(part, phrase->parts) /* for MiniZinc too, "false and undefined" is false */
      if (phrase->kind != DB_ALL || state.constant.value)
        fold_in(setting, &state, *part, binding);
    return end_fold(setting, &state);
  }
  }
}
/* NOLINTEND(misc-no-recursion) */

bool db_value_of(db_setting *setting, const db_phrase *phrase, const db_binding *binding,
                 int64_t *value) {
  meaning own = meaning_of(setting, phrase, binding);
  *value = own.value;
  return own.kind == FIXED;
}

db_id db_term_for(db_setting *setting, const db_phrase *phrase, const db_binding *binding) {
  return as_term(setting, meaning_of(setting, phrase, binding));
}

bool db_first_binding(const db_setting *setting, db_phrases generators, db_binding *binding) {
  DB_FOR(generator, generators)
    binding->at[(*generator)->number] = db_set_named(setting, (*generator)->set).first;
  return db_binding_count(setting, generators) > 0;
}

bool db_next_binding(const db_setting *setting, db_phrases generators, db_binding *binding) {
  for (uint32_t i = generators.size; i-- > 0;) {
    db_range all = db_members_of(db_set_named(setting, generators.at[i]->set));
    int64_t *value = &binding->at[generators.at[i]->number];
    if (++*value <= all.hi)
      return true;
    *value = all.lo;
  }
  return false;
}

double db_binding_count(const db_setting *setting, db_phrases generators) {
  double count = 1;
  DB_FOR(generator, generators)
    count *= db_set_named(setting, (*generator)->set).size;
  return count;
}
