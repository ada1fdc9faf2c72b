/* Constraints that mappings take as a whole. Whatever one means, it holds after a mapping if its
 * image is in the model. Each is therefore stored as a shape, which spells out its name and all
 * arguments but the integer variables, and a list of terms. The same shape and terms are the same
 * constraint. Only where the sequence of tasks, boxes or different values means nothing are they
 * sorted, as whole tuples.
 *
 * For example, cumulative([s, t], [2, 3], [1, 1], 4) has the tuples (s, 2, 1) and (t, 3, 1), and
 * the capacity 4 in its shape. */
#include "core/algebra/normal_model.h"
#include "core/model/predicates/predicates.h"

#include <assert.h>
#include <string.h>

typedef DB_VECTOR(uint64_t) words;

typedef struct {
  db_normal_model *model;
  db_pool *pool;
  DB_VECTOR(words) shapes;
  db_hash by_words;
  words shape;
  db_indices terms;
  db_indices *conditions;
} reader;

static void spell(reader *state, uint64_t word) {
  DB_PUSH(state->pool, state->shape, word);
}

/* Anything that is not spelt out in full is spelt by its address, and so equals only itself. */
static void spell_item(reader *state, const fz_expr *item) {
  spell(state, item->kind);
  uint64_t bits = (uintptr_t)item;
  if (item->kind == FZ_INT || item->kind == FZ_BOOL)
    bits = (uint64_t)item->integer;
  else if (item->kind == FZ_VARIABLE)
    bits = item->variable;
  else if (item->kind == FZ_FLOAT)
    memcpy(&bits, &item->real, sizeof bits);
  else if (item->kind == FZ_SET)
    bits = item->count;
  spell(state, bits);
  for (uint32_t i = 0; item->kind == FZ_SET && i < item->count; i++) {
    spell(state, (uint64_t)item->ranges[i].lo);
    spell(state, (uint64_t)item->ranges[i].hi);
  }
}

static uint32_t intern_shape(reader *state) {
  size_t size = state->shape.size * sizeof(uint64_t);
  uint64_t hash = db_mix_bytes(0, state->shape.at, size);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t i; (i = db_hash_next(&state->by_words, &probe)) < state->shapes.size;)
    if (state->shapes.at[i].size == state->shape.size &&
        !memcmp(state->shapes.at[i].at, state->shape.at, size))
      return i;
  db_hash_add(state->pool, &state->by_words, hash, state->shapes.size);
  DB_PUSH(state->pool, state->shapes,
          (words){db_copy(state->pool, state->shape.at, size, 1), state->shape.size, 0});
  return state->shapes.size - 1;
}

static uint64_t hash_of(const db_whole *global, const db_id *terms) {
  return db_mix_bytes(global->shape, terms, global->count * sizeof *terms);
}

static void add_whole(reader *state, db_whole global) {
  assert(global.tuples * global.width <= state->terms.size);
  db_normal_model *model = state->model;
  db_pool *pool = model->algebra->pool;
  db_id *terms = db_copy(pool, state->terms.at, state->terms.size, sizeof *terms);
  global.shape = intern_shape(state);
  global.count = state->terms.size;
  global.terms = terms;
  db_sort_tuples(model->algebra, &global, terms);
  db_hash_add(pool, &model->by_content, hash_of(&global, terms), model->globals.size);
  DB_PUSH(pool, model->globals, global);
  state->shape.size = state->terms.size = 0;
}

/* The arrays of a resource or an all-different become tuples, if they are all of one length. */
static db_whole lay_out(const db_global *global, const fz_call *call) {
  db_whole whole = {.kind = global->kind};
  for (uint32_t i = 0; i < call->count && global->kind != DB_OPAQUE; i++) {
    if (call->args[i].kind != FZ_ARRAY)
      continue;
    if (whole.width++ && call->args[i].count != whole.tuples)
      return (db_whole){.kind = DB_OPAQUE};
    whole.tuples = call->args[i].count;
  }
  return whole;
}

/* Each two differ. The normal form splits each such test by the parts of the pair. */
static void spell_out_pairs(reader *state) {
  db_algebra *algebra = state->model->algebra;
  for (uint32_t i = 0; i < state->terms.size; i++)
    for (uint32_t k = 0; k < i; k++)
      DB_PUSH(algebra->pool, *state->conditions,
              db_test_in(algebra, db_minus(algebra, state->terms.at[i], state->terms.at[k]),
                         (db_set){(db_range[]){{-DB_INFINITY, -1}, {1, DB_INFINITY}}, 2}));
  state->shape.size = state->terms.size = 0;
}

static void add_global(reader *state, const db_global *global, const db_id *normal) {
  const db_normal_model *model = state->model;
  const fz_call *call = &model->flat->constraints.at[global->constraint].call;
  const db_id *terms = model->graph->global_terms.at;
  uint32_t next = global->first_term;
  db_whole whole = lay_out(global, call);
  state->terms.size = whole.tuples * whole.width;
  DB_RESERVE(state->pool, state->terms, state->terms.size);
  spell(state, (uintptr_t)call->name);
  /* Presences become the last column. */
  bool rotated = whole.kind == DB_RESOURCE_OF_OPTIONAL_TASKS &&
                 db_find_predicate(call->name, db_predicate_at(0))->signature[0] == 'B';
  for (uint32_t i = 0, column = rotated ? whole.width - 1 : 0; i < call->count; i++) {
    const fz_expr *arg = &call->args[i];
    bool in_tuples = whole.width && arg->kind == FZ_ARRAY;
    uint32_t row = 0;
    spell(state, arg->kind == FZ_ARRAY ? arg->count : DB_NONE);
    DB_EACH_ITEM(item, arg) {
      bool varies =
          item->kind == FZ_VARIABLE && db_is_integer(&model->flat->variables.at[item->variable]);
      if (in_tuples) {
        state->terms.at[row++ * whole.width + column % whole.width] =
            varies ? normal[terms[next++]] : db_number(model->algebra, item->integer);
      } else if (varies) {
        spell(state, UINT64_MAX);
        DB_PUSH(state->pool, state->terms, normal[terms[next++]]);
      } else {
        spell_item(state, item);
      }
    }
    column += in_tuples;
  }
  assert(next <= model->graph->global_terms.size);
  model->algebra->work += state->shape.size + state->terms.size;
  if (whole.kind == DB_DIFFERENT_PAIRS)
    spell_out_pairs(state);
  else
    add_whole(state, whole);
}

void db_add_globals(db_normal_model *model, const db_id *normal, db_indices *conditions) {
  const db_graph *graph = model->graph;
  reader state = {model, db_pool_child(model->algebra->pool), .conditions = conditions};
  model->set_aside_terms = DB_NEW(model->algebra->pool, db_id, graph->global_terms.size);
  for (uint32_t i = 0; i < graph->global_terms.size; i++)
    model->set_aside_terms[i] = normal[graph->global_terms.at[i]];
  for (uint32_t g = 0; g < graph->globals.size; g++)
    if (graph->globals.at[g].kind != DB_SET_ASIDE)
      add_global(&state, &graph->globals.at[g], normal);
  /* A term that may not change for any other reason is a global that is like no other. */
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (graph->conditions.at[c].own_bans) {
      spell(&state, c);
      DB_PUSH(state.pool, state.terms, normal[graph->conditions.at[c].term]);
      add_whole(&state, (db_whole){.kind = DB_OPAQUE});
    }
  db_pool_free(state.pool);
}

typedef struct {
  const db_id *terms;
  uint32_t width;
} tuple;

static int by_terms(const void *left, const void *right) {
  const tuple *a = left, *b = right;
  return memcmp(a->terms, b->terms, a->width * sizeof(db_id));
}

void db_sort_tuples(db_algebra *algebra, const db_whole *global, db_id *terms) {
  size_t size = global->width * sizeof *terms;
  algebra->work += 4 * (uint64_t)global->count;
  if (global->tuples < 2)
    return;
  db_id *copy = memcpy(db_alloc(algebra->pool, global->tuples, size), terms, global->tuples * size);
  tuple *tuples = DB_NEW(algebra->pool, tuple, global->tuples);
  for (uint32_t i = 0; i < global->tuples; i++)
    tuples[i] = (tuple){copy + (size_t)i * global->width, global->width};
  db_sort(tuples, global->tuples, sizeof *tuples, by_terms);
  for (uint32_t i = 0; i < global->tuples; i++)
    memcpy(terms + (size_t)i * global->width, tuples[i].terms, size);
  db_release(tuples);
  db_release(copy);
}

bool db_has_global(const db_normal_model *model, const db_whole *global, const db_id *terms) {
  db_probe probe = db_hash_probe(hash_of(global, terms));
  for (uint32_t i; (i = db_hash_next(&model->by_content, &probe)) != DB_NONE;) {
    const db_whole *other = &model->globals.at[i];
    if (other->shape == global->shape && other->count == global->count &&
        !memcmp(other->terms, terms, global->count * sizeof *terms))
      return true;
  }
  return false;
}
