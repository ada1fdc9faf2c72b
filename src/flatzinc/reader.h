/* What the text parser and the JSON parser share: they hand over items, which are checked and
 * entered in the model. */
#ifndef DB_FLATZINC_READER_H
#define DB_FLATZINC_READER_H

#include "flatzinc/source.h"

/* The fuzzer lowers it, or a few bytes that imply millions of variables would take all its time. */
#ifndef FZ_IMPLIED_BITS
#define FZ_IMPLIED_BITS 22
#endif

enum {
  FZ_MAX_IMPLIED =
      1 << FZ_IMPLIED_BITS /* variables, items and ranges that the text does not spell out */
};

/* The annotations that become fields of the model. */
typedef enum {
  FZ_INTRODUCED,
  FZ_DEFINED,
  FZ_DEFINES,
  FZ_OUTPUT,
  FZ_OUTPUT_ARRAY,
  FZ_MARK_COUNT
} fz_mark;

typedef struct {
  fz_lexer lexer;
  db_pool *pool; /* the model's */
  fz_model *model;
  fz_symbols *symbols;
  DB_VECTOR(fz_expr) stack; /* the items of all open lists */
  DB_VECTOR(fz_expr) annotations;
  DB_VECTOR(fz_type) argument_types;
  const char *marks[FZ_MARK_COUNT];
  uint32_t depth;
  uint64_t implied;
} fz_reader;

typedef struct {
  fz_symbol *symbol;
  uint32_t line;
  fz_kind kind; /* of a scalar or of an array's items */
  bool is_variable, is_array, has_value, introduced, defined;
  int64_t length;
  fz_expr domain; /* of another kind than a set if there is none */
  fz_annotations annotations;
  fz_value value;
} fz_declaration;

void fz_parse_text(fz_reader *reader);
void fz_parse_json(fz_reader *reader);

/* Lists: open one, push its items, close it. */
typedef struct {
  uint32_t first;
  fz_type type;
} fz_list;

/* Counts towards DB_MAX_NESTING, as an open list does. */
static inline void fz_descend(fz_reader *reader) {
  if (++reader->depth > DB_MAX_NESTING)
    fz_fail(&reader->lexer, reader->lexer.token.line, "nesting is deeper than the limit of %d",
            DB_MAX_NESTING);
}

static inline fz_list fz_open_list(fz_reader *reader) {
  fz_descend(reader);
  return (fz_list){reader->stack.size, FZ_TYPE(FZ_ARRAY)};
}

fz_value fz_close_list(fz_reader *reader, fz_list list);

static inline void fz_push(fz_reader *reader, fz_list *list, fz_value item) {
  DB_PUSH(reader->lexer.pool, reader->stack, item.expr);
  list->type |= item.type | (item.expr.kind == FZ_ARRAY ? FZ_NESTED : 0);
}

static inline fz_value fz_literal(fz_expr expr) {
  return (fz_value){expr, FZ_TYPE(expr.kind)};
}

/* In an annotation, a name that is not declared is itself an annotation. */
fz_value fz_resolve(fz_reader *reader, const fz_symbol *symbol, bool in_annotation, uint32_t line);
fz_value fz_make_call(fz_reader *reader, const fz_symbol *name, fz_expr arguments);
fz_value fz_read_number(fz_lexer *lexer, const char *what);
fz_value fz_read_string(fz_reader *reader);
/* Closes a list of bounds, two for each range, as the set that is the union of the ranges. */
fz_value fz_close_set(fz_reader *reader, fz_list bounds);

/* Most annotations are only marks, so they are kept aside until the next list of them closes. */
fz_annotations fz_close_annotations(fz_reader *reader, fz_list list);
fz_annotations fz_keep_annotations(fz_reader *reader, fz_annotations annotations);

/* Counts towards FZ_MAX_IMPLIED: a few bytes of text must not ask for gigabytes or minutes. */
void fz_charge(fz_reader *reader, uint64_t implied, uint32_t line);
void fz_intern_marks(fz_reader *reader);
void fz_declare(fz_reader *reader, fz_declaration *declaration);
void fz_add_output(fz_reader *reader, fz_symbol *symbol, const fz_call *shape, uint32_t line);
/* Reads the arguments of the next constraint to be added, up to `closer`. */
fz_call fz_read_arguments(fz_reader *reader, int closer, fz_value (*parse)(fz_reader *, bool));
void fz_add_constraint(fz_reader *reader, fz_symbol *predicate, fz_constraint constraint);
void fz_set_objective(fz_reader *reader, fz_value objective);

/* Whether a value may stand where one of `kind` is wanted. */
bool fz_fits(fz_type type, fz_kind kind, bool variable, bool array);
const char *fz_describe(fz_reader *reader, fz_type type);
void fz_check_builtin(fz_reader *reader, fz_symbol *predicate, const fz_constraint *constraint);

/* json_values.c: each function reads one value of FlatZinc JSON, from the current token on. */
fz_symbol *fz_json_name(fz_reader *reader, const char *what);
bool fz_json_boolean(fz_lexer *lexer);
fz_value fz_json_ranges(fz_reader *reader);
fz_value fz_json_array(fz_reader *reader, bool in_annotation);
fz_value fz_json_value(fz_reader *reader, bool in_annotation);
fz_annotations fz_json_annotations(fz_reader *reader);

void fz_json_skip_value(fz_reader *reader);
/* For a key that we do not know: later versions of the format may add some. */
void fz_json_skip_member(fz_reader *reader);

static inline bool fz_json_accept_string(fz_lexer *lexer, const char *text) {
  return lexer->token.kind == FZ_QUOTED && fz_span_is(fz_unquote(lexer), text) &&
         fz_accept(lexer, FZ_QUOTED);
}

static inline bool fz_json_accept_key(fz_lexer *lexer, const char *key) {
  if (!fz_json_accept_string(lexer, key))
    return false;
  fz_expect(lexer, ':', "':'");
  return true;
}

static inline void fz_json_require(const fz_lexer *lexer, uint32_t line, bool present,
                                   const char *key) {
  if (!present)
    fz_fail(lexer, line, "the object lacks \"%s\"", key);
}

#endif
