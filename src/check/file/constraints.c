/* Symmetries and exchanges. What the image takes for granted of a mapping is made sure of here. */
#include "check/file/reader.h"

static bool has(unsigned seen, uint32_t key) {
  return seen >> key & 1;
}

static bool has_repeats(db_pool *pool, const int64_t *values, uint32_t count) {
  int64_t *copy = db_copy(pool, values, count, sizeof *values);
  return db_set_size(db_set_of_values(pool, copy, count)) < count;
}

static void require_same_size(const fz_lexer *lexer, uint32_t line, const char *first,
                              uint32_t size, const char *second, uint32_t other) {
  if (size != other)
    fz_fail(lexer, line, "\"%s\" has %u entries, but \"%s\" has %u", first, size, second, other);
}

static void read_step(db_file_reader *reader, db_assignments *list) {
  enum { SET, FROM, SWAP, TO, TIMES, PLUS, RENAME, INTO, KEY_COUNT };
  static const char *const keys[] = {"set",   "from", "swap",   "to",
                                     "times", "plus", "rename", "into"};
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  db_indices variables = {0}, sources = {0};
  db_integers from = {0}, into = {0};
  db_assignment next = {.factor = 1};
  fz_expect(lexer, '{', "a step");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, KEY_COUNT, &seen);
    if (key <= SWAP)
      *(key == SET ? &variables : &sources) = db_read_decisions(reader);
    else if (key <= PLUS)
      *(key == TIMES ? &next.factor : &next.offset) = db_read_modest_integer(lexer);
    else if (key <= INTO)
      *(key == RENAME ? &from : &into) = db_read_numbers(reader);
  }
  fz_json_require(lexer, line, has(seen, SET), "set");
  if ((has(seen, FROM) && has(seen, SWAP)) ||
      (has(seen, TO) && seen & ~(1U << SET | 1U << TO | 1U << KEY_COUNT)))
    fz_fail(lexer, line, "a step has \"to\" alone, or at most one of \"from\" and \"swap\"");
  bool own = !has(seen, FROM) && !has(seen, SWAP);
  require_same_size(lexer, line, "set", variables.size, keys[has(seen, SWAP) ? SWAP : FROM],
                    own ? variables.size : sources.size);
  require_same_size(lexer, line, "rename", from.size, "into", into.size);
  if (has_repeats(lexer->pool, from.at, from.size))
    fz_fail(lexer, line, "\"rename\" has a value twice");
  next.renaming = from.size ? db_renaming_new(lexer->pool, from.at, into.at, from.size) : NULL;
  for (uint32_t i = 0; i < variables.size; i++) {
    next.variable = variables.at[i];
    next.source = own ? variables.at[i] : sources.at[i];
    DB_PUSH(lexer->pool, *list, has(seen, TO) ? db_set_to(next.variable, next.offset) : next);
    next.variable = next.source;
    next.source = variables.at[i];
    if (has(seen, SWAP))
      DB_PUSH(lexer->pool, *list, next);
  }
  db_release(variables.at);
  db_release(sources.at);
}

static db_premise read_premise(db_file_reader *reader, const db_premise *earlier, uint32_t count) {
  static const char *const keys[] = {"variable", "minus", "in"};
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  db_premise premise = {.other = DB_NONE};
  db_set set = {0};
  fz_expect(lexer, '{', "a premise");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key < 2)
      *(key ? &premise.other : &premise.variable) = db_read_decision(reader);
    else if (key == 2)
      set = db_read_set(reader);
  }
  fz_json_require(lexer, line, has(seen, 0), "variable");
  premise.range = db_set_hull(set);
  if (set.count != 1 || premise.range.lo > DB_LARGE || premise.range.hi < -DB_LARGE)
    fz_fail(lexer, line, "a premise needs \"in\" with one range");
  bool tangled = premise.variable == premise.other;
  for (uint32_t i = 0; i < count; i++)
    tangled |= earlier[i].variable == premise.variable || earlier[i].other == premise.variable ||
               earlier[i].variable == premise.other;
  if (tangled)
    fz_fail(lexer, line, "the \"variable\" of a premise may stand nowhere else in the premises");
  return premise;
}

static db_mapping read_mapping(db_file_reader *reader) {
  static const char *const keys[] = {"steps", "premises"};
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  db_assignments list = {0};
  DB_VECTOR(db_premise) premises = {0};
  fz_expect(lexer, '{', "a mapping");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == DB_COUNT(keys))
      continue;
    fz_expect(lexer, '[', "'['");
    FZ_EACH_ITEM(lexer, ']') {
      if (key == 0)
        read_step(reader, &list);
      else
        DB_PUSH(lexer->pool, premises, read_premise(reader, premises.at, premises.size));
    }
  }
  fz_json_require(lexer, line, has(seen, 0), "steps");
  db_mapping mapping = db_mapping_new(lexer->pool, list.at, list.size, premises.at, premises.size);
  for (uint32_t i = 1; i < mapping.assignment_count; i++)
    if (mapping.assignments[i - 1].variable == mapping.assignments[i].variable)
      fz_fail(lexer, line, "the mapping sets a variable twice");
  db_release(list.at);
  db_release(premises.at);
  return mapping;
}

static void read_mappings(db_file_reader *reader, db_mapping_constraint *constraint) {
  DB_VECTOR(db_mapping) mappings = {0};
  fz_expect(reader->lexer, '[', "'['");
  FZ_EACH_ITEM(reader->lexer, ']') {
    DB_PUSH(reader->lexer->pool, mappings, read_mapping(reader));
  }
  constraint->mappings = mappings.at;
  constraint->mapping_count = mappings.size;
}

static db_stored_constraint read_constraint(db_file_reader *reader, db_stored_kind kind) {
  enum { HOLDS, LEX, IN, AT_MOST, PRECEDENCE, STRICT, MAPPINGS, KEY_COUNT };
  static const char *const keys[] = {"holds",      "lex",    "in",      "at_most",
                                     "precedence", "strict", "mappings"};
  fz_lexer *lexer = reader->lexer;
  db_stored_constraint stored = {kind, {.truth = DB_NONE}, .line = lexer->token.line};
  db_mapping_constraint *says = &stored.says;
  unsigned seen = 0;
  db_indices left = {0}, right = {0};
  db_integers values = {0};
  fz_expect(lexer, '{', "a constraint");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, KEY_COUNT, &seen);
    if (key == HOLDS && kind == DB_STORED_GROUND)
      fz_fail(lexer, stored.line, "only \"lex\" and \"precedence\" can set a constraint aside");
    if (key == HOLDS)
      says->truth = db_read_term(reader);
    else if (key <= AT_MOST)
      *(key == AT_MOST ? &right : &left) = db_read_decisions(reader);
    else if (key == PRECEDENCE)
      values = db_read_numbers(reader);
    else if (key == STRICT)
      stored.strict = fz_json_boolean(lexer);
    else if (key == MAPPINGS)
      read_mappings(reader, says);
  }
  fz_json_require(lexer, stored.line, has(seen, MAPPINGS), "mappings");
  unsigned form = seen & ((1U << STRICT) - 1);
  says->form = has(seen, HOLDS) ? DB_BY_TERM : has(seen, LEX) ? DB_BY_LEX : DB_BY_PRECEDENCE;
  if (form != (1U << LEX | 1U << AT_MOST) &&
      (stored.strict || (form != 1U << HOLDS && form != (1U << PRECEDENCE | 1U << IN))))
    fz_fail(lexer, stored.line,
            "a constraint has \"holds\", or \"lex\" and \"at_most\", or \"precedence\" and \"in\"");
  if (says->form == DB_BY_LEX)
    require_same_size(lexer, stored.line, "lex", left.size, "at_most", right.size);
  if (has_repeats(lexer->pool, values.at, values.size))
    fz_fail(lexer, stored.line, "\"precedence\" has a value twice");
  says->left = left.at;
  says->right = right.at;
  says->length = left.size;
  says->values = values.at;
  says->value_count = values.size;
  return stored;
}

void db_read_constraint_list(db_file_reader *reader, db_stored_kind kind,
                             db_stored_constraints *list) {
  fz_expect(reader->lexer, '[', "'['");
  FZ_EACH_ITEM(reader->lexer, ']') {
    db_stored_constraint next = read_constraint(reader, kind);
    const db_stored_constraint *last = list->size ? &list->at[list->size - 1] : NULL;
    next.number = last && last->kind == kind ? last->number + 1 : 1;
    DB_PUSH(reader->lexer->pool, *list, next);
  }
}

void db_read_findings(db_file_reader *reader, db_stored_kind kind) {
  static const char *const key = "constraints";
  fz_lexer *lexer = reader->lexer;
  fz_expect(lexer, '[', "'['");
  FZ_EACH_ITEM(lexer, ']') {
    uint32_t line = lexer->token.line;
    unsigned seen = 0;
    fz_expect(lexer, '{', "'{'");
    FZ_EACH_ITEM(lexer, '}') {
      if (db_next_member(reader, &key, 1, &seen) == 0)
        db_read_constraint_list(reader, kind, &reader->file.constraints);
    }
    fz_json_require(lexer, line, has(seen, 0), key);
  }
}
