/* One solution is earlier than another exactly if the first of these differences that is not 0 is
 * negative: that of the objective, of each key, and of each variable in the file's sequence. A key
 * is a sum of terms of one variable each, so only those of the variables that move can differ. For
 * the key 2x + y and a swap of x and y, that difference is y - x. */
#include "certify/stated/descent.h"

static void require_modest(const db_order_terms *order, int64_t amount) {
  if (amount < -DB_LARGE || amount > DB_LARGE)
    db_fail(order->pool, DOMBREAK_REFUTED,
            "%s: its constraints cannot be verified, as a key has too large a number", order->file);
}

/* What the shares of one variable add to one key. A narrow variable gets a table. */
static db_id part_from(const db_order_terms *order, const db_key_share *shares, uint32_t count,
                       uint32_t key) {
  db_algebra *algebra = order->algebra;
  uint32_t variable = shares->variable, mark = db_sum_begin(algebra->builder);
  db_range range = db_bounds(algebra, variable);
  uint32_t width = range.hi - range.lo < DB_MAX_LOOKUP ? (uint32_t)(range.hi - range.lo + 1) : 0;
  int64_t *cells = NULL;
  for (const db_key_share *share = shares; share < shares + count; share++) {
    if (share->key != key || (!share->per_unit && !db_within(db_point(share->value), range)))
      continue;
    require_modest(order, share->amount);
    if (share->per_unit) {
      db_add_term(algebra, share->amount, variable);
    } else if (width) {
      cells = cells ? cells : DB_NEW(order->pool, int64_t, width);
      require_modest(order, cells[share->value - range.lo] += share->amount);
    } else {
      db_add_term(algebra, share->amount, db_test_range(algebra, variable, db_point(share->value)));
    }
  }
  if (cells)
    db_add_term(algebra, 1, db_lookup(algebra, variable, range.lo, cells, width));
  db_release(cells);
  return db_end_sum(algebra, mark);
}

db_order_terms db_order_terms_new(db_pool *pool, const db_normal_model *model, const char *file,
                                  const db_stored_order *stored) {
  db_order_terms order = {pool, model->algebra, file, stored, .parts = {0}};
  if (!stored)
    return order;
  uint32_t variables = model->graph->variables.size;
  uint32_t *last_variable = db_new_nones(pool, stored->key_count);
  db_pairs owners = {0};
  for (uint32_t first = 0, end = 0; first < stored->shares.size; first = end) {
    const db_key_share *shares = stored->shares.at;
    while (end < stored->shares.size && shares[end].variable == shares[first].variable)
      end++;
    for (uint32_t s = first; s < end; s++) {
      if (last_variable[shares[s].key] == shares[s].variable)
        continue;
      last_variable[shares[s].key] = shares[s].variable;
      DB_PUSH(pool, owners, (db_pair){shares[s].variable, order.parts.size});
      DB_PUSH(
          pool, order.parts,
          (db_pair){shares[s].key, part_from(&order, shares + first, end - first, shares[s].key)});
    }
  }
  for (uint32_t v = 0; stored->key_terms && v < variables; v++)
    if (stored->key_terms[v] != DB_NONE) {
      DB_PUSH(pool, owners, (db_pair){v, order.parts.size});
      DB_PUSH(pool, order.parts, (db_pair){0, stored->key_terms[v]});
    }
  order.parts_of = db_lists_from(pool, &owners, variables);
  return order;
}

typedef struct {
  db_id variable, value;
} substitution;

static db_id value_of_variable(const void *user, db_id term) {
  const substitution *wanted = user;
  return term == wanted->variable ? wanted->value : DB_NONE;
}

static void add_change(const db_order_terms *order, db_indices *changes, db_id change) {
  if (!db_is_number(order->algebra, change, 0))
    DB_PUSH(order->pool, *changes, change);
}

static void add_key_changes(const db_order_terms *order, db_moves moves, db_indices *changes) {
  db_algebra *algebra = order->algebra;
  db_pairs addends = {0}; /* by key */
  for (const db_move *move = moves.at; move < moves.at + moves.size; move++)
    DB_EACH(index, order->parts_of, move->variable) {
      db_pair part = order->parts.at[*index];
      DB_PUSH(order->pool, addends,
              (db_pair){part.key,
                        db_minus(algebra,
                                 db_with_replaced(algebra, part.item, value_of_variable,
                                                  &(substitution){move->variable, move->after}),
                                 db_with_replaced(algebra, part.item, value_of_variable,
                                                  &(substitution){move->variable, move->before}))});
    }
  db_sort(addends.at, addends.size, sizeof(db_pair), db_compare_pairs);
  for (uint32_t first = 0, end = 0; first < addends.size; first = end) {
    uint32_t mark = db_sum_begin(algebra->builder);
    while (end < addends.size && addends.at[end].key == addends.at[first].key)
      db_add_term(algebra, 1, addends.at[end++].item);
    add_change(order, changes, db_end_sum(algebra, mark));
  }
  db_release(addends.at);
}

void db_list_changes(const db_order_terms *order, db_id gain, db_moves moves, uint32_t depth,
                     db_indices *changes) {
  db_algebra *algebra = order->algebra;
  const db_stored_order *stored = order->stored;
  changes->size = 0;
  add_change(order, changes, gain);
  if (!stored)
    return;
  add_key_changes(order, moves, changes);
  db_pair *ranked = DB_NEW(order->pool, db_pair, moves.size);
  for (uint32_t i = 0; i < moves.size; i++)
    ranked[i] = (db_pair){stored->rank[moves.at[i].variable], i};
  db_sort(ranked, moves.size, sizeof *ranked, db_compare_pairs);
  for (uint32_t i = 0, start = changes->size; i < moves.size && changes->size - start < depth;
       i++) {
    db_move move = moves.at[ranked[i].item];
    add_change(order, changes,
               stored->prefers_high[move.variable] ? db_minus(algebra, move.before, move.after)
                                                   : db_minus(algebra, move.after, move.before));
  }
  db_release(ranked);
}

uint32_t db_part_count(const db_mapping_constraint *constraint) {
  uint32_t values = constraint->value_count;
  return constraint->form != DB_BY_PRECEDENCE ? 1 : values ? values - 1 : 0;
}

/* It tests the same differences as the order does, which matters where they have no bounds. */
static db_id lex_truth(db_algebra *algebra, const db_mapping_constraint *lex, bool strict) {
  db_id rest = db_number(algebra, !strict);
  for (uint32_t i = lex->length; i-- > 0;) {
    db_id difference = db_minus(algebra, lex->left[i], lex->right[i]);
    db_id tie = db_binary(algebra->builder, DB_MIN, rest,
                          db_test_range(algebra, difference, (db_range){-DB_INFINITY, 0}));
    rest = db_binary(algebra->builder, DB_MAX, tie,
                     db_test_range(algebra, difference, (db_range){-DB_INFINITY, -1}));
  }
  return rest;
}

db_id db_part_truth(db_algebra *algebra, db_mapping_constraint says, bool strict, uint32_t part) {
  if (says.form == DB_BY_TERM)
    return db_negation(algebra, db_test_range(algebra, says.truth, db_point(0)));
  if (says.form == DB_BY_LEX)
    return lex_truth(algebra, &says, strict);
  says.values += part;
  says.value_count = 2;
  return db_truth_of(algebra, &says);
}

db_id db_renamed_term(db_algebra *algebra, db_id plain, const db_renaming *renaming) {
  uint32_t mark = db_sum_begin(algebra->builder);
  db_add_term(algebra, 1, plain);
  for (uint32_t i = 0; renaming && i < renaming->count; i++) {
    db_id test = db_test_range(algebra, plain, db_point(renaming->from[i]));
    db_add_term(algebra, renaming->to[i], test);
    db_add_term(algebra, -renaming->from[i], test);
  }
  return db_end_sum(algebra, mark);
}
