/* The names in a FlatZinc model, and what they stand for. */
#ifndef DB_FLATZINC_SYMBOLS_H
#define DB_FLATZINC_SYMBOLS_H

#include "base/hash.h"
#include "flatzinc/flatzinc.h"
#include "flatzinc/lexer.h"

/* A set of these bits. An array has those of all its items, so it is checked in one step. */
typedef uint32_t fz_type;
#define FZ_TYPE(kind) ((fz_type)1 << (kind))
#define FZ_NESTED FZ_TYPE(FZ_CALL + 1) /* an array of arrays */

typedef struct {
  fz_expr expr;
  fz_type type;
} fz_value;

typedef struct {
  fz_call atom; /* its name, as an annotation without arguments */
  fz_expr value;
  fz_type type;     /* 0 until it is declared */
  uint32_t size;    /* of the name */
  uint32_t waiting; /* 1 + its place among the aliases that wait for a target, or 0 */
  bool is_output;
  const char *signature; /* NULL until it is used as a predicate */
} fz_symbol;

typedef struct {
  db_pool *pool;
  db_hash table;
  DB_VECTOR(fz_symbol *) hashed;
  fz_symbol **numbered; /* X_INTRODUCED_n_ by n, for n below the count; all others are hashed */
  size_t numbered_count;
} fz_symbols;

fz_symbols fz_new_symbols(db_pool *pool, size_t text_size);
fz_symbol *fz_find_symbol(const fz_symbols *symbols, fz_span name); /* or NULL */
fz_symbol *fz_intern(fz_symbols *symbols, fz_span name);
char *fz_copy_span(db_pool *pool, fz_span span);

#endif
