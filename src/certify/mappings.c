/* Keeps the constraints that were proved, and what they say about the constraints that are set
 * aside. The graph lacks those, so everything is proved about the first optimum of the rest. That
 * is an optimum of the whole model only if it satisfies them, which is so once each of their claims
 * has a ground. The precedence of 1, 2, 3 is a ground for the modeller's value_precede(1, 2, x). */
#include "certify/mappings.h"

#include <assert.h>

db_certifier *db_certifier_new(db_pool *pool, db_normal_model *model, const db_names *names,
                               bool *aside, bool all_optima) {
  db_certifier *certifier = DB_NEW(pool, db_certifier, 1);
  *certifier = (db_certifier){db_image_new(model, names), db_find_value_groups(model, names),
                              .pool = pool, .all_optima = all_optima};
  DB_PUSH(pool, certifier->facts, (db_fact){0});
  if (aside)
    certifier->claims = db_read_claims(pool, model, aside);
  certifier->grounded = DB_NEW(pool, bool, certifier->claims.size);
  for (uint32_t g = 0; g < model->graph->globals.size; g++) {
    const db_global *global = &model->graph->globals.at[g];
    certifier->unread |= global->kind == DB_SET_ASIDE && !(aside && aside[global->constraint]);
  }
  return certifier;
}

db_fact db_seal(db_certifier *certifier, db_fact fact) {
  assert(fact.constraint.mapping_count);
  fact.constraint.seal = certifier->facts.size;
  DB_PUSH(certifier->pool, certifier->facts, fact);
  return fact;
}

db_fact db_fact_for(const db_certifier *certifier, db_mapping_constraint constraint) {
  return certifier->facts.at[constraint.seal < certifier->facts.size ? constraint.seal : 0];
}

bool db_certify_ground(db_certifier *certifier, db_mapping_constraint ground, uint32_t claim) {
  assert(claim < certifier->claims.size);
  db_fact fact = db_fact_for(certifier, ground);
  db_claim stated = certifier->claims.at[claim];
  if (!fact.constraint.seal || !db_implies_claim(&fact.constraint, fact.strict, &stated))
    return false;
  /* A file states a lex order as the modeller did, and a precedence whole and once. */
  db_claims *grounds = &certifier->grounds;
  stated.says.mappings = fact.constraint.mappings;
  stated.says.mapping_count = fact.constraint.mapping_count;
  if (stated.says.form == DB_BY_PRECEDENCE)
    stated.says = fact.constraint;
  if (!stated.says.seal || !grounds->size ||
      grounds->at[grounds->size - 1].says.seal != ground.seal)
    DB_PUSH(certifier->pool, *grounds, stated);
  return certifier->grounded[claim] = true;
}

bool db_is_admissible(const db_algebra *algebra, const db_mapping *mapping) {
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    const db_assignment *next = &mapping->assignments[i];
    if ((i && next[-1].variable >= next->variable) ||
        (next->source != DB_NONE && (next->factor != 1 || next->offset) &&
         !db_is_finite(db_bounds(algebra, next->variable))))
      return false;
  }
  return true;
}
