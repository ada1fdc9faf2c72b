#include "explain/rules/conditions.h"

#include "explain/rules/statements.h"

enum { MOST_SIGNATURES = 20000 };

typedef struct {
  db_pool *pool;
  db_survey *survey;
  const db_frame *frame;
  const db_comparer *comparer;
  db_rule_prover *prover;
  const bool *linked;
} surveyor;

static db_tally *tally_of(db_pool *pool, db_survey *survey, db_signature signature) {
  uint64_t hash = db_mix(0, signature);
  DB_EACH_MATCH(index, &survey->by_signature, hash)
    if (survey->tallies.at[index].signature == signature)
      return &survey->tallies.at[index];
  db_hash_add(pool, &survey->by_signature, hash, survey->tallies.size);
  DB_PUSH(pool, survey->tallies, (db_tally){.signature = signature});
  return &DB_LAST(survey->tallies);
}

static void visit(const surveyor *state, db_tuple tuple) {
  const db_frame *frame = state->frame;
  if (!db_is_tuple(frame, tuple))
    return;
  db_tally *tally = tally_of(state->pool, state->survey, db_signature_of(state->comparer, tuple));
  if (tally->unproved)
    return;
  db_proof proof = DB_UNPROVED;
  if (!db_rests_on_links(frame->shape.kind))
    proof = db_prove_statement(state->pool, state->prover, frame, tuple);
  else if (state->linked && state->linked[(size_t)tuple.i * frame->index.size + tuple.j])
    proof = DB_BY_OWN_MOVE;
  tally->unproved = proof == DB_UNPROVED;
  tally->moves += proof == DB_BY_OWN_MOVE;
}

static void visit_pair(const surveyor *state, uint32_t i, uint32_t j) {
  const db_frame *frame = state->frame;
  if (db_arity(frame->shape.kind) == 3) {
    for (uint32_t k = j + 1; k < frame->index.size; k++)
      visit(state, (db_tuple){i, j, k, DB_NONE, DB_NONE});
  } else if (frame->shape.kind == DB_SHAPE_CROSSED) {
    for (uint32_t a = 0; i < j && a < frame->values.size; a++)
      for (uint32_t b = 0; b < frame->values.size; b++)
        visit(state, (db_tuple){i, j, DB_NONE, a, b});
  } else {
    visit(state, db_pair_tuple(i, j));
  }
}

static double tuple_count(const db_frame *frame) {
  double size = frame->index.size, values = frame->values.size;
  uint32_t arity = db_arity(frame->shape.kind);
  if (frame->shape.kind == DB_SHAPE_CROSSED)
    return size * size * values * values / 2;
  return arity == 1 ? size : arity == 2 ? size * size : size * size * size / 2;
}

bool db_extend_survey(db_pool *pool, db_survey *survey, const db_frame *frame,
                      const db_comparer *comparer, db_rule_prover *prover, uint64_t *work) {
  double cost = tuple_count(frame) * (double)db_signature_cost(comparer);
  if (cost > (double)*work)
    return false;
  *work -= (uint64_t)cost;
  const bool *linked = db_follow_links(pool, frame, db_find_symmetry_links(pool, frame));
  surveyor state = {pool, survey, frame, comparer, prover, linked};
  db_renew_prover(prover);
  for (uint32_t i = 0; i < frame->index.size; i++) {
    if (db_arity(frame->shape.kind) == 1)
      visit(&state, db_pair_tuple(i, DB_NONE));
    for (uint32_t j = 0; db_arity(frame->shape.kind) > 1 && j < frame->index.size; j++)
      visit_pair(&state, i, j);
    if (survey->tallies.size > MOST_SIGNATURES)
      return false;
  }
  return true;
}
