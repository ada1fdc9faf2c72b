/* The parser of FlatZinc text, from version 1.3 to what MiniZinc 2.10 writes. */
#include "flatzinc/reader.h"

#include <inttypes.h>

static fz_symbol *parse_name(fz_reader *reader, const char *what) {
  if (reader->lexer.token.kind != FZ_WORD)
    fz_expected(&reader->lexer, what);
  fz_symbol *symbol = fz_intern(reader->symbols, fz_spelling(&reader->lexer));
  fz_advance(&reader->lexer);
  return symbol;
}

static void expect_word(fz_lexer *lexer, const char *word) {
  if (!fz_accept_word(lexer, word))
    fz_expected(lexer, db_format(lexer->pool, "'%s'", word));
}

/* `lower` is the bound before "..", if that has been read. */
static fz_value parse_set(fz_reader *reader, const fz_value *lower, const char *what) {
  fz_lexer *lexer = &reader->lexer;
  fz_list bounds = fz_open_list(reader);
  do {
    if (!lower && fz_accept(lexer, '{')) {
      FZ_EACH_ITEM(lexer, '}') {
        fz_value member = fz_read_number(lexer, "a number");
        fz_push(reader, &bounds, member);
        fz_push(reader, &bounds, member);
      }
    } else {
      fz_push(reader, &bounds, lower ? *lower : fz_read_number(lexer, what));
      fz_expect(lexer, FZ_DOTS, "'..'");
      fz_push(reader, &bounds, fz_read_number(lexer, "a number"));
    }
    lower = NULL;
  } while (fz_accept_word(lexer, "union"));
  return fz_close_set(reader, bounds);
}

static fz_value parse_element(fz_reader *reader, const fz_symbol *symbol, uint32_t line) {
  fz_lexer *lexer = &reader->lexer;
  fz_expr array = fz_resolve(reader, symbol, false, line).expr;
  int64_t index = lexer->token.integer;
  fz_expect(lexer, FZ_INTEGER, "an index");
  fz_expect(lexer, ']', "']'");
  if (array.kind != FZ_ARRAY)
    fz_fail(lexer, line, "'%.80s' is not an array", symbol->atom.name);
  if (index < 1 || index > array.count)
    fz_fail(lexer, line, "the index %" PRId64 " is outside 1..%u of '%.80s'", index, array.count,
            symbol->atom.name);
  fz_value element = fz_literal(array.items[index - 1]);
  if (element.expr.kind == FZ_VARIABLE)
    element.type |= FZ_TYPE(reader->model->variables.at[element.expr.variable].type);
  return element;
}

/* NOLINTBEGIN(misc-no-recursion): fz_open_list bounds the depth. */
static fz_value parse_expression(fz_reader *reader, bool in_annotation);

static fz_value parse_list(fz_reader *reader, int closer, bool in_annotation) {
  fz_lexer *lexer = &reader->lexer;
  fz_list list = fz_open_list(reader);
  FZ_EACH_ITEM(lexer, closer)
    fz_push(reader, &list, parse_expression(reader, in_annotation));
  return fz_close_list(reader, list);
}

static fz_value parse_reference(fz_reader *reader, bool in_annotation) {
  fz_lexer *lexer = &reader->lexer;
  uint32_t line = lexer->token.line;
  const fz_symbol *symbol = parse_name(reader, "a name");
  if (fz_accept(lexer, '['))
    return parse_element(reader, symbol, line);
  if (!fz_accept(lexer, '('))
    return fz_resolve(reader, symbol, in_annotation, line);
  if (!in_annotation)
    fz_fail(lexer, line, "the call of '%.80s' is nested, which FlatZinc allows in annotations only",
            symbol->atom.name);
  return fz_make_call(reader, symbol, parse_list(reader, ')', true).expr);
}

static fz_value parse_expression(fz_reader *reader, bool in_annotation) {
  fz_lexer *lexer = &reader->lexer;
  if (lexer->token.kind == FZ_WORD) {
    if (fz_accept_word(lexer, "true"))
      return fz_literal((fz_expr){FZ_BOOL, .integer = 1});
    if (fz_accept_word(lexer, "false"))
      return fz_literal((fz_expr){FZ_BOOL, .integer = 0});
    if (!fz_span_is(fz_spelling(lexer), "infinity"))
      return parse_reference(reader, in_annotation);
  }
  if (fz_accept(lexer, '['))
    return parse_list(reader, ']', in_annotation);
  if (lexer->token.kind == '{')
    return parse_set(reader, NULL, "a set");
  if (lexer->token.kind == FZ_QUOTED)
    return fz_read_string(reader);
  fz_value number = fz_read_number(lexer, "a value");
  return lexer->token.kind == FZ_DOTS ? parse_set(reader, &number, "a set") : number;
}
/* NOLINTEND(misc-no-recursion) */

static fz_annotations parse_annotations(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_list list = fz_open_list(reader);
  while (fz_accept(lexer, FZ_COLONS)) {
    if (fz_accept(lexer, FZ_QUOTED))
      continue; /* a label, which says nothing about the model */
    const fz_symbol *name = parse_name(reader, "an annotation");
    fz_push(reader, &list,
            fz_accept(lexer, '(') ? fz_make_call(reader, name, parse_list(reader, ')', true).expr)
                                  : fz_literal((fz_expr){FZ_CALL, .call = &name->atom}));
  }
  return fz_close_annotations(reader, list);
}

static void parse_scalar_type(fz_reader *reader, fz_declaration *item, const char *what) {
  static const struct {
    const char *word;
    fz_kind kind;
  } types[] = {{"int", FZ_INT},
               {"bool", FZ_BOOL},
               {"float", FZ_FLOAT},
               {"string", FZ_STRING},
               {"ann", FZ_CALL}};
  fz_lexer *lexer = &reader->lexer;
  uint32_t line = lexer->token.line;
  item->is_variable = fz_accept_word(lexer, "var");
  bool is_set = fz_accept_word(lexer, "set");
  if (is_set)
    expect_word(lexer, "of");
  size_t i = 0;
  while (i < DB_COUNT(types) && !fz_accept_word(lexer, types[i].word))
    i++;
  if (i < DB_COUNT(types)) {
    item->kind = types[i].kind;
  } else {
    item->domain = parse_set(reader, NULL, item->is_variable || is_set ? "a type" : what).expr;
    item->kind = item->domain.kind == FZ_SET ? FZ_INT : FZ_FLOAT;
  }
  if (is_set && item->kind != FZ_INT && item->kind != FZ_FLOAT)
    fz_fail(lexer, line, "a set holds integers or floats");
  if (is_set)
    item->kind = item->kind == FZ_INT ? FZ_SET : FZ_FLOAT_SET;
  if (item->is_variable && item->kind > FZ_SET)
    fz_fail(lexer, line, "a variable cannot be of type %s",
            fz_describe(reader, FZ_TYPE(item->kind)));
}

static int64_t parse_length(fz_lexer *lexer) {
  if (lexer->token.kind != FZ_INTEGER || lexer->token.integer != 1)
    fz_expected(lexer, "an index set that starts at 1");
  fz_advance(lexer);
  fz_expect(lexer, FZ_DOTS, "'..'");
  int64_t last = lexer->token.integer;
  fz_expect(lexer, FZ_INTEGER, "the last index");
  return db_max(last, 0);
}

static void parse_type(fz_reader *reader, fz_declaration *item, bool in_predicate) {
  fz_lexer *lexer = &reader->lexer;
  item->is_array = fz_accept_word(lexer, "array");
  if (item->is_array) {
    fz_expect(lexer, '[', "'['");
    do
      if (!in_predicate)
        item->length = parse_length(lexer);
      else if (!fz_accept_word(lexer, "int"))
        parse_set(reader, NULL, "an index set");
    while (in_predicate && fz_accept(lexer, ','));
    fz_expect(lexer, ']', "']'");
    expect_word(lexer, "of");
  }
  parse_scalar_type(reader, item,
                    item->is_array || in_predicate ? "a type"
                                                   : "a declaration, 'constraint' or 'solve'");
}

static void parse_predicate(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  parse_name(reader, "the name of a predicate")->signature = ""; /* the solver's own, now */
  if (fz_accept(lexer, '('))
    FZ_EACH_ITEM(lexer, ')') {
      parse_type(reader, &(fz_declaration){0}, true);
      if (fz_accept(lexer, ':'))
        fz_expect(lexer, FZ_WORD, "the name of a parameter");
      parse_annotations(reader);
    }
  parse_annotations(reader);
}

static void parse_declaration(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_declaration item = {.line = lexer->token.line};
  parse_type(reader, &item, false);
  fz_expect(lexer, ':', "':'");
  item.symbol = parse_name(reader, "a name");
  item.annotations = parse_annotations(reader);
  item.has_value = fz_accept(lexer, '=');
  if (item.has_value) {
    bool named = lexer->token.kind == FZ_WORD;
    item.value = parse_expression(reader, item.kind == FZ_CALL);
    if (named && item.domain.kind == FZ_SET && item.value.expr.kind == FZ_ARRAY)
      fz_charge(reader, item.value.expr.count, item.line);
  }
  fz_declare(reader, &item);
}

static void parse_constraint(fz_reader *reader, uint32_t line) {
  fz_lexer *lexer = &reader->lexer;
  fz_symbol *predicate = parse_name(reader, "the name of a predicate");
  fz_expect(lexer, '(', "'('");
  fz_constraint constraint = {fz_read_arguments(reader, ')', parse_expression), .defines = DB_NONE,
                              .line = line};
  constraint.annotations = parse_annotations(reader);
  fz_add_constraint(reader, predicate, constraint);
}

static void parse_solve(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_model *model = reader->model;
  model->search = fz_keep_annotations(reader, parse_annotations(reader));
  if (fz_accept_word(lexer, "minimize"))
    model->goal = FZ_MINIMIZE;
  else if (fz_accept_word(lexer, "maximize"))
    model->goal = FZ_MAXIMIZE;
  else if (!fz_accept_word(lexer, "satisfy"))
    fz_expected(lexer, "'satisfy', 'minimize' or 'maximize'");
  if (model->goal != FZ_SATISFY)
    fz_set_objective(reader, parse_expression(reader, false));
  if (lexer->token.kind != FZ_END)
    fz_expect(lexer, ';', "';'");
  fz_expect(lexer, FZ_END, "the end of the file after the solve item");
}

void fz_parse_text(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_source *source = reader->model->source;
  source->variables_end = SIZE_MAX;
  for (;; fz_expect(lexer, ';', "';'")) {
    uint32_t line = lexer->token.line;
    size_t offset = (size_t)(lexer->token.start - source->text.bytes);
    if (lexer->token.kind == FZ_END)
      fz_fail(lexer, line, "the model ends without a solve item");
    bool solve = fz_accept_word(lexer, "solve");
    bool constraint = !solve && fz_accept_word(lexer, "constraint");
    if ((solve || constraint) && source->variables_end == SIZE_MAX)
      source->variables_end = offset;
    if (solve) {
      source->constraints_end = offset;
      reader->model->solve_line = line;
      parse_solve(reader);
      return;
    }
    if (constraint)
      parse_constraint(reader, line);
    else if (fz_accept_word(lexer, "predicate") || fz_accept_word(lexer, "annotation"))
      parse_predicate(reader);
    else
      parse_declaration(reader);
  }
}
