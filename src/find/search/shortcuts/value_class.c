/* Guesses a class from how its values are used, and then proves it. */
#include "find/search/shortcuts/value_class.h"

#include "base/hash.h"

#include <string.h>

enum { MIN_CLASS = 5 };

static bool same_values(const db_literals *literals, uint32_t a, uint32_t b) {
  return db_value_count(literals, a) == db_value_count(literals, b) &&
         !memcmp(literals->value + literals->first[a], literals->value + literals->first[b],
                 db_value_count(literals, a) * sizeof(int64_t));
}

/* A variable whose number of values accounts for the most steps, or DB_NONE. */
static uint32_t choose_seed(db_pool *pool, const db_layout *layout) {
  const db_literals *literals = layout->literals;
  uint64_t *steps = DB_NEW(pool, uint64_t, (size_t)literals->count + 1), most = 0;
  uint32_t seed = DB_NONE;
  for (uint32_t v = 0; v < layout->graph->variables.size; v++) {
    uint64_t count = db_value_count(literals, v);
    if (count >= MIN_CLASS && !literals->frozen[v] && (steps[count] += count * count) > most) {
      most = steps[count];
      seed = v;
    }
  }
  return seed;
}

/* By place: (a digest of the value's uses, the place), sorted. */
static db_pair *digest_values(db_pool *pool, const db_layout *layout, const bool *in_family,
                              uint32_t count) {
  const db_leaves *leaves = layout->leaves;
  db_pair *digests = DB_NEW(pool, db_pair, count);
  for (uint32_t i = 0; i < leaves->exceptions.size; i++) {
    db_exception exception = leaves->exceptions.at[i];
    uint32_t variable = layout->literals->variable[exception.literal];
    uint32_t users = db_list_size(layout->graph->users, leaves->leaves.at[exception.leaf].term);
    if (in_family[variable])
      digests[db_place_of(layout->literals, exception.literal)].key +=
          (uint32_t)db_mix(db_mix(db_mix(0, variable), (uint64_t)exception.value), users);
  }
  for (uint32_t place = 0; place < count; place++)
    digests[place].item = place;
  db_sort(digests, count, sizeof *digests, db_compare_pairs);
  return digests;
}

/* One exchange and one rotation generate all permutations of the class. */
static bool prove(db_pool *pool, const db_layout *layout, const bool *in_family, uint32_t count,
                  const db_pair *members, uint32_t size) {
  uint32_t *permutation = DB_NEW(pool, uint32_t, count);
  for (uint32_t cycle = 2;; cycle = size) {
    for (uint32_t place = 0; place < count; place++)
      permutation[place] = place;
    for (uint32_t i = 0; i < cycle; i++)
      permutation[members[i].item] = members[(i + 1) % cycle].item;
    if (!db_is_automorphism(pool, layout, in_family, permutation))
      return false;
    if (cycle == size)
      return true;
  }
}

db_value_class *db_find_value_class(db_pool *pool, const db_layout *layout) {
  db_pool *scratch = db_pool_child(pool);
  uint32_t variables = layout->graph->variables.size, seed = choose_seed(scratch, layout);
  db_value_class *value_class = NULL;
  if (seed != DB_NONE) {
    uint32_t count = db_value_count(layout->literals, seed), best = 0, size = 0;
    bool *in_family = DB_NEW(pool, bool, variables);
    for (uint32_t v = 0; v < variables; v++)
      in_family[v] = same_values(layout->literals, v, seed);
    const db_pair *digests = digest_values(scratch, layout, in_family, count);
    for (uint32_t start = 0, end = 0; start < count; start = end) {
      while (end < count && digests[end].key == digests[start].key)
        end++;
      if (end - start > size) {
        best = start;
        size = end - start;
      }
    }
    if (size >= MIN_CLASS && prove(scratch, layout, in_family, count, digests + best, size)) {
      value_class = DB_MAKE(pool, db_value_class, in_family, DB_NEW(pool, bool, count));
      for (uint32_t i = 0; i < size; i++)
        value_class->in_class[digests[best + i].item] = true;
    }
  }
  db_pool_free(scratch);
  return value_class;
}
