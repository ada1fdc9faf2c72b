/* Sorts the steps that help each row by the row that they break in turn. An equation or a count
 * then dictates where to look for the next step. */
#include "search/steps.h"

db_columns db_columns_new(db_pool *pool, uint32_t count) {
  size_t size = (size_t)count + DB_SIEVE_PADDING;
  return (db_columns){DB_NEW(pool, uint32_t, size), DB_NEW(pool, int32_t, size),
                      DB_NEW(pool, int32_t, size), DB_NEW(pool, uint64_t, size),
                      DB_NEW(pool, uint64_t, size)};
}

void db_copy_entry(db_columns *to, uint32_t place, const db_columns *from, uint32_t entry) {
  to->step[place] = from->step[entry];
  to->objective[place] = from->objective[entry];
  to->row[place] = from->row[entry];
  to->breaks[place] = from->breaks[entry];
  to->helps[place] = from->helps[entry];
}

/* By shortlist: its helps, by the row that they break and then by step. Two stable passes do it. */
static db_lists sort_helps(db_pool *scratch, uint32_t rows, const db_helps *helps,
                           const uint32_t *first_broken) {
  db_pairs pairs = {0};
  DB_RESERVE(scratch, pairs, helps->size);
  for (uint32_t i = 0; i < helps->size; i++) {
    uint32_t broken = first_broken[helps->at[i].step];
    pairs.at[pairs.size++] = (db_pair){broken < rows ? broken : rows, i};
  }
  db_lists by_broken = db_lists_from(scratch, &pairs, rows + 1);
  DB_RESERVE(scratch, pairs, helps->size);
  for (uint32_t i = 0; i < helps->size; i++)
    pairs.at[pairs.size++] = (db_pair){helps->at[by_broken.items[i]].shortlist, by_broken.items[i]};
  db_release(by_broken.items);
  return db_lists_from(scratch, &pairs, db_shortlist_of(rows, false));
}

void db_make_shortlists(db_pool *pool, const db_layout *layout, db_steps *steps,
                        const db_helps *helps, const uint32_t *first_broken) {
  db_pool *scratch = db_pool_child(pool);
  uint32_t rows = layout->rows.size;
  db_lists sorted = sort_helps(scratch, rows, helps, first_broken);
  db_columns columns = steps->shortlists = db_columns_new(pool, helps->size);
  uint32_t count = db_shortlist_of(rows, false);
  steps->first_bucket = DB_NEW(pool, uint32_t, (size_t)count + 1);
  for (uint32_t list = 0; list < count; list++) {
    for (uint32_t i = sorted.first[list]; i < sorted.first[list + 1]; i++) {
      db_help help = helps->at[sorted.items[i]];
      uint32_t broken = first_broken[help.step];
      if (i == sorted.first[list] || steps->buckets.at[steps->buckets.size - 1].broken != broken)
        DB_PUSH(pool, steps->buckets, (db_bucket){broken, i});
      db_copy_entry(&columns, i, &steps->all, help.step);
      columns.row[i] = help.effect;
    }
    steps->first_bucket[list + 1] = steps->buckets.size;
  }
  steps->has_shortlists = true;
  DB_PUSH(pool, steps->buckets, (db_bucket){DB_NONE, helps->size});
  db_pool_free(scratch);
}
