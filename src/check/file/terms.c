/* The table of terms. Each is made anew by today's algebra, from what its operator means. */
#include "check/file/reader.h"

#include "emit/json/json.h"

db_id db_read_term(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  if (lexer->token.kind == FZ_QUOTED)
    return db_read_decision(reader); /* variables are the algebra's first terms */
  uint32_t line = lexer->token.line;
  int64_t place = db_read_integer(lexer);
  if (place < 0 || place >= reader->terms.size)
    fz_fail(lexer, line, "there is no term %lld that this could refer to", (long long)place);
  return reader->terms.at[place];
}

static db_operator read_operator(fz_lexer *lexer) {
  for (db_operator op = 0; op < DB_OPERATOR_COUNT; op++)
    if (db_json_operator(op) && fz_json_accept_string(lexer, db_json_operator(op)))
      return op;
  fz_expected(lexer, "an operator such as \"sum\"");
}

static bool is_well_formed(const db_term *term) {
  switch (term->op) {
  case DB_CONSTANT:
    return !term->arity && !term->number_count;
  case DB_SUM:
    return term->arity == term->number_count;
  case DB_MEMBER:
    return term->arity == 1 && !term->constant;
  case DB_LOOKUP:
    return term->arity == 1 && term->number_count;
  case DB_TABLE:
    return term->arity && term->number_count % term->arity == 0 && !term->constant;
  case DB_ELEMENT:
    return term->arity > 1 && !term->number_count;
  case DB_CIRCUIT:
  case DB_SUBCIRCUIT:
    return term->arity && !term->number_count;
  case DB_QUOTIENT:
  case DB_REMAINDER:
  case DB_POWER:
    return term->arity == 2 && !term->number_count && !term->constant;
  default:
    return term->arity && !term->number_count && !term->constant;
  }
}

static db_id read_definition(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  uint32_t line = lexer->token.line;
  fz_expect(lexer, '[', "a term");
  db_term term = {.op = read_operator(lexer)};
  db_indices args = {0};
  db_integers numbers = {0};
  fz_expect(lexer, ',', "','");
  FZ_EACH_ELEMENT(lexer, "the arguments")
    DB_PUSH(lexer->pool, args, db_read_term(reader));
  term.arity = args.size;
  if (fz_accept(lexer, ',')) {
    if (term.op == DB_MEMBER) {
      term.set = db_read_set(reader);
    } else {
      numbers = db_read_numbers(reader);
      term.numbers = numbers.at;
      term.number_count = numbers.size;
    }
  }
  term.constant = fz_accept(lexer, ',') ? db_read_modest_integer(lexer) : 0;
  fz_expect(lexer, ']', "']'");
  if (!is_well_formed(&term))
    fz_fail(lexer, line, "these arguments and numbers do not fit \"%s\"",
            db_json_operator(term.op));
  db_id id = db_apply(reader->algebra, &term, args.at);
  db_release(args.at);
  db_release(numbers.at);
  return id;
}

void db_read_terms(db_file_reader *reader) {
  FZ_EACH_ELEMENT(reader->lexer, "'['")
    DB_PUSH(reader->lexer->pool, reader->terms, read_definition(reader));
}

void db_read_key_term(db_file_reader *reader) {
  fz_lexer *lexer = reader->lexer;
  db_stored_order *order = &reader->file.order;
  uint32_t line = lexer->token.line;
  fz_expect(lexer, '[', "a pair of a factor and a term");
  int64_t factor = db_read_modest_integer(lexer);
  fz_expect(lexer, ',', "','");
  db_id term = db_read_term(reader);
  fz_expect(lexer, ']', "']'");
  if (!reader->algebra)
    fz_fail(lexer, line, "\"key_terms\" are for files with symmetries or exchanges");
  uint32_t variable = db_get(reader->algebra, term).support;
  if (variable == DB_MANY)
    fz_fail(lexer, line, "a term of the key may depend on only one variable");
  if (variable == DB_NONE)
    return;
  if (!order->key_terms)
    order->key_terms = db_new_nones(lexer->pool, reader->analysis->graph->variables.size);
  uint32_t mark = db_sum_begin(reader->algebra->builder);
  db_add_term(reader->algebra, factor, term);
  if (order->key_terms[variable] != DB_NONE)
    db_add_term(reader->algebra, 1, order->key_terms[variable]);
  order->key_terms[variable] = db_end_sum(reader->algebra, mark);
}
