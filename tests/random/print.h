/* Models as FlatZinc text, without the library's writer. */
#ifndef RANDOM_PRINT_H
#define RANDOM_PRINT_H

#include "flatzinc/flatzinc.h"

typedef struct {
  db_pool *pool;
  DB_VECTOR(char) bytes; /* followed by a zero byte */
} text;

/* A dombreak_sink_fn whose `user` is a text. */
int append_text(void *user, const char *bytes, size_t size);

/* Leaves out the variables that nothing mentions. */
const char *print_model(db_pool *pool, const fz_model *model);

#endif
