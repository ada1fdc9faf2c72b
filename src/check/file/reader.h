/* What the parts of the reader of nogood files share. */
#ifndef DB_CHECK_READER_H
#define DB_CHECK_READER_H

#include "check/file/nogood_file.h"
#include "flatzinc/reader.h"

typedef enum {
  DB_FIELD_VERSION,
  DB_FIELD_FINGERPRINT,
  DB_FIELD_KEEP,
  DB_FIELD_ORDER,
  DB_FIELD_NOGOODS,
  DB_FIELD_SYMMETRIES,
  DB_FIELD_EXCHANGES,
  DB_FIELD_TERMS,
  DB_FIELD_ARRAYS,
  DB_FIELD_SET_ASIDE,
  DB_FIELD_GROUNDS, /* these two are inside it */
  DB_FIELD_OTHER_NOGOODS,
  DB_FIELD_COUNT
} db_file_field;

struct db_file_reader {
  fz_reader json;
  fz_lexer *lexer;
  const db_result *analysis; /* while it has no graph, variables are those of the FlatZinc */
  db_algebra *algebra;
  db_nogood_file file;
  fz_token starts[DB_FIELD_COUNT]; /* on line 0 for a field that is absent */
  DB_VECTOR(fz_token) arrays;
  db_indices terms;
  db_hash by_identifier; /* of the FlatZinc variables, once one is needed */
  DB_VECTOR(char) name;
};

/* values.c */
/* Which of `keys` the next member has, after which its value follows; or `count` after skipping
 * it. `seen` has a bit for each key so far. */
uint32_t db_next_member(db_file_reader *reader, const char *const *keys, uint32_t count,
                        unsigned *seen);
int64_t db_read_integer(fz_lexer *lexer);
/* One that the algebra can take. */
int64_t db_read_modest_integer(fz_lexer *lexer);
/* DB_NONE for a variable that others determine. Leaves its name in `reader->name`. */
uint32_t db_read_variable(db_file_reader *reader);
/* Refutes the file on such a variable. */
uint32_t db_read_decision(db_file_reader *reader);
void db_note_arrays(db_file_reader *reader);
/* Each of these is an array, or the number of one. */
db_indices db_read_decisions(db_file_reader *reader);
db_integers db_read_numbers(db_file_reader *reader);
db_set db_read_set(db_file_reader *reader);

/* terms.c */
void db_read_terms(db_file_reader *reader);
/* A variable, or the number of a term. */
db_id db_read_term(db_file_reader *reader);
void db_read_key_term(db_file_reader *reader);

/* constraints.c */
void db_read_constraint_list(db_file_reader *reader, db_stored_kind kind,
                             db_stored_constraints *list);
void db_read_findings(db_file_reader *reader, db_stored_kind kind);

#endif
