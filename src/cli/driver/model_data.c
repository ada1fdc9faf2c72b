#include "cli/driver/probes.h"

#include "base/draft.h"
#include "cli/driver/declarations.h"
#include "cli/driver/naming.h"
#include "cli/text/tokens.h"

#include <ctype.h>
#include <string.h>

/* Each line that the probe prints is this, a number, a space and some JSON. */
#define LINE "%dombreak-data "

enum { MOST_NUMERALS = 1000 };
enum { MOST_NUMBERS = 200000, MOST_FLOATS = 500 }; /* in one parameter */

/* The JSON is kept as pieces, between which come the values that the probe prints. */
struct cli_model_data {
  db_pool *pool;
  cli_declared_list declared;
  const json_t *types;
  const char *local; /* starts the names of our generators, and no name of the model */
  db_draft *json;    /* the piece at hand */
  cli_words pieces, probe;
  uint32_t numerals;
};

static void end_piece(cli_model_data *data) {
  DB_PUSH(data->pool, data->pieces, db_format(data->pool, "%s", db_take_text(data->json)));
}

/* `shown` is a MiniZinc string with the JSON for this place. */
static void leave_gap(cli_model_data *data, const char *shown) {
  CLI_ADD(data->pool, &data->probe,
          db_format(data->pool, "constraint trace_stdout(\"\\n%s%u \" ++ %s ++ \"\\n\", true);\n",
                    LINE, data->pieces.size, shown));
  end_piece(data);
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion, so this counts. */
static const char *as_integer(db_pool *pool, const char *members, const char *value) {
  return members ? db_format(pool, "card(min(%s)..%s)", members, value) : value;
}

/* With `text` as its declaration has it, and `set` for MiniZinc to evaluate, or NULL. */
static void put_set(cli_model_data *data, const char *text, const char *set, const char *members) {
  db_pool *pool = data->pool;
  db_put_json(data->json->sink, "{\"text\": ", set);
  db_put_json(data->json->sink,
              ", \"meaning\": ", members ? NULL : cli_meaning_of(pool, data->declared, text));
  db_put_json(data->json->sink, ", \"enum\": ", members);
  if (set)
    leave_gap(data,
              db_format(pool,
                        "if (%s) = {} then \"\" elseif (%s) != min(%s)..max(%s) then \"\" else"
                        "\n  \", \\\"first\\\": \" ++ show(%s) ++ \", \\\"size\\\": \" ++ "
                        "show(card(%s)) endif",
                        set, set, set, set,
                        as_integer(pool, members, db_format(pool, "min(%s)", set)), set));
  db_put(data->json->sink, "}");
}

static bool is_float(const json_t *type) {
  return cli_equal(cli_json_string(type, "type"), "float");
}

static void put_values(cli_model_data *data, const char *name, const json_t *type) {
  db_pool *pool = data->pool;
  const char *local = data->local, *members = cli_enum_of(json_object_get(type, "enum_type"));
  const char *all = db_format(pool, json_object_get(type, "dim") ? "array1d(%s)" : "[%s]", name);
  const char *each = db_format(pool, "%sv in fix(%s)", local, all), *list, *size;
  bool sets = json_object_get(type, "set");
  if (sets) {
    list = db_format(pool, "\"[\" ++ join(\",\", [show([%s | %se in %sv]) | %s]) ++ \"]\"",
                     as_integer(pool, members, db_format(pool, "%se", local)), local, local, each);
    size = db_format(pool, "sum(%s)(card(%sv))", each, local);
  } else if (is_float(type)) { /* their text may be rounded, so MiniZinc compares them */
    list = db_format(pool, "show([count(%se in fix(%s))(%se < %sv) | %s])", local, all, local,
                     local, each);
    size = db_format(pool, "%d * length(%s)", MOST_NUMBERS / MOST_FLOATS, all);
  } else {
    bool truths = cli_equal(cli_json_string(type, "type"), "bool");
    list = db_format(
        pool, "show([%s | %s])",
        as_integer(pool, members, db_format(pool, truths ? "bool2int(%sv)" : "%sv", local)), each);
    size = db_format(pool, "length(%s)", all);
  }
  /* The first list is empty, so only its type counts. */
  leave_gap(data,
            db_format(pool,
                      "if dombreak_is_%sdata([%sv | %se in 1..0, %sv in %s]) then\n"
                      "  \", \\\"values\\\": \" ++ if %s > %d then \"[]\" else %s endif\n"
                      "else \"\" endif",
                      sets ? "set_" : "", local, local, local, all, size, MOST_NUMBERS, list));
}

static bool is_derived(const cli_model_data *data, const cli_declared *declared) {
  DB_FOR(word, declared->mentions) {
    bool in_type = declared->of && strstr(declared->of, *word);
    for (uint32_t k = 0; k < declared->index.size; k++)
      in_type |= declared->index.at[k] && strstr(declared->index.at[k], *word);
    if (!in_type && !cli_equal(*word, declared->name) &&
        json_object_get(json_object_get(data->types, *word), "dim"))
      return true;
  }
  return false;
}

static void put_declaration(cli_model_data *data, const cli_declared *declared,
                            const json_t *type) {
  const json_t *dims = json_object_get(type, "dims");
  size_t count = json_array_size(dims);
  db_put_json(data->json->sink, "{\"name\": ", declared->name);
  db_print(data->json->sink, ", \"derived\": %s, \"index\": [",
           is_derived(data, declared) ? "true" : "false");
  for (size_t i = 0; i < count; i++) {
    const char *text = count == declared->index.size ? declared->index.at[i] : NULL;
    db_put(data->json->sink, i ? ", " : "");
    put_set(data, text,
            cli_is_plain_set(data->pool, data->declared, text)
                ? text
                : cli_index_set(data->pool, declared->name, i, count),
            cli_enum_of(json_array_get(dims, i)));
  }
  db_put(data->json->sink, "], \"of\": ");
  bool sets = json_object_get(type, "set");
  bool finite = (count || sets) && !is_float(type) &&
                cli_is_plain_set(data->pool, data->declared, declared->of);
  put_set(data, is_float(type) ? NULL : declared->of, finite ? declared->of : NULL,
          cli_enum_of(json_object_get(type, "enum_type")));
  db_put(data->json->sink, sets ? ", \"sets\": true" : is_float(type) ? ", \"ranks\": true" : "");
  if (!json_object_get(type, "optional"))
    put_values(data, declared->name, type);
  db_put(data->json->sink, "}");
}

static bool is_wanted(const cli_declared *declared, const json_t *type) {
  size_t count = json_array_size(json_object_get(type, "dims"));
  const char *kind = cli_json_string(type, "type");
  bool set = json_object_get(type, "set");
  if (!declared || !declared->used || !cli_can_index(type))
    return false;
  if (json_object_get(type, "optional"))
    return declared->variable && cli_equal(kind, "int") && !set && count <= 3;
  if (set)
    return cli_equal(kind, "int") && (count == 1 || (!count && declared->variable));
  return is_float(type) ? !declared->variable && count && count <= 2
                        : cli_listed("int bool", kind) && count <= 3;
}

/* Those that a rule may have too, since they are no data. */
static void put_numerals(cli_model_data *data, const char *text) {
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    for (cli_token token = item; cli_token_is(item, "constraint solve var") && token.at < end.at;
         token = cli_next_token(token))
      if (isdigit((unsigned char)*token.at) && data->numerals++ < MOST_NUMERALS)
        db_put_json(data->json->sink, ", ", cli_token_text(data->pool, token));
  }
}

cli_model_data *cli_model_data_new(db_pool *pool, cli_words model_texts, const char *types) {
  json_t *declarations = cli_declarations(pool, types), *type;
  cli_model_data *data =
      DB_MAKE(pool, cli_model_data, pool, cli_read_declarations(pool, model_texts), declarations,
              cli_unused_prefix(pool, types), .json = db_draft_new(pool));
  CLI_ADD(pool, &data->probe, cli_data_functions);
  const char *name, *joint = "";
  db_put(data->json->sink, "{\"declarations\": [");
  json_object_foreach(declarations, name, type) {
    const cli_declared *declared = cli_find_declared(data->declared, cli_identifier(pool, name));
    if (!is_wanted(declared, type))
      continue;
    db_put(data->json->sink, joint);
    put_declaration(data, declared, type);
    joint = ",\n";
  }
  /* A generator may hide a name that no rule uses, but a newer MiniZinc warns of it. */
  db_put(data->json->sink, "], \"names\": [\"\"");
  DB_FOR(declared, data->declared) {
    bool lists_members = cli_equal(declared->mentions.at[0], "enum");
    for (uint32_t k = 0; k < (lists_members ? declared->mentions.size : 1); k++)
      db_put_json(data->json->sink, ", ",
                  lists_members ? declared->mentions.at[k] : declared->name);
  }
  DB_FOR(text, model_texts)
    put_numerals(data, *text);
  db_put(data->json->sink, "]}");
  end_piece(data);
  return data;
}

const char *cli_model_data_probe(const cli_model_data *data) {
  return cli_join(data->pool, data->probe);
}

const char *cli_model_data_json(const cli_model_data *data, const char *printed) {
  db_pool *pool = data->pool;
  cli_text json = {0};
  for (uint32_t i = 0; i + 1 < data->pieces.size; i++) {
    const char *value = cli_traced_value(pool, printed, LINE, db_format(pool, "%u", i));
    if (!value)
      return NULL;
    CLI_PRINT(pool, &json, "%s%s", data->pieces.at[i], value);
  }
  cli_append_string(pool, &json, DB_LAST(data->pieces));
  json_t *parsed = json_loads(json.bytes, 0, NULL); /* a parameter may be infinity */
  json_decref(parsed);
  return parsed ? json.bytes : NULL;
}
