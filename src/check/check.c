#include "check/check.h"

#include "certify/mappings.h"
#include "certify/stated/stated.h"
#include "core/model/from_flatzinc.h"

static _Noreturn void refute(const db_checker *checker, uint32_t nogood, const char *why) {
  db_refute(checker, nogood, why, "");
}

static void require_modest_values(const db_checker *checker, uint32_t nogood) {
  const db_step *steps = db_stored_steps(checker, nogood);
  for (uint32_t i = 0; i < checker->file->nogoods.at[nogood].length; i++)
    if (!db_is_finite(db_point(steps[i].from)) || !db_is_finite(db_point(steps[i].to)))
      refute(checker, nogood, "it cannot be verified, as a value is too large");
}

static void check_by_rules(const db_checker *checker, uint32_t nogood) {
  db_ruling ruling = db_certify_move(&checker->moves, db_stored_steps(checker, nogood),
                                     checker->file->nogoods.at[nogood].length);
  if (ruling.kind == DB_STRAYS)
    refute(checker, nogood, db_show_bad_value(checker, db_stray_step(checker, nogood, true)));
  if (ruling.kind == DB_MAY_BREAK)
    refute(checker, nogood,
           db_format(checker->pool, "the witness may be infeasible: it may break %s",
                     db_show_condition(checker, ruling.condition)));
  if (ruling.kind == DB_MAY_WORSEN)
    refute(checker, nogood,
           ruling.objective.lo > 0 ? "the witness makes the objective worse"
                                   : "the witness may make the objective worse");
  if (ruling.kind == DB_MAY_TIE)
    refute(checker, nogood,
           db_format(checker->pool, "the witness %s the objective as it is, and %s",
                     ruling.objective.lo == 0 ? "leaves" : "may leave", db_show_lost_tie(checker)));
}

static uint32_t sample_size(const db_checker *checker, uint32_t total) {
  uint64_t wanted = checker->request->sample;
  return wanted && wanted < total ? (uint32_t)wanted : total;
}

static uint32_t sample_at(uint64_t place, uint32_t count, uint32_t total) {
  return (uint32_t)((place * total + total / 2) / count);
}

static void check_nogoods(const db_checker *checker) {
  uint32_t total = checker->file->nogoods.size, count = sample_size(checker, total);
  db_indices chosen = {0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t nogood = sample_at(i, count, total);
    require_modest_values(checker, nogood);
    if (db_stray_step(checker, nogood, false))
      continue; /* it forbids nothing */
    if (checker->request->solve)
      DB_PUSH(checker->pool, chosen, nogood);
    else
      check_by_rules(checker, nogood);
  }
  if (chosen.size)
    db_check_with_solver(checker, chosen.at, chosen.size);
}

static void check_constraints(const db_checker *checker) {
  uint32_t total = checker->file->constraints.size, count = sample_size(checker, total);
  uint32_t *chosen = DB_NEW(checker->pool, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    const db_stored_constraint *next =
        &checker->file->constraints.at[chosen[i] = sample_at(i, count, total)];
    for (uint32_t m = 0; m < next->says.mapping_count; m++)
      if (!db_is_admissible(checker->model->algebra, &next->says.mappings[m]))
        db_refute_constraint(checker, next,
                             "it cannot be verified, as it shifts a variable without bounds", "");
  }
  if (checker->request->solve) {
    db_check_constraints_with_solver(checker, chosen, count);
    return;
  }
  db_verifier *verifier =
      db_verifier_new(checker->pool, checker->model, checker->analysis->names, checker->order);
  for (uint32_t i = 0; i < count; i++) {
    const db_stored_constraint *next = &checker->file->constraints.at[chosen[i]];
    db_stated_proof proof = db_certify_stated(verifier, &next->says, next->strict);
    if (proof != DB_PROVED)
      db_refute_constraint(
          checker, next,
          proof == DB_MAY_BE_INFEASIBLE ? "a solution that breaks it may have no feasible image"
          : checker->file->all_optima
              ? "an image may be no better, and the file promises to keep all optima"
              : "an image may be worse, or not earlier in the order",
          "");
  }
}

static const char *counted(const db_checker *checker, uint32_t total, const char *noun) {
  uint32_t count = sample_size(checker, total);
  return db_format(checker->pool, "%s%u %s%s",
                   count < total ? db_format(checker->pool, "%u of ", count) : "", total, noun,
                   total == 1 ? "" : "s");
}

static const char *summary(const db_checker *checker) {
  const db_nogood_file *file = checker->file;
  const char *text = counted(checker, file->nogoods.size, "nogood");
  if (file->constraints.size)
    text = db_format(checker->pool, "%s and %s of symmetries and exchanges", text,
                     counted(checker, file->constraints.size, "constraint"));
  return checker->set_aside_count
             ? db_format(checker->pool, "%s, which imply %u of the model's own,", text,
                         checker->set_aside_count)
             : text;
}

const char *db_check(db_pool *pool, const db_result *loaded, const char *name, db_text text,
                     dombreak_check_request *request) {
  db_result analysis = {loaded->model, loaded->names, .source = loaded->source};
  db_checker checker = {pool, &analysis, .request = request};
  db_file_reader *reader = db_open_nogood_file(pool, &analysis, name, text);
  if (db_has_mappings(reader)) {
    db_analyse_for_mappings(&checker, &analysis, db_read_grounds(reader));
  } else {
    analysis.graph = db_graph_from_flatzinc(pool, analysis.model);
    analysis.order = db_order_new(pool, analysis.graph);
  }
  db_nogood_file file =
      db_read_nogood_file(reader, &analysis, checker.model ? checker.model->algebra : NULL);
  db_release(text.bytes);
  checker.file = &file;
  analysis.all_optima = file.all_optima;
  checker.moves = db_move_certifier_new(pool, &analysis);
  checker.moves.stated = file.order.present ? db_tie_breaker_new(pool, &file.order) : NULL;
  request->total = file.nogoods.size;
  if (checker.model && file.constraints.size) {
    checker.order =
        db_order_terms_new(pool, checker.model, name, file.all_optima ? NULL : &file.order);
    check_constraints(&checker);
  }
  check_nogoods(&checker);
  request->checked = sample_size(&checker, file.nogoods.size);
  return summary(&checker);
}
