/* The library's options. One table gives their names, defaults, help and parsing. */
#ifndef DB_API_OPTIONS_H
#define DB_API_OPTIONS_H

#include <stdint.h>

typedef struct {
  int64_t length; /* negative for auto */
  int64_t keep_all_optima, reduce, generation_limit, threads, budget, vector, clauses, includes;
  int64_t symmetry, exchanges; /* negative for auto */
  int64_t dialect;             /* a db_dialect */
} db_options;

db_options db_default_options(void);

#endif
