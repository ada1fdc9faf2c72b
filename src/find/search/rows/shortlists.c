#include "find/search/rows/steps.h"

/* By shortlist: its helps, by the row that they break and then by step. Two stable passes do it. */
static db_lists sort_helps(db_pool *scratch, uint32_t rows, const db_helps *helps) {
  db_pairs pairs = {0};
  DB_RESERVE(scratch, pairs, helps->list.size);
  for (uint32_t i = 0; i < helps->list.size; i++) {
    uint32_t broken = helps->first_broken[helps->list.at[i].step];
    pairs.at[pairs.size++] = (db_pair){broken < rows ? broken : rows, i};
  }
  db_lists by_broken = db_lists_from(scratch, &pairs, rows + 1);
  DB_RESERVE(scratch, pairs, helps->list.size);
  for (uint32_t i = 0; i < helps->list.size; i++)
    pairs.at[pairs.size++] =
        (db_pair){helps->list.at[by_broken.items[i]].shortlist, by_broken.items[i]};
  db_release(by_broken.items);
  return db_lists_from(scratch, &pairs, db_shortlist_of(rows, false));
}

db_shortlists *db_shortlists_new(db_pool *pool, const db_steps *steps, const db_helps *helps) {
  if (helps->too_many)
    return NULL;
  db_pool *scratch = db_pool_child(pool);
  db_shortlists *result = DB_NEW(pool, db_shortlists, 1);
  uint32_t rows = steps->layout->rows.size;
  db_lists sorted = sort_helps(scratch, rows, helps);
  db_columns columns = result->columns = db_columns_new(pool, helps->list.size);
  uint32_t count = db_shortlist_of(rows, false);
  result->first_bucket = DB_NEW(pool, uint32_t, (size_t)count + 1);
  for (uint32_t list = 0; list < count; list++) {
    for (uint32_t i = sorted.first[list]; i < sorted.first[list + 1]; i++) {
      db_help help = helps->list.at[sorted.items[i]];
      uint32_t broken = helps->first_broken[help.step];
      if (i == sorted.first[list] || DB_LAST(result->buckets).broken != broken)
        DB_PUSH(pool, result->buckets, (db_bucket){broken, i});
      db_copy_entry(&columns, i, &steps->all, help.step);
      columns.row[i] = help.effect;
    }
    result->first_bucket[list + 1] = result->buckets.size;
  }
  DB_PUSH(pool, result->buckets, (db_bucket){DB_NONE, helps->list.size});
  db_pool_free(scratch);
  return result;
}
