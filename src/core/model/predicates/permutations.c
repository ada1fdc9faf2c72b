/* inverse, circuit and subcircuit, restated exactly. Each makes an array a permutation: n different
 * values in a range of n. In inverse(f, g), g[j] is then the one position of j in f, so f = [2, 3,
 * 1] gives g = [3, 1, 2]. A circuit adds a term that tests for one cycle. The counts that say
 * "different" also lead the search from one variable of a move to the next. Without an offset, the
 * first index is taken for 1 only if the domains show it. */
#include "core/model/predicates/rules.h"

static bool lies_within(db_translator *translator, const fz_expr *array, db_range range) {
  DB_EACH_ITEM(item, array) {
    const fz_variable *variable =
        item->kind == FZ_VARIABLE ? &translator->model->variables.at[item->variable] : NULL;
    if (variable ? !variable->bounded || !db_within(db_set_hull(variable->domain), range)
                 : !db_within(db_point(item->integer), range))
      return false;
  }
  return true;
}

static bool require_permutation(db_translator *translator, const fz_expr *array, int64_t first) {
  if (!array->count || !db_require_distinct(translator, array->items, array->count, (db_set){0}))
    return false;
  DB_EACH_ITEM(item, array) {
    db_require_between(translator->builder, db_term_of(translator, item),
                       (db_range){first, first + array->count - 1});
  }
  return true;
}

bool db_post_inverse(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  bool offsets = db_argument(reading, 'i') != NULL;
  const fz_expr *sides[2] = {&reading->args[0], db_nth_argument(reading, 'V', 1)};
  int64_t least_value[2] = {1, 1};
  uint32_t count = sides[0]->count;
  for (uint32_t i = 0; i < 2; i++) {
    if (offsets)
      least_value[reading->predicate->variant == DB_VALUE_OFFSETS ? i : 1 - i] =
          db_nth_argument(reading, 'i', i)->integer;
    else if (!lies_within(translator, sides[i], (db_range){1, count}))
      return false; /* the index sets were lost in flattening */
  }
  uint32_t given = reading->results == sides[0]->items, other = 1 - given;
  if (sides[1]->count != count ||
      !require_permutation(translator, sides[given], least_value[given]))
    return false;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t mark = db_args_begin(builder);
    db_add_items(translator, sides[given]);
    db_id position = db_args_end(builder, mark,
                                 (db_term){.op = DB_POSITION, .constant = least_value[given] + i});
    db_define_or_equate(translator, &sides[other]->items[i],
                        db_affine(builder, 1, position, least_value[other]));
  }
  return true;
}

bool db_post_circuit(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *array = db_argument(reading, 'V'), *offset = db_argument(reading, 'i');
  int64_t first = offset ? offset->integer : 1;
  /* Solvers disagree on a circuit of one node. */
  if (array->count < 2 || (!offset && !lies_within(translator, array, (db_range){1, array->count})))
    return false;
  if (!require_permutation(translator, array, first))
    return false;
  db_operator op = (db_operator)reading->predicate->variant;
  for (uint32_t i = 0; op == DB_CIRCUIT && i < array->count; i++) {
    db_id loop = db_between(builder, db_term_of(translator, &array->items[i]), db_point(first + i));
    db_require_between(builder, loop, db_point(0));
  }
  uint32_t mark = db_args_begin(builder);
  db_add_items(translator, array);
  db_require_between(builder, db_args_end(builder, mark, (db_term){.op = op, .constant = first}),
                     db_point(1));
  return true;
}
