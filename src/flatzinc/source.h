/* The text of a model, and the places in it where a writer can add to it. */
#ifndef DB_FLATZINC_SOURCE_H
#define DB_FLATZINC_SOURCE_H

#include "flatzinc/encoding.h"
#include "flatzinc/symbols.h"

struct fz_source {
  db_text text;
  bool json;
  size_t variables_end, constraints_end; /* offsets; in JSON they may come in either order */
  fz_symbols symbols;
};

#endif
