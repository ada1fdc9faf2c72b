/* For term 7, t7 is its value before any move, and a2_7 its value after the move of the question's
 * second nogood. A sum's value after is its value before plus d2_7, the change of the addends that
 * change: otherwise a solver would have to enumerate all the others to see them cancel. */
#include "check/solver/question.h"

enum { MAX_NOGOODS = 64, MAX_TERMS = 4000 };

typedef struct {
  const db_checker *checker;
  const db_graph *graph;
  db_sink *sink;
  bool *needed;            /* by term: its value before is used */
  bool *changes;           /* by term, for the nogood at hand */
  int64_t *before, *after; /* by term: DB_UNKNOWN unless the scope determines it */
  uint32_t place;          /* of that nogood in the question, from 1 */
  uint32_t terms_written, most_branches;
} question;

static void put_plain(void *state, db_id id) {
  question *ask = state;
  const db_term *term = &ask->graph->terms.at[id];
  if (term->op == DB_CONSTANT)
    db_print(ask->sink, "(%lld)", (long long)term->constant);
  else
    db_print(ask->sink, "t%u", id);
  ask->needed[id] = true;
}

static void put_before(question *ask, db_id id) {
  if (ask->before[id] != DB_UNKNOWN)
    db_print(ask->sink, "(%lld)", (long long)ask->before[id]);
  else
    put_plain(ask, id);
}

static void put_after(void *state, db_id id) {
  question *ask = state;
  if (!ask->changes[id])
    put_before(ask, id);
  else if (ask->after[id] != DB_UNKNOWN)
    db_print(ask->sink, "(%lld)", (long long)ask->after[id]);
  else
    db_print(ask->sink, "a%u_%u", ask->place, id);
}

static void put_change(question *ask, db_id id) {
  if (!ask->changes[id]) {
    db_put(ask->sink, "0");
  } else if (ask->graph->terms.at[id].op == DB_SUM && ask->after[id] == DB_UNKNOWN) {
    db_print(ask->sink, "d%u_%u", ask->place, id);
  } else {
    db_put(ask->sink, "(");
    put_after(ask, id);
    db_put(ask->sink, " - ");
    put_before(ask, id);
    db_put(ask->sink, ")");
  }
}

static void find_changes(question *ask, const db_step *steps, uint32_t length) {
  const db_graph *graph = ask->graph;
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    bool changes = false, variable = term->op == DB_VARIABLE;
    for (uint32_t i = 0; i < term->arity; i++)
      changes |= ask->changes[term->args[i]];
    ask->before[id] = variable ? DB_UNKNOWN : db_evaluate(term, ask->before);
    ask->after[id] = variable ? DB_UNKNOWN : db_evaluate(term, ask->after);
    for (uint32_t i = 0; variable && i < length; i++)
      if (steps[i].variable == term->support) {
        ask->before[id] = steps[i].from;
        ask->after[id] = steps[i].to;
      }
    bool known = ask->before[id] != DB_UNKNOWN && ask->after[id] != DB_UNKNOWN;
    ask->changes[id] = known ? ask->before[id] != ask->after[id] : changes;
  }
}

static bool needs_variable(const question *ask, db_id id) {
  return ask->changes[id] && ask->after[id] == DB_UNKNOWN;
}

static void define_after(question *ask, db_id id) {
  const db_term *term = &ask->graph->terms.at[id];
  db_sink *sink = ask->sink;
  ask->terms_written++;
  if (term->op == DB_SUM) {
    db_print(sink, "var int: d%u_%u = sum([0", ask->place, id);
    for (uint32_t i = 0; i < term->arity; i++)
      if (ask->changes[term->args[i]]) {
        db_print(sink, ", (%lld)*", (long long)term->numbers[i]);
        put_change(ask, term->args[i]);
      }
    db_put(sink, "]);\n");
  }
  db_print(sink, "var int: a%u_%u = ", ask->place, id);
  if (term->op == DB_SUM) {
    put_before(ask, id);
    db_print(sink, " + d%u_%u", ask->place, id);
  } else {
    db_put_definition(&(db_term_writer){sink, put_after, ask}, term);
  }
  db_put(sink, ";\n");
}

/* The values that fix every change. Branching on them first keeps a proof local. */
static void put_branches(question *ask) {
  uint32_t count = 1;
  db_print(ask->sink, "array[int] of var int: branches%u = [0", ask->place);
  for (db_id id = 0; id < ask->graph->terms.size; id++) {
    const db_term *term = &ask->graph->terms.at[id];
    for (uint32_t i = 0; term->op != DB_SUM && needs_variable(ask, id) && i < term->arity; i++)
      if (ask->before[term->args[i]] == DB_UNKNOWN) {
        db_put(ask->sink, ",");
        put_plain(ask, term->args[i]);
        count++;
      }
  }
  db_put(ask->sink, "];\n");
  ask->most_branches = count > ask->most_branches ? count : ask->most_branches;
}

static void put_faults(question *ask, uint32_t nogood) {
  const db_graph *graph = ask->graph;
  db_put(ask->sink, "exists([");
  put_change(ask, graph->objective);
  db_put(ask->sink, db_nogood_passes_ties(ask->checker, nogood) ? " > 0" : " >= 0");
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    if (!ask->changes[condition->term])
      continue;
    db_put(ask->sink, ",\n  not ");
    db_put_membership(&(db_term_writer){ask->sink, put_after, ask}, condition->term,
                      condition->allowed);
    if (condition->no_rise || condition->no_fall) {
      db_put(ask->sink, ", ");
      put_change(ask, condition->term);
      db_put(ask->sink, !condition->no_fall ? " > 0" : !condition->no_rise ? " < 0" : " != 0");
    }
  }
  db_put(ask->sink, "])");
}

static void put_nogood(question *ask, uint32_t nogood) {
  const db_step *steps = db_stored_steps(ask->checker, nogood);
  uint32_t length = ask->checker->file->nogoods.at[nogood].length;
  bool stray = db_stray_step(ask->checker, nogood, true);
  find_changes(ask, steps, stray ? 0 : length);
  for (db_id id = 0; id < ask->graph->terms.size; id++)
    if (needs_variable(ask, id))
      define_after(ask, id);
  put_branches(ask);
  for (uint32_t i = 0; i < length; i++) {
    db_print(ask->sink, "constraint chosen = %u -> ", ask->place);
    put_plain(ask, ask->graph->variables.at[steps[i].variable].term);
    db_print(ask->sink, " = %lld;\n", (long long)steps[i].from);
  }
  if (stray)
    return;
  db_print(ask->sink, "constraint chosen = %u -> ", ask->place);
  put_faults(ask, nogood);
  db_put(ask->sink, ";\n");
}

static void define_before(question *ask, db_id id) {
  const db_term *term = &ask->graph->terms.at[id];
  db_term_writer writer = {ask->sink, put_plain, ask};
  db_put_declaration(&writer, ask->graph, id, term);
  if (term->condition != DB_NONE) {
    db_put(ask->sink, "constraint ");
    db_put_membership(&writer, id, ask->graph->conditions.at[term->condition].allowed);
    db_put(ask->sink, ";\n");
  }
}

/* Where constraints were left out, their conditions stand in for them. */
static void put_terms_before(question *ask) {
  bool all = db_count_left_out(ask->checker).translated > 0;
  for (db_id id = ask->graph->terms.size; id-- > 0;) {
    const db_term *term = &ask->graph->terms.at[id];
    if (term->op != DB_CONSTANT && (all || ask->needed[id] || term->op == DB_VARIABLE))
      define_before(ask, id);
  }
}

static void put_goal(const question *ask) {
  db_sink *sink = ask->sink;
  db_print(sink, "var 1..%u: chosen;\narray[int] of var int: decisions = [", ask->place);
  for (uint32_t v = 0; v < ask->graph->variables.size; v++)
    db_print(sink, "%st%u", v ? "," : "", ask->graph->variables.at[v].term);
  db_print(sink, "];\narray[int] of var int: branches = [[");
  for (uint32_t place = 1; place <= ask->place; place++)
    db_print(sink, "%sif i <= length(branches%u) then branches%u[i] else 0 endif",
             place > 1 ? ",\n  " : "", place, place);
  db_print(sink,
           "][chosen] | i in 2..%u];\n"
           "solve :: seq_search([int_search([chosen], input_order, indomain_min),\n"
           "  int_search(branches, first_fail, indomain_split),\n"
           "  int_search(decisions, dom_w_deg, indomain_min)]) minimize chosen;\n" DB_ANSWER_ITEM,
           ask->most_branches);
}

uint32_t db_write_question(const db_checker *checker, db_sink *sink, const uint32_t *nogoods,
                           uint32_t count) {
  const db_graph *graph = checker->analysis->graph;
  db_pool *pool = db_pool_child(checker->pool);
  question ask = {.checker = checker,
                  .graph = graph,
                  .sink = sink,
                  .needed = DB_NEW(pool, bool, graph->terms.size),
                  .changes = DB_NEW(pool, bool, graph->terms.size),
                  .before = DB_NEW(pool, int64_t, graph->terms.size),
                  .after = DB_NEW(pool, int64_t, graph->terms.size)};
  db_put_term_functions(sink);
  db_put_flat_model(sink, checker);
  while (ask.place < count && ask.place < MAX_NOGOODS && ask.terms_written < MAX_TERMS)
    put_nogood(&ask, nogoods[ask.place++]);
  put_terms_before(&ask);
  put_goal(&ask);
  db_pool_free(pool);
  return ask.place;
}
