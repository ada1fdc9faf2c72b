/* The state of the rows under a move that grows and shrinks by one step at a time. */
#ifndef DB_FIND_SEARCH_ROWS_ACTIVITY_H
#define DB_FIND_SEARCH_ROWS_ACTIVITY_H

#include "find/search/layout/layout.h"

/* What one literal adds to a row. */
typedef struct {
  uint32_t row;
  int64_t value;  /* relative to a value that all literals of its variable agree on */
  int64_t load;   /* above the least; an underestimate only costs a useless nogood */
  int64_t relief; /* below the greatest, or 0 if the row's bound is out of reach anyway */
} db_effect;

/* Of all literals, on moves of one length. */
typedef struct {
  const db_layout *layout;
  uint32_t length;
  uint32_t *first;              /* by literal, and one more */
  DB_VECTOR(db_effect) effects; /* by ascending row for each literal */
  uint32_t objective_floor;     /* a row that falls whenever the objective does, or DB_NONE */
} db_effects;

db_effects *db_effects_new(db_pool *pool, const db_layout *layout, uint32_t length,
                           bool implied_rows);

typedef struct {
  int64_t delta, relief, load;
  int64_t need, room;
  bool listed;
} db_row_state;

typedef struct {
  const db_effects *effects;
  db_row_state *rows;
  uint32_t *touched; /* the rows that the move has an effect on */
  uint32_t touched_count;
} db_activity;

db_activity db_activity_new(db_pool *pool, const db_effects *effects);

static inline bool db_row_fails(const db_row_state *row) {
  return row->delta > 0 && row->relief < row->need;
}

static inline db_row_state *db_activity_row(db_activity *activity, uint32_t index) {
  db_row_state *row = &activity->rows[index];
  activity->touched[activity->touched_count] = index;
  activity->touched_count += !row->listed;
  row->listed = true;
  return row;
}

/* False if the forbidden assignment overloads a row. Either way the step must be popped. */
static inline bool db_activity_push(db_activity *activity, uint32_t from, uint32_t to) {
  const db_effect *effects = activity->effects->effects.at;
  const uint32_t *first = activity->effects->first;
  bool possible = true;
  for (uint32_t i = first[from], end = first[from + 1]; i < end; i++) {
    db_row_state *row = db_activity_row(activity, effects[i].row);
    row->delta -= effects[i].value;
    row->load += effects[i].load;
    possible &= row->load <= row->room;
  }
  for (uint32_t i = first[to], end = first[to + 1]; i < end; i++) {
    db_row_state *row = db_activity_row(activity, effects[i].row);
    row->delta += effects[i].value;
    row->relief += effects[i].relief;
  }
  return possible;
}

/* `touched_count` is what the activity's was before the step. */
static inline void db_activity_pop(db_activity *activity, uint32_t from, uint32_t to,
                                   uint32_t touched_count) {
  const db_effect *effects = activity->effects->effects.at;
  const uint32_t *first = activity->effects->first;
  for (uint32_t i = first[from], end = first[from + 1]; i < end; i++) {
    activity->rows[effects[i].row].delta += effects[i].value;
    activity->rows[effects[i].row].load -= effects[i].load;
  }
  for (uint32_t i = first[to], end = first[to + 1]; i < end; i++) {
    activity->rows[effects[i].row].delta -= effects[i].value;
    activity->rows[effects[i].row].relief -= effects[i].relief;
  }
  while (activity->touched_count > touched_count)
    activity->rows[activity->touched[--activity->touched_count]].listed = false;
}

static inline uint32_t db_effect_count(const db_effects *effects, uint32_t literal) {
  return effects->first[literal + 1] - effects->first[literal];
}

#endif
