#include "find/search/sums/addends.h"

#include "base/hash.h"

enum { WORK_PER_TERM = 20 };

typedef enum { UNASKED, NO_GAIN, MAY_GAIN } answer;

typedef struct {
  uint64_t shape;
  uint8_t *answers; /* by old value and new */
} table;

struct db_gains {
  db_pool *pool;
  db_addends *addends;
  bool by_step;
  uint64_t *shapes; /* by term, below the addend at hand */
  DB_VECTOR(table) tables;
  uint8_t **answers; /* by position, once it is asked about */
};

db_gains *db_gains_new(db_pool *pool, db_addends *addends, bool by_step) {
  return DB_MAKE(pool, db_gains, pool, addends, by_step,
                 DB_NEW(pool, uint64_t, addends->layout->graph->terms.size),
                 .answers = DB_NEW(pool, uint8_t *, addends->sum->arity));
}

static uint8_t *answers_for(db_gains *gains, uint32_t position, uint32_t key) {
  const db_addends *addends = gains->addends;
  const db_literals *literals = addends->layout->literals;
  size_t size = db_value_count(literals, key) * sizeof(int64_t);
  DB_EACH(id, addends->terms_below, position) {
    uint32_t support = addends->layout->graph->terms.at[*id].support;
    if (support == key)
      gains->shapes[*id] = db_mix_bytes(size, db_leaf_values(&addends->leaf_table, *id), size);
    else if (support == DB_MANY)
      gains->shapes[*id] =
          db_best_shape(&addends->best, *id, gains->shapes, key, addends->best.length - 1);
  }
  uint32_t cells = db_step_count(literals, key);
  uint64_t shape = db_mix(db_mix(gains->shapes[addends->sum->args[position]], cells),
                          addends->sum->numbers[position] > 0);
  for (uint32_t i = 0; i < gains->tables.size; i++)
    if (gains->tables.at[i].shape == shape)
      return gains->tables.at[i].answers;
  DB_PUSH(gains->pool, gains->tables, (table){shape, DB_NEW(gains->pool, uint8_t, cells)});
  return DB_LAST(gains->tables).answers;
}

static answer work_out(db_addends *addends, uint32_t position, db_literal_step step,
                       uint64_t *work) {
  const db_layout *layout = addends->layout;
  uint32_t key = addends->at[position].key;
  DB_EACH(id, addends->terms_below, position)
    if (layout->graph->terms.at[*id].support == key)
      addends->best.of[*id] = db_leaf_change(&addends->leaf_table, layout->literals, *id, step);
  *work += WORK_PER_TERM * (uint64_t)db_list_size(addends->terms_below, position);
  return db_least_loss(addends, position, key, addends->best.length - 1) < 0 ? MAY_GAIN : NO_GAIN;
}

bool db_may_gain(db_gains *gains, uint32_t position, db_literal_step step, uint64_t *work) {
  const db_literals *literals = gains->addends->layout->literals;
  db_addend addend = gains->addends->at[position];
  if (!addend.gain || addend.key != literals->variable[step.from])
    return addend.gain && addend.key == DB_NONE;
  if (!gains->by_step)
    return true;
  if (!gains->answers[position])
    gains->answers[position] = answers_for(gains, position, addend.key);
  uint8_t *known = &gains->answers[position][db_step_place(literals, step)];
  if (*known == UNASKED)
    *known = (uint8_t)work_out(gains->addends, position, step, work);
  return *known == MAY_GAIN;
}
