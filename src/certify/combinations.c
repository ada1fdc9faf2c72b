/* What follows from several constraints of symmetries together. The first optimum satisfies them
 * all, so it satisfies what they imply: "1 before 2" and "2 before 3" are one precedence, and a
 * variable of 1..9 that is below two different others of 1..9 is at most 7. */
#include "certify/mappings.h"

#include <string.h>

static const db_mapping_constraint refused = {0};

bool db_continues(const db_mapping_constraint *chain, const db_mapping_constraint *link) {
  return chain->form == DB_BY_PRECEDENCE && link->form == DB_BY_PRECEDENCE &&
         chain->values[chain->value_count - 1] == link->values[0] &&
         chain->length == link->length &&
         !memcmp(chain->left, link->left, link->length * sizeof *link->left);
}

db_mapping_constraint db_certify_chain(db_certifier *certifier, const db_mapping_constraint *links,
                                       uint32_t count) {
  int64_t *values = db_take(certifier->pool, (size_t)count + 1, sizeof *values);
  db_mapping *mappings = db_take(certifier->pool, count, sizeof *mappings);
  db_mapping_constraint chain = refused;
  for (uint32_t i = 0; i < count; i++) {
    db_mapping_constraint link = db_fact_for(certifier, links[i]).constraint;
    if (link.value_count != 2 || (i && !db_continues(&chain, &link)))
      return refused;
    memcpy(values + i, link.values, 2 * sizeof *values);
    mappings[i] = *link.mappings;
    chain = link;
  }
  chain.values = values;
  chain.value_count = count + 1;
  chain.mappings = mappings;
  chain.mapping_count = count;
  return count ? db_seal(certifier, (db_fact){.constraint = chain}).constraint : refused;
}

static db_mapping with_renaming(db_pool *pool, db_mapping mapping, const int64_t *from,
                                const int64_t *to, uint32_t count) {
  const db_renaming *renaming = db_renaming_new(pool, from, to, count);
  db_assignment *assignments =
      db_copy(pool, mapping.assignments, mapping.assignment_count, sizeof *assignments);
  for (uint32_t i = 0; i < mapping.assignment_count; i++)
    assignments[i].renaming = renaming;
  return (db_mapping){assignments, .assignment_count = mapping.assignment_count};
}

static bool only_renames(const db_mapping *mapping) {
  bool alike = true;
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    const db_assignment *next = &mapping->assignments[i];
    alike &= next->source == next->variable && next->factor == 1 && !next->offset &&
             db_same_renaming(next->renaming, mapping->assignments->renaming);
  }
  return alike;
}

/* One swap and one cycle through all values generate every permutation, so each later pair can be
 * swapped too. The same variables take all those values, so the pair has the same precedence as the
 * first, if it runs in the same direction. This spares an image for each value. */
db_mapping_constraint db_certify_values(db_certifier *certifier, db_mapping_constraint link,
                                        const int64_t *values, uint32_t count, uint32_t wanted) {
  db_pool *pool = certifier->pool;
  db_mapping_constraint chain = db_fact_for(certifier, link).constraint;
  if (chain.value_count != 2 || wanted < 2 || wanted > count || !only_renames(chain.mappings) ||
      memcmp(chain.values, values, 2 * sizeof *values) != 0)
    return refused;
  int64_t *next = db_take(pool, count, sizeof *next);
  for (uint32_t i = 0; i < count; i++) {
    next[i] = values[(i + 1) % count];
    if (i + 1 < count && DB_COMPARE(values[i], next[i]) != DB_COMPARE(values[0], values[1]))
      return refused;
  }
  db_image *image = certifier->image;
  image->capped = certifier->groups.capped;
  db_take_image(image, with_renaming(pool, *chain.mappings, values, next, count));
  if (!db_is_symmetry(image))
    return refused;
  db_mapping *swaps = db_take(pool, wanted - 1, sizeof *swaps);
  for (uint32_t i = 0; i + 1 < wanted; i++)
    swaps[i] = with_renaming(pool, *chain.mappings, values + i, (int64_t[]){next[i], values[i]}, 2);
  chain.values = db_copy(pool, values, wanted, sizeof *values);
  chain.value_count = wanted;
  chain.mappings = swaps;
  chain.mapping_count = wanted - 1;
  return db_seal(certifier, (db_fact){.constraint = chain}).constraint;
}

/* Below k others that all differ, and whose values are its own, a variable leaves its k greatest
 * values to them. Solvers seldom see that by themselves. */
db_mapping_constraint db_certify_least(db_certifier *certifier, uint32_t variable, bool above,
                                       const db_mapping_constraint *orders, uint32_t count) {
  db_pool *pool = certifier->pool;
  db_algebra *algebra = certifier->image->algebra;
  db_set domain = db_domain(algebra, variable), rest = domain;
  db_mapping *mappings = db_take(pool, count, sizeof *mappings);
  uint32_t *others = db_take(pool, count, sizeof *others);
  if (!count || db_set_size(domain) <= count || !db_is_finite(db_set_hull(domain)))
    return refused;
  for (uint32_t i = 0; i < count; i++) {
    db_fact fact = db_fact_for(certifier, orders[i]);
    db_mapping_constraint lex = fact.constraint;
    if (lex.form != DB_BY_LEX || lex.length != 1 || !fact.strict ||
        *(above ? lex.right : lex.left) != variable)
      return refused;
    others[i] = *(above ? lex.left : lex.right);
    bool fits = db_set_equal(domain, db_domain(algebra, others[i]));
    for (uint32_t k = 0; k < i; k++)
      fits &= db_are_distinct(algebra, others[k], others[i]);
    if (!fits)
      return refused;
    mappings[i] = *lex.mappings;
    db_range hull = db_set_hull(rest);
    rest = db_set_meet(pool, rest,
                       db_set_of_range(pool, (db_range){hull.lo + above, hull.hi - !above}));
  }
  db_mapping_constraint bound = {DB_BY_TERM, db_test_in(algebra, variable, rest),
                                 .mappings = mappings, .mapping_count = count};
  return db_seal(certifier, (db_fact){.constraint = bound}).constraint;
}
