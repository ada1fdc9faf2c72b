/* Hands the nogoods to the caller, one by one or as a file. */
#include "api/handle.h"
#include "flatzinc/source.h"
#include "model/lowering/lowered.h"
#include "output/json/json.h"

#include <string.h>

typedef struct {
  dombreak_nogood_fn *visit;
  void *user;
} visitor;

static void visit_all(dombreak *handle, db_pool *scratch, void *arguments) {
  const visitor *caller = arguments;
  const db_result *result = db_need_nogoods(handle);
  db_step steps[DB_MAX_LENGTH];
  const char *scope[DB_MAX_LENGTH];
  int64_t values[DB_MAX_LENGTH], witness[DB_MAX_LENGTH];
  db_nogoods others, standing = db_standing_nogoods(scratch, result, &others);
  for (uint32_t length = 1; length <= standing.longest; length++)
    for (uint32_t n = 0; n < standing.levels[length].count; n++) {
      db_nogood_steps(&standing, length, n, steps);
      for (uint32_t i = 0; i < length; i++) {
        scope[i] =
            db_variable_name(result->names, result->graph->variables.at[steps[i].variable].flat);
        values[i] = steps[i].from;
        witness[i] = steps[i].to;
      }
      if (caller->visit(caller->user, &(dombreak_nogood){length, scope, values, witness}))
        db_fail(scratch, DOMBREAK_STOPPED, "the callback asked to stop");
    }
}

dombreak_status dombreak_each_nogood(dombreak *handle, dombreak_nogood_fn *visit, void *user) {
  return db_call(handle, visit_all, &(visitor){visit, user});
}

typedef struct {
  const char *format;
  dombreak_sink_fn *sink;
  void *user;
} writing;

/* Only in FlatZinc text can such bounds be mended. */
static void warn_of_short_bounds(dombreak *handle, const char *format) {
  static const char warning[] =
      "MiniZinc has rounded the bounds of a float sum inwards, and with added constraints Gecode "
      "may "
      "miss a solution in which that sum is at its very extreme; 'dombreak solve' mends the bounds";
  const db_result *result = &handle->result;
  bool unmended =
      !strcmp(format, "mzn") || (strcmp(format, "json") != 0 && result->model->source->json);
  if (!unmended || !result->model->lowering || !result->model->lowering->widened.size ||
      !db_adds_anything(result))
    return;
  for (uint32_t i = 0; i < handle->warnings.size; i++)
    if (handle->warnings.at[i] == warning)
      return;
  DB_PUSH(handle->pool, handle->warnings, warning);
}

static void write_format(dombreak *handle, db_pool *scratch, void *arguments) {
  static const struct {
    const char *format;
    void (*write)(db_pool *, db_sink *, const db_result *);
    const db_result *(*need)(dombreak *);
  } writers[] = {{"mzn", db_write_minizinc, db_need_nogoods},
                 {"fzn", db_write_flatzinc, db_need_constraints},
                 {"fzn-text", db_write_flatzinc_text, db_need_constraints},
                 {"json", db_write_json, db_need_nogoods}};
  const writing *request = arguments;
  for (size_t i = 0; i < DB_COUNT(writers); i++)
    if (!strcmp(request->format, writers[i].format)) {
      handle->result.clauses = handle->options.clauses;
      handle->result.own_predicates = !handle->options.includes;
      handle->result.dialect = (db_dialect)handle->options.dialect;
      db_sink *sink = db_sink_new(scratch, request->sink, request->user);
      writers[i].write(scratch, sink, writers[i].need(handle));
      db_flush(sink);
      warn_of_short_bounds(handle, request->format);
      return;
    }
  db_fail(scratch, DOMBREAK_BAD_USAGE, "the format must be mzn, fzn, fzn-text or json, not \"%s\"",
          request->format);
}

dombreak_status dombreak_write(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                               void *user) {
  return db_call(handle, write_format, &(writing){format ? format : "", sink, user});
}
