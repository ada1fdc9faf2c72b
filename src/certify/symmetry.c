/* The first optimum is not later than its image, and the same holds for any first few variables. */
#include "find/symmetry/lex_leader.h"

#include <stdlib.h>

enum { TERM_DEPTH = 12 };

static bool prefers_high(const db_points *points, uint32_t variable) {
  return points->image->model->graph->variables.at[variable].prefers_high;
}

/* The cap of a group whose values the mapping renames, DB_NONE, or DB_MANY if there are several. */
static db_id cap_at_stake(const db_points *points) {
  const db_mapping *mapping = &points->image->mapping;
  db_id cap = DB_NONE;
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    const db_assignment *next = &mapping->assignments[i];
    for (int side = 0; side < 2; side++) {
      uint32_t group = points->groups->group_of[side ? next->source : next->variable];
      db_id own = next->renaming && group != DB_NONE ? points->groups->cap[group] : DB_NONE;
      if (own != DB_NONE && own != cap)
        cap = cap == DB_NONE ? own : DB_MANY;
    }
  }
  return cap;
}

/* The precedence is broken only where this variable has the greater value. If it enters the
 * maximum, the exchange of the two values cannot raise that. */
static bool spares_cap(const db_points *points, db_id cap, uint32_t variable) {
  if (cap >= DB_MANY)
    return cap == DB_NONE;
  db_term extremum = db_get(points->image->algebra, cap);
  return prefers_high(points, variable) == (extremum.op == DB_MIN) &&
         bsearch(&variable, extremum.args, extremum.arity, sizeof variable, db_compare_indices);
}

/* How many of the first assignments just exchange the same two values. */
static uint32_t renamed_prefix(const db_points *points, db_assignments list, db_id cap) {
  uint32_t count = 0;
  for (; count < list.size; count++) {
    const db_assignment *next = &list.at[count];
    if (next->source != next->variable || next->factor != 1 || next->offset || !next->renaming ||
        next->renaming->count != 2 || !db_same_renaming(next->renaming, list.at->renaming) ||
        prefers_high(points, next->variable) != prefers_high(points, list.at->variable) ||
        !spares_cap(points, cap, next->variable))
      break;
  }
  return count;
}

/* How many of the first assignments just copy a variable, up to a pair that always differs. */
static uint32_t copied_prefix(const db_points *points, db_assignments list, bool *strict) {
  uint32_t count = 0;
  for (; count < list.size && !*strict; count++) {
    const db_assignment *next = &list.at[count];
    if (next->factor != 1 || next->offset || next->renaming)
      break;
    *strict = db_are_distinct(points->image->algebra, next->variable, next->source);
  }
  return count;
}

static db_mapping_constraint precedence(db_pool *pool, const db_points *points, db_assignments list,
                                        uint32_t length) {
  uint32_t *variables = db_take(pool, length, sizeof *variables);
  for (uint32_t i = 0; i < length; i++)
    variables[i] = list.at[i].variable;
  const db_renaming *swap = list.at->renaming;
  return (db_mapping_constraint){DB_BY_PRECEDENCE,
                                 DB_NONE,
                                 variables,
                                 .length = length,
                                 .values = prefers_high(points, *variables) ? swap->to : swap->from,
                                 .value_count = 2};
}

static db_mapping_constraint lex(db_pool *pool, const db_points *points, db_assignments list,
                                 uint32_t length) {
  uint32_t *left = db_take(pool, 2 * (size_t)length, sizeof *left), *right = left + length;
  for (uint32_t i = 0; i < length; i++) {
    bool high = prefers_high(points, list.at[i].variable);
    (high ? right : left)[i] = list.at[i].variable;
    (high ? left : right)[i] = list.at[i].source;
  }
  return (db_mapping_constraint){DB_BY_LEX, DB_NONE, left, right, .length = length};
}

db_lex_leader db_lex_leader_of(db_pool *pool, const db_points *points) {
  db_image *image = points->image;
  db_assignments list = {0};
  db_list_deciding(image, &list);
  db_id cap = cap_at_stake(points);
  db_lex_leader leader = {{DB_BY_TERM, .truth = db_number(image->algebra, 1)},
                          .capped = cap != DB_NONE};
  uint32_t renamed = renamed_prefix(points, list, cap);
  uint32_t copied = leader.capped ? 0 : copied_prefix(points, list, &leader.strict);
  uint32_t enough = list.size < TERM_DEPTH ? list.size : TERM_DEPTH;
  if (renamed && (leader.capped || 2 * renamed >= enough))
    leader.constraint = precedence(pool, points, list, renamed);
  else if (copied && (leader.strict || copied >= enough))
    leader.constraint = lex(pool, points, list, copied);
  else if (!leader.capped)
    leader.constraint.truth =
        db_breaking_truth(image, &(db_indices){0}, db_descends_if(image, TERM_DEPTH));
  leader.constraint.mappings = db_copy(pool, &image->mapping, 1, sizeof image->mapping);
  leader.constraint.mapping_count = 1;
  db_release(list.at);
  return leader;
}
