/* The image of the first optimum under a symmetry is an optimum with the same key, so it is not
 * earlier by its variables, nor by any first few of them. That is said in one of three ways:
 *
 * - If those variables copy others, it is a lex order. Swapping two rows gives row 1 <=lex row 2.
 * - If they swap the values a < b, the first of them with either value has a: a precedence.
 * - Otherwise it is the term that the image gives.
 *
 * A variable that prefers high values turns each of these round. */
#include "certify/mappings.h"

#include <stdlib.h>

enum { TERM_DEPTH = 12 };

static bool prefers_high(const db_image *image, uint32_t variable) {
  return image->model->graph->variables.at[variable].prefers_high;
}

/* The capped extremum whose arguments the mapping renames, DB_NONE, or DB_MANY if there are
 * several, or several renamings. The image takes it to stay as it is, which the constraint must
 * then answer for. */
static db_id cap_at_stake(const db_certifier *certifier) {
  const db_mapping *mapping = &certifier->image->mapping;
  db_id cap = DB_NONE;
  const db_renaming *renaming = NULL;
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    const db_assignment *next = &mapping->assignments[i];
    for (int side = 0; next->renaming && side < 1 + (next->source != DB_NONE); side++) {
      uint32_t group = certifier->groups.group_of[side ? next->source : next->variable];
      db_id own = group == DB_NONE ? DB_NONE : certifier->groups.cap[group];
      if (own == DB_NONE)
        continue;
      if (renaming && (own != cap || !db_same_renaming(renaming, next->renaming)))
        return DB_MANY;
      cap = own;
      renaming = next->renaming;
    }
  }
  return cap;
}

/* The precedence is broken only where this variable has the greater value. If it enters the
 * maximum, the exchange of the two values cannot raise that. */
static bool spares_cap(const db_image *image, db_id cap, uint32_t variable) {
  if (cap >= DB_MANY)
    return cap == DB_NONE;
  db_term extremum = db_get(image->algebra, cap);
  return prefers_high(image, variable) == (extremum.op == DB_MIN) &&
         bsearch(&variable, extremum.args, extremum.arity, sizeof variable, db_compare_indices);
}

static bool is_swap(const db_renaming *renaming) {
  return renaming->count == 2 && renaming->from[0] == renaming->to[1] &&
         renaming->from[1] == renaming->to[0];
}

/* How many of the first assignments just exchange the same two values. */
static uint32_t renamed_prefix(const db_image *image, db_assignments list, db_id cap) {
  uint32_t count = 0;
  for (; count < list.size; count++) {
    const db_assignment *next = &list.at[count];
    if (next->source != next->variable || next->factor != 1 || next->offset || !next->renaming ||
        !is_swap(next->renaming) || !db_same_renaming(next->renaming, list.at->renaming) ||
        prefers_high(image, next->variable) != prefers_high(image, list.at->variable) ||
        !spares_cap(image, cap, next->variable))
      break;
  }
  return count;
}

/* How many of the first assignments just copy a variable, up to a pair that always differs. */
static uint32_t copied_prefix(const db_image *image, db_assignments list, bool *strict) {
  uint32_t count = 0;
  for (; count < list.size && !*strict; count++) {
    const db_assignment *next = &list.at[count];
    if (next->source == DB_NONE || next->factor != 1 || next->offset || next->renaming)
      break;
    *strict = db_are_distinct(image->algebra, next->variable, next->source);
  }
  return count;
}

static db_mapping_constraint precedence(db_pool *pool, const db_image *image, db_assignments list,
                                        uint32_t length) {
  uint32_t *variables = db_take(pool, length, sizeof *variables);
  for (uint32_t i = 0; i < length; i++)
    variables[i] = list.at[i].variable;
  const db_renaming *swap = list.at->renaming;
  return (db_mapping_constraint){DB_BY_PRECEDENCE,
                                 DB_NONE,
                                 variables,
                                 .length = length,
                                 .values = prefers_high(image, *variables) ? swap->to : swap->from,
                                 .value_count = 2};
}

static db_mapping_constraint lex(db_pool *pool, const db_image *image, db_assignments list,
                                 uint32_t length) {
  uint32_t *left = db_take(pool, 2 * (size_t)length, sizeof *left), *right = left + length;
  for (uint32_t i = 0; i < length; i++) {
    bool high = prefers_high(image, list.at[i].variable);
    (high ? right : left)[i] = list.at[i].variable;
    (high ? left : right)[i] = list.at[i].source;
  }
  return (db_mapping_constraint){DB_BY_LEX, DB_NONE, left, right, .length = length};
}

static db_fact leader_of(db_certifier *certifier, db_pool *pool) {
  db_image *image = certifier->image;
  db_assignments list = {0};
  db_list_deciding(image, &list);
  db_id cap = cap_at_stake(certifier);
  db_fact leader = {{DB_BY_TERM, .truth = db_number(image->algebra, 1)}, .capped = cap != DB_NONE};
  uint32_t renamed = renamed_prefix(image, list, cap);
  uint32_t copied = leader.capped ? 0 : copied_prefix(image, list, &leader.strict);
  uint32_t enough = list.size < TERM_DEPTH ? list.size : TERM_DEPTH;
  if (renamed && (leader.capped || 2 * renamed >= enough))
    leader.constraint = precedence(pool, image, list, renamed);
  else if (copied && (leader.strict || copied >= enough))
    leader.constraint = lex(pool, image, list, copied);
  else if (!leader.capped)
    leader.constraint.truth =
        db_breaking_truth(image, &(db_indices){0}, db_descends_if(image, TERM_DEPTH));
  leader.constraint.mappings = db_copy(pool, &image->mapping, 1, sizeof image->mapping);
  leader.constraint.mapping_count = 1;
  db_release(list.at);
  return leader;
}

/* A symmetry only ever wins a tie, which does not count where all optima are to stay. */
db_fact db_certify_symmetry(db_certifier *certifier, db_pool *pool, db_mapping mapping) {
  db_image *image = certifier->image;
  if (certifier->all_optima || mapping.premise_count || !db_is_admissible(image->algebra, &mapping))
    return (db_fact){0};
  image->capped = certifier->groups.capped;
  db_take_image(image, mapping);
  return db_is_symmetry(image) ? db_seal(certifier, leader_of(certifier, pool)) : (db_fact){0};
}

db_mapping_constraint db_certify_prefix(db_certifier *certifier, db_mapping_constraint constraint,
                                        uint32_t most) {
  db_algebra *algebra = certifier->image->algebra;
  db_fact fact = db_fact_for(certifier, constraint);
  db_mapping_constraint *lex = &fact.constraint;
  if (lex->form != DB_BY_LEX || (lex->length > 1 && lex->length <= most))
    return *lex;
  if (lex->length == 1) {
    lex->truth = db_test_range(algebra, db_minus(algebra, *lex->left, *lex->right),
                               (db_range){-DB_INFINITY, fact.strict ? -1 : 0});
    lex->form = DB_BY_TERM;
  } else {
    lex->length = most;
    fact.strict = false;
  }
  return db_seal(certifier, fact).constraint;
}
