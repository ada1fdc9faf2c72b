#include "emit/minizinc/atoms.h"

#include "core/model/lowering/lowered.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_LISTED = 8 }; /* a larger set is written as ranges */

void db_append(db_pool *pool, db_text *text, const char *more) {
  size_t length = strlen(more);
  DB_RESERVE(pool, *text, text->size + length + 1);
  memcpy(text->at + text->size, more, length + 1);
  text->size += (uint32_t)length;
}

const char *db_value_text(db_pool *pool, const db_result *result, uint32_t variable,
                          int64_t value) {
  const char *name = db_value_name(result->names, variable, value);
  return name ? name : db_format(pool, "%" PRId64, value);
}

static const char *set_text(db_pool *pool, const db_result *result, uint32_t variable, db_set set) {
  const fz_variable *declared = &result->model->variables.at[variable];
  if (declared->bounded) /* an enum has no name for what lies outside */
    set = db_set_meet(pool, set, db_set_of_range(pool, db_set_hull(declared->domain)));
  uint64_t size = db_set_size(set);
  bool as_ranges = size > MOST_LISTED ? size > 2 * (uint64_t)set.count : set.count == 1 && size > 2;
  db_text text = {0};
  for (uint32_t i = 0; i < set.count; i++) {
    db_range range = set.ranges[i];
    if (as_ranges && db_is_point(range))
      db_append(pool, &text,
                db_format(pool, "%s{%s}", i ? " union " : "",
                          db_value_text(pool, result, variable, range.lo)));
    else if (as_ranges)
      db_append(pool, &text,
                db_format(pool, "%s%s..%s", i ? " union " : "",
                          db_value_text(pool, result, variable, range.lo),
                          db_value_text(pool, result, variable, range.hi)));
    for (int64_t value = range.lo; !as_ranges && value <= range.hi; value++) {
      db_append(pool, &text, text.size ? ", " : "");
      db_append(pool, &text, db_value_text(pool, result, variable, value));
    }
  }
  return as_ranges ? db_text_of(text) : db_format(pool, "{%s}", db_text_of(text));
}

/* Only = and != take <> as a value like any other. NULL if the atom needs more than those. */
static const char *option_text(db_pool *pool, const db_result *result, db_atom atom) {
  db_set domain = result->model->variables.at[atom.variable].domain;
  if (atom.relation == DB_AT_LEAST && domain.count && atom.value == domain.ranges->lo + 1)
    atom = (db_atom){atom.variable, DB_NOT_EQUAL, .value = domain.ranges->lo};
  if (atom.relation != DB_EQUAL && atom.relation != DB_NOT_EQUAL)
    return NULL;
  db_option_words words = db_option_words_for(result->names, atom.variable, atom.value);
  if (!words.variable)
    return NULL;
  bool equal = atom.relation == DB_EQUAL;
  if (!words.is_truth)
    return db_format(pool, "%s %s %s", words.variable, equal ? "=" : "!=", words.value);
  /* MiniZinc gets != wrong for optional Booleans, and turns a negated = into it. */
  return atom.value == words.absent
             ? db_format(pool, "%s(%s)", equal ? "absent" : "occurs", words.variable)
             : NULL;
}

const char *db_atom_text(db_pool *pool, const db_result *result, const db_atom *atom) {
  static const char *const signs[] = {
      [DB_EQUAL] = "=", [DB_NOT_EQUAL] = "!=", [DB_AT_MOST] = "<=", [DB_AT_LEAST] = ">="};
  uint32_t variable = atom->variable;
  const char *name = db_variable_name(result->names, variable);
  if (result->model->variables.at[variable].type == FZ_BOOL)
    return atom->value
               ? name
               : db_format(pool, db_is_set_element(result->model, variable) ? "not (%s)" : "not %s",
                           name);
  const char *option = option_text(pool, result, *atom);
  if (option)
    return option;
  if (atom->relation == DB_IN)
    return db_format(pool, "%s in %s", name, set_text(pool, result, variable, atom->values));
  if (atom->relation == DB_AT_LEAST && atom->value == 1 &&
      !db_variable_enum(result->names, variable))
    return db_format(pool, "%s > 0", name);
  return db_format(pool, "%s %s %s", name, signs[atom->relation],
                   db_value_text(pool, result, variable, atom->value));
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion; a lookup suits both. */
const char *db_integer_text(db_pool *pool, const db_names *names, uint32_t variable) {
  const char *name = db_variable_name(names, variable), *type = db_variable_enum(names, variable);
  return type ? db_format(pool, "array1d(%s, set2array(1..card(%s)))[%s]", type, type, name) : name;
}

const char *db_comparison_text(db_pool *pool, const db_result *result, db_comparison comparison) {
  const db_names *names = result->names;
  const char *left = db_variable_name(names, comparison.left);
  const char *right = db_variable_name(names, comparison.right);
  int64_t offset = comparison.offset;
  if (offset < -1 || offset > 0 ||
      db_variable_enum(names, comparison.left) != db_variable_enum(names, comparison.right)) {
    left = db_integer_text(pool, names, comparison.left);
    right = db_integer_text(pool, names, comparison.right);
  }
  if (offset == 0 || offset == -1)
    return db_format(pool, "%s %s %s", left, offset ? "<" : "<=", right);
  return db_format(pool, "%s <= %s %c %" PRId64, left, right, offset < 0 ? '-' : '+',
                   offset < 0 ? -offset : offset);
}
