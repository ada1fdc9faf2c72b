#include "cli/driver/naming.h"

#include "cli/text/tokens.h"

#include <string.h>

/* MiniZinc's list of types does not tell parameters from variables, but overloading does. */
const char cli_data_functions[] =
    "test dombreak_is_data(array[int] of opt $$E: a) = true;\n"
    "test dombreak_is_data(array[int] of var opt $$E: a) = false;\n"
    "test dombreak_is_data(array[int] of opt bool: a) = true;\n"
    "test dombreak_is_data(array[int] of var opt bool: a) = false;\n"
    "test dombreak_is_data(array[int] of opt float: a) = true;\n"
    "test dombreak_is_data(array[int] of var opt float: a) = false;\n"
    "test dombreak_is_set_data(array[int] of set of $$E: a) = true;\n"
    "test dombreak_is_set_data(array[int] of var set of $$E: a) = false;\n"
    "function opt $$E: dombreak_fix_int(opt $$E: a) = a;\n"
    "function opt $$E: dombreak_fix_int(var opt $$E: a) = <>;\n"
    "function opt bool: dombreak_fix_bool(opt bool: a) = a;\n"
    "function opt bool: dombreak_fix_bool(var opt bool: a) = <>;\n"
    "function opt float: dombreak_fix_float(opt float: a) = a;\n"
    "function opt float: dombreak_fix_float(var opt float: a) = <>;\n";

typedef struct {
  db_pool *pool;
  cli_data result;
} lister;

/* A value within a declaration, for each turn of `loops`. */
typedef struct {
  const char *value, *loops;
  const char *shape; /* lists for the index sets on the way to it, each followed by ++ */
  const char *array; /* if it is simply each element of this */
  unsigned depth;
} place;

/* The lists `list` of all turns, joined. */
static const char *joined(const lister *state, place at, const char *list) {
  const char *local = state->result.local;
  return *at.loops ? db_format(state->pool, "[%sk | %s, %sk in %s]", local, at.loops, local, list)
                   : list;
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion, so this counts. */
static const char *positions(const lister *state, const char *members, const char *set) {
  const char *local = state->result.local;
  return db_format(state->pool, "[card(min(%s)..%se) | %se in %s]", members, local, local, set);
}

static const char *integers_of(const lister *state, const json_t *type, const char *value) {
  db_pool *pool = state->pool;
  const char *kind = cli_json_string(type, "type"), *local = state->result.local;
  const char *members = cli_enum_of(json_object_get(type, "enum_type"));
  if (json_object_get(type, "set"))
    return members ? db_format(pool, "%s ++ [0]", positions(state, members, value))
                   : db_format(pool, "set_to_ranges(%s) ++ [-1]", value);
  if (cli_equal(kind, "float"))
    return db_format(pool,
                     "(let { float: %sf = min(max(%s, -1e18), 1e18) } in\n"
                     "      [floor(%sf), floor((%sf - floor(%sf)) * 1e18)])",
                     local, value, local, local, local);
  if (members)
    return db_format(pool, "[card(min(%s)..%s)]", members, value);
  return db_format(pool, cli_equal(kind, "bool") ? "[bool2int(%s)]" : "[%s]", value);
}

static const char *all_integers(const lister *state, place at, const json_t *type, bool fixed) {
  db_pool *pool = state->pool;
  const char *kind = cli_json_string(type, "type"), *list;
  if (json_object_get(type, "optional")) {
    const char *value = fixed ? db_format(pool, "dombreak_fix_%s(%s)", kind, at.value) : at.value;
    list = joined(state, at,
                  db_format(pool, "if absent(%s) then [0] else [1] ++ %s endif", value,
                            integers_of(state, type, db_format(pool, "deopt(%s)", value))));
  } else if (at.array && cli_equal(kind, "int") && !json_object_get(type, "set") &&
             !json_object_get(type, "enum_type")) {
    list = db_format(pool, fixed ? "fix(array1d(%s))" : "array1d(%s)", at.array);
  } else {
    list =
        joined(state, at,
               integers_of(state, type, fixed ? db_format(pool, "fix(%s)", at.value) : at.value));
  }
  return db_format(pool, "%s%s", at.shape, list);
}

static void add_text(lister *state, const char *value) {
  DB_PUSH(state->pool, state->result.data, (cli_datum){true, value, value, "true"});
}

static void add_leaf(lister *state, place at, const json_t *type) {
  db_pool *pool = state->pool;
  const char *kind = cli_json_string(type, "type");
  bool set = json_object_get(type, "set"), optional = json_object_get(type, "optional");
  if (cli_equal(kind, "string") || (set && !cli_equal(kind, "int"))) { /* never variables */
    add_text(state, *at.loops ? db_format(pool, "concat([show(%s) | %s])", at.value, at.loops)
                              : db_format(pool, "show(%s)", at.value));
  } else if (!(set && optional)) {
    /* The list is empty, so only its type counts. */
    const char *test =
        db_format(pool, "dombreak_is_%sdata([%s | %se in 1..0%s%s])", set ? "set_" : "", at.value,
                  state->result.local, *at.loops ? ", " : "", at.loops);
    DB_PUSH(pool, state->result.data,
            (cli_datum){false, all_integers(state, at, type, false),
                        all_integers(state, at, type, true), test});
  }
}

/* An index set is a range, so its size and its sum determine it. */
static place enter_array(const lister *state, place at, const json_t *dims) {
  db_pool *pool = state->pool;
  size_t count = json_array_size(dims);
  const char *sizes = "";
  for (size_t i = 0; i < count; i++) {
    const char *set = cli_index_set(pool, at.value, i, count);
    const char *members = cli_enum_of(json_array_get(dims, i));
    sizes = db_format(pool, "%s%scard(%s), sum(%s)", sizes, i ? ", " : "", set,
                      members ? positions(state, members, set) : set);
  }
  const char *element = db_format(pool, "%sv%u", state->result.local, at.depth);
  return (place){
      element,
      db_format(pool, "%s%s%s in array1d(%s)", at.loops, *at.loops ? ", " : "", element, at.value),
      db_format(pool, "%s%s ++ ", at.shape, joined(state, at, db_format(pool, "[%s]", sizes))),
      at.depth ? NULL : at.value, at.depth + 1};
}

static place enter_field(db_pool *pool, place at, const char *name) {
  at.value = db_format(pool, "%s.%s", at.value, name);
  at.array = NULL;
  return at;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the JSON, which its parser bounds. */
static void add_declaration(lister *state, place at, const json_t *type) {
  const char *kind = cli_json_string(type, "type"), *name;
  const json_t *dims = json_object_get(type, "dims");
  json_t *fields = json_object_get(type, "field_types"), *field;
  size_t position;
  if (!kind || !cli_can_index(type))
    return;
  at = json_array_size(dims) ? enter_array(state, at, dims) : at;
  if (cli_listed("int bool float string", kind))
    add_leaf(state, at, type);
  json_array_foreach(fields, position, field) {
    add_declaration(
        state, enter_field(state->pool, at, db_format(state->pool, "%zu", position + 1)), field);
  }
  json_object_foreach(fields, name, field) {
    add_declaration(state, enter_field(state->pool, at, cli_identifier(state->pool, name)), field);
  }
}

/* Nogoods name the members, and the data go by their positions, so the two must still agree. */
static void add_enum(lister *state, const char *name) {
  db_pool *pool = state->pool;
  const char *size = db_format(pool, "[card(%s)]", name), *local = state->result.local;
  DB_PUSH(pool, state->result.data, (cli_datum){false, size, size, "true"});
  add_text(state, db_format(pool, "join(\" \", [show(%se) | %se in %s])", local, local, name));
}

/* The list has no entry for enums as such, so they are known by their use. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as the JSON, which its parser bounds. */
static void find_enums(db_pool *pool, json_t *type, cli_words *enums) {
  cli_words used = cli_json_words(pool, json_object_get(type, "dims"));
  CLI_ADD(pool, &used, cli_json_string(type, "enum_type"));
  for (uint32_t i = 0; i < used.size; i++)
    if (!cli_equal(used.at[i], "int") && !cli_contains(*enums, used.at[i]))
      DB_PUSH(pool, *enums, used.at[i]);
  json_t *fields = json_object_get(type, "field_types"), *field;
  const char *name;
  size_t position;
  json_array_foreach(fields, position, field) {
    find_enums(pool, field, enums);
  }
  json_object_foreach(fields, name, field) {
    find_enums(pool, field, enums);
  }
}

cli_data cli_list_data(db_pool *pool, const char *types, cli_words skipped) {
  lister state = {pool, {.local = cli_unused_prefix(pool, types)}};
  json_t *declarations = cli_declarations(pool, types), *type;
  cli_words enums = {0};
  const char *name;
  json_object_foreach(declarations, name, type) {
    find_enums(pool, type, &enums);
  }
  for (uint32_t i = 0; i < enums.size; i++)
    add_enum(&state, enums.at[i]);
  json_object_foreach(declarations, name, type) {
    const char *spelt = cli_identifier(pool, name);
    if (!cli_contains(skipped, spelt) && !cli_contains(enums, spelt))
      add_declaration(&state, (place){spelt, "", "", NULL, 0}, type);
  }
  return state.result;
}

/* Each number is mixed with its position. The first modulus is just below the root of 2^63, and the
 * second keeps the sum from being a polynomial, in which changes could cancel. */
const char *cli_checksum(db_pool *pool, const char *local, const char *integers) {
  static const char text[] =
      "  int: @checksum = sum(@i in index_set(@data))(\n"
      "    let { int: @v = min(max(@data[@i], -4000000000000000000), 4000000000000000000);\n"
      "          int: @t = (@v + @i * 1103515245) mod 3037000493 }\n"
      "    in @t * @t mod 3037000493 * @t mod 1000000007);\n"
      "} in ";
  const char *result =
      db_format(pool, "let {\n  array[int] of int: %sdata =\n    %s;\n", local, integers);
  for (const char *at = text; *at;) {
    int plain = (int)strcspn(at, "@");
    result = db_format(pool, "%s%.*s%s", result, plain, at, at[plain] ? local : "");
    at += plain + (at[plain] != '\0');
  }
  return result;
}
