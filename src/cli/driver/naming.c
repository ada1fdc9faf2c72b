/* MiniZinc cannot list a model's variables from within, and its list of types does not tell them
 * from parameters. So each declaration gets one item here, and overloading sorts them out.
 * model/names.h describes the constraints that are left. */
#include "cli/driver/naming.h"

#include "cli/text/tokens.h"

#include <string.h>

enum {
  MOST_DIMENSIONS = 6, /* that MiniZinc has index_set functions for */
  MOST_LABELS = 10000  /* the members of a larger enum go by their numbers */
};

typedef struct {
  db_pool *pool;
  cli_text text;
  cli_words enums;
  const char *local; /* starts the names of our generators, and no name of the model */
  unsigned serial;
} writer;

/* The values `base[...]fields`, or `base` alone, for each turn of `loops`. */
typedef struct {
  const char *loops; /* generators, each after a comma */
  const char *base;
  const char *label;  /* a string expression that spells `base` */
  const json_t *dims; /* of `base`, or NULL */
  const char *fields;
} place;

const char *cli_enum_of(const json_t *name) {
  const char *text = json_string_value(name);
  return text && strcmp(text, "int") != 0 ? text : NULL;
}

const char *cli_traced_value(db_pool *pool, const char *printed, const char *mark,
                             const char *key) {
  const char *start = db_format(pool, "\n%s%s ", mark, key), *found = strstr(printed, start);
  if (!found)
    return NULL;
  found += strlen(start);
  return db_format(pool, "%.*s", (int)strcspn(found, "\n"), found);
}

/* The same as cli_enum_of, but "" for integers. It notes the enum. */
static const char *use_enum(writer *out, const json_t *name) {
  const char *text = cli_enum_of(name);
  if (!cli_contains(out->enums, text))
    CLI_ADD(out->pool, &out->enums, text);
  return text ? text : "";
}

const char *cli_index_set(db_pool *pool, const char *array, size_t dimension, size_t count) {
  if (count == 1)
    return db_format(pool, "index_set(%s)", array);
  return db_format(pool, "index_set_%zuof%zu(%s)", dimension + 1, count, array);
}

static const char *index_set(db_pool *pool, const place *at, size_t dimension) {
  return cli_index_set(pool, at->base, dimension, json_array_size(at->dims));
}

bool cli_can_index(const json_t *type) {
  size_t dimensions = json_array_size(json_object_get(type, "dims"));
  const json_t *fields = json_object_get(type, "field_types");
  if (!dimensions)
    return !json_object_get(type, "dim");
  /* An array of arrays is listed just like an array of 1-tuples of arrays, but written otherwise.
   */
  return dimensions <= MOST_DIMENSIONS &&
         !(json_array_size(fields) == 1 && json_object_get(json_array_get(fields, 0), "dim"));
}

const char *cli_unused_prefix(db_pool *pool, const char *types) {
  const char *prefix = "dombreak_";
  while (strstr(types, prefix))
    prefix = db_format(pool, "%s_", prefix);
  return prefix;
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion, so this uses neither. */
static void name_values(writer *out, const place *at, const json_t *type) {
  db_pool *pool = out->pool;
  const char *local = out->local, *bounds = "", *index_enums = "";
  for (size_t i = 0; i < json_array_size(at->dims); i++) {
    const char *set = index_set(pool, at, i), *members = use_enum(out, json_array_get(at->dims, i));
    const char *first = *members ? db_format(pool, "card(min(%s)..min(%s))", members, set)
                                 : db_format(pool, "min(%s)", set);
    bounds = db_format(pool, "%s%s%s, card(%s)", bounds, i ? ", " : "", first, set);
    index_enums = db_format(pool, "%s%s\n", index_enums, members);
  }
  const char *value_enum = use_enum(out, json_object_get(type, "enum_type"));
  const char *array = db_format(pool, at->dims ? "array1d(%s)" : "[%s]", at->base);
  const char *values =
      *at->fields ? db_format(pool, "[%sv%s | %sv in %s]", local, at->fields, local, array) : array;
  /* An enum is itself listed as a set of integers. */
  const char *integers = *value_enum || json_object_get(type, "set") ? "dombreak_integers" : "",
             *more = "";
  const char *variables = values;
  if (json_object_get(type, "optional")) {
    /* On an enum, deopt would rule out the value that an absent one has. */
    const char *options = db_format(pool, "%s(%s)", integers, values);
    variables = db_format(pool, "[deopt(%sw) | %sw in %s]", local, local, options);
    more = db_format(pool, ", [occurs(%sw) | %sw in %s]", local, local, options);
  }
  /* The first list is empty, so only its type counts: an output_only parameter has no value yet. */
  CLI_PRINT(out->pool, &out->text,
            "constraint if dombreak_varies([%sv%s | %se in 1..0%s, %sv in %s]) then\n"
            "  forall(%se in 1..1%s)(if is_fixed(%s) then true else\n"
            "    dombreak_name(%u, %s(%s), [%s]%s)\n"
            "    :: dombreak_as(%s, %s, %s, %s) endif)\n"
            "else true endif;\n",
            local, at->fields, local, at->loops, local, array, local, at->loops, values,
            ++out->serial, integers, variables, bounds, more, at->label,
            cli_string_literal(pool, index_enums), cli_string_literal(pool, at->fields),
            cli_string_literal(pool, value_enum));
}

/* Makes the indices of `base` loops, so that an array inside its elements can be the next base. */
static place enter_elements(writer *out, place at) {
  db_pool *pool = out->pool;
  const char *indices = "", *labels = "", *loops = at.loops;
  for (size_t i = 0; i < json_array_size(at.dims); i++) {
    const char *index = db_format(pool, "%si%u", out->local, ++out->serial);
    loops = db_format(pool, "%s, %s in %s", loops, index, index_set(pool, &at, i));
    indices = db_format(pool, "%s%s%s", indices, i ? ", " : "", index);
    labels = db_format(pool, "%s%s ++ showDzn(%s)", labels, i ? " ++ \",\"" : "", index);
  }
  return (place){loops, db_format(pool, "%s[%s]%s", at.base, indices, at.fields),
                 db_format(pool, "%s ++ \"[\"%s ++ \"]\" ++ %s", at.label, labels,
                           cli_string_literal(pool, at.fields)),
                 NULL, ""};
}

static place enter_field(db_pool *pool, place at, const char *name) {
  const char *access = db_format(pool, ".%s", name);
  if (at.dims) {
    at.fields = db_format(pool, "%s%s", at.fields, access);
  } else {
    at.base = db_format(pool, "%s%s", at.base, access);
    at.label = db_format(pool, "%s ++ %s", at.label, cli_string_literal(pool, access));
  }
  return at;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the JSON, which its parser bounds. */
static void name_type(writer *out, place at, const json_t *type) {
  const char *kind = cli_json_string(type, "type");
  const json_t *dims = json_object_get(type, "dims");
  json_t *fields = json_object_get(type, "field_types"), *field;
  size_t dimensions = json_array_size(dims), position;
  bool optional = json_object_get(type, "optional"), set = json_object_get(type, "set");
  if (!kind || (optional && (set || fields)) || (set && strcmp(kind, "int") != 0) ||
      !cli_can_index(type))
    return;
  if (dimensions) {
    at = at.dims ? enter_elements(out, at) : at;
    at.dims = dims;
  }
  if (!strcmp(kind, "int") || !strcmp(kind, "bool"))
    name_values(out, &at, type);
  json_array_foreach(fields, position, field) {
    name_type(out, enter_field(out->pool, at, db_format(out->pool, "%zu", position + 1)), field);
  }
  const char *name;
  json_object_foreach(fields, name, field) {
    name_type(out, enter_field(out->pool, at, cli_identifier(out->pool, name)), field);
  }
}

static void name_enum(writer *out, const char *name) {
  CLI_PRINT(out->pool, &out->text,
            "constraint dombreak_name(%u, [0], [card(%s), mzn_compiler_version()])\n"
            "  :: dombreak_enum(%s,\n"
            "  if card(%s) > %d then \"\"\n"
            "  else concat([showDzn(%sv) ++ \"\\n\" | %sv in %s]) endif);\n",
            ++out->serial, name, cli_string_literal(out->pool, name), name, MOST_LABELS, out->local,
            out->local, name);
}

json_t *cli_declarations(db_pool *pool, const char *types) {
  json_t *root = cli_parse_json(pool, "MiniZinc's list of types", types);
  json_t *declarations = json_object_get(json_object_get(root, "var_types"), "vars");
  if (!json_is_object(declarations))
    db_fail(pool, DOMBREAK_BAD_INPUT, "MiniZinc's list of types has no \"vars\"");
  return declarations;
}

const char *cli_naming_model(db_pool *pool, const char *types) {
  json_t *declarations = cli_declarations(pool, types), *type;
  writer out = {.pool = pool, .local = cli_unused_prefix(pool, types)};
  const char *name;
  cli_append_string(
      pool, &out.text,
      "annotation dombreak_as(string: a, string: b, string: c, string: d);\n"
      "annotation dombreak_enum(string: a, string: b);\n"
      "predicate dombreak_name(int: a, array[int] of var int: b, array[int] of int: c);\n"
      "predicate dombreak_name(int: a, array[int] of var bool: b, array[int] of int: c);\n"
      "predicate dombreak_name(int: a, array[int] of var set of int: b, array[int] of int: c);\n"
      "predicate dombreak_name(int: a, array[int] of var int: b, array[int] of int: c,\n"
      "                        array[int] of var bool: d);\n"
      "predicate dombreak_name(int: a, array[int] of var bool: b, array[int] of int: c,\n"
      "                        array[int] of var bool: d);\n"
      "test dombreak_varies(array[int] of var set of $$E: a) = true;\n"
      "test dombreak_varies(array[int] of var opt $$E: a) = true;\n"
      "test dombreak_varies(array[int] of var opt bool: a) = true;\n"
      "test dombreak_varies(array[int] of set of $$E: a) = false;\n"
      "test dombreak_varies(array[int] of opt $$E: a) = false;\n"
      "test dombreak_varies(array[int] of opt bool: a) = false;\n"
      "function array[int] of var opt int: dombreak_integers(array[int] of var opt $$E: a) = a;\n"
      "function array[int] of var set of int: dombreak_integers(\n"
      "  array[int] of var set of $$E: a) = a;\n"
      "test dombreak_varies(array[int] of var $$E: a) = true;\n"
      "test dombreak_varies(array[int] of var bool: a) = true;\n"
      "test dombreak_varies(array[int] of $$E: a) = false;\n"
      "test dombreak_varies(array[int] of bool: a) = false;\n"
      "function array[int] of var int: dombreak_integers(array[int] of var $$E: a) = a;\n"
      "constraint dombreak_name(0, [0], []);\n");
  json_object_foreach(declarations, name, type) {
    const char *base = cli_identifier(pool, name);
    name_type(&out, (place){"", base, cli_string_literal(pool, base), NULL, ""}, type);
  }
  DB_FOR(used, out.enums)
    name_enum(&out, *used);
  return out.text.bytes;
}
