#include "check/check.h"

static uint32_t flat_of(const db_checker *checker, uint32_t variable) {
  return checker->analysis->graph->variables.at[variable].flat;
}

static const char *name_of(const db_checker *checker, uint32_t flat) {
  const char *name = db_variable_name(checker->analysis->names, flat);
  return name ? name : checker->analysis->model->variables.at[flat].name;
}

const char *db_show_assignment(const db_checker *checker, uint32_t variable, int64_t value) {
  uint32_t flat = flat_of(checker, variable);
  const fz_variable *declared = &checker->analysis->model->variables.at[flat];
  db_option_words option = db_option_words_for(checker->analysis->names, flat, value);
  if (option.variable)
    return db_format(checker->pool, "%s = %s", option.variable, option.value);
  const char *word = declared->bounded && db_set_has(declared->domain, value)
                         ? db_value_name(checker->analysis->names, flat, value)
                         : NULL;
  return word ? db_format(checker->pool, "%s = %s", name_of(checker, flat), word)
              : db_format(checker->pool, "%s = %lld", name_of(checker, flat), (long long)value);
}

const char *db_show_condition(const db_checker *checker, uint32_t condition) {
  const fz_model *model = checker->analysis->model;
  db_origin origin = checker->analysis->graph->conditions.at[condition].origin;
  if (origin.kind == DB_FROM_OBJECTIVE)
    return "a constraint on the objective";
  if (origin.kind == DB_FROM_DOMAIN)
    return db_format(checker->pool, "the domain of %s", name_of(checker, origin.index));
  const fz_constraint *constraint = &model->constraints.at[origin.index];
  return db_format(checker->pool, "%s at line %u", fz_written_name(constraint), constraint->line);
}

const char *db_show_lost_tie(const db_checker *checker) {
  return checker->file->all_optima ? "the file promises to keep all optima"
                                   : "is not earlier in the order";
}

const char *db_show_bad_value(const db_checker *checker, const db_step *step) {
  return db_format(checker->pool, "the witness is infeasible: the model rules out %s",
                   db_show_assignment(checker, step->variable, step->to));
}

static const char *show_side(const db_checker *checker, uint32_t nogood, bool witness) {
  const db_step *steps = db_stored_steps(checker, nogood);
  const char *shown = "";
  for (uint32_t i = 0; i < checker->file->nogoods.at[nogood].length; i++)
    shown = db_format(
        checker->pool, "%s%s%s", shown, i ? ", " : "",
        db_show_assignment(checker, steps[i].variable, witness ? steps[i].to : steps[i].from));
  return shown;
}

void db_refute(const db_checker *checker, uint32_t nogood, const char *why, const char *evidence) {
  db_fail(checker->pool, DOMBREAK_REFUTED,
          "%s:%u: nogood %u fails: %s\n  forbidden: %s\n  witness:   %s%s", checker->file->name,
          checker->file->nogoods.at[nogood].line, nogood + 1, why,
          show_side(checker, nogood, false), show_side(checker, nogood, true), evidence);
}

void db_refute_constraint(const db_checker *checker, const db_stored_constraint *constraint,
                          const char *why, const char *evidence) {
  static const char *const nouns[] = {[DB_STORED_GROUND] = "set-aside constraint",
                                      [DB_STORED_SYMMETRY] = "symmetry constraint",
                                      [DB_STORED_EXCHANGE] = "exchange"};
  db_fail(checker->pool, DOMBREAK_REFUTED, "%s:%u: %s %u fails: %s%s", checker->file->name,
          constraint->line, nouns[constraint->kind], constraint->number, why, evidence);
}
