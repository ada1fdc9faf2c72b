/* FlatZinc JSON as text, for the solvers and the MiniZinc versions that read nothing else. */
#include "core/model/lowering/lowered.h"
#include "emit/flatzinc/bounds.h"
#include "emit/flatzinc/items.h"
#include "flatzinc/source.h"

/* A table from addresses to indices. */
typedef struct {
  db_hash table;
  DB_VECTOR(const void *) keys;
} address_map;

typedef struct {
  const fz_call *call;
  fz_type *types;
} predicate;

struct db_converter {
  db_item_writer *writer;
  db_sink *sink;
  const fz_model *model;
  address_map arrays; /* by their items: those that have been declared */
  DB_VECTOR(const char *) array_names;
  address_map outputs; /* by name */
};

static const char *const type_names[] = {[FZ_BOOL] = "bool",
                                         [FZ_INT] = "int",
                                         [FZ_FLOAT] = "float",
                                         [FZ_SET] = "set of int",
                                         [FZ_FLOAT_SET] = "set of float",
                                         [FZ_STRING] = "string"};

static uint32_t index_of(const address_map *map, const void *key) {
  db_probe probe = db_hash_probe(db_mix(0, (uintptr_t)key));
  uint32_t i;
  do
    i = db_hash_next(&map->table, &probe);
  while (i < map->keys.size && map->keys.at[i] != key);
  return i;
}

static uint32_t add_address(db_pool *pool, address_map *map, const void *key) {
  db_hash_add(pool, &map->table, db_mix(0, (uintptr_t)key), map->keys.size);
  DB_PUSH(pool, map->keys, key);
  return map->keys.size - 1;
}

db_converter *db_converter_new(db_item_writer *writer) {
  db_converter *converter = DB_NEW(writer->pool, db_converter, 1);
  *converter =
      (db_converter){.writer = writer, .sink = writer->sink, .model = db_as_read(writer->model)};
  for (uint32_t i = 0; i < writer->model->outputs.size; i++)
    add_address(writer->pool, &converter->outputs, writer->model->outputs.at[i].name);
  return converter;
}

static void put_float_set(db_sink *sink, fz_expr set) {
  for (uint32_t i = 0; i < set.count * (set.kind == FZ_SET ? 2 : 1); i++) {
    db_put(sink, i % 2 ? ".." : i ? " union " : "");
    if (set.kind == FZ_SET)
      db_put_float(sink, (double)(i % 2 ? set.ranges[i / 2].hi : set.ranges[i / 2].lo));
    else
      db_put_float(sink,
                   set.items[i].kind == FZ_INT ? (double)set.items[i].integer : set.items[i].real);
  }
  db_put(sink, set.count ? "" : "1.0..0.0");
}

static void put_string(db_sink *sink, const char *text) {
  db_put(sink, "\"");
  for (; *text; text++) {
    db_put(sink, strchr("\"\\\n", *text) ? "\\" : "");
    db_put_bytes(sink, *text == '\n' ? "n" : text, 1);
  }
  db_put(sink, "\"");
}

/* NOLINTBEGIN(misc-no-recursion): the reader bounds the depth. */
static void put_expression(db_converter *converter, fz_expr expr);

static void put_list(db_converter *converter, const char *brackets, const fz_expr *items,
                     uint32_t count) {
  db_put_bytes(converter->sink, brackets, 1);
  for (uint32_t i = 0; i < count; i++) {
    db_put(converter->sink, i ? "," : "");
    put_expression(converter, items[i]);
  }
  db_put(converter->sink, brackets + 1);
}

static void put_expression(db_converter *converter, fz_expr expr) {
  uint32_t named =
      expr.kind == FZ_ARRAY && expr.count ? index_of(&converter->arrays, expr.items) : DB_NONE;
  if (named != DB_NONE) {
    db_put_identifier(converter->writer, converter->array_names.at[named]);
  } else if (expr.kind == FZ_ARRAY) {
    put_list(converter, "[]", expr.items, expr.count);
  } else if (expr.kind == FZ_CALL) {
    db_put_identifier(converter->writer, expr.call->name);
    if (expr.call->count)
      put_list(converter, "()", expr.call->args, expr.call->count);
  } else if (expr.kind == FZ_FLOAT) {
    db_put_float(converter->sink, expr.real);
  } else if (expr.kind == FZ_FLOAT_SET) {
    put_float_set(converter->sink, expr);
  } else if (expr.kind == FZ_STRING) {
    put_string(converter->sink, expr.text);
  } else {
    db_put_scalar(converter->writer, expr);
  }
}
/* NOLINTEND(misc-no-recursion) */

static void put_annotations(db_converter *converter, fz_annotations annotations) {
  for (uint32_t i = 0; i < annotations.count; i++) {
    db_put(converter->sink, " :: ");
    put_expression(converter, annotations.at[i]);
  }
}

static fz_type type_of_argument(const fz_model *model, fz_expr argument) {
  fz_type array = argument.kind == FZ_ARRAY ? FZ_TYPE(FZ_ARRAY) : 0;
  if (array && !argument.count)
    return array;
  fz_expr item = array ? argument.items[0] : argument;
  return array |
         FZ_TYPE(item.kind == FZ_VARIABLE ? model->variables.at[item.variable].type : item.kind);
}

static void put_predicate(db_converter *converter, const fz_call *call, const fz_type *types) {
  db_put(converter->sink, "predicate ");
  db_put_identifier(converter->writer, call->name);
  db_put(converter->sink, "(");
  for (uint32_t i = 0; i < call->count; i++) {
    fz_kind kind = FZ_INT;
    for (fz_kind seen = FZ_BOOL; seen <= FZ_STRING; seen++)
      kind = types[i] & FZ_TYPE(seen) ? seen : kind;
    db_print(converter->sink, "%s%s%s%s: a%u", i ? "," : "",
             types[i] & FZ_TYPE(FZ_ARRAY) ? "array [int] of " : "", kind <= FZ_SET ? "var " : "",
             type_names[kind], i);
  }
  db_put(converter->sink, ");\n");
}

/* JSON declares no predicates, but MiniZinc wants those that it does not know. They get the types
 * of their arguments, and one declaration for each number of arguments. */
static void put_predicates(db_converter *converter) {
  const fz_model *model = converter->model;
  db_pool *pool = converter->writer->pool;
  db_hash table = {0};
  DB_VECTOR(predicate) known = {0};
  for (uint32_t i = 0; i < model->constraints.size; i++) {
    const fz_call *call = &model->constraints.at[i].call;
    const fz_symbol *symbol =
        fz_find_symbol(&model->source->symbols, (fz_span){call->name, strlen(call->name)});
    if ((!symbol->signature || *symbol->signature) && !strstr(call->name, "_imp"))
      continue;
    uint64_t hash = db_mix(call->count, (uintptr_t)call->name);
    db_probe probe = db_hash_probe(hash);
    uint32_t k;
    do
      k = db_hash_next(&table, &probe);
    while (k < known.size &&
           (known.at[k].call->name != call->name || known.at[k].call->count != call->count));
    if (k >= known.size) {
      db_hash_add(pool, &table, hash, k = known.size);
      DB_PUSH(pool, known, (predicate){call, DB_NEW(pool, fz_type, call->count)});
    }
    for (uint32_t argument = 0; argument < call->count; argument++)
      known.at[k].types[argument] |= type_of_argument(model, call->args[argument]);
  }
  for (uint32_t k = 0; k < known.size; k++)
    put_predicate(converter, known.at[k].call, known.at[k].types);
}

static void put_type(db_converter *converter, const fz_declared *item) {
  const fz_symbol *symbol = item->symbol;
  bool array = symbol->value.kind == FZ_ARRAY;
  if (array)
    db_print(converter->sink, "array [1..%u] of ", symbol->value.count);
  if (item->kind <= FZ_SET && (!array || symbol->is_output || symbol->type & FZ_TYPE(FZ_VARIABLE)))
    db_put(converter->sink, "var ");
  if (item->kind == FZ_BOOL || (item->domain.kind != FZ_SET && item->domain.kind != FZ_FLOAT_SET)) {
    db_put(converter->sink, type_names[item->kind]);
  } else if (item->kind == FZ_FLOAT) {
    put_float_set(converter->sink, item->domain);
  } else {
    db_put(converter->sink, item->kind == FZ_SET ? "set of " : "");
    db_put_scalar(converter->writer, item->domain);
  }
}

static void put_output_mark(db_sink *sink, const fz_output *output) {
  db_put(sink, output->dimensions ? " :: output_array([" : " :: output_var");
  for (uint32_t i = 0; i < output->dimensions; i++) {
    db_put_integer(sink, output->index_sets[i].lo);
    db_put(sink, "..");
    db_put_integer(sink, output->index_sets[i].hi);
    db_put(sink, i + 1 < output->dimensions ? "," : "])");
  }
}

static void put_declaration(db_converter *converter, const fz_declared *item) {
  const char *name = item->symbol->atom.name;
  fz_expr value = item->symbol->value;
  put_type(converter, item);
  db_put(converter->sink, ": ");
  db_put_identifier(converter->writer, name);
  if (item->symbol->is_output)
    put_output_mark(converter->sink,
                    &converter->model->outputs.at[index_of(&converter->outputs, name)]);
  if (item->has_value) {
    db_put(converter->sink, " = ");
    put_expression(converter, value);
  } else {
    const fz_variable *variable = &converter->model->variables.at[value.variable];
    db_put(converter->sink, variable->introduced ? " :: var_is_introduced" : "");
    db_put(converter->sink, item->defined ? " :: is_defined_var" : "");
    put_annotations(converter, variable->annotations);
  }
  db_put(converter->sink, ";\n");
  if (value.kind == FZ_ARRAY && value.count) {
    add_address(converter->writer->pool, &converter->arrays, value.items);
    DB_PUSH(converter->writer->pool, converter->array_names, name);
  }
}

void db_convert_declarations(db_converter *converter) {
  const fz_source *source = converter->model->source;
  put_predicates(converter);
  for (uint32_t i = 0; i < source->declarations.size; i++)
    put_declaration(converter, &source->declarations.at[i]);
}

void db_convert_constraints(db_converter *converter) {
  for (uint32_t i = 0; i < converter->model->constraints.size; i++) {
    const fz_constraint *constraint = &converter->model->constraints.at[i];
    db_put(converter->sink, "constraint ");
    db_put_identifier(converter->writer, constraint->call.name);
    put_list(converter, "()", constraint->call.args, constraint->call.count);
    put_annotations(converter, constraint->annotations);
    if (constraint->defines != DB_NONE) {
      db_put(converter->sink, " :: defines_var");
      put_list(converter, "()", (fz_expr[]){db_variable_argument(constraint->defines)}, 1);
    }
    db_put(converter->sink, ";\n");
  }
}

void db_convert_solve_item(db_converter *converter) {
  static const char *const goals[] = {" satisfy", " minimize ", " maximize "};
  const fz_model *model = converter->model;
  db_put(converter->sink, "solve");
  put_annotations(converter, model->search);
  db_put(converter->sink, goals[model->goal]);
  if (model->goal != FZ_SATISFY)
    put_expression(converter, model->objective);
  db_put(converter->sink, ";\n");
}
