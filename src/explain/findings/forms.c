#include "explain/findings/forms.h"

#include "explain/findings/selection.h"

#include <string.h>

enum { MOST_LABELS_LISTED = 8 };

db_values db_values_of(const db_forms *forms, uint32_t variable) {
  const uint32_t *first = forms->first_live.at + forms->result->graph->variable_of_flat[variable];
  return (db_values){forms->live.at + first[0], first[1] - first[0]};
}

db_values db_all_values_of(const db_result *result, uint32_t variable) {
  const db_literals *literals = result->kept->literals;
  uint32_t own = result->graph->variable_of_flat[variable];
  return (db_values){literals->value + literals->first[own], db_value_count(literals, own)};
}

static bool is_boolean(const db_result *result, uint32_t variable) {
  return result->model->variables.at[variable].type == FZ_BOOL;
}

bool db_same_values(const db_forms *forms, uint32_t a, uint32_t b) {
  const db_result *result = forms->result;
  db_values left = db_values_of(forms, a), right = db_values_of(forms, b);
  return left.count == right.count && is_boolean(result, a) == is_boolean(result, b) &&
         db_variable_enum(result->names, a) == db_variable_enum(result->names, b) &&
         !memcmp(left.at, right.at, left.count * sizeof *left.at);
}

/* The simplest atom that holds for the values `in` and for none of the values `out`. */
static db_atom simplest(const db_forms *forms, uint32_t variable, db_integers in, db_integers out) {
  if (in.size && out.size) {
    int64_t low = in.at[0], high = DB_LAST(in);
    if (out.size == 1 && out.at[0] == 0 && low > 0 && high > 1)
      return (db_atom){variable, DB_AT_LEAST, .value = 1};
    if (in.size == 1)
      return (db_atom){variable, DB_EQUAL, .value = low};
    if (out.size == 1)
      return (db_atom){variable, DB_NOT_EQUAL, .value = out.at[0]};
    bool ordered = in.size > MOST_LABELS_LISTED ||
                   !forms->labels[forms->result->graph->variable_of_flat[variable]];
    if (ordered && high < out.at[0])
      return (db_atom){variable, DB_AT_MOST, .value = high};
    if (ordered && low > DB_LAST(out))
      return (db_atom){variable, DB_AT_LEAST, .value = low};
  }
  return (db_atom){variable, DB_IN, .values = db_set_of_values(forms->pool, in.at, in.size)};
}

static void list_live_values(db_forms *forms) {
  const db_nogoods *nogoods = forms->result->kept;
  const db_literals *literals = nogoods->literals;
  db_pool *pool = forms->pool;
  bool *removed = DB_NEW(pool, bool, literals->count);
  for (uint32_t i = 0; i < nogoods->levels[1].count; i++)
    removed[*db_nogood_at(&nogoods->levels[1], i)] = true;
  const db_constraints *constraints = forms->constraints;
  for (uint32_t c = 0; c < constraints->clause_count && db_list_size(constraints->clauses, c) == 1;
       c++) {
    const db_atom *atom = &constraints->atoms.at[constraints->clauses.items[c]];
    uint32_t variable = forms->result->graph->variable_of_flat[atom->variable];
    for (uint32_t i = literals->first[variable]; i < literals->first[variable + 1]; i++)
      removed[i] |= !db_atom_holds(atom, literals->value[i]);
  }
  DB_RESERVE(pool, forms->live, literals->count);
  DB_PUSH(pool, forms->first_live, 0);
  for (uint32_t variable = 0; variable < forms->result->graph->variables.size; variable++) {
    for (uint32_t i = literals->first[variable]; i < literals->first[variable + 1]; i++)
      if (!removed[i])
        DB_PUSH(pool, forms->live, literals->value[i]);
    DB_PUSH(pool, forms->first_live, forms->live.size);
  }
}

typedef struct {
  db_integers in, out; /* the values that satisfy an atom, and the others */
} sides;

static void split(db_pool *pool, sides *parts, const db_atom *atom, db_values values) {
  parts->in.size = parts->out.size = 0;
  for (uint32_t i = 0; i < values.count; i++) {
    db_integers *side = db_atom_holds(atom, values.at[i]) ? &parts->in : &parts->out;
    DB_PUSH(pool, *side, values.at[i]);
  }
}

static db_range hull_of(db_integers values) {
  return values.size ? (db_range){values.at[0], DB_LAST(values)} : (db_range){1, 0};
}

static db_atom_form form_of(const db_forms *forms, sides *parts, const db_atom *atom) {
  db_pool *pool = forms->pool;
  const db_result *result = forms->result;
  db_values values = db_values_of(forms, atom->variable);
  split(pool, parts, atom, values);
  bool given = !parts->out.size;
  if (given || !parts->in.size) {
    values = db_all_values_of(result, atom->variable);
    split(pool, parts, atom, values);
  }
  db_integers in = parts->in, out = parts->out;
  db_atom holds = *atom, fails = *atom;
  fails.value = !atom->value;
  if (!is_boolean(result, atom->variable)) {
    holds = simplest(forms, atom->variable, in, out);
    fails = simplest(forms, atom->variable, out, in);
  }
  /* People speak of the side with fewer values, or where 0 means "none", of the side without. */
  bool by_lowest = values.at[0] == 0 || in.size == out.size;
  return (db_atom_form){db_atom_text(pool, result, &holds),
                        db_atom_text(pool, result, &fails),
                        by_lowest ? db_atom_holds(atom, values.at[0]) : in.size > out.size,
                        in.size,
                        hull_of(in),
                        hull_of(out),
                        given};
}

db_forms *db_forms_new(db_pool *pool, const db_result *result) {
  const db_constraints *constraints = result->constraints;
  db_forms *forms = DB_MAKE(pool, db_forms, pool, result, constraints,
                            DB_NEW(pool, db_atom_form, constraints->atoms.size),
                            .count = constraints->comparisons.size + constraints->clause_count);
  if (!result->kept->longest)
    return forms;
  list_live_values(forms);
  forms->labels = DB_NEW(pool, bool, result->graph->variables.size);
  for (uint32_t i = 0; i < result->graph->variables.size; i++)
    forms->labels[i] = db_is_label(result->graph, result->graph->variables.at[i].flat);
  sides parts = {0};
  for (uint32_t i = 0; i < constraints->atoms.size; i++)
    forms->atoms[i] = form_of(forms, &parts, &constraints->atoms.at[i]);
  return forms;
}

db_clause db_clause_of(const db_forms *forms, uint32_t constraint) {
  db_lists clauses = forms->constraints->clauses;
  uint32_t index = constraint - forms->constraints->comparisons.size;
  db_clause clause = {clauses.items + clauses.first[index], db_list_size(clauses, index), 0};
  for (uint32_t i = 0; i < clause.length; i++)
    clause.premises += forms->atoms[clause.atoms[i]].premise;
  return clause;
}

uint32_t db_scope_of(const db_forms *forms, uint32_t constraint, uint32_t *variables) {
  if (db_is_comparison(forms, constraint)) {
    variables[0] = forms->constraints->comparisons.at[constraint].left;
    variables[1] = forms->constraints->comparisons.at[constraint].right;
    return 2;
  }
  db_clause clause = db_clause_of(forms, constraint);
  for (uint32_t n = 0; n < clause.length; n++)
    variables[n] = forms->constraints->atoms.at[clause.atoms[n]].variable;
  return clause.length;
}

bool db_is_broken(const db_forms *forms, uint32_t constraint, const int64_t *values) {
  if (db_is_comparison(forms, constraint))
    return values[0] > values[1] + forms->constraints->comparisons.at[constraint].offset;
  db_clause clause = db_clause_of(forms, constraint);
  for (uint32_t n = 0; n < clause.length; n++)
    if (db_atom_holds(&forms->constraints->atoms.at[clause.atoms[n]], values[n]))
      return false;
  return true;
}

/* Whether `low` or `high` holds exactly if the variable of the first is at most that of the second.
 */
static bool amounts_to_order(const db_atom_form *low, const db_atom_form *high) {
  return !low->given && !high->given && low->in.hi <= high->out.lo && high->out.hi < low->out.lo &&
         low->out.hi <= high->in.lo;
}

static bool have_same_two_values(const db_forms *forms, db_comparison order) {
  return db_values_of(forms, order.left).count == 2 &&
         db_same_values(forms, order.left, order.right);
}

bool db_as_comparison(const db_forms *forms, uint32_t constraint, db_comparison *comparison) {
  if (db_is_comparison(forms, constraint)) {
    *comparison = forms->constraints->comparisons.at[constraint];
    return true;
  }
  db_clause clause = db_clause_of(forms, constraint);
  for (uint32_t i = 0; clause.length == 2 && i < 2; i++) {
    uint32_t low = clause.atoms[i], high = clause.atoms[1 - i];
    if (!amounts_to_order(&forms->atoms[low], &forms->atoms[high]))
      continue;
    const db_names *names = forms->result->names;
    const db_atom *atoms = forms->constraints->atoms.at;
    *comparison = (db_comparison){atoms[low].variable, atoms[high].variable, 0};
    /* Where 0 means "none", an implication says it better. */
    return have_same_two_values(forms, *comparison) ||
           (forms->atoms[low].in.lo != 0 && forms->atoms[high].out.lo != 0 &&
            db_variable_enum(names, comparison->left) ==
                db_variable_enum(names, comparison->right));
  }
  return false;
}

bool db_reads_downwards(const db_forms *forms, uint32_t constraint) {
  db_comparison order;
  return db_as_comparison(forms, constraint, &order) && have_same_two_values(forms, order) &&
         db_values_of(forms, order.left).at[0] == 0 && !is_boolean(forms->result, order.left);
}
