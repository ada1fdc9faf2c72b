#include "explain/wording/prose.h"

#include <string.h>

static const char AND[] = " /\\ ", OR[] = " \\/ ";

typedef struct {
  db_pool *pool;
  const db_rule *rule;
  const char *i, *j, *k, *a, *b; /* the generators; NULL for those that the shape lacks */
  const char *inner;             /* for a generator within the rule */
} writer;

/* A name for a generator that hides none of the model's. */
static const char *unused(db_pool *pool, const db_data *data, const char *letter) {
  const char *name = letter;
  for (uint32_t tries = 1; db_has_word(data->names, name); tries++)
    name = db_format(pool, "%s%u", letter, tries);
  return name;
}

static const db_declaration *parameter_of(const writer *out, db_criterion criterion) {
  return db_declaration_named(out->rule->frame.data, criterion.parameter);
}

static const char *cell(const writer *out, db_criterion criterion, const char *row,
                        const char *place) {
  return db_format(out->pool, "%s[%s, %s]", criterion.parameter, criterion.axis ? place : row,
                   criterion.axis ? row : place);
}

/* The criterion's data for one generator. */
static const char *operand(const writer *out, db_criterion criterion, const char *at) {
  const char *name = criterion.parameter, *inner = out->inner;
  switch (criterion.kind) {
  case DB_CRITERION_ROW:
  case DB_CRITERION_SQUARE:
    return cell(out, criterion, at, inner);
  case DB_CRITERION_HOLDERS:
    return db_format(out->pool, "{%s | %s in %s where %s in %s[%s]}", inner, inner,
                     parameter_of(out, criterion)->index[0].text, at, name, inner);
  case DB_CRITERION_BLOCK:
    return db_format(out->pool, "(%s - 1) div %s", at, name);
  default:
    return db_format(out->pool, "%s[%s]", name, at);
  }
}

static bool is_about_sets(db_criterion criterion) {
  return criterion.kind == DB_CRITERION_SET || criterion.kind == DB_CRITERION_HOLDERS;
}

static const char *comparison(const writer *out, db_criterion criterion, const char *sign,
                              const char *quantifier) {
  db_pool *pool = out->pool;
  const char *i = criterion.on_values ? out->a : out->i, *j = criterion.on_values ? out->b : out->j;
  bool sets = is_about_sets(criterion);
  if (criterion.kind == DB_CRITERION_CELLS)
    return db_format(pool, "%s + %s %s %s + %s", cell(out, criterion, i, out->a),
                     cell(out, criterion, j, out->b), sign, cell(out, criterion, i, out->b),
                     cell(out, criterion, j, out->a));
  const char *left = operand(out, criterion, i);
  const char *right = j ? operand(out, criterion, j) : sets ? "{}" : "0";
  if (out->k && (criterion.kind == DB_CRITERION_LABEL || criterion.kind == DB_CRITERION_BLOCK))
    right = db_format(pool, "%s /\\ %s = %s", right, left, operand(out, criterion, out->k));
  else if (out->k)
    right =
        db_format(pool, "%s %s %s", right, sets ? "union" : "+", operand(out, criterion, out->k));
  const char *text = db_format(pool, "%s %s %s", left, sign, right);
  if (criterion.kind != DB_CRITERION_ROW && criterion.kind != DB_CRITERION_SQUARE)
    return text;
  return db_format(pool, "%s(%s in %s%s)(%s)", quantifier, out->inner,
                   parameter_of(out, criterion)->index[!criterion.axis].text,
                   criterion.kind == DB_CRITERION_SQUARE
                       ? db_format(pool, " where not (%s in {%s, %s})", out->inner, i, j)
                       : "",
                   text);
}

static const char *is_lone(const writer *out, db_criterion criterion, const char *at) {
  return db_format(out->pool, "count(%s in %s)(%s = %s) = 1", out->inner, criterion.parameter,
                   out->inner, operand(out, criterion, at));
}

static const char *need_text(const writer *out, db_criterion criterion, db_need need) {
  db_pool *pool = out->pool;
  const char *i = criterion.on_values ? out->a : out->i, *j = criterion.on_values ? out->b : out->j;
  bool sets = is_about_sets(criterion);
  if (criterion.kind == DB_CRITERION_OVERLAP)
    return db_format(pool, "%s intersect %s = {}", operand(out, criterion, j),
                     operand(out, criterion, out->k));
  if (criterion.kind == DB_CRITERION_EMPTY)
    return db_format(pool, "%s union %s union %s = {}", operand(out, criterion, i),
                     operand(out, criterion, j), operand(out, criterion, out->k));
  if (criterion.kind == DB_CRITERION_MENTION && !j)
    return db_format(pool, "forall(%s in %s)(%s != %s)", out->inner, criterion.parameter,
                     out->inner, i);
  if (criterion.kind == DB_CRITERION_MENTION)
    return db_format(pool, "forall(%s in %s)(not (%s in {%s, %s%s%s}))", out->inner,
                     criterion.parameter, out->inner, i, j, out->k ? ", " : "",
                     out->k ? out->k : "");
  if (need == DB_NEEDS_SAME_OR_LONE)
    return db_format(pool, "(%s \\/ (%s /\\ %s))", comparison(out, criterion, "=", ""),
                     is_lone(out, criterion, i), is_lone(out, criterion, j));
  return comparison(out, criterion,
                    need == DB_NEEDS_SAME      ? "="
                    : need == DB_NEEDS_AT_MOST ? (sets ? "subset" : "<=")
                                               : (sets ? "superset" : ">="),
                    "forall");
}

static const char *strict_text(const writer *out, db_criterion criterion, db_need need) {
  return comparison(out, criterion,
                    is_about_sets(criterion)   ? "!="
                    : need == DB_NEEDS_AT_MOST ? "<"
                                               : ">",
                    "exists");
}

/* A pair with i = j is a tie that never goes the right way, so it needs no test of its own. */
static const char *condition_text(const writer *out) {
  db_pool *pool = out->pool;
  const db_rule_condition *condition = &out->rule->condition;
  db_words all = {0}, any = {0};
  if (out->k)
    DB_PUSH(pool, all,
            db_format(pool, "%s < %s /\\ not (%s in {%s, %s})", out->j, out->k, out->i, out->j,
                      out->k));
  if (out->a)
    DB_PUSH(pool, all, db_format(pool, "%s < %s /\\ %s != %s", out->i, out->j, out->a, out->b));
  for (uint32_t n = 0; n < condition->count; n++) {
    db_criterion criterion = out->rule->criteria.at[n];
    bool implied = condition->strict == 1U << n && condition->ties == DB_NO_TIES &&
                   (criterion.kind <= DB_CRITERION_LABEL || criterion.kind == DB_CRITERION_CELLS);
    if (condition->needs[n] != DB_NEEDS_NOTHING && !implied)
      DB_PUSH(pool, all, need_text(out, criterion, condition->needs[n]));
    if (condition->strict >> n & 1)
      DB_PUSH(pool, any, strict_text(out, criterion, condition->needs[n]));
  }
  if (condition->ties == DB_TIES_ASCEND || condition->ties == DB_TIES_DESCEND)
    DB_PUSH(pool, any,
            db_format(pool, "%s %c %s", out->a ? out->a : out->i,
                      condition->ties == DB_TIES_ASCEND ? '<' : '>', out->a ? out->b : out->j));
  if (any.size)
    DB_PUSH(pool, all, db_format(pool, any.size > 1 ? "(%s)" : "%s", db_join(pool, any, OR, OR)));
  return db_join(pool, all, AND, AND);
}

static const char *head_text(const writer *out) {
  db_pool *pool = out->pool;
  const db_frame *frame = &out->rule->frame;
  const char *condition = condition_text(out), *generators = out->i;
  if (out->j)
    generators =
        db_format(pool, "%s, %s%s%s", out->i, out->j, out->k ? ", " : "", out->k ? out->k : "");
  return db_format(pool, "forall(%s in %s%s%s%s)", generators, frame->index.text,
                   out->a ? db_format(pool, ", %s, %s in %s", out->a, out->b, frame->values.text)
                          : "",
                   *condition ? " where " : "", condition);
}

/* `second` is NULL for a list. */
static const char *entry(const writer *out, const char *first, const char *second) {
  return db_entry_text(out->pool, out->rule->frame.array,
                       (db_words){(const char *[]){first, second}, second ? 2 : 1, 0});
}

/* Fit to stand in a comparison. */
static const char *amount(const writer *out, const char *at) {
  return db_format(out->pool, out->rule->frame.array->is_set ? "(%s)" : "%s", entry(out, at, NULL));
}

static const char *has_value(const writer *out, const char *at, int value) {
  const db_frame *frame = &out->rule->frame;
  if (!db_is_boolean_array(frame->data->result, frame->array))
    return db_format(out->pool, "%s = %d", entry(out, at, NULL), value);
  return value ? entry(out, at, NULL) : db_format(out->pool, "not %s", amount(out, at));
}

static const char *preference(const writer *out) {
  const db_frame *frame = &out->rule->frame;
  const char *order = db_format(out->pool, "%s >= %s", amount(out, out->i), amount(out, out->j));
  if (frame->shape.kind == DB_SHAPE_UNOPPOSED)
    return db_format(out->pool, "forall(%s in %s[%s])(%s) -> %s", out->inner,
                     frame->parameter->name, out->i, has_value(out, out->inner, 0), order);
  return db_is_boolean_array(frame->data->result, frame->array)
             ? db_format(out->pool, "%s -> %s", has_value(out, out->j, 1),
                         has_value(out, out->i, 1))
             : order;
}

static const char *row_text(const writer *out, const char *at) {
  const db_frame *frame = &out->rule->frame;
  bool column = frame->shape.choice;
  if (frame->parameter)
    return db_format(out->pool, "[%s, %s]", amount(out, at),
                     db_entry_text(out->pool, frame->parameter, (db_words){&at, 1, 0}));
  if (!frame->array->is_set)
    return entry(out, column ? ".." : at, column ? at : "..");
  return db_format(out->pool, "[%s | %s in %s]",
                   entry(out, column ? out->inner : at, column ? at : out->inner), out->inner,
                   frame->array->index[!column].text);
}

static const char *sequence_text(const writer *out) {
  const db_frame *frame = &out->rule->frame;
  const char *x = frame->array->name, *inner = out->inner, *index = frame->array->index[0].text;
  if (frame->array->absent)
    x = db_format(out->pool, "[%s | %s in %s]", entry(out, inner, NULL), inner, index);
  if (!frame->parameter)
    return frame->array->dimensions == 1 ? x : db_format(out->pool, "array1d(%s)", x);
  return db_format(out->pool, "sort_by(%s, [%s%s[%s] | %s in %s])", x,
                   frame->shape.choice < 0 ? "-" : "", frame->parameter->name, inner, inner, index);
}

static const char *mirror_text(const writer *out) {
  const db_frame *frame = &out->rule->frame;
  const char *index = frame->index.text, *of = frame->values.text;
  const char *first = strncmp(index, "1..", 3) ? db_format(out->pool, "min(%s)", index) : "1";
  if (!of)
    return has_value(out, first, frame->shape.choice);
  return db_format(out->pool, "2 * %s[%s] %s min(%s) + max(%s)", frame->array->name, first,
                   frame->shape.choice ? ">=" : "<=", of, of);
}

static db_rule_text statement_of(const writer *out) {
  db_pool *pool = out->pool;
  db_shape shape = out->rule->frame.shape;
  const char *x = shape.array, *i = out->i, *j = out->j, *k = out->k;
  switch (shape.kind) {
  case DB_SHAPE_FIXED:
    return (db_rule_text){has_value(out, i, shape.choice), "fixed",
                          .idea = "The other value is never better."};
  case DB_SHAPE_PREFERRED:
  case DB_SHAPE_UNOPPOSED:
    return (db_rule_text){preference(out), "ordering",
                          .idea = db_format(pool, "Taking %s for %s loses nothing.", i, j)};
  case DB_SHAPE_ASCENDING:
    return (db_rule_text){db_format(pool, "%s[%s] <= %s[%s]", x, i, x, j), "ordering",
                          .idea = "If the two are out of order, they can swap."};
  case DB_SHAPE_IMPLIED:
    return (db_rule_text){db_format(pool, "%s[%s] > 0 -> %s[%s] > 0", x, j, x, i), "implication",
                          .idea = db_format(pool, "Taking %s for %s loses nothing.", i, j)};
  case DB_SHAPE_NOT_BOTH:
    return (db_rule_text){db_format(pool, "%s -> %s", has_value(out, i, 1), has_value(out, j, 0)),
                          "exclusion", .idea = db_format(pool, "With %s, %s is needless.", i, j)};
  case DB_SHAPE_CROSSED:
    return (db_rule_text){
        db_format(pool, "%s[%s] = %s -> %s[%s] != %s", x, i, out->a, x, j, out->b), "exclusion",
        .idea = "Swapping the two values loses nothing."};
  case DB_SHAPE_ROWS:
    return (db_rule_text){db_format(pool, "lex_lesseq(%s, %s)", row_text(out, i), row_text(out, j)),
                          "rows", "The two are interchangeable.", .include = "lex_lesseq.mzn"};
  case DB_SHAPE_PRECEDENCE:
    return (db_rule_text){db_format(pool, "value_precede(%s, %s, %s)", i, j, sequence_text(out)),
                          "values", "The values are interchangeable.",
                          .include = "value_precede.mzn"};
  case DB_SHAPE_MIRROR:
    return (db_rule_text){mirror_text(out), "mirror",
                          .idea =
                              db_format(pool, "Mirroring every value of %s changes nothing.", x)};
  case DB_SHAPE_ONE_FOR_TWO:
    return (db_rule_text){
        db_format(pool, "%s /\\ %s -> %s", has_value(out, j, 1), has_value(out, k, 1),
                  has_value(out, i, 1)),
        "exchange", .idea = db_format(pool, "Taking %s for %s and %s loses nothing.", i, j, k)};
  default:
    return (db_rule_text){
        db_format(pool, "%s -> %s \\/ %s", has_value(out, i, 1), has_value(out, j, 1),
                  has_value(out, k, 1)),
        "exchange", .idea = db_format(pool, "Taking %s and %s for %s loses nothing.", j, k, i)};
  }
}

db_rule_text db_text_of_rule(db_pool *pool, const db_rule *rule) {
  if (rule->pattern)
    return db_text_of_pattern(rule->pattern);
  const db_frame *frame = &rule->frame;
  db_shape_kind kind = frame->shape.kind;
  uint32_t arity = db_arity(kind);
  bool values = kind == DB_SHAPE_PRECEDENCE, both = kind == DB_SHAPE_CROSSED;
  writer out = {pool,
                rule,
                unused(pool, frame->data, values ? "a" : "i"),
                arity > 1 ? unused(pool, frame->data, values ? "b" : "j") : NULL,
                arity > 2 ? unused(pool, frame->data, "k") : NULL,
                both ? unused(pool, frame->data, "a") : NULL,
                both ? unused(pool, frame->data, "b") : NULL,
                unused(pool, frame->data, arity > 2 ? "e" : "k")};
  db_rule_text text = statement_of(&out);
  if (values && !rule->criteria.size) { /* all pairs in one direction are one chain */
    const char *all = db_format(pool, "[%s | %s in %s]", out.i, out.i, frame->index.text);
    text.statement = db_format(
        pool, "value_precede_chain(%s, %s)",
        rule->condition.ties == DB_TIES_ASCEND ? all : db_format(pool, "reverse(%s)", all),
        sequence_text(&out));
    text.include = "value_precede_chain.mzn";
  } else if (kind != DB_SHAPE_MIRROR) {
    text.head = head_text(&out);
  }
  return text;
}

const char *db_rule_expression(db_pool *pool, db_rule_text text) {
  const char *rule =
      text.head ? db_format(pool, "%s(%s)", text.head, text.statement) : text.statement;
  return text.premise ? db_format(pool, "%s -> %s", text.premise, rule) : rule;
}
