#include "explain/wording/prose.h"

#include <stdlib.h>

/* The premises as a conjunction, or the others as a disjunction, without the atom `skipped`. */
static void append_side(const db_forms *forms, db_text *text, db_clause clause, bool premises,
                        uint32_t skipped) {
  const char *joint = "";
  for (uint32_t i = 0; i < clause.length; i++) {
    const db_atom_form *form = &forms->atoms[clause.atoms[i]];
    if (form->premise != premises || i == skipped)
      continue;
    db_append(forms->pool, text, joint);
    db_append(forms->pool, text, premises ? form->fails : form->holds);
    joint = premises ? " /\\ " : " \\/ ";
  }
}

static void append_clause(const db_forms *forms, db_text *text, db_clause clause) {
  /* With nothing to conclude, the last premise is denied. */
  uint32_t denied = clause.premises == clause.length ? clause.length - 1 : DB_NONE;
  append_side(forms, text, clause, true, denied);
  if (clause.premises > (denied != DB_NONE))
    db_append(forms->pool, text, " -> ");
  if (denied != DB_NONE)
    db_append(forms->pool, text, forms->atoms[clause.atoms[denied]].holds);
  else if (clause.length)
    append_side(forms, text, clause, false, DB_NONE);
  else
    db_append(forms->pool, text, "false");
}

static void append_conjunction(const db_forms *forms, db_text *text, const uint32_t *constraints,
                               uint32_t count) {
  db_pool *pool = forms->pool;
  const db_result *result = forms->result;
  for (uint32_t i = 0; i < count; i++) {
    db_comparison order;
    db_append(pool, text, i ? " /\\ " : "");
    if (db_as_comparison(forms, constraints[i], &order) &&
        result->model->variables.at[order.left].type != FZ_BOOL) {
      bool downwards = db_reads_downwards(forms, constraints[i]);
      db_append(pool, text,
                downwards ? db_variable_name(result->names, order.right)
                          : db_comparison_text(pool, result, order));
      db_append(pool, text, downwards ? " >= " : "");
      db_append(pool, text, downwards ? db_variable_name(result->names, order.left) : "");
    } else {
      db_append(pool, text, count > 1 ? "(" : "");
      append_clause(forms, text, db_clause_of(forms, constraints[i]));
      db_append(pool, text, count > 1 ? ")" : "");
    }
  }
}

static void append_difference(const db_forms *forms, db_text *text, db_comparison difference) {
  const db_names *names = forms->result->names;
  int64_t offset = difference.offset;
  db_append(forms->pool, text, db_variable_name(names, difference.left));
  db_append(forms->pool, text, " != ");
  db_append(forms->pool, text, db_variable_name(names, difference.right));
  if (offset)
    db_append(forms->pool, text,
              db_format(forms->pool, " %c %lld", offset < 0 ? '-' : '+', llabs(offset)));
}

void db_append_item(const db_forms *forms, db_text *text, db_item item) {
  if (item.is_difference)
    append_difference(forms, text, db_difference_of(forms, item.constraints[0]));
  else
    append_conjunction(forms, text, item.constraints, item.count);
}
