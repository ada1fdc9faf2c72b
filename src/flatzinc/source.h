/* The text of a model, and the places in it where a writer can add to it. */
#ifndef DB_FLATZINC_SOURCE_H
#define DB_FLATZINC_SOURCE_H

#include "base/hash.h"
#include "flatzinc/encoding.h"
#include "flatzinc/flatzinc.h"
#include "flatzinc/lexer.h"

/* symbols.c: the names in a FlatZinc model, and what they stand for. */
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

/* A variable, an alias or an array, as it was declared. */
typedef struct {
  const fz_symbol *symbol;
  fz_expr domain; /* of another kind than a set if there is none */
  fz_kind kind;
  bool has_value, defined;
} fz_declared;

struct fz_source {
  db_text text;
  bool json;
  size_t variables_end, constraints_end; /* offsets; in JSON they may come in either order */
  fz_symbols symbols;
  DB_VECTOR(fz_declared) declarations; /* of JSON only, to write it as text */
};

#endif
