/* Builds a graph whose solutions are the model's, with the same optimum. The constraints are read
 * into a draft (predicates/), which is then rebuilt with fewer variables and flatter terms
 * (simplify/). For "s = x + y, s <= 5, maximize s", x and y are the variables, x + y <= 5 is a
 * condition, and -(x + y) is the objective, which no move may raise.
 *
 * This file adds the objective and the pins of annotations. Its other choices cannot be wrong: any
 * order of ties is sound, and `replaceable` only says which variables simplify/ may try to
 * define. */
#include "core/model/from_flatzinc.h"

#include "core/model/predicates/predicates.h"
#include "core/model/simplify/simplify.h"

enum { MANY_VALUES = 8 };

static void add_objective(db_translator *translator) {
  const fz_model *model = translator->model;
  db_builder *builder = translator->builder;
  /* Unless it has been lowered, integers reach a float only through opaque constraints. */
  bool integer = model->goal != FZ_SATISFY && model->objective.kind == FZ_VARIABLE &&
                 db_is_integer(&model->variables.at[model->objective.variable]);
  db_id objective = integer ? db_term_of(translator, &model->objective) : db_constant(builder, 0);
  builder->origin = (db_origin){DB_FROM_OBJECTIVE, 0};
  builder->graph->objective = db_affine(builder, model->goal == FZ_MAXIMIZE ? -1 : 1, objective, 0);
  builder->in_global = true;
  db_forbid_change(builder, builder->graph->objective, DB_MAY_RISE);
  builder->in_global = false;
  for (uint32_t i = 0; i < model->variables.size; i++)
    if (translator->hints[i].pinned && translator->term_of[i] != DB_NONE)
      db_forbid_change(builder, translator->term_of[i], DB_MAY_DO_BOTH);
}

/* Whether a term of one variable falls when that variable rises, as far as one path tells. */
static bool is_decreasing(const db_term *terms, const db_term *term) {
  enum { MAX_DEPTH = 16 };
  bool decreasing = false;
  for (int depth = 0; term->op != DB_VARIABLE && depth < MAX_DEPTH; depth++) {
    uint32_t i = 0;
    while (terms[term->args[i]].op == DB_CONSTANT)
      i++;
    decreasing ^= db_slope(terms, term, i) == DB_MAY_FALL;
    term = &terms[term->args[i]];
  }
  return decreasing;
}

/* Ties follow the search, also where it branches on a view of a decision variable. With
 * `own_values_first`, a view with many values sets the direction rather than a test does: a search
 * may want a task present, and then early. Returns the place in the search of each variable of the
 * graph. */
static uint32_t *follow_search(db_translator *translator, bool own_values_first) {
  db_graph *graph = translator->builder->graph;
  uint32_t *rank = db_new_nones(translator->scratch, graph->variables.size);
  uint64_t *decisive = DB_NEW(translator->scratch, uint64_t, graph->variables.size);
  for (uint32_t flat = 0; flat < translator->model->variables.size; flat++) {
    db_hint hint = translator->hints[flat];
    if (hint.rank == DB_NONE || translator->term_of[flat] == DB_NONE)
      continue;
    const db_term *term = &graph->terms.at[translator->term_of[flat]];
    if (term->support >= DB_MANY)
      continue;
    rank[term->support] = hint.rank < rank[term->support] ? hint.rank : rank[term->support];
    bool many = own_values_first && term->range.hi - term->range.lo >= MANY_VALUES;
    uint64_t weight = ((uint64_t)(1 + many) << 32) - hint.rank;
    if (weight < decisive[term->support])
      continue;
    decisive[term->support] = weight;
    graph->variables.at[term->support].prefers_high =
        hint.prefers_high != is_decreasing(graph->terms.at, term);
  }
  for (uint32_t v = 0; own_values_first && v < graph->variables.size; v++) {
    db_hint own = translator->hints[graph->variables.at[v].flat];
    if (own.rank != DB_NONE)
      graph->variables.at[v].prefers_high = own.prefers_high;
  }
  return rank;
}

typedef struct {
  uint32_t rank, flat, variable;
} placing;

static int by_search(const void *left, const void *right) {
  const placing *a = left, *b = right;
  return a->rank != b->rank ? DB_COMPARE(a->rank, b->rank) : DB_COMPARE(a->flat, b->flat);
}

static uint32_t *tie_sequence(db_pool *pool, const db_graph *graph, const uint32_t *rank) {
  placing *places = DB_NEW(pool, placing, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    places[v] = (placing){rank[v], graph->variables.at[v].flat, v};
  db_sort(places, graph->variables.size, sizeof *places, by_search);
  uint32_t *sequence = DB_NEW(pool, uint32_t, graph->variables.size);
  for (uint32_t i = 0; i < graph->variables.size; i++)
    sequence[i] = places[i].variable;
  return sequence;
}

/* A variable that the modeller searches on, or a yes-or-no decision, is worth more in nogoods. */
static db_replaceable *find_replaceable(const db_translator *translator, const db_graph *graph) {
  const fz_model *model = translator->model;
  db_replaceable *replaceable = DB_NEW(translator->scratch, db_replaceable, graph->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    uint32_t flat = graph->variables.at[v].flat;
    if (db_is_objective(model, flat))
      replaceable[v] = DB_PREFER_REPLACE;
    else if (translator->implied[flat] || model->variables.at[flat].introduced ||
             (translator->hints[flat].rank == DB_NONE &&
              db_set_size(graph->variables.at[v].domain) > 2))
      replaceable[v] = DB_MAY_REPLACE;
  }
  return replaceable;
}

static db_translator translate(db_pool *pool, db_pool *scratch, const fz_model *model,
                               db_graph_request request) {
  db_translator translator = {.builder = db_builder_new(pool),
                              .scratch = scratch,
                              .model = model,
                              .hints =
                                  request.hints ? request.hints : db_read_hints(scratch, model),
                              .set_aside = request.set_aside,
                              .readings = db_read_constraints(scratch, model),
                              .term_of = db_new_nones(scratch, model->variables.size),
                              .implied = DB_NEW(scratch, bool, model->variables.size),
                              .expansion_left = DB_MAX_EXPANSION};
  for (uint32_t c = 0; request.set_aside && c < model->constraints.size; c++)
    if (request.set_aside[c]) /* it must define nothing */
      translator.readings[c] = (db_reading){0};
  db_translate_all(&translator, db_choose_definitions(&translator));
  return translator;
}

db_definitions db_read_definitions(db_pool *pool, const fz_model *model) {
  db_translator translator = translate(pool, pool, model, (db_graph_request){0});
  return (db_definitions){translator.builder->graph, translator.term_of};
}

db_graph *db_graph_from_flatzinc(db_pool *pool, const fz_model *model) {
  return db_graph_on_request(pool, model, (db_graph_request){0});
}

db_graph *db_graph_on_request(db_pool *pool, const fz_model *model, db_graph_request request) {
  db_pool *scratch = db_pool_child(pool), *draft_pool = db_pool_child(pool);
  db_translator translator = translate(draft_pool, scratch, model, request);
  db_post_disequalities(&translator);
  add_objective(&translator);
  const uint32_t *rank = follow_search(&translator, request.own_values_first);
  db_graph *draft = db_finish_graph(translator.builder);

  db_substitution substitution =
      db_find_one_sided_bounds(scratch, draft, find_replaceable(&translator, draft));
  db_pool *graph_pool = db_pool_child(pool);
  db_graph *graph = db_rewrite(graph_pool, draft, &substitution, tie_sequence(scratch, draft, rank),
                               db_propagate_bounds(scratch, draft));
  /* Half-reified cases show only once their Booleans are gone. */
  if (db_find_cases(scratch, graph, find_replaceable(&translator, graph), &substitution)) {
    graph = db_rewrite(pool, graph, &substitution, NULL, db_propagate_bounds(scratch, graph));
    db_pool_free(graph_pool);
  }
  for (uint32_t i = 0; i < draft->opaque.size; i++)
    DB_PUSH(pool, graph->opaque, draft->opaque.at[i]);
  for (uint32_t i = 0; i < draft->globals.size; i++)
    DB_PUSH(pool, graph->globals, draft->globals.at[i]);
  for (uint32_t i = 0; i < draft->distinct.size; i++)
    DB_PUSH(pool, graph->distinct, draft->distinct.at[i]);
  graph->variable_of_flat = db_new_nones(pool, model->variables.size);
  for (uint32_t v = 0; v < graph->variables.size; v++)
    graph->variable_of_flat[graph->variables.at[v].flat] = v;
  db_pool_free(draft_pool);
  db_pool_free(scratch);
  return graph;
}
