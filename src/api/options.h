/* The library's options. One table gives their names, defaults, help and parsing. */
#ifndef DB_API_OPTIONS_H
#define DB_API_OPTIONS_H

#include <stdint.h>

typedef struct {
  int64_t length; /* negative for auto */
  int64_t keep_all_optima, reduce, generation_limit, threads, budget, vector, clauses;
} db_options;

db_options db_default_options(void);

#endif
