/* To a step alone, the terms that it does not touch are only ranges. Addends that are alike but for
 * those, as seen from their variables, change alike. Shapes are told apart by a hash, and a clash
 * could only cost a nogood. */
#include "search/addend_judge.h"
#include "search/keys.h"

typedef struct {
  db_range delta;
  bool known;
} cell;

struct db_lone_harms {
  db_pool *pool;
  const db_addends *addends;
  db_addend_judge *judge;
  uint64_t *shape_of; /* by term, for the variable at hand; 0 if it is not touched */
  db_key_set shapes;
  uint32_t *table_at; /* by place in `shapes`: its first cell */
  uint32_t variable;
  db_indices tables;     /* parallel to that variable's positions */
  DB_VECTOR(cell) cells; /* by old value and new */
  DB_VECTOR(db_range) changes;
};

db_lone_harms *db_lone_harms_new(db_pool *pool, const db_addends *addends) {
  const db_graph *graph = addends->layout->graph;
  size_t capacity = db_key_capacity(addends->positions.first[graph->variables.size]);
  db_lone_harms *memo = DB_NEW(pool, db_lone_harms, 1);
  *memo = (db_lone_harms){pool,
                          addends,
                          db_addend_judge_new(pool, addends),
                          DB_NEW(pool, uint64_t, graph->terms.size),
                          {DB_NEW(pool, uint64_t, capacity), capacity - 1},
                          DB_NEW(pool, uint32_t, capacity),
                          .variable = DB_NONE};
  DB_RESERVE(pool, memo->changes, addends->sum->arity);
  return memo;
}

static uint64_t mix_range(uint64_t hash, db_range range) {
  return db_mix(db_mix(hash, (uint64_t)range.lo), (uint64_t)range.hi);
}

static uint64_t nested_shape(const db_lone_harms *memo, db_id id) {
  const db_term *terms = memo->addends->layout->graph->terms.at, *term = &terms[id];
  bool unordered = term->op == DB_SUM || term->op == DB_MIN || term->op == DB_MAX;
  bool plain = term->condition == DB_NONE && (unordered || term->op == DB_MEMBER), touched = false;
  uint64_t arguments = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    db_id arg = term->args[i];
    uint64_t role = term->op == DB_SUM ? (uint64_t)term->numbers[i] : unordered ? 0 : i;
    arguments += mix_range(db_mix(db_mix(0, role), memo->shape_of[arg]), terms[arg].range);
    touched |= memo->shape_of[arg] != 0;
  }
  uint64_t shape = db_mix(db_mix(db_mix(1, term->op), plain ? DB_NONE : id), arguments);
  for (uint32_t i = 0; term->op == DB_MEMBER && i < term->set.count; i++)
    shape = mix_range(shape, term->set.ranges[i]);
  return touched ? mix_range(db_mix(shape, (uint64_t)term->constant), term->derived) | 1 : 0;
}

static uint64_t addend_shape(db_lone_harms *memo, uint32_t position) {
  const db_addends *addends = memo->addends;
  size_t size = db_value_count(addends->layout->literals, memo->variable) * sizeof(int64_t);
  DB_EACH(id, addends->terms_below, position) {
    uint32_t support = addends->layout->graph->terms.at[*id].support;
    if (support == memo->variable)
      memo->shape_of[*id] = db_mix_bytes(size, db_leaf_values(&addends->leaf_table, *id), size) | 1;
    else
      memo->shape_of[*id] = support == DB_MANY ? nested_shape(memo, *id) : 0;
  }
  return memo->shape_of[addends->sum->args[position]];
}

static void select_variable(db_lone_harms *memo, uint32_t variable) {
  uint32_t cells = db_step_count(memo->addends->layout->literals, variable);
  memo->variable = variable;
  memo->tables.size = 0;
  DB_EACH(position, memo->addends->positions, variable) {
    uint64_t shape = db_mix(addend_shape(memo, *position), cells) | 1;
    size_t place = db_key_place(&memo->shapes, shape);
    if (db_key_set_add(&memo->shapes, shape)) {
      memo->table_at[place] = memo->cells.size;
      for (uint32_t i = 0; i < cells; i++)
        DB_PUSH(memo->pool, memo->cells, (cell){.known = false});
    }
    DB_PUSH(memo->pool, memo->tables, memo->table_at[place]);
  }
}

const db_range *db_lone_changes(db_lone_harms *memo, db_literal_step step, uint64_t *work) {
  const db_literals *literals = memo->addends->layout->literals;
  uint32_t variable = literals->variable[step.from], offset = db_step_place(literals, step), i = 0;
  if (variable != memo->variable)
    select_variable(memo, variable);
  db_put_move(memo->judge, &step, 1);
  DB_EACH(position, memo->addends->positions, variable) {
    cell *entry = &memo->cells.at[memo->tables.at[i] + offset];
    /* A step that fails a condition needs another on the same addend, so no harm is relied on. */
    if (!entry->known && !db_judge_addend(memo->judge, *position, &entry->delta, work))
      entry->delta = db_point(0);
    entry->known = true;
    memo->changes.at[i++] = entry->delta;
  }
  *work += 4 * (uint64_t)i;
  return memo->changes.at;
}
