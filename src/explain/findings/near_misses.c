/* Looks for mappings in each variant as in the model. Without its main constraint any model has
 * plenty, so a variant counts only while it keeps most of the model, and the less it drops the more
 * promising it is. */
#include "explain/findings/near_misses.h"

#include "core/rules/judge.h"
#include "emit/minizinc/sentences.h"
#include "explain/findings/worth.h"
#include "find/mappings.h"

#include <math.h>

enum {
  WORK = 40 * 1000 * 1000,
  EXCHANGE_WORK = 6 * 1000 * 1000,
  WORK_PER_CONSTRAINT = 400,
  MOST_JUDGED = 64
};

static const double MOST_DROPPED = 0.4, LEAST_DROPPED = 0.02, DROPPED_FOR_DATA = 0.1;
static const double LEAST_GAIN = 0.9,
                    MOST_GAIN = 8; /* in bits; far more comes from far less model */

typedef struct {
  db_mappings *mappings;
  const db_names *names;
  double *worth; /* by finding */
  double size;
  uint32_t loose; /* variables that can change alone, whatever the others are */
} survey;

typedef struct {
  db_pool *pool;
  const db_result *result;
  survey base;
  uint64_t spent;
  db_near_misses found;
} inquiry;

static bool never(void *user) {
  (void)user;
  return false;
}

static double size_of(const db_normal_model *model) {
  double size = 1;
  for (db_id id = 0; id < model->size; id++)
    size += model->live[id] && id != model->key ? db_get(model->algebra, id).arity : 0;
  DB_FOR(global, model->globals)
    size += (double)global->count * (global->kind == DB_ALL_DIFFERENT ? 1 : 2);
  return size;
}

static uint32_t count_loose(db_pool *pool, const db_graph *graph) {
  db_judge *judge = db_judge_new(pool, graph);
  uint32_t loose = 0, step = 1 + graph->variables.size / MOST_JUDGED;
  for (uint32_t v = 0; v < graph->variables.size; v += step) {
    db_range ends = db_meet(db_set_hull(graph->variables.at[v].domain), DB_MODEST);
    bool free = false;
    for (int up = 0; up < 2 && !free && db_set_has(graph->variables.at[v].domain, ends.lo) &&
                     db_set_has(graph->variables.at[v].domain, ends.hi) && ends.lo < ends.hi;
         up++) {
      db_verdict verdict =
          db_judge_move(judge, &(db_step){v, up ? ends.lo : ends.hi, up ? ends.hi : ends.lo}, 1);
      free = !verdict.impossible && !verdict.failed_count;
    }
    loose += free ? step : 0;
  }
  return loose;
}

/* Its worth is NULL if it is too large, or too far from the model. */
static survey take_survey(inquiry *state, db_pool *pool, const fz_model *model, bool exchanges) {
  const db_names *names = db_names_read(pool, model);
  db_mapping_request request = {true, exchanges, .all_optima = state->result->all_optima};
  survey own = {db_mappings_new(pool, model, names, request), .names = names};
  const db_normal_model *normal = own.mappings->model;
  state->spent += WORK_PER_CONSTRAINT * (uint64_t)model->constraints.size;
  if (!normal)
    return own;
  own.loose = count_loose(pool, normal->graph);
  bool near =
      state->base.size == 0 || (size_of(normal) >= (1 - MOST_DROPPED) * state->base.size &&
                                own.loose <= state->base.loose + normal->graph->variables.size / 4);
  if (near) {
    db_add_exchanges(own.mappings, EXCHANGE_WORK, (db_interrupt){never, NULL});
    own.worth = db_worth_of_findings(pool, normal, names, &own.mappings->found);
    own.size = size_of(normal);
  }
  state->spent += normal->algebra->work;
  return own;
}

static const char *first_variable(const survey *own, const db_finding *finding) {
  uint32_t variable =
      own->mappings->found.constraints.at[finding->first].mappings->assignments->variable;
  return db_variable_name(own->names, own->mappings->graph->variables.at[variable].flat);
}

/* Symmetries turn into each other as they grow, so they count as one kind. */
static double worth_of_kind(const survey *own, db_finding_kind kind) {
  const db_findings *found = &own->mappings->found;
  double total = 0;
  for (uint32_t f = 0; f < found->findings.size; f++)
    if (db_is_exchange(kind) ? found->findings.at[f].kind == kind
                             : !db_is_exchange(found->findings.at[f].kind))
      total += own->worth[f];
  return total;
}

static bool is_known(const survey *base, const survey *own, const db_finding *finding) {
  DB_FOR(known, base->mappings->found.findings)
    if (!db_is_exchange(finding->kind) && known->kind == finding->kind &&
        known->members >= finding->members &&
        db_same_text(first_variable(base, known), first_variable(own, finding)))
      return true;
  return false;
}

/* An exchange prunes a little more whenever an obstacle goes, so it has to gain half as much again.
 */
static double gain_of(const survey *base, const survey *own, db_finding_kind kind) {
  double before = worth_of_kind(base, kind), gain = worth_of_kind(own, kind) - before;
  return !db_is_exchange(kind) ? gain : gain >= before / 2 ? gain / 4 : 0;
}

static void try_variant(inquiry *state, const db_variant *variant) {
  db_pool *pool = db_pool_child(state->pool);
  const fz_model *model = db_make_variant(pool, state->result->model, variant);
  survey own = take_survey(state, pool, model,
                           variant->kind != DB_WITHOUT_OBJECTIVE &&
                               (variant->count == 1 || variant->parameter));
  const db_findings *found = &own.mappings->found;
  uint32_t best = DB_NONE;
  double most = LEAST_GAIN;
  for (uint32_t f = 0; own.worth && f < found->findings.size; f++) {
    double gain = gain_of(&state->base, &own, found->findings.at[f].kind);
    uint32_t first =
        found->constraints.at[found->findings.at[f].first].mappings->assignments->variable;
    bool hollow = variant->kind == DB_WITHOUT_OBJECTIVE && /* a sequence is all in its cost */
                  db_list_size(own.mappings->model->algebra->cliques, first);
    if (!hollow && !is_known(&state->base, &own, &found->findings.at[f]) &&
        (gain > most || (best != DB_NONE && gain == most && own.worth[f] > own.worth[best]))) {
      most = gain;
      best = f;
    }
  }
  if (best != DB_NONE) {
    const db_finding *finding = &found->findings.at[best];
    db_result result = {model,
                        own.names,
                        own.mappings->graph,
                        own.mappings->order,
                        own.mappings->model,
                        .mapped = *found,
                        .all_optima = state->result->all_optima};
    double dropped = variant->parameter ? DROPPED_FOR_DATA : fabs(1 - own.size / state->base.size);
    dropped = variant->kind == DB_WITHOUT_OBJECTIVE ? MOST_DROPPED : dropped;
    most = db_is_exchange(finding->kind) ? fmin(most, MOST_GAIN) / 2
                                         : fmin(own.worth[best], MOST_GAIN);
    DB_PUSH(state->pool, state->found,
            (db_near_miss){*variant, finding->kind,
                           db_format(state->pool, "%s", db_finding_text(pool, &result, finding)),
                           db_is_exchange(finding->kind) &&
                               worth_of_kind(&state->base, finding->kind) > 0,
                           own.worth[best], most / (LEAST_DROPPED + dropped)});
  }
  db_pool_free(pool);
}

static int by_promise(const void *left, const void *right) {
  const db_near_miss *a = left, *b = right;
  return a->promise != b->promise ? DB_COMPARE(b->promise, a->promise)
                                  : DB_COMPARE(a->variant.items->line, b->variant.items->line);
}

/* Two items are no news where one of them is enough. */
static bool has_telling_part(const inquiry *state, const db_variant *variant) {
  DB_FOR(miss, state->found)
    for (uint32_t i = 0; variant->model && miss->variant.model && i < variant->count; i++)
      if (miss->variant.count == 1 && miss->variant.items->line == variant->items[i].line &&
          db_same_text(miss->variant.items->file, variant->items[i].file))
        return true;
  return false;
}

db_near_misses db_find_near_misses(db_pool *pool, const db_result *result, db_variants flattened,
                                   const db_data *data) {
  inquiry state = {pool, .result = result};
  db_variants list = db_list_variants(pool, flattened, result->model, data);
  if (list.size)
    state.base = take_survey(&state, pool, result->model, true);
  DB_FOR(variant, list)
    if (state.base.worth && state.spent < WORK && !has_telling_part(&state, variant))
      try_variant(&state, variant);
  DB_SORT(state.found, by_promise);
  return state.found;
}
