/* The nogood file, one nogood or constraint a line. */
#include "emit/json/json.h"

static void put_values(db_sink *sink, const db_literals *table, const uint32_t *literals,
                       uint32_t length) {
  for (uint32_t i = 0; i < length; i++) {
    db_put(sink, i ? ", " : "");
    db_put_integer(sink, table->value[literals[i]]);
  }
}

static void put_nogood(db_sink *sink, const db_result *result, const uint32_t *nogood,
                       uint32_t length) {
  const db_literals *table = result->kept->literals;
  db_put(sink, "{\"scope\": [");
  for (uint32_t i = 0; i < length; i++) {
    uint32_t flat = result->graph->variables.at[table->variable[nogood[i]]].flat;
    db_put(sink, i ? ", " : "");
    db_put_json_string(sink, db_variable_name(result->names, flat));
  }
  db_put(sink, "], \"values\": [");
  put_values(sink, table, nogood, length);
  db_put(sink, "], \"witness\": [");
  put_values(sink, table, nogood + length, length);
  db_put(sink, "]}");
}

static void put_nogoods(db_sink *sink, const db_result *result, const db_nogoods *nogoods) {
  db_put(sink, ",\n \"nogoods\": [");
  const char *separator = "\n  ";
  for (uint32_t length = 1; length <= nogoods->longest; length++) {
    const db_level *level = &nogoods->levels[length];
    for (uint32_t n = 0; n < level->count; n++) {
      db_put(sink, separator);
      put_nogood(sink, result, db_nogood_at(level, n), length);
      separator = ",\n  ";
    }
  }
  db_put(sink, "]");
}

void db_write_json(db_pool *scratch, db_sink *sink, const db_result *result) {
  db_print(sink, "{\"version\": %d, \"complete\": %s, \"keep\": \"%s\",\n", DB_JSON_VERSION,
           result->complete ? "true" : "false", result->all_optima ? "all-optima" : "one-optimum");
  db_print(sink, " \"fingerprint\": {\"flatzinc\": \"%016llx\"",
           (unsigned long long)db_flatzinc_fingerprint(scratch, result->model));
  if (result->source)
    db_print(sink, ", \"source\": \"%016llx\"", (unsigned long long)result->source);
  db_put(sink, "},\n \"order\": ");
  db_json_writer writer = {scratch, sink, result, .draft = db_draft_new(scratch)};
  db_ties ties = db_find_ties(scratch, result);
  db_put_json_order(&writer, &ties);
  db_nogoods others, standing = db_standing_nogoods(scratch, result, &others);
  put_nogoods(sink, result, &standing);
  db_put_json_findings(&writer);
  if (result->set_aside) {
    db_put(sink, ",\n \"set_aside\": {\"constraints\": ");
    db_put_json_grounds(&writer);
    put_nogoods(sink, result, &others);
    db_put(sink, "}");
  }
  db_put_json_tables(&writer);
  db_put(sink, "}\n");
}
