/* Reads a term as a phrase without generators. Each addend of a total has a numeral as its factor,
 * and each total one as its constant, so that constraints of one kind have one outline. Nothing
 * rests on this: a phrase is shown only once its meaning has been worked out again.
 *
 * NOLINTBEGIN(misc-no-recursion): the mappings stage limits the size of a term's text */
#include "explain/patterns/setting.h"

#include <stdlib.h>

enum { MOST_RANGES = 2 };

static const db_phrase *read_truth(const db_reader *reader, db_id truth);

/* The first key whose indices an entry at any depth shares, or the number of keys. */
static uint32_t nearest_key(const db_reader *reader, const db_phrase *phrase) {
  uint32_t nearest = reader->keys.size;
  for (uint32_t k = nearest; phrase->kind == DB_ENTRY && k-- > 0;) {
    db_phrases own = phrase->parts, key = reader->keys.at[k]->parts;
    bool same = own.size && key.size;
    for (uint32_t i = 0; i < own.size && i < key.size; i++)
      same &= own.at[i]->kind == DB_NUMERAL && own.at[i]->number == key.at[i]->number;
    nearest = same ? k : nearest;
  }
  DB_FOR(part, phrase->parts)
    nearest = (uint32_t)db_min(nearest, nearest_key(reader, *part));
  return nearest;
}

static int compare_phrases(const db_phrase *a, const db_phrase *b) {
  if (a->kind != b->kind)
    return DB_COMPARE(a->kind, b->kind);
  uint32_t start =
      a->kind == DB_TIMES && a->parts.at[0]->kind == DB_NUMERAL; /* not by the factor */
  int order = DB_COMPARE(a->number, b->number);
  for (uint32_t i = start; !order && i < a->parts.size && i < b->parts.size; i++)
    order = compare_phrases(a->parts.at[i], b->parts.at[i]);
  return order;
}

typedef struct {
  const db_phrase *phrase;
  uint32_t key;
} ranked;

static int by_key(const void *left, const void *right) {
  const ranked *a = left, *b = right;
  return a->key != b->key ? DB_COMPARE(a->key, b->key) : compare_phrases(a->phrase, b->phrase);
}

static db_phrases sorted(const db_reader *reader, db_phrases parts) {
  ranked *list = DB_NEW(reader->setting->pool, ranked, parts.size);
  for (uint32_t i = 0; i < parts.size; i++)
    list[i] = (ranked){parts.at[i], nearest_key(reader, parts.at[i])};
  db_sort(list, parts.size, sizeof *list, by_key);
  for (uint32_t i = 0; i < parts.size; i++)
    parts.at[i] = list[i].phrase;
  db_release(list);
  return parts;
}

static const db_phrase *made_of(const db_reader *reader, db_phrase_kind kind, db_phrases parts) {
  return db_phrase_new(reader->setting->pool, (db_phrase){kind, .parts = sorted(reader, parts)});
}

static const db_phrase *unnamed(const db_reader *reader, db_id term) {
  return db_phrase_new(reader->setting->pool, (db_phrase){DB_UNNAMED, .number = term});
}

static const db_phrase *named(const db_reader *reader, db_id term) {
  const db_phrase *entry =
      db_entry_phrase(reader->setting, db_variable_for(&reader->setting->printer, term));
  if (!entry)
    return NULL;
  db_phrase marked = *entry;
  marked.moved = term == reader->variables[0] || term == reader->variables[1];
  return db_phrase_new(reader->setting->pool, marked);
}

typedef struct {
  db_phrases addends;
  int64_t constant;
} total;

static void add_phrase(const db_reader *reader, total *sum, int64_t factor, const db_phrase *part) {
  db_pool *pool = reader->setting->pool;
  DB_PUSH(pool, sum->addends,
          db_with_sign(pool, DB_PHRASE(pool, DB_TIMES, 0, db_numeral(pool, llabs(factor)), part),
                       factor < 0));
}

static void add_table(const db_reader *reader, total *sum, int64_t factor, db_id id) {
  db_algebra *algebra = reader->setting->algebra;
  db_term table = db_get(algebra, id), index = db_get(algebra, *table.args);
  bool pair = db_is_pair_lookup(algebra, &table);
  const db_phrase *indices[] = {db_read_number(reader, pair ? index.args[0] : *table.args),
                                pair ? db_read_number(reader, index.args[1]) : NULL};
  db_named_table found = db_name_table(reader->setting, id, indices);
  if (!found.phrase || !db_within(db_point(found.factor), DB_MODEST))
    found = (db_named_table){unnamed(reader, id), .factor = 1};
  add_phrase(reader, sum, factor * found.factor, found.phrase);
  if (found.second)
    add_phrase(reader, sum, factor * found.second_factor, found.second);
  sum->constant += factor * found.offset;
}

static void add_term(const db_reader *reader, total *sum, int64_t factor, db_id id) {
  db_term term = db_get(reader->setting->algebra, id);
  const db_phrase *own = named(reader, id);
  if (own || !db_within(db_point(factor), DB_MODEST) || !db_within(term.range, DB_MODEST)) {
    add_phrase(reader, sum, factor, own ? own : unnamed(reader, id));
  } else if (term.op == DB_CONSTANT) {
    sum->constant += factor * term.constant;
  } else if (term.op == DB_LOOKUP || term.op == DB_ELEMENT) {
    add_table(reader, sum, factor, id);
  } else if (term.op != DB_SUM) {
    add_phrase(reader, sum, factor, db_read_number(reader, id));
  } else {
    db_named_part part = db_find_named_part(&reader->setting->printer, id);
    if (part.factor) {
      add_term(reader, sum, db_saturated_product(factor, part.factor), part.term);
      add_term(reader, sum, factor, part.rest);
      return;
    }
    for (uint32_t i = 0; i < term.arity; i++)
      add_term(reader, sum, db_saturated_product(factor, term.numbers[i]), term.args[i]);
    sum->constant += db_saturated_product(factor, term.constant);
  }
}

static const db_phrase *closed(const db_reader *reader, total sum) {
  db_pool *pool = reader->setting->pool;
  sum.addends = sorted(reader, sum.addends);
  DB_PUSH(pool, sum.addends, db_numeral(pool, sum.constant));
  return db_phrase_new(pool, (db_phrase){DB_TOTAL, .parts = sum.addends});
}

const db_phrase *db_read_number(const db_reader *reader, db_id id) {
  db_setting *setting = reader->setting;
  db_term term = db_get(setting->algebra, id);
  const db_phrase *own = named(reader, id);
  setting->work += 20;
  if (own || term.op == DB_CONSTANT)
    return own ? own : db_numeral(setting->pool, term.constant);
  if (term.op == DB_MEMBER || db_is_connective(setting->algebra, id))
    return read_truth(reader, id);
  if (term.op == DB_MIN || term.op == DB_MAX || term.op == DB_PRODUCT) {
    db_phrases parts = {0};
    for (uint32_t i = 0; i < term.arity; i++)
      DB_PUSH(setting->pool, parts, db_read_number(reader, term.args[i]));
    return made_of(reader,
                   term.op == DB_MIN   ? DB_LEAST
                   : term.op == DB_MAX ? DB_GREATEST
                                       : DB_TIMES,
                   parts);
  }
  if (term.op != DB_SUM && term.op != DB_LOOKUP && term.op != DB_ELEMENT)
    return unnamed(reader, id);
  total sum = {0};
  add_term(reader, &sum, 1, id);
  const db_phrase *only = sum.addends.size == 1 && !sum.constant ? *sum.addends.at : NULL;
  return only && !only->minus && only->parts.at[0]->number == 1 && term.op != DB_SUM
             ? only->parts.at[1]
             : closed(reader, sum);
}

/* The first addend gets a plus, so that a comparison reads the same from either side. */
static const db_phrase *comparison(const db_reader *reader, db_id subject,
                                   db_zero_relation relation, int64_t bound) {
  db_pool *pool = reader->setting->pool;
  total sum = {.constant = -bound};
  add_term(reader, &sum, 1, subject);
  sum.addends = sorted(reader, sum.addends);
  if (sum.addends.size && sum.addends.at[0]->minus) {
    DB_FOR(addend, sum.addends)
      *addend = db_with_sign(pool, *addend, !(*addend)->minus);
    sum.constant = -sum.constant;
    relation = relation == DB_NOT_ABOVE   ? DB_NOT_BELOW
               : relation == DB_NOT_BELOW ? DB_NOT_ABOVE
                                          : relation;
  }
  return DB_PHRASE(pool, DB_TEST, relation, closed(reader, sum));
}

/* At an end of its values, a bound on a variable is also an equation. It is a bound for one that
 * moves, and an equation for one that is in the way. */
static bool is_in_the_way(const db_reader *reader, db_id subject) {
  const db_phrase *own = named(reader, subject);
  return own && !own->moved;
}

static const db_phrase *within(const db_reader *reader, db_id subject, db_range range) {
  db_range left = db_meet(range, db_bounds(reader->setting->algebra, subject));
  if (db_is_point(range) || (db_is_point(left) && is_in_the_way(reader, subject)))
    return comparison(reader, subject, DB_IS_ZERO, left.lo);
  if (range.lo == -DB_INFINITY)
    return comparison(reader, subject, DB_NOT_ABOVE, range.hi);
  const db_phrase *above = comparison(reader, subject, DB_NOT_BELOW, range.lo);
  if (range.hi == DB_INFINITY)
    return above;
  db_phrases both = {0};
  DB_PUSH(reader->setting->pool, both, above);
  DB_PUSH(reader->setting->pool, both, comparison(reader, subject, DB_NOT_ABOVE, range.hi));
  return made_of(reader, DB_ALL, both);
}

static void add_parts(const db_reader *reader, db_phrases *parts, db_phrase_kind kind,
                      db_id truth) {
  const db_phrase *own = read_truth(reader, truth);
  for (uint32_t i = 0; i < (own->kind == kind ? own->parts.size : 1); i++)
    DB_PUSH(reader->setting->pool, *parts, own->kind == kind ? own->parts.at[i] : own);
}

static const db_phrase *read_truth(const db_reader *reader, db_id truth) {
  db_pool *pool = reader->setting->pool;
  db_algebra *algebra = reader->setting->algebra;
  db_term term = db_get(algebra, truth);
  db_phrases parts = {0};
  if (term.op == DB_CONSTANT)
    return made_of(reader, term.constant ? DB_ALL : DB_ANY, parts);
  if (db_is_connective(algebra, truth) && !named(reader, truth)) {
    for (uint32_t i = 0; i < term.arity; i++)
      add_parts(reader, &parts, term.op == DB_MIN ? DB_ALL : DB_ANY, term.args[i]);
    return made_of(reader, term.op == DB_MIN ? DB_ALL : DB_ANY, parts);
  }
  db_plain_test test = db_plain_test_of(pool, algebra, truth);
  if (db_is_boolean_term(&reader->setting->printer, test.subject)) {
    const db_phrase *subject = db_read_number(reader, test.subject);
    return db_set_has(test.set, 1) != test.negated ? subject : DB_PHRASE(pool, DB_NOT, 0, subject);
  }
  db_set set = test.negated ? db_set_complement(pool, test.set) : test.set;
  db_set others = db_set_meet(pool, db_set_complement(pool, set),
                              db_set_of_range(pool, db_bounds(algebra, test.subject)));
  if (db_set_size(others) == 1 && (test.negated || (is_in_the_way(reader, test.subject) &&
                                                    !db_is_truth(algebra, test.subject))))
    return comparison(reader, test.subject, DB_NOT_ZERO, others.ranges->lo);
  if (!set.count || set.count > MOST_RANGES)
    return unnamed(reader, truth);
  for (uint32_t i = 0; i < set.count; i++)
    DB_PUSH(pool, parts, within(reader, test.subject, set.ranges[i]));
  return parts.size == 1 ? *parts.at : made_of(reader, DB_ANY, parts);
}
/* NOLINTEND(misc-no-recursion) */

const db_phrase *db_read_clause(const db_reader *reader, db_id truth) {
  db_phrases parts = {0};
  add_parts(reader, &parts, DB_ANY, truth);
  return made_of(reader, DB_ANY, parts);
}
