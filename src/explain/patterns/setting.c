#include "explain/patterns/setting.h"

#include "explain/findings/trials.h"

#include <string.h>

/* The variables keep their numbers, so only truths must be made anew. */
static db_findings carried_over(db_pool *pool, const db_result *from, db_algebra *into) {
  const db_graph *terms = from->normal->algebra->builder->graph;
  db_findings mapped = from->mapped;
  mapped.constraints.at =
      db_copy(pool, mapped.constraints.at, mapped.constraints.size, sizeof(db_mapping_constraint));
  bool *wanted = DB_NEW(pool, bool, terms->terms.size);
  db_id *same = db_new_nones(pool, terms->terms.size);
  for (uint32_t v = 0; v < terms->variables.size; v++)
    same[v] = v;
  DB_FOR(constraint, mapped.constraints)
    if (constraint->form == DB_BY_TERM)
      wanted[constraint->truth] = true;
  db_normalise(into, terms, wanted, same, UINT64_MAX);
  DB_FOR(constraint, mapped.constraints)
    constraint->truth = constraint->form == DB_BY_TERM ? same[constraint->truth] : DB_NONE;
  db_release(wanted);
  db_release(same);
  return mapped;
}

static bool is_like(const db_declaration *a, const db_declaration *b) {
  return a && !a->ranks && a->dimensions == b->dimensions && a->is_set == b->is_set &&
         !a->items == !b->items && db_same_text(a->absent, b->absent);
}

/* A variable that several arrays list goes by the one that names it. */
static void list_entries(db_setting *setting, uint32_t number) {
  const db_declaration *array = setting->declarations[number];
  const db_names *names = setting->result->names;
  for (uint32_t i = 0; array && array->items && i < array->count; i++) {
    uint32_t flat = fz_variable_in(array->items[i]);
    uint32_t family = flat == DB_NONE ? DB_NONE : db_variable_family(names, flat);
    if (family != DB_NONE && setting->entry_of[flat].key == DB_NONE &&
        !strcmp(db_family_name(names, family), array->name))
      setting->entry_of[flat] = (db_pair){number, i};
  }
}

db_setting *db_setting_new(db_pool *pool, const db_data *data, const db_data *first) {
  db_result *result = db_copy(pool, data->result, 1, sizeof *result);
  if (!result->mapped.constraints.size ||
      !(result->normal = db_normal_model_new(pool, result->model, result->graph, result->order,
                                             DB_TRIAL_BUDGET)))
    return NULL;
  uint32_t flats = result->model->variables.size;
  result->mapped = carried_over(pool, data->result, result->normal->algebra);
  db_setting *setting =
      DB_MAKE(pool, db_setting, pool, result, result->normal->algebra,
              db_image_new(result->normal, result->names), db_term_printer_new(pool, result), first,
              DB_NEW(pool, const db_declaration *, first->declarations.size),
              db_terms_of_variables(result), .entry_of = DB_NEW(pool, db_pair, flats));
  for (uint32_t flat = 0; flat < flats; flat++)
    setting->entry_of[flat].key = DB_NONE;
  for (uint32_t i = 0; i < first->declarations.size; i++) {
    const db_declaration *own = db_declaration_named(data, first->declarations.at[i].name);
    setting->declarations[i] = is_like(own, &first->declarations.at[i]) ? own : NULL;
    list_entries(setting, i);
  }
  return setting;
}

db_index_set db_set_named(const db_setting *setting, db_set_name name) {
  const db_declaration *declaration = setting->declarations[name.declaration];
  if (!declaration)
    return (db_index_set){0};
  return name.axis < declaration->dimensions ? declaration->index[name.axis] : declaration->of;
}

const db_phrase *db_entry_phrase(const db_setting *setting, uint32_t flat) {
  db_pair at = flat == DB_NONE ? (db_pair){DB_NONE, 0} : setting->entry_of[flat];
  if (at.key == DB_NONE)
    return NULL;
  const db_declaration *array = setting->declarations[at.key];
  const db_phrase *indices[DB_COUNT(array->index) + 1] = {0};
  for (uint32_t axis = array->dimensions; axis-- > 0; at.item /= array->index[axis].size)
    indices[axis] =
        db_numeral(setting->pool, array->index[axis].first + at.item % array->index[axis].size);
  return db_phrase_of(setting->pool, DB_ENTRY, at.key, indices);
}
