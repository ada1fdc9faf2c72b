/* Constraints on an array as a whole word, restated exactly. regular runs its automaton along the
 * word, and requires a final state at the end. sliding_sum bounds each window: for [x, y, z] and
 * length 2, these are x + y and y + z. sort defines each result from the entries, as [min(x, y),
 * max(x, y)] does for two. One that would take too many terms has no rule. */
#include "core/model/predicates/rules.h"

typedef struct {
  int64_t states, start;
  db_range symbols;
  const fz_expr *table; /* by state and symbol: the next state, or 0 */
} automaton;

/* The integers are the states, the symbols or their least and greatest, and the start. */
static bool read_automaton(const db_reading *reading, automaton *machine) {
  const fz_expr *table = db_argument(reading, 'I'), *counts = db_argument(reading, 'i');
  bool offset = db_nth_argument(reading, 'i', 3);
  *machine = (automaton){counts[0].integer,
                         table[1].integer,
                         {offset ? counts[1].integer : 1, counts[1 + offset].integer},
                         table->items};
  DB_EACH_ITEM(next, table) {
    if (next->integer < 0 || next->integer > machine->states)
      return false;
  }
  return machine->start >= 1 && machine->start <= machine->states &&
         !db_is_empty(machine->symbols) &&
         db_saturated_product(machine->states, machine->symbols.hi - machine->symbols.lo + 1) ==
             table->count;
}

typedef struct {
  uint32_t from, to; /* counted from 0 */
  db_set symbols;
} transition;
typedef DB_VECTOR(transition) transitions;

/* One for each pair of states, by the state that it leads to. */
static transitions list_transitions(db_pool *pool, const automaton *machine) {
  uint32_t width = (uint32_t)(machine->symbols.hi - machine->symbols.lo + 1);
  uint32_t states = (uint32_t)machine->states;
  db_pairs cells = {0};
  for (uint32_t cell = 0; cell < states * width; cell++)
    if (machine->table[cell].integer)
      DB_PUSH(pool, cells, (db_pair){(uint32_t)machine->table[cell].integer - 1, cell});
  db_sort(cells.at, cells.size, sizeof *cells.at, db_compare_pairs);
  transitions list = {0};
  db_integers symbols = {0};
  for (uint32_t i = 0; i < cells.size; i++) {
    db_pair cell = cells.at[i];
    DB_PUSH(pool, symbols, machine->symbols.lo + cell.item % width);
    if (i + 1 < cells.size && cells.at[i + 1].key == cell.key &&
        cells.at[i + 1].item / width == cell.item / width)
      continue;
    DB_PUSH(pool, list,
            (transition){cell.item / width, cell.key,
                         db_set_of_values(pool, symbols.at, symbols.size)});
    symbols.size = 0;
  }
  return list;
}

/* A truth for each position and state says that the automaton is there. No term holds the number
 * of a state, so a swap of symbols that only renames states gives the same terms again. */
bool db_post_regular(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *word = db_argument(reading, 'V');
  automaton machine;
  if (!read_automaton(reading, &machine) ||
      !db_reserve_terms(translator, 2 * (uint64_t)word->count * db_argument(reading, 'I')->count))
    return false;
  transitions list = list_transitions(translator->scratch, &machine);
  uint32_t states = (uint32_t)machine.states;
  db_id *both = DB_NEW(translator->scratch, db_id, 2 * (size_t)states),
        never = db_constant(builder, 0);
  db_id *now = both, *next = both + states;
  for (uint32_t state = 0; state < states; state++)
    now[state] = db_constant(builder, state + 1 == machine.start);
  DB_EACH_ITEM(item, word) {
    for (uint32_t state = 0, t = 0; state < states; state++) {
      uint32_t mark = db_args_begin(builder);
      db_args_add(builder, never);
      for (; t < list.size && list.at[t].to == state; t++)
        db_args_add(builder, db_binary(builder, DB_MIN, now[list.at[t].from],
                                       db_member(builder, db_term_of(translator, item),
                                                 list.at[t].symbols)));
      next[state] = db_args_end(builder, mark, (db_term){.op = DB_MAX});
    }
    db_id *done = now;
    now = next;
    next = done;
  }
  uint32_t mark = db_args_begin(builder);
  db_args_add(builder, never);
  for (uint32_t state = 0; state < states; state++)
    if (db_set_has(fz_set(*db_argument(reading, 's')), state + 1))
      db_args_add(builder, now[state]);
  db_require_between(builder, db_args_end(builder, mark, (db_term){.op = DB_MAX}), db_point(1));
  db_release(both);
  return true;
}

/* What an entry adds to a window: itself, or whether it is among the values that are counted. */
static db_id share_of(db_translator *translator, const db_reading *reading, const fz_expr *item) {
  db_id term = db_term_of(translator, item);
  const fz_expr *values = db_argument(reading, 's'), *truth = db_argument(reading, 'f');
  return values  ? db_member(translator->builder, term, fz_set(*values))
         : truth ? db_between(translator->builder, term, db_point(truth->integer))
                 : term;
}

/* The variant is the place of the window's length among the integers; the others are the bounds. */
bool db_post_sliding_sum(db_translator *translator, const db_reading *reading) {
  const fz_expr *word = db_argument(reading, 'V'), *numbers = db_argument(reading, 'i');
  const fz_expr *bounds = numbers + !reading->predicate->variant;
  int64_t length = numbers[reading->predicate->variant].integer, windows = word->count - length + 1;
  if (length < 1 || (windows > 0 && !db_reserve_terms(translator, (uint64_t)(windows * length))))
    return false;
  for (int64_t first = 0; first < windows; first++) {
    uint32_t mark = db_sum_begin(translator->builder);
    for (int64_t i = first; i < first + length; i++)
      db_sum_add(translator->builder, 1, share_of(translator, reading, &word->items[i]));
    db_require_between(translator->builder, db_sum_end(translator->builder, mark),
                       (db_range){bounds[0].integer, bounds[1].integer});
  }
  return true;
}

/* The entry at place k is above a value exactly if at most k entries are not. Unlike a network,
 * this is the same term for any sequence of the entries. */
static void sort_by_counts(db_translator *translator, const fz_expr *entries, db_range values,
                           db_id *sorted) {
  db_builder *builder = translator->builder;
  db_id *counts = DB_NEW(translator->scratch, db_id, (size_t)(values.hi - values.lo));
  for (int64_t value = values.lo; value < values.hi; value++) {
    uint32_t mark = db_sum_begin(builder);
    DB_EACH_ITEM(item, entries) {
      db_sum_add(
          builder, 1,
          db_between(builder, db_term_of(translator, item), (db_range){-DB_INFINITY, value}));
    }
    counts[value - values.lo] = db_sum_end(builder, mark);
  }
  for (uint32_t k = 0; k < entries->count; k++) {
    uint32_t mark = db_sum_begin(builder);
    db_sum_add(builder, 1, db_constant(builder, values.lo));
    for (int64_t i = 0; i < values.hi - values.lo; i++)
      db_sum_add(builder, 1, db_between(builder, counts[i], (db_range){-DB_INFINITY, k}));
    sorted[k] = db_sum_end(builder, mark);
  }
  db_release(counts);
}

static void sort_by_insertion(db_translator *translator, const fz_expr *entries, db_id *sorted) {
  for (uint32_t i = 0; i < entries->count; i++) {
    sorted[i] = db_term_of(translator, &entries->items[i]);
    for (uint32_t k = i; k > 0; k--) {
      db_id lower = db_binary(translator->builder, DB_MIN, sorted[k - 1], sorted[k]);
      sorted[k] = db_binary(translator->builder, DB_MAX, sorted[k - 1], sorted[k]);
      sorted[k - 1] = lower;
    }
  }
}

bool db_post_sort(db_translator *translator, const db_reading *reading) {
  enum { MAX_COUNTED_VALUES = 32 };
  const fz_expr *entries = &reading->args[0], *results = &reading->args[1];
  db_range values = db_possible_range(translator, entries);
  bool counted = !db_is_empty(values) && db_is_representable(values) &&
                 values.hi - values.lo < MAX_COUNTED_VALUES;
  uint64_t each = counted ? 2 * (uint64_t)(values.hi - values.lo) : entries->count;
  if (entries->count != results->count || !db_reserve_terms(translator, each * entries->count))
    return false;
  db_id *sorted = DB_NEW(translator->scratch, db_id, entries->count);
  if (counted)
    sort_by_counts(translator, entries, values, sorted);
  else
    sort_by_insertion(translator, entries, sorted);
  for (uint32_t k = 0; k < results->count; k++)
    db_define_or_equate(translator, &results->items[k], sorted[k]);
  db_release(sorted);
  return true;
}
