#include "cli/arguments/flags.h"

#include "cli/files/files.h"
#include "cli/text/json.h"
#include "flatzinc/encoding.h"

static const char *flag_named(db_pool *pool, const char *key) {
  return key[0] == '-' ? key : db_format(pool, "--%s", key);
}

/* NULL for a Boolean. */
static const char *scalar(db_pool *pool, const char *path, const char *flag, const json_t *value) {
  if (json_is_integer(value))
    return db_format(pool, "%lld", (long long)json_integer_value(value));
  if (json_is_real(value))
    return db_format(pool, "%.15g", json_real_value(value));
  if (!json_is_string(value) && !json_is_boolean(value))
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s: %s needs a string, a number or a Boolean", path, flag);
  return json_string_value(value);
}

typedef struct {
  db_pool *pool;
  const char *path;
  const char *folder; /* where its paths start, or NULL */
} parameter_file;

static const char *placed(parameter_file file, const char *flag, const char *value) {
  if (!value || value[0] == '/' || !file.folder)
    return value;
  const char *path = db_format(file.pool, "%s/%s", file.folder, value);
  bool is_path =
      cli_listed("-m --model -d --data -I --search-dir --stdlib-dir --param-file --checker "
                 "--solution-checker --fzn --output-fzn-to-file --ozn --output-ozn-to-file "
                 "--output-paths-to-file",
                 flag) ||
      (cli_equal(flag, "--solver") && cli_ends_with(value, ".msc")) ||
      (cli_listed("-G --globals-dir --mzn-globals-dir", flag) && value[0] == '.');
  return is_path ? path : value;
}

static void add_flag(parameter_file file, cli_words *words, const char *flag, json_t *value) {
  db_pool *pool = file.pool;
  const char *path = file.path;
  if (json_is_object(value)) { /* as in "backend-flags": {"-x": 1} */
    cli_words inner = {0};
    const char *key;
    json_t *member;
    json_object_foreach(value, key, member) {
      if (!json_is_false(member))
        CLI_ADD(pool, &inner, flag_named(pool, key), scalar(pool, path, key, member));
    }
    CLI_ADD(pool, words, flag, cli_join(pool, inner));
  } else if (!json_is_false(value)) {
    CLI_ADD(pool, words, flag, placed(file, flag, scalar(pool, path, flag, value)));
  } else if (cli_listed("-i --intermediate --intermediate-solutions", flag)) {
    CLI_ADD(pool, words, "--no-intermediate");
  } else if (cli_equal(flag, "--all-satisfaction")) {
    CLI_ADD(pool, words, "--disable-all-satisfaction");
  }
}

cli_words cli_read_parameters(db_pool *pool, const char *path, bool from_its_folder) {
  parameter_file source = {pool, path, from_its_folder ? cli_folder_of(pool, path) : NULL};
  json_t *file = cli_parse_json(pool, path, db_text_from_file(pool, path).bytes);
  if (!json_is_object(file))
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s: a parameter file is a JSON object", path);
  cli_words words = {0};
  const char *key;
  json_t *value;
  json_object_foreach(file, key, value) {
    for (size_t i = 0; i < json_array_size(value); i++)
      add_flag(source, &words, flag_named(pool, key), json_array_get(value, i));
    if (!json_is_array(value))
      add_flag(source, &words, flag_named(pool, key), value);
  }
  return words;
}
