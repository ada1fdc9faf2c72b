#include "random/print.h"

#include "base/sink.h"

#include <math.h>
#include <string.h>

typedef struct {
  db_sink *sink;
  const fz_model *model;
  bool *mentioned;
} printer;

int append_text(void *user, const char *bytes, size_t size) {
  text *to = user;
  DB_RESERVE(to->pool, to->bytes, to->bytes.size + size + 1);
  memcpy(to->bytes.at + to->bytes.size, bytes, size);
  to->bytes.size += (uint32_t)size;
  to->bytes.at[to->bytes.size] = 0;
  return 0;
}

static void put_set(db_sink *sink, db_set set) {
  if (set.count == 1) {
    db_put_integer(sink, set.ranges[0].lo);
    db_put(sink, "..");
    db_put_integer(sink, set.ranges[0].hi);
    return;
  }
  const char *separator = "";
  db_put(sink, "{");
  for (uint32_t r = 0; r < set.count; r++)
    for (int64_t value = set.ranges[r].lo; value <= set.ranges[r].hi; value++) {
      db_put(sink, separator);
      db_put_integer(sink, value);
      separator = ",";
    }
  db_put(sink, "}");
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a search annotation */
static void put_list(const printer *to, const char *open, const fz_expr *items, uint32_t count,
                     const char *close) {
  db_put(to->sink, open);
  for (const fz_expr *item = items; item < items + count; item++) {
    db_put(to->sink, item > items ? "," : "");
    if (item->kind == FZ_BOOL) {
      db_put(to->sink, item->integer ? "true" : "false");
    } else if (item->kind == FZ_INT) {
      db_put_integer(to->sink, item->integer);
    } else if (item->kind == FZ_FLOAT) {
      db_print(to->sink, "%.17e", item->real);
    } else if (item->kind == FZ_SET) {
      put_set(to->sink, fz_set(*item));
    } else if (item->kind == FZ_VARIABLE) {
      to->mentioned[item->variable] = true;
      db_put(to->sink, to->model->variables.at[item->variable].name);
    } else if (item->kind == FZ_ARRAY) {
      put_list(to, "[", item->items, item->count, "]");
    } else if (item->kind == FZ_CALL) {
      db_put(to->sink, item->call->name);
      if (item->call->count)
        put_list(to, "(", item->call->args, item->call->count, ")");
    }
  }
  db_put(to->sink, close);
}

static void put_items(const printer *to) {
  const fz_model *model = to->model;
  for (uint32_t c = 0; c < model->constraints.size; c++) {
    const fz_constraint *constraint = &model->constraints.at[c];
    put_list(to, "constraint ", &(fz_expr){.kind = FZ_CALL, .call = &constraint->call}, 1, "");
    if (constraint->defines != DB_NONE)
      put_list(to, " :: defines_var(",
               &(fz_expr){.kind = FZ_VARIABLE, .variable = constraint->defines}, 1, ")");
    db_put(to->sink, ";\n");
  }
  db_put(to->sink, "solve");
  for (uint32_t i = 0; i < model->search.count; i++)
    put_list(to, " :: ", &model->search.at[i], 1, "");
  if (model->goal == FZ_SATISFY)
    db_put(to->sink, " satisfy;\n");
  else
    put_list(to, model->goal == FZ_MINIMIZE ? " minimize " : " maximize ", &model->objective, 1,
             ";\n");
}

static void put_declaration(db_sink *sink, const fz_variable *variable) {
  db_put(sink, "var ");
  db_put(sink, variable->type == FZ_SET ? "set of " : "");
  if (variable->type == FZ_SET || (variable->type == FZ_INT && variable->bounded))
    put_set(sink, variable->domain);
  else if (variable->type == FZ_FLOAT && isfinite(variable->least))
    db_print(sink, "%.17e..%.17e", variable->least, variable->greatest);
  else
    db_put(sink, variable->type == FZ_INT ? "int" : variable->type == FZ_BOOL ? "bool" : "float");
  db_put(sink, ": ");
  db_put(sink, variable->name);
  db_put(sink, variable->introduced ? " :: var_is_introduced;\n" : " :: output_var;\n");
}

const char *print_model(db_pool *pool, const fz_model *model) {
  text out = {.pool = pool};
  printer to = {db_sink_new(pool, append_text, &out), model,
                DB_NEW(pool, bool, model->variables.size)};
  put_items(&to);
  db_flush(to.sink);
  const char *items = out.bytes.at;
  out = (text){.pool = pool};
  for (uint32_t v = 0; v < model->variables.size; v++)
    if (to.mentioned[v])
      put_declaration(to.sink, &model->variables.at[v]);
  db_put(to.sink, items);
  db_flush(to.sink);
  return out.bytes.at;
}
