/* The table of FlatZinc predicates, and the steps that turn constraints into terms with it. */
#ifndef DB_CORE_MODEL_PREDICATES_H
#define DB_CORE_MODEL_PREDICATES_H

#include "core/model/predicates/rules.h"

const db_predicate *db_predicate_at(size_t index); /* NULL past the last */
/* The first entry at or after `from` that answers to a FlatZinc name, or NULL. */
const db_predicate *db_find_predicate(const char *name, const db_predicate *from);

/* matching.c: by constraint. */
db_reading *db_read_constraints(db_pool *pool, const fz_model *model);
/* gates.c: reads the clauses that spell out a reified clause as that one. */
void db_extract_gates(db_pool *pool, const fz_model *model, db_reading *readings);
/* definitions.c: sets the results of each reading to the variables that it may define, and lists
 * those constraints for each variable. */
db_lists db_choose_definitions(db_translator *translator);
/* dependency_order.c: translates every constraint, each after the definitions that it needs. */
void db_translate_all(db_translator *translator, db_lists definers);
/* posting.c */
void db_translate_constraint(db_translator *translator, uint32_t constraint);
/* disequality_cliques.c */
void db_post_disequalities(db_translator *translator);

#endif
