#include "certify/stated/descent.h"

#include <stdlib.h>

static void require_modest(const db_order_terms *order, int64_t amount) {
  if (amount < -DB_LARGE || amount > DB_LARGE)
    db_fail(order->pool, DOMBREAK_REFUTED,
            "%s: its constraints cannot be verified, as a key has too large a number",
            order->file->name);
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

db_order_terms db_order_terms_new(const db_checker *checker) {
  db_pool *pool = checker->pool;
  const db_stored_order *stored = &checker->file->order;
  db_order_terms order = {pool, checker->model->algebra, checker->file, .parts = {0}};
  uint32_t variables = checker->analysis->graph->variables.size;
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

/* A term of one variable, with `value` in its place. */
static db_id substituted(db_algebra *algebra, db_id root, db_id value) {
  db_indices below = db_terms_below(algebra, root), args = {0};
  db_id *made = DB_NEW(algebra->pool, db_id, below.size);
  for (uint32_t k = 0; k < below.size; k++) {
    db_term term = db_get(algebra, below.at[k]);
    args.size = 0;
    for (uint32_t i = 0; i < term.arity; i++) {
      const db_id *at = bsearch(&term.args[i], below.at, k, sizeof(db_id), db_compare_indices);
      DB_PUSH(algebra->pool, args, made[at - below.at]);
    }
    made[k] = term.op == DB_VARIABLE ? value : db_apply(algebra, &term, args.at);
  }
  db_id result = made[below.size - 1];
  db_release(made);
  db_release(args.at);
  db_release(below.at);
  return result;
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
              (db_pair){part.key, db_minus(algebra, substituted(algebra, part.item, move->after),
                                           substituted(algebra, part.item, move->before))});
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
  const db_stored_order *stored = &order->file->order;
  changes->size = 0;
  add_change(order, changes, gain);
  if (order->file->all_optima)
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

uint32_t db_part_count(const db_stored_constraint *constraint) {
  uint32_t values = constraint->says.value_count;
  return constraint->says.form != DB_BY_PRECEDENCE ? 1 : values ? values - 1 : 0;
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

db_id db_part_truth(db_algebra *algebra, const db_stored_constraint *constraint, uint32_t part) {
  db_mapping_constraint says = constraint->says;
  if (says.form == DB_BY_TERM)
    return db_negation(algebra, db_test_range(algebra, says.truth, db_point(0)));
  if (says.form == DB_BY_LEX)
    return lex_truth(algebra, &says, constraint->strict);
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
