/* Which of the constraints that were found follow from a rule. This bears only on what is told. */
#include "explain/rules/rules.h"
#include "explain/rules/statements.h"

#include <string.h>

enum { LONGEST = 6, WORK = 30 * 1000 * 1000, COST_OF_TUPLE = 4 };

typedef struct {
  const db_forms *forms;
  const db_rule *rule;
  db_rule_prover *prover;
  uint32_t *place; /* by FlatZinc variable: in the rule's array, or DB_NONE */
  uint64_t spent;
} gauge;

/* Elements of the rule's array, with values. */
typedef struct {
  uint32_t length, places[LONGEST];
  int64_t values[LONGEST];
} assignment;

static bool applies(const db_rule *rule, db_tuple tuple) {
  return db_is_tuple(&rule->frame, tuple) &&
         db_meets(&rule->condition, db_signature_of(rule->comparer, tuple));
}

static bool is_unopposed(const db_frame *frame, uint32_t i, const assignment *given) {
  const db_declaration *sets = frame->parameter;
  for (uint32_t n = sets->starts.at[i]; n < sets->starts.at[i + 1]; n++) {
    bool zero = false;
    for (uint32_t k = 0; k < given->length; k++)
      zero |= given->places[k] == sets->numbers.at[n] - frame->index.first && !given->values[k];
    if (!zero)
      return false;
  }
  return true;
}

static bool forbids(gauge *state, const assignment *given) {
  const db_frame *frame = &state->rule->frame;
  uint32_t arity = db_arity(frame->shape.kind), choices = 1;
  for (uint32_t n = 0; n < arity; n++)
    choices *= given->length;
  state->spent += (uint64_t)COST_OF_TUPLE * choices;
  for (uint32_t choice = 0; choice < choices; choice++) {
    uint32_t places[] = {DB_NONE, DB_NONE, DB_NONE};
    int64_t values[3] = {0};
    for (uint32_t n = 0, rest = choice; n < arity; n++, rest /= given->length) {
      places[n] = given->places[rest % given->length];
      values[n] = given->values[rest % given->length];
    }
    db_tuple tuple = {places[0], places[1], places[2], DB_NONE, DB_NONE};
    if (frame->shape.kind == DB_SHAPE_CROSSED) {
      db_range all = db_members_of(frame->values);
      if (!db_within(db_point(values[0]), all) || !db_within(db_point(values[1]), all))
        continue;
      tuple.a = (uint32_t)(values[0] - all.lo);
      tuple.b = (uint32_t)(values[1] - all.lo);
    }
    if (db_breaks_statement(frame, tuple, values) && applies(state->rule, tuple) &&
        (frame->shape.kind != DB_SHAPE_UNOPPOSED || is_unopposed(frame, tuple.i, given)))
      return true;
  }
  return false;
}

static bool is_impossible(gauge *state, const assignment *given) {
  db_item_step steps[LONGEST];
  for (uint32_t n = 0; n < given->length; n++)
    steps[n] = (db_item_step){&state->rule->frame.array->items[given->places[n]], given->values[n],
                              given->values[n]};
  return db_prove_move(state->prover, steps, given->length) == DB_BY_THE_MODEL;
}

/* Whether the rule forbids every assignment that the constraint does and a solution may have. */
static bool implies(gauge *state, uint32_t constraint) {
  const db_forms *forms = state->forms;
  uint32_t variables[DB_MAX_LENGTH], turn[LONGEST] = {0};
  db_values domains[LONGEST];
  assignment given = {.length = db_scope_of(forms, constraint, variables)};
  db_shape_kind kind = state->rule->frame.shape.kind;
  if (given.length != db_arity(kind) &&
      (kind != DB_SHAPE_UNOPPOSED || given.length < 2 || given.length > LONGEST))
    return false;
  for (uint32_t n = 0; n < given.length; n++) {
    domains[n] = given.length > 1 ? db_values_of(forms, variables[n])
                                  : db_all_values_of(forms->result, variables[n]);
    given.places[n] = state->place[variables[n]];
    if (given.places[n] == DB_NONE || !domains[n].count)
      return false;
  }
  bool used = false;
  for (uint32_t carried = 0; carried < given.length;) {
    for (uint32_t n = 0; n < given.length; n++)
      given.values[n] = domains[n].at[turn[n]];
    if (++state->spent > WORK)
      return false;
    if (db_is_broken(forms, constraint, given.values)) {
      bool forbidden = forbids(state, &given);
      if (!forbidden && !(given.length == 2 && given.values[0] == given.values[1] &&
                          is_impossible(state, &given)))
        return false;
      used |= forbidden;
    }
    for (carried = 0; carried < given.length && ++turn[carried] == domains[carried].count;)
      turn[carried++] = 0;
  }
  return used;
}

/* A constraint that swaps two variables, as the rule does. */
static bool orders_same_pair(const gauge *state, const db_mapping_constraint *constraint) {
  db_shape_kind kind = state->rule->frame.shape.kind;
  const db_mapping *swap = constraint->mappings;
  if ((kind != DB_SHAPE_PREFERRED && kind != DB_SHAPE_UNOPPOSED && kind != DB_SHAPE_ASCENDING) ||
      constraint->mapping_count != 1 || swap->assignment_count != 2)
    return false;
  uint32_t places[2];
  for (uint32_t n = 0; n < 2; n++) {
    const db_assignment *own = &swap->assignments[n];
    places[n] = state->place[state->forms->result->graph->variables.at[own->variable].flat];
    if (places[n] == DB_NONE || own->source != swap->assignments[!n].variable || own->renaming)
      return false;
  }
  for (uint32_t n = 0; n < 2; n++)
    if (applies(state->rule, db_pair_tuple(places[n], places[!n])) &&
        (kind != DB_SHAPE_UNOPPOSED ||
         is_unopposed(&state->rule->frame, places[n], &(assignment){0})))
      return true;
  return false;
}

static bool says_mapped(const gauge *state, db_symmetry_links links, db_finding_kind kind,
                        uint32_t index) {
  const db_result *result = state->forms->result;
  const db_mapping_constraint *constraint = &result->mapped.constraints.at[index];
  if (state->rule->frame.shape.kind == DB_SHAPE_MIRROR)
    return kind == DB_MIRROR && constraint->mapping_count &&
           state->place[result->graph->variables.at[constraint->mappings->assignments->variable]
                            .flat] != DB_NONE;
  uint32_t met = 0;
  DB_FOR(link, links)
    met += link->constraint == index && applies(state->rule, db_pair_tuple(link->i, link->j));
  return met ? met + 1 >= constraint->value_count : orders_same_pair(state, constraint);
}

static void measure(db_pool *pool, gauge *state, db_rule *rule, const db_families *families,
                    bool *const *said, bool *mapped_said) {
  const db_findings *mapped = &state->forms->result->mapped;
  rule->of_family = DB_NEW(pool, uint32_t, families->size);
  rule->of_finding = DB_NEW(pool, uint32_t, mapped->findings.size);
  if (rule->pattern) {
    uint32_t f = 0;
    DB_FOR(constraint, rule->pattern->constraints) {
      while (*constraint >= mapped->findings.at[f].first + mapped->findings.at[f].count)
        f++;
      rule->of_finding[f]++;
      mapped_said[*constraint] = true;
    }
    return;
  }
  const db_declaration *array = rule->frame.array;
  state->rule = rule;
  state->spent = 0;
  state->place = db_new_nones(pool, state->forms->result->model->variables.size);
  for (uint32_t i = 0; i < array->count; i++)
    if (array->items[i].kind == FZ_VARIABLE)
      state->place[array->items[i].variable] = i;
  for (uint32_t f = 0; f < families->size; f++)
    for (uint32_t i = 0; i < db_item_count(&families->at[f]); i++) {
      db_item item = db_item_at(&families->at[f], i);
      bool all = true;
      for (uint32_t n = 0; all && n < item.count; n++)
        all = implies(state, item.constraints[n]);
      rule->of_family[f] += all;
      said[f][i] |= all;
    }
  db_symmetry_links links = db_find_symmetry_links(pool, &rule->frame);
  for (uint32_t f = 0; f < mapped->findings.size; f++) {
    db_finding finding = mapped->findings.at[f];
    for (uint32_t i = finding.first; i < finding.first + finding.count; i++) {
      bool says = says_mapped(state, links, finding.kind, i);
      rule->of_finding[f] += says;
      mapped_said[i] |= says;
    }
  }
  db_release(state->place);
}

void db_measure_rules(db_pool *pool, db_rules *rules, const db_forms *forms,
                      const db_families *families) {
  const db_findings *mapped = &forms->result->mapped;
  bool **said = DB_NEW(pool, bool *, families->size);
  bool *mapped_said = DB_NEW(pool, bool, mapped->constraints.size);
  for (uint32_t f = 0; f < families->size; f++)
    said[f] = DB_NEW(pool, bool, db_item_count(&families->at[f]));
  gauge state = {forms,
                 .prover = rules->list.size ? db_rule_prover_new(pool, forms->result) : NULL};
  DB_FOR(rule, rules->list)
    measure(pool, &state, rule, families, said, mapped_said);
  rules->covers_family = DB_NEW(pool, bool, families->size);
  for (uint32_t f = 0; f < families->size; f++)
    rules->covers_family[f] = !memchr(said[f], false, db_item_count(&families->at[f]));
  rules->covers_finding = DB_NEW(pool, bool, mapped->findings.size);
  for (uint32_t f = 0; f < mapped->findings.size; f++)
    rules->covers_finding[f] =
        !memchr(mapped_said + mapped->findings.at[f].first, false, mapped->findings.at[f].count);
}
