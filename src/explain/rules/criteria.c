#include "explain/rules/criteria.h"

#include <stdlib.h>
#include <string.h>

enum {
  MOST_WORDS = 1 << 22, /* in the bit sets of one criterion */
  COST_OF_TUPLE = 3     /* beside that of its criteria */
};

static db_index_set subject_of(const db_frame *frame, db_criterion criterion) {
  return criterion.on_values ? frame->values : frame->index;
}

/* Whether the set is declared as 1..p * q or 1..q * p, so that its members may come in blocks. */
static bool is_factor(const db_declaration *scalar, db_index_set set) {
  if (scalar->dimensions || !set.meaning || set.members || set.first != 1 ||
      scalar->numbers.at[0] < 1)
    return false;
  size_t length = strlen(scalar->name);
  for (const char *at = set.meaning; (at = strstr(at, scalar->name)); at += length)
    if (at >= set.meaning + 2 && at[-1] == ' ' && at[length] == ' ' &&
        (at[-2] == '*' || at[length + 1] == '*'))
      return true;
  return false;
}

static bool suits(const db_frame *frame, db_criterion criterion, const db_declaration *parameter) {
  db_index_set subject = subject_of(frame, criterion);
  uint32_t arity = db_arity(frame->shape.kind), axis = criterion.axis;
  if (!parameter || parameter->items ||
      (parameter->ranks && (arity != 2 || frame->shape.kind == DB_SHAPE_CROSSED)))
    return false;
  bool indexed = axis < parameter->dimensions && db_same_index_set(parameter->index[axis], subject);
  /* A computed list of no declared index set may have that length by chance. */
  indexed = indexed && !(parameter->derived && subject.meaning && !parameter->index[axis].meaning);
  bool list = parameter->dimensions == 1 && !axis, table = parameter->dimensions == 2 && indexed;
  bool named = parameter->of.meaning || parameter->of.members;
  bool square = table && db_same_index_set(parameter->index[!axis], subject);
  bool cells = table && frame->shape.kind == DB_SHAPE_CROSSED && !parameter->of.members &&
               db_same_index_set(parameter->index[!axis],
                                 criterion.on_values ? frame->index : frame->values);
  bool refers = !axis && !parameter->derived && db_refers_to(parameter, subject);
  /* A union of three elements' relations to each other and the rest proves little. */
  bool relates_three =
      list && indexed && parameter->is_set && arity == 3 && db_refers_to(parameter, subject);
  if (relates_three || criterion.kind == DB_CRITERION_EMPTY)
    return relates_three && criterion.kind == DB_CRITERION_EMPTY;
  switch (criterion.kind) {
  case DB_CRITERION_NUMBER:
    return list && indexed && !parameter->is_set && !named;
  case DB_CRITERION_LABEL:
    return list && indexed && !parameter->is_set && named && arity > 1;
  case DB_CRITERION_ROW:
    return table && !cells && (arity == 2 ? !square : !parameter->of.members);
  case DB_CRITERION_SQUARE:
    return square && !cells && arity == 2;
  case DB_CRITERION_SET:
    return list && indexed && parameter->is_set;
  case DB_CRITERION_HOLDERS:
    return refers && parameter->is_set;
  case DB_CRITERION_OVERLAP:
    return list && indexed && parameter->is_set && arity == 3;
  case DB_CRITERION_MENTION:
    return refers && parameter->dimensions && !parameter->is_set;
  case DB_CRITERION_BLOCK:
    return !axis && arity > 1 && is_factor(parameter, subject);
  default:
    return cells && !criterion.on_values;
  }
}

db_criteria db_list_criteria(const db_frame *frame) {
  db_criteria criteria = {0};
  DB_FOR(parameter, frame->data->declarations) {
    if (frame->shape.kind == DB_SHAPE_MIRROR ||
        (frame->shape.kind == DB_SHAPE_UNOPPOSED && parameter == frame->parameter))
      continue;
    for (uint32_t way = 0; way < 4 * (DB_CRITERION_CELLS + 1); way++) {
      db_criterion next = {(db_criterion_kind)(way / 4), parameter->name, way % 2, way / 2 % 2};
      if (criteria.size < DB_MOST_CRITERIA && suits(frame, next, parameter))
        criteria.at[criteria.size++] = next;
    }
  }
  return criteria;
}

/* A criterion with its data. */
typedef struct {
  db_criterion criterion;
  const int64_t *numbers;
  uint32_t width;       /* of a row, in numbers; of a set, in words */
  size_t across, along; /* the steps to the next row, and within one */
  uint64_t *bits;
  bool *marked; /* by place: its label is its own, or it is mentioned */
} column;

struct db_comparer {
  column columns[DB_MOST_CRITERIA];
  uint32_t count;
};

static bool fill_sets(db_pool *pool, column *own, const db_declaration *sets,
                      db_index_set subject) {
  bool holders = own->criterion.kind == DB_CRITERION_HOLDERS;
  db_integers all = sets->numbers;
  db_range hull = db_point(all.size ? all.at[0] : 0);
  DB_FOR(number, all)
    hull = db_hull(hull, db_point(*number));
  int64_t words = (holders ? sets->count : hull.hi - hull.lo) / 64 + 1;
  if (words > MOST_WORDS / subject.size)
    return false;
  own->width = (uint32_t)words;
  own->bits = DB_NEW(pool, uint64_t, (size_t)own->width * subject.size);
  for (uint32_t set = 0; set < sets->count; set++)
    for (uint32_t i = sets->starts.at[set]; i < sets->starts.at[set + 1]; i++) {
      int64_t row = holders ? all.at[i] - subject.first : set;
      int64_t bit = holders ? set : all.at[i] - hull.lo;
      if (row >= 0 && row < subject.size)
        own->bits[row * words + bit / 64] |= (uint64_t)1 << bit % 64;
    }
  return true;
}

static void mark_lone_labels(db_pool *pool, column *own, uint32_t count) {
  int64_t *sorted = db_copy(pool, own->numbers, count, sizeof *sorted);
  db_sort(sorted, count, sizeof *sorted, db_compare_integers);
  for (uint32_t i = 0; i < count; i++) {
    const int64_t *at = bsearch(&own->numbers[i], sorted, count, sizeof *at, db_compare_integers);
    own->marked[i] = (at == sorted || at[-1] != *at) && (at + 1 == sorted + count || at[1] != *at);
  }
}

static bool fill(db_pool *pool, column *own, const db_declaration *parameter,
                 db_index_set subject) {
  uint32_t axis = own->criterion.axis;
  own->numbers = parameter->numbers.at;
  own->width = 1;
  own->across = own->along = 1;
  own->marked = DB_NEW(pool, bool, subject.size);
  if (parameter->is_set)
    return fill_sets(pool, own, parameter, subject);
  if (own->criterion.kind == DB_CRITERION_MENTION) {
    for (uint32_t i = 0; i < parameter->count; i++)
      if (db_within(db_point(own->numbers[i]), db_members_of(subject)))
        own->marked[own->numbers[i] - subject.first] = true;
  } else if (own->criterion.kind == DB_CRITERION_LABEL) {
    mark_lone_labels(pool, own, subject.size);
  } else if (parameter->dimensions == 2) {
    own->width = parameter->index[!axis].size;
    *(axis ? &own->along : &own->across) = parameter->index[1].size;
  }
  return true;
}

db_comparer *db_comparer_new(db_pool *pool, const db_frame *frame, const db_criteria *criteria) {
  db_comparer *comparer = DB_NEW(pool, db_comparer, 1);
  comparer->count = criteria->size;
  for (uint32_t i = 0; i < criteria->size; i++) {
    db_criterion criterion = comparer->columns[i].criterion = criteria->at[i];
    const db_declaration *parameter = db_declaration_named(frame->data, criterion.parameter);
    if (!suits(frame, criterion, parameter) ||
        !fill(pool, &comparer->columns[i], parameter, subject_of(frame, criterion)))
      return NULL;
  }
  return comparer;
}

static db_standing standing_of(bool less, bool greater) {
  return less ? (greater ? DB_APART : DB_LESS) : greater ? DB_GREATER : DB_SAME;
}

static int64_t number_at(const column *own, uint32_t row, uint32_t place) {
  return row == DB_NONE ? 0 : own->numbers[row * own->across + place * own->along];
}

static db_standing compare_numbers(const column *own, db_tuple at) {
  bool less = false, greater = false, square = own->criterion.kind == DB_CRITERION_SQUARE;
  for (uint32_t n = 0; n < own->width && !(less && greater); n++) {
    if (square && (n == at.i || n == at.j))
      continue;
    int64_t excess = number_at(own, at.i, n) - number_at(own, at.j, n) - number_at(own, at.k, n);
    less |= excess < 0;
    greater |= excess > 0;
  }
  return standing_of(less, greater);
}

static uint64_t word_at(const column *own, uint32_t row, uint32_t place) {
  return row == DB_NONE ? 0 : own->bits[(size_t)row * own->width + place];
}

static db_standing compare_sets(const column *own, db_tuple at) {
  uint64_t less = 0, greater = 0, shared = 0, any = 0;
  for (uint32_t n = 0; n < own->width; n++) {
    uint64_t left = word_at(own, at.i, n), j = word_at(own, at.j, n), k = word_at(own, at.k, n);
    less |= (j | k) & ~left;
    greater |= left & ~(j | k);
    shared |= j & k;
    any |= left | j | k;
  }
  if (own->criterion.kind == DB_CRITERION_EMPTY)
    return standing_of(any, any);
  return own->criterion.kind == DB_CRITERION_OVERLAP ? standing_of(shared, shared)
                                                     : standing_of(less, greater);
}

static db_standing compare_labels(const column *own, db_tuple at) {
  const int64_t *label = own->numbers;
  if (at.k != DB_NONE)
    return label[at.i] == label[at.j] && label[at.i] == label[at.k] ? DB_SAME : DB_APART;
  if (own->marked[at.i] && own->marked[at.j])
    return label[at.i] < label[at.j] ? DB_LONE_LESS : DB_LONE_GREATER;
  return compare_numbers(own, at);
}

static db_standing compare(const column *own, db_tuple at) {
  if (own->criterion.on_values)
    at = db_pair_tuple(at.a, at.b);
  uint32_t j = at.j == DB_NONE ? at.i : at.j, k = at.k == DB_NONE ? at.i : at.k;
  switch (own->criterion.kind) {
  case DB_CRITERION_LABEL:
    return compare_labels(own, at);
  case DB_CRITERION_SET:
  case DB_CRITERION_HOLDERS:
  case DB_CRITERION_OVERLAP:
  case DB_CRITERION_EMPTY:
    return compare_sets(own, at);
  case DB_CRITERION_MENTION:
    return own->marked[at.i] || own->marked[j] || own->marked[k] ? DB_APART : DB_SAME;
  case DB_CRITERION_BLOCK: {
    int64_t size = *own->numbers;
    return at.i / size == j / size && at.i / size == k / size ? DB_SAME : DB_APART;
  }
  case DB_CRITERION_CELLS: {
    int64_t now = number_at(own, at.i, at.a) + number_at(own, j, at.b);
    int64_t swapped = number_at(own, at.i, at.b) + number_at(own, j, at.a);
    return now == swapped ? DB_SAME : now < swapped ? DB_LESS : DB_GREATER;
  }
  default:
    return compare_numbers(own, at);
  }
}

db_signature db_signature_of(const db_comparer *comparer, db_tuple tuple) {
  bool by_values = tuple.a != DB_NONE;
  db_signature signature = by_values ? tuple.a > tuple.b : tuple.k == DB_NONE && tuple.i > tuple.j;
  for (uint32_t i = 0; i < comparer->count; i++)
    signature |= (db_signature)compare(&comparer->columns[i], tuple) << (1 + 3 * i);
  return signature;
}

uint64_t db_signature_cost(const db_comparer *comparer) {
  uint64_t cost = COST_OF_TUPLE;
  for (uint32_t i = 0; i < comparer->count; i++)
    cost += 1 + comparer->columns[i].width / 4;
  return cost;
}
