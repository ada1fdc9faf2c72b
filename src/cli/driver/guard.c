#include "cli/driver/probes.h"

#include "cli/driver/declarations.h"
#include "cli/driver/naming.h"
#include "cli/text/tokens.h"

#include <stdlib.h>
#include <string.h>

/* Each line that the probe prints is this, a key, a space and a value. */
#define LINE "%dombreak-guard "

enum { LONGEST_QUOTE = 60 }; /* of data on the command line */

struct cli_guard {
  db_pool *pool;
  const cli_arguments *arguments;
  bool reads_input;
  cli_data listed;
  cli_words markers;         /* symmetry_breaking_constraint and the like, if the model uses them */
  cli_declared_list bounded; /* integer variables that are declared with a domain alone */
  const char *stamp;
};

static cli_declared_list list_bounded(db_pool *pool, const cli_sources *sources,
                                      const char *types) {
  cli_declared_list all = cli_read_declarations(pool, cli_model_texts(sources)), bounded = {0};
  json_t *declarations = cli_declarations(pool, types), *type;
  const char *name;
  json_object_foreach(declarations, name, type) {
    const cli_declared *own = cli_find_declared(all, cli_identifier(pool, name));
    if (own && own->variable && !own->defined && own->of && cli_is_plain_set(pool, all, own->of) &&
        cli_equal(cli_json_string(type, "type"), "int") && cli_can_index(type) &&
        !json_object_get(type, "set") && !json_object_get(type, "optional") &&
        !json_object_get(type, "enum_type"))
      DB_PUSH(pool, bounded, *own);
  }
  return bounded;
}

static const char *as_list(db_pool *pool, const cli_declared *variable) {
  return db_format(pool, variable->index.size ? "array1d(%s)" : "[%s]", variable->name);
}

cli_guard *cli_guard_new(db_pool *pool, const cli_arguments *arguments, const cli_sources *sources,
                         const char *types) {
  const cli_model_traits *traits = cli_traits_of_sources(sources);
  /* An output_only parameter has no value yet, and no constraint can depend on it. */
  cli_guard *guard = DB_MAKE(pool, cli_guard, pool, arguments, cli_standard_input(sources) != NULL,
                             .listed = cli_list_data(pool, types, traits->output_only),
                             .bounded = list_bounded(pool, sources, types),
                             .stamp = cli_stamps_of_sources(sources).next);
  CLI_ADD(pool, &guard->markers, traits->symmetry_breaking ? "symmetry_breaking_constraint" : NULL);
  CLI_ADD(pool, &guard->markers, traits->redundant ? "redundant_constraint" : NULL);
  return guard;
}

static const char *tracing(db_pool *pool, const char *key, const char *shown, const char *result) {
  return db_format(pool, "trace_stdout(\"\\n%s%s \" ++ show(%s) ++ \"\\n\", %s)", LINE, key, shown,
                   result);
}

static const char *key_of(db_pool *pool, uint32_t index) {
  return db_format(pool, "%u", index);
}

const char *cli_guard_probe(const cli_guard *guard) {
  db_pool *pool = guard->pool;
  const char *local = guard->listed.local;
  cli_text probe = {0}, integers = {0};
  cli_append_string(pool, &probe, cli_data_functions);
  cli_append_string(pool, &integers, "[0]");
  for (uint32_t i = 0; i < guard->listed.data.size; i++) {
    cli_datum datum = guard->listed.data.at[i];
    if (datum.textual)
      CLI_PRINT(pool, &probe, "constraint %s;\n",
                tracing(pool, key_of(pool, i), datum.probe, "true"));
    else
      CLI_PRINT(pool, &integers, " ++\nif %s then %s else [] endif", datum.test,
                tracing(pool, key_of(pool, i), "true", datum.probe));
  }
  CLI_PRINT(pool, &probe, "constraint %s%s;\n", cli_checksum(pool, local, integers.bytes),
            tracing(pool, "checksum", db_format(pool, "%schecksum", local), "true"));
  DB_FOR(own, guard->bounded)
    CLI_PRINT(
        pool, &probe, "constraint %s;\n",
        tracing(pool, db_format(pool, "bounds of %s", own->name),
                db_format(pool,
                          "[length(%s)] ++ if (%s) = {} then [1, 0] else [min(%s), max(%s)] endif",
                          as_list(pool, own), own->of, own->of, own->of),
                "true"));
  DB_FOR(marker, guard->markers)
    CLI_PRINT(pool, &probe, "constraint let { var bool: b; constraint %s(b) } in %s;\n", *marker,
              tracing(pool, *marker, "is_fixed(b)", "true"));
  return probe.bytes;
}

/* Whether it lists the members of an enum that has no names for them. */
static bool is_anonymous(const char *literal) {
  const char *at = literal + 1;
  while (cli_starts_with(at, "to_enum(")) {
    at += strcspn(at, " \"");
    at += *at == ' ';
  }
  return at > literal + 1 && *at == '"';
}

static const char *shortened(db_pool *pool, const char *text) {
  int length = (int)strnlen(text, LONGEST_QUOTE);
  while (length && ((unsigned char)text[length] & 0xc0) == 0x80) /* within a UTF-8 character */
    length--;
  return db_format(pool, "%.*s%s", length, text, text[length] ? "..." : "");
}

/* On one line, so that it can stand in a comment. */
static const char *inputs_named(const cli_guard *guard) {
  db_pool *pool = guard->pool;
  const cli_arguments *arguments = guard->arguments;
  cli_words names = {0};
  DB_FOR(input, arguments->inputs)
    DB_PUSH(pool, names, db_file_name(*input));
  DB_FOR(flag, arguments->passed)
    if (cli_listed("-D --cmdline-data --cmdline-json-data -r --seed --random-seed", flag->name))
      CLI_ADD(pool, &names, flag->name, shortened(pool, flag->value));
  CLI_ADD(pool, &names, guard->reads_input ? "(standard input)" : NULL);
  char *line = db_format(pool, "%s", cli_join(pool, names));
  for (char *letter = line; *letter; letter++)
    if ((unsigned char)*letter < ' ')
      *letter = ' ';
  return line;
}

static const char *refusal(db_pool *pool, const char *inputs, const char *cause) {
  return cli_string_literal(
      pool, db_format(pool, "dombreak made these constraints for %s, and %s. Generate them again.",
                      inputs, cause));
}

/* All that MiniZinc shows of the variables is their number and their domains so far. Each library
 * narrows those in its own way, so only a wider one proves an edit. */
static const char *bounds_check(const cli_guard *guard, const char *printed, const char *inputs) {
  db_pool *pool = guard->pool;
  const char *local = guard->listed.local;
  cli_words checks = {0};
  DB_FOR(own, guard->bounded) {
    const char *value =
        cli_traced_value(pool, printed, LINE, db_format(pool, "bounds of %s", own->name));
    long long numbers[3];
    char *at = (char *)value;
    for (size_t i = 0; at && i < DB_COUNT(numbers); i++)
      numbers[i] = *at ? strtoll(at + 1, &at, 10) : 0;
    if (at && cli_equal(at, "]"))
      CLI_ADD(pool, &checks,
              db_format(pool, "forall(%sv in %s)(dom(%sv) subset %lld..%lld) /\\ length(%s) = %lld",
                        local, as_list(pool, own), local, numbers[1], numbers[2],
                        as_list(pool, own), numbers[0]));
  }
  return !checks.size
             ? ""
             : db_format(pool, "constraint assert(%s,\n  %s);\n",
                         db_join(pool, checks, " /\\\n  ", " /\\\n  "),
                         refusal(pool, inputs, "the variables are now declared otherwise"));
}

const char *cli_guard_text(const cli_guard *guard, const char *printed) {
  db_pool *pool = guard->pool;
  const char *local = guard->listed.local, *inputs = inputs_named(guard);
  const char *checksum = cli_traced_value(pool, printed, LINE, "checksum");
  if (!checksum)
    return NULL;
  cli_text text = {0}, integers = {0}, strings = {0};
  cli_append_string(pool, &integers, "[0]");
  cli_append_string(pool, &strings, "");
  for (uint32_t i = 0; i < guard->listed.data.size; i++) {
    cli_datum datum = guard->listed.data.at[i];
    const char *value = cli_traced_value(pool, printed, LINE, key_of(pool, i));
    if (value && !datum.textual)
      CLI_PRINT(pool, &integers, " ++\n    %s", datum.value);
    else if (!value && datum.textual)
      return NULL;
    else if (value && !is_anonymous(value))
      CLI_PRINT(pool, &strings, " /\\\n  %s = %s", datum.value, value);
  }
  CLI_PRINT(pool, &text,
            "%% Made for: %s\n%s%% With other data it could remove every optimum, so this stops "
            "MiniZinc then.\nconstraint %sassert(%schecksum = %s%s,\n  %s);\n",
            inputs, guard->stamp, cli_checksum(pool, local, integers.bytes), local, checksum,
            strings.bytes, refusal(pool, inputs, "the parameters now have other values"));
  cli_append_string(pool, &text, bounds_check(guard, printed, inputs));
  DB_FOR(marker, guard->markers) {
    const char *imposed = cli_traced_value(pool, printed, LINE, *marker);
    if (!imposed)
      return NULL;
    const char *message =
        refusal(pool, inputs, db_format(pool, "%s now means something else", *marker));
    cli_append_string(pool, &text,
                      cli_marker_probe(pool, *marker, cli_equal(imposed, "true"), message));
  }
  cli_append_string(pool, &text, "\n");
  return text.bytes;
}
