/* A FlatZinc model as it was written, with every identifier resolved. Parameters, named arrays and
 * aliases are replaced by what they stand for, so later stages see only constants and variables. */
#ifndef DB_FLATZINC_FLATZINC_H
#define DB_FLATZINC_FLATZINC_H

#include "base/set.h"
#include "base/vector.h"

typedef enum {
  FZ_BOOL,      /* integer: 0 or 1 */
  FZ_INT,       /* integer */
  FZ_FLOAT,     /* real */
  FZ_SET,       /* ranges, count */
  FZ_FLOAT_SET, /* items, count: the two bounds of each range */
  FZ_STRING,    /* text, without quotes or escapes */
  FZ_VARIABLE,  /* variable */
  FZ_ARRAY,     /* items, count; all uses of a named array share its items */
  FZ_CALL       /* call: an annotation, with or without arguments */
} fz_kind;

typedef struct fz_call fz_call;

typedef struct fz_expr {
  fz_kind kind;
  uint32_t count;
  union {
    int64_t integer;
    double real;
    const db_range *ranges;
    const char *text;
    uint32_t variable;
    const struct fz_expr *items;
    const fz_call *call;
  };
} fz_expr;

struct fz_call {
  const char *name; /* interned: equal names are equal pointers within one model */
  const fz_expr *args;
  uint32_t count;
};

typedef struct {
  const fz_expr *at; /* each an FZ_CALL */
  uint32_t count;
} fz_annotations;

typedef struct {
  const char *name;
  fz_kind type; /* FZ_BOOL, FZ_INT, FZ_FLOAT or FZ_SET */
  bool introduced;
  bool bounded;  /* a Boolean, or an integer with a domain */
  bool has_gaps; /* a float whose domain is more than one interval */
  /* Both are narrowed by the domains of its aliases and of the arrays that hold it. */
  db_set domain;          /* of an integer, or the universe of a set */
  double least, greatest; /* of a float; they may be infinite */
  uint32_t line;
  fz_annotations annotations; /* all but var_is_introduced, is_defined_var and output_var */
} fz_variable;

/* Only a lowered model has constraints that are opaque whatever their name. */
typedef enum {
  FZ_BY_NAME,
  FZ_OPAQUE,
  FZ_OPAQUE_TUPLES /* the entries of its arrays may be permuted together */
} fz_opacity;

typedef struct {
  fz_call call;
  uint32_t defines; /* the variable of the first defines_var, or DB_NONE */
  uint32_t line;
  fz_annotations annotations; /* all but defines_var */
  fz_opacity opacity;
  bool scaled;          /* in a lowered model: its integers stand for floats */
  const char *restates; /* in a lowered model: the predicate that was read, or NULL for its own */
} fz_constraint;

/* For messages. */
static inline const char *fz_written_name(const fz_constraint *constraint) {
  return constraint->restates ? constraint->restates : constraint->call.name;
}

/* A scalar or an array that the model marks for output. */
typedef struct {
  const char *name;
  fz_expr value;
  const db_range *index_sets;
  uint32_t dimensions;
} fz_output;

typedef enum { FZ_SATISFY, FZ_MINIMIZE, FZ_MAXIMIZE } fz_goal;

typedef struct fz_source fz_source;     /* what is needed to write the model back */
typedef struct fz_lowering fz_lowering; /* see model/lowering/lowered.h */

typedef struct {
  const char *file;
  DB_VECTOR(fz_variable) variables; /* without aliases and variables declared equal to a value */
  DB_VECTOR(fz_constraint) constraints;
  DB_VECTOR(fz_output) outputs;
  fz_goal goal;
  fz_expr objective;
  fz_annotations search;
  uint32_t solve_line;
  fz_source *source;
  fz_lowering *lowering; /* NULL in a model as it was read */
} fz_model;

/* Both tell text from JSON by the content, and fail with "file:line: cause". */
fz_model *fz_read_file(db_pool *pool, const char *path);
fz_model *fz_read_memory(db_pool *pool, const char *name, const void *bytes, size_t size);

static inline uint32_t fz_variable_in(fz_expr item) {
  return item.kind == FZ_VARIABLE ? item.variable : DB_NONE;
}

static inline db_set fz_set(fz_expr set) {
  return (db_set){set.ranges, set.count};
}

#endif
