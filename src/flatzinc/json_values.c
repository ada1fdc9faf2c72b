#include "flatzinc/reader.h"

fz_symbol *fz_json_name(fz_reader *reader, const char *what) {
  if (reader->lexer.token.kind != FZ_QUOTED)
    fz_expected(&reader->lexer, what);
  fz_symbol *symbol = fz_intern(reader->symbols, fz_unquote(&reader->lexer));
  fz_advance(&reader->lexer);
  return symbol;
}

bool fz_json_boolean(fz_lexer *lexer) {
  if (fz_accept_word(lexer, "true"))
    return true;
  if (!fz_accept_word(lexer, "false"))
    fz_expected(lexer, "true or false");
  return false;
}

fz_value fz_json_ranges(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_list bounds = fz_open_list(reader);
  FZ_EACH_ELEMENT(lexer, "a list of ranges") {
    fz_expect(lexer, '[', "a range, as [lower, upper]");
    fz_push(reader, &bounds, fz_read_number(lexer, "a number"));
    fz_expect(lexer, ',', "',' and an upper bound");
    fz_push(reader, &bounds, fz_read_number(lexer, "a number"));
    fz_expect(lexer, ']', "']'");
  }
  return fz_close_set(reader, bounds);
}

/* NOLINTBEGIN(misc-no-recursion): fz_descend bounds the depth. */
void fz_json_skip_value(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_descend(reader);
  if (fz_accept(lexer, '[')) {
    FZ_EACH_ITEM(lexer, ']')
      fz_json_skip_value(reader);
  } else if (fz_accept(lexer, '{')) {
    FZ_EACH_ITEM(lexer, '}')
      fz_json_skip_member(reader);
  } else if (!fz_accept(lexer, FZ_QUOTED) && !fz_accept_word(lexer, "true") &&
             !fz_accept_word(lexer, "false") && !fz_accept_word(lexer, "null")) {
    fz_read_number(lexer, "a value");
  }
  reader->depth--;
}

void fz_json_skip_member(fz_reader *reader) {
  fz_expect(&reader->lexer, FZ_QUOTED, "a key in double quotes");
  fz_expect(&reader->lexer, ':', "':'");
  fz_json_skip_value(reader);
}

fz_value fz_json_array(fz_reader *reader, bool in_annotation) {
  fz_list list = fz_open_list(reader);
  FZ_EACH_ELEMENT(&reader->lexer, "'['")
    fz_push(reader, &list, fz_json_value(reader, in_annotation));
  return fz_close_list(reader, list);
}

/* A set, a string or an annotation with arguments. */
static fz_value parse_object(fz_reader *reader, bool in_annotation) {
  fz_lexer *lexer = &reader->lexer;
  uint32_t line = lexer->token.line;
  fz_value value = {0};
  const fz_symbol *name = NULL;
  fz_expr arguments = {.kind = FZ_ARRAY};
  FZ_EACH_MEMBER(lexer, "'{'") {
    if (fz_json_accept_key(lexer, "set"))
      value = fz_json_ranges(reader);
    else if (fz_json_accept_key(lexer, "string"))
      value = fz_read_string(reader);
    else if (in_annotation && fz_json_accept_key(lexer, "id"))
      name = fz_json_name(reader, "the name of an annotation");
    else if (in_annotation && fz_json_accept_key(lexer, "args"))
      arguments = fz_json_array(reader, true).expr;
    else
      fz_json_skip_member(reader);
  }
  fz_json_require(lexer, line, name || value.type, in_annotation ? "id" : "set");
  return name ? fz_make_call(reader, name, arguments) : value;
}

fz_value fz_json_value(fz_reader *reader, bool in_annotation) {
  fz_lexer *lexer = &reader->lexer;
  uint32_t line = lexer->token.line;
  switch (lexer->token.kind) {
  case FZ_QUOTED:
    return fz_resolve(reader, fz_json_name(reader, "a name"), in_annotation, line);
  case '[':
    return fz_json_array(reader, in_annotation);
  case '{':
    return parse_object(reader, in_annotation);
  default:
    if (fz_span_is(fz_spelling(lexer), "true") || fz_span_is(fz_spelling(lexer), "false"))
      return fz_literal((fz_expr){FZ_BOOL, .integer = fz_json_boolean(lexer)});
    return fz_read_number(lexer, "a value");
  }
}
/* NOLINTEND(misc-no-recursion) */

fz_annotations fz_json_annotations(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_list list = fz_open_list(reader);
  FZ_EACH_ELEMENT(lexer, "a list of annotations") {
    fz_value annotation =
        lexer->token.kind == '{'
            ? parse_object(reader, true)
            : fz_literal((fz_expr){FZ_CALL, .call = &fz_json_name(reader, "an annotation")->atom});
    if (annotation.expr.kind == FZ_CALL)
      fz_push(reader, &list, annotation);
  }
  return fz_close_annotations(reader, list);
}
