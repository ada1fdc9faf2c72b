#include "find/search/store/blocked.h"

#define EMPTY_KEY 1U /* of the empty stem, since 0 marks a free place */

enum { WORK_PER_STEM = 15, WORK_PER_WORD = 2 };

static size_t count_stems(const db_nogoods *known, uint32_t length) {
  size_t total = 0;
  for (uint32_t size = 1; size < length; size++) {
    /* There are no more stems than subsets of the literals. */
    double subsets = 1, all = (double)known->levels[size].count * size;
    for (uint32_t i = 1; i < size && subsets < all; i++)
      subsets = subsets * known->literals->count / i;
    total += (size_t)(subsets < all ? subsets + 1 : all);
  }
  return total;
}

static void add_words(db_pool *pool, db_completions *result, db_lists lists, uint32_t place,
                      uint64_t *bits) {
  DB_EACH(literal, lists, place)
    bits[*literal / 64] |= (uint64_t)1 << *literal % 64;
  DB_EACH(literal, lists, place) {
    uint32_t index = *literal / 64;
    if (bits[index])
      DB_PUSH(pool, result->words, (db_word){index, bits[index]});
    bits[index] = 0;
  }
}

db_completions *db_completions_new(db_pool *pool, const db_nogoods *known, uint32_t length) {
  db_pool *scratch = db_pool_child(pool);
  db_completions *result = DB_NEW(pool, db_completions, 1);
  uint32_t longest = length - 1;
  while (longest > 3 && !known->levels[longest].count)
    longest--;
  result->matrix = longest == 3 ? db_stem_matrix_new(pool, known) : NULL;
  if (result->matrix)
    length = 2;
  result->stems = db_key_set_new(pool, count_stems(known, length));
  db_pairs pairs = {0};
  for (uint32_t size = 1; size < length; size++)
    for (uint32_t n = 0; n < known->levels[size].count; n++) {
      const uint32_t *nogood = db_nogood_at(&known->levels[size], n);
      uint64_t key = EMPTY_KEY + db_nogood_key(nogood, size);
      result->longest_stem = size - 1;
      for (uint32_t i = 0; i < size; i++) {
        uint64_t stem = key - db_literal_key(nogood[i]);
        size_t place = db_key_place(&result->stems, stem);
        result->stems.places[place] = stem;
        DB_PUSH(scratch, pairs, (db_pair){(uint32_t)place, nogood[i]});
      }
    }
  uint32_t places = (uint32_t)result->stems.mask + 1;
  db_lists lists = db_lists_from(scratch, &pairs, places);
  uint64_t *bits = DB_NEW(scratch, uint64_t, known->literals->count / 64 + 1);
  result->first = DB_NEW(pool, uint32_t, (size_t)places + 1);
  for (uint32_t place = 0; place < places; place++) {
    add_words(pool, result, lists, place, bits);
    result->first[place + 1] = result->words.size;
  }
  db_pool_free(scratch);
  return result;
}

static void block(db_blocked *blocked, db_word word) {
  blocked->undo.at[blocked->undo.size++] = (db_word){word.index, blocked->bits[word.index]};
  blocked->bits[word.index] |= word.bits;
}

static void add_subset(db_blocked *blocked, db_subset subset) {
  const db_completions *completions = blocked->completions;
  if (subset.size < completions->longest_stem)
    DB_PUSH(blocked->pool, blocked->subsets, subset);
  size_t place = db_key_place(&completions->stems, subset.key);
  uint32_t first = completions->first[place], end = completions->first[place + 1];
  DB_RESERVE(blocked->pool, blocked->undo, (size_t)blocked->undo.size + end - first);
  for (uint32_t i = first; i < end; i++)
    block(blocked, completions->words.at[i]);
}

db_blocked db_blocked_new(db_pool *pool, const db_completions *completions,
                          const db_literals *literals) {
  size_t depths = completions->matrix ? DB_MAX_LENGTH + 1 : 1;
  db_blocked blocked = {pool, completions, literals,
                        .bits = DB_NEW(pool, uint64_t, depths * (literals->count / 64 + 1))};
  add_subset(&blocked, (db_subset){EMPTY_KEY, 0});
  return blocked;
}

/* The word that has the literals from `*next` on, as far as they are below `end`. */
static db_word take_word(uint32_t *next, uint32_t end) {
  uint32_t begin = *next, count = end - begin < 64 - begin % 64 ? end - begin : 64 - begin % 64;
  *next += count;
  return (db_word){begin / 64, UINT64_MAX >> (64 - count) << begin % 64};
}

/* The work is counted as without a matrix, so that a budget buys the same nogoods. */
static void push_by_matrix(db_blocked *blocked, uint32_t literal, uint64_t *work) {
  const db_stem_matrix *matrix = blocked->completions->matrix;
  size_t width = matrix->width, words = 0;
  const uint64_t *before = blocked->bits;
  uint64_t *bits = blocked->bits += width;
  blocked->scope[blocked->depth++] = literal;
  for (uint32_t i = 0; i < blocked->depth; i++, before = bits) {
    size_t place = db_stem_place(matrix, blocked->scope[i], literal);
    const uint64_t *completing = &matrix->bits[place * width];
    for (size_t w = 0; w < width; w++)
      bits[w] = before[w] | completing[w];
    words += matrix->used[place];
  }
  const uint32_t *own = &blocked->literals->first[blocked->literals->variable[literal]];
  for (uint32_t next = own[0]; next < own[1]; words++) {
    db_word word = take_word(&next, own[1]);
    bits[word.index] |= word.bits;
  }
  *work += WORK_PER_STEM * (uint64_t)blocked->depth + WORK_PER_WORD * words;
}

void db_blocked_push(db_blocked *blocked, uint32_t literal, uint64_t *work) {
  if (blocked->completions->matrix) {
    push_by_matrix(blocked, literal, work);
    return;
  }
  db_blocked_mark mark = db_blocked_here(blocked);
  const uint32_t *own = &blocked->literals->first[blocked->literals->variable[literal]];
  DB_RESERVE(blocked->pool, blocked->undo, (size_t)mark.undo + (own[1] - own[0]) / 64 + 2);
  for (uint32_t next = own[0]; next < own[1];)
    block(blocked, take_word(&next, own[1]));
  uint64_t key = db_literal_key(literal);
  for (uint32_t i = 0; i < mark.subsets; i++)
    add_subset(blocked,
               (db_subset){blocked->subsets.at[i].key + key, blocked->subsets.at[i].size + 1});
  *work += WORK_PER_STEM * (uint64_t)mark.subsets +
           WORK_PER_WORD * (uint64_t)(blocked->undo.size - mark.undo);
}

void db_blocked_prefetch(const db_blocked *blocked, uint32_t literal) {
  const db_completions *completions = blocked->completions;
  const db_stem_matrix *matrix = completions->matrix;
  if (matrix) {
    for (uint32_t i = 0; i < blocked->depth; i++) {
      size_t place = db_stem_place(matrix, blocked->scope[i], literal);
      __builtin_prefetch(&matrix->bits[place * matrix->width]);
      __builtin_prefetch(&matrix->bits[(place + 1) * matrix->width - 1]);
      __builtin_prefetch(&matrix->used[place]);
    }
    return;
  }
  uint64_t key = db_literal_key(literal);
  for (uint32_t i = 1; i < blocked->subsets.size; i++) {
    size_t place = db_key_home(&completions->stems, blocked->subsets.at[i].key + key);
    __builtin_prefetch(&completions->stems.places[place]);
    __builtin_prefetch(&completions->first[place]);
  }
}

void db_blocked_pop(db_blocked *blocked, db_blocked_mark mark) {
  while (blocked->undo.size > mark.undo) {
    db_word old = blocked->undo.at[--blocked->undo.size];
    blocked->bits[old.index] = old.bits;
  }
  blocked->subsets.size = mark.subsets;
  blocked->bits -= (size_t)(blocked->depth - mark.depth) * (blocked->literals->count / 64 + 1);
  blocked->depth = mark.depth;
}
