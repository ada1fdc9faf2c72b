#include "cli/text/json.h"

static void release(void *value) {
  json_decref(value);
}

json_t *cli_keep_json(db_pool *pool, json_t *value) {
  db_pool_defer(pool, release, value);
  return value;
}

json_t *cli_parse_json(db_pool *pool, const char *name, const char *text) {
  json_error_t error;
  json_t *value = json_loads(text, JSON_DISABLE_EOF_CHECK, &error);
  if (!value)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s:%d: %s", name, error.line, error.text);
  return cli_keep_json(pool, value);
}

const char *cli_json_string(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

cli_words cli_json_words(db_pool *pool, const json_t *array) {
  cli_words words = {0};
  for (size_t i = 0; i < json_array_size(array); i++)
    CLI_ADD(pool, &words, json_string_value(json_array_get(array, i)));
  return words;
}
