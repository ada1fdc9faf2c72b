#include "explain/explain.h"
#include "api/handle.h"
#include "core/model/lowering/lowered.h"

#include <string.h>

typedef struct {
  const char *format;
  dombreak_sink_fn *sink;
  void *user;
  const dombreak_instance *instances;
  size_t count;
} request;

static void analyse(dombreak *handle, db_pool *scratch, void *arguments) {
  (void)scratch;
  (void)arguments;
  db_need_nogoods(handle);
}

static db_data *data_of(db_pool *pool, const request *asked, uint32_t index) {
  dombreak_instance instance = asked->instances[index];
  if (!instance.handle || !instance.parameters)
    db_fail(pool, DOMBREAK_BAD_USAGE, "an instance needs a handle and parameters");
  /* Another handle fails in its own pool, so it gets a call of its own. */
  dombreak_status status = instance.handle == asked->instances->handle
                               ? DOMBREAK_OK
                               : db_call(instance.handle, analyse, NULL);
  if (status != DOMBREAK_OK)
    db_fail(pool, status, "instance %u: %s", index, dombreak_error(instance.handle));
  return db_data_read(pool, &instance.handle->result, instance.parameters);
}

static void explain(dombreak *handle, db_pool *scratch, void *arguments) {
  static const struct {
    const char *name;
    void (*write)(db_sink *sink, const db_explanation *explanation);
    bool has_hints;
  } formats[] = {{"text", db_write_screen, true},
                 {"full", db_write_full_text, true},
                 {"json", db_write_explanation_json, true},
                 {"dot", db_write_dot, false},
                 {"mzn", db_write_rules, false}};
  const request *asked = arguments;
  size_t choice = 0;
  while (choice < DB_COUNT(formats) &&
         (!asked->format || strcmp(formats[choice].name, asked->format) != 0))
    choice++;
  if (choice == DB_COUNT(formats) || !asked->sink)
    db_fail(scratch, DOMBREAK_BAD_USAGE,
            "an explanation needs a sink, and the format text, full, json, dot or mzn");
  const db_result *result = db_need_nogoods(handle);
  DB_VECTOR(db_data *) data = {0};
  for (uint32_t i = 0; i < asked->count; i++)
    DB_PUSH(scratch, data, data_of(scratch, asked, i));
  const db_mappings *mappings = handle->mappings;
  db_omissions omissions = {!handle->finds.complete, mappings && !mappings->all_symmetries,
                            mappings && !mappings->all_exchanges, !handle->finds.exhausted,
                            handle->options.length < 0 ? handle->options.budget : 0};
  const db_explanation *explanation =
      db_explain(scratch, result,
                 (db_explain_request){data.at, data.size, mappings && formats[choice].has_hints,
                                      handle->variants, omissions});
  db_sink *sink = db_sink_new(scratch, asked->sink, asked->user);
  formats[choice].write(sink, explanation);
  db_flush(sink);
}

dombreak_status dombreak_explain(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                                 void *user) {
  return db_call(handle, explain, &(request){format, sink, user, NULL, 0});
}

dombreak_status dombreak_explain_with_rules(const dombreak_instance *instances, size_t count,
                                            const char *format, dombreak_sink_fn *sink,
                                            void *user) {
  if (!instances || !count)
    return DOMBREAK_BAD_USAGE;
  return db_call(instances->handle, explain, &(request){format, sink, user, instances, count});
}

typedef struct {
  const char *path;
  const dombreak_item *items;
  size_t count;
} variant_request;

static void add_variant(dombreak *handle, db_pool *scratch, void *arguments) {
  const variant_request *asked = arguments;
  db_need_model(handle);
  db_pool *pool = handle->model_pool;
  if (!asked->path || !asked->items || !asked->count || asked->count > DB_MOST_CAUSES)
    db_fail(scratch, DOMBREAK_BAD_USAGE,
            "a variant needs a file, and one or two items that it lacks");
  db_variant variant = {DB_WITHOUT_ITEMS, (uint32_t)asked->count,
                        .model = db_lower(pool, fz_read_file(pool, asked->path))};
  for (uint32_t i = 0; i < variant.count; i++) {
    const char *file = asked->items[i].file;
    variant.items[i] = (db_item_place){db_format(pool, "%s", file ? db_file_name(file) : ""),
                                       asked->items[i].line};
  }
  DB_PUSH(pool, handle->variants, variant);
}

dombreak_status dombreak_add_variant(dombreak *handle, const char *path, const dombreak_item *items,
                                     size_t count) {
  return db_call(handle, add_variant, &(variant_request){path, items, count});
}
