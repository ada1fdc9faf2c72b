#include "explain/examples.h"

#include "base/hash.h"
#include "explain/selection.h"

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

static uint32_t length_of(const db_phrasing *phrasing, uint32_t constraint) {
  return db_is_comparison(phrasing, constraint) ? 2 : db_clause_of(phrasing, constraint).length;
}

/* A sum, so that the order of the variables does not matter. */
static uint64_t scope_hash(const db_phrasing *phrasing, uint32_t constraint) {
  const db_constraints *constraints = phrasing->constraints;
  if (db_is_comparison(phrasing, constraint))
    return db_mix(0, constraints->comparisons.at[constraint].left) +
           db_mix(0, constraints->comparisons.at[constraint].right);
  db_clause clause = db_clause_of(phrasing, constraint);
  uint64_t hash = 0;
  for (uint32_t i = 0; i < clause.length; i++)
    hash += db_mix(0, constraints->atoms.at[clause.atoms[i]].variable);
  return hash;
}

static scope *find_scope(const scope_table *table, uint64_t hash) {
  db_probe probe = db_hash_probe(hash);
  for (uint32_t index; (index = db_hash_next(&table->by_hash, &probe)) != DB_NONE;)
    if (table->scopes.at[index].hash == hash)
      return &table->scopes.at[index];
  return NULL;
}

static scope_table list_scopes(db_pool *pool, const db_phrasing *phrasing) {
  scope_table table = {.next = DB_NEW(pool, uint32_t, phrasing->count), .tries = SPARE_TRIES};
  db_hash_reserve(pool, &table.by_hash, phrasing->count);
  DB_RESERVE(pool, table.scopes, phrasing->count);
  for (uint32_t constraint = phrasing->count; constraint-- > 0;) {
    uint64_t hash = scope_hash(phrasing, constraint);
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

static bool forbids(const db_phrasing *phrasing, uint32_t constraint, const db_move *move) {
  const db_graph *graph = phrasing->result->graph;
  if (db_is_comparison(phrasing, constraint)) {
    db_comparison order = phrasing->constraints->comparisons.at[constraint];
    const db_step *left = step_of(graph, move, order.left);
    const db_step *right = step_of(graph, move, order.right);
    return move->length == 2 && left && right && left->from > right->from + order.offset;
  }
  db_clause clause = db_clause_of(phrasing, constraint);
  for (uint32_t i = 0; i < clause.length; i++) {
    const db_atom *atom = &phrasing->constraints->atoms.at[clause.atoms[i]];
    const db_step *step = step_of(graph, move, atom->variable);
    if (!step || db_atom_holds(atom, step->from))
      return false;
  }
  return clause.length == move->length;
}

/* Takes a constraint that forbids the move's assignment off the scope's list, or gives DB_NONE. */
static uint32_t take_match(scope_table *table, scope *own, const db_phrasing *phrasing,
                           const db_move *move) {
  table->tries += TRIES_PER_NOGOOD;
  for (uint32_t *link = &own->first; *link != DB_NONE && table->tries > 0; table->tries--) {
    uint32_t constraint = *link;
    if (forbids(phrasing, constraint, move)) {
      *link = table->next[constraint];
      return constraint;
    }
    link = &table->next[constraint];
  }
  return DB_NONE;
}

/* Where nothing was merged, the clauses are the nogoods in their order. */
static bool match_in_order(const db_phrasing *phrasing, uint32_t *nogood) {
  const db_nogoods *kept = phrasing->result->kept;
  if (db_nogood_count(kept) != phrasing->constraints->clause_count ||
      phrasing->constraints->comparisons.size)
    return false;
  uint32_t constraint = 0;
  db_move move;
  for (move.length = 1; move.length <= kept->longest; move.length++) {
    for (uint32_t index = 0; index < kept->levels[move.length].count; index++) {
      db_nogood_steps(kept, move.length, index, move.steps);
      if (!forbids(phrasing, constraint, &move))
        return false;
      nogood[constraint++] = index;
    }
  }
  return true;
}

db_examples *db_examples_find(db_pool *pool, const db_phrasing *phrasing) {
  const db_result *result = phrasing->result;
  db_examples *examples = DB_NEW(pool, db_examples, 1);
  *examples = (db_examples){phrasing, db_new_nones(pool, phrasing->count)};
  if (match_in_order(phrasing, examples->nogood))
    return examples;
  db_pool *scratch = db_pool_child(pool);
  scope_table table = list_scopes(scratch, phrasing);
  db_move move;
  for (move.length = 1; move.length <= result->kept->longest; move.length++) {
    for (uint32_t index = 0; index < result->kept->levels[move.length].count; index++) {

      db_nogood_steps(result->kept, move.length, index, move.steps);
      uint64_t hash = 0;
      for (uint32_t i = 0; i < move.length; i++)
        hash += db_mix(0, result->graph->variables.at[move.steps[i].variable].flat);
      scope *own = find_scope(&table, hash);
      uint32_t constraint = own ? take_match(&table, own, phrasing, &move) : DB_NONE;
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
  move->length = length_of(examples->phrasing, constraint);
  db_nogood_steps(examples->phrasing->result->kept, move->length, examples->nogood[constraint],
                  move->steps);
  return true;
}
