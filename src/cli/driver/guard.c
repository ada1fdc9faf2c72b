#include "cli/driver/guard.h"

#include "cli/driver/checksum.h"
#include "cli/sources/sources.h"
#include "cli/text/tokens.h"

#include <string.h>

/* Each line that the probe prints is this, a key, a space and a value. */
#define LINE "%dombreak-guard "

enum { LONGEST_QUOTE = 60 }; /* of data on the command line */

struct cli_guard {
  db_pool *pool;
  const cli_arguments *arguments;
  bool reads_input;
  cli_data listed;
  cli_words markers; /* symmetry_breaking_constraint and the like, if the model uses them */
};

cli_guard *cli_guard_new(db_pool *pool, const cli_arguments *arguments, const cli_sources *sources,
                         const char *types) {
  const cli_model_traits *traits = cli_traits_of_sources(sources);
  cli_guard *guard = DB_NEW(pool, cli_guard, 1);
  /* An output_only parameter has no value yet, and no constraint can depend on it. */
  *guard = (cli_guard){pool,
                       arguments,
                       cli_standard_input(sources) != NULL,
                       cli_list_data(pool, types, traits->output_only),
                       {0}};
  CLI_ADD(pool, &guard->markers, traits->symmetry_breaking ? "symmetry_breaking_constraint" : NULL);
  CLI_ADD(pool, &guard->markers, traits->redundant ? "redundant_constraint" : NULL);
  return guard;
}

static void put(db_pool *pool, cli_text *text, const char *more) {
  cli_append(pool, text, more, strlen(more));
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
  put(pool, &probe, cli_data_functions);
  put(pool, &integers, "[0]");
  for (uint32_t i = 0; i < guard->listed.data.size; i++) {
    cli_datum datum = guard->listed.data.at[i];
    if (datum.textual)
      put(pool, &probe,
          db_format(pool, "constraint %s;\n", tracing(pool, key_of(pool, i), datum.probe, "true")));
    else
      put(pool, &integers,
          db_format(pool, " ++\nif %s then %s else [] endif", datum.test,
                    tracing(pool, key_of(pool, i), "true", datum.probe)));
  }
  put(pool, &probe,
      db_format(pool, "constraint %s%s;\n", cli_checksum(pool, local, integers.bytes),
                tracing(pool, "checksum", db_format(pool, "%schecksum", local), "true")));
  for (uint32_t i = 0; i < guard->markers.size; i++)
    put(pool, &probe,
        db_format(pool, "constraint let { var bool: b; constraint %s(b) } in %s;\n",
                  guard->markers.at[i],
                  tracing(pool, guard->markers.at[i], "is_fixed(b)", "true")));
  return probe.bytes;
}

static const char *value_for(db_pool *pool, const char *printed, const char *key) {
  const char *start = db_format(pool, "\n%s%s ", LINE, key), *found = strstr(printed, start);
  if (!found)
    return NULL;
  found += strlen(start);
  return db_format(pool, "%.*s", (int)strcspn(found, "\n"), found);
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
  for (uint32_t i = 0; i < arguments->inputs.size; i++)
    DB_PUSH(pool, names, cli_file_name(arguments->inputs.at[i]));
  for (uint32_t i = 0; i < arguments->passed.size; i++) {
    cli_flag flag = arguments->passed.at[i];
    if (cli_listed("-D --cmdline-data --cmdline-json-data -r --seed --random-seed", flag.name))
      CLI_ADD(pool, &names, flag.name, shortened(pool, flag.value));
  }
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

const char *cli_guard_text(const cli_guard *guard, const char *printed) {
  db_pool *pool = guard->pool;
  const char *local = guard->listed.local, *inputs = inputs_named(guard);
  const char *checksum = value_for(pool, printed, "checksum");
  if (!checksum)
    return NULL;
  cli_text text = {0}, integers = {0}, strings = {0};
  put(pool, &integers, "[0]");
  put(pool, &strings, "");
  for (uint32_t i = 0; i < guard->listed.data.size; i++) {
    cli_datum datum = guard->listed.data.at[i];
    const char *value = value_for(pool, printed, key_of(pool, i));
    if (value && !datum.textual)
      put(pool, &integers, db_format(pool, " ++\n    %s", datum.value));
    else if (!value && datum.textual)
      return NULL;
    else if (value && !is_anonymous(value))
      put(pool, &strings, db_format(pool, " /\\\n  %s = %s", datum.value, value));
  }
  put(pool, &text,
      db_format(pool,
                "%% Made for: %s\n%% With other data it could remove every optimum, so this stops "
                "MiniZinc then.\nconstraint %sassert(%schecksum = %s%s,\n  %s);\n",
                inputs, cli_checksum(pool, local, integers.bytes), local, checksum, strings.bytes,
                refusal(pool, inputs, "the parameters now have other values")));
  for (uint32_t i = 0; i < guard->markers.size; i++) {
    const char *marker = guard->markers.at[i], *imposed = value_for(pool, printed, marker);
    if (!imposed)
      return NULL;
    put(pool, &text,
        cli_marker_probe(
            pool, marker, cli_equal(imposed, "true"),
            refusal(pool, inputs, db_format(pool, "%s now means something else", marker))));
  }
  put(pool, &text, "\n");
  return text.bytes;
}
