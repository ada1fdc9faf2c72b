#include "find/search/shortcuts/balance.h"

enum { FILTER_BITS_PER_SIGNATURE = 32 };

/* By row: a linear hash of its effects. The weights of each variable's literals add up to 0, so
 * rows with a constant total have hashes that do too. */
static uint64_t *hash_rows(db_pool *pool, const db_steps *steps) {
  const db_literals *literals = steps->layout->literals;
  const db_effects *effects = steps->effects;
  uint64_t *hashes = DB_NEW(pool, uint64_t, steps->layout->rows.size);
  for (uint32_t literal = 0; literal < literals->count; literal++) {
    const uint32_t *own = &literals->first[literals->variable[literal]];
    uint32_t next = literal + 1 < own[1] ? literal + 1 : own[0];
    uint64_t weight = db_literal_key(literal) - db_literal_key(next);
    for (uint32_t i = effects->first[literal]; i < effects->first[literal + 1]; i++)
      hashes[effects->effects.at[i].row] += weight * (uint64_t)effects->effects.at[i].value;
  }
  return hashes;
}

/* By row: its weight in signatures, or 0. The rows of one constraint are neighbours, so it is
 * enough to look for runs with a constant total. NULL if there is none. */
static uint64_t *weigh_rows(db_pool *pool, const db_steps *steps) {
  uint32_t count = steps->layout->rows.size;
  const uint64_t *hashes = hash_rows(pool, steps);
  uint64_t *totals = DB_NEW(pool, uint64_t, (size_t)count + 1); /* of the strict rows before */
  uint32_t *run_end = DB_NEW(pool, uint32_t, count);
  db_hash starts = {0};
  bool any = false;
  for (uint32_t row = 0; row < count; row++) {
    totals[row + 1] = totals[row];
    if (!hashes[row] || db_can_settle(&steps->layout->rows.at[row], steps->effects->length))
      continue;
    db_probe probe = db_hash_probe(totals[row]);
    if (db_hash_next(&starts, &probe) == DB_NONE)
      db_hash_add(pool, &starts, totals[row], row);
    probe = db_hash_probe(totals[row + 1] += hashes[row]);
    uint32_t start = db_hash_next(&starts, &probe);
    if (start != DB_NONE && totals[start] == totals[row + 1]) {
      run_end[start] = row + 1;
      any = true;
    }
  }
  uint64_t *weights = DB_NEW(pool, uint64_t, count);
  for (uint32_t row = 0, end = 0; row < count; row++) {
    end = run_end[row] > end ? run_end[row] : end;
    if (row < end && totals[row] != totals[row + 1])
      weights[row] = db_literal_key(row);
  }
  return any ? weights : NULL;
}

static uint64_t *sign_steps(db_pool *pool, db_pool *scratch, const db_steps *steps,
                            const uint64_t *weights) {
  const db_effects *effects = steps->effects;
  uint64_t *of_literal = DB_NEW(scratch, uint64_t, steps->layout->literals->count);
  for (uint32_t literal = 0; literal < steps->layout->literals->count; literal++)
    for (uint32_t i = effects->first[literal]; i < effects->first[literal + 1]; i++)
      of_literal[literal] +=
          weights[effects->effects.at[i].row] * (uint64_t)effects->effects.at[i].value;
  uint64_t *signatures = DB_NEW(pool, uint64_t, steps->count);
  for (uint32_t step = 0; step < steps->count; step++)
    signatures[step] = of_literal[steps->at[step].to] - of_literal[steps->at[step].from];
  return signatures;
}

static void list_by_signature(db_pool *pool, db_pool *scratch, db_balance *balance,
                              const db_steps *steps) {
  balance->known = db_key_set_new(pool, steps->count);
  db_pairs places = {0};
  size_t distinct = 0;
  for (uint32_t step = 0; step < steps->count; step++) {
    uint64_t key = ~balance->signatures[step];
    distinct += db_key_set_add(&balance->known, key);
    DB_PUSH(scratch, places, (db_pair){(uint32_t)db_key_place(&balance->known, key), step});
  }
  db_lists lists = db_lists_from(pool, &places, (uint32_t)balance->known.mask + 1);
  balance->first = lists.first;
  balance->columns = db_columns_new(pool, steps->count);
  for (uint32_t i = 0; i < steps->count; i++)
    db_copy_entry(&balance->columns, i, &steps->all, lists.items[i]);
  db_release(lists.items);

  balance->filter_mask = db_key_capacity(FILTER_BITS_PER_SIGNATURE * distinct) - 1;
  balance->filter = DB_NEW(pool, uint64_t, balance->filter_mask / 64 + 1);
  for (uint32_t step = 0; step < steps->count; step++) {
    uint64_t bit = balance->signatures[step] >> 24 & balance->filter_mask;
    balance->filter[bit / 64] |= (uint64_t)1 << bit % 64;
  }
}

db_balance *db_balance_new(db_pool *pool, const db_steps *steps) {
  db_pool *scratch = db_pool_child(pool);
  const uint64_t *weights = weigh_rows(scratch, steps);
  db_balance *balance = NULL;
  if (weights) {
    balance = DB_NEW(pool, db_balance, 1);
    balance->signatures = sign_steps(pool, scratch, steps, weights);
    list_by_signature(pool, scratch, balance, steps);
  }
  db_pool_free(scratch);
  return balance;
}

/* What the signatures of the steps still to come must add up to. */
static uint64_t missing_signature(const db_balance *balance, const uint32_t *indices,
                                  uint32_t depth) {
  uint64_t missing = 0;
  for (uint32_t i = 0; i < depth; i++)
    missing -= balance->signatures[indices[i]];
  return missing;
}

static bool may_have_signature(const db_balance *balance, uint64_t signature) {
  uint64_t bit = signature >> 24 & balance->filter_mask;
  return balance->filter[bit / 64] >> bit % 64 & 1;
}

void db_prune_by_balance(const db_balance *balance, const uint32_t *indices, uint32_t depth,
                         db_indices *candidates, uint64_t *work) {
  uint64_t missing = missing_signature(balance, indices, depth);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < candidates->size; i++) {
    uint32_t step = candidates->at[kept] = candidates->at[i];
    kept += may_have_signature(balance, missing - balance->signatures[step]);
  }
  *work += candidates->size;
  candidates->size = kept;
}

db_pair db_balancing_steps(const db_balance *balance, const uint32_t *indices, uint32_t depth) {
  size_t place = db_key_place(&balance->known, ~missing_signature(balance, indices, depth));
  return (db_pair){balance->first[place], balance->first[place + 1]};
}
