/* Values and their types, as both parsers build them. */
#include "flatzinc/reader.h"

#include <math.h>

/* The items stay valid until the next push. */
static fz_expr pop_list(fz_reader *reader, fz_list list) {
  fz_expr array = {FZ_ARRAY, reader->stack.size - list.first,
                   .items = reader->stack.at + list.first};
  reader->stack.size = list.first;
  reader->depth--;
  return array;
}

fz_value fz_close_list(fz_reader *reader, fz_list list) {
  fz_expr array = pop_list(reader, list);
  static const fz_expr nothing[1];
  array.items =
      array.count ? db_copy(reader->pool, array.items, array.count, sizeof(fz_expr)) : nothing;
  return (fz_value){array, list.type};
}

fz_annotations fz_close_annotations(fz_reader *reader, fz_list list) {
  fz_expr array = pop_list(reader, list);
  DB_RESERVE(reader->lexer.pool, reader->annotations, array.count);
  memcpy(reader->annotations.at, array.items, array.count * sizeof(fz_expr));
  return (fz_annotations){reader->annotations.at, array.count};
}

fz_annotations fz_keep_annotations(fz_reader *reader, fz_annotations annotations) {
  annotations.at = db_copy(reader->pool, annotations.at, annotations.count, sizeof(fz_expr));
  return annotations;
}

static int compare_ranges(const void *left, const void *right) {
  return DB_COMPARE(((const db_range *)left)->lo, ((const db_range *)right)->lo);
}

/* An infinite bound of a set of integers is the last integer on its side. */
static int64_t integer_bound(fz_expr bound) {
  return bound.kind == FZ_INT ? bound.integer : bound.real < 0 ? INT64_MIN : INT64_MAX;
}

fz_value fz_close_set(fz_reader *reader, fz_list bounds) {
  fz_expr list = pop_list(reader, bounds);
  for (uint32_t i = 0; i < list.count; i++)
    if (list.items[i].kind == FZ_FLOAT &&
        !(isinf(list.items[i].real) && bounds.type & FZ_TYPE(FZ_INT))) {
      const fz_expr *items = db_copy(reader->pool, list.items, list.count, sizeof *items);
      return fz_literal((fz_expr){FZ_FLOAT_SET, list.count, .items = items});
    }
  db_range *ranges = db_take(reader->pool, list.count / 2, sizeof *ranges);
  uint32_t count = 0, merged = 0;
  for (uint32_t i = 0; i < list.count; i += 2) {
    ranges[count] = (db_range){integer_bound(list.items[i]), integer_bound(list.items[i + 1])};
    count += !db_is_empty(ranges[count]);
  }
  db_sort(ranges, count, sizeof *ranges, compare_ranges);
  for (uint32_t i = 0; i < count; i++)
    if (merged && (ranges[i].lo == INT64_MIN || ranges[i].lo - 1 <= ranges[merged - 1].hi))
      ranges[merged - 1] = db_hull(ranges[merged - 1], ranges[i]);
    else
      ranges[merged++] = ranges[i];
  return fz_literal((fz_expr){FZ_SET, merged, .ranges = ranges});
}

fz_value fz_resolve(fz_reader *reader, const fz_symbol *symbol, bool in_annotation, uint32_t line) {
  if (symbol->type)
    return (fz_value){symbol->value, symbol->type};
  if (!in_annotation)
    fz_fail(&reader->lexer, line, "'%.80s' is not declared", symbol->atom.name);
  return fz_literal((fz_expr){FZ_CALL, .call = &symbol->atom});
}

fz_value fz_make_call(fz_reader *reader, const fz_symbol *name, fz_expr arguments) {
  fz_call call = {name->atom.name, arguments.items, arguments.count};
  return fz_literal((fz_expr){FZ_CALL, .call = db_copy(reader->pool, &call, 1, sizeof call)});
}

fz_value fz_read_number(fz_lexer *lexer, const char *what) {
  fz_expr number = {FZ_INT, .integer = lexer->token.integer};
  if (fz_accept(lexer, FZ_INTEGER))
    return fz_literal(number);
  number = (fz_expr){FZ_FLOAT, .real = lexer->token.real};
  if (fz_accept(lexer, FZ_REAL))
    return fz_literal(number);
  number.real = lexer->token.kind == '-' ? -INFINITY : INFINITY;
  if (fz_accept(lexer, '-') || fz_accept(lexer, '+'))
    what = "a number right after the sign";
  if (!fz_accept_word(lexer, "infinity"))
    fz_expected(lexer, what);
  return fz_literal(number);
}

fz_value fz_read_string(fz_reader *reader) {
  if (reader->lexer.token.kind != FZ_QUOTED)
    fz_expected(&reader->lexer, "a string");
  const char *text = fz_copy_span(reader->pool, fz_unquote(&reader->lexer));
  fz_advance(&reader->lexer);
  return fz_literal((fz_expr){FZ_STRING, .text = text});
}

bool fz_fits(fz_type type, fz_kind kind, bool variable, bool array) {
  fz_type allowed = FZ_TYPE(kind) | FZ_TYPE(FZ_ARRAY) | (variable ? FZ_TYPE(FZ_VARIABLE) : 0);
  if (kind == FZ_FLOAT || kind == FZ_FLOAT_SET)
    allowed |= FZ_TYPE(kind == FZ_FLOAT ? FZ_INT : FZ_SET); /* JSON may write 1.0 as 1 */
  return !(type & ~allowed) && array == !!(type & FZ_TYPE(FZ_ARRAY));
}

const char *fz_describe(fz_reader *reader, fz_type type) {
  static const char *const names[] = {[FZ_BOOL] = "bool",
                                      [FZ_INT] = "int",
                                      [FZ_FLOAT] = "float",
                                      [FZ_SET] = "set of int",
                                      [FZ_STRING] = "string",
                                      [FZ_CALL] = "ann",
                                      [FZ_FLOAT_SET] = "set of float"};
  fz_type item = type & ~(FZ_TYPE(FZ_ARRAY) | FZ_TYPE(FZ_VARIABLE));
  if (!item)
    return "an empty array";
  if (item & FZ_NESTED)
    return "an array of arrays";
  if (item & (item - 1))
    return "an array of mixed types";
  return db_format(reader->lexer.pool, "%s%s%s", type & FZ_TYPE(FZ_ARRAY) ? "array of " : "",
                   type & FZ_TYPE(FZ_VARIABLE) ? "var " : "", names[__builtin_ctz(item)]);
}
