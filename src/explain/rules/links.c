/* Finds the statements about rows and values among the constraints of the symmetries. Both orders
 * are transitive, so what a path of such constraints leads to holds as well. */
#include "explain/rules/statements.h"

enum { MOST_LINKED = 512 };

static const fz_expr *cell(const db_frame *frame, uint32_t row, uint32_t place) {
  if (frame->parameter)
    return &(place ? frame->parameter : frame->array)->items[row];
  size_t width = frame->array->index[1].size;
  return &frame->array->items[frame->shape.choice ? place * width + row : row * width + place];
}

/* The row that a list of variables starts with, or DB_NONE. A lex order orders the starts too. */
static uint32_t row_at_start(const db_frame *frame, const uint32_t *variables, uint32_t count) {
  uint32_t length = frame->parameter ? 2 : frame->array->index[!frame->shape.choice].size;
  for (uint32_t row = 0; length <= count && row < frame->index.size; row++) {
    uint32_t n = 0;
    while (n < length &&
           db_variable_of_item(frame->data->result, cell(frame, row, n)) == variables[n])
      n++;
    if (n == length)
      return row;
  }
  return DB_NONE;
}

typedef struct {
  int64_t key;
  uint32_t place;
} keyed;

static int by_key(const void *left, const void *right) {
  const keyed *a = left, *b = right;
  return a->key != b->key ? DB_COMPARE(a->key, b->key) : DB_COMPARE(a->place, b->place);
}

/* As MiniZinc's sort_by, which is stable. */
static const keyed *sequence_of(db_pool *pool, const db_frame *frame) {
  keyed *sequence = DB_NEW(pool, keyed, frame->array->count);
  for (uint32_t i = 0; i < frame->array->count; i++)
    sequence[i] =
        (keyed){frame->parameter ? frame->shape.choice * frame->parameter->numbers.at[i] : 0, i};
  db_sort(sequence, frame->array->count, sizeof *sequence, by_key);
  return sequence;
}

static bool takes_either(db_set domain, const int64_t *values) {
  return db_set_has(domain, values[0]) || db_set_has(domain, values[1]);
}

/* Whether the constraint has the same sequence, but for variables that take neither value. */
static bool has_sequence(const db_frame *frame, const keyed *sequence,
                         const db_mapping_constraint *constraint, const int64_t *values) {
  const db_result *result = frame->data->result;
  const db_variable *variables = result->graph->variables.at;
  uint32_t next = 0;
  for (uint32_t i = 0; i < frame->array->count; i++) {
    const fz_expr *item = &frame->array->items[sequence[i].place];
    uint32_t variable = db_variable_of_item(result, item);
    db_range range = db_range_of_item(result, item);
    if (!takes_either(variable == DB_NONE ? (db_set){&range, 1} : variables[variable].domain,
                      values))
      continue;
    while (next < constraint->length &&
           !takes_either(variables[constraint->left[next]].domain, values))
      next++;
    if (next == constraint->length) /* if the first value stands here, all that follows is late */
      return db_same(range, db_point(values[0]));
    if (constraint->left[next++] != variable)
      return false;
  }
  return true; /* a precedence holds for the start of its sequence too */
}

db_symmetry_links db_find_symmetry_links(db_pool *pool, const db_frame *frame) {
  const db_findings *mapped = &frame->data->result->mapped;
  db_symmetry_links links = {0};
  if (!db_rests_on_links(frame->shape.kind) || frame->index.size > MOST_LINKED)
    return links;
  const keyed *sequence = NULL;
  db_range all = db_members_of(frame->index);
  for (uint32_t c = 0; c < mapped->constraints.size; c++) {
    const db_mapping_constraint *own = &mapped->constraints.at[c];
    if (frame->shape.kind == DB_SHAPE_ROWS && own->form == DB_BY_LEX) {
      db_symmetry_link link = {row_at_start(frame, own->left, own->length),
                               row_at_start(frame, own->right, own->length), c};
      if (link.i != DB_NONE && link.j != DB_NONE)
        DB_PUSH(pool, links, link);
    } else if (frame->shape.kind == DB_SHAPE_PRECEDENCE && own->form == DB_BY_PRECEDENCE) {
      sequence = sequence ? sequence : sequence_of(pool, frame);
      for (const int64_t *pair = own->values; pair + 1 < own->values + own->value_count; pair++) {
        if (!db_within(db_hull(db_point(pair[0]), db_point(pair[1])), all))
          continue;
        db_symmetry_link link = {(uint32_t)(pair[0] - all.lo), (uint32_t)(pair[1] - all.lo), c};
        if (has_sequence(frame, sequence, own, pair))
          DB_PUSH(pool, links, link);
      }
    }
  }
  return links;
}

bool *db_follow_links(db_pool *pool, const db_frame *frame, db_symmetry_links links) {
  size_t size = frame->index.size;
  if (!links.size)
    return NULL;
  bool *leads = DB_NEW(pool, bool, size *size);
  DB_FOR(link, links)
    leads[link->i * size + link->j] = true;
  for (size_t k = 0; k < size; k++)
    for (size_t i = 0; i < size; i++)
      for (size_t j = 0; leads[i * size + k] && j < size; j++)
        leads[i * size + j] |= leads[k * size + j];
  return leads;
}
