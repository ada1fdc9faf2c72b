#include "base/hash.h"

#include <assert.h>
#include <string.h>

uint64_t db_mix_bytes(uint64_t hash, const void *bytes, size_t size) {
  const char *next = bytes;
  uint64_t word;
  for (hash = db_mix(hash, size); size >= sizeof word; size -= sizeof word, next += sizeof word) {
    memcpy(&word, next, sizeof word);
    hash = db_mix(hash, word);
  }
  for (word = 0; size > 0; size--)
    word = word << 8 | (unsigned char)*next++;
  return db_mix(hash, word);
}

uint64_t db_mix_text(uint64_t hash, const char *text) {
  return db_mix_bytes(hash, text, strlen(text));
}

static void place(db_hash *table, db_hash_slot slot) {
  uint32_t i = slot.hash;
  while (table->slots[i & table->mask].item_plus_one)
    i++;
  table->slots[i & table->mask] = slot;
}

void db_hash_reserve(db_pool *pool, db_hash *table, size_t count) {
  size_t old_capacity = table->slots ? (size_t)table->mask + 1 : 0;
  if (2 * count <= old_capacity)
    return;
  if (count > UINT32_MAX / 4)
    db_fail(pool, DOMBREAK_NO_MEMORY, "out of memory: a hash table outgrew a billion entries");
  size_t capacity = 16;
  while (capacity < 2 * count)
    capacity *= 2;
  db_hash_slot *old = table->slots;
  table->slots = DB_NEW(pool, db_hash_slot, capacity);
  table->mask = (uint32_t)capacity - 1;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].item_plus_one)
      place(table, old[i]);
  db_release(old);
}

void db_hash_add(db_pool *pool, db_hash *table, uint64_t hash, uint32_t item) {
  assert(item != DB_NONE); /* which would be stored as a free slot */
  db_hash_reserve(pool, table, (size_t)table->size + 1);
  place(table, (db_hash_slot){db_hash_probe(hash).hash, item + 1});
  table->size++;
}
