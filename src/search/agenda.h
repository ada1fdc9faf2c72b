/* A set of terms that gives them up in ascending order, so that arguments come before their users.
 */
#ifndef DB_SEARCH_AGENDA_H
#define DB_SEARCH_AGENDA_H

#include "base/pool.h"

/* A bit for each term, and one for each word of those that is not empty. */
typedef struct {
  uint64_t *words, *summary;
  uint32_t first, end; /* the summary is empty outside these */
} db_agenda;

static inline db_agenda db_agenda_new(db_pool *pool, uint32_t count) {
  return (db_agenda){DB_NEW(pool, uint64_t, count / 64 + 1),
                     DB_NEW(pool, uint64_t, count / 4096 + 1), DB_NONE, 0};
}

static inline void db_agenda_add(db_agenda *agenda, uint32_t term) {
  uint32_t block = term / 4096;
  agenda->words[term / 64] |= (uint64_t)1 << term % 64;
  agenda->summary[block] |= (uint64_t)1 << term / 64 % 64;
  agenda->first = block < agenda->first ? block : agenda->first;
  agenda->end = block >= agenda->end ? block + 1 : agenda->end;
}

/* DB_NONE if there is none. */
static inline uint32_t db_agenda_first(db_agenda *agenda) {
  for (; agenda->first < agenda->end; agenda->first++)
    if (agenda->summary[agenda->first]) {
      uint32_t word = 64 * agenda->first + (uint32_t)__builtin_ctzll(agenda->summary[agenda->first]);
      return 64 * word + (uint32_t)__builtin_ctzll(agenda->words[word]);
    }
  agenda->first = DB_NONE;
  agenda->end = 0;
  return DB_NONE;
}

static inline void db_agenda_remove(db_agenda *agenda, uint32_t term) {
  bool emptied = !(agenda->words[term / 64] &= ~((uint64_t)1 << term % 64));
  agenda->summary[term / 4096] &= ~((uint64_t)emptied << term / 64 % 64);
}

#endif
