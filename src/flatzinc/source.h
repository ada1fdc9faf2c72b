/* The text of a model, and the places in it where a writer can add to it. */
#ifndef DB_FLATZINC_SOURCE_H
#define DB_FLATZINC_SOURCE_H

#include "flatzinc/encoding.h"
#include "flatzinc/symbols.h"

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
