#include "output/flatzinc_items.h"

#include "flatzinc/source.h"

#include <inttypes.h>
#include <stdlib.h>

#define STEM "X_DOMBREAK"

const char *db_fresh_prefix(db_pool *pool, const fz_model *model) {
  const fz_symbols *symbols = &model->source->symbols;
  bool *taken = DB_NEW(pool, bool, (size_t)symbols->all.size + 1);
  for (uint32_t i = 0; i < symbols->all.size; i++) {
    const char *name = symbols->all.at[i]->atom.name;
    name += *name == '\'';
    if (strncmp(name, STEM, strlen(STEM)) != 0)
      continue;
    unsigned long round = strtoul(name + strlen(STEM), NULL, 10);
    if (round <= symbols->all.size)
      taken[round] = true;
  }
  uint32_t round = 0;
  while (taken[round])
    round++;
  db_release(taken);
  return round ? db_format(pool, STEM "%u_", round) : STEM "_";
}

static bool is_json(const db_item_writer *writer) {
  return writer->model->source->json;
}

static void put_either(db_item_writer *writer, const char *text, const char *json) {
  db_put(writer->sink, is_json(writer) ? json : text);
}

static void begin_item(db_item_writer *writer) {
  put_either(writer, "", writer->first ? "\n    " : ",\n    ");
  writer->first = false;
}

static void put_variable(db_item_writer *writer, uint32_t variable) {
  uint32_t own = writer->model->variables.size;
  if (variable >= own) {
    put_either(writer, "", "\"");
    db_put(writer->sink, writer->prefix);
    db_put_integer(writer->sink, variable - own);
    put_either(writer, "", "\"");
  } else if (is_json(writer)) {
    db_put_json_string(writer->sink, writer->model->variables.at[variable].name);
  } else {
    db_put(writer->sink, writer->model->variables.at[variable].name);
  }
}

void db_put_variable_item(db_item_writer *writer, uint32_t variable, fz_kind type) {
  begin_item(writer);
  put_either(writer, type == FZ_BOOL ? "var bool: " : "var 0..1: ", "");
  put_variable(writer, variable);
  if (type == FZ_BOOL)
    put_either(writer, " :: var_is_introduced :: is_defined_var;\n",
               " : { \"type\" : \"bool\", \"introduced\" : true, \"defined\" : true }");
  else
    put_either(writer, " :: var_is_introduced;\n",
               " : { \"type\" : \"int\", \"domain\" : [[0, 1]], \"introduced\" : true }");
}

static void put_set(db_item_writer *writer, db_set set) {
  if (set.count == 1 && !is_json(writer)) {
    db_print(writer->sink, "%" PRId64 "..%" PRId64, set.ranges[0].lo, set.ranges[0].hi);
    return;
  }
  put_either(writer, "{", "{ \"set\" : [");
  for (const db_range *range = set.ranges; range < set.ranges + set.count; range++) {
    db_put(writer->sink, range == set.ranges ? "" : ",");
    if (is_json(writer)) {
      db_print(writer->sink, "[%" PRId64 ",%" PRId64 "]", range->lo, range->hi);
      continue;
    }
    for (int64_t value = range->lo; value < range->hi; value++)
      db_print(writer->sink, "%" PRId64 ",", value);
    db_put_integer(writer->sink, range->hi);
  }
  put_either(writer, "}", "] }");
}

static void put_scalar(db_item_writer *writer, fz_expr scalar) {
  if (scalar.kind == FZ_VARIABLE)
    put_variable(writer, scalar.variable);
  else if (scalar.kind == FZ_SET)
    put_set(writer, fz_set(scalar));
  else if (scalar.kind == FZ_BOOL)
    db_put(writer->sink, scalar.integer ? "true" : "false");
  else
    db_put_integer(writer->sink, scalar.integer);
}

static void put_argument(db_item_writer *writer, fz_expr argument) {
  if (argument.kind != FZ_ARRAY) {
    put_scalar(writer, argument);
    return;
  }
  db_put(writer->sink, "[");
  for (uint32_t i = 0; i < argument.count; i++) {
    db_put(writer->sink, i ? "," : "");
    put_scalar(writer, argument.items[i]);
  }
  db_put(writer->sink, "]");
}

void db_put_constraint_item(db_item_writer *writer, fz_call call, uint32_t defines) {
  begin_item(writer);
  put_either(writer, "constraint ", "{ \"id\" : \"");
  db_put(writer->sink, call.name);
  put_either(writer, "(", "\", \"args\" : [");
  for (uint32_t i = 0; i < call.count; i++) {
    db_put(writer->sink, i ? "," : "");
    put_argument(writer, call.args[i]);
  }
  put_either(writer, ")", "]");
  if (defines != DB_NONE) {
    put_either(writer, " :: defines_var(", ", \"defines\" : ");
    put_variable(writer, defines);
    put_either(writer, ")", "");
  }
  put_either(writer, ";\n", " }");
}
