/* A first pass checks the syntax and notes where each field starts. So the version and the
 * fingerprint are judged before the rest, in whatever sequence the fields stand. */
#include "check/nogood_file.h"

#include "flatzinc/json_values.h"
#include "output/json.h"

enum { VERSION, FINGERPRINT, KEEP, ORDER, NOGOODS, FIELD_COUNT };

typedef struct {
  fz_reader json;
  fz_lexer *lexer;
  const db_result *analysis;
  db_nogood_file file;
  DB_VECTOR(char) name;
} file_reader;

/* Which of `keys` the next member has, after which its value follows; or `count` after skipping
 * it. `seen` has a bit for each key so far. */
static uint32_t next_member(file_reader *reader, const char *const *keys, uint32_t count,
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
static int64_t read_integer(fz_lexer *lexer) {
  fz_token token = lexer->token;
  bool whole = token.kind == FZ_REAL && token.real > -0x1p53 && token.real < 0x1p53 &&
               token.real == (double)(int64_t)token.real;
  fz_expect(lexer, whole ? FZ_REAL : FZ_INTEGER, "an integer");
  return whole ? (int64_t)token.real : token.integer;
}

/* DB_NONE for a variable that others determine. Leaves its name in `reader->name`. */
static uint32_t read_variable(file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  if (lexer->token.kind != FZ_QUOTED)
    fz_expected(lexer, "the name of a variable");
  fz_span name = fz_unquote(lexer);
  DB_RESERVE(lexer->pool, reader->name, name.size + 1);
  memcpy(reader->name.at, name.at, name.size);
  reader->name.at[name.size] = 0;
  uint32_t flat = db_variable_named(reader->analysis->names, reader->name.at);
  if (flat == DB_NONE)
    fz_fail(lexer, lexer->token.line, "the model has no variable %s", reader->name.at);
  fz_advance(lexer);
  return reader->analysis->graph->variable_of_flat[flat];
}

static void read_version(fz_lexer *lexer) {
  uint32_t line = lexer->token.line;
  long long version = read_integer(lexer);
  if (version > DB_JSON_VERSION)
    fz_fail(lexer, line, "the file has version %lld, and this dombreak reads up to %d: update it",
            version, DB_JSON_VERSION);
  if (version < 1)
    fz_fail(lexer, line, "there is no version %lld", version);
}

static void read_fingerprint(file_reader *reader) {
  static const char *const keys[] = {"flatzinc", "source"};
  fz_lexer *lexer = reader->lexer;
  const uint64_t own[] = {db_flatzinc_fingerprint(lexer->pool, reader->analysis->model),
                          reader->analysis->source};
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  bool matches = false;
  fz_expect(lexer, '{', "'{'");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    const char *text = db_format(lexer->pool, "%016llx", (unsigned long long)own[key]);
    if (own[key] && fz_json_accept_string(lexer, text))
      matches = true;
    else
      fz_expect(lexer, FZ_QUOTED, "a fingerprint in double quotes");
  }
  if (!matches)
    fz_fail(lexer, line, "these nogoods were made for another model or other data");
}

static void add_share(file_reader *reader, db_key_share share) {
  if (share.variable != DB_NONE)
    DB_PUSH(reader->lexer->pool, reader->file.order.shares, share);
}

static void read_key(file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  uint32_t key = reader->file.order.key_count++;
  fz_expect(lexer, '{', "'{'");
  FZ_EACH_ITEM(lexer, '}') {
    db_key_share share = {.variable = read_variable(reader), .key = key};
    fz_expect(lexer, ':', "':'");
    if (!fz_accept(lexer, '[')) {
      add_share(reader, (db_key_share){share.variable, key, true, 0, read_integer(lexer)});
      continue;
    }
    FZ_EACH_ITEM(lexer, ']') {
      fz_expect(lexer, '[', "a pair of a value and an amount");
      share.value = read_integer(lexer);
      fz_expect(lexer, ',', "','");
      share.amount = read_integer(lexer);
      fz_expect(lexer, ']', "']'");
      add_share(reader, share);
    }
  }
}

static void read_preference(file_reader *reader, uint32_t rank) {
  fz_lexer *lexer = reader->lexer;
  db_stored_order *order = &reader->file.order;
  uint32_t line = lexer->token.line;
  fz_expect(lexer, '[', "a pair of a name and a direction");
  uint32_t variable = read_variable(reader);
  fz_expect(lexer, ',', "','");
  bool high = fz_json_accept_string(lexer, "high");
  if (!high && !fz_json_accept_string(lexer, "low"))
    fz_expected(lexer, "\"low\" or \"high\"");
  fz_expect(lexer, ']', "']'");
  if (variable == DB_NONE)
    return;
  if (order->rank[variable] != DB_NONE)
    fz_fail(lexer, line, "the order lists %s twice", reader->name.at);
  order->rank[variable] = rank;
  order->prefers_high[variable] = high;
}

static void read_order(file_reader *reader) {
  static const char *const keys[] = {"keys", "variables"};
  fz_lexer *lexer = reader->lexer;
  const db_graph *graph = reader->analysis->graph;
  reader->file.order =
      (db_stored_order){.present = true,
                        .rank = db_new_nones(lexer->pool, graph->variables.size),
                        .prefers_high = DB_NEW(lexer->pool, bool, graph->variables.size)};
  unsigned seen = 0;
  uint32_t rank = 0;
  fz_expect(lexer, '{', "'{'");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    fz_expect(lexer, '[', "'['");
    FZ_EACH_ITEM(lexer, ']') {
      if (key == 0)
        read_key(reader);
      else
        read_preference(reader, rank++);
    }
  }
  db_complete_order(&reader->file.order, graph);
}

static uint32_t read_scope_variable(file_reader *reader, const db_step *steps, uint32_t count) {
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line, variable = read_variable(reader);
  if (variable == DB_NONE)
    db_fail(lexer->pool, DOMBREAK_REFUTED,
            "%s:%u: nogood %u cannot be verified: other variables determine %s", lexer->file, line,
            reader->file.nogoods.size + 1, reader->name.at);
  for (uint32_t i = 0; i < count; i++)
    if (steps[i].variable == variable)
      fz_fail(lexer, line, "the scope has %s twice", reader->name.at);
  return variable;
}

static void read_nogood(file_reader *reader) {
  static const char *const keys[] = {"scope", "values", "witness"};
  fz_lexer *lexer = reader->lexer;
  db_nogood_file *file = &reader->file;
  uint32_t line = lexer->token.line, sizes[DB_COUNT(keys)] = {0};
  unsigned seen = 0;
  DB_RESERVE(lexer->pool, file->steps, (size_t)file->steps.size + DB_MAX_LENGTH);
  db_step *steps = file->steps.at + file->steps.size;
  fz_expect(lexer, '{', "a nogood");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    fz_expect(lexer, '[', "'['");
    FZ_EACH_ITEM(lexer, ']') {
      uint32_t i = sizes[key]++;
      if (i == DB_MAX_LENGTH)
        fz_fail(lexer, line, "a nogood may have at most %d variables", DB_MAX_LENGTH);
      if (key == 0)
        steps[i].variable = read_scope_variable(reader, steps, i);
      else
        *(key == 1 ? &steps[i].from : &steps[i].to) = read_integer(lexer);
    }
  }
  for (uint32_t key = 0; key < DB_COUNT(keys); key++) {
    fz_json_require(lexer, line, seen >> key & 1, keys[key]);
    if (sizes[key] != sizes[0])
      fz_fail(lexer, line, "\"scope\" has %u entries, but \"%s\" has %u", sizes[0], keys[key],
              sizes[key]);
  }
  if (!sizes[0])
    fz_fail(lexer, line, "the scope is empty");
  DB_PUSH(lexer->pool, file->nogoods, (db_stored_nogood){file->steps.size, sizes[0], line});
  file->steps.size += sizes[0];
}

static void read_field(file_reader *reader, uint32_t field) {
  fz_lexer *lexer = reader->lexer;
  if (field == VERSION) {
    read_version(lexer);
  } else if (field == FINGERPRINT) {
    read_fingerprint(reader);
  } else if (field == KEEP) {
    reader->file.all_optima = fz_json_accept_string(lexer, "all-optima");
    if (!reader->file.all_optima && !fz_json_accept_string(lexer, "one-optimum"))
      fz_expected(lexer, "\"one-optimum\" or \"all-optima\"");
  } else if (field == ORDER) {
    read_order(reader);
  } else {
    fz_expect(lexer, '[', "'['");
    FZ_EACH_ITEM(lexer, ']') {
      read_nogood(reader);
    }
  }
}

db_nogood_file db_read_nogood_file(db_pool *pool, const db_result *analysis, const char *name,
                                   db_text text) {
  static const char *const keys[] = {"version", "fingerprint", "keep", "order", "nogoods"};
  file_reader reader = {.analysis = analysis, .file = {.name = name}};
  fz_lexer *lexer = reader.lexer = &reader.json.lexer;
  *lexer = (fz_lexer){pool, name, .json = true, .token = {.line = 1, .end = text.bytes}};
  fz_token starts[FIELD_COUNT];
  unsigned seen = 0;
  fz_advance(lexer);
  fz_expect(lexer, '{', "a JSON object, as from `dombreak generate --format json`");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t field = next_member(&reader, keys, FIELD_COUNT, &seen);
    if (field < FIELD_COUNT) {
      starts[field] = lexer->token;
      fz_json_skip_value(&reader.json);
    }
  }
  fz_expect(lexer, FZ_END, "the end of the file");
  for (uint32_t field = 0; field < FIELD_COUNT; field++) {
    if (field == VERSION || field == NOGOODS)
      fz_json_require(lexer, 1, seen >> field & 1, keys[field]);
    if (seen >> field & 1) {
      lexer->token = starts[field];
      read_field(&reader, field);
    }
  }
  return reader.file;
}
