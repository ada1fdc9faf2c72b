/* Numbers, variables and arrays of them. */
#include "check/file/reader.h"

#include "core/model/lowering/lowered.h"
#include "emit/json/json.h"

#include <stdlib.h>

uint32_t db_next_member(db_file_reader *reader, const char *const *keys, uint32_t count,
                        unsigned *seen) {
  uint32_t line = reader->lexer->token.line, key = 0;
  while (key < count && !fz_json_accept_key(reader->lexer, keys[key]))
    key++;
  if (key == count)
    fz_json_skip_member(&reader->json);
  else if (*seen >> key & 1)
    fz_fail(reader->lexer, line, "\"%s\" appears twice", keys[key]);
  *seen |= 1U << key;
  return key;
}

/* Some JSON libraries write 1 as 1.0. */
int64_t db_read_integer(fz_lexer *lexer) {
  fz_token token = lexer->token;
  bool whole = token.kind == FZ_REAL && token.real > -0x1p53 && token.real < 0x1p53 &&
               token.real == (double)(int64_t)token.real;
  fz_expect(lexer, whole ? FZ_REAL : FZ_INTEGER, "an integer");
  return whole ? (int64_t)token.real : token.integer;
}

int64_t db_read_modest_integer(fz_lexer *lexer) {
  uint32_t line = lexer->token.line;
  int64_t value = db_read_integer(lexer);
  if (value < -DB_LARGE || value > DB_LARGE)
    fz_fail(lexer, line, "%lld is too large: the limit is 2^56", (long long)value);
  return value;
}

static uint32_t variable_identified(db_file_reader *reader, const char *identifier) {
  const fz_model *model = reader->analysis->model;
  for (uint32_t flat = reader->by_identifier.size; flat < model->variables.size; flat++)
    db_hash_add(reader->lexer->pool, &reader->by_identifier,
                db_mix_text(0, model->variables.at[flat].name), flat);
  DB_EACH_MATCH(flat, &reader->by_identifier, db_mix_text(0, identifier))
    if (!strcmp(model->variables.at[flat].name, identifier))
      return flat;
  return DB_NONE;
}

/* One that lowering has added, by its description and number. */
static uint32_t variable_numbered(const fz_model *model, const char *identifier) {
  const char *space = strrchr(identifier, ' ');
  if (!space || !model->lowering || space[1] < '0' || space[1] > '9')
    return DB_NONE;
  char *end;
  unsigned long number = strtoul(space + 1, &end, 10);
  if (*end || number >= model->lowering->added.size)
    return DB_NONE;
  uint32_t flat = db_as_read(model)->variables.size + (uint32_t)number;
  const char *name = model->variables.at[flat].name;
  size_t length = (size_t)(space - identifier);
  return strlen(name) == length && !strncmp(name, identifier, length) ? flat : DB_NONE;
}

uint32_t db_read_variable(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  if (lexer->token.kind != FZ_QUOTED)
    fz_expected(lexer, "the name of a variable");
  fz_span name = fz_unquote(lexer);
  DB_RESERVE(lexer->pool, reader->name, name.size + 1);
  memcpy(reader->name.at, name.at, name.size);
  reader->name.at[name.size] = 0;
  uint32_t flat = db_variable_named(reader->analysis->names, reader->name.at);
  if (flat == DB_NONE && *reader->name.at == DB_NAMELESS_MARK)
    flat = variable_identified(reader, reader->name.at + 1);
  if (flat == DB_NONE && *reader->name.at == DB_NAMELESS_MARK)
    flat = variable_numbered(reader->analysis->model, reader->name.at + 1);
  if (flat == DB_NONE)
    fz_fail(lexer, lexer->token.line, "the model has no variable %s", reader->name.at);
  fz_advance(lexer);
  return reader->analysis->graph ? reader->analysis->graph->variable_of_flat[flat] : flat;
}

uint32_t db_read_decision(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line, variable = db_read_variable(reader);
  if (variable == DB_NONE)
    db_fail(lexer->pool, DOMBREAK_REFUTED,
            "%s:%u: a constraint cannot be verified: other variables determine %s", lexer->file,
            line, reader->name.at);
  return variable;
}

void db_note_arrays(db_file_reader *reader) {
  FZ_EACH_ELEMENT(reader->lexer, "'['") {
    DB_PUSH(reader->lexer->pool, reader->arrays, reader->lexer->token);
    fz_json_skip_value(&reader->json);
  }
}

/* Goes into the array, and returns where reading goes on after it. */
static fz_token enter_array(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  fz_token start = lexer->token;
  if (start.kind == '[') {
    fz_json_skip_value(&reader->json);
  } else {
    int64_t place = db_read_integer(lexer);
    if (place < 0 || place >= reader->arrays.size)
      fz_fail(lexer, start.line, "there is no array %lld", (long long)place);
    start = reader->arrays.at[place];
  }
  fz_token after = lexer->token;
  lexer->token = start;
  fz_expect(lexer, '[', "'['");
  return after;
}

db_indices db_read_decisions(db_file_reader *reader) {
  db_indices variables = {0};
  fz_token after = enter_array(reader);
  FZ_EACH_ITEM(reader->lexer, ']')
    DB_PUSH(reader->lexer->pool, variables, db_read_decision(reader));
  reader->lexer->token = after;
  return variables;
}

db_integers db_read_numbers(db_file_reader *reader) {
  db_integers numbers = {0};
  fz_token after = enter_array(reader);
  FZ_EACH_ITEM(reader->lexer, ']')
    DB_PUSH(reader->lexer->pool, numbers, db_read_modest_integer(reader->lexer));
  reader->lexer->token = after;
  return numbers;
}

static int64_t read_end(fz_lexer *lexer, int64_t infinite) {
  return fz_accept_word(lexer, "null")
             ? infinite
             : db_max(-DB_INFINITY, db_min(DB_INFINITY, db_read_integer(lexer)));
}

db_set db_read_set(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  DB_VECTOR(db_range) ranges = {0};
  fz_token after = enter_array(reader);
  FZ_EACH_ITEM(lexer, ']') {
    uint32_t line = lexer->token.line;
    db_range next = {.lo = read_end(lexer, -DB_INFINITY)};
    fz_expect(lexer, ',', "',' and the other end of the range");
    next.hi = read_end(lexer, DB_INFINITY);
    if (db_is_empty(next) || next.lo == DB_INFINITY || next.hi == -DB_INFINITY ||
        (ranges.size && next.lo <= DB_LAST(ranges).hi + 1))
      fz_fail(lexer, line, "the ranges of a set must ascend, with gaps between them");
    DB_PUSH(lexer->pool, ranges, next);
  }
  lexer->token = after;
  return (db_set){ranges.at, ranges.size};
}
