#include "search/hopes.h"

#include "base/hash.h"

enum { WORK_PER_TERM = 20 };

typedef enum { UNASKED, HOPELESS, HOPEFUL } answer;

typedef struct {
  uint64_t shape;
  uint8_t *answers; /* by old value and new */
} table;

struct db_hopes {
  db_pool *pool;
  db_addends *addends;
  uint64_t *shapes; /* by term, below the addend at hand */
  DB_VECTOR(table) tables;
  uint8_t **answers; /* by position, once it is asked about */
};

db_hopes *db_hopes_new(db_pool *pool, db_addends *addends) {
  db_hopes *hopes = DB_NEW(pool, db_hopes, 1);
  *hopes = (db_hopes){pool, addends, DB_NEW(pool, uint64_t, addends->layout->graph->terms.size),
                      .answers = DB_NEW(pool, uint8_t *, addends->sum->arity)};
  return hopes;
}

static uint8_t *answers_for(db_hopes *hopes, uint32_t position, uint32_t key) {
  const db_addends *addends = hopes->addends;
  const db_literals *literals = addends->layout->literals;
  size_t size = db_value_count(literals, key) * sizeof(int64_t);
  DB_EACH(id, addends->terms_below, position) {
    uint32_t support = addends->layout->graph->terms.at[*id].support;
    if (support == key)
      hopes->shapes[*id] = db_mix_bytes(size, db_leaf_values(&addends->leaf_table, *id), size);
    else if (support == DB_MANY)
      hopes->shapes[*id] =
          db_best_shape(&addends->best, *id, hopes->shapes, key, addends->best.length - 1);
  }
  uint32_t cells = db_step_count(literals, key);
  uint64_t shape = db_mix(db_mix(hopes->shapes[addends->sum->args[position]], cells),
                          addends->sum->numbers[position] > 0);
  for (uint32_t i = 0; i < hopes->tables.size; i++)
    if (hopes->tables.at[i].shape == shape)
      return hopes->tables.at[i].answers;
  DB_PUSH(hopes->pool, hopes->tables, (table){shape, DB_NEW(hopes->pool, uint8_t, cells)});
  return hopes->tables.at[hopes->tables.size - 1].answers;
}

static answer work_out(db_addends *addends, uint32_t position, db_literal_step step,
                       uint64_t *work) {
  const db_layout *layout = addends->layout;
  uint32_t key = addends->at[position].key;
  DB_EACH(id, addends->terms_below, position) {
    if (layout->graph->terms.at[*id].support == key)
      addends->best.of[*id] = db_leaf_change(&addends->leaf_table, layout->literals, *id, step);
  }
  *work += WORK_PER_TERM * (uint64_t)db_list_size(addends->terms_below, position);
  return db_least_harm(addends, position, key, addends->best.length - 1) < 0 ? HOPEFUL : HOPELESS;
}

bool db_is_hopeful(db_hopes *hopes, uint32_t position, db_literal_step step, uint64_t *work) {
  const db_literals *literals = hopes->addends->layout->literals;
  db_addend addend = hopes->addends->at[position];
  if (!addend.gain || addend.key != literals->variable[step.from])
    return addend.gain && addend.key == DB_NONE;
  if (!hopes->answers[position])
    hopes->answers[position] = answers_for(hopes, position, addend.key);
  uint8_t *known = &hopes->answers[position][db_step_place(literals, step)];
  if (*known == UNASKED)
    *known = (uint8_t)work_out(hopes->addends, position, step, work);
  return *known == HOPEFUL;
}
