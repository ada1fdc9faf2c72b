/* A clause is covered if, where it is broken, the bounds alone show that a mapping's constraint is
 * broken too. The solver then needs only that constraint. */
#include "find/reduction/reduce.h"

enum { MAX_TERMS = 96, MAX_WORK = 4 * 1000 * 1000 };

typedef struct {
  db_pool *pool;
  db_algebra *algebra;
  const db_graph *graph;
  DB_VECTOR(db_indices) truths; /* each with the terms below it, itself last */
  db_lists truths_of;           /* by variable */
  db_term *terms;               /* a copy, whose ranges are narrowed */
  db_range *allowed;            /* by variable: what precedences leave */
  uint64_t work;
} cover;

/* At position i, only the first i + 1 values of a chain can stand. */
static void narrow_by_chain(cover *state, const db_mapping_constraint *chain) {
  for (uint32_t i = 0; i < chain->length; i++) {
    db_range *range = &state->allowed[chain->left[i]];
    for (uint32_t k = chain->value_count; k-- > i + 1 && range->lo < range->hi;) {
      range->lo += chain->values[k] == range->lo;
      range->hi -= chain->values[k] == range->hi;
    }
  }
}

static void list_truths(cover *state, const db_findings *mapped) {
  db_algebra *algebra = state->algebra;
  db_pairs uses = {0};
  for (uint32_t i = 0; i < mapped->constraints.size; i++) {
    db_mapping_constraint next = mapped->constraints.at[i];
    if (next.form == DB_BY_PRECEDENCE) {
      narrow_by_chain(state, &next);
      continue;
    }
    next.length = next.length > 2 ? 2 : next.length;
    db_indices below = db_terms_below(algebra, db_truth_of(algebra, &next));
    if (below.size <= MAX_TERMS) {
      for (uint32_t k = 0; k < below.size && below.at[k] < state->graph->variables.size; k++)
        DB_PUSH(state->pool, uses, (db_pair){below.at[k], state->truths.size});
      DB_PUSH(
          state->pool, state->truths,
          (db_indices){db_copy(state->pool, below.at, below.size, sizeof(db_id)), below.size, 0});
    }
    db_release(below.at);
  }
  state->truths_of = db_lists_from(state->pool, &uses, state->graph->variables.size);
  state->terms = db_copy(state->pool, algebra->builder->graph->terms.at, db_term_count(algebra),
                         sizeof(db_term));
  for (uint32_t v = 0; v < state->graph->variables.size; v++)
    state->terms[v].range = state->allowed[v];
}

static bool is_false(cover *state, db_indices truth) {
  for (uint32_t k = 0; k < truth.size; k++) {
    db_term *term = &state->terms[truth.at[k]];
    if (term->op != DB_VARIABLE)
      term->range = db_derive_range(state->terms, term);
    state->work += 1 + term->arity;
  }
  return !state->terms[truth.at[truth.size - 1]].range.hi;
}

static bool covers_clause(cover *state, const db_constraints *constraints, uint32_t clause,
                          const db_range *broken) {
  bool covered = false;
  uint32_t rarest = DB_NONE;
  DB_EACH(atom, constraints->clauses, clause) {
    uint32_t variable = state->graph->variable_of_flat[constraints->atoms.at[*atom].variable];
    covered |= db_is_empty(broken[*atom]);
    state->terms[variable].range = broken[*atom];
    if (rarest == DB_NONE ||
        db_list_size(state->truths_of, variable) < db_list_size(state->truths_of, rarest))
      rarest = variable;
  }
  if (rarest != DB_NONE)
    DB_EACH(truth, state->truths_of, rarest) {
      covered = covered || (state->work < MAX_WORK && is_false(state, state->truths.at[*truth]));
    }
  DB_EACH(atom, constraints->clauses, clause) {
    uint32_t variable = state->graph->variable_of_flat[constraints->atoms.at[*atom].variable];
    state->terms[variable].range = state->allowed[variable];
  }
  return covered;
}

static bool covers_comparison(cover *state, db_comparison comparison) {
  db_algebra *algebra = state->algebra;
  uint32_t left = state->graph->variable_of_flat[comparison.left];
  db_id difference = db_minus(algebra, left, state->graph->variable_of_flat[comparison.right]);
  db_id same = db_test_range(algebra, difference, (db_range){-DB_INFINITY, comparison.offset});
  DB_EACH(index, state->truths_of, left) {
    db_indices truth = state->truths.at[*index];
    if (truth.at[truth.size - 1] == same)
      return true;
  }
  return false;
}

bool *db_find_covered(db_pool *pool, const db_constraints *constraints, const db_result *result) {
  uint32_t comparisons = constraints->comparisons.size;
  bool *covered = DB_NEW(pool, bool, (size_t)comparisons + constraints->clause_count);
  if (!result->mapped.constraints.size || (!constraints->clause_count && !comparisons))
    return covered;
  const db_graph *graph = result->graph;
  cover state = {db_pool_child(pool), result->normal->algebra, graph, .work = 0};
  state.allowed = DB_NEW(state.pool, db_range, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    state.allowed[v] = db_bounds(state.algebra, v);
  list_truths(&state, &result->mapped);
  db_range *broken = DB_NEW(state.pool, db_range, constraints->atoms.size);
  for (uint32_t i = 0; i < constraints->atoms.size; i++) {
    const db_atom *atom = &constraints->atoms.at[i];
    db_set allowed = {&state.allowed[graph->variable_of_flat[atom->variable]], 1};
    broken[i] = db_set_hull(db_set_meet(
        state.pool, db_set_complement(state.pool, db_atom_values(state.pool, atom)), allowed));
  }
  for (uint32_t i = 0; i < constraints->clause_count; i++)
    covered[comparisons + i] = covers_clause(&state, constraints, i, broken);
  for (uint32_t i = 0; i < comparisons; i++)
    covered[i] = covers_comparison(&state, constraints->comparisons.at[i]);
  db_pool_free(state.pool);
  return covered;
}

static uint32_t bounded_variable(const db_algebra *algebra,
                                 const db_mapping_constraint *constraint) {
  return constraint->form == DB_BY_TERM ? db_get(algebra, constraint->truth).support : DB_MANY;
}

db_findings db_without_weaker_bounds(db_pool *pool, const db_normal_model *model,
                                     const db_findings *found) {
  db_algebra *algebra = model->algebra;
  const db_mapping_constraint *all = found->constraints.at;
  uint32_t *strongest = db_new_nones(pool, model->graph->variables.size);
  db_findings kept = {0};
  for (int keeping = 0; keeping < 2; keeping++)
    DB_FOR(finding, found->findings) {
      for (uint32_t c = finding->first; c < finding->first + finding->count; c++) {
        uint32_t variable = bounded_variable(algebra, &all[c]);
        uint32_t other = variable < DB_MANY ? strongest[variable] : DB_NONE;
        db_id both = other == DB_NONE
                         ? DB_NONE
                         : db_extremum_of(algebra, DB_MIN, all[c].truth, all[other].truth);
        bool implied = other != DB_NONE && other != c && both == all[other].truth;
        if (keeping && !implied)
          DB_PUSH(pool, kept.constraints, all[c]);
        else if (!keeping && variable < DB_MANY && !implied &&
                 (other == DB_NONE || both == all[c].truth))
          strongest[variable] = c;
      }
      db_close_finding(pool, &kept, finding->kind, finding->members);
    }
  db_release(strongest);
  return kept;
}
