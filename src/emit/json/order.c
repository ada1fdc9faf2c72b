/* The order, in names and numbers alone. A key that decides no tie is left out, and so is a
 * variable that no move changes: every move descends in the shorter order as in the whole. */
#include "emit/json/json.h"

/* What a literal adds to a key. */
typedef struct {
  uint32_t key, literal;
  int64_t amount;
} share;

typedef struct {
  db_pool *pool;
  const db_result *result;
  const db_literals *literals;
  bool *moved, *mapped;    /* by variable: a witness changes it, or a mapping */
  bool *deciding;          /* by key */
  DB_VECTOR(share) shares; /* the nonzero ones, by literal */
  uint32_t *first_share;   /* by literal, and one more */
} stored_order;

static void find_moved(stored_order *order) {
  const db_nogoods *kept = order->result->kept;
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&kept->levels[length], n);
      for (uint32_t i = 0; i < length; i++)
        order->moved[order->literals->variable[nogood[i]]] |= nogood[i] != nogood[length + i];
    }
}

static void note_mapped(stored_order *order, const db_mapping_constraint *constraint) {
  for (uint32_t m = 0; m < constraint->mapping_count; m++)
    for (uint32_t i = 0; i < constraint->mappings[m].assignment_count; i++)
      order->mapped[constraint->mappings[m].assignments[i].variable] = true;
}

/* Returns whether there are any. */
static bool find_mapped(stored_order *order) {
  const db_result *result = order->result;
  db_claims grounds = result->mappings ? result->mappings->grounds : (db_claims){0};
  for (uint32_t i = 0; i < result->mapped.constraints.size; i++)
    note_mapped(order, &result->mapped.constraints.at[i]);
  for (uint32_t i = 0; i < grounds.size; i++)
    note_mapped(order, &grounds.at[i].says);
  return result->mapped.constraints.size || grounds.size;
}

static void add_share(stored_order *order, share next) {
  share *last = order->shares.size ? &order->shares.at[order->shares.size - 1] : NULL;
  if (last && last->key == next.key && last->literal == next.literal)
    last->amount += next.amount;
  else if (next.amount)
    DB_PUSH(order->pool, order->shares, next);
}

static void find_shares(stored_order *order) {
  const db_graph *graph = order->result->graph;
  const db_key *keys = order->result->order->keys.at;
  db_pairs summands = {0}; /* a key and a place in its sum */
  db_pairs by_variable = {0};
  for (uint32_t k = 0; k < order->result->order->keys.size; k++) {
    const db_term *sum = &graph->terms.at[keys[k].term];
    for (uint32_t a = 0; a < sum->arity; a++) {
      uint32_t variable = graph->terms.at[sum->args[a]].support;
      if (variable == DB_NONE || !order->moved[variable])
        continue;
      DB_PUSH(order->pool, by_variable, (db_pair){variable, summands.size});
      DB_PUSH(order->pool, summands, (db_pair){k, a});
    }
  }
  db_lists lists = db_lists_from(order->pool, &by_variable, graph->variables.size);
  int64_t *values = DB_NEW(order->pool, int64_t, graph->terms.size);
  for (uint32_t literal = 0; literal < order->literals->count; literal++) {
    uint32_t variable = order->literals->variable[literal];
    if (summands.at && db_list_size(lists, variable)) {
      db_evaluate_unary(graph, variable, order->literals->value[literal], values);
      DB_EACH(index, lists, variable) {
        db_pair at = summands.at[*index];
        const db_term *sum = &graph->terms.at[keys[at.key].term];
        int64_t amount = keys[at.key].sign * sum->numbers[at.item] * values[sum->args[at.item]];
        add_share(order, (share){order->result->order->summed ? 0 : at.key, literal, amount});
      }
    }
    order->first_share[literal + 1] = order->shares.size;
  }
}

/* The first key that the move changes, or DB_NONE. `change` is zero before and after. */
static uint32_t first_changed_key(const stored_order *order, const uint32_t *nogood,
                                  uint32_t length, int64_t *change) {
  const share *shares = order->shares.at;
  const uint32_t *first = order->first_share;
  for (uint32_t i = 0; i < 2 * length; i++)
    for (uint32_t s = first[nogood[i]]; s < first[nogood[i] + 1]; s++)
      change[shares[s].key] += i < length ? -shares[s].amount : shares[s].amount;
  uint32_t key = DB_NONE;
  for (uint32_t i = 0; i < 2 * length; i++)
    for (uint32_t s = first[nogood[i]]; s < first[nogood[i] + 1]; s++) {
      if (change[shares[s].key] && shares[s].key < key)
        key = shares[s].key;
      change[shares[s].key] = 0;
    }
  return key;
}

static void find_deciding(stored_order *order) {
  const db_nogoods *kept = order->result->kept;
  db_judge *judge = db_judge_new(order->pool, order->result->graph);
  int64_t *change = DB_NEW(order->pool, int64_t, order->result->order->keys.size);
  db_step steps[DB_MAX_LENGTH];
  for (uint32_t length = 1; length <= kept->longest; length++)
    for (uint32_t n = 0; n < kept->levels[length].count; n++) {
      const uint32_t *nogood = db_nogood_at(&kept->levels[length], n);
      uint32_t key = first_changed_key(order, nogood, length, change);
      if (key == DB_NONE || order->deciding[key])
        continue;
      db_nogood_steps(kept, length, n, steps);
      db_verdict verdict = db_judge_move(judge, steps, length);
      order->deciding[key] = verdict.impossible || verdict.objective.hi >= 0;
    }
}

static int64_t amount_of(const stored_order *order, uint32_t key, uint32_t literal) {
  for (uint32_t s = order->first_share[literal]; s < order->first_share[literal + 1]; s++)
    if (order->shares.at[s].key == key)
      return order->shares.at[s].amount;
  return 0;
}

/* Whether the key rises by one whole `slope` for each unit of the variable. */
static bool find_slope(const stored_order *order, uint32_t key, uint32_t variable, int64_t *slope) {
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

static void put_name(const stored_order *order, db_sink *sink, uint32_t variable) {
  const db_result *result = order->result;
  db_put_json_string(sink,
                     db_variable_name(result->names, result->graph->variables.at[variable].flat));
}

static void put_table(const stored_order *order, db_sink *sink, uint32_t key, uint32_t variable) {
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

static void put_key(const stored_order *order, db_sink *sink, uint32_t key, db_lists literals) {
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

static void put_keys(const stored_order *order, db_sink *sink) {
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

static void put_variables(const stored_order *order, db_sink *sink) {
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
static void put_key_terms(const stored_order *order, db_json_writer *writer) {
  const db_normal_model *model = order->result->mappings->model;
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

void db_put_json_order(db_json_writer *writer) {
  const db_result *result = writer->result;
  db_sink *sink = writer->sink;
  db_pool *pool = db_pool_child(writer->pool);
  stored_order order = {.pool = pool, .result = result, .literals = result->kept->literals};
  order.moved = DB_NEW(pool, bool, result->graph->variables.size);
  order.mapped = DB_NEW(pool, bool, result->graph->variables.size);
  order.deciding = DB_NEW(pool, bool, result->order->keys.size);
  order.first_share =
      DB_NEW(pool, uint32_t, order.literals ? (size_t)order.literals->count + 1 : 0);
  DB_RESERVE(pool, order.shares, 1);
  bool mappings = !result->all_optima && find_mapped(&order);
  if (!result->all_optima && db_nogood_count(result->kept)) {
    find_moved(&order);
    find_shares(&order);
    if (!mappings)
      find_deciding(&order);
    else if (order.shares.size)
      *order.deciding = true;
  }
  db_put(sink, "{\"keys\": [");
  put_keys(&order, sink);
  db_put(sink, "]");
  if (mappings)
    put_key_terms(&order, writer);
  db_put(sink, ",\n \"variables\": [");
  put_variables(&order, sink);
  db_put(sink, "]}");
  db_pool_free(pool);
}
