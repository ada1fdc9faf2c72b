/* Symmetries and exchanges: each constraint as data and as text, with its mappings. */
#include "emit/json/json.h"

#include "emit/minizinc/sentences.h"
#include "emit/minizinc/terms.h"

#include <string.h>

static bool is_swap(const db_mapping *mapping, const db_assignment *next) {
  const db_assignment *back = next->source == DB_NONE || next->source == next->variable
                                  ? NULL
                                  : db_assignment_of(mapping, next->source);
  return back && back->source == next->variable && back->factor == next->factor &&
         back->offset == next->offset && db_same_renaming(back->renaming, next->renaming);
}

static bool are_alike(const db_mapping *mapping, const db_assignment *a, const db_assignment *b) {
  return a->factor == b->factor && a->offset == b->offset &&
         (a->source == DB_NONE) == (b->source == DB_NONE) &&
         db_same_renaming(a->renaming, b->renaming) && is_swap(mapping, a) == is_swap(mapping, b);
}

/* Puts the assignment at `first` with all that are like it, and marks them as done. */
static void put_step(db_json_writer *writer, const db_mapping *mapping, uint32_t first,
                     bool *done) {
  db_sink *sink = writer->sink;
  const db_assignment *model = &mapping->assignments[first];
  bool swap = is_swap(mapping, model), constant = model->source == DB_NONE;
  db_indices variables = {0}, sources = {0};
  for (uint32_t i = first; i < mapping->assignment_count; i++) {
    const db_assignment *next = &mapping->assignments[i];
    if (done[i] || !(done[i] = are_alike(mapping, model, next)) ||
        (swap && next->source < next->variable))
      continue;
    DB_PUSH(writer->pool, variables, next->variable);
    DB_PUSH(writer->pool, sources, next->source);
  }
  db_put(sink, "{\"set\": ");
  db_put_json_variables(writer, variables.at, variables.size);
  if (constant) {
    db_print(sink, ", \"to\": %lld", (long long)db_rename(model->renaming, model->offset));
  } else if (variables.size &&
             memcmp(variables.at, sources.at, sources.size * sizeof(uint32_t)) != 0) {
    db_put(sink, swap ? ", \"swap\": " : ", \"from\": ");
    db_put_json_variables(writer, sources.at, sources.size);
  }
  if (!constant && model->factor != 1)
    db_print(sink, ", \"times\": %lld", (long long)model->factor);
  if (!constant && model->offset)
    db_print(sink, ", \"plus\": %lld", (long long)model->offset);
  if (!constant && model->renaming) {
    db_put(sink, ", \"rename\": ");
    db_put_json_numbers(writer, model->renaming->from, model->renaming->count);
    db_put(sink, ", \"into\": ");
    db_put_json_numbers(writer, model->renaming->to, model->renaming->count);
  }
  db_put(sink, "}");
  db_release(variables.at);
  db_release(sources.at);
}

static void put_mapping(db_json_writer *writer, const db_mapping *mapping) {
  db_sink *sink = writer->sink;
  bool *done = DB_NEW(writer->pool, bool, mapping->assignment_count);
  db_put(sink, "{\"steps\": [");
  for (uint32_t i = 0; i < mapping->assignment_count; i++)
    if (!done[i]) {
      db_put(sink, i ? ", " : "");
      put_step(writer, mapping, i, done);
    }
  db_release(done);
  for (uint32_t i = 0; i < mapping->premise_count; i++) {
    const db_premise *premise = &mapping->premises[i];
    db_put(sink, i ? ", {\"variable\": " : "], \"premises\": [{\"variable\": ");
    db_put_json_variable(writer, premise->variable);
    if (premise->other != DB_NONE) {
      db_put(sink, ", \"minus\": ");
      db_put_json_variable(writer, premise->other);
    }
    db_put(sink, ", \"in\": ");
    db_put_json_set(writer, (db_set){&premise->range, 1});
    db_put(sink, "}");
  }
  db_put(sink, "]}");
}

/* All but the opening brace. */
static void put_constraint(db_json_writer *writer, const db_mapping_constraint *constraint) {
  db_sink *sink = writer->sink;
  if (constraint->form == DB_BY_TERM) {
    db_put(sink, "\"holds\": ");
    db_put_json_term(writer, constraint->truth);
  } else if (constraint->form == DB_BY_LEX) {
    db_put(sink, "\"lex\": ");
    db_put_json_variables(writer, constraint->left, constraint->length);
    db_put(sink, ", \"at_most\": ");
    db_put_json_variables(writer, constraint->right, constraint->length);
  } else {
    db_put(sink, "\"precedence\": ");
    db_put_json_numbers(writer, constraint->values, constraint->value_count);
    db_put(sink, ", \"in\": ");
    db_put_json_variables(writer, constraint->left, constraint->length);
  }
  db_put(sink, ", \"mappings\": [");
  for (uint32_t m = 0; m < constraint->mapping_count; m++) {
    db_put(sink, m ? ",\n    " : constraint->mapping_count > 1 ? "\n    " : "");
    put_mapping(writer, &constraint->mappings[m]);
  }
  db_put(sink, "]}");
}

static void put_finding(db_json_writer *writer, db_term_printer *printer,
                        const db_finding *finding) {
  db_sink *sink = writer->sink;
  db_print(sink, "{\"kind\": \"%s\", \"text\": ", db_finding_kind_name(finding->kind));
  db_put_json_string(sink, db_finding_text(writer->pool, writer->result, finding));
  db_put(sink, ", \"constraints\": [");
  printer->tables.size = 0;
  for (uint32_t i = 0; i < finding->count; i++) {
    const db_mapping_constraint *next = &writer->result->mapped.constraints.at[finding->first + i];
    db_put(sink, i ? ",\n   {\"minizinc\": " : "\n   {\"minizinc\": ");
    db_put_json_string(sink, db_constraint_text(printer, next));
    db_put(sink, ", ");
    put_constraint(writer, next);
  }
  for (uint32_t i = 0; i < printer->tables.size; i++) {
    db_put(sink, i ? ",\n   " : "],\n   \"tables\": [");
    db_put_json_string(sink, printer->tables.at[i]);
  }
  db_put(sink, "]}");
}

void db_put_json_findings(db_json_writer *writer) {
  const db_findings *mapped = &writer->result->mapped;
  if (!mapped->findings.size)
    return;
  db_term_printer printer = db_term_printer_new(writer->pool, writer->result);
  printer.table_prefix = "dombreak_table";
  for (int exchanges = 0; exchanges < 2; exchanges++) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < mapped->findings.size; i++) {
      if (db_is_exchange(mapped->findings.at[i].kind) != exchanges)
        continue;
      if (!count++)
        db_print(writer->sink, ",\n \"%s\": [", exchanges ? "exchanges" : "symmetries");
      db_put(writer->sink, count > 1 ? ",\n  " : "\n  ");
      put_finding(writer, &printer, &mapped->findings.at[i]);
    }
    db_put(writer->sink, count ? "]" : "");
  }
}

void db_put_json_grounds(db_json_writer *writer) {
  db_claims grounds = writer->result->grounds;
  db_put(writer->sink, "[");
  for (uint32_t i = 0; i < grounds.size; i++) {
    db_print(writer->sink, "%s\n   {%s", i ? "," : "",
             grounds.at[i].strict ? "\"strict\": true, " : "");
    put_constraint(writer, &grounds.at[i].says);
  }
  db_put(writer->sink, "]");
}
