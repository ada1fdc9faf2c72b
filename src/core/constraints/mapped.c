/* What a lex order and a precedence mean, as terms. [a, b] <=lex [c, d] is a - c < (b - d < 1),
 * where a truth counts as 0 or 1. */
#include "core/constraints/mapped.h"

#include <stdlib.h>

void db_close_finding(db_pool *pool, db_findings *found, db_finding_kind kind, uint32_t members) {
  const db_finding *last =
      found->findings.size ? &found->findings.at[found->findings.size - 1] : NULL;
  uint32_t first = last ? last->first + last->count : 0;
  if (first < found->constraints.size)
    DB_PUSH(pool, found->findings,
            (db_finding){kind, members, first, found->constraints.size - first});
}

/* From position i on, left is at most right exactly if left[i] < right[i] + (so from i + 1 on). */
static db_id lex_truth(db_algebra *algebra, const db_mapping_constraint *lex) {
  db_id rest = db_number(algebra, 1);
  for (uint32_t i = lex->length; i-- > 0;)
    rest = db_test_range(algebra,
                         db_minus(algebra, db_minus(algebra, lex->left[i], lex->right[i]), rest),
                         (db_range){-DB_INFINITY, -1});
  return rest;
}

/* The place of a variable's value in the chain, from 1, or 0. */
static db_id place_in_chain(db_algebra *algebra, const db_mapping_constraint *chain,
                            uint32_t variable) {
  db_range range = db_bounds(algebra, variable);
  uint32_t mark = db_sum_begin(algebra->builder);
  if (range.hi - range.lo >= DB_MAX_LOOKUP) {
    for (uint32_t i = 0; i < chain->value_count; i++)
      db_add_term(algebra, i + 1, db_test_range(algebra, variable, db_point(chain->values[i])));
    return db_end_sum(algebra, mark);
  }
  uint32_t count = (uint32_t)(range.hi - range.lo + 1);
  int64_t *places = DB_NEW(algebra->pool, int64_t, count);
  for (uint32_t i = 0; i < chain->value_count; i++)
    if (db_within(db_point(chain->values[i]), range))
      places[chain->values[i] - range.lo] = i + 1;
  db_id place = db_lookup(algebra, variable, range.lo, places, count);
  db_release(places);
  return place;
}

/* No place is more than 1 beyond the greatest before it. The maxima stay nested. */
static db_id precedence_truth(db_algebra *algebra, const db_mapping_constraint *chain) {
  db_builder *builder = algebra->builder;
  db_id greatest = db_number(algebra, 0);
  uint32_t mark = db_args_begin(builder);
  for (uint32_t i = 0; i < chain->length; i++) {
    db_id place = place_in_chain(algebra, chain, chain->left[i]);
    db_args_add(builder, db_test_range(algebra, db_minus(algebra, place, greatest),
                                       (db_range){-DB_INFINITY, 1}));
    greatest = db_binary(builder, DB_MAX, greatest, place);
  }
  return db_end_extremum(algebra, mark, DB_MIN);
}

db_id db_truth_of(db_algebra *algebra, const db_mapping_constraint *constraint) {
  return constraint->form == DB_BY_TERM  ? constraint->truth
         : constraint->form == DB_BY_LEX ? lex_truth(algebra, constraint)
                                         : precedence_truth(algebra, constraint);
}

db_indices db_terms_below(db_algebra *algebra, db_id root) {
  db_indices terms = {0};
  db_hash seen = {0};
  DB_PUSH(algebra->pool, terms, root);
  for (uint32_t next = 0; next < terms.size; next++) {
    const db_term *term = db_term_at(algebra->builder, terms.at[next]);
    for (uint32_t i = 0; i < term->arity; i++) {
      uint64_t hash = db_mix(1, term->args[i]);
      db_probe probe = db_hash_probe(hash);
      db_id other;
      do
        other = db_hash_next(&seen, &probe);
      while (other != DB_NONE && other != term->args[i]);
      if (other == DB_NONE) {
        db_hash_add(algebra->pool, &seen, hash, term->args[i]);
        DB_PUSH(algebra->pool, terms, term->args[i]);
      }
    }
    algebra->work += 1 + term->arity;
  }
  db_release(seen.slots);
  db_sort(terms.at, terms.size, sizeof(db_id), db_compare_indices);
  return terms;
}

db_id db_with_replaced(db_algebra *algebra, db_id root,
                       db_id (*replace)(const void *user, db_id term), const void *user) {
  db_indices below = db_terms_below(algebra, root), args = {0};
  db_id *made = DB_NEW(algebra->pool, db_id, below.size);
  for (uint32_t k = 0; k < below.size; k++) {
    if ((made[k] = replace(user, below.at[k])) != DB_NONE)
      continue;
    db_term term = db_get(algebra, below.at[k]);
    bool changed = false;
    args.size = 0;
    for (uint32_t i = 0; i < term.arity; i++) {
      const db_id *at = bsearch(&term.args[i], below.at, k, sizeof(db_id), db_compare_indices);
      DB_PUSH(algebra->pool, args, made[at - below.at]);
      changed |= args.at[i] != term.args[i];
    }
    made[k] = changed ? db_apply(algebra, &term, args.at) : below.at[k];
  }
  db_id result = made[below.size - 1];
  db_release(made);
  db_release(args.at);
  db_release(below.at);
  return result;
}
