/* A set of terms or variables that gives them up in ascending order. */
#ifndef DB_FIND_SEARCH_LAYOUT_AGENDA_H
#define DB_FIND_SEARCH_LAYOUT_AGENDA_H

#include "base/vector.h"

/* A bit for each item, and one for each word of those that is not empty. */
typedef struct {
  uint64_t *words, *summary;
  uint32_t first, end; /* the summary is empty outside these */
} db_agenda;

static inline db_agenda db_agenda_new(db_pool *pool, uint32_t count) {
  return (db_agenda){DB_NEW(pool, uint64_t, count / 64 + 1),
                     DB_NEW(pool, uint64_t, count / 4096 + 1), DB_NONE, 0};
}

static inline void db_agenda_add_bits(db_agenda *agenda, uint32_t word, uint64_t bits) {
  uint32_t block = word / 64;
  agenda->words[word] |= bits;
  agenda->summary[block] |= (uint64_t)1 << word % 64;
  agenda->first = block < agenda->first ? block : agenda->first;
  agenda->end = block >= agenda->end ? block + 1 : agenda->end;
}

/* DB_NONE if there is none. */
static inline uint32_t db_agenda_first(db_agenda *agenda) {
  for (; agenda->first < agenda->end; agenda->first++)
    if (agenda->summary[agenda->first]) {
      uint32_t word =
          64 * agenda->first + (uint32_t)__builtin_ctzll(agenda->summary[agenda->first]);
      return 64 * word + (uint32_t)__builtin_ctzll(agenda->words[word]);
    }
  agenda->first = DB_NONE;
  agenda->end = 0;
  return DB_NONE;
}

static inline void db_agenda_remove_bits(db_agenda *agenda, uint32_t word, uint64_t bits) {
  bool emptied = !(agenda->words[word] &= ~bits);
  agenda->summary[word / 64] &= ~((uint64_t)emptied << word % 64);
}

static inline void db_agenda_add(db_agenda *agenda, uint32_t item) {
  db_agenda_add_bits(agenda, item / 64, (uint64_t)1 << item % 64);
}

static inline void db_agenda_remove(db_agenda *agenda, uint32_t item) {
  db_agenda_remove_bits(agenda, item / 64, (uint64_t)1 << item % 64);
}

static inline void db_agenda_add_run(db_agenda *agenda, uint32_t begin, uint32_t end) {
  for (uint32_t count; begin < end; begin += count) {
    count = end - begin < 64 - begin % 64 ? end - begin : 64 - begin % 64;
    db_agenda_add_bits(agenda, begin / 64, UINT64_MAX >> (64 - count) << begin % 64);
  }
}

/* Takes out the run of neighbours that starts with an item, as far as its word goes. Returns its
 * end. */
static inline uint32_t db_agenda_take_run(db_agenda *agenda, uint32_t item) {
  uint64_t gaps = ~(agenda->words[item / 64] >> item % 64);
  uint32_t count = gaps ? (uint32_t)__builtin_ctzll(gaps) : 64;
  db_agenda_remove_bits(agenda, item / 64, UINT64_MAX >> (64 - count) << item % 64);
  return item + count;
}

#endif
