#include "random/mappings/sketch.h"

#include <string.h>

static void append(text *to, const char *words) {
  append_text(to, words, strlen(words));
}

const char *list_of(sketch *model, const char *const *items, uint32_t count) {
  text list = {.pool = model->pool};
  append(&list, "[");
  for (uint32_t i = 0; i < count; i++) {
    append(&list, i ? "," : "");
    append(&list, items[i]);
  }
  append(&list, "]");
  return list.bytes.at;
}

const char *numeral(sketch *model, int64_t value) {
  return db_format(model->pool, "%lld", (long long)value);
}

void declare_array(sketch *model, const char *name, const char *const *domains, uint32_t count,
                   const char **variables) {
  for (uint32_t i = 0; i < count; i++) {
    variables[i] = db_format(model->pool, "%s%u", name, i + 1);
    append(&model->declarations, db_format(model->pool, "var %s: %s;\n", domains[i], variables[i]));
  }
  append(&model->declarations,
         db_format(model->pool, "array [1..%u] of var %s: %s :: output_array([%s]) = %s;\n", count,
                   strcmp(*domains, "bool") ? "int" : "bool", name,
                   model->shape ? model->shape : db_format(model->pool, "1..%u", count),
                   list_of(model, variables, count)));
}

static const char *domain_without(sketch *model, uint32_t missing) {
  const char *values = "";
  for (uint32_t v = 0; v < model->value_count; v++)
    if (v != missing)
      values =
          db_format(model->pool, "%s,%s", values, numeral(model, model->least + model->stride * v));
  return db_format(model->pool, "{%s}", values + 1);
}

void declare_x(sketch *model, uint32_t count, int64_t least, uint32_t value_count, bool near_miss) {
  const char *domains[MAX_PLANTED];
  model->count = count;
  model->least = least;
  model->value_count = value_count;
  for (uint32_t i = 0; i < MAX_PLANTED; i++)
    domains[i] = model->booleans     ? "bool"
                 : model->stride > 1 ? domain_without(model, DB_NONE)
                                     : db_format(model->pool, "%lld..%lld", (long long)least,
                                                 (long long)least + value_count - 1);
  if (near_miss && !model->booleans) {
    uint32_t odd = below(model->dice, count);
    domains[odd] = domain_without(model, below(model->dice, value_count));
  }
  declare_array(model, "x", domains, count, model->x);
}

const char *new_bounded(sketch *model, const char *domain) {
  const char *name = db_format(model->pool, "g%u", ++model->guessed);
  append(&model->declarations,
         db_format(model->pool, "var %s: %s :: var_is_introduced;\n", domain, name));
  return name;
}

void post(sketch *model, const char *call) {
  const char *line = db_format(model->pool, "constraint %s;\n", call);
  if (!model->constraints.bytes.at || !strstr(model->constraints.bytes.at, line))
    append(&model->constraints, line);
}

const char *defined_by(sketch *model, const char *type, const char *call) {
  for (uint32_t i = 0; i < model->definitions.size; i++)
    if (!strcmp(model->definitions.at[i].call, call))
      return model->definitions.at[i].result;
  const char *name = db_format(model->pool, "t%u", model->definitions.size + 1);
  int before = (int)strcspn(call, "@");
  DB_PUSH(model->pool, model->definitions, (definition){call, name});
  append(&model->declarations,
         db_format(model->pool, "var %s: %s :: var_is_introduced;\n", type, name));
  append(&model->constraints, db_format(model->pool, "constraint %.*s%s%s :: defines_var(%s);\n",
                                        before, call, name, call + before + 1, name));
  return name;
}

const char *weighted_sum(sketch *model, const int64_t *weights, const char *const *items,
                         uint32_t count) {
  const char **factors = db_take(model->pool, 2 * (size_t)(count + 1), sizeof *factors),
             **terms = factors + count + 1;
  for (uint32_t i = 0; i <= count; i++) {
    factors[i] = numeral(model, i < count ? weights[i] : -1);
    terms[i] = i < count ? items[i] : "@";
  }
  return INTEGER(model, "int_lin_eq(%s,%s,0)", list_of(model, factors, count + 1),
                 list_of(model, terms, count + 1));
}

const char *some_sum(sketch *model, const char *const *items, uint32_t count, int64_t lo,
                     int64_t hi) {
  int64_t *weights = db_take(model->pool, count, sizeof *weights);
  for (uint32_t i = 0; i < count; i++)
    weights[i] = weight(model, lo, hi);
  return weighted_sum(model, weights, items, count);
}

int64_t weight(sketch *model, int64_t lo, int64_t hi) {
  return between(model->dice, lo, hi) + (--model->until_flaw == 0);
}
