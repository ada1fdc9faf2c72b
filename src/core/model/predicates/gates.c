/* Libraries without bool_clause_reif, such as CP-SAT's, spell "b = (p or q)" as the clauses "p or q
 * or not b", "not p or b" and "not q or b". Together they say no more and no less than the reified
 * clause, which defines b. So the long clause is read as that, and the binary ones, which it then
 * implies, as true. This is the gate extraction of SAT preprocessing. */
#include "core/model/predicates/predicates.h"

#include <assert.h>

enum { MIN_INPUTS = 2, MAX_OUTPUTS_TRIED = 4 };

typedef struct {
  uint64_t low, high; /* the codes of its literals */
  uint32_t constraint;
} binary_clause;

typedef struct {
  db_pool *pool;
  const fz_model *model;
  db_reading *readings;
  DB_VECTOR(binary_clause) binaries;
  db_hash by_literals;
} extraction;

/* The arguments of a clause that always holds. */
static const fz_expr truth = {.kind = FZ_BOOL, .integer = 1};
static const fz_expr tautology[] = {{.kind = FZ_ARRAY, .count = 1, .items = &truth},
                                    {.kind = FZ_ARRAY}};

/* The number of literals in a plain clause over variables, or else 0. Up to MiniZinc 2.6, one
 * without negative literals is array_bool_or(literals, true). */
static uint32_t clause_size(const db_reading *reading) {
  const db_predicate *predicate = reading->predicate;
  if (!predicate)
    return 0;
  bool two_sided = predicate->build == db_build_clause && !reading->truth;
  bool positive = predicate->build == db_build_fold && predicate->variant == DB_MAX &&
                  predicate->signature[0] == 'B' && reading->truth &&
                  reading->truth->kind == FZ_BOOL && reading->truth->integer;
  uint32_t size = 0;
  for (uint32_t side = 0; side < (two_sided ? 2U : positive); side++)
    DB_EACH_ITEM(item, &reading->args[side]) {
      if (item->kind != FZ_VARIABLE)
        return 0;
      size++;
    }
  return size;
}

/* Twice the variable, and 1 more if it is negated. The positive literals come first. */
static uint64_t literal_at(const db_reading *clause, uint32_t place) {
  const fz_expr *args = clause->args;
  return place < args[0].count ? 2 * (uint64_t)args[0].items[place].variable
                               : 2 * (uint64_t)args[1].items[place - args[0].count].variable + 1;
}

static binary_clause binary_of(uint64_t a, uint64_t b, uint32_t constraint) {
  return (binary_clause){a < b ? a : b, a < b ? b : a, constraint};
}

static uint64_t hash_of(binary_clause clause) {
  return db_mix(db_mix(0, clause.low), clause.high);
}

/* The constraint that is the clause "a or b", or DB_NONE. */
static uint32_t find_binary(const extraction *state, uint64_t a, uint64_t b) {
  binary_clause wanted = binary_of(a, b, DB_NONE);
  db_probe probe = db_hash_probe(hash_of(wanted));
  for (uint32_t i; (i = db_hash_next(&state->by_literals, &probe)) < state->binaries.size;)
    if (state->binaries.at[i].low == wanted.low && state->binaries.at[i].high == wanted.high)
      return state->binaries.at[i].constraint;
  return DB_NONE;
}

/* The binary clause by which the literal at `input` implies the variable at `output`. */
static uint32_t implication(const extraction *state, const db_reading *clause, uint32_t input,
                            uint32_t output) {
  return find_binary(state, literal_at(clause, input) ^ 1U, literal_at(clause, output) ^ 1U);
}

static bool is_output(const extraction *state, const db_reading *clause, uint32_t size,
                      uint32_t output) {
  if (!state->model->variables.at[literal_at(clause, output) / 2].introduced)
    return false;
  for (uint32_t input = 0; input < size; input++)
    if (input != output && implication(state, clause, input, output) == DB_NONE)
      return false;
  return true;
}

static void read_as_gate(extraction *state, db_reading *clause, uint32_t size, uint32_t output) {
  assert(clause->predicate->build == db_build_clause && output >= clause->args[0].count);
  for (uint32_t input = 0; input < size; input++)
    if (input != output)
      state->readings[implication(state, clause, input, output)] =
          (db_reading){clause->predicate, tautology, .truth = NULL};
  const fz_expr *negated = &clause->args[1];
  uint32_t place = output - clause->args[0].count;
  fz_expr *others = db_copy(state->pool, negated->items, negated->count, sizeof *others);
  others[place] = others[negated->count - 1];
  fz_expr args[] = {clause->args[0],
                    {.kind = FZ_ARRAY, .count = negated->count - 1, .items = others}};
  clause->truth = &negated->items[place];
  clause->args = db_copy(state->pool, args, DB_COUNT(args), sizeof *args);
}

void db_extract_gates(db_pool *pool, const fz_model *model, db_reading *readings) {
  extraction state = {pool, model, readings, .binaries = {0}};
  for (uint32_t i = 0; i < model->constraints.size; i++)
    if (clause_size(&readings[i]) == 2) {
      binary_clause clause = binary_of(literal_at(&readings[i], 0), literal_at(&readings[i], 1), i);
      /* Copies would only lengthen the search for it. */
      if (find_binary(&state, clause.low, clause.high) != DB_NONE)
        continue;
      db_hash_add(pool, &state.by_literals, hash_of(clause), state.binaries.size);
      DB_PUSH(pool, state.binaries, clause);
    }
  for (uint32_t i = 0; state.binaries.size && i < model->constraints.size; i++) {
    db_reading *clause = &readings[i];
    uint32_t size = clause_size(clause);
    if (size <= MIN_INPUTS)
      continue;
    /* MiniZinc puts the output last. */
    for (uint32_t output = size;
         output-- > clause->args[0].count && size - output <= MAX_OUTPUTS_TRIED;)
      if (is_output(&state, clause, size, output)) {
        read_as_gate(&state, clause, size, output);
        break;
      }
  }
}
