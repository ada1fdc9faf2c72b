/* Models as JSON FlatZinc, without the library's writer. */
#include "base/sink.h"
#include "random/mappings/checks.h"
#include "random/print.h"

static void put_ranges(db_sink *sink, db_set set) {
  db_put(sink, "[");
  for (uint32_t i = 0; i < set.count; i++)
    db_print(sink, "%s[%lld,%lld]", i ? "," : "", (long long)set.ranges[i].lo,
             (long long)set.ranges[i].hi);
  db_put(sink, "]");
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a search annotation */
static void put_items(db_sink *sink, const fz_model *model, const fz_expr *items, uint32_t count) {
  db_put(sink, "[");
  for (const fz_expr *item = items; item < items + count; item++) {
    db_put(sink, item > items ? "," : "");
    if (item->kind == FZ_BOOL) {
      db_put(sink, item->integer ? "true" : "false");
    } else if (item->kind == FZ_INT) {
      db_put_integer(sink, item->integer);
    } else if (item->kind == FZ_SET) {
      db_put(sink, "{\"set\":");
      put_ranges(sink, fz_set(*item));
      db_put(sink, "}");
    } else if (item->kind == FZ_ARRAY) {
      put_items(sink, model, item->items, item->count);
    } else if (item->kind == FZ_VARIABLE) {
      db_print(sink, "\"%s\"", model->variables.at[item->variable].name);
    } else if (!item->call->count) {
      db_print(sink, "\"%s\"", item->call->name);
    } else {
      db_print(sink, "{\"id\":\"%s\",\"args\":", item->call->name);
      put_items(sink, model, item->call->args, item->call->count);
      db_put(sink, "}");
    }
  }
  db_put(sink, "]");
}

static void put_declarations(db_sink *sink, const fz_model *model) {
  db_put(sink, "{\"variables\":{");
  for (uint32_t v = 0; v < model->variables.size; v++) {
    const fz_variable *variable = &model->variables.at[v];
    db_print(sink, "%s\"%s\":{\"type\":\"%s\"", v ? ",\n" : "", variable->name,
             variable->type == FZ_BOOL ? "bool" : "int");
    if (variable->type == FZ_INT && variable->bounded) {
      db_put(sink, ",\"domain\":");
      put_ranges(sink, variable->domain);
    }
    db_put(sink, variable->introduced ? ",\"introduced\":true}" : "}");
  }
  db_put(sink, "},\n\"arrays\":{");
  for (uint32_t i = 0; i < model->outputs.size; i++) {
    const fz_output *array = &model->outputs.at[i];
    db_print(sink, "%s\"%s\":{\"a\":", i ? "," : "", array->name);
    put_items(sink, model, array->value.items, array->value.count);
    db_put(sink, "}");
  }
  db_put(sink, "},\n\"output\":[");
  for (uint32_t i = 0; i < model->outputs.size; i++)
    db_print(sink, "%s\"%s\"", i ? "," : "", model->outputs.at[i].name);
  db_put(sink, "],\n");
}

const char *print_as_json(db_pool *pool, const fz_model *model) {
  text out = {.pool = pool};
  db_sink *sink = db_sink_new(pool, append_text, &out);
  put_declarations(sink, model);
  db_put(sink, "\"constraints\":[");
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_constraint *next = &model->constraints.at[c];
    db_print(sink, "%s{\"id\":\"%s\",\"args\":", c ? ",\n" : "", next->call.name);
    put_items(sink, model, next->call.args, next->call.count);
    if (next->defines != DB_NONE)
      db_print(sink, ",\"defines\":\"%s\"", model->variables.at[next->defines].name);
    db_put(sink, "}");
  }
  db_put(sink, "],\n\"solve\":{\"ann\":");
  put_items(sink, model, model->search.at, model->search.count);
  if (model->goal == FZ_SATISFY)
    db_put(sink, ",\"method\":\"satisfy\"");
  else
    db_print(sink, ",\"method\":\"%s\",\"objective\":\"%s\"",
             model->goal == FZ_MINIMIZE ? "minimize" : "maximize",
             model->variables.at[model->objective.variable].name);
  db_put(sink, "},\n\"version\":\"1.0\"}\n");
  db_flush(sink);
  return out.bytes.at;
}
