/* Nogoods that differ in one value only are one clause about a set of values. Merging so at each
 * position in turn, after the comparisons are taken out, covers exactly the same assignments. */
#include "find/reduction/merger.h"
#include "find/reduction/reduce.h"

#include <string.h>

/* Nogoods with a group of literals at each position. Each box has a list of the nogoods that it
 * stands for, from `ends.key` by way of `next` to `ends.item`. */
typedef struct {
  uint32_t length, count;
  uint32_t *groups;
  db_pair *ends;  /* by box */
  uint32_t *next; /* by nogood */
} boxes;

static uint32_t *box_at(const boxes *list, uint32_t index) {
  return list->groups + (size_t)index * list->length;
}

static bool differ_only_at(const db_literals *literals, const uint32_t *a, const uint32_t *b,
                           uint32_t length, uint32_t position) {
  for (uint32_t i = 0; i < length; i++)
    if (i == position ? literals->variable[a[i]] != literals->variable[b[i]] : a[i] != b[i])
      return false;
  return true;
}

/* By the first box of each class: all of its boxes. */
static db_lists classify(db_pool *pool, const db_literals *literals, const boxes *list,
                         uint32_t position) {
  db_hash leaders = {0};
  db_pairs members = {0};
  for (uint32_t n = 0; n < list->count; n++) {
    const uint32_t *box = box_at(list, n);
    uint32_t variable = literals->variable[box[position]], leader = n;
    if (db_value_count(literals, variable) > 2) {
      uint64_t hash = 0;
      for (uint32_t i = 0; i < list->length; i++)
        hash = db_mix(hash, i == position ? variable : box[i]);
      db_probe probe = db_hash_probe(hash);
      do
        leader = db_hash_next(&leaders, &probe);
      while (leader != DB_NONE &&
             !differ_only_at(literals, box_at(list, leader), box, list->length, position));
      if (leader == DB_NONE)
        db_hash_add(pool, &leaders, hash, leader = n);
    }
    DB_PUSH(pool, members, (db_pair){leader, n});
  }
  return db_lists_from(pool, &members, list->count);
}

/* The lists are joined by ascending literal. As the positions go from the last to the first, each
 * list then ascends. */
static void merge_at(db_merger *merger, boxes *list, uint32_t position) {
  db_pool *pool = db_pool_child(merger->scratch);
  db_lists classes = classify(pool, merger->literals, list, position);
  db_pairs members = {0};
  uint32_t kept = 0;
  for (uint32_t n = 0; n < list->count; n++) {
    uint32_t *literals = classes.items + classes.first[n], size = db_list_size(classes, n);
    if (!size)
      continue;
    DB_RESERVE(pool, members, size);
    for (uint32_t i = 0; i < size; i++)
      members.at[i] = (db_pair){box_at(list, literals[i])[position], literals[i]};
    db_sort(members.at, size, sizeof(db_pair), db_compare_indices);
    db_pair ends = list->ends[members.at[0].item];
    for (uint32_t i = 0; i < size; i++) {
      literals[i] = members.at[i].key;
      if (i)
        list->next[ends.item] = list->ends[members.at[i].item].key;
      ends.item = list->ends[members.at[i].item].item;
    }
    list->ends[kept] = ends;
    uint32_t *box = memmove(box_at(list, kept++), box_at(list, n), list->length * sizeof *box);
    box[position] = db_group_of(merger, literals, size);
  }
  list->count = kept;
  db_pool_free(pool);
}

static boxes boxes_of(db_merger *merger, db_pool *pool, const db_level *level, bool merge) {
  uint32_t length = level->length;
  bool *covered = DB_NEW(pool, bool, level->count);
  if (merge && length == 2)
    db_find_comparisons(merger, level, covered);
  boxes list = {length, 0, db_alloc(pool, level->count, length * sizeof(uint32_t)),
                DB_NEW(pool, db_pair, level->count), db_new_nones(pool, level->count)};
  for (uint32_t n = 0; n < level->count; n++)
    if (!covered[n]) {
      list.ends[list.count] = (db_pair){n, n};
      memcpy(box_at(&list, list.count++), db_nogood_at(level, n), length * sizeof(uint32_t));
    }
  for (uint32_t position = length; merge && position-- > 0;)
    merge_at(merger, &list, position);
  return list;
}

typedef struct {
  db_indices atoms[DB_MAX_LENGTH + 1];   /* by length, clause after clause */
  db_reasons reasons[DB_MAX_LENGTH + 1]; /* likewise */
  db_indices atom_of;                    /* by group: one more than its atom; DB_NONE if not made */
} clause_store;

static void add_clause(db_merger *merger, clause_store *store, const boxes *list, uint32_t index) {
  const uint32_t *box = box_at(list, index);
  uint32_t atoms[DB_MAX_LENGTH], count = 0;
  for (uint32_t i = 0; i < list->length; i++) {
    while (store->atom_of.size <= box[i])
      DB_PUSH(merger->scratch, store->atom_of, DB_NONE);
    uint32_t *known = &store->atom_of.at[box[i]];
    if (*known == DB_NONE)
      *known = db_atom_against(merger, box[i]) + 1;
    if (*known)
      atoms[count++] = *known - 1;
  }
  for (uint32_t i = 0; i < count; i++)
    DB_PUSH(merger->scratch, store->atoms[count], atoms[i]);
  db_indices *cited = &merger->result->cited;
  uint32_t first = cited->size;
  for (uint32_t n = list->ends[index].key; n != DB_NONE; n = list->next[n])
    DB_PUSH(merger->pool, *cited, n);
  DB_PUSH(merger->scratch, store->reasons[count],
          (db_reason){list->length, first, cited->size - first});
}

static void list_clauses(db_pool *pool, const clause_store *store, db_constraints *result) {
  db_indices first = {0}, items = {0};
  DB_RESERVE(pool, items, 1);
  DB_PUSH(pool, first, 0);
  for (uint32_t length = 1; length <= DB_MAX_LENGTH; length++)
    for (uint32_t i = 0; i < store->atoms[length].size; i++) {
      DB_PUSH(pool, items, store->atoms[length].at[i]);
      if (i % length < length - 1)
        continue;
      DB_PUSH(pool, first, items.size);
      DB_PUSH(pool, result->clause_reasons, store->reasons[length].at[i / length]);
    }
  result->clauses = (db_lists){first.at, items.at};
  result->clause_count = first.size - 1;
}

db_constraints *db_constraints_new(db_pool *pool, const db_graph *graph, const fz_model *model,
                                   const db_nogoods *nogoods, bool merge) {
  db_pool *scratch = db_pool_child(pool);
  db_merger merger = {pool,  scratch,           graph,
                      model, nogoods->literals, .result = DB_NEW(pool, db_constraints, 1)};
  merger.removed = DB_NEW(scratch, bool, nogoods->longest ? nogoods->literals->count : 0);
  DB_PUSH(scratch, merger.first_member, 0);
  clause_store *store = DB_NEW(scratch, clause_store, 1);
  for (uint32_t length = 1; length <= nogoods->longest; length++) {
    const db_level *level = &nogoods->levels[length];
    db_pool *own = db_pool_child(scratch);
    boxes list = boxes_of(&merger, own, level, merge);
    for (uint32_t n = 0; n < list.count; n++)
      add_clause(&merger, store, &list, n);
    db_pool_free(own);
    for (uint32_t n = 0; length == 1 && n < level->count; n++)
      merger.removed[*db_nogood_at(level, n)] = true;
  }
  list_clauses(pool, store, merger.result);
  db_pool_free(scratch);
  return merger.result;
}
