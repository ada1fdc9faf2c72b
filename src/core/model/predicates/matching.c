/* Matches each constraint with the first entry of the predicate table whose name and signature it
 * fits, so that rules can trust the kinds of their arguments. int_le_reif(x, 3, b) is read as the
 * entry for int_le, with the truth b. A constraint that fits none, or whose numbers are too large
 * for safe arithmetic, is left opaque, which is always sound. */
#include "core/model/predicates/predicates.h"

#include <string.h>

enum { MAX_PRECEDENCES = 100 * 1000 }; /* each takes a few terms */

static bool item_fits(const fz_model *model, const fz_expr *item, bool constant) {
  if (item->kind == FZ_VARIABLE)
    return !constant && db_is_integer(&model->variables.at[item->variable]);
  return (item->kind == FZ_INT || item->kind == FZ_BOOL) &&
         db_is_representable(db_point(item->integer));
}

static bool is_boolean(const fz_model *model, const fz_expr *item) {
  return item->kind == FZ_BOOL ||
         (item->kind == FZ_VARIABLE && model->variables.at[item->variable].type == FZ_BOOL);
}

static bool argument_fits(const fz_model *model, const fz_expr *arg, char letter) {
  if (letter == 'f')
    return arg->kind == FZ_BOOL;
  if (letter == 's')
    return arg->kind == FZ_SET && db_is_representable(db_set_hull(fz_set(*arg)));
  if ((arg->kind == FZ_ARRAY) != (strchr("IVRB", letter) != NULL))
    return false;
  DB_EACH_ITEM(item, arg) {
    if (letter == 'b' || letter == 'B' ? !is_boolean(model, item)
                                       : !item_fits(model, item, letter == 'i' || letter == 'I'))
      return false;
  }
  return true;
}

static bool ends_with(const char *name, const char *suffix) {
  size_t length = strlen(name), size = strlen(suffix);
  return length > size && !strcmp(name + length - size, suffix);
}

/* What the signature cannot say about arrays. */
static bool shape_fits(const db_predicate *predicate, const fz_call *call) {
  const fz_expr *args = call->args;
  if (!strcmp(predicate->signature, "IVv"))
    return args[0].count == args[1].count;
  if (predicate->build == db_build_precede_chain)
    return (uint64_t)args[0].count * args[1].count <= MAX_PRECEDENCES;
  if (predicate->build == db_build_table)
    return args[0].count && args[1].count % args[0].count == 0;
  if (predicate->build == db_build_if_then_else) {
    const fz_expr *last = args[0].count ? &args[0].items[args[0].count - 1] : NULL;
    if (!last || args[0].count != args[1].count || last->kind != FZ_BOOL || !last->integer)
      return false;
  }
  return true;
}

static bool try_reading(const fz_model *model, const fz_call *call, const db_predicate *predicate,
                        db_reading *reading) {
  size_t count = strlen(predicate->signature);
  bool implied_only = ends_with(call->name, "_imp"), reified = call->count == count + 1;
  if (reified) {
    /* The connectives take their truth value as one more argument, without a suffix. */
    bool connective = !strncmp(call->name, "bool_", 5) || !strncmp(call->name, "array_bool_", 11);
    if (predicate->form == DB_GLOBAL || !is_boolean(model, &call->args[count]) ||
        !(implied_only || connective || ends_with(call->name, "_reif")))
      return false;
  } else if (call->count != count || implied_only || ends_with(call->name, "_reif")) {
    return false;
  }
  for (size_t i = 0; i < count; i++)
    if (!argument_fits(model, &call->args[i], predicate->signature[i]))
      return false;
  if (!shape_fits(predicate, call))
    return false;
  *reading = (db_reading){predicate, call->args, .truth = reified ? &call->args[count] : NULL,
                          .implied_only = implied_only};
  return true;
}

typedef struct {
  const char *name;
  const db_predicate *first;
} known_name;

db_reading *db_read_constraints(db_pool *pool, const fz_model *model) {
  db_reading *readings = DB_NEW(pool, db_reading, model->constraints.size);
  DB_VECTOR(known_name) names = {0};
  db_hash by_name = {0};
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    if (model->constraints.at[i].opacity)
      continue;
    uint64_t hash = db_mix(0, (uintptr_t)call->name);
    db_probe probe = db_hash_probe(hash);
    uint32_t known;
    do
      known = db_hash_next(&by_name, &probe);
    while (known < names.size && names.at[known].name != call->name);
    if (known >= names.size) {
      known = names.size;
      DB_PUSH(pool, names,
              (known_name){call->name, db_find_predicate(call->name, db_predicate_at(0))});
      db_hash_add(pool, &by_name, hash, known);
    }
    const db_predicate *predicate = names.at[known].first;
    while (predicate && !try_reading(model, call, predicate, &readings[i]))
      predicate = db_find_predicate(call->name, predicate + 1);
  }
  db_extract_gates(pool, model, readings);
  return readings;
}
