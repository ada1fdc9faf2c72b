#include "cli/driver/model_data.h"

#include "base/sink.h"
#include "cli/driver/checksum.h"
#include "cli/driver/declarations.h"
#include "cli/driver/naming.h"
#include "cli/text/text.h"
#include "cli/text/tokens.h"

#include <string.h>

/* Each line that the probe prints is this, a number, a space and some JSON. */
#define LINE "%dombreak-data "

enum { MOST_NUMBERS = 200000 }; /* in one parameter */

/* The JSON is kept as pieces, between which come the values that the probe prints. */
struct cli_model_data {
  db_pool *pool;
  cli_declared_list declared;
  const json_t *types;
  const char *local; /* starts the names of our generators, and no name of the model */
  cli_collector json;
  db_sink *sink; /* into `json` */
  db_indices gaps;
  cli_words probe;
};

/* `shown` is a MiniZinc string with the JSON for this place. */
static void leave_gap(cli_model_data *data, const char *shown) {
  db_flush(data->sink);
  CLI_ADD(data->pool, &data->probe,
          db_format(data->pool, "constraint trace_stdout(\"\\n%s%u \" ++ %s ++ \"\\n\", true);\n",
                    LINE, data->gaps.size, shown));
  DB_PUSH(data->pool, data->gaps, (uint32_t)data->json.text.size);
}

static void put_string(cli_model_data *data, const char *key, const char *text) {
  db_print(data->sink, "\"%s\": ", key);
  if (text)
    db_put_json_string(data->sink, text);
  else
    db_put(data->sink, "null");
}

static const char *enum_of(const json_t *name) {
  const char *text = json_string_value(name);
  return text && strcmp(text, "int") != 0 ? text : NULL;
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion, so this counts. */
static const char *as_integer(db_pool *pool, const char *members, const char *value) {
  return members ? db_format(pool, "card(min(%s)..%s)", members, value) : value;
}

/* With `text` as its declaration has it, and `set` for MiniZinc to evaluate, or NULL. */
static void put_set(cli_model_data *data, const char *text, const char *set, const char *members) {
  db_pool *pool = data->pool;
  db_put(data->sink, "{");
  put_string(data, "text", set);
  db_put(data->sink, ", ");
  put_string(data, "meaning", members ? NULL : cli_meaning_of(pool, data->declared, text));
  db_put(data->sink, ", ");
  put_string(data, "enum", members);
  if (set)
    leave_gap(data,
              db_format(pool,
                        "if (%s) = {} then \"\" elseif (%s) != min(%s)..max(%s) then \"\" else"
                        "\n  \", \\\"first\\\": \" ++ show(%s) ++ \", \\\"size\\\": \" ++ "
                        "show(card(%s)) endif",
                        set, set, set, set,
                        as_integer(pool, members, db_format(pool, "min(%s)", set)), set));
  db_put(data->sink, "}");
}

/* Whether MiniZinc can evaluate the text of a type as a finite set. */
static bool is_plain_set(const cli_model_data *data, const char *text) {
  for (cli_token token = cli_first_token(text ? text : "_"); token.length;
       token = cli_next_token(token)) {
    const char *word = cli_token_text(data->pool, token);
    const cli_declared *declared = cli_find_declared(data->declared, word);
    bool alias = declared && declared->mentions.size && cli_equal(declared->mentions.at[0], "type");
    if (alias || cli_listed("int _ infinity in $", word))
      return false;
  }
  return true;
}

static void put_values(cli_model_data *data, const char *name, const json_t *type) {
  db_pool *pool = data->pool;
  const char *local = data->local, *members = enum_of(json_object_get(type, "enum_type"));
  const char *all = db_format(pool, json_object_get(type, "dim") ? "array1d(%s)" : "[%s]", name);
  const char *each = db_format(pool, "%sv in fix(%s)", local, all), *list, *size;
  bool sets = json_object_get(type, "set");
  if (sets) {
    list = db_format(pool, "\"[\" ++ join(\",\", [show([%s | %se in %sv]) | %s]) ++ \"]\"",
                     as_integer(pool, members, db_format(pool, "%se", local)), local, local, each);
    size = db_format(pool, "sum(%s)(card(%sv))", each, local);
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
  for (uint32_t i = 0; i < declared->mentions.size; i++) {
    const char *word = declared->mentions.at[i];
    bool in_type = declared->of && strstr(declared->of, word);
    for (uint32_t k = 0; k < declared->index.size; k++)
      in_type |= declared->index.at[k] && strstr(declared->index.at[k], word);
    if (!in_type && !cli_equal(word, declared->name) &&
        json_object_get(json_object_get(data->types, word), "dim"))
      return true;
  }
  return false;
}

static void put_declaration(cli_model_data *data, const cli_declared *declared,
                            const json_t *type) {
  const json_t *dims = json_object_get(type, "dims");
  size_t count = json_array_size(dims);
  db_put(data->sink, "{");
  put_string(data, "name", declared->name);
  db_print(data->sink, ", \"derived\": %s, \"index\": [",
           is_derived(data, declared) ? "true" : "false");
  for (size_t i = 0; i < count; i++) {
    const char *text = count == declared->index.size ? declared->index.at[i] : NULL;
    db_put(data->sink, i ? ", " : "");
    put_set(data, text,
            is_plain_set(data, text) ? text : cli_index_set(data->pool, declared->name, i, count),
            enum_of(json_array_get(dims, i)));
  }
  db_put(data->sink, "], \"of\": ");
  put_set(data, declared->of, count && is_plain_set(data, declared->of) ? declared->of : NULL,
          enum_of(json_object_get(type, "enum_type")));
  put_values(data, declared->name, type);
  db_put(data->sink, "}");
}

static bool is_wanted(const cli_declared *declared, const json_t *type) {
  size_t count = json_array_size(json_object_get(type, "dims"));
  const char *kind = cli_json_string(type, "type");
  bool set = json_object_get(type, "set");
  return declared && declared->used && cli_can_index(type) && !json_object_get(type, "optional") &&
         (cli_equal(kind, "int") || (cli_equal(kind, "bool") && !set)) &&
         (set ? count == 1 : count <= 2);
}

cli_model_data *cli_model_data_new(db_pool *pool, cli_words model_texts, const char *types) {
  json_t *declarations = cli_declarations(pool, types), *type;
  cli_model_data *data = DB_NEW(pool, cli_model_data, 1);
  *data = (cli_model_data){pool, cli_read_declarations(pool, model_texts), declarations,
                           cli_unused_prefix(pool, types), .json = {.pool = pool}};
  data->sink = db_sink_new(pool, cli_collect, &data->json);
  CLI_ADD(pool, &data->probe, cli_data_functions);
  const char *name, *joint = "";
  db_put(data->sink, "{\"declarations\": [");
  json_object_foreach(declarations, name, type) {
    const cli_declared *declared = cli_find_declared(data->declared, cli_identifier(pool, name));
    if (!is_wanted(declared, type))
      continue;
    db_put(data->sink, joint);
    put_declaration(data, declared, type);
    joint = ",\n";
  }
  /* A generator may hide a name that no rule uses, but a newer MiniZinc warns of it. */
  db_put(data->sink, "], \"names\": [\"\"");
  for (uint32_t i = 0; i < data->declared.size; i++) {
    const cli_declared *declared = &data->declared.at[i];
    bool lists_members = cli_equal(declared->mentions.at[0], "enum");
    for (uint32_t k = 0; k < (lists_members ? declared->mentions.size : 1); k++) {
      db_put(data->sink, ", ");
      db_put_json_string(data->sink, lists_members ? declared->mentions.at[k] : declared->name);
    }
  }
  db_put(data->sink, "]}");
  db_flush(data->sink);
  return data;
}

const char *cli_model_data_probe(const cli_model_data *data) {
  return cli_join(data->pool, data->probe);
}

const char *cli_model_data_json(const cli_model_data *data, const char *printed) {
  db_pool *pool = data->pool;
  cli_text json = {0};
  size_t done = 0;
  for (uint32_t i = 0; i < data->gaps.size; i++) {
    const char *start = db_format(pool, "\n%s%u ", LINE, i), *value = strstr(printed, start);
    if (!value)
      return NULL;
    value += strlen(start);
    cli_append(pool, &json, data->json.text.bytes + done, data->gaps.at[i] - done);
    cli_append(pool, &json, value, strcspn(value, "\n"));
    done = data->gaps.at[i];
  }
  cli_append(pool, &json, data->json.text.bytes + done, data->json.text.size - done);
  json_t *parsed = json_loads(json.bytes, 0, NULL); /* a parameter may be infinity */
  json_decref(parsed);
  return parsed ? json.bytes : NULL;
}
