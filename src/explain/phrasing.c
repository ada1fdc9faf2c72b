#include "explain/phrasing.h"

#include <string.h>

db_values db_values_of(const db_phrasing *phrasing, uint32_t variable) {
  const uint32_t *first =
      phrasing->first_live.at + phrasing->result->graph->variable_of_flat[variable];
  return (db_values){phrasing->live.at + first[0], first[1] - first[0]};
}

static bool is_boolean(const db_result *result, uint32_t variable) {
  return result->model->variables.at[variable].type == FZ_BOOL;
}

bool db_same_values(const db_phrasing *phrasing, uint32_t a, uint32_t b) {
  const db_result *result = phrasing->result;
  db_values left = db_values_of(phrasing, a), right = db_values_of(phrasing, b);
  return left.count == right.count && is_boolean(result, a) == is_boolean(result, b) &&
         db_variable_enum(result->names, a) == db_variable_enum(result->names, b) &&
         !memcmp(left.at, right.at, left.count * sizeof *left.at);
}

bool db_atom_holds(const db_atom *atom, int64_t value) {
  switch (atom->relation) {
  case DB_EQUAL:
    return value == atom->value;
  case DB_NOT_EQUAL:
    return value != atom->value;
  case DB_AT_MOST:
    return value <= atom->value;
  case DB_AT_LEAST:
    return value >= atom->value;
  default:
    return db_set_has(atom->values, value);
  }
}

/* The simplest atom that holds for the values `in` and for none of the values `out`. */
static db_atom simplest(db_pool *pool, uint32_t variable, db_integers in, db_integers out) {
  db_atom atom = {.variable = variable, .relation = DB_IN};
  if (!in.size || !out.size) {
    atom.values = db_set_of_values(pool, in.at, in.size);
    return atom;
  }
  int64_t low = in.at[0], high = in.at[in.size - 1];
  if (out.size == 1 && out.at[0] == 0 && low > 0 && high > 1)
    return (db_atom){.variable = variable, .relation = DB_AT_LEAST, .value = 1};
  if (in.size == 1)
    return (db_atom){.variable = variable, .relation = DB_EQUAL, .value = low};
  if (out.size == 1)
    return (db_atom){.variable = variable, .relation = DB_NOT_EQUAL, .value = out.at[0]};
  if (high < out.at[0])
    return (db_atom){.variable = variable, .relation = DB_AT_MOST, .value = high};
  if (low > out.at[out.size - 1])
    return (db_atom){.variable = variable, .relation = DB_AT_LEAST, .value = low};
  atom.values = db_set_of_values(pool, in.at, in.size);
  return atom;
}

static void list_live_values(db_phrasing *phrasing) {
  const db_nogoods *nogoods = phrasing->result->kept;
  const db_literals *literals = nogoods->literals;
  db_pool *pool = phrasing->pool;
  bool *removed = DB_NEW(pool, bool, literals->count);
  for (uint32_t i = 0; i < nogoods->levels[1].count; i++)
    removed[*db_nogood_at(&nogoods->levels[1], i)] = true;
  DB_RESERVE(pool, phrasing->live, literals->count);
  DB_PUSH(pool, phrasing->first_live, 0);
  for (uint32_t variable = 0; variable < phrasing->result->graph->variables.size; variable++) {
    for (uint32_t i = literals->first[variable]; i < literals->first[variable + 1]; i++)
      if (!removed[i])
        DB_PUSH(pool, phrasing->live, literals->value[i]);
    DB_PUSH(pool, phrasing->first_live, phrasing->live.size);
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
  return values.size ? (db_range){values.at[0], values.at[values.size - 1]} : (db_range){1, 0};
}

static db_phrase phrase_of(const db_phrasing *phrasing, sides *parts, const db_atom *atom) {
  db_pool *pool = phrasing->pool;
  const db_result *result = phrasing->result;
  db_values values = db_values_of(phrasing, atom->variable);
  split(pool, parts, atom, values);
  bool given = !parts->out.size;
  if (given || !parts->in.size) {
    const db_literals *literals = result->kept->literals;
    uint32_t variable = result->graph->variable_of_flat[atom->variable];
    values = (db_values){literals->value + literals->first[variable],
                         db_value_count(literals, variable)};
    split(pool, parts, atom, values);
  }
  db_integers in = parts->in, out = parts->out;
  db_atom holds = *atom, fails = *atom;
  fails.value = !atom->value;
  if (!is_boolean(result, atom->variable)) {
    holds = simplest(pool, atom->variable, in, out);
    fails = simplest(pool, atom->variable, out, in);
  }
  /* People speak of the side with fewer values, or where 0 means "none", of the side without. */
  bool by_lowest = values.at[0] == 0 || in.size == out.size;
  return (db_phrase){db_atom_text(pool, result, &holds),
                     db_atom_text(pool, result, &fails),
                     by_lowest ? db_atom_holds(atom, values.at[0]) : in.size > out.size,
                     in.size,
                     hull_of(in),
                     hull_of(out),
                     given};
}

db_phrasing *db_phrasing_new(db_pool *pool, const db_result *result) {
  const db_constraints *constraints = result->constraints;
  db_phrasing *phrasing = DB_NEW(pool, db_phrasing, 1);
  *phrasing = (db_phrasing){.pool = pool,
                            .result = result,
                            .constraints = constraints,
                            .phrases = DB_NEW(pool, db_phrase, constraints->atoms.size),
                            .count = constraints->comparisons.size + constraints->clause_count};
  if (!result->kept->longest)
    return phrasing;
  list_live_values(phrasing);
  sides parts = {0};
  for (uint32_t i = 0; i < constraints->atoms.size; i++)
    phrasing->phrases[i] = phrase_of(phrasing, &parts, &constraints->atoms.at[i]);
  return phrasing;
}

db_clause db_clause_of(const db_phrasing *phrasing, uint32_t constraint) {
  db_lists clauses = phrasing->constraints->clauses;
  uint32_t index = constraint - phrasing->constraints->comparisons.size;
  db_clause clause = {clauses.items + clauses.first[index], db_list_size(clauses, index), 0};
  for (uint32_t i = 0; i < clause.length; i++)
    clause.premises += phrasing->phrases[clause.atoms[i]].premise;
  return clause;
}

/* Whether `low` or `high` holds exactly if the variable of the first is at most that of the second.
 */
static bool amounts_to_order(const db_phrase *low, const db_phrase *high) {
  return !low->given && !high->given && low->in.hi <= high->out.lo && high->out.hi < low->out.lo &&
         low->out.hi <= high->in.lo;
}

static bool have_same_two_values(const db_phrasing *phrasing, db_comparison order) {
  return db_values_of(phrasing, order.left).count == 2 &&
         db_same_values(phrasing, order.left, order.right);
}

bool db_as_comparison(const db_phrasing *phrasing, uint32_t constraint, db_comparison *comparison) {
  if (db_is_comparison(phrasing, constraint)) {
    *comparison = phrasing->constraints->comparisons.at[constraint];
    return true;
  }
  db_clause clause = db_clause_of(phrasing, constraint);
  for (uint32_t i = 0; clause.length == 2 && i < 2; i++) {
    uint32_t low = clause.atoms[i], high = clause.atoms[1 - i];
    if (!amounts_to_order(&phrasing->phrases[low], &phrasing->phrases[high]))
      continue;
    const db_names *names = phrasing->result->names;
    const db_atom *atoms = phrasing->constraints->atoms.at;
    *comparison = (db_comparison){atoms[low].variable, atoms[high].variable, 0};
    /* Where 0 means "none", an implication says it better. */
    return have_same_two_values(phrasing, *comparison) ||
           (phrasing->phrases[low].in.lo != 0 && phrasing->phrases[high].out.lo != 0 &&
            db_variable_enum(names, comparison->left) ==
                db_variable_enum(names, comparison->right));
  }
  return false;
}

bool db_reads_downwards(const db_phrasing *phrasing, uint32_t constraint) {
  db_comparison order;
  return db_as_comparison(phrasing, constraint, &order) && have_same_two_values(phrasing, order) &&
         db_values_of(phrasing, order.left).at[0] == 0 && !is_boolean(phrasing->result, order.left);
}

/* The premises as a conjunction, or the others as a disjunction, without the atom `skipped`. */
static void append_side(const db_phrasing *phrasing, db_text *text, db_clause clause, bool premises,
                        uint32_t skipped) {
  const char *joint = "";
  for (uint32_t i = 0; i < clause.length; i++) {
    const db_phrase *phrase = &phrasing->phrases[clause.atoms[i]];
    if (phrase->premise != premises || i == skipped)
      continue;
    db_append(phrasing->pool, text, joint);
    db_append(phrasing->pool, text, premises ? phrase->fails : phrase->holds);
    joint = premises ? " /\\ " : " \\/ ";
  }
}

static void append_clause(const db_phrasing *phrasing, db_text *text, db_clause clause) {
  /* With nothing to conclude, the last premise is denied. */
  uint32_t denied = clause.premises == clause.length ? clause.length - 1 : DB_NONE;
  append_side(phrasing, text, clause, true, denied);
  if (clause.premises > (denied != DB_NONE))
    db_append(phrasing->pool, text, " -> ");
  if (denied != DB_NONE)
    db_append(phrasing->pool, text, phrasing->phrases[clause.atoms[denied]].holds);
  else if (clause.length)
    append_side(phrasing, text, clause, false, DB_NONE);
  else
    db_append(phrasing->pool, text, "false");
}

void db_append_constraints(const db_phrasing *phrasing, db_text *text, const uint32_t *constraints,
                           uint32_t count) {
  db_pool *pool = phrasing->pool;
  const db_result *result = phrasing->result;
  for (uint32_t i = 0; i < count; i++) {
    db_comparison order;
    db_append(pool, text, i ? " /\\ " : "");
    if (db_as_comparison(phrasing, constraints[i], &order) && !is_boolean(result, order.left)) {
      bool downwards = db_reads_downwards(phrasing, constraints[i]);
      db_append(pool, text,
                downwards ? db_variable_name(result->names, order.right)
                          : db_comparison_text(pool, result, order));
      db_append(pool, text, downwards ? " >= " : "");
      db_append(pool, text, downwards ? db_variable_name(result->names, order.left) : "");
    } else {
      db_append(pool, text, count > 1 ? "(" : "");
      append_clause(phrasing, text, db_clause_of(phrasing, constraints[i]));
      db_append(pool, text, count > 1 ? ")" : "");
    }
  }
}
