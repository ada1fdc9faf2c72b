/* Hands the nogoods to the caller, one by one or as a file. */
#include "api/handle.h"
#include "certify/file_parts.h"
#include "emit/emit.h"
#include "flatzinc/source.h"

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

/* Only in FlatZinc text can rounded bounds be mended. */
static bool may_add(db_pool *scratch, const db_result *result, const char *format) {
  bool mends =
      !strcmp(format, "fzn-text") || (!strcmp(format, "fzn") && !result->model->source->json);
  return mends || !strcmp(format, "json") || !db_constraint_count(result) ||
         db_extremes_are_needless(scratch, result);
}

static db_result without_constraints(dombreak *handle, db_pool *scratch, db_result result) {
  static const char warning[] =
      "nothing was added, since MiniZinc has rounded the bounds of a float sum inwards and any "
      "constraint could then hide an optimum; 'dombreak solve' and FlatZinc text mend the bounds";
  uint32_t place = 0;
  while (place < handle->warnings.size && handle->warnings.at[place] != warning)
    place++;
  if (place == handle->warnings.size)
    DB_PUSH(handle->pool, handle->warnings, warning);
  result.constraints = DB_NEW(scratch, db_constraints, 1);
  result.mapped = (db_findings){0};
  return result;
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
      db_result result = *writers[i].need(handle);
      if (!may_add(scratch, &result, request->format))
        result = without_constraints(handle, scratch, result);
      writers[i].write(scratch, sink, &result);
      db_flush(sink);
      return;
    }
  db_fail(scratch, DOMBREAK_BAD_USAGE, "the format must be mzn, fzn, fzn-text or json, not \"%s\"",
          request->format);
}

dombreak_status dombreak_write(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                               void *user) {
  return db_call(handle, write_format, &(writing){format ? format : "", sink, user});
}
