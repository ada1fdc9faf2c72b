/* Adds one constraint to the graph, so that a move that keeps the conditions keeps the constraint.
 * An equation for an unknown variable becomes its definition, and what it says of the others
 * remains a condition: 2 * z = x + y gives z = (x + y) div 2 and (x + y) mod 2 = 0. A reified
 * constraint defines its Boolean, and a half-reified one is at least as true as its Boolean.
 * Without a rule, no argument may change, so it holds as before whatever it means. */
#include "core/model/predicates/predicates.h"

#include "core/names/names.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The weighted sum of a linear constraint times `sign`, without the part for `left_out`. */
static db_id linear_sum(db_translator *translator, const db_reading *reading, int64_t sign,
                        const fz_expr *left_out, int64_t *its_factor) {
  db_builder *builder = translator->builder;
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t i = 0, size = db_linear_size(reading); i < size; i++) {
    db_linear_part part = db_linear_part_at(reading, i);
    if (left_out && part.item == left_out)
      *its_factor = part.factor;
    else if (part.factor)
      db_sum_add(builder, sign * part.factor,
                 part.item ? db_term_of(translator, part.item) : db_constant(builder, 1));
  }
  return db_sum_end(builder, mark);
}

static void solve_for_result(db_translator *translator, const db_reading *reading) {
  assert(reading->predicate->variant == DB_EQ && !reading->truth);
  db_builder *builder = translator->builder;
  int64_t factor = 0;
  for (uint32_t i = 0; !factor; i++)
    if (db_linear_part_at(reading, i).item == reading->results)
      factor = db_linear_part_at(reading, i).factor;
  db_id value = linear_sum(translator, reading, factor > 0 ? -1 : 1, reading->results, &factor);
  if (llabs(factor) != 1) { /* a factor hides a constraint: the rest must be divisible by it */
    db_id divisor = db_constant(builder, llabs(factor));
    db_require_between(builder, db_binary(builder, DB_REMAINDER, value, divisor), db_point(0));
    value = db_binary(builder, DB_QUOTIENT, value, divisor);
  }
  db_define_or_equate(translator, reading->results, value);
}

/* Keeps x != y for the search for cliques. */
static bool note_disequality(db_translator *translator, const db_reading *reading,
                             uint32_t constraint) {
  if (reading->predicate->variant != DB_NE || db_linear_size(reading) != 3)
    return false;
  db_linear_part a = db_linear_part_at(reading, 0), b = db_linear_part_at(reading, 1),
                 rest = db_linear_part_at(reading, 2);
  if (a.item->kind != FZ_VARIABLE || b.item->kind != FZ_VARIABLE || !a.factor ||
      a.factor != -b.factor || a.item->variable == b.item->variable ||
      (rest.item ? rest.item->kind == FZ_VARIABLE || rest.item->integer : rest.factor))
    return false;
  DB_PUSH(translator->scratch, translator->disequalities,
          (db_disequality){a.item->variable, b.item->variable, constraint});
  return true;
}

static db_membership statement_of(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const db_predicate *predicate = reading->predicate;
  if (predicate->form == DB_LINEAR)
    return db_compare_with_zero(builder, linear_sum(translator, reading, 1, NULL, NULL),
                                (db_comparator)predicate->variant);
  db_id term = predicate->build(translator, reading);
  if (predicate->form == DB_RELATION)
    return (db_membership){term, db_set_of_range(builder->scratch, db_point(1))};
  db_id result = db_term_of(translator, db_argument(reading, 'r'));
  return db_compare_with_zero(builder, db_difference(builder, term, result), DB_EQ);
}

static void post_reified(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  db_membership statement = statement_of(translator, reading);
  db_id holds = db_member(builder, statement.term, statement.set);
  if (!reading->implied_only) {
    db_define_or_equate(translator, reading->truth, holds);
    return;
  }
  db_id truth = db_term_of(translator, reading->truth);
  if (reading->truth->kind == FZ_VARIABLE)
    translator->implied[reading->truth->variable] = true;
  db_require_between(builder, db_difference(builder, holds, truth), (db_range){0, DB_INFINITY});
}

static bool post(db_translator *translator, const db_reading *reading, uint32_t constraint) {
  const db_predicate *predicate = reading->predicate;
  bool defines = reading->result_count && db_is_unknown(translator, reading->results);
  assert(predicate->form != DB_GLOBAL || !reading->truth);
  if (predicate->form == DB_GLOBAL)
    return predicate->post(translator, reading);
  if (reading->truth) {
    post_reified(translator, reading);
  } else if (predicate->form == DB_FUNCTION) {
    db_define_or_equate(translator, db_argument(reading, 'r'),
                        predicate->build(translator, reading));
  } else if (defines) {
    (predicate->form == DB_LINEAR ? solve_for_result : db_define_column)(translator, reading);
  } else if (predicate->form != DB_LINEAR || !note_disequality(translator, reading, constraint)) {
    db_membership statement = statement_of(translator, reading);
    db_require(translator->builder, statement.term, statement.set);
  }
  return true;
}

/* Lists a constraint among the graph's globals, and forbids those `ways` to its arguments. */
static void keep_whole(db_translator *translator, uint32_t constraint, db_global_kind kind,
                       unsigned ways) {
  const fz_call *call = &translator->model->constraints.at[constraint].call;
  db_builder *builder = translator->builder;
  db_graph *graph = builder->graph;
  DB_PUSH(builder->pool, graph->globals, (db_global){kind, constraint, graph->global_terms.size});
  for (uint32_t i = 0; i < call->count; i++)
    DB_EACH_ITEM(item, &call->args[i]) {
      if (item->kind != FZ_VARIABLE ||
          !db_is_integer(&translator->model->variables.at[item->variable]))
        continue;
      if (db_is_unknown(translator, item))
        db_make_decision(translator, item->variable);
      DB_PUSH(builder->pool, graph->global_terms, translator->term_of[item->variable]);
      builder->in_global = true;
      if (ways)
        db_forbid_change(builder, translator->term_of[item->variable], ways);
      builder->in_global = false;
    }
}

/* A guess: whether most items are k * a + b, where b has at most k values, and there is room for
 * their clauses. */
static bool encodes_pairs(db_translator *translator, const fz_expr *array) {
  uint32_t pairs = 0;
  DB_EACH_ITEM(item, array) {
    db_id id = item->kind == FZ_VARIABLE ? translator->term_of[item->variable] : DB_NONE;
    const db_term *sum = id == DB_NONE ? NULL : db_term_at(translator->builder, id);
    for (uint32_t b = 0; sum && sum->op == DB_SUM && sum->arity == 2 && sum->tame && b < 2; b++) {
      db_range range = db_range_of(translator->builder, sum->args[b]);
      pairs += llabs(sum->numbers[b]) == 1 && range.hi - range.lo < llabs(sum->numbers[!b]);
    }
  }
  uint64_t clauses = translator->pair_clauses + (uint64_t)array->count * (array->count - 1) / 2;
  if (2 * pairs <= array->count || clauses > DB_MAX_PAIR_CLAUSES)
    return false;
  translator->pair_clauses = clauses;
  return true;
}

static db_global_kind kind_of(db_translator *translator, const db_reading *reading) {
  const db_predicate *predicate = reading->predicate;
  if (predicate && predicate->post == db_post_resource)
    return predicate->variant == DB_TASKS   ? DB_RESOURCE_OF_TASKS
           : predicate->variant == DB_BOXES ? DB_RESOURCE_OF_BOXES
                                            : DB_RESOURCE_OF_BOXES_BY_AXIS;
  if (predicate && predicate->post == db_post_optional_tasks)
    return DB_RESOURCE_OF_OPTIONAL_TASKS;
  if (!predicate || predicate->post != db_post_all_different ||
      predicate->variant != DB_EXCEPT_NONE)
    return DB_OPAQUE;
  return encodes_pairs(translator, reading->args) ? DB_DIFFERENT_PAIRS : DB_ALL_DIFFERENT;
}

void db_translate_constraint(db_translator *translator, uint32_t constraint) {
  const db_reading *reading = &translator->readings[constraint];
  db_builder *builder = translator->builder;
  builder->origin = (db_origin){DB_FROM_CONSTRAINT, constraint};
  if (translator->set_aside && translator->set_aside[constraint]) {
    keep_whole(translator, constraint, DB_SET_ASIDE, 0);
    return;
  }
  db_global_kind kind = kind_of(translator, reading);
  bool whole = builder->in_global = kind != DB_OPAQUE && kind != DB_ALL_DIFFERENT;
  bool posted = reading->predicate && post(translator, reading, constraint);
  builder->in_global = false;
  if (posted && whole)
    keep_whole(translator, constraint, kind, 0);
  if (posted || !strcmp(translator->model->constraints.at[constraint].call.name, DB_NAME_PREDICATE))
    return;
  /* Whatever a constraint means, it still holds if none of its arguments changes. */
  DB_PUSH(builder->pool, builder->graph->opaque, constraint);
  bool tuples = translator->model->constraints.at[constraint].opacity == FZ_OPAQUE_TUPLES;
  keep_whole(translator, constraint, tuples ? DB_RESOURCE : kind, DB_MAY_DO_BOTH);
}
