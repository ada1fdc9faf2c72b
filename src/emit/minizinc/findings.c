#include "emit/minizinc/findings.h"

#include "emit/minizinc/sentences.h"
#include "emit/minizinc/terms.h"

#include <string.h>

/* The first 40 positions of a lex order; and a precedence by how early each value first occurs. */
static void put_definition(db_sink *sink, const char *global, const char *suffix) {
  db_print(sink, "predicate %s%s", global, suffix);
  db_put(
      sink,
      !strcmp(global, "lex_lesseq")
          ? "(array[int] of var int: left, array[int] of var int: right) = let {\n"
            "  array[int] of var int: x = array1d(left), array[int] of var int: y = "
            "array1d(right)\n"
            "} in forall(i in 1..min(40, length(x)))(\n"
            "  x[i] <= y[i] \\/ exists(k in 1..i - 1)(x[k] < y[k]));\n"
          : "(array[int] of int: values, array[int] of var int: items) = let {\n"
            "  array[int] of var int: x = array1d(items),\n"
            "  array[int] of var int: early =\n"
            "    [max(i in index_set(x))((length(x) + 1 - i) * bool2int(x[i] = v)) | v in values]\n"
            "} in forall(k in 2..length(early))(early[k - 1] >= early[k]);\n");
}

/* Each by itself, since globals.mzn fails with the Gecode of Debian 12. */
static void put_includes(db_sink *sink, const db_term_printer *printer) {
  const db_findings *mapped = &printer->result->mapped;
  DB_VECTOR(const char *) included = {0};
  for (uint32_t c = 0; c < mapped->constraints.size; c++) {
    const char *global = db_global_called(printer, &mapped->constraints.at[c]);
    for (uint32_t i = 0; global && i < included.size; i++)
      global = strcmp(included.at[i], global) ? global : NULL;
    if (!global)
      continue;
    DB_PUSH(printer->pool, included, global);
    if (*printer->global_suffix)
      put_definition(sink, global, printer->global_suffix);
    else
      db_print(sink, "include \"%s.mzn\";\n", global);
  }
}

/* A name for tables that hides none of the model's. */
static const char *table_prefix(db_pool *pool, const db_result *result) {
  const char *prefix = "dombreak_table";
  for (uint32_t flat = 0; flat < result->model->variables.size; flat++)
    while (db_variable_name(result->names, flat) &&
           strstr(db_variable_name(result->names, flat), prefix))
      prefix = db_format(pool, "%s_", prefix);
  return prefix;
}

static void put_finding(db_sink *sink, db_term_printer *printer, const db_finding *finding) {
  const char **texts = DB_NEW(printer->pool, const char *, finding->count);
  printer->tables.size = 0;
  for (uint32_t i = 0; i < finding->count; i++)
    texts[i] =
        db_constraint_text(printer, &printer->result->mapped.constraints.at[finding->first + i]);
  db_put(sink, db_is_exchange(finding->kind) ? "\n% Exchanges: " : "\n% Symmetry: ");
  for (const char *letter = db_finding_text(printer->pool, printer->result, finding); *letter;
       letter++)
    db_put_bytes(sink, strchr("\r\n", *letter) ? " " : letter, 1);
  db_put(sink, printer->tables.size ? ".\nconstraint let {\n" : ".\n");
  for (uint32_t i = 0; i < printer->tables.size; i++) {
    const char *table = printer->tables.at[i], *colon = strchr(table, ':');
    db_print(sink, "  %.*s: %s%u =", (int)(colon - table), table, printer->table_prefix, i + 1);
    db_put(sink, colon + 1);
    db_put(sink, ";\n");
  }
  for (uint32_t i = 0; i < finding->count; i++) {
    db_put(sink, !printer->tables.size ? "constraint " : i ? ",\n  " : "} in forall([\n  ");
    db_put(sink, texts[i]);
    db_put(sink, !printer->tables.size ? ";\n" : i + 1 == finding->count ? "]);\n" : "");
  }
}

void db_put_mapping_items(db_pool *pool, db_sink *sink, const db_result *result) {
  if (!result->mapped.constraints.size)
    return;
  db_term_printer printer = db_term_printer_new(pool, result);
  printer.table_prefix = table_prefix(pool, result);
  if (result->own_predicates) /* the model may include an earlier file of ours */
    printer.global_suffix = db_format(pool, "_dombreak_%04x", (unsigned)(result->source & 0xffff));
  put_includes(sink, &printer);
  for (uint32_t i = 0; i < result->mapped.findings.size; i++)
    put_finding(sink, &printer, &result->mapped.findings.at[i]);
}
