#include "base/hash.h"
#include "explain/findings/forms.h"
#include "explain/findings/selection.h"

enum { WORK = 20 * 1000 * 1000 }; /* past this, some clauses stay as they are */

typedef struct {
  const uint32_t *atoms;
  uint32_t length;
  bool dropped;
} clause;

typedef struct {
  db_pool *pool;
  const db_result *result;
  db_constraints *constraints;
  DB_VECTOR(clause) clauses; /* the given ones, then the resolvents */
  db_hash by_atoms;
  uint32_t *opposite; /* by atom, or DB_NONE */
  uint64_t spent;
} resolver;

static uint64_t hash_of(clause own) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < own.length; i++)
    hash += db_mix(0, own.atoms[i]);
  return hash;
}

static bool is_within(clause part, clause whole) {
  uint32_t shared = 0;
  for (uint32_t i = 0; i < part.length; i++)
    for (uint32_t k = 0; k < whole.length; k++)
      shared += part.atoms[i] == whole.atoms[k];
  return shared == part.length;
}

static bool is_known(const resolver *state, clause own) {
  DB_EACH_MATCH(index, &state->by_atoms, hash_of(own))
    if (state->clauses.at[index].length == own.length && is_within(own, state->clauses.at[index]))
      return true;
  return false;
}

static void add(resolver *state, clause own) {
  db_hash_add(state->pool, &state->by_atoms, hash_of(own), state->clauses.size);
  DB_PUSH(state->pool, state->clauses, own);
}

/* Longer domains were merged by value already. */
static void pair_atoms(resolver *state) {
  const db_constraints *constraints = state->constraints;
  const db_graph *graph = state->result->graph;
  uint32_t *seen = db_new_nones(state->pool, graph->variables.size);
  state->opposite = db_new_nones(state->pool, constraints->atoms.size);
  for (uint32_t i = 0; i < constraints->atoms.size; i++) {
    uint32_t variable = graph->variable_of_flat[constraints->atoms.at[i].variable];
    uint32_t other = seen[variable];
    if (db_value_count(state->result->kept->literals, variable) != 2 ||
        constraints->atoms.at[i].relation != DB_EQUAL)
      continue;
    if (other != DB_NONE && constraints->atoms.at[other].value != constraints->atoms.at[i].value) {
      state->opposite[i] = other;
      state->opposite[other] = i;
    }
    seen[variable] = i;
  }
}

static void resolve(resolver *state, clause own) {
  uint32_t atoms[DB_MAX_LENGTH];
  for (uint32_t i = 0; own.length > 1 && i < own.length; i++) {
    if (state->opposite[own.atoms[i]] == DB_NONE)
      continue;
    state->spent += own.length;
    for (uint32_t k = 0; k + 1 < own.length; k++)
      atoms[k] = own.atoms[k + (k >= i)];
    atoms[own.length - 1] = state->opposite[own.atoms[i]];
    if (is_known(state, (clause){atoms, own.length, false}) &&
        !is_known(state, (clause){atoms, own.length - 1, false}))
      add(state, (clause){db_copy(state->pool, atoms, own.length - 1, sizeof *atoms),
                          own.length - 1, false});
  }
}

/* Nogoods contain no shorter one, so only a resolvent can make a clause needless. */
static void drop_subsumed(resolver *state, uint32_t given) {
  db_pairs pairs = {0};
  for (uint32_t i = given; i < state->clauses.size; i++)
    DB_PUSH(state->pool, pairs, (db_pair){state->clauses.at[i].atoms[0], i});
  db_lists starting_with = db_lists_from(state->pool, &pairs, state->constraints->atoms.size);
  state->spent = 0;
  for (uint32_t i = 0; i < state->clauses.size && state->spent < WORK; i++) {
    clause *own = &state->clauses.at[i];
    for (uint32_t k = 0; k < own->length && !own->dropped; k++)
      DB_EACH(other, starting_with, own->atoms[k]) {
        state->spent++;
        own->dropped |= state->clauses.at[*other].length < own->length &&
                        is_within(state->clauses.at[*other], *own);
      }
  }
}

static uint32_t conjunction(resolver *state, uint32_t left, uint32_t right) {
  db_atom a = state->constraints->atoms.at[left], b = state->constraints->atoms.at[right];
  db_values all = db_all_values_of(state->result, a.variable);
  db_integers values = {0};
  for (uint32_t n = 0; n < all.count; n++)
    if (db_atom_holds(&a, all.at[n]) && db_atom_holds(&b, all.at[n]))
      DB_PUSH(state->pool, values, all.at[n]);
  if (!values.size)
    return DB_NONE;
  db_atom both = {a.variable, DB_EQUAL, .value = values.at[0]};
  if (values.size > 1)
    both = (db_atom){a.variable, DB_IN,
                     .values = db_set_of_values(state->pool, values.at, values.size)};
  DB_PUSH(state->pool, state->constraints->atoms, both);
  return state->constraints->atoms.size - 1;
}

static void join_units(resolver *state) {
  uint32_t *unit_of = db_new_nones(state->pool, state->result->model->variables.size);
  for (uint32_t i = 0; i < state->clauses.size; i++) {
    clause *own = &state->clauses.at[i];
    if (own->length != 1)
      continue;
    uint32_t *earlier = &unit_of[state->constraints->atoms.at[*own->atoms].variable];
    uint32_t both = *earlier == DB_NONE
                        ? DB_NONE
                        : conjunction(state, *state->clauses.at[*earlier].atoms, *own->atoms);
    own->dropped = both != DB_NONE;
    if (own->dropped)
      state->clauses.at[*earlier].atoms = db_copy(state->pool, &both, 1, sizeof both);
    else
      *earlier = i;
  }
}

void db_resolve_clauses(db_pool *pool, const db_result *result, db_constraints *constraints) {
  resolver state = {.pool = pool, .result = result, .constraints = constraints};
  db_lists given = constraints->clauses;
  db_hash_reserve(pool, &state.by_atoms, constraints->clause_count);
  for (uint32_t i = 0; i < constraints->clause_count; i++)
    add(&state, (clause){given.items + given.first[i], db_list_size(given, i), false});
  pair_atoms(&state);
  for (uint32_t i = 0; i < state.clauses.size && state.spent < WORK; i++)
    resolve(&state, state.clauses.at[i]);
  drop_subsumed(&state, constraints->clause_count);
  join_units(&state);
  db_indices first = {0}, items = {0};
  DB_RESERVE(pool, items, 1);
  DB_PUSH(pool, first, 0);
  for (uint32_t length = 1; length <= result->kept->longest; length++)
    DB_FOR(own, state.clauses) {
      if (own->length != length || own->dropped)
        continue;
      for (uint32_t k = 0; k < length; k++)
        DB_PUSH(pool, items, own->atoms[k]);
      DB_PUSH(pool, first, items.size);
    }
  constraints->clauses = (db_lists){first.at, items.at};
  constraints->clause_count = first.size - 1;
  db_release(state.clauses.at);
  db_release(state.by_atoms.slots);
}
