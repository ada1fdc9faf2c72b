/* Holds symmetries and exchanges against the list of all solutions. Each check fails as those of
 * oracle.h do. */
#ifndef RANDOM_MAPPINGS_CHECKS_H
#define RANDOM_MAPPINGS_CHECKS_H

#include "certify/mappings.h"
#include "random/oracle.h"

/* witnesses.c. The point that a mapping turns this one into; DB_NONE if that is none. A premise
 * that fails leaves the point as it is. */
uint32_t map_point(const points *known, uint32_t point, const db_mapping *mapping);
const char *show_mapping(const points *known, const db_mapping *mapping);
/* One of its mappings turns each point that breaks the constraint into an earlier one. Takes those
 * points out of `survives`. */
void check_constraint(const points *known, const db_mapping_constraint *constraint, bool *survives);

/* arbitrary.c. Puts a random mapping through the image, and checks all that comes of it. If it can
 * be written, it joins the constraints of `result`. Returns whether it rules a point out. */
bool check_arbitrary_mapping(const points *known, db_certifier *certifier, db_result *result,
                             dice *dice, bool *survives);

/* written.c. `all` are the solutions of the model that was read, and `stays` tells of each whether
 * it must be in the FlatZinc. If `exact`, no other may be. */
void check_flatzinc(db_pool *pool, const fz_model *model, const solutions *all, const bool *stays,
                    const fz_model *written, const solutions *left, bool exact);

/* as_json.c, for planted models. */
const char *print_as_json(db_pool *pool, const fz_model *model);

#endif
