/* Reads the symmetries and exchanges of a nogood file, as docs/json.md specifies them. Nothing is
 * proved here, but a file may be wrong, so what the proofs take for granted is made sure of: a
 * mapping sets no variable twice, a renaming or a precedence lists no value twice, arrays that go
 * together have one length, and the variable of a premise stands in no other.
 *
 * For example, the step {"set": ["x"], "swap": ["y"]} gives the assignments x := y and y := x. */
#include "check/file/reader.h"

/* db_next_member gives the place of a member's key in a list of keys, and sets that bit of `seen`.
 * It skips a member with another key, for which it gives the length of the list. */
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

enum { SET, FROM, SWAP, TO, TIMES, PLUS, RENAME, INTO, STEP_KEYS };
static const char *const step_keys[STEP_KEYS] = {"set",   "from", "swap",   "to",
                                                 "times", "plus", "rename", "into"};

/* A step as it is written. */
typedef struct {
  unsigned seen;
  db_indices set, sources; /* the second is "from" or "swap" */
  int64_t to, times, plus;
  db_integers rename, into;
} step;

static step read_step(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  step read = {.times = 1};
  fz_expect(lexer, '{', "a step");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, step_keys, STEP_KEYS, &read.seen);
    if (key == SET)
      read.set = db_read_decisions(reader);
    else if (key == FROM || key == SWAP)
      read.sources = db_read_decisions(reader);
    else if (key == TO)
      read.to = db_read_modest_integer(lexer);
    else if (key == TIMES)
      read.times = db_read_modest_integer(lexer);
    else if (key == PLUS)
      read.plus = db_read_modest_integer(lexer);
    else if (key == RENAME)
      read.rename = db_read_numbers(reader);
    else if (key == INTO)
      read.into = db_read_numbers(reader);
  }
  return read;
}

static void check_step(const fz_lexer *lexer, uint32_t line, const step *read) {
  fz_json_require(lexer, line, has(read->seen, SET), "set");
  bool copies = has(read->seen, FROM), swaps = has(read->seen, SWAP);
  bool computes = has(read->seen, TIMES) || has(read->seen, PLUS) || has(read->seen, RENAME) ||
                  has(read->seen, INTO);
  if ((copies && swaps) || (has(read->seen, TO) && (copies || swaps || computes)))
    fz_fail(lexer, line, "a step has \"to\" alone, or at most one of \"from\" and \"swap\"");
  if (copies || swaps)
    require_same_size(lexer, line, "set", read->set.size, swaps ? "swap" : "from",
                      read->sources.size);
  require_same_size(lexer, line, "rename", read->rename.size, "into", read->into.size);
  if (has_repeats(lexer->pool, read->rename.at, read->rename.size))
    fz_fail(lexer, line, "\"rename\" has a value twice");
}

/* Reads a step, and adds an assignment for each variable that it sets. */
static void read_assignments(db_file_reader *reader, db_assignments *list) {
  db_pool *pool = reader->lexer->pool;
  uint32_t line = reader->lexer->token.line;
  step read = read_step(reader);
  check_step(reader->lexer, line, &read);
  const db_renaming *renaming =
      read.rename.size ? db_renaming_new(pool, read.rename.at, read.into.at, read.rename.size)
                       : NULL;
  for (uint32_t i = 0; i < read.set.size; i++) {
    uint32_t variable = read.set.at[i], source = read.sources.size ? read.sources.at[i] : variable;
    if (has(read.seen, TO))
      DB_PUSH(pool, *list, db_set_to(variable, read.to));
    else
      DB_PUSH(pool, *list, (db_assignment){variable, source, read.times, read.plus, renaming});
    if (has(read.seen, SWAP))
      DB_PUSH(pool, *list, (db_assignment){source, variable, read.times, read.plus, renaming});
  }
  db_release(read.set.at);
  db_release(read.sources.at);
}

/* The image puts all premises in at once, each in place of its variable. That is right only if no
 * such variable is needed for another premise, or for its own. */
static bool is_tangled(db_premise premise, const db_premise *earlier, uint32_t count) {
  bool tangled = premise.variable == premise.other;
  for (uint32_t i = 0; i < count; i++)
    tangled |= earlier[i].variable == premise.variable || earlier[i].other == premise.variable ||
               earlier[i].variable == premise.other;
  return tangled;
}

static db_premise read_premise(db_file_reader *reader, const db_premise *earlier, uint32_t count) {
  enum { VARIABLE, MINUS, IN };
  static const char *const keys[] = {"variable", "minus", "in"};
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  db_premise premise = {.other = DB_NONE};
  db_set set = {0};
  fz_expect(lexer, '{', "a premise");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key == VARIABLE)
      premise.variable = db_read_decision(reader);
    else if (key == MINUS)
      premise.other = db_read_decision(reader);
    else if (key == IN)
      set = db_read_set(reader);
  }
  fz_json_require(lexer, line, has(seen, VARIABLE), "variable");
  premise.range = db_set_hull(set);
  /* A single value becomes an offset in the algebra, so it must be one that the algebra can take.
   */
  if (set.count != 1 || premise.range.lo > DB_LARGE || premise.range.hi < -DB_LARGE)
    fz_fail(lexer, line, "a premise needs \"in\" with one range");
  if (is_tangled(premise, earlier, count))
    fz_fail(lexer, line, "the \"variable\" of a premise may stand nowhere else in the premises");
  return premise;
}

static db_mapping read_mapping(db_file_reader *reader) {
  enum { STEPS, PREMISES };
  static const char *const keys[] = {"steps", "premises"};
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  unsigned seen = 0;
  db_assignments list = {0};
  DB_VECTOR(db_premise) premises = {0};
  fz_expect(lexer, '{', "a mapping");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, keys, DB_COUNT(keys), &seen);
    if (key != STEPS && key != PREMISES)
      continue;
    fz_expect(lexer, '[', "'['");
    FZ_EACH_ITEM(lexer, ']') {
      if (key == STEPS)
        read_assignments(reader, &list);
      else
        DB_PUSH(lexer->pool, premises, read_premise(reader, premises.at, premises.size));
    }
  }
  fz_json_require(lexer, line, has(seen, STEPS), "steps");
  db_mapping mapping = db_mapping_new(lexer->pool, list.at, list.size, premises.at, premises.size);
  for (uint32_t i = 1; i < mapping.assignment_count; i++) /* they are sorted by now */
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

enum { HOLDS, LEX, AT_MOST, PRECEDENCE, IN, STRICT, MAPPINGS, CONSTRAINT_KEYS };
static const char *const constraint_keys[CONSTRAINT_KEYS] = {
    "holds", "lex", "at_most", "precedence", "in", "strict", "mappings"};

/* A constraint has all the keys of one form, and none of another. Only a lex can be strict. */
static db_constraint_form form_of(const fz_lexer *lexer, uint32_t line, unsigned seen,
                                  bool strict) {
  const unsigned term = 1U << HOLDS, lex = 1U << LEX | 1U << AT_MOST,
                 precedence = 1U << PRECEDENCE | 1U << IN;
  unsigned given = seen & (term | lex | precedence);
  if (given == lex)
    return DB_BY_LEX;
  if (strict || (given != term && given != precedence))
    fz_fail(lexer, line,
            "a constraint has \"holds\", or \"lex\" and \"at_most\", or \"precedence\" and \"in\"");
  return given == term ? DB_BY_TERM : DB_BY_PRECEDENCE;
}

static db_stored_constraint read_constraint(db_file_reader *reader, db_stored_kind kind) {
  fz_lexer *lexer = reader->lexer;
  db_stored_constraint stored = {kind, {.truth = DB_NONE}, .line = lexer->token.line};
  db_mapping_constraint *says = &stored.says;
  unsigned seen = 0;
  db_indices left = {0}, right = {0};
  db_integers values = {0};
  fz_expect(lexer, '{', "a constraint");
  FZ_EACH_ITEM(lexer, '}') {
    uint32_t key = db_next_member(reader, constraint_keys, CONSTRAINT_KEYS, &seen);
    /* Grounds are read before the graph is built, so they cannot speak of terms. */
    if (key == HOLDS && kind == DB_STORED_GROUND)
      fz_fail(lexer, stored.line, "only \"lex\" and \"precedence\" can set a constraint aside");
    if (key == HOLDS)
      says->truth = db_read_term(reader);
    else if (key == LEX || key == IN)
      left = db_read_decisions(reader);
    else if (key == AT_MOST)
      right = db_read_decisions(reader);
    else if (key == PRECEDENCE)
      values = db_read_numbers(reader);
    else if (key == STRICT)
      stored.strict = fz_json_boolean(lexer);
    else if (key == MAPPINGS)
      read_mappings(reader, says);
  }
  fz_json_require(lexer, stored.line, has(seen, MAPPINGS), "mappings");
  says->form = form_of(lexer, stored.line, seen, stored.strict);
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
    /* Messages name a constraint by its kind and its number within that kind. */
    const db_stored_constraint *last = list->size ? &list->at[list->size - 1] : NULL;
    next.number = last && last->kind == kind ? last->number + 1 : 1;
    DB_PUSH(reader->lexer->pool, *list, next);
  }
}

/* Of a finding only the constraints count. The rest is for people. */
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
