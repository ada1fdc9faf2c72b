/* Finds, from the leaves up, the term that each term turns into when values are permuted. If every
 * condition turns into an equal one and the objective into itself, the model is unchanged. */
#include "find/search/shortcuts/value_class.h"

#include "base/hash.h"

#include <string.h>

typedef struct {
  db_id term;
  int64_t factor;
} operand;
typedef DB_VECTOR(operand) operands;

typedef struct {
  db_pool *pool;
  const db_layout *layout;
  const uint32_t *permutation;
  db_id *image; /* by term */
  operands wanted, offered;
} matcher;

static int by_term(const void *left, const void *right) {
  const operand *a = left, *b = right;
  return a->term != b->term ? DB_COMPARE(a->term, b->term) : DB_COMPARE(a->factor, b->factor);
}

static bool same_operands(const matcher *state) {
  bool same = state->wanted.size == state->offered.size;
  for (uint32_t i = 0; same && i < state->wanted.size; i++)
    same = !by_term(&state->wanted.at[i], &state->offered.at[i]);
  return same;
}

static uint64_t hash_of(uint64_t hash, const operands *list) {
  for (uint32_t i = 0; i < list->size; i++)
    hash = db_mix(db_mix(hash, list->at[i].term), (uint64_t)list->at[i].factor);
  return hash;
}

/* A leaf's exceptions, as (literal, value). */
static void list_exceptions(matcher *state, uint32_t index, bool permuted, operands *list) {
  const db_literals *literals = state->layout->literals;
  const db_leaf *leaf = &state->layout->leaves->leaves.at[index];
  list->size = 0;
  for (uint32_t i = leaf->first_exception; i < leaf[1].first_exception; i++) {
    db_exception exception = state->layout->leaves->exceptions.at[i];
    uint32_t place = db_place_of(literals, exception.literal);
    uint32_t moved = exception.literal - place + (permuted ? state->permutation[place] : place);
    DB_PUSH(state->pool, *list, (operand){moved, exception.value});
  }
  db_sort(list->at, list->size, sizeof(operand), by_term);
}

static bool map_leaves(matcher *state, uint32_t variable) {
  const db_leaves *leaves = state->layout->leaves;
  db_hash by_table = {0};
  for (uint32_t i = leaves->first[variable]; i < leaves->first[variable + 1]; i++) {
    list_exceptions(state, i, false, &state->offered);
    db_hash_add(state->pool, &by_table, hash_of(0, &state->offered), i);
  }
  for (uint32_t i = leaves->first[variable]; i < leaves->first[variable + 1]; i++) {
    list_exceptions(state, i, true, &state->wanted);
    db_probe probe = db_hash_probe(hash_of(0, &state->wanted));
    for (uint32_t other = i;; other = db_hash_next(&by_table, &probe)) {
      if (other == DB_NONE)
        return false;
      list_exceptions(state, other, false, &state->offered);
      state->image[leaves->leaves.at[i].term] = leaves->leaves.at[other].term;
      if (leaves->leaves.at[other].usual == leaves->leaves.at[i].usual && same_operands(state))
        break;
    }
  }
  db_release(by_table.slots);
  return true;
}

static uint64_t list_arguments(matcher *state, const db_term *term, bool mapped, operands *list) {
  list->size = 0;
  for (uint32_t i = 0; i < term->arity; i++)
    DB_PUSH(state->pool, *list,
            (operand){mapped ? state->image[term->args[i]] : term->args[i],
                      term->op == DB_SUM ? term->numbers[i] : 0});
  if (term->op == DB_SUM || term->op == DB_MIN || term->op == DB_MAX || term->op == DB_PRODUCT)
    db_sort(list->at, list->size, sizeof(operand), by_term);
  return hash_of(db_mix(term->op, (uint64_t)term->constant), list);
}

static bool same_function(const db_term *a, const db_term *b) {
  if (a->op != b->op || a->constant != b->constant)
    return false;
  if (a->op == DB_MEMBER)
    return db_set_equal(a->set, b->set);
  return a->op == DB_SUM || (a->number_count == b->number_count &&
                             !memcmp(a->numbers, b->numbers, a->number_count * sizeof(int64_t)));
}

static bool map_terms(matcher *state) {
  const db_graph *graph = state->layout->graph;
  const db_term *terms = graph->terms.at;
  db_hash by_arguments = {0};
  for (db_id id = 0; id < graph->terms.size; id++)
    if (terms[id].support == DB_MANY)
      db_hash_add(state->pool, &by_arguments,
                  list_arguments(state, &terms[id], false, &state->offered), id);
  for (db_id id = 0; id < graph->terms.size; id++) {
    if (terms[id].support != DB_MANY)
      continue;
    db_probe probe = db_hash_probe(list_arguments(state, &terms[id], true, &state->wanted));
    do {
      if ((state->image[id] = db_hash_next(&by_arguments, &probe)) == DB_NONE)
        return false;
      list_arguments(state, &terms[state->image[id]], false, &state->offered);
    } while (!same_function(&terms[id], &terms[state->image[id]]) || !same_operands(state));
  }
  return true;
}

/* The bounds on a term of one variable need no image: all literals keep them. */
static bool map_conditions(const matcher *state) {
  const db_graph *graph = state->layout->graph;
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *own = &graph->conditions.at[c];
    uint32_t index = graph->terms.at[state->image[own->term]].condition;
    if (index == DB_NONE)
      return false;
    const db_condition *other = &graph->conditions.at[index];
    if (own->no_rise != other->no_rise || own->no_fall != other->no_fall ||
        !db_set_equal(own->allowed, other->allowed))
      return false;
  }
  return state->image[graph->objective] == graph->objective;
}

bool db_is_automorphism(db_pool *pool, const db_layout *layout, const bool *in_family,
                        const uint32_t *permutation) {
  const db_graph *graph = layout->graph;
  matcher state = {db_pool_child(pool), layout, .permutation = permutation};
  state.image = DB_NEW(state.pool, db_id, graph->terms.size);
  for (db_id id = 0; id < graph->terms.size; id++)
    state.image[id] = id;
  bool maps = true;
  for (uint32_t v = 0; maps && v < graph->variables.size; v++)
    maps = !in_family[v] || map_leaves(&state, v);
  maps = maps && map_terms(&state) && map_conditions(&state);
  db_pool_free(state.pool);
  return maps;
}
