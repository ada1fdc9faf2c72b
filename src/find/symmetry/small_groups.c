/* Rotations and reflections form small groups, in which each element is worth a constraint. */
#include "base/partition.h"
#include "find/symmetry/breaking.h"

typedef DB_VECTOR(db_pairs) elements;

static db_pairs product(db_pool *pool, db_pairs first, db_pairs second) {
  db_pairs moves = {0};
  for (uint32_t i = 0; i < first.size; i++)
    if (db_permuted(second, first.at[i].item) != first.at[i].key)
      DB_PUSH(pool, moves, (db_pair){first.at[i].key, db_permuted(second, first.at[i].item)});
  for (uint32_t i = 0; i < second.size; i++)
    if (db_permuted(first, second.at[i].key) == second.at[i].key)
      DB_PUSH(pool, moves, second.at[i]);
  db_sort(moves.at, moves.size, sizeof(db_pair), db_compare_pairs);
  return moves;
}

static void add_element(db_pool *pool, elements *group, db_hash *known, db_pairs moves) {
  uint64_t hash = db_mix_bytes(0, moves.at, moves.size * sizeof(db_pair));
  db_probe probe = db_hash_probe(hash);
  if (!moves.size || db_hash_next(known, &probe) != DB_NONE)
    return;
  db_hash_add(pool, known, hash, 0);
  DB_PUSH(pool, *group, moves);
}

/* All elements but the identity, or as many as fit; the generators come first. */
static elements closure(const db_breaking *task, db_pool *pool, elements generators) {
  elements group = {0};
  db_hash known = {0};
  for (uint32_t g = 0; g < generators.size; g++)
    add_element(pool, &group, &known, generators.at[g]);
  uint64_t *work = &task->points->image->algebra->work,
           limit = *work + (task->work_limit - *work) / 4;
  for (uint32_t next = 0; next < group.size; next++)
    for (uint32_t g = 0; g < generators.size && group.size < DB_MAX_GROUP_ELEMENTS && *work < limit;
         g++) {
      *work += 8 * ((uint64_t)group.at[next].size + generators.at[g].size);
      add_element(pool, &group, &known, product(pool, group.at[next], generators.at[g]));
    }
  return group;
}

/* The comparisons of the earliest variable with others of its orbit, which all differ. */
typedef struct {
  uint32_t variable;
  bool high;
  DB_VECTOR(db_mapping_constraint) orders;
} orbit;

static bool join_orbit(const db_breaking *task, orbit *open, db_fact leader) {
  const db_mapping_constraint *lex = &leader.constraint;
  if (lex->form != DB_BY_LEX || lex->length != 1 || !leader.strict ||
      *(open->high ? lex->right : lex->left) != open->variable)
    return false;
  uint32_t other = *(open->high ? lex->left : lex->right);
  for (uint32_t i = 0; i < open->orders.size; i++) {
    uint32_t earlier = *(open->high ? open->orders.at[i].left : open->orders.at[i].right);
    if (!db_are_distinct(task->points->image->algebra, earlier, other))
      return earlier == other;
  }
  DB_PUSH(task->pool, open->orders, *lex);
  return true;
}

/* If the bound fixes the variable, the comparisons say no more. */
static void post_orbit(const db_breaking *task, const orbit *open) {
  uint32_t count = open->orders.size;
  db_mapping_constraint bound = {0};
  if (count > 1)
    bound = db_certify_least(task->points->certifier, open->variable, open->high, open->orders.at,
                             count);
  if (bound.seal)
    DB_PUSH(task->pool, task->found->constraints, bound);
  bool fixed = bound.seal &&
               db_set_size(db_domain(task->points->image->algebra, open->variable)) == count + 1;
  for (uint32_t i = 0; !fixed && i < count; i++)
    db_post_leader(task, open->orders.at[i]);
}

static void break_group(const db_breaking *task, db_pool *scratch, elements generators) {
  const db_points *points = task->points;
  elements group = closure(task, scratch, generators);
  orbit open = {.variable = DB_NONE};
  for (uint32_t g = 0; g < generators.size; g++)
    for (uint32_t i = 0; i < generators.at[g].size; i++) {
      uint32_t point = generators.at[g].at[i].key;
      if (point < points->variables && points->variable_at[point] < open.variable)
        open.variable = points->variable_at[point];
    }
  open.high = open.variable != DB_NONE &&
              points->image->model->graph->variables.at[open.variable].prefers_high;
  for (uint32_t e = 0, long_ones = 0; e < group.size && db_may_go_on(task); e++) {
    db_fact leader = db_certify_permutation(points, task->pool, group.at[e]);
    if (!leader.constraint.seal)
      continue;
    bool brief = leader.constraint.form == DB_BY_LEX && leader.constraint.length == 1;
    if (!join_orbit(task, &open, leader) &&
        (brief || e < generators.size || long_ones < DB_MAX_LONG_CONSTRAINTS))
      db_post_leader(task, leader.constraint);
    if ((long_ones += !brief) >= DB_MAX_LONG_CONSTRAINTS && e >= generators.size)
      break;
  }
  post_orbit(task, &open);
  db_close_finding(task->pool, task->found, DB_PERMUTATIONS, group.size + 1);
}

void db_break_small_groups(const db_breaking *task, const db_pairs *generators, uint32_t count) {
  db_pool *scratch = db_pool_child(task->pool);
  uint32_t *parts = db_partition_new(scratch, count),
           *mover = db_new_nones(scratch, task->points->count);
  for (uint32_t g = 0; g < count; g++)
    for (uint32_t i = 0; i < generators[g].size; i++) {
      uint32_t *other = &mover[generators[g].at[i].key];
      db_join_parts(parts, g, *other == DB_NONE ? g : *other);
      *other = g;
    }
  elements *groups = DB_NEW(scratch, elements, count);
  for (uint32_t g = 0; g < count; g++)
    DB_PUSH(scratch, groups[db_part_of(parts, g)], generators[g]);
  for (uint32_t g = 0; g < count && db_may_go_on(task); g++)
    if (groups[g].size)
      break_group(task, scratch, groups[g]);
  db_pool_free(scratch);
}
