/* The order, in names and numbers alone. */
#include "emit/json/json.h"

static int64_t amount_of(const db_ties *order, uint32_t key, uint32_t literal) {
  for (uint32_t s = order->first_share[literal]; s < order->first_share[literal + 1]; s++)
    if (order->shares.at[s].key == key)
      return order->shares.at[s].amount;
  return 0;
}

/* Whether the key rises by one whole `slope` for each unit of the variable. */
static bool find_slope(const db_ties *order, uint32_t key, uint32_t variable, int64_t *slope) {
  const db_literals *literals = order->literals;
  uint32_t first = literals->first[variable];
  *slope = 0;
  for (uint32_t literal = first + 1; literal < literals->first[variable + 1]; literal++) {
    int64_t rise = amount_of(order, key, literal) - amount_of(order, key, first), run;
    if (__builtin_sub_overflow(literals->value[literal], literals->value[first], &run) ||
        rise % run != 0 || (literal > first + 1 && rise / run != *slope))
      return false;
    *slope = rise / run;
  }
  return true;
}

static void put_name(const db_ties *order, db_sink *sink, uint32_t variable) {
  const db_result *result = order->result;
  db_put_json_string(sink,
                     db_variable_name(result->names, result->graph->variables.at[variable].flat));
}

static void put_table(const db_ties *order, db_sink *sink, uint32_t key, uint32_t variable) {
  const db_literals *literals = order->literals;
  const char *separator = "";
  db_put(sink, "[");
  for (uint32_t at = literals->first[variable]; at < literals->first[variable + 1]; at++) {
    int64_t amount = amount_of(order, key, at);
    if (!amount)
      continue;
    db_print(sink, "%s[%lld, %lld]", separator, (long long)literals->value[at], (long long)amount);
    separator = ", ";
  }
  db_put(sink, "]");
}

static void put_key(const db_ties *order, db_sink *sink, uint32_t key, db_lists literals) {
  uint32_t last = DB_NONE;
  db_put(sink, "{");
  DB_EACH(literal, literals, key) {
    uint32_t variable = order->literals->variable[*literal];
    if (variable == last)
      continue;
    db_put(sink, last == DB_NONE ? "" : ", ");
    last = variable;
    put_name(order, sink, variable);
    db_put(sink, ": ");
    int64_t slope;
    if (find_slope(order, key, variable, &slope))
      db_put_integer(sink, slope);
    else
      put_table(order, sink, key, variable);
  }
  db_put(sink, "}");
}

static void put_keys(const db_ties *order, db_sink *sink) {
  uint32_t count = order->result->order->keys.size;
  db_pairs pairs = {0};
  for (uint32_t s = 0; s < order->shares.size; s++)
    if (order->deciding[order->shares.at[s].key])
      DB_PUSH(order->pool, pairs, (db_pair){order->shares.at[s].key, order->shares.at[s].literal});
  db_lists literals = db_lists_from(order->pool, &pairs, count);
  const char *separator = "\n  ";
  for (uint32_t key = 0; key < count; key++) {
    if (!order->deciding[key])
      continue;
    db_put(sink, separator);
    put_key(order, sink, key, literals);
    separator = ",\n  ";
  }
}

static void put_variables(const db_ties *order, db_sink *sink) {
  const db_graph *graph = order->result->graph;
  const char *separator = "\n  [";
  for (uint32_t variable = 0; variable < graph->variables.size; variable++) {
    if (!(order->moved[variable] || order->mapped[variable]) ||
        !db_variable_name(order->result->names, graph->variables.at[variable].flat))
      continue;
    db_put(sink, separator);
    put_name(order, sink, variable);
    db_put(sink, graph->variables.at[variable].prefers_high ? ", \"high\"]" : ", \"low\"]");
    separator = ",\n  [";
  }
}

/* The parts of the one key over variables that only mappings change. These may have any number of
 * values, and no name. */
static void put_key_terms(const db_ties *order, db_json_writer *writer) {
  const db_normal_model *model = order->result->normal;
  db_term key = db_get(model->algebra, model->key);
  uint32_t count = 0;
  for (uint32_t i = 0; i < (key.op == DB_SUM ? key.arity : 1); i++) {
    db_id addend = key.op == DB_SUM ? key.args[i] : model->key;
    uint32_t variable = db_get(model->algebra, addend).support;
    if (variable >= DB_MANY || !order->mapped[variable] || order->moved[variable])
      continue;
    db_print(writer->sink, "%s[%lld, ", count++ ? ", " : ",\n \"key_terms\": [",
             (long long)(key.op == DB_SUM ? key.numbers[i] : 1));
    db_put_json_term(writer, addend);
    db_put(writer->sink, "]");
  }
  db_put(writer->sink, count ? "]" : "");
}

void db_put_json_order(db_json_writer *writer, const db_ties *order) {
  db_sink *sink = writer->sink;
  db_put(sink, "{\"keys\": [");
  put_keys(order, sink);
  db_put(sink, "]");
  if (order->by_mappings)
    put_key_terms(order, writer);
  db_put(sink, ",\n \"variables\": [");
  put_variables(order, sink);
  db_put(sink, "]}");
}
