#include "find/search/store/blocked.h"

enum { MOST_LITERALS = 1023, MOST_WORDS_PER_NOGOOD = 32 }; /* at most 64 MB */

static void add(db_stem_matrix *matrix, uint32_t a, uint32_t b, uint32_t completion) {
  size_t place = db_stem_place(matrix, a, b);
  uint64_t *word = &matrix->bits[place * matrix->width + completion / 64];
  if (!*word)
    matrix->used[place]++;
  *word |= (uint64_t)1 << completion % 64;
}

const db_stem_matrix *db_stem_matrix_new(db_pool *pool, const db_nogoods *known) {
  const db_level *pairs = &known->levels[2], *triples = &known->levels[3];
  uint32_t count = known->literals->count, width = count / 64 + 1;
  if (count > MOST_LITERALS)
    return NULL;
  size_t stems = (size_t)count * (count + 1) / 2;
  if (!triples->count || stems * width / MOST_WORDS_PER_NOGOOD > triples->count)
    return NULL;
  db_stem_matrix matrix = {count, width, DB_NEW(pool, uint64_t, stems * width),
                           DB_NEW(pool, uint8_t, stems)};
  for (uint32_t n = 0; n < pairs->count; n++) {
    const uint32_t *nogood = db_nogood_at(pairs, n);
    add(&matrix, nogood[0], nogood[0], nogood[1]);
    add(&matrix, nogood[1], nogood[1], nogood[0]);
  }
  for (uint32_t n = 0; n < triples->count; n++) {
    const uint32_t *nogood = db_nogood_at(triples, n);
    add(&matrix, nogood[0], nogood[1], nogood[2]);
    add(&matrix, nogood[0], nogood[2], nogood[1]);
    add(&matrix, nogood[1], nogood[2], nogood[0]);
  }
  return db_copy(pool, &matrix, 1, sizeof matrix);
}
