/* A constraint holds in the first optimum if each assignment that breaks it is a valid nogood. This
 * is shown by counting. "x <= 1 or y = 0" over 0..3 is broken by 2 * 3 assignments. If it cites six
 * different nogoods on x and y that each break it, those are all.
 *
 * Only values that the first optimum can have are counted. So a value is left out if it breaks a
 * condition by itself, or if a nogood of length 1 forbids it. */
#include "certify/clauses.h"

typedef struct {
  const db_graph *graph;
  const db_constraints *list;
  const db_nogoods *nogoods;
  const db_literals *literals;
  bool *const *invalid;
  bool *removed;      /* by literal: a valid nogood of length 1 forbids it */
  bool *listed;       /* by variable: its literals are known to be all its values */
  uint32_t *breaking; /* by atom: how many values break it, or DB_NONE until it is known */
  int64_t *values;    /* by term */
} counter;

static uint32_t flat_of(const counter *state, uint32_t literal) {
  return state->graph->variables.at[state->literals->variable[literal]].flat;
}

static bool breaks_a_condition(const counter *state, uint32_t variable, int64_t value) {
  const db_graph *graph = state->graph;
  db_evaluate_unary(graph, variable, value, state->values);
  DB_EACH(id, graph->unary_terms, variable) {
    uint32_t condition = graph->terms.at[*id].condition;
    if (condition != DB_NONE && state->values[*id] != DB_UNKNOWN &&
        !db_set_has(graph->conditions.at[condition].allowed, state->values[*id]))
      return true;
  }
  return false;
}

/* Whether the variable has one literal for each value that it can have, ascending, and no other. */
static bool is_listed(const counter *state, uint32_t variable) {
  if (state->listed[variable])
    return true;
  const db_literals *literals = state->literals;
  db_set domain = state->graph->variables.at[variable].domain;
  uint32_t next = literals->first[variable], end = literals->first[variable + 1];
  for (const db_range *range = domain.ranges; range < domain.ranges + domain.count; range++)
    for (int64_t value = range->lo; value <= range->hi; value++)
      if (next < end && literals->value[next] == value)
        next++;
      else if (!breaks_a_condition(state, variable, value))
        return false;
  return state->listed[variable] = next == end;
}

/* The constraints of length 1 are what removes values, so they count them all. */
static bool counts(const counter *state, uint32_t literal, uint32_t length) {
  return length == 1 || !state->removed[literal];
}

/* At most so many values of the variable break the atom. All break a missing one. */
static uint32_t count_breaking(const counter *state, uint32_t variable, const uint32_t *index,
                               uint32_t length) {
  const db_atom *atom = index ? &state->list->atoms.at[*index] : NULL;
  if (atom && atom->relation == DB_NOT_EQUAL)
    return 1;
  if (atom && length > 1 && state->breaking[*index] != DB_NONE)
    return state->breaking[*index];
  uint32_t count = 0;
  for (uint32_t at = state->literals->first[variable]; at < state->literals->first[variable + 1];
       at++)
    count +=
        counts(state, at, length) && !(atom && db_atom_holds(atom, state->literals->value[at]));
  return atom && length > 1 ? state->breaking[*index] = count : count;
}

static const uint32_t *cited(const counter *state, db_reason reason, uint32_t i) {
  return db_nogood_at(&state->nogoods->levels[reason.length],
                      state->list->cited.at[reason.first + i]);
}

/* Whether the nogoods are valid, differ from each other, and have one scope and values that count.
 */
static bool is_well_cited(const counter *state, db_reason reason) {
  if (!reason.count || !reason.length || reason.length > state->nogoods->longest)
    return false;
  const uint32_t *variable = state->literals->variable, *first = state->literals->first;
  const uint32_t *last = NULL;
  for (uint32_t i = 0; i < reason.count; i++) {
    uint32_t place = state->list->cited.at[reason.first + i];
    if (place >= state->nogoods->levels[reason.length].count ||
        state->invalid[reason.length][place])
      return false;
    const uint32_t *nogood = cited(state, reason, i);
    int ascent = !last;
    for (uint32_t k = 0; k < reason.length; k++) {
      if (nogood[k] < first[variable[nogood[k]]] || nogood[k] >= first[variable[nogood[k]] + 1] ||
          !counts(state, nogood[k], reason.length) ||
          !(last ? variable[nogood[k]] == variable[last[k]]
                 : is_listed(state, variable[nogood[k]])))
        return false;
      ascent = ascent ? ascent : DB_COMPARE(nogood[k], last[k]);
    }
    if (ascent <= 0)
      return false;
    last = nogood;
  }
  return true;
}

/* The atoms come in the sequence of the scope. */
static bool clause_follows(const counter *state, uint32_t clause) {
  db_reason reason = state->list->clause_reasons.at[clause];
  if (!is_well_cited(state, reason))
    return false;
  db_lists clauses = state->list->clauses;
  const uint32_t *scope = cited(state, reason, 0), *next = clauses.items + clauses.first[clause];
  const uint32_t *end = clauses.items + clauses.first[clause + 1];
  uint64_t breaking = 1;
  for (uint32_t k = 0; k < reason.length && breaking <= reason.count; k++) {
    bool named = next < end && state->list->atoms.at[*next].variable == flat_of(state, scope[k]);
    const uint32_t *atom = named ? next++ : NULL;
    breaking *= count_breaking(state, state->literals->variable[scope[k]], atom, reason.length);
    for (uint32_t i = 0; atom && i < reason.count; i++)
      if (db_atom_holds(&state->list->atoms.at[*atom],
                        state->literals->value[cited(state, reason, i)[k]]))
        return false;
  }
  return breaking == reason.count && next == end;
}

/* The assignments that break it are gone through in the sequence of the nogoods. */
static bool comparison_follows(const counter *state, uint32_t index) {
  db_comparison comparison = state->list->comparisons.at[index];
  db_reason reason = state->list->comparison_reasons.at[index];
  if (reason.length != 2 || !is_well_cited(state, reason))
    return false;
  const db_literals *literals = state->literals;
  const uint32_t *scope = cited(state, reason, 0);
  bool left_first = flat_of(state, scope[0]) == comparison.left;
  if (flat_of(state, scope[!left_first]) != comparison.left ||
      flat_of(state, scope[left_first]) != comparison.right)
    return false;
  uint32_t x = literals->variable[scope[0]], y = literals->variable[scope[1]], matched = 0;
  for (uint32_t a = literals->first[x]; a < literals->first[x + 1]; a++)
    for (uint32_t b = literals->first[y]; !state->removed[a] && b < literals->first[y + 1]; b++) {
      int64_t difference = literals->value[a] - literals->value[b];
      if (state->removed[b] || (left_first ? difference : -difference) <= comparison.offset)
        continue;
      const uint32_t *nogood = matched < reason.count ? cited(state, reason, matched++) : NULL;
      if (!nogood || nogood[0] != a || nogood[1] != b)
        return false;
    }
  return true;
}

uint32_t db_certify_clauses(db_pool *scratch, const db_result *result, bool *const *invalid) {
  db_constraints *list = result->constraints;
  const db_nogoods *nogoods = result->kept;
  if (!list->clause_count && !list->comparisons.size)
    return 0;
  counter state = {result->graph,
                   list,
                   nogoods,
                   nogoods->literals,
                   invalid,
                   DB_NEW(scratch, bool, nogoods->literals->count),
                   DB_NEW(scratch, bool, result->graph->variables.size),
                   db_new_nones(scratch, list->atoms.size),
                   DB_NEW(scratch, int64_t, result->graph->terms.size)};
  for (uint32_t n = 0; nogoods->longest && n < nogoods->levels[1].count; n++)
    state.removed[*db_nogood_at(&nogoods->levels[1], n)] |= !invalid[1][n];
  bool *clauses = DB_NEW(scratch, bool, list->clause_count);
  bool *comparisons = DB_NEW(scratch, bool, list->comparisons.size);
  uint32_t dropped = 0;
  for (uint32_t i = 0; i < list->clause_count; i++)
    dropped += clauses[i] = i >= list->clause_reasons.size || !clause_follows(&state, i);
  for (uint32_t i = 0; i < list->comparisons.size; i++)
    dropped += comparisons[i] =
        i >= list->comparison_reasons.size || !comparison_follows(&state, i);
  if (dropped)
    db_drop_constraints(list, clauses, comparisons);
  return dropped;
}
