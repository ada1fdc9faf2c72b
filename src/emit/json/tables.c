#include "emit/json/json.h"

#include "core/model/lowering/lowered.h"

#include <string.h>

enum { MAX_INLINE_BYTES = 60 };

const char *db_json_operator(db_operator op) {
  static const char *const names[DB_OPERATOR_COUNT] = {
      [DB_CONSTANT] = "constant", [DB_SUM] = "sum",
      [DB_MIN] = "min",           [DB_MAX] = "max",
      [DB_MEMBER] = "in",         [DB_LOOKUP] = "lookup",
      [DB_PRODUCT] = "product",   [DB_QUOTIENT] = "div",
      [DB_REMAINDER] = "mod",     [DB_POWER] = "pow",
      [DB_ELEMENT] = "element",   [DB_TABLE] = "table",
      [DB_CIRCUIT] = "circuit",   [DB_SUBCIRCUIT] = "subcircuit"};
  return names[op];
}

/* Most variables that lowering adds share their descriptions, so a number tells them apart. */
static const char *identifier_of(db_pool *pool, const fz_model *model, uint32_t flat) {
  const db_added *added = db_added_as(model, flat);
  const char *name = model->variables.at[flat].name;
  if (!added || added->kind == DB_OPTION)
    return name;
  return db_format(pool, "%s %u", name, flat - db_as_read(model)->variables.size);
}

static void put_variable(const db_json_writer *writer, db_sink *sink, uint32_t variable) {
  const db_result *result = writer->result;
  uint32_t flat = result->graph->variables.at[variable].flat;
  const char *name = db_variable_name(result->names, flat);
  db_put_json_string(sink, name ? name
                                : db_format(writer->pool, "%c%s", DB_NAMELESS_MARK,
                                            identifier_of(writer->pool, result->model, flat)));
}

void db_put_json_variable(db_json_writer *writer, uint32_t variable) {
  put_variable(writer, writer->sink, variable);
}

/* Puts the array that `writer->draft` was given, or its number if it is long. */
static void put_array(db_json_writer *writer) {
  const char *text = db_take_text(writer->draft);
  size_t size = strlen(text);
  if (size <= MAX_INLINE_BYTES) {
    db_print(writer->sink, "[%s]", text);
    return;
  }
  uint64_t hash = db_mix_bytes(0, text, size);
  db_probe probe = db_hash_probe(hash);
  uint32_t place = db_hash_next(&writer->by_text, &probe);
  while (place != DB_NONE && strcmp(writer->arrays.at[place], text) != 0)
    place = db_hash_next(&writer->by_text, &probe);
  if (place == DB_NONE) {
    db_hash_add(writer->pool, &writer->by_text, hash, place = writer->arrays.size);
    DB_PUSH(writer->pool, writer->arrays, db_copy(writer->pool, text, size + 1, 1));
  }
  db_put_integer(writer->sink, place);
}

void db_put_json_variables(db_json_writer *writer, const uint32_t *variables, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    db_put(writer->draft->sink, i ? ", " : "");
    put_variable(writer, writer->draft->sink, variables[i]);
  }
  put_array(writer);
}

void db_put_json_numbers(db_json_writer *writer, const int64_t *numbers, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    db_put(writer->draft->sink, i ? ", " : "");
    db_put_integer(writer->draft->sink, numbers[i]);
  }
  put_array(writer);
}

void db_put_json_set(db_json_writer *writer, db_set set) {
  for (uint32_t i = 0; i < 2 * set.count; i++) {
    int64_t end = i % 2 ? set.ranges[i / 2].hi : set.ranges[i / 2].lo;
    db_put(writer->draft->sink, i ? ", " : "");
    if (db_is_finite(db_point(end)))
      db_put_integer(writer->draft->sink, end);
    else
      db_put(writer->draft->sink, "null");
  }
  put_array(writer);
}

static void put_reference(db_json_writer *writer, db_id id) {
  if (id < writer->result->graph->variables.size)
    db_put_json_variable(writer, id);
  else
    db_put_integer(writer->sink, writer->place_of_term.at[id]);
}

void db_put_json_term(db_json_writer *writer, db_id term) {
  db_indices below = db_terms_below(writer->result->normal->algebra, term);
  while (writer->place_of_term.size <= term)
    DB_PUSH(writer->pool, writer->place_of_term, DB_NONE);
  for (const db_id *id = below.at; id < below.at + below.size; id++)
    if (*id >= writer->result->graph->variables.size && writer->place_of_term.at[*id] == DB_NONE) {
      writer->place_of_term.at[*id] = writer->terms.size;
      DB_PUSH(writer->pool, writer->terms, *id);
    }
  db_release(below.at);
  put_reference(writer, term);
}

static void put_definition(db_json_writer *writer, db_term term) {
  db_sink *sink = writer->sink;
  db_print(sink, "[\"%s\", [", db_json_operator(term.op));
  for (uint32_t i = 0; i < term.arity; i++) {
    db_put(sink, i ? ", " : "");
    put_reference(writer, term.args[i]);
  }
  db_put(sink, "]");
  if (term.op == DB_MEMBER) {
    db_put(sink, ", ");
    db_put_json_set(writer, term.set);
  } else if (term.number_count || term.constant) {
    db_put(sink, ", ");
    db_put_json_numbers(writer, term.numbers, term.number_count);
  }
  if (term.constant)
    db_print(sink, ", %lld", (long long)term.constant);
  db_put(sink, "]");
}

void db_put_json_tables(db_json_writer *writer) {
  for (uint32_t i = 0; i < writer->terms.size; i++) {
    db_put(writer->sink, i ? ",\n  " : ",\n \"terms\": [\n  ");
    put_definition(writer, db_get(writer->result->normal->algebra, writer->terms.at[i]));
  }
  db_put(writer->sink, writer->terms.size ? "]" : "");
  for (uint32_t i = 0; i < writer->arrays.size; i++) {
    db_put(writer->sink, i ? ",\n  [" : ",\n \"arrays\": [\n  [");
    db_put(writer->sink, writer->arrays.at[i]);
    db_put(writer->sink, "]");
  }
  db_put(writer->sink, writer->arrays.size ? "]" : "");
}
