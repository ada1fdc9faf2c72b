#include "explain/rules/rules.h"

#include "explain/rules/statements.h"

enum { SURVEY_WORK = 50 * 1000 * 1000 }; /* for each set of data */

typedef struct {
  const db_data *data;
  db_rule_prover *prover;
  uint64_t work;
} sample;

/* Returns the comparer that it used, or NULL if the rule cannot be put to this data. */
static const db_comparer *survey_sample(db_pool *pool, db_survey *survey, const db_rule *rule,
                                        sample *own) {
  db_frame frame;
  if (!db_frame_shape(&frame, rule->frame.shape, own->data))
    return NULL;
  /* A rule is written for the kind of values that the first data has. */
  if (db_is_binary_array(rule->frame.data->result, rule->frame.array) &&
      !db_is_binary_array(own->data->result, frame.array))
    return NULL;
  const db_comparer *comparer = db_comparer_new(pool, &frame, &rule->criteria);
  return comparer && db_extend_survey(pool, survey, &frame, comparer, own->prover, &own->work)
             ? comparer
             : NULL;
}

/* Returns whether the first data alone gives a rule. */
static bool learn(db_pool *pool, db_rule *rule, sample *samples, uint32_t count) {
  db_shape_kind kind = rule->frame.shape.kind;
  db_survey survey = {0};
  if (db_rests_on_links(kind) && !db_find_symmetry_links(pool, &rule->frame).size)
    return false;
  rule->criteria = db_list_criteria(&rule->frame);
  rule->comparer = survey_sample(pool, &survey, rule, samples);
  if (!rule->comparer)
    return false;
  db_rule_condition alone = db_find_condition(pool, &survey, kind, &rule->criteria);
  for (uint32_t i = 1; i < count; i++)
    if (!survey_sample(pool, &survey, rule, &samples[i]))
      return alone.moves;
  rule->condition = count > 1 ? db_find_condition(pool, &survey, kind, &rule->criteria) : alone;
  rule->borrowed = !alone.moves;
  rule->refined = rule->borrowed || !db_same_condition(&alone, &rule->condition);
  return alone.moves;
}

/* Shapes that say much the same have one rule between them. */
static bool are_rivals(db_shape a, db_shape b) {
  db_shape_kind left = a.kind == DB_SHAPE_UNOPPOSED ? DB_SHAPE_PREFERRED : a.kind;
  db_shape_kind right = b.kind == DB_SHAPE_UNOPPOSED ? DB_SHAPE_PREFERRED : b.kind;
  return a.array == b.array && left == right && left != DB_SHAPE_FIXED && left != DB_SHAPE_ROWS;
}

static void keep(db_pool *pool, db_rules *rules, const db_rule *rule) {
  DB_FOR(other, rules->list) /* a precedence of all values says more */
    if (rule->frame.shape.kind == DB_SHAPE_MIRROR &&
        other->frame.shape.kind == DB_SHAPE_PRECEDENCE && other->frame.array == rule->frame.array &&
        !other->criteria.size)
      return;
  DB_FOR(rival, rules->list)
    if (are_rivals(rival->frame.shape, rule->frame.shape)) {
      if (rule->condition.moves > rival->condition.moves)
        *rival = *rule;
      return;
    }
  DB_PUSH(pool, rules->list, *rule);
}

db_rules db_find_rules(db_pool *pool, db_data *const *data, uint32_t count) {
  db_rules rules = {.other_data = count - 1};
  sample *samples = DB_NEW(pool, sample, count);
  for (uint32_t i = 0; i < count; i++)
    samples[i] = (sample){data[i], db_rule_prover_new(pool, data[i]->result), SURVEY_WORK};
  db_shapes shapes = db_list_shapes(pool, data[0]), lost = {0};
  /* Triples come last, so that they use up only the work that is left. */
  for (uint32_t turn = 0; turn < 2 * shapes.size; turn++) {
    db_shape shape = shapes.at[turn < shapes.size ? turn : turn - shapes.size];
    db_rule rule = {0};
    if ((db_arity(shape.kind) == 3) != (turn >= shapes.size) ||
        !db_frame_shape(&rule.frame, shape, data[0]))
      continue;
    bool suggested = learn(pool, &rule, samples, count);
    if (rule.condition.moves)
      keep(pool, &rules, &rule);
    else if (suggested)
      DB_PUSH(pool, lost, shape);
  }
  for (uint32_t i = 0; i < lost.size; i++) {
    bool replaced = false;
    for (uint32_t k = 0; k < rules.list.size + i; k++)
      replaced |= are_rivals(lost.at[i], k < i ? lost.at[k] : rules.list.at[k - i].frame.shape);
    rules.refuted += !replaced;
  }
  db_patterns patterns = db_find_patterns(pool, data, count);
  uint32_t alone = count > 1 ? db_find_patterns(pool, data, 1).list.size : 0;
  rules.refuted += alone > patterns.list.size ? alone - patterns.list.size : 0;
  rules.setting = patterns.setting;
  DB_FOR(pattern, patterns.list)
    DB_PUSH(pool, rules.list, (db_rule){.pattern = pattern});
  return rules;
}
