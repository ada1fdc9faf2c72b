/* The JSON that MiniZinc prints and reads. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "cli/text/text.h"

#include <jansson.h>

/* Releases the value with the pool, and returns it. */
json_t *cli_keep_json(db_pool *pool, json_t *value);
/* The value at the start of `text`, which lasts as long as the pool. `name` is for messages. */
json_t *cli_parse_json(db_pool *pool, const char *name, const char *text);
/* A member that is a string, or NULL. */
const char *cli_json_string(const json_t *object, const char *key);
/* The strings of an array. Anything else has none. */
cli_words cli_json_words(db_pool *pool, const json_t *array);

#endif
