/* Guesses one phrase with generators for many without. A guess may be wrong: patterns.c proves each
 * of its instances. */
#ifndef DB_EXPLAIN_PATTERNS_GUESSING_H
#define DB_EXPLAIN_PATTERNS_GUESSING_H

#include "explain/patterns/setting.h"

/* What the phrase that is sought reads as, with this data and this binding. */
typedef struct {
  db_setting *setting;
  db_binding binding;
  const db_phrase *phrase;
} db_sample;
typedef DB_VECTOR(db_sample) db_samples;

/* The generators that a phrase may use, each at the place of its number. */
typedef struct {
  db_setting *setting; /* of the first data */
  db_phrases generators;
} db_scope;

/* A wider scope, whose last generator runs through the set. */
db_scope db_widened_scope(db_scope scope, db_set_name set);
/* At most so many of them, evenly spread. */
db_samples db_some_samples(db_pool *pool, db_samples samples, uint32_t most);

/* formulas.c. The parameters that can be read at the generators, such as cost[kind[i]]. */
db_phrases db_list_data(db_scope scope, bool with_offsets);
/* A formula over generators and parameters for the samples' numerals, or NULL. `near` is the set
 * that they are likely to be members of, or NULL. */
const db_phrase *db_guess_number(db_scope scope, db_samples samples, const db_set_name *near,
                                 bool is_index);

/* filters.c. A conjunction for `where` that keeps the one kind of sample, and tells it from the
 * other by the generators from `first` on. If it is to be `exact`, it lets none of the unwanted
 * through, or is NULL; otherwise it keeps all that are wanted. */
const db_phrase *db_guess_filter(db_scope scope, uint32_t first, db_samples wanted,
                                 db_samples unwanted, bool exact);

db_samples db_meeting(db_pool *pool, const db_phrase *atom, db_samples samples);

/* generalise.c. Both give NULL if they find nothing. A clause keeps the disjuncts for which there
 * is a guess, the commonest first, and a phrase goes by the commonest outline. */
const db_phrase *db_guess_clause(db_scope scope, db_samples samples);
const db_phrase *db_guess_phrase(db_scope scope, db_samples samples);
/* The samples' phrases are entries. Returns one for all, after adding a generator to the scope and
 * to each binding for any index that the scope does not tell. */
const db_phrase *db_bind_entry(db_scope *scope, db_samples samples);

#endif
