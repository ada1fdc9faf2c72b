#include "explain/wording/prose.h"

#include "core/model/lowering/lowered.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_CANDIDATES = 32, MOST_LINES_NAMED = 3 };

/* What a move does to the conditions from one source. */
typedef struct {
  uint32_t source, loosened; /* how many conditions surely gain room */
  int64_t room;              /* that the last of those gains, or 0 if it varies */
  bool capacity;             /* that one is an upper limit */
  bool tightened;            /* some condition may lose room, though it still holds */
} effect;

typedef DB_VECTOR(effect) effects;

static effect *effect_on(db_pool *pool, effects *list, uint32_t source) {
  for (uint32_t i = list->size; i-- > 0;)
    if (list->at[i].source == source)
      return &list->at[i];
  DB_PUSH(pool, *list, (effect){.source = source});
  return &DB_LAST(*list);
}

static effects effects_of(db_pool *pool, db_sources *sources, const db_trials *trials,
                          db_verdict verdict) {
  effects list = {0};
  for (uint32_t i = 0; i < verdict.touched_count; i++) {
    const db_condition *condition = &trials->graph->conditions.at[verdict.touched[i]];
    if (condition->origin.kind == DB_FROM_OBJECTIVE)
      continue;
    effect *own = effect_on(pool, &list, db_source_of_condition(sources, verdict.touched[i]));
    db_range delta = db_judge_change(trials->judge, condition->term).delta;
    db_range limits = db_set_hull(condition->allowed);
    bool capacity = limits.lo == -DB_INFINITY;
    bool one_sided = condition->allowed.count == 1 && capacity != (limits.hi == DB_INFINITY);
    db_range room = capacity ? db_negate(delta) : delta;
    bool scaled = condition->origin.kind == DB_FROM_CONSTRAINT &&
                  sources->result->model->constraints.at[condition->origin.index].scaled;
    if (one_sided && room.lo > 0)
      *own = (effect){own->source, own->loosened + 1, db_is_point(room) && !scaled ? room.lo : 0,
                      capacity, own->tightened};
    else if (one_sided ? room.lo < 0 : !db_is_zero(delta))
      own->tightened = true;
  }
  return list;
}

static bool helps(effect own) {
  return own.loosened && !own.tightened;
}

static const char *line_text(db_pool *pool, const db_sources *sources, const db_source *source) {
  bool elsewhere =
      source->file && (!sources->main_file || strcmp(source->file, sources->main_file) != 0);
  return db_format(pool, "%u%s%s", source->line, elsewhere ? " of " : "",
                   elsewhere ? source->file : "");
}

static const char *help_text(db_pool *pool, const db_sources *sources, effect own) {
  const db_source *source = &sources->list.at[own.source];
  const char *place = source->bounds_of  ? db_format(pool, "the bounds of %s", source->bounds_of)
                      : own.loosened > 1 ? db_counted(pool, own.loosened, "constraint")
                      : source->line     ? "the constraint"
                                         : "a constraint";
  if (source->line)
    place = db_format(pool, "%s at line %s", place, line_text(pool, sources, source));
  if (own.loosened > 1 || !own.room)
    return db_format(pool, "loosens %s", place);
  return db_format(pool, "%s %" PRId64 " %s %s", own.capacity ? "frees" : "leaves", own.room,
                   own.capacity ? "in" : "more to spare in", place);
}

static const char *objective_text(db_pool *pool, const fz_model *model, db_range change) {
  if (db_is_zero(change))
    return "leaves the objective as it is";
  if (change.hi >= 0)
    return "cannot make the objective worse";
  const fz_expr *objective = &db_as_read(model)->objective;
  if (objective->kind == FZ_VARIABLE && model->variables.at[objective->variable].type == FZ_FLOAT)
    return "improves the objective"; /* the change is on a scale of our own */
  const char *amount =
      db_format(pool, "%s%" PRId64, db_is_point(change) ? "" : "at least ", -change.hi);
  bool adds = model->goal == FZ_MAXIMIZE;
  return db_format(pool, adds ? "adds %s to the objective" : "takes %s off the objective", amount);
}

static int by_number(const void *left, const void *right) {
  const char *a = *(const char *const *)left, *b = *(const char *const *)right;
  return strlen(a) != strlen(b) ? DB_COMPARE(strlen(a), strlen(b)) : strcmp(a, b);
}

static const char *outcome_text(db_pool *pool, const db_sources *sources, db_range objective,
                                effects list) {
  fz_goal goal = sources->result->model->goal;
  db_words parts = {0}, lines = {0};
  if (goal != FZ_SATISFY)
    DB_PUSH(pool, parts, objective_text(pool, sources->result->model, objective));
  for (uint32_t i = 0; i < list.size && lines.size <= MOST_LINES_NAMED; i++) {
    const char *line = line_text(pool, sources, &sources->list.at[list.at[i].source]);
    bool named = helps(list.at[i]) && parts.size < MOST_LINES_NAMED;
    if (named)
      DB_PUSH(pool, parts, help_text(pool, sources, list.at[i]));
    if (!named && !db_has_word(lines, line))
      DB_PUSH(pool, lines, line);
  }
  DB_SORT(lines, by_number);
  if (!list.size)
    DB_PUSH(pool, parts, "touches no constraint");
  else if (lines.size > MOST_LINES_NAMED || (lines.size && !strcmp(lines.at[0], "0")))
    DB_PUSH(pool, parts, "breaks no constraint");
  else if (lines.size)
    DB_PUSH(pool, parts,
            db_format(pool, "keeps the %s %s",
                      lines.size > 1 ? "constraints at lines" : "constraint at line",
                      db_listed(pool, lines)));
  return db_listed(pool, parts);
}

/* "taking a for b", "swapping the two" or "changing a from 1 to 2", after what must hold. */
static const char *move_text(db_pool *pool, const db_result *result, const db_move *move) {
  db_words context = {0}, taken = {0}, dropped = {0}, changes = {0}, before = {0};
  const db_step *first = NULL, *last = NULL;
  for (const db_step *step = move->steps; step < move->steps + move->length; step++) {
    uint32_t flat = result->graph->variables.at[step->variable].flat;
    const char *name = db_variable_name(result->names, flat);
    const char *from = db_value_text(pool, result, flat, step->from);
    db_words *stated = step->from == step->to ? &context : &before;
    DB_PUSH(pool, *stated, db_format(pool, "%s = %s", name, from));
    if (step->from == step->to)
      continue;
    first = first ? first : step;
    last = step;
    const char *to = db_value_text(pool, result, flat, step->to);
    DB_PUSH(pool, changes, db_format(pool, "%s from %s to %s", name, from, to));
    db_words *side = step->to ? &taken : &dropped;
    if (db_same(db_set_hull(result->model->variables.at[flat].domain), (db_range){0, 1}))
      DB_PUSH(pool, *side, name);
  }
  const char *action = db_format(pool, "changing %s", db_listed(pool, changes));
  if (taken.size + dropped.size == changes.size) {
    action =
        db_format(pool, "%s %s%s%s", taken.size ? "taking" : "dropping", db_listed(pool, taken),
                  taken.size && dropped.size ? " for " : "", db_listed(pool, dropped));
  } else if (changes.size == 2 && first->from == last->to && first->to == last->from) {
    action = context.size ? "swapping the last two" : "swapping the two";
    DB_PUSH(pool, context, before.at[0]);
    DB_PUSH(pool, context, before.at[1]);
  }
  return context.size ? db_format(pool, "where %s, %s", db_listed(pool, context), action) : action;
}

void db_give_reason(db_pool *pool, db_family *family, const db_examples *examples,
                    db_sources *sources, db_trials *trials) {
  /* Runs of constraints keep their order, and the first is as good an example as any. */
  bool in_runs = family->starts.size;
  uint32_t candidates = in_runs ? db_item_at(family, 0).count : family->members.size,
           best = DB_NONE;
  uint32_t tries = in_runs ? 1 : MOST_CANDIDATES;
  int best_merit = -1;
  uint64_t spent = 0;
  for (uint32_t i = 0; i < candidates && tries && spent < DB_TRIAL_BUDGET / 8; i++) {
    db_move move;
    if (!db_example_move(examples, family->members.at[i], &move) ||
        !db_witness_fits(examples->forms, family->members.at[i], &move))
      continue;
    tries--;
    for (uint32_t k = 0; k < move.length; k++)
      spent += db_trial_cost(trials, move.steps[k].variable);
    db_verdict verdict = db_judge_move(trials->judge, move.steps, move.length);
    if (verdict.impossible || verdict.failed_count)
      continue;
    effects list = effects_of(pool, sources, trials, verdict);
    bool helpful = false;
    DB_FOR(own, list)
      helpful |= helps(*own);
    int merit = 2 * (verdict.objective.hi < 0) + helpful; /* a gain teaches more than a tie */
    if (merit <= best_merit)
      continue;
    best = i;
    best_merit = merit;
    char *reason = db_format(pool, "%s %s%s.", move_text(pool, sources->result, &move),
                             outcome_text(pool, sources, verdict.objective, list),
                             merit ? "" : ", so one of the two solutions is enough");
    reason[0] = (char)toupper((unsigned char)reason[0]);
    family->reason = reason;
  }
  if (best != DB_NONE && !in_runs) {
    uint32_t example = family->members.at[best];
    memmove(family->members.at + 1, family->members.at, best * sizeof example);
    family->members.at[0] = example;
  }
}
