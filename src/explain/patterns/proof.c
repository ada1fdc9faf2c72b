#include "explain/patterns/proof.h"

enum { MOST_GIVENS = 40, MOST_OBSTACLES = 1000, WORK_PER_PROOF = 4000, WORK_PER_TERM = 100 };

db_grounds db_grounds_new(db_setting *setting) {
  db_pool *pool = setting->pool;
  const db_findings *mapped = &setting->result->mapped;
  uint32_t variables = setting->result->graph->variables.size;
  db_grounds grounds = {setting, db_prover_new(pool, setting->result->normal),
                        db_certifier_new(pool, setting->result->normal, setting->result->names,
                                         NULL, setting->result->all_optima),
                        .keys = DB_NEW(pool, db_keys, mapped->constraints.size)};
  db_pairs firsts = {0};
  DB_FOR(finding, mapped->findings)
    for (uint32_t c = finding->first; c < finding->first + finding->count; c++) {
      db_keys keys = grounds.keys[c] =
          db_keys_of(setting, finding->kind, &mapped->constraints.at[c]);
      if (mapped->constraints.at[c].form == DB_BY_TERM)
        DB_PUSH(pool, firsts, (db_pair){keys.count ? *keys.at : variables, c});
    }
  grounds.by_key = db_lists_from(pool, &firsts, variables + 1);
  return grounds;
}

static void add_givens(db_grounds *grounds, uint32_t first, uint32_t second) {
  DB_EACH(constraint, grounds->by_key, first) {
    db_keys keys = grounds->keys[*constraint];
    if (keys.count < 2 || keys.at[1] == second)
      DB_PUSH(grounds->setting->pool, grounds->givens,
              grounds->setting->result->mapped.constraints.at[*constraint].truth);
  }
}

/* Turns a variable of the group's first mapping into the key in its place. */
static bool move_to_keys(uint32_t *variable, db_keys from, const db_id *keys) {
  for (uint32_t i = 0; i < from.count && i < DB_COUNT(from.at); i++)
    if (*variable == from.at[i]) {
      *variable = keys[i];
      return true;
    }
  return *variable == DB_NONE;
}

/* The generation may have left an exchange out, for its size or because nogoods say as much. If the
 * group's mapping has only keys, this is its constraint at other keys; or DB_NONE. */
static db_id made_afresh(db_grounds *grounds, const db_group *group, const db_id *keys,
                         const db_binding *binding) {
  db_member_of_group first = *group->members.at;
  db_mapping model = *first.setting->result->mapped.constraints.at[first.constraint].mappings;
  db_assignment steps[2];
  db_premise premise =
      model.premise_count ? *model.premises : (db_premise){DB_NONE, DB_NONE, {0, 0}};
  bool fits = model.assignment_count == first.keys.count && model.premise_count <= 1 &&
              keys[0] != keys[1] && move_to_keys(&premise.variable, first.keys, keys) &&
              move_to_keys(&premise.other, first.keys, keys);
  for (uint32_t i = 0; fits && i < model.assignment_count; i++) {
    steps[i] = model.assignments[i];
    if (group->chooses_value)
      steps[i].offset = binding->at[group->scope.generators.size - 1];
    fits = keys[i] < grounds->setting->result->graph->variables.size &&
           db_is_movable(grounds->certifier->image, keys[i]) &&
           move_to_keys(&steps[i].variable, first.keys, keys) &&
           move_to_keys(&steps[i].source, first.keys, keys);
  }
  if (!fits)
    return DB_NONE;
  db_sort(steps, model.assignment_count, sizeof *steps, db_compare_indices);
  db_mapping_constraint made = db_certify_exchange(
      grounds->certifier,
      (db_mapping){steps, model.assignment_count, &premise, model.premise_count},
      (db_exchange_request){MOST_OBSTACLES, .is_wanted = NULL});
  return made.seal ? made.truth : DB_NONE;
}

static bool follows(db_grounds *grounds, db_indices givens, db_id goal) {
  db_algebra *algebra = grounds->setting->algebra;
  db_id given = db_number(algebra, 1);
  DB_FOR(truth, givens)
    if (*truth == goal)
      return true;
  for (uint32_t i = 0; i < givens.size && i < MOST_GIVENS; i++)
    given = db_binary(algebra->builder, DB_MIN, given, givens.at[i]);
  db_indices below = db_terms_below(algebra, goal);
  int64_t allowed = WORK_PER_PROOF + WORK_PER_TERM * (int64_t)below.size, work = allowed;
  db_release(below.at);
  db_reset_prover(grounds->prover);
  bool proved = db_proves(grounds->prover, given, goal, &work);
  grounds->setting->work += (uint64_t)(allowed - work) + WORK_PER_TERM * (uint64_t)below.size / 8;
  return proved;
}

db_instance_proof db_prove_instance(db_grounds *grounds, const db_group *group,
                                    const db_phrase *statement, const db_binding *binding) {
  db_setting *setting = grounds->setting;
  uint32_t variables = setting->result->graph->variables.size;
  db_id goal = db_term_for(setting, statement, binding), keys[] = {variables, variables};
  if (goal == DB_NONE || db_get(setting->algebra, goal).op == DB_CONSTANT)
    return goal != DB_NONE && db_is_number(setting->algebra, goal, 1) ? DB_SAYS_NOTHING
                                                                      : DB_NOT_SHOWN;
  for (uint32_t i = 0; i < group->keys.size; i++)
    keys[i] = db_term_for(setting, group->keys.at[i], binding);
  grounds->givens.size = 0;
  for (uint32_t i = 0; i < 2; i++)
    if (keys[i] < variables || (!i && !group->keys.size))
      add_givens(grounds, keys[i], keys[!i]);
  if (follows(grounds, (db_indices){0}, goal))
    return DB_SAYS_NOTHING;
  if (grounds->givens.size && follows(grounds, grounds->givens, goal))
    return DB_SHOWN;
  db_id fresh = made_afresh(grounds, group, keys, binding);
  return fresh != DB_NONE && follows(grounds, (db_indices){&fresh, 1, 0}, goal) ? DB_SHOWN
                                                                                : DB_NOT_SHOWN;
}
