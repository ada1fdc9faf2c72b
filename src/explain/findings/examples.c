#include "explain/findings/examples.h"

#include "base/hash.h"

#include <stdlib.h>

/* Each nogood is tried on a few constraints of its scope, and on more while spare work is left. */
enum { TRIES_PER_NOGOOD = 2, SPARE_TRIES = 8000000 };

typedef struct {
  uint64_t hash;
  uint32_t first; /* of its constraints that have no example yet, linked by `next` */
} scope;

typedef struct {
  DB_VECTOR(scope) scopes;
  db_hash by_hash;
  uint32_t *next; /* by constraint */
  int64_t tries;  /* that are left */
} scope_table;

/* A sum, so that the order of the variables does not matter. */
static uint64_t scope_hash(const uint32_t *variables, uint32_t length) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < length; i++)
    hash += db_mix(0, variables[i]);
  return hash;
}

static scope *find_scope(const scope_table *table, uint64_t hash) {
  DB_EACH_MATCH(index, &table->by_hash, hash)
    if (table->scopes.at[index].hash == hash)
      return &table->scopes.at[index];
  return NULL;
}

static scope_table list_scopes(db_pool *pool, const db_forms *forms) {
  scope_table table = {.next = DB_NEW(pool, uint32_t, forms->count), .tries = SPARE_TRIES};
  db_hash_reserve(pool, &table.by_hash, forms->count);
  DB_RESERVE(pool, table.scopes, forms->count);
  for (uint32_t constraint = forms->count; constraint-- > 0;) {
    uint32_t variables[DB_MAX_LENGTH];
    uint64_t hash = scope_hash(variables, db_scope_of(forms, constraint, variables));
    scope *own = find_scope(&table, hash);
    if (!own) {
      db_hash_add(pool, &table.by_hash, hash, table.scopes.size);
      own = &table.scopes.at[table.scopes.size++];
      *own = (scope){hash, DB_NONE};
    }
    table.next[constraint] = own->first;
    own->first = constraint;
  }
  return table;
}

static const db_step *step_of(const db_graph *graph, const db_move *move, uint32_t flat) {
  for (uint32_t i = 0; i < move->length; i++)
    if (move->steps[i].variable == graph->variable_of_flat[flat])
      return &move->steps[i];
  return NULL;
}

static bool forbids(const db_forms *forms, uint32_t constraint, const db_move *move) {
  uint32_t variables[DB_MAX_LENGTH], length = db_scope_of(forms, constraint, variables);
  int64_t values[DB_MAX_LENGTH] = {0};
  for (uint32_t i = 0; i < length; i++) {
    const db_step *step = step_of(forms->result->graph, move, variables[i]);
    if (!step)
      return false;
    values[i] = step->from;
  }
  return length == move->length && db_is_broken(forms, constraint, values);
}

static bool is_live(const db_forms *forms, db_step step) {
  db_values values = db_values_of(forms, forms->result->graph->variables.at[step.variable].flat);
  return bsearch(&step.to, values.at, values.count, sizeof step.to, db_compare_integers);
}

bool db_witness_fits(const db_forms *forms, uint32_t constraint, const db_move *move) {
  db_move after = {.length = move->length};
  for (uint32_t i = 0; i < move->length; i++) {
    if (!is_live(forms, move->steps[i]))
      return false;
    after.steps[i] = (db_step){move->steps[i].variable, move->steps[i].to, move->steps[i].to};
  }
  return !forbids(forms, constraint, &after);
}

/* Gives a constraint that forbids the move's assignment, or DB_NONE. It leaves the scope's list
 * once it has an example whose witness fits. */
static uint32_t take_match(scope_table *table, scope *own, const db_forms *forms,
                           const db_move *move, const uint32_t *nogood) {
  table->tries += TRIES_PER_NOGOOD;
  for (uint32_t *link = &own->first; *link != DB_NONE && table->tries > 0; table->tries--) {
    uint32_t constraint = *link;
    if (forbids(forms, constraint, move)) {
      bool fits = db_witness_fits(forms, constraint, move);
      if (fits)
        *link = table->next[constraint];
      if (fits || nogood[constraint] == DB_NONE)
        return constraint;
    }
    link = &table->next[constraint];
  }
  return DB_NONE;
}

/* Where nothing was merged, the clauses are the nogoods in their order. */
static bool match_in_order(const db_forms *forms, uint32_t *nogood) {
  const db_nogoods *kept = forms->result->kept;
  if (db_nogood_count(kept) != forms->constraints->clause_count ||
      forms->constraints->comparisons.size)
    return false;
  uint32_t constraint = 0;
  db_move move;
  for (move.length = 1; move.length <= kept->longest; move.length++) {
    for (uint32_t index = 0; index < kept->levels[move.length].count; index++) {
      db_nogood_steps(kept, move.length, index, move.steps);
      if (!forbids(forms, constraint, &move))
        return false;
      nogood[constraint++] = index;
    }
  }
  return true;
}

db_examples *db_examples_find(db_pool *pool, const db_forms *forms) {
  const db_result *result = forms->result;
  db_examples *examples = DB_MAKE(pool, db_examples, forms, db_new_nones(pool, forms->count));
  if (match_in_order(forms, examples->nogood))
    return examples;
  db_pool *scratch = db_pool_child(pool);
  scope_table table = list_scopes(scratch, forms);
  db_move move;
  for (move.length = 1; move.length <= result->kept->longest; move.length++) {
    for (uint32_t index = 0; index < result->kept->levels[move.length].count; index++) {
      db_nogood_steps(result->kept, move.length, index, move.steps);
      uint32_t variables[DB_MAX_LENGTH] = {0};
      for (uint32_t i = 0; i < move.length; i++)
        variables[i] = result->graph->variables.at[move.steps[i].variable].flat;
      scope *own = find_scope(&table, scope_hash(variables, move.length));
      uint32_t constraint = own ? take_match(&table, own, forms, &move, examples->nogood) : DB_NONE;
      if (constraint != DB_NONE)
        examples->nogood[constraint] = index;
    }
  }
  db_pool_free(scratch);
  return examples;
}

bool db_example_move(const db_examples *examples, uint32_t constraint, db_move *move) {
  if (examples->nogood[constraint] == DB_NONE)
    return false;
  move->length = db_scope_of(examples->forms, constraint, (uint32_t[DB_MAX_LENGTH]){0});
  db_nogood_steps(examples->forms->result->kept, move->length, examples->nogood[constraint],
                  move->steps);
  return true;
}
