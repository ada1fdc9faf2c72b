/* The parser of FlatZinc JSON. It builds no tree, so it knows the line of every item and where a
 * writer can add to the text, and it takes no more memory than the text parser. */
#include "flatzinc/reader.h"

/* An alias may come before its target. */
typedef struct {
  fz_declaration item;
  const fz_symbol *target;
  bool visited;
} alias;
typedef DB_VECTOR(alias) aliases;

static fz_declaration begin_declaration(fz_reader *reader) {
  fz_declaration item = {.line = reader->lexer.token.line, .is_variable = true};
  item.symbol = fz_json_name(reader, "a name in double quotes");
  fz_expect(&reader->lexer, ':', "':'");
  return item;
}

static fz_kind parse_type(fz_lexer *lexer) {
  static const char *const names[] = {"bool", "int", "float", "set of int"};
  for (fz_kind kind = FZ_BOOL; kind <= FZ_SET; kind++)
    if (fz_json_accept_string(lexer, names[kind]))
      return kind;
  fz_expected(lexer, "\"bool\", \"int\", \"float\" or \"set of int\"");
}

static void parse_variable(fz_reader *reader, aliases *waiting) {
  fz_lexer *lexer = &reader->lexer;
  fz_declaration item = begin_declaration(reader);
  const fz_symbol *target = NULL;
  bool typed = false;
  FZ_EACH_MEMBER(lexer, "'{'") {
    if (fz_json_accept_key(lexer, "type")) {
      item.kind = parse_type(lexer);
      typed = true;
    } else if (fz_json_accept_key(lexer, "domain")) {
      item.domain = fz_json_ranges(reader).expr;
    } else if (fz_json_accept_key(lexer, "introduced")) {
      item.introduced = fz_json_boolean(lexer);
    } else if (fz_json_accept_key(lexer, "ann")) {
      item.annotations = fz_json_annotations(reader);
    } else if (fz_json_accept_key(lexer, "defined")) {
      item.defined = fz_json_boolean(lexer);
    } else if (fz_json_accept_key(lexer, "rhs")) {
      item.has_value = true;
      if (lexer->token.kind == FZ_QUOTED)
        target = fz_json_name(reader, "a name");
      else
        item.value = fz_json_value(reader, false);
    } else {
      fz_json_skip_member(reader);
    }
  }
  fz_json_require(lexer, item.line, typed, "type");
  if (item.domain.kind == FZ_FLOAT_SET && item.kind != FZ_FLOAT)
    fz_fail(lexer, item.line, "the domain of '%.80s' must be of integers", item.symbol->atom.name);
  if (!target) {
    fz_declare(reader, &item);
    return;
  }
  item.annotations = fz_keep_annotations(reader, item.annotations);
  if (item.symbol->waiting)
    fz_fail(lexer, item.line, "'%.80s' is declared twice", item.symbol->atom.name);
  DB_PUSH(lexer->pool, *waiting, (alias){item, target, false});
  item.symbol->waiting = waiting->size;
}

/* Declares each alias after its target. In a cycle, some target is then still undeclared. */
static void declare_aliases(fz_reader *reader, aliases waiting) {
  db_indices chain = {0};
  for (uint32_t first = 1; first <= waiting.size; first++) {
    for (uint32_t i = first; i && !waiting.at[i - 1].visited;
         i = waiting.at[i - 1].target->waiting) {
      waiting.at[i - 1].visited = true;
      DB_PUSH(reader->lexer.pool, chain, i - 1);
    }
    while (chain.size) {
      alias *last = &waiting.at[chain.at[--chain.size]];
      last->item.value = fz_resolve(reader, last->target, false, last->item.line);
      fz_declare(reader, &last->item);
    }
  }
}

/* Of the end of the last item of the list that is being read, or of the bracket if it has none. */
static size_t offset_so_far(const fz_reader *reader) {
  return (size_t)(reader->lexer.token.previous_end - reader->model->source->text.bytes);
}

static void parse_variables(fz_reader *reader) {
  aliases waiting = {0};
  fz_expect(&reader->lexer, '{', "'{'");
  reader->model->source->variables_end = offset_so_far(reader);
  FZ_EACH_ITEM(&reader->lexer, '}') {
    parse_variable(reader, &waiting);
    reader->model->source->variables_end = offset_so_far(reader);
  }
  declare_aliases(reader, waiting);
}

static void parse_named_array(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_declaration item = begin_declaration(reader);
  FZ_EACH_MEMBER(lexer, "'{'") {
    if (fz_json_accept_key(lexer, "a"))
      item.value = fz_json_array(reader, false);
    else if (fz_json_accept_key(lexer, "ann"))
      item.annotations = fz_json_annotations(reader);
    else
      fz_json_skip_member(reader);
  }
  fz_json_require(lexer, item.line, item.value.type, "a");
  item.is_array = item.has_value = true;
  item.length = item.value.expr.count;
  /* The format gives no type, so it is the widest among the items. */
  item.kind = FZ_INT;
  for (fz_kind kind = FZ_BOOL; kind <= FZ_STRING; kind++)
    if (item.value.type & FZ_TYPE(kind))
      item.kind = kind;
  fz_declare(reader, &item);
}

static void parse_arrays(fz_reader *reader) {
  FZ_EACH_MEMBER(&reader->lexer, "'{'")
    parse_named_array(reader);
}

static uint32_t parse_defines(fz_reader *reader) {
  fz_expr defined = fz_json_value(reader, true).expr;
  if (defined.kind == FZ_ARRAY && defined.count)
    defined = defined.items[0];
  return defined.kind == FZ_VARIABLE ? defined.variable : DB_NONE;
}

static void parse_constraint(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_constraint constraint = {.defines = DB_NONE, .line = lexer->token.line};
  fz_symbol *predicate = NULL;
  FZ_EACH_MEMBER(lexer, "a constraint, as an object") {
    if (fz_json_accept_key(lexer, "id")) {
      predicate = fz_json_name(reader, "the name of a predicate");
    } else if (fz_json_accept_key(lexer, "args")) {
      fz_expect(lexer, '[', "a list of arguments");
      constraint.call = fz_read_arguments(reader, ']', fz_json_value);
    } else if (fz_json_accept_key(lexer, "defines")) {
      constraint.defines = parse_defines(reader);
    } else if (fz_json_accept_key(lexer, "ann")) {
      constraint.annotations = fz_json_annotations(reader);
    } else {
      fz_json_skip_member(reader);
    }
  }
  fz_json_require(lexer, constraint.line, predicate, "id");
  fz_json_require(lexer, constraint.line, constraint.call.args, "args");
  fz_add_constraint(reader, predicate, constraint);
}

static void parse_constraints(fz_reader *reader) {
  fz_expect(&reader->lexer, '[', "'['");
  reader->model->source->constraints_end = offset_so_far(reader);
  FZ_EACH_ITEM(&reader->lexer, ']') {
    parse_constraint(reader);
    reader->model->source->constraints_end = offset_so_far(reader);
  }
}

static void parse_output(fz_reader *reader) {
  FZ_EACH_ELEMENT(&reader->lexer, "'['") {
    uint32_t line = reader->lexer.token.line;
    fz_symbol *symbol = fz_json_name(reader, "a name");
    fz_resolve(reader, symbol, false, line);
    fz_add_output(reader, symbol, NULL, line);
  }
}

static fz_goal parse_method(fz_lexer *lexer) {
  static const char *const names[] = {"satisfy", "minimize", "maximize"};
  for (fz_goal goal = FZ_SATISFY; goal <= FZ_MAXIMIZE; goal++)
    if (fz_json_accept_string(lexer, names[goal]))
      return goal;
  fz_expected(lexer, "\"satisfy\", \"minimize\" or \"maximize\"");
}

static void parse_solve(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_model *model = reader->model;
  fz_value objective = {0};
  bool has_method = false;
  model->solve_line = lexer->token.line;
  FZ_EACH_MEMBER(lexer, "'{'") {
    if (fz_json_accept_key(lexer, "method")) {
      model->goal = parse_method(lexer);
      has_method = true;
    } else if (fz_json_accept_key(lexer, "objective")) {
      objective = fz_json_value(reader, false);
    } else if (fz_json_accept_key(lexer, "ann")) {
      model->search = fz_keep_annotations(reader, fz_json_annotations(reader));
    } else {
      fz_json_skip_member(reader);
    }
  }
  fz_json_require(lexer, model->solve_line, has_method, "method");
  if (model->goal != FZ_SATISFY) {
    fz_json_require(lexer, model->solve_line, objective.type, "objective");
    fz_set_objective(reader, objective);
  }
}

/* Each may refer to those before it. One that comes early in the file is skipped and read later. */
static const struct {
  const char *key;
  void (*parse)(fz_reader *);
  bool required;
} sections[] = {{"variables", parse_variables, true},
                {"arrays", parse_arrays, false},
                {"constraints", parse_constraints, true},
                {"output", parse_output, false},
                {"solve", parse_solve, true}};

void fz_parse_json(fz_reader *reader) {
  fz_lexer *lexer = &reader->lexer;
  fz_token starts[DB_COUNT(sections)] = {{0}};
  size_t done = 0;
  uint32_t line = lexer->token.line;
  FZ_EACH_MEMBER(lexer, "'{'") {
    size_t i = 0;
    while (i < DB_COUNT(sections) && !fz_json_accept_key(lexer, sections[i].key))
      i++;
    if (i == DB_COUNT(sections)) {
      fz_json_skip_member(reader);
      continue;
    }
    if (starts[i].start)
      fz_fail(lexer, lexer->token.line, "\"%s\" is given twice", sections[i].key);
    starts[i] = lexer->token;
    if (i == done)
      sections[done++].parse(reader);
    else
      fz_json_skip_value(reader);
  }
  fz_expect(lexer, FZ_END, "the end of the file");
  for (size_t i = done; i < DB_COUNT(sections); i++) {
    if (sections[i].required && !starts[i].start)
      fz_fail(lexer, line, "not a FlatZinc model: the object lacks \"%s\"", sections[i].key);
    lexer->token = starts[i];
    if (starts[i].start)
      sections[i].parse(reader);
  }
}
