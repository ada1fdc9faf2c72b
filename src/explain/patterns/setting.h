/* The model with one set of data, as phrases see it. */
#ifndef DB_EXPLAIN_PATTERNS_SETTING_H
#define DB_EXPLAIN_PATTERNS_SETTING_H

#include "core/image/image.h"
#include "emit/minizinc/terms.h"
#include "explain/findings/data.h"
#include "explain/patterns/phrase.h"

/* The values of the generators. */
typedef struct {
  int64_t at[DB_MOST_GENERATORS];
} db_binding;

/* The value of a loop over data, with the generators around it bound like this. */
typedef struct {
  const db_phrase *loop;
  db_binding binding;
  int64_t value;
} db_known_loop;

typedef struct {
  db_pool *pool;
  /* A copy with an algebra of its own, so that an explanation leaves the generation as it was. */
  const db_result *result;
  db_algebra *algebra;
  db_image *image;
  db_term_printer printer;
  const db_data *first;                /* which numbers the declarations */
  const db_declaration **declarations; /* by those numbers; NULL where this data has none like it */
  const db_id *term_of;                /* by FlatZinc variable */
  db_pair *entry_of; /* by the same: a declaration and a place in it, or DB_NONE */
  uint64_t work;     /* beside the algebra's */
  DB_VECTOR(db_known_loop) loops;
  db_hash known_loops;
} db_setting;

/* NULL if the data's result has no symmetry or exchange, or is too large. */
db_setting *db_setting_new(db_pool *pool, const db_data *data, const db_data *first);

static inline uint64_t db_work_in(const db_setting *setting) {
  return setting->work + setting->algebra->work;
}

/* Its size is 0 if this data lacks it. */
db_index_set db_set_named(const db_setting *setting, db_set_name name);
/* The entry of a variable, with numerals as indices; or NULL. */
const db_phrase *db_entry_phrase(const db_setting *setting, uint32_t flat);

/* meaning.c. False, and DB_NONE, where MiniZinc would find it undefined, as for an index outside
 * its array. */
bool db_value_of(db_setting *setting, const db_phrase *phrase, const db_binding *binding,
                 int64_t *value);
db_id db_term_for(db_setting *setting, const db_phrase *phrase, const db_binding *binding);
/* Both step through the bindings of the generators, and return false when there is none left. */
bool db_first_binding(const db_setting *setting, db_phrases generators, db_binding *binding);
bool db_next_binding(const db_setting *setting, db_phrases generators, db_binding *binding);
double db_binding_count(const db_setting *setting, db_phrases generators);

/* tables.c. A lookup or an element as factor * phrase + offset. The phrase is NULL if no
 * declaration has its entries. `indices` are the phrases of what it is read at. */
typedef struct {
  const db_phrase *phrase, *second; /* which is added as well, or NULL */
  int64_t factor, second_factor, offset;
} db_named_table;
db_named_table db_name_table(db_setting *setting, db_id term, const db_phrase *const *indices);

/* reading.c. Terms as phrases. What concerns the `keys` is put first, so that the constraints of
 * one kind read alike. */
typedef struct {
  db_setting *setting;
  db_phrases keys;
  db_id variables[2]; /* of those, or DB_NONE */
} db_reader;
const db_phrase *db_read_number(const db_reader *reader, db_id term);
/* Always a DB_ANY. */
const db_phrase *db_read_clause(const db_reader *reader, db_id truth);

#endif
