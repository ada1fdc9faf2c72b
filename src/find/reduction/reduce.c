#include "find/reduction/reduce.h"

db_nogoods db_reduce(db_pool *pool, const db_nogoods *nogoods, uint32_t threads) {
  db_nogoods kept = *nogoods;
  if (nogoods->longest < 2)
    return kept;
  db_lists implications = db_reduce_pairs(pool, nogoods, threads, &kept.levels[2]);
  uint32_t last = nogoods->longest - (nogoods->unstored > 0); /* the search has reduced that one */
  for (uint32_t length = 3; length <= last; length++)
    kept.levels[length] =
        db_reduce_level(pool, nogoods->literals, &nogoods->levels[length], implications, threads);
  kept.unstored = 0;
  db_release(implications.first);
  db_release(implications.items);
  return kept;
}

double db_expected_hits(const db_nogoods *nogoods) {
  const db_literals *literals = nogoods->literals;
  double hits = 0;
  for (uint32_t length = 1; length <= nogoods->longest; length++)
    for (uint32_t n = 0; n < nogoods->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&nogoods->levels[length], n);
      double assignments = 1;
      for (uint32_t i = 0; i < length; i++)
        assignments *= db_value_count(literals, literals->variable[nogood[i]]);
      hits += 1 / assignments;
    }
  return hits;
}
