/* A first pass checks the syntax and notes where each field starts. So the version and the
 * fingerprint are judged before the rest, in whatever sequence the fields stand. */
#include "check/file/reader.h"

#include "emit/json/json.h"

static void read_version(fz_lexer *lexer) {
  uint32_t line = lexer->token.line;
  long long version = db_read_integer(lexer);
  if (version > DB_JSON_VERSION)
    fz_fail(lexer, line, "the file has version %lld, and this dombreak reads up to %d: update it",
            version, DB_JSON_VERSION);
  if (version < 1)
    fz_fail(lexer, line, "there is no version %lld", version);
}

static void read_fingerprint(db_file_reader *reader) {
  static const char *const keys[] = {"flatzinc", "source"};
  fz_lexer *lexer = reader->lexer;
  const uint64_t own[] = {db_flatzinc_fingerprint(lexer->pool, reader->analysis->model),
                          reader->analysis->source};
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  bool matches = false;
  FZ_EACH_MEMBER(lexer, "'{'") {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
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

static void add_share(db_file_reader *reader, db_key_share share) {
  if (share.variable != DB_NONE)
    DB_PUSH(reader->lexer->pool, reader->file.order.shares, share);
}

static void read_key(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  uint32_t key = reader->file.order.key_count++;
  FZ_EACH_MEMBER(lexer, "'{'") {
    db_key_share share = {.variable = db_read_variable(reader), .key = key};
    fz_expect(lexer, ':', "':'");
    if (!fz_accept(lexer, '[')) {
      add_share(reader, (db_key_share){share.variable, key, true, 0, db_read_integer(lexer)});
      continue;
    }
    FZ_EACH_ITEM(lexer, ']') {
      fz_expect(lexer, '[', "a pair of a value and an amount");
      share.value = db_read_integer(lexer);
      fz_expect(lexer, ',', "','");
      share.amount = db_read_integer(lexer);
      fz_expect(lexer, ']', "']'");
      add_share(reader, share);
    }
  }
}

static void read_preference(db_file_reader *reader, uint32_t rank) {
  fz_lexer *lexer = reader->lexer;
  db_stored_order *order = &reader->file.order;
  uint32_t line = lexer->token.line;
  fz_expect(lexer, '[', "a pair of a name and a direction");
  uint32_t variable = db_read_variable(reader);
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

static void read_order(db_file_reader *reader) {
  static const char *const keys[] = {"keys", "variables", "key_terms"};
  fz_lexer *lexer = reader->lexer;
  const db_graph *graph = reader->analysis->graph;
  reader->file.order =
      (db_stored_order){.present = true,
                        .rank = db_new_nones(lexer->pool, graph->variables.size),
                        .prefers_high = DB_NEW(lexer->pool, bool, graph->variables.size)};
  unsigned seen = 0;
  uint32_t rank = 0;
  FZ_EACH_MEMBER(lexer, "'{'") {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    FZ_EACH_ELEMENT(lexer, "'['") {
      if (key == 0)
        read_key(reader);
      else if (key == 1)
        read_preference(reader, rank++);
      else
        db_read_key_term(reader);
    }
  }
  db_complete_order(&reader->file.order, graph);
}

static uint32_t read_scope_variable(db_file_reader *reader, const db_step *steps, uint32_t count) {
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line, variable = db_read_variable(reader);
  if (variable == DB_NONE)
    db_fail(lexer->pool, DOMBREAK_REFUTED,
            "%s:%u: nogood %u cannot be verified: other variables determine %s", lexer->file, line,
            reader->file.nogoods.size + 1, reader->name.at);
  for (uint32_t i = 0; i < count; i++)
    if (steps[i].variable == variable)
      fz_fail(lexer, line, "the scope has %s twice", reader->name.at);
  return variable;
}

static void read_nogood(db_file_reader *reader) {
  static const char *const keys[] = {"scope", "values", "witness"};
  fz_lexer *lexer = reader->lexer;
  db_nogood_file *file = &reader->file;
  uint32_t line = lexer->token.line, sizes[DB_COUNT(keys)] = {0};
  unsigned seen = 0;
  DB_RESERVE(lexer->pool, file->steps, (size_t)file->steps.size + DB_MAX_LENGTH);
  db_step *steps = file->steps.at + file->steps.size;
  FZ_EACH_MEMBER(lexer, "a nogood") {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    FZ_EACH_ELEMENT(lexer, "'['") {
      uint32_t i = sizes[key]++;
      if (i == DB_MAX_LENGTH)
        fz_fail(lexer, line, "a nogood may have at most %d variables", DB_MAX_LENGTH);
      if (key == 0)
        steps[i].variable = read_scope_variable(reader, steps, i);
      else
        *(key == 1 ? &steps[i].from : &steps[i].to) = db_read_integer(lexer);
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

static void read_nogoods(db_file_reader *reader) {
  FZ_EACH_ELEMENT(reader->lexer, "'['")
    read_nogood(reader);
}

static void read_keep(db_file_reader *reader) {
  reader->file.all_optima = fz_json_accept_string(reader->lexer, "all-optima");
  if (!reader->file.all_optima && !fz_json_accept_string(reader->lexer, "one-optimum"))
    fz_expected(reader->lexer, "\"one-optimum\" or \"all-optima\"");
}

/* Notes where the fields of an object start. */
static void note_fields(db_file_reader *reader, const char *const *keys, uint32_t count,
                        fz_token *starts) {
  unsigned seen = 0;
  FZ_EACH_ITEM(reader->lexer, '}') {
    uint32_t field = db_next_member(reader, keys, count, &seen);
    if (field < count) {
      starts[field] = reader->lexer->token;
      fz_json_skip_value(&reader->json);
    }
  }
}

static bool go_to(db_file_reader *reader, db_file_field field) {
  reader->lexer->token = reader->starts[field];
  return reader->starts[field].line;
}

db_file_reader *db_open_nogood_file(db_pool *pool, const db_result *analysis, const char *name,
                                    db_text text) {
  static const char *const keys[] = {"version",    "fingerprint", "keep",  "order",  "nogoods",
                                     "symmetries", "exchanges",   "terms", "arrays", "set_aside"};
  static const char *const inner_keys[] = {"constraints", "nogoods"};
  db_file_reader *reader = DB_MAKE(pool, db_file_reader, .analysis = analysis, .file.name = name);
  fz_lexer *lexer = reader->lexer = &reader->json.lexer;
  *lexer = (fz_lexer){pool, name, .json = true, .token = {.line = 1, .end = text.bytes}};
  fz_advance(lexer);
  fz_expect(lexer, '{', "a JSON object, as from `dombreak generate --format json`");
  note_fields(reader, keys, DB_COUNT(keys), reader->starts);
  fz_expect(lexer, FZ_END, "the end of the file");
  fz_json_require(lexer, 1, go_to(reader, DB_FIELD_VERSION), "version");
  read_version(lexer);
  if (go_to(reader, DB_FIELD_FINGERPRINT))
    read_fingerprint(reader);
  if (go_to(reader, DB_FIELD_ARRAYS))
    db_note_arrays(reader);
  if (go_to(reader, DB_FIELD_SET_ASIDE)) {
    fz_expect(lexer, '{', "'{'");
    note_fields(reader, inner_keys, DB_COUNT(inner_keys), reader->starts + DB_FIELD_GROUNDS);
  }
  return reader;
}

bool db_has_mappings(const db_file_reader *reader) {
  const fz_token *starts = reader->starts;
  return starts[DB_FIELD_SYMMETRIES].line || starts[DB_FIELD_EXCHANGES].line ||
         starts[DB_FIELD_SET_ASIDE].line || starts[DB_FIELD_TERMS].line;
}

db_stored_constraints db_read_grounds(db_file_reader *reader) {
  db_stored_constraints grounds = {0};
  if (go_to(reader, DB_FIELD_GROUNDS))
    db_read_constraint_list(reader, DB_STORED_GROUND, &grounds);
  return grounds;
}

db_nogood_file db_read_nogood_file(db_file_reader *reader, const db_result *analysis,
                                   db_algebra *algebra) {
  reader->analysis = analysis;
  reader->algebra = algebra;
  if (go_to(reader, DB_FIELD_KEEP))
    read_keep(reader);
  if (go_to(reader, DB_FIELD_TERMS))
    db_read_terms(reader);
  if (go_to(reader, DB_FIELD_ORDER))
    read_order(reader);
  else if (algebra)
    fz_json_require(reader->lexer, 1, reader->file.all_optima, "order");
  fz_json_require(reader->lexer, 1, go_to(reader, DB_FIELD_NOGOODS), "nogoods");
  read_nogoods(reader);
  if (go_to(reader, DB_FIELD_OTHER_NOGOODS))
    read_nogoods(reader);
  if (go_to(reader, DB_FIELD_GROUNDS))
    db_read_constraint_list(reader, DB_STORED_GROUND, &reader->file.constraints);
  if (go_to(reader, DB_FIELD_SYMMETRIES))
    db_read_findings(reader, DB_STORED_SYMMETRY);
  if (go_to(reader, DB_FIELD_EXCHANGES))
    db_read_findings(reader, DB_STORED_EXCHANGE);
  return reader->file;
}
