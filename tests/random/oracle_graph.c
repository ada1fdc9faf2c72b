/* These checks need no nogood, so they find a wrong rule sooner than the witnesses do. */
#include "random/oracle.h"

#include "core/model/predicates/predicates.h"

#include <string.h>

enum { MAX_SPACE = 200 };

static bool in_range(db_range range, wide value) {
  return (range.lo <= -DB_INFINITY || range.lo <= value) &&
         (range.hi >= DB_INFINITY || value <= range.hi);
}

static bool is_allowed(const db_graph *graph, db_id id, int64_t value) {
  uint32_t condition = graph->terms.at[id].condition;
  return value == DB_UNKNOWN || condition == DB_NONE ||
         in_set(graph->conditions.at[condition].allowed, value);
}

/* Whether the conditions say all that the model does, and the assignments are few. */
static bool is_exact(const points *known) {
  const db_graph *graph = known->result->graph;
  uint64_t space = 1;
  for (uint32_t v = 0; v < graph->variables.size && space <= MAX_SPACE; v++) {
    uint64_t size = db_set_size(graph->variables.at[v].domain);
    space *= size > MAX_SPACE ? MAX_SPACE + 1 : size;
  }
  const db_reading *readings = db_read_constraints(known->pool, known->result->model);
  for (uint32_t c = 0; c < known->result->model->constraints.size; c++)
    if (readings[c].predicate && strcmp(readings[c].predicate->rule, "resource") == 0)
      return false;
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    if (graph->conditions.at[c].no_fall)
      return false;
  return space && space <= MAX_SPACE && !graph->opaque.size;
}

static bool next_assignment(const db_graph *graph, int64_t *values) {
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    db_set domain = graph->variables.at[v].domain;
    uint32_t range = db_set_seek(domain, values[v] + 1);
    values[v] =
        range < domain.count ? db_max(values[v] + 1, domain.ranges[range].lo) : domain.ranges[0].lo;
    if (range < domain.count)
      return true;
  }
  return false;
}

static void check_no_false_solution(const points *known) {
  const db_graph *graph = known->result->graph;
  int64_t *values = DB_NEW(known->pool, int64_t, known->width);
  int64_t *terms = DB_NEW(known->pool, int64_t, graph->terms.size);
  for (uint32_t v = 0; v < known->width; v++)
    values[v] = graph->variables.at[v].domain.ranges[0].lo;
  do {
    if (find_point(known, values) != DB_NONE)
      continue;
    evaluate_terms(graph, values, terms);
    db_id id = 0;
    while (id < graph->terms.size && terms[id] != DB_UNKNOWN && is_allowed(graph, id, terms[id]))
      id++;
    if (id == graph->terms.size)
      db_fail(known->pool, DOMBREAK_REFUTED, "relaxation: the conditions allow %s",
              show_point(known, values));
  } while (next_assignment(graph, values));
}

void check_translation(const points *known) {
  const db_graph *graph = known->result->graph;
  for (uint32_t p = 0; p < known->count; p++) {
    const int64_t *terms = terms_at(known, p);
    for (db_id id = 0; id < graph->terms.size; id++)
      if (!is_allowed(graph, id, terms[id]) ||
          (terms[id] != DB_UNKNOWN && !in_range(graph->terms.at[id].range, terms[id])))
        db_fail(known->pool, DOMBREAK_REFUTED, "restriction: term %u (operator %d) rules out %s",
                id, graph->terms.at[id].op, show_point(known, point_at(known, p)));
    int64_t here = terms[graph->objective], there = terms_at(known, 0)[graph->objective];
    if (here != DB_UNKNOWN && there != DB_UNKNOWN &&
        DB_COMPARE(here, there) != DB_COMPARE(known->costs.at[p], known->costs.at[0]))
      db_fail(known->pool, DOMBREAK_REFUTED, "objective: it ranks %s and %s the wrong way",
              show_point(known, point_at(known, p)), show_point(known, point_at(known, 0)));
  }
  if (known->count && is_exact(known))
    check_no_false_solution(known);
}

static bool bounds_hold(db_change change, int64_t before, int64_t after) {
  return before == DB_UNKNOWN || after == DB_UNKNOWN ||
         (in_range(change.before, before) && in_range(change.after, after) &&
          in_range(change.delta, (wide)after - before) &&
          (change.stride <= 1 || (before - change.before.lo) % change.stride == 0));
}

static const char *show_change(db_pool *pool, db_change change) {
  return db_format(pool, "from %lld..%lld step %lld to %lld..%lld by %lld..%lld",
                   (long long)change.before.lo, (long long)change.before.hi,
                   (long long)change.stride, (long long)change.after.lo, (long long)change.after.hi,
                   (long long)change.delta.lo, (long long)change.delta.hi);
}

typedef struct {
  const points *known;
  db_judge *judge;
  db_step steps[DB_MAX_LENGTH];
  uint32_t length;
  int64_t *image, *after;
  bool *lawful; /* by term: the conditions at and below it hold after the move */
} probe;

static _Noreturn void refute(const probe *move, uint32_t point, const char *fault) {
  const points *known = move->known;
  db_fail(known->pool, DOMBREAK_REFUTED, "%s, for %s in %s", fault,
          show_move(known->pool, known->result, move->steps, move->length),
          show_point(known, point_at(known, point)));
}

/* The rules for arrays also count on conditions beside the term, which only a solution is sure to
 * keep. */
static void check_changes(const probe *move, uint32_t point, bool is_solution) {
  const db_graph *graph = move->known->result->graph;
  evaluate_terms(graph, move->image, move->after);
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    bool indexed = term->op == DB_LOOKUP || term->op == DB_ELEMENT || term->op == DB_POSITION;
    move->lawful[id] = is_allowed(graph, id, move->after[id]) && (!indexed || is_solution);
    for (uint32_t i = 0; i < term->arity; i++)
      move->lawful[id] &= move->lawful[term->args[i]];
    int64_t before = terms_at(move->known, point)[id];
    db_change change = db_judge_change(move->judge, id);
    if (move->lawful[id] && !bounds_hold(change, before, move->after[id]))
      refute(move, point,
             db_format(move->known->pool,
                       "bounds: term %u (operator %d) goes from %lld to %lld, not %s", id, term->op,
                       (long long)before, (long long)move->after[id],
                       show_change(move->known->pool, change)));
  }
}

static void check_move(const probe *move) {
  const points *known = move->known;
  db_verdict verdict = db_judge_move(move->judge, move->steps, move->length);
  for (uint32_t p = 0; p < known->count; p++) {
    if (!contains(point_at(known, p), move->steps, move->length))
      continue;
    if (verdict.impossible)
      refute(move, p, "impossible: the judge denies a solution");
    uint32_t image = find_image(known, p, move->steps, move->length, move->image);
    check_changes(move, p, image != DB_NONE);
    if (!verdict.failed_count && (image == DB_NONE || known->costs.at[image] > known->costs.at[p]))
      refute(move, p, "verdict: the judge passes a bad move");
  }
}

void check_random_moves(const points *known, dice *dice, uint32_t count) {
  const db_graph *graph = known->result->graph;
  const db_literals *literals = known->result->found->literals;
  probe move = {.known = known,
                .judge = db_judge_new(known->pool, graph),
                .image = DB_NEW(known->pool, int64_t, known->width),
                .after = DB_NEW(known->pool, int64_t, graph->terms.size),
                .lawful = DB_NEW(known->pool, bool, graph->terms.size)};
  for (; known->count && count > 0; count--) {
    const int64_t *from = point_at(known, below(dice, known->count));
    uint32_t share = 20 + below(dice, 60);
    move.length = 0;
    for (uint32_t v = 0; v < known->width && move.length < DB_MAX_LENGTH; v++)
      if (db_value_count(literals, v) && chance(dice, share)) {
        uint32_t to = literals->first[v] + below(dice, db_value_count(literals, v));
        move.steps[move.length++] = (db_step){v, from[v], literals->value[to]};
      }
    if (move.length)
      check_move(&move);
  }
}
