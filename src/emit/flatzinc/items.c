#include "emit/flatzinc/items.h"

#include "core/model/lowering/lowered.h"
#include "flatzinc/source.h"

#include <inttypes.h>
#include <stdlib.h>

#define STEM "X_DOMBREAK"
#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_"

enum { MOST_LISTED = 1 << 20 };

const char *db_fresh_prefix(db_pool *pool, const fz_model *model) {
  const fz_symbols *symbols = &model->source->symbols;
  bool *taken = DB_NEW(pool, bool, (size_t)symbols->hashed.size + 1);
  for (uint32_t i = 0; i < symbols->hashed.size; i++) {
    const char *name = symbols->hashed.at[i]->atom.name;
    name += *name == '\'';
    if (strncmp(name, STEM, strlen(STEM)) != 0)
      continue;
    unsigned long round = strtoul(name + strlen(STEM), NULL, 10);
    if (round <= symbols->hashed.size)
      taken[round] = true;
  }
  uint32_t round = 0;
  while (taken[round])
    round++;
  db_release(taken);
  return round ? db_format(pool, STEM "%u_", round) : STEM "_";
}

static void put_either(db_item_writer *writer, const char *text, const char *json) {
  db_put(writer->sink, writer->json ? json : text);
}

static void begin_item(db_item_writer *writer) {
  put_either(writer, "", writer->first ? "\n    " : ",\n    ");
  writer->first = false;
}

void db_put_identifier(db_item_writer *writer, const char *name) {
  if (!writer->model->source->json ||
      (strspn(name, LETTERS) && !name[strspn(name, LETTERS "0123456789")])) {
    db_put(writer->sink, name);
    return;
  }
  if (strpbrk(name, "'\r\n"))
    db_fail(writer->pool, DOMBREAK_BAD_INPUT,
            "%s: a name has a quote or a line break, which FlatZinc text cannot hold",
            writer->model->file);
  db_print(writer->sink, "'%s'", name);
}

static void put_variable(db_item_writer *writer, uint32_t variable) {
  uint32_t own = db_as_read(writer->model)->variables.size;
  const db_added *added =
      variable < writer->model->variables.size ? db_added_as(writer->model, variable) : NULL;
  if (added && added->kind == DB_INTERNAL)
    db_fail(writer->pool, DOMBREAK_BAD_INPUT,
            "%s: a constraint needs a variable that FlatZinc cannot define; please report this",
            writer->model->file);
  if (added && added->twin != DB_NONE)
    variable = added->twin;
  else if (added)
    writer->needed[variable] = true;
  if (variable >= own) {
    put_either(writer, "", "\"");
    db_put(writer->sink, writer->prefix);
    db_put_integer(writer->sink, variable - own);
    put_either(writer, "", "\"");
  } else if (writer->json) {
    db_put_json_string(writer->sink, writer->model->variables.at[variable].name);
  } else {
    db_put_identifier(writer, writer->model->variables.at[variable].name);
  }
}

void db_put_variable_item(db_item_writer *writer, uint32_t variable, db_new_item item) {
  begin_item(writer);
  if (!writer->json && item.type == FZ_BOOL)
    db_put(writer->sink, "var bool: ");
  else if (!writer->json)
    db_print(writer->sink, "var %" PRId64 "..%" PRId64 ": ", item.range.lo, item.range.hi);
  put_variable(writer, variable);
  put_either(writer, " :: var_is_introduced", " : { \"type\" : ");
  if (writer->json && item.type == FZ_BOOL)
    db_put(writer->sink, "\"bool\"");
  else if (writer->json)
    db_print(writer->sink, "\"int\", \"domain\" : [[%" PRId64 ", %" PRId64 "]]", item.range.lo,
             item.range.hi);
  put_either(writer, "", ", \"introduced\" : true");
  if (item.defined)
    put_either(writer, " :: is_defined_var", ", \"defined\" : true");
  put_either(writer, ";\n", " }");
}

static void put_bound(db_sink *sink, int64_t bound) {
  if (bound == INT64_MIN || bound == INT64_MAX)
    db_put(sink, bound < 0 ? "-infinity" : "infinity");
  else
    db_put_integer(sink, bound);
}

/* Solvers read one range or a list of members. Only MiniZinc reads a union, so it is a last resort.
 */
static void put_text_set(db_sink *sink, db_set set) {
  bool listed = set.count != 1 && db_set_size(set) <= MOST_LISTED;
  db_put(sink, listed ? "{" : "");
  for (const db_range *range = set.ranges; range < set.ranges + set.count; range++) {
    db_put(sink, range == set.ranges ? "" : listed ? "," : " union ");
    put_bound(sink, range->lo);
    if (!listed) {
      db_put(sink, "..");
      put_bound(sink, range->hi);
    }
    for (int64_t value = range->lo; listed && value < range->hi;) {
      db_put(sink, ",");
      db_put_integer(sink, ++value);
    }
  }
  db_put(sink, listed ? "}" : "");
}

static void put_json_set(db_sink *sink, db_set set) {
  db_put(sink, "{ \"set\" : [");
  for (uint32_t i = 0; i < set.count; i++)
    db_print(sink, "%s[%" PRId64 ",%" PRId64 "]", i ? "," : "", set.ranges[i].lo, set.ranges[i].hi);
  db_put(sink, "] }");
}

void db_put_scalar(db_item_writer *writer, fz_expr scalar) {
  if (scalar.kind == FZ_VARIABLE)
    put_variable(writer, scalar.variable);
  else if (scalar.kind == FZ_SET)
    (writer->json ? put_json_set : put_text_set)(writer->sink, fz_set(scalar));
  else if (scalar.kind == FZ_BOOL)
    db_put(writer->sink, scalar.integer ? "true" : "false");
  else
    db_put_integer(writer->sink, scalar.integer);
}

static void put_argument(db_item_writer *writer, fz_expr argument) {
  if (argument.kind != FZ_ARRAY) {
    db_put_scalar(writer, argument);
    return;
  }
  db_put(writer->sink, "[");
  for (uint32_t i = 0; i < argument.count; i++) {
    db_put(writer->sink, i ? "," : "");
    db_put_scalar(writer, argument.items[i]);
  }
  db_put(writer->sink, "]");
}

void db_put_constraint_item(db_item_writer *writer, fz_call call, uint32_t defines,
                            const char *annotation) {
  begin_item(writer);
  put_either(writer, "constraint ", "{ \"id\" : \"");
  db_put(writer->sink, call.name);
  put_either(writer, "(", "\", \"args\" : [");
  for (uint32_t i = 0; i < call.count; i++) {
    db_put(writer->sink, i ? "," : "");
    put_argument(writer, call.args[i]);
  }
  put_either(writer, ")", "]");
  if (annotation)
    db_print(writer->sink, writer->json ? ", \"ann\" : [\"%s\"]" : " :: %s", annotation);
  if (defines != DB_NONE) {
    put_either(writer, " :: defines_var(", ", \"defines\" : ");
    put_variable(writer, defines);
    put_either(writer, ")", "");
  }
  put_either(writer, ";\n", " }");
}
