#include "search/screen.h"

#include <stdlib.h>

enum { MIN_POSITIONS = 12, MAX_VALUES = 1000 * 1000, MAX_STEPS = 200 * 1000, WORK_PER_TERM = 20 };

static bool is_small(const db_addends *addends, uint32_t position) {
  uint32_t count = db_list_size(addends->terms_below, position);
  bool small = count && count <= DB_MAX_SCREENED_TERMS;
  DB_EACH(id, addends->terms_below, position) {
    small &= addends->layout->graph->terms.at[*id].arity <= DB_MAX_SCREENED_TERMS;
  }
  return small;
}

/* The number of nested addends, or 0 if the screen does not suit them. */
static uint32_t count_nested(const db_steps *steps) {
  const db_addends *addends = steps->addends;
  const db_layout *layout = addends->layout;
  uint32_t count = 0;
  for (uint32_t i = 0; i < addends->sum->arity; i++)
    if (layout->is_nested[addends->sum->args[i]] &&
        (++count > DB_SCREEN_BITS || !is_small(addends, i)))
      return 0;
  uint64_t cells = 0;
  for (uint32_t v = 0; v < layout->graph->variables.size; v++)
    cells += (uint64_t)(layout->leaves->first[v + 1] - layout->leaves->first[v]) *
             db_value_count(layout->literals, v);
  bool wide = addends->harms.size >= (uint64_t)MIN_POSITIONS * steps->count;
  return wide && cells <= MAX_VALUES && steps->count <= MAX_STEPS ? count : 0;
}

/* By position: its bit, or DB_NONE. Neighbours tend to stand or fall together, so they are spread
 * out for the spot check. */
static uint32_t *assign_bits(db_pool *pool, db_screen *screen, uint32_t count) {
  const db_addends *addends = screen->addends;
  uint32_t *bit_of = db_new_nones(pool, addends->sum->arity), stride = db_fair_stride(count);
  for (uint32_t i = 0, bit = 0; i < addends->sum->arity; i++)
    if (addends->layout->is_nested[addends->sum->args[i]]) {
      bit_of[i] = bit = (bit + stride) % count;
      screen->bits[bit].position = i;
      screen->bits[bit].unit = llabs(addends->sum->numbers[i]);
      screen->bits[bit].gain = addends->at[i].gain;
    }
  return bit_of;
}

static void tabulate_leaves(db_pool *pool, db_screen *screen) {
  const db_layout *layout = screen->addends->layout;
  const db_leaves *leaves = layout->leaves;
  db_integers values = {0};
  screen->first_value = DB_NEW(pool, uint32_t, layout->graph->terms.size);
  for (uint32_t v = 0; v < layout->graph->variables.size; v++)
    for (uint32_t i = leaves->first[v]; i < leaves->first[v + 1]; i++) {
      const db_leaf *leaf = &leaves->leaves.at[i];
      uint32_t first = screen->first_value[leaf->term] = values.size;
      for (uint32_t k = 0; k < db_value_count(layout->literals, v); k++)
        DB_PUSH(pool, values, leaf->usual);
      for (uint32_t k = leaf->first_exception; k < leaf[1].first_exception; k++)
        values.at[first + db_place_of(layout->literals, leaves->exceptions.at[k].literal)] =
            leaves->exceptions.at[k].value;
    }
  screen->values = values.at;
}

static bool is_hopeful(const db_screen *screen, db_addends *addends, uint32_t position,
                       db_literal_step step, uint64_t *work) {
  const db_layout *layout = addends->layout;
  uint32_t variable = layout->literals->variable[step.from];
  db_addend addend = addends->at[position];
  if (!addend.gain || addend.key != variable)
    return addend.gain && addend.key == DB_NONE;
  DB_EACH(id, addends->terms_below, position) {
    if (layout->graph->terms.at[*id].support == variable)
      addends->best.of[*id] = db_leaf_change(screen, *id, step);
  }
  *work += WORK_PER_TERM * (uint64_t)db_list_size(addends->terms_below, position);
  return db_least_harm(addends, position, variable, addends->best.length - 1) < 0;
}

static db_imprint imprint_of(const db_screen *screen, const db_steps *steps, const uint32_t *bit_of,
                             uint32_t step, uint64_t *work) {
  db_addends *addends = steps->addends;
  const int64_t *harms = addends->harms.at + addends->first_harm[step];
  db_imprint imprint = {0};
  DB_EACH(position, addends->positions, addends->layout->literals->variable[steps->at[step].from]) {
    int64_t harm = *harms++;
    uint32_t bit = bit_of[*position];
    imprint.sure += bit == DB_NONE ? harm : db_min(harm, 0);
    if (bit == DB_NONE)
      continue;
    imprint.touched[bit / 64] |= (uint64_t)1 << bit % 64;
    imprint.harmed[bit / 64] |= (uint64_t)(harm > 0) << bit % 64;
    imprint.hopeful[bit / 64] |=
        (uint64_t)is_hopeful(screen, addends, *position, steps->at[step], work) << bit % 64;
  }
  return imprint;
}

db_screen *db_screen_new(db_pool *pool, const db_steps *steps, uint64_t *work) {
  uint32_t count = steps->addends && steps->count ? count_nested(steps) : 0;
  if (!count)
    return NULL;
  db_screen *screen = DB_NEW(pool, db_screen, 1);
  screen->addends = steps->addends;
  const uint32_t *bit_of = assign_bits(pool, screen, count);
  tabulate_leaves(pool, screen);
  screen->imprints = DB_NEW(pool, db_imprint, steps->count);
  for (uint32_t step = 0; step < steps->count; step++)
    screen->imprints[step] = imprint_of(screen, steps, bit_of, step, work);
  return screen;
}
