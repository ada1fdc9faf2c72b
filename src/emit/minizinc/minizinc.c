/* A few constraints are written as items, for people to read. Many are written as rows of numbers
 * under a forall, which MiniZinc flattens about twice as fast. */
#include "emit/emit.h"
#include "emit/minizinc/atoms.h"
#include "emit/minizinc/findings.h"

#include <string.h>

enum { MOST_ITEMS = 200 };

static const char **atom_texts(db_pool *pool, const db_result *result) {
  const db_constraints *constraints = result->constraints;
  const char **texts = DB_NEW(pool, const char *, constraints->atoms.size);
  for (uint32_t i = 0; i < constraints->atoms.size; i++)
    texts[i] = db_atom_text(pool, result, &constraints->atoms.at[i]);
  return texts;
}

/* A start for our local identifiers, so that they hide nothing that the texts refer to. */
static const char *unused_prefix(db_pool *pool, const char *const *texts, uint32_t count) {
  const char *prefix = "dombreak_";
  for (uint32_t i = 0; i < count; i++)
    while (strstr(texts[i], prefix))
      prefix = db_format(pool, "%s_", prefix);
  return prefix;
}

static void put_list(db_sink *sink, const char *const *texts, uint32_t count) {
  db_put(sink, "[");
  for (uint32_t i = 0; i < count; i++) {
    db_put(sink, i ? ",\n    " : "\n    ");
    db_put(sink, texts[i]);
  }
  db_put(sink, "];\n");
}

static void put_clause_item(db_sink *sink, db_lists clauses, uint32_t clause,
                            const char *const *atoms) {
  const char *joint = "";
  db_put(sink, db_list_size(clauses, clause) ? "constraint " : "constraint false");
  DB_EACH(atom, clauses, clause) {
    db_put(sink, joint);
    db_put(sink, atoms[*atom]);
    joint = " \\/ ";
  }
  db_put(sink, ";\n");
}

/* The first clause that is longer than `first`. */
static uint32_t end_of_length(const db_constraints *constraints, uint32_t first) {
  uint32_t end = first, length = db_list_size(constraints->clauses, first);
  while (end < constraints->clause_count && db_list_size(constraints->clauses, end) == length)
    end++;
  return end;
}

/* Only the atoms that the rows use are listed, as each costs the solver a Boolean. */
static void put_clause_table(db_pool *pool, db_sink *sink, const db_constraints *constraints,
                             uint32_t first, const char *const *atoms) {
  db_lists clauses = constraints->clauses;
  uint32_t *number = DB_NEW(pool, uint32_t, constraints->atoms.size);
  DB_VECTOR(const char *) used = {0};
  for (uint32_t i = clauses.first[first]; i < clauses.first[constraints->clause_count]; i++) {
    if (!number[clauses.items[i]]) {
      DB_PUSH(pool, used, atoms[clauses.items[i]]);
      number[clauses.items[i]] = used.size;
    }
  }
  const char *local = unused_prefix(pool, used.at, used.size);
  db_print(sink, "%% In each row, one of the atoms holds.\n");
  db_print(sink, "constraint let {\n  array[int] of var bool: %satom = ", local);
  put_list(sink, used.at, used.size);
  for (uint32_t clause = first; clause < constraints->clause_count;) {
    db_print(sink, "  array[int, int] of int: %srows%u = [|\n", local,
             db_list_size(clauses, clause));
    for (uint32_t end = end_of_length(constraints, clause); clause < end; clause++) {
      DB_EACH(atom, clauses, clause) {
        db_put_integer(sink, number[*atom]);
        db_put(sink, atom + 1 < atom_end ? "," : clause + 1 < end ? "|\n" : "|];\n");
      }
    }
  }
  db_put(sink, "} in");
  for (uint32_t clause = first, end; clause < constraints->clause_count; clause = end) {
    uint32_t length = db_list_size(clauses, clause);
    end = end_of_length(constraints, clause);
    db_print(sink, "%s forall(%si in 1..%u)(", clause > first ? " /\\" : "", local, end - clause);
    for (uint32_t i = 1; i <= length; i++)
      db_print(sink, "\n  %satom[%srows%u[%si, %u]]%s", local, local, length, local, i,
               i < length ? " \\/" : ")");
  }
  db_put(sink, ";\n");
}

static void put_comparison_table(db_pool *pool, db_sink *sink, const db_result *result,
                                 const db_comparison *rows, uint32_t count) {
  uint32_t *number = DB_NEW(pool, uint32_t, result->model->variables.size);
  DB_VECTOR(const char *) used = {0};
  for (uint32_t i = 0; i < 2 * count; i++) {
    uint32_t variable = i % 2 ? rows[i / 2].right : rows[i / 2].left;
    if (!number[variable]) {
      DB_PUSH(pool, used, db_variable_name(result->names, variable));
      number[variable] = used.size;
    }
  }
  const char *local = unused_prefix(pool, used.at, used.size);
  db_print(sink, "%% In each row, the first variable is at most the second plus the number.\n");
  db_print(sink, "constraint let {\n  array[int] of var int: %sx = ", local);
  put_list(sink, used.at, used.size);
  db_print(sink, "  array[int, int] of int: %srows = [|\n", local);
  for (uint32_t i = 0; i < count; i++) {
    db_print(sink, "%u,%u,", number[rows[i].left], number[rows[i].right]);
    db_put_integer(sink, rows[i].offset);
    db_put(sink, i + 1 < count ? "|\n" : "|];\n");
  }
  const char *row = db_format(pool, "%srows[%si", local, local);
  db_print(sink, "} in forall(%si in 1..%u)(\n  %sx[%s, 1]] <= %sx[%s, 2]] + %s, 3]);\n", local,
           count, local, row, local, row, row);
}

/* An array cannot mix enums, so only integers go into the table. */
static void put_comparisons(db_pool *pool, db_sink *sink, const db_result *result) {
  const db_constraints *constraints = result->constraints;
  DB_VECTOR(db_comparison) rows = {0};
  for (uint32_t i = 0; i < constraints->comparisons.size; i++) {
    db_comparison comparison = constraints->comparisons.at[i];
    if (constraints->comparisons.size <= MOST_ITEMS ||
        db_variable_enum(result->names, comparison.left) ||
        db_variable_enum(result->names, comparison.right))
      db_print(sink, "constraint %s;\n", db_comparison_text(pool, result, comparison));
    else
      DB_PUSH(pool, rows, comparison);
  }
  if (rows.size)
    put_comparison_table(pool, sink, result, rows.at, rows.size);
}

void db_write_minizinc(db_pool *scratch, db_sink *sink, const db_result *result) {
  const db_constraints *constraints = result->constraints;
  uint32_t clauses = constraints->clause_count, comparisons = constraints->comparisons.size;
  if (!db_constraint_count(result)) {
    db_put(sink, "% dombreak found no nogoods.\n");
    return;
  }
  db_print(sink,
           "%% Dominance breaking by dombreak, for one model with one set of data only.\n"
           "%% It keeps %s.\n",
           result->model->goal == FZ_SATISFY ? "a solution, if there is one"
           : result->all_optima              ? "every optimal solution"
                                             : "at least one optimal solution");
  db_put_mapping_items(scratch, sink, result);
  if (result->mapped.constraints.size && clauses + comparisons)
    db_put(sink, "\n% Nogoods.\n");
  put_comparisons(scratch, sink, result);

  /* A single atom narrows a domain, which is cheaper than a row. */
  const char **atoms = atom_texts(scratch, result);
  uint32_t clause = 0;
  while (clause < clauses && db_list_size(constraints->clauses, clause) < 2)
    put_clause_item(sink, constraints->clauses, clause++, atoms);
  if (clauses - clause > MOST_ITEMS)
    put_clause_table(scratch, sink, constraints, clause, atoms);
  else
    while (clause < clauses)
      put_clause_item(sink, constraints->clauses, clause++, atoms);
}
