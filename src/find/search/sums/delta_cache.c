/* To a step alone, the terms that it does not touch are only ranges. Addends that are alike but for
 * those, as seen from their variables, change alike. Shapes are told apart by a hash, and a clash
 * could only cost a nogood. */
#include "find/search/sums/addends.h"

#include "find/search/store/keys.h"

typedef struct {
  db_range delta;
  bool known;
} cell;

struct db_delta_cache {
  db_pool *pool;
  const db_addends *addends;
  db_addend_judge *judge;
  uint64_t *shape_of; /* by term, for the variable at hand; 0 if it is not touched */
  db_key_set shapes;
  uint32_t *table_at; /* by place in `shapes`: its first cell */
  uint32_t variable;
  db_indices tables;     /* parallel to that variable's positions */
  DB_VECTOR(cell) cells; /* by old value and new */
  db_range *changes;
};

db_delta_cache *db_delta_cache_new(db_pool *pool, const db_addends *addends) {
  const db_graph *graph = addends->layout->graph;
  db_key_set shapes = db_key_set_new(pool, addends->positions.first[graph->variables.size]);
  return DB_MAKE(pool, db_delta_cache, pool, addends, db_addend_judge_new(pool, addends),
                 DB_NEW(pool, uint64_t, graph->terms.size), shapes,
                 DB_NEW(pool, uint32_t, shapes.mask + 1), DB_NONE,
                 .changes = DB_NEW(pool, db_range, addends->sum->arity));
}

static uint64_t mix_range(uint64_t hash, db_range range) {
  return db_mix(db_mix(hash, (uint64_t)range.lo), (uint64_t)range.hi);
}

static uint64_t nested_shape(const db_delta_cache *cache, db_id id) {
  const db_term *terms = cache->addends->layout->graph->terms.at, *term = &terms[id];
  bool unordered = term->op == DB_SUM || term->op == DB_MIN || term->op == DB_MAX;
  bool plain = term->condition == DB_NONE && (unordered || term->op == DB_MEMBER), touched = false;
  uint64_t arguments = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    db_id arg = term->args[i];
    uint64_t role = term->op == DB_SUM ? (uint64_t)term->numbers[i] : unordered ? 0 : i;
    arguments += mix_range(db_mix(db_mix(0, role), cache->shape_of[arg]), terms[arg].range);
    touched |= cache->shape_of[arg] != 0;
  }
  uint64_t shape = db_mix(db_mix(db_mix(1, term->op), plain ? DB_NONE : id), arguments);
  for (uint32_t i = 0; term->op == DB_MEMBER && i < term->set.count; i++)
    shape = mix_range(shape, term->set.ranges[i]);
  return touched ? mix_range(db_mix(shape, (uint64_t)term->constant), term->derived) | 1 : 0;
}

static uint64_t addend_shape(db_delta_cache *cache, uint32_t position) {
  const db_addends *addends = cache->addends;
  size_t size = db_value_count(addends->layout->literals, cache->variable) * sizeof(int64_t);
  DB_EACH(id, addends->terms_below, position) {
    uint32_t support = addends->layout->graph->terms.at[*id].support;
    if (support == cache->variable)
      cache->shape_of[*id] =
          db_mix_bytes(size, db_leaf_values(&addends->leaf_table, *id), size) | 1;
    else
      cache->shape_of[*id] = support == DB_MANY ? nested_shape(cache, *id) : 0;
  }
  return cache->shape_of[addends->sum->args[position]];
}

static void select_variable(db_delta_cache *cache, uint32_t variable) {
  uint32_t cells = db_step_count(cache->addends->layout->literals, variable);
  cache->variable = variable;
  cache->tables.size = 0;
  DB_EACH(position, cache->addends->positions, variable) {
    uint64_t shape = db_mix(addend_shape(cache, *position), cells) | 1;
    size_t place = db_key_place(&cache->shapes, shape);
    if (db_key_set_add(&cache->shapes, shape)) {
      cache->table_at[place] = cache->cells.size;
      for (uint32_t i = 0; i < cells; i++)
        DB_PUSH(cache->pool, cache->cells, (cell){.known = false});
    }
    DB_PUSH(cache->pool, cache->tables, cache->table_at[place]);
  }
}

const db_range *db_step_deltas(db_delta_cache *cache, db_literal_step step, uint64_t *work) {
  const db_literals *literals = cache->addends->layout->literals;
  uint32_t variable = literals->variable[step.from], offset = db_step_place(literals, step), i = 0;
  if (variable != cache->variable)
    select_variable(cache, variable);
  db_put_move(cache->judge, &step, 1);
  DB_EACH(position, cache->addends->positions, variable) {
    cell *entry = &cache->cells.at[cache->tables.at[i] + offset];
    /* A step that fails a condition needs another on the same addend, so no loss is relied on. */
    if (!entry->known && !db_judge_addend(cache->judge, *position, &entry->delta, work))
      entry->delta = db_point(0);
    entry->known = true;
    cache->changes[i++] = entry->delta;
  }
  *work += 4 * (uint64_t)i;
  return cache->changes;
}
