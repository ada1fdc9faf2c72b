/* The first optimum in the result's order satisfies all that passes here:
 *
 * - a nogood, if the judge accepts its move;
 * - a clause or a comparison, if it follows from such nogoods;
 * - the constraint of a mapping, if this folder made it;
 * - but nothing at all, unless that optimum also satisfies what the graph sets aside.
 *
 * To judge a million nogoods takes longer than to find them. So they are judged in a sequence that
 * samples them evenly, while the work lasts. After one failure, all are. */
#include "certify/certify.h"

#include "certify/clauses.h"
#include "certify/moves.h"

#include <assert.h>

enum { WORK_PER_NOGOOD = 150, WORK_PER_TERM = 130 }; /* in the units of the search */

static bool is_grounded(const db_certifier *certifier, const db_graph *graph) {
  bool grounded = !certifier || !certifier->unread;
  for (uint32_t i = 0; certifier && i < certifier->claims.size; i++)
    grounded &= certifier->grounded[i];
  for (uint32_t g = 0; !certifier && graph && g < graph->globals.size; g++)
    grounded &= graph->globals.at[g].kind != DB_SET_ASIDE;
  return grounded;
}

static bool may_stand(const db_move_certifier *certifier, const db_nogoods *nogoods,
                      uint32_t length, uint32_t place) {
  db_step steps[DB_MAX_LENGTH];
  db_nogood_steps(nogoods, length, place, steps);
  for (uint32_t i = 1; i < length; i++)
    if (steps[i].variable <= steps[i - 1].variable)
      return false;
  return db_certify_move(certifier, steps, length).kind <= DB_VACUOUS;
}

static db_audit judge_nogoods(db_pool *scratch, const db_result *result, uint64_t work,
                              bool *const *invalid) {
  const db_nogoods *nogoods = result->kept;
  uint32_t total = (uint32_t)(db_nogood_count(nogoods) - nogoods->unstored);
  db_audit audit = {.unjudged = total};
  if (!total)
    return audit;
  db_move_certifier certifier = db_move_certifier_new(scratch, result);
  uint64_t stride = db_fair_stride(total), spent = 0;
  for (; audit.unjudged && (spent < work || audit.dropped); audit.unjudged--) {
    uint32_t place = (uint32_t)(audit.unjudged * stride % total), length = 1;
    while (place >= nogoods->levels[length].count)
      place -= nogoods->levels[length++].count;
    assert(length <= nogoods->longest && invalid[length]);
    audit.dropped += invalid[length][place] = !may_stand(&certifier, nogoods, length, place);
    spent += WORK_PER_NOGOOD + WORK_PER_TERM * db_judge_effort(certifier.judge);
  }
  return audit;
}

static db_audit certify_nogoods(db_pool *pool, db_result *result, uint64_t work) {
  db_pool *scratch = db_pool_child(pool);
  db_nogoods *kept = db_copy(pool, result->kept, 1, sizeof *kept);
  bool *invalid[DB_MAX_LENGTH + 1] = {NULL};
  for (uint32_t length = 1; length <= kept->longest; length++)
    invalid[length] = DB_NEW(scratch, bool, kept->levels[length].count);
  db_audit audit = judge_nogoods(scratch, result, work, invalid);
  audit.dropped += db_certify_clauses(scratch, result, invalid);
  for (uint32_t length = 1; audit.dropped && length <= kept->longest; length++)
    kept->levels[length] = db_level_without(pool, &kept->levels[length], invalid[length]);
  result->kept = kept;
  db_pool_free(scratch);
  return audit;
}

static bool says_the_same(const db_mapping_constraint *a, const db_mapping_constraint *b) {
  return a->form == b->form && a->truth == b->truth && a->left == b->left && a->right == b->right &&
         a->length == b->length && a->values == b->values && a->value_count == b->value_count;
}

static db_findings sealed_ones(db_pool *pool, const db_certifier *certifier, db_findings given) {
  db_findings sealed = {0};
  for (uint32_t f = 0; certifier && f < given.findings.size; f++) {
    db_finding finding = given.findings.at[f];
    for (uint32_t i = finding.first; i < finding.first + finding.count; i++) {
      db_mapping_constraint own = db_fact_for(certifier, given.constraints.at[i]).constraint;
      if (own.seal && says_the_same(&own, &given.constraints.at[i]))
        DB_PUSH(pool, sealed.constraints, own);
    }
    db_close_finding(pool, &sealed, finding.kind, finding.members);
  }
  return sealed;
}

db_audit db_certify(db_pool *pool, const db_certifier *certifier, db_result *result,
                    uint64_t work) {
  assert(!certifier ||
         (certifier->image->model == result->normal && result->normal->graph == result->graph &&
          certifier->all_optima == result->all_optima));
  db_findings given = result->mapped;
  if (!is_grounded(certifier, result->graph)) {
    db_audit audit = {.dropped = db_nogood_count(result->kept) + db_constraint_count(result)};
    db_nogoods none = {result->kept->literals, .longest = 0};
    result->found = result->kept = db_copy(pool, &none, 1, sizeof none);
    result->constraints = DB_NEW(pool, db_constraints, 1);
    result->mapped = (db_findings){0};
    return audit;
  }
  db_audit audit = certify_nogoods(pool, result, work);
  result->mapped = sealed_ones(pool, certifier, given);
  result->grounds = certifier ? certifier->grounds : (db_claims){0};
  audit.dropped += given.constraints.size - result->mapped.constraints.size;
  return audit;
}
