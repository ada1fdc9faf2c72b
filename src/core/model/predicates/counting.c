/* Counting globals, restated exactly as sums of "item = value". alldifferent([x, y, z]) is (x = v)
 * + (y = v) + (z = v) <= 1 for each value v, and the load of a bin is such a sum with weights. The
 * counts are per value, since comparing sets of values would accept (1, 1) in place of (1, 2). A
 * global that would take too many terms has no rule. */
#include "core/model/predicates/rules.h"

#include <assert.h>

static db_id takes_value(db_translator *translator, const fz_expr *item, int64_t value) {
  return db_between(translator->builder, db_term_of(translator, item), db_point(value));
}

/* The total weight of the items that equal `value`, or are in it if it is a set. */
static db_id count_of(db_translator *translator, const fz_expr *array, const fz_expr *weights,
                      const fz_expr *value) {
  assert(!weights || weights->count == array->count);
  db_builder *builder = translator->builder;
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t i = 0; i < array->count; i++) {
    db_id item = db_term_of(translator, &array->items[i]), hit;
    if (value->kind == FZ_VARIABLE)
      hit = db_compare(builder, item, DB_EQ, db_term_of(translator, value));
    else if (value->kind == FZ_SET)
      hit = db_member(builder, item, fz_set(*value));
    else
      hit = takes_value(translator, &array->items[i], value->integer);
    db_sum_add(builder, weights ? weights->items[i].integer : 1, hit);
  }
  return db_sum_end(builder, mark);
}

/* In every signature the value follows the array. */
db_id db_build_count(db_translator *translator, const db_reading *reading) {
  const fz_expr *array = db_argument(reading, 'V');
  return count_of(translator, array, NULL, array + 1);
}

db_id db_build_count_bound(db_translator *translator, const db_reading *reading) {
  const fz_expr *bound = &reading->args[reading->predicate->signature[0] == 'V' ? 2 : 0];
  return db_compare(translator->builder, db_build_count(translator, reading),
                    (db_comparator)reading->predicate->variant, db_term_of(translator, bound));
}

db_id db_build_contains(db_translator *translator, const db_reading *reading) {
  return db_between(translator->builder, db_build_count(translator, reading),
                    (db_range){1, DB_INFINITY});
}

typedef struct {
  int64_t value;
  uint32_t item;
} chance;
typedef DB_VECTOR(chance) chances;

static int by_value(const void *left, const void *right) {
  const chance *a = left, *b = right;
  return a->value != b->value ? DB_COMPARE(a->value, b->value) : DB_COMPARE(a->item, b->item);
}

/* Which items can take which values, by value. A value outside an item's domain need not be
 * counted, because that domain is a condition of its own. */
static bool list_chances(db_translator *translator, const fz_expr *items, uint32_t count,
                         chances *list) {
  uint64_t total = 0;
  for (uint32_t i = 0; i < count && total <= translator->expansion_left; i++)
    total += db_set_size(db_possible_values(translator, &items[i]));
  if (!db_reserve_terms(translator, total))
    return false;
  for (uint32_t i = 0; i < count; i++) {
    db_set values = db_possible_values(translator, &items[i]);
    for (uint32_t k = 0; k < values.count; k++)
      for (int64_t value = values.ranges[k].lo; value <= values.ranges[k].hi; value++)
        DB_PUSH(translator->scratch, *list, (chance){value, i});
  }
  db_sort(list->at, list->size, sizeof(chance), by_value);
  return true;
}

/* The count of the value at `*next`, which moves on to the next value. */
static db_id next_count(db_translator *translator, const fz_expr *items, const chances *list,
                        uint32_t *next) {
  db_builder *builder = translator->builder;
  uint32_t mark = db_sum_begin(builder);
  int64_t value = list->at[*next].value;
  for (; *next < list->size && list->at[*next].value == value; ++*next)
    db_sum_add(builder, 1, takes_value(translator, &items[list->at[*next].item], value));
  return db_sum_end(builder, mark);
}

bool db_require_distinct(db_translator *translator, const fz_expr *items, uint32_t count,
                         db_set exempt) {
  db_pairs *distinct = &translator->builder->graph->distinct;
  for (uint32_t i = 0, key = distinct->size; i < count && !exempt.count; i++)
    if (items[i].kind == FZ_VARIABLE)
      DB_PUSH(translator->builder->pool, *distinct, (db_pair){key, items[i].variable});
  chances list = {0};
  if (!list_chances(translator, items, count, &list))
    return false;
  for (uint32_t next = 0; next < list.size;) {
    if (db_set_has(exempt, list.at[next].value))
      next++;
    else
      db_require_between(translator->builder, next_count(translator, items, &list, &next),
                         (db_range){0, 1});
  }
  db_release(list.at);
  return true;
}

bool db_post_all_different(db_translator *translator, const db_reading *reading) {
  db_range zero = db_point(0);
  int variant = reading->predicate->variant;
  db_set exempt = variant == DB_EXCEPT_SET ? fz_set(reading->args[1])
                                           : (db_set){&zero, variant == DB_EXCEPT_ZERO};
  return db_require_distinct(translator, reading->args[0].items, reading->args[0].count, exempt);
}

bool db_post_nvalue(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *array = &reading->args[1];
  chances list = {0};
  if (!list_chances(translator, array->items, array->count, &list))
    return false;
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t next = 0; next < list.size;) {
    db_id count = next_count(translator, array->items, &list, &next);
    db_sum_add(builder, 1, db_between(builder, count, (db_range){1, DB_INFINITY}));
  }
  db_release(list.at);
  db_define_or_equate(translator, &reading->args[0], db_sum_end(builder, mark));
  return true;
}

bool db_post_cardinality(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *args = reading->args, *cover = &args[1], *counts = db_argument(reading, 'R');
  if (args[2].count != cover->count || (!counts && args[3].count != cover->count))
    return false;
  int64_t *values =
      db_copy(translator->scratch, db_numbers_of(translator, cover), cover->count, sizeof *values);
  db_set covered = db_set_of_values(translator->scratch, values, cover->count);
  /* Solvers disagree on a value that is covered twice. */
  if (db_set_size(covered) != cover->count ||
      !db_reserve_terms(translator, (uint64_t)args[0].count * cover->count))
    return false;
  for (uint32_t i = 0; i < cover->count; i++) {
    db_id count = count_of(translator, &args[0], NULL, &cover->items[i]);
    if (counts)
      db_define_or_equate(translator, &counts->items[i], count);
    else
      db_require_between(builder, count,
                         (db_range){args[2].items[i].integer, args[3].items[i].integer});
  }
  bool closed = reading->predicate->variant == DB_CLOSED || db_flag_is_set(reading);
  for (uint32_t i = 0; closed && i < args[0].count; i++)
    db_require(builder, db_term_of(translator, &args[0].items[i]), covered);
  return true;
}

/* The bins, or an empty range where the FlatZinc does not tell how they are numbered. */
static db_range bins_of(db_translator *translator, const db_reading *reading) {
  db_range used = db_possible_range(translator, &reading->args[1]);
  if (reading->predicate->variant == DB_ONE_CAPACITY)
    return used;
  const fz_expr *indices = db_argument(reading, 's'), *offset = db_argument(reading, 'i');
  if (indices)
    return db_index_range(indices, reading->args[0].count);
  int64_t first = offset ? offset->integer : 1;
  db_range bins = {first, first + reading->args[0].count - 1};
  return offset || db_within(used, bins) ? bins : (db_range){1, 0};
}

bool db_post_bin_packing(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *limits = &reading->args[0], *items = &reading->args[1];
  const fz_expr *sizes =
      db_nth_argument(reading, 'I', reading->predicate->variant == DB_CAPACITIES);
  db_range bins = bins_of(translator, reading);
  if (sizes->count != items->count || db_is_empty(bins) || !db_is_finite(bins) ||
      !db_reserve_terms(translator,
                        (uint64_t)db_saturated_product(bins.hi - bins.lo + 1, items->count + 1)))
    return false;
  DB_EACH_ITEM(item, items) {
    db_require_between(builder, db_term_of(translator, item), bins);
  }
  for (int64_t bin = bins.lo; bin <= bins.hi; bin++) {
    db_id load = count_of(translator, items, sizes, &(fz_expr){FZ_INT, .integer = bin});
    const fz_expr *limit = limits->kind == FZ_ARRAY ? &limits->items[bin - bins.lo] : limits;
    if (reading->predicate->variant == DB_LOADS)
      db_define_or_equate(translator, limit, load);
    else
      db_require_between(builder, load, (db_range){-DB_INFINITY, limit->integer});
  }
  return true;
}

/* Two weighted sums. MiniZinc also wants every number to be at least 0, and solvers need not. */
bool db_post_knapsack(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *amounts = db_argument(reading, 'V');
  for (uint32_t k = 0; k < 3; k++)
    if (reading->args[k].count != amounts->count ||
        db_possible_range(translator, &reading->args[k]).lo < 0)
      return false;
  for (uint32_t k = 0; k < 2; k++) {
    uint32_t mark = db_sum_begin(builder);
    for (uint32_t i = 0; i < amounts->count; i++)
      db_sum_add(builder, reading->args[k].items[i].integer,
                 db_term_of(translator, &amounts->items[i]));
    db_define_or_equate(translator, db_nth_argument(reading, 'r', k), db_sum_end(builder, mark));
  }
  return true;
}
