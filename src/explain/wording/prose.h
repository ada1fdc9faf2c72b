/* Small pieces of English. */
#ifndef DB_EXPLAIN_WORDING_PROSE_H
#define DB_EXPLAIN_WORDING_PROSE_H

#include "explain/findings/families.h"

typedef DB_VECTOR(const char *) db_words;

/* "a", "a and b", "a, b and c". */
const char *db_listed(db_pool *pool, db_words words);
/* "1,024". */
const char *db_grouped(db_pool *pool, uint64_t number);
/* "1 nogood", "1,024 nogoods". */
const char *db_counted(db_pool *pool, uint64_t number, const char *noun);

/* For scripts: "ordering". */
const char *db_kind_name(db_family_kind kind);
/* For people: "12 one-for-two exchanges". */
const char *db_family_title(db_pool *pool, const db_family *family);

#endif
