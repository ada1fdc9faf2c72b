/* The model's terms are made again with a mapping's values in place of the variables. This leans on
 * the algebra's identities, and on the image's rules only where a global bans a change. */
#include "check/solver/cases.h"

#include <stdlib.h>

typedef DB_VECTOR(db_case) faults;

db_case_list db_case_list_new(const db_checker *checker) {
  db_pool *pool = checker->pool;
  const db_graph *graph = checker->analysis->graph;
  db_case_list list = {
      checker, checker->model->algebra, db_image_new(checker->model, checker->analysis->names),
      db_new_nones(pool, graph->terms.size), .after = db_new_nones(pool, graph->terms.size)};
  for (uint32_t v = 0; v < graph->variables.size; v++)
    list.before[graph->variables.at[v].term] = v;
  db_normalise(list.algebra, graph, NULL, list.before, UINT64_MAX);
  DB_PUSH(pool, list.facts, db_number(list.algebra, 1));
  for (uint32_t c = 0; c < graph->conditions.size; c++)
    DB_PUSH(pool, list.facts,
            db_test_in(list.algebra, list.before[graph->conditions.at[c].term],
                       graph->conditions.at[c].allowed));
  db_sort(list.facts.at, list.facts.size, sizeof(db_id), db_compare_indices);
  return list;
}

static db_id assigned_value(db_algebra *algebra, const db_assignment *assignment) {
  db_id plain = assignment->source == DB_NONE
                    ? db_number(algebra, assignment->offset)
                    : db_scale(algebra, assignment->factor, assignment->source, assignment->offset);
  return db_renamed_term(algebra, plain, assignment->renaming);
}

static void substitute(db_case_list *list, const db_mapping *mapping) {
  const db_graph *graph = list->checker->analysis->graph;
  db_indices args = {0};
  for (db_id id = 0; id < graph->terms.size; id++) {
    const db_term *term = &graph->terms.at[id];
    const db_assignment *own =
        term->op == DB_VARIABLE ? db_assignment_of(mapping, term->support) : NULL;
    bool changes = false;
    DB_RESERVE(list->checker->pool, args, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
      changes |= (args.at[i] = list->after[term->args[i]]) != list->before[term->args[i]];
    list->after[id] = own       ? assigned_value(list->algebra, own)
                      : changes ? db_apply(list->algebra, term, args.at)
                                : list->before[id];
  }
  db_release(args.at);
}

static void add_fault(const db_case_list *list, faults *found, db_case fault) {
  if (!db_is_number(list->algebra, fault.truth, 0))
    DB_PUSH(list->checker->pool, *found, fault);
}

static void require(const db_case_list *list, faults *found, db_id truth, const char *why,
                    uint32_t condition) {
  if (!bsearch(&truth, list->facts.at, list->facts.size, sizeof truth, db_compare_indices))
    add_fault(list, found, (db_case){db_negation(list->algebra, truth), NULL, why, condition});
}

static void add_global_faults(db_case_list *list, faults *found, db_mapping mapping) {
  const db_normal_model *model = list->checker->model;
  db_take_image(list->image, mapping);
  for (uint32_t g = 0; g < model->globals.size; g++) {
    if (model->globals.at[g].kind == DB_ALL_DIFFERENT &&
        !list->checker->analysis->graph->opaque.size)
      continue; /* its conditions say it all */
    db_id obstacle = db_global_obstacle(list->image, &model->globals.at[g]);
    add_fault(
        list, found,
        (db_case){list->image->failed ? db_number(list->algebra, 1) : obstacle, NULL,
                  "cannot be verified: the rules do not show that it keeps a global constraint",
                  DB_NONE});
  }
}

static void add_infeasibility(db_case_list *list, faults *found, const db_mapping *mapping) {
  const db_graph *graph = list->checker->analysis->graph;
  bool banned = false;
  for (uint32_t c = 0; c < graph->conditions.size; c++) {
    const db_condition *condition = &graph->conditions.at[c];
    db_id after = list->after[condition->term];
    if (after == list->before[condition->term])
      continue;
    require(list, found, db_test_in(list->algebra, after, condition->allowed),
            "is infeasible: it breaks ", c);
    banned |= condition->no_fall || (condition->no_rise && condition->term != graph->objective);
  }
  if (banned)
    add_global_faults(list, found, *mapping);
}

/* The first change that is not 0 is positive, or there is none. */
static void add_ascents(db_case_list *list, faults *found, db_moves moves) {
  db_algebra *algebra = list->algebra;
  db_id objective = list->checker->analysis->graph->objective, level = db_number(algebra, 1);
  db_id gain = db_minus(algebra, list->after[objective], list->before[objective]);
  const char *tie = db_format(list->checker->pool, "leaves the objective as it is, and %s",
                              db_show_lost_tie(list->checker));
  db_indices changes = {0};
  db_list_changes(&list->checker->order, gain, moves, DB_NONE, &changes);
  for (uint32_t i = 0; i < changes.size; i++) {
    db_id rises = db_test_range(algebra, changes.at[i], (db_range){1, DB_INFINITY});
    add_fault(list, found,
              (db_case){db_binary(algebra->builder, DB_MIN, level, rises), NULL,
                        !i && changes.at[i] == gain ? "has a worse objective" : tie, DB_NONE});
    level = db_binary(algebra->builder, DB_MIN, level,
                      db_test_range(algebra, changes.at[i], db_point(0)));
  }
  add_fault(list, found, (db_case){level, NULL, tie, DB_NONE});
  db_release(changes.at);
}

static faults faults_of(db_case_list *list, const db_mapping *mapping) {
  db_algebra *algebra = list->algebra;
  const db_graph *graph = list->checker->analysis->graph;
  faults found = {0};
  db_moves moves = {0};
  substitute(list, mapping);
  for (uint32_t i = 0; i < mapping->premise_count; i++)
    require(list, &found,
            db_test_range(algebra, db_premise_term(algebra, mapping->premises[i]),
                          mapping->premises[i].range),
            "does not exist, as a premise fails", DB_NONE);
  for (uint32_t i = 0; i < mapping->assignment_count; i++) {
    uint32_t variable = mapping->assignments[i].variable;
    db_id after = list->after[graph->variables.at[variable].term];
    DB_PUSH(list->checker->pool, moves, (db_move){variable, variable, after});
    require(list, &found, db_test_in(algebra, after, db_domain(algebra, variable)),
            "is infeasible: it gives a variable a value that the model rules out", DB_NONE);
  }
  add_infeasibility(list, &found, mapping);
  add_ascents(list, &found, moves);
  db_release(moves.at);
  return found;
}

static db_id any_of(db_algebra *algebra, faults found) {
  uint32_t mark = db_args_begin(algebra->builder);
  db_args_add(algebra->builder, db_number(algebra, 0));
  for (uint32_t i = 0; i < found.size; i++)
    db_args_add(algebra->builder, found.at[i].truth);
  return db_args_end(algebra->builder, mark, (db_term){.op = DB_MAX});
}

/* The cases of a part go by the faults of the mapping that is meant for it. */
void db_add_cases(db_case_list *list, const db_stored_constraint *constraint) {
  db_algebra *algebra = list->algebra;
  db_pool *pool = list->checker->pool;
  uint32_t mappings = constraint->says.mapping_count;
  faults *found = DB_NEW(pool, faults, (size_t)mappings + 1);
  db_id all_fail = db_number(algebra, 1);
  if (!mappings)
    add_fault(list, found, (db_case){all_fail, NULL, "does not exist", DB_NONE});
  for (uint32_t m = 0; m < mappings; m++) {
    found[m] = faults_of(list, &constraint->says.mappings[m]);
    if (mappings > 1)
      all_fail = db_binary(algebra->builder, DB_MIN, all_fail, any_of(algebra, found[m]));
  }
  for (uint32_t part = 0; part < db_part_count(&constraint->says); part++) {
    db_id broken = db_binary(
        algebra->builder, DB_MIN, all_fail,
        db_negation(algebra, db_part_truth(algebra, constraint->says, constraint->strict, part)));
    faults own = found[part < mappings ? part : 0];
    for (uint32_t i = 0; i < own.size; i++)
      DB_PUSH(pool, list->cases,
              (db_case){db_binary(algebra->builder, DB_MIN, broken, own.at[i].truth), constraint,
                        own.at[i].why, own.at[i].condition});
  }
  for (uint32_t m = 0; m <= mappings; m++)
    db_release(found[m].at);
  db_release(found);
}
