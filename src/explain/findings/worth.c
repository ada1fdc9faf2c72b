/* A symmetry is worth the size of its group. Any other constraint is tried on random assignments.
 * Many of those say the same, so a variable is credited with no more than it has to lose. */
#include "explain/findings/worth.h"

#include <math.h>

enum { DRAWS = 32, MOST_ITEMS = 400 };

typedef struct {
  const db_graph *graph;
  double *credited; /* by variable */
  double total;
} ledger;

static void credit(ledger *book, uint32_t variable, uint32_t failures, double times) {
  double most = log2((double)db_set_size(book->graph->variables.at[variable].domain)) / 2;
  double bits = fmin(-times * log2(1 - failures / (DRAWS + 1.0)), most - book->credited[variable]);
  book->credited[variable] += bits;
  book->total += bits;
}

static int64_t drawn_value(const db_names *names, const db_variable *variable, uint32_t draw) {
  const char *name = db_variable_name(names, variable->flat);
  uint64_t number = db_mix(name ? db_mix_text(1, name) : variable->flat, draw) >> 8;
  db_range hull = db_meet(db_set_hull(variable->domain), DB_MODEST);
  if (db_is_empty(hull))
    return DB_UNKNOWN;
  int64_t value = hull.lo + (int64_t)(number % ((uint64_t)(hull.hi - hull.lo) + 1));
  return db_max(value, variable->domain.ranges[db_set_seek(variable->domain, value)].lo);
}

/* By constraint: how many of the assignments break it. */
static uint32_t *count_failures(db_pool *pool, const db_normal_model *model, const db_names *names,
                                const db_findings *found) {
  const db_term *terms = model->algebra->builder->graph->terms.at;
  uint32_t size = db_term_count(model->algebra);
  uint32_t *failures = DB_NEW(pool, uint32_t, found->constraints.size);
  bool *wanted = DB_NEW(pool, bool, size);
  db_indices needed = {0};
  DB_FOR(constraint, found->constraints)
    if (constraint->form == DB_BY_TERM)
      wanted[constraint->truth] = true;
  for (db_id id = size; id-- > 0;) {
    for (uint32_t i = 0; wanted[id] && i < terms[id].arity; i++)
      wanted[terms[id].args[i]] = true;
    if (wanted[id])
      DB_PUSH(pool, needed, id);
  }
  int64_t *values = DB_NEW(pool, int64_t, size);
  for (uint32_t draw = 0; draw < DRAWS; draw++) {
    for (uint32_t i = needed.size; i-- > 0;) {
      const db_term *term = &terms[needed.at[i]];
      values[needed.at[i]] =
          term->op == DB_VARIABLE
              ? drawn_value(names, &model->graph->variables.at[term->support], draw)
              : db_evaluate(term, values);
    }
    for (uint32_t c = 0; c < found->constraints.size; c++)
      failures[c] +=
          found->constraints.at[c].form == DB_BY_TERM && !values[found->constraints.at[c].truth];
  }
  return failures;
}

double *db_worth_of_findings(db_pool *pool, const db_normal_model *model, const db_names *names,
                             const db_findings *found) {
  double *worth = DB_NEW(pool, double, found->findings.size);
  db_pool *scratch = db_pool_child(pool);
  const uint32_t *failures =
      found->constraints.size ? count_failures(scratch, model, names, found) : NULL;
  for (uint32_t f = 0; failures && f < found->findings.size; f++) {
    db_finding finding = found->findings.at[f];
    ledger book = {model->graph, DB_NEW(scratch, double, model->graph->variables.size), 0};
    for (uint32_t c = finding.first;
         db_is_exchange(finding.kind) && c < finding.first + finding.count; c++)
      credit(&book, found->constraints.at[c].mappings->assignments->variable, failures[c], 1);
    for (uint32_t k = 2; finding.kind <= DB_SAME_ROWS && k <= finding.members; k++)
      book.total += log2(k);
    if (finding.kind == DB_PERMUTATIONS || finding.kind == DB_MIRROR)
      book.total = log2(fmax(2, finding.members));
    worth[f] = book.total;
    db_release(book.credited);
  }
  db_pool_free(scratch);
  return worth;
}

static void credit_nogood(ledger *book, const db_forms *forms, uint32_t constraint, double times) {
  uint32_t scope[DB_MAX_LENGTH], length = db_scope_of(forms, constraint, scope), failures = 0;
  for (uint32_t draw = 0; draw < DRAWS; draw++) {
    int64_t values[DB_MAX_LENGTH];
    for (uint32_t i = 0; i < length; i++)
      values[i] =
          drawn_value(forms->result->names,
                      &book->graph->variables.at[book->graph->variable_of_flat[scope[i]]], draw);
    failures += db_is_broken(forms, constraint, values);
  }
  for (uint32_t i = 0; i < length; i++)
    credit(book, book->graph->variable_of_flat[scope[i]], failures, times / length);
}

double *db_worth_of_families(db_pool *pool, const db_forms *forms, const db_families *families) {
  const db_graph *graph = forms->result->graph;
  double *worth = DB_NEW(pool, double, families->size);
  for (uint32_t f = 0; f < families->size; f++) {
    db_indices members = families->at[f].members;
    ledger book = {graph, DB_NEW(pool, double, graph->variables.size), 0};
    for (uint32_t i = 0, step = 1 + members.size / MOST_ITEMS; i < members.size; i += step)
      credit_nogood(&book, forms, members.at[i], step);
    worth[f] = book.total;
    db_release(book.credited);
  }
  return worth;
}
