#include "explain/findings/sources.h"

#include "base/words.h"

#include <stdlib.h>
#include <string.h>

static const char *path_in(fz_annotations annotations) {
  for (uint32_t i = 0; i < annotations.count; i++) {
    const fz_call *call = annotations.at[i].call;
    if (!strcmp(call->name, "mzn_path") && call->count == 1 && call->args[0].kind == FZ_STRING)
      return call->args[0].text;
  }
  return NULL;
}

/* What follows "|line|column|line|column|" at the start of `text`, or NULL. */
static const char *after_position(const char *text) {
  for (int i = 0; i < 4; i++) {
    size_t digits = *text == '|' ? strspn(text + 1, "0123456789") : 0;
    if (!digits)
      return NULL;
    text += 1 + digits;
  }
  return *text == '|' ? text + 1 : NULL;
}

/* The name in a frame "ca|name;", unless it only says how the constraint is put together. */
static const char *called(db_pool *pool, const char *frame) {
  static const char glue[] = "forall exists clause sum lin_exp bool2int assert";
  if (strncmp(frame, "ca|", 3) != 0)
    return NULL;
  const char *name = db_format(pool, "%.*s", (int)strcspn(frame + 3, ";"), frame + 3);
  if (name[0] == '\\' && strchr(name, '@')) /* an instance of a polymorphic function */
    name = strchr(name, '@') + 1;
  static const char *const builtins[] = {"'", "int_", "bool_", "array_", "set_", "float_"};
  for (size_t i = 0; i < DB_COUNT(builtins); i++)
    if (!strncmp(name, builtins[i], strlen(builtins[i])))
      return NULL;
  return db_in_list(glue, name, strlen(name)) ? NULL : name;
}

/* A path is a list of frames "file|line|column|line|column|what;" from the user's item down into
 * the libraries. The last frame in the file of the first is the most exact that the user wrote. */
static bool read_path(db_pool *pool, const char *path, db_source *source) {
  const char *end = path ? strchr(path, '|') : NULL;
  while (end && !after_position(end))
    end = strchr(end + 1, '|');
  if (!end || end == path)
    return false;
  size_t length = (size_t)(end - path);
  db_source found = {.file = db_file_name(db_format(pool, "%.*s", (int)length, path))};
  for (const char *frame = path; frame;) {
    const char *what = strncmp(frame, path, length) ? NULL : after_position(frame + length);
    unsigned long line = what ? strtoul(frame + length + 1, NULL, 10) : 0;
    if (line && line < DB_NONE) {
      const char *call = called(pool, what);
      found.line = (uint32_t)line;
      found.call = call ? call : found.call;
    }
    frame = strchr(what ? what : frame, ';');
    frame = frame ? frame + 1 : NULL;
  }
  if (found.line)
    *source = found;
  return found.line;
}

db_sources *db_sources_new(db_pool *pool, const db_result *result) {
  const fz_model *model = result->model;
  db_source first = {.file = db_file_name(model->file)};
  for (uint32_t i = 0; first.file && i < model->constraints.size; i++)
    if (!strcmp(model->constraints.at[i].call.name, DB_NAME_PREDICATE))
      first.file = NULL; /* flattened by the program, so the user never sees this file */
  DB_FOR(variable, model->variables)
    if (read_path(pool, path_in(variable->annotations), &first))
      break;
  db_sources *sources = DB_MAKE(pool, db_sources, pool, result, first.file,
                                .of_condition = db_new_nones(pool, result->graph->conditions.size),
                                .opaque = DB_NEW(pool, bool, model->constraints.size));
  DB_FOR(index, result->graph->opaque)
    sources->opaque[*index] = true;
  DB_PUSH(pool, sources->list, (db_source){0});
  return sources;
}

static db_source locate(const db_sources *sources, db_origin origin) {
  const fz_model *model = sources->result->model;
  const db_names *names = sources->result->names;
  bool flat = sources->main_file == db_file_name(model->file);
  db_source source = {.file = flat ? sources->main_file : NULL};
  if (origin.kind == DB_FROM_CONSTRAINT) {
    const fz_constraint *constraint = &model->constraints.at[origin.index];
    const char *name = fz_written_name(constraint);
    source.line = flat ? constraint->line : 0;
    bool located = read_path(sources->pool, path_in(constraint->annotations), &source);
    source.opaque = sources->opaque[origin.index];
    if (source.opaque || !located)
      source.call = name + (strncmp(name, "fzn_", 4) ? 0 : 4);
    return source;
  }
  const fz_variable *variable = &model->variables.at[origin.index];
  uint32_t family = db_variable_family(names, origin.index);
  source.line = flat ? variable->line : 0;
  read_path(sources->pool, path_in(variable->annotations), &source);
  source.bounds_of =
      family == DB_NONE ? db_variable_name(names, origin.index) : db_family_name(names, family);
  if (!source.bounds_of && model->objective.kind == FZ_VARIABLE &&
      model->objective.variable == origin.index)
    source.bounds_of = "the objective";
  return source;
}

uint32_t db_source_of(db_sources *sources, db_origin origin) {
  if (origin.kind == DB_FROM_OBJECTIVE)
    return DB_OBJECTIVE_SOURCE;
  db_source source = locate(sources, origin);
  const char *detail = source.bounds_of ? source.bounds_of : source.call ? source.call : "";
  uint64_t hash = db_mix_text(source.line, detail);
  DB_EACH_MATCH(index, &sources->known, hash) {
    const db_source *other = &sources->list.at[index];
    if (other->line == source.line && other->opaque == source.opaque &&
        db_same_text(other->file, source.file) &&
        db_same_text(other->bounds_of, source.bounds_of) &&
        (source.bounds_of || db_same_text(other->call, source.call)))
      return index;
  }
  db_hash_add(sources->pool, &sources->known, hash, sources->list.size);
  DB_PUSH(sources->pool, sources->list, source);
  return sources->list.size - 1;
}

uint32_t db_source_of_condition(db_sources *sources, uint32_t condition) {
  if (sources->of_condition[condition] == DB_NONE)
    sources->of_condition[condition] =
        db_source_of(sources, sources->result->graph->conditions.at[condition].origin);
  return sources->of_condition[condition];
}
