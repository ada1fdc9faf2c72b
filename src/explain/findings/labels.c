#include "explain/findings/forms.h"
#include "explain/findings/selection.h"

/* A sum may still be the index of a table, or serve to ask whether two labels are equal. */
static bool only_selects(const db_graph *graph, db_id sum) {
  const db_term *term = &graph->terms.at[sum];
  DB_EACH(id, graph->users, sum) {
    const db_term *user = &graph->terms.at[*id];
    bool equation = user->op == DB_MEMBER && (user->set.count > 1 || db_set_size(user->set) == 1);
    if (!equation && user->op != DB_LOOKUP && (user->op != DB_ELEMENT || user->args[0] != sum))
      return false;
  }
  return sum != graph->objective &&
         (term->condition == DB_NONE || db_list_size(graph->users, sum) ||
          graph->conditions.at[term->condition].allowed.count > 1);
}

bool db_is_label(const db_graph *graph, uint32_t variable) {
  db_id own = graph->variables.at[graph->variable_of_flat[variable]].term;
  DB_EACH(id, graph->users, own) {
    db_operator op = graph->terms.at[*id].op;
    if (op == DB_SUM ? !only_selects(graph, *id)
                     : op >= DB_MIN && op <= DB_POWER && op != DB_MEMBER && op != DB_LOOKUP)
      return false;
  }
  return own != graph->objective;
}

void db_spell_out_labels(db_pool *pool, const db_result *result, db_constraints *constraints) {
  const db_graph *graph = result->graph;
  db_lists old = constraints->clauses;
  uint32_t count = constraints->clause_count, end = old.first[count], kept = 0;
  db_indices first = {old.first, count + 1, count + 1}, items = {old.items, end, end};
  for (uint32_t i = 0; i < constraints->comparisons.size; i++) {
    db_comparison own = constraints->comparisons.at[i];
    if (own.offset == 0 || own.offset == -1 || !db_is_label(graph, own.left) ||
        !db_is_label(graph, own.right)) {
      constraints->comparisons.at[kept++] = own;
      continue;
    }
    db_values values = db_all_values_of(result, own.left);
    int64_t least = db_all_values_of(result, own.right).at[0];
    for (uint32_t n = 0; n < values.count; n++) {
      int64_t value = values.at[n];
      if (value - own.offset <= least)
        continue;
      DB_PUSH(pool, items, constraints->atoms.size);
      DB_PUSH(pool, constraints->atoms, (db_atom){own.left, DB_NOT_EQUAL, .value = value});
      DB_PUSH(pool, items, constraints->atoms.size);
      DB_PUSH(pool, constraints->atoms,
              (db_atom){own.right, DB_AT_LEAST, .value = value - own.offset});
      DB_PUSH(pool, first, items.size);
    }
  }
  constraints->comparisons.size = kept;
  constraints->clauses = (db_lists){first.at, items.at};
  constraints->clause_count = first.size - 1;
}
