#include "random/meaning.h"

#include <string.h>

static const char result_letters[] = "=?@#";

bool related(wide left, int relation, wide right) {
  const bool truth[] = {[EQ] = left == right,
                        [NE] = left != right,
                        [LE] = left <= right,
                        [LT] = left<right, [GE] = left >= right, [GT] = left> right};
  return truth[relation];
}

bool in_set(db_set set, int64_t value) {
  for (uint32_t i = 0; i < set.count; i++)
    if (set.ranges[i].lo <= value && value <= set.ranges[i].hi)
      return true;
  return false;
}

static uint32_t function_result(const predicate *predicate) {
  size_t place = strcspn(predicate->signature, result_letters);
  return predicate->signature[place] ? (uint32_t)place : DB_NONE;
}

reading read_as(const predicate *predicate, form form) {
  uint32_t result = form == PLAIN     ? function_result(predicate)
                    : form == REIFIED ? (uint32_t)strlen(predicate->signature)
                                      : DB_NONE;
  return (reading){predicate, form, result, function_result(predicate)};
}

static bool has_name(const char *names, const char *name, size_t length) {
  for (const char *at = names; at; at = strchr(at, ' ')) {
    at += *at == ' ';
    if (*at == *name && strncmp(at, name, length) == 0 && (at[length] == ' ' || !at[length]))
      return true;
  }
  return false;
}

reading read_call(const char *name, uint32_t argument_count) {
  size_t length = strlen(name);
  const char *suffix = strrchr(name, '_');
  form written = !suffix                        ? PLAIN
                 : strcmp(suffix, "_reif") == 0 ? REIFIED
                 : strcmp(suffix, "_imp") == 0  ? IMPLIED
                                                : PLAIN;
  if (written != PLAIN)
    length = (size_t)(suffix - name);
  const predicates *tables[] = {&builtin_predicates, &indexed_predicates, &global_predicates,
                                &typed_predicates};
  for (size_t t = 0; t < DB_COUNT(tables); t++)
    for (const predicate *row = tables[t]->at; row < tables[t]->at + tables[t]->count; row++) {
      form meant = written == PLAIN && row->forms == BARE_REIFIED ? REIFIED : written;
      if (strlen(row->signature) + (meant != PLAIN) == argument_count &&
          has_name(row->names, name, length))
        return read_as(row, meant);
    }
  return (reading){NULL, PLAIN, DB_NONE, DB_NONE};
}

/* Applies the predicate without its suffix. */
static answer apply(reading reading, const fz_call *call, const int64_t *values, int64_t *results) {
  static const int64_t one = 1;
  int64_t items[MAX_ARGUMENTS][MAX_ITEMS];
  application applied;
  const predicate *predicate = reading.predicate;
  uint32_t result = reading.plain_result, count = 0;
  const char *order = predicate->order;
  for (uint32_t i = 0; order ? order[i] : predicate->signature[i]; i++) {
    if (order && order[i] == 'u') {
      applied.in[count++] = (operand){.at = &one, .size = 1};
    } else if (order || i != result) {
      const fz_expr *argument = &call->args[order ? (uint32_t)(order[i] - '0') : i];
      if (item_count(argument) > MAX_ITEMS)
        return TOO_LARGE;
      for (uint32_t k = 0; k < item_count(argument); k++)
        items[count][k] = value_of(item_at(argument, k), values);
      db_set set = argument->kind == FZ_SET ? fz_set(*argument) : (db_set){0};
      applied.in[count] = (operand){items[count], item_count(argument), set};
      count++;
    }
  }
  applied.variant = predicate->variant;
  applied.out_count = result == DB_NONE ? 0 : item_count(&call->args[result]);
  if (applied.out_count > MAX_ITEMS)
    return TOO_LARGE;
  memset(applied.out, 0, applied.out_count * sizeof(wide));
  if (!predicate->mean(&applied))
    return NO;
  for (uint32_t k = 0; k < applied.out_count; k++) {
    if (applied.out[k] > INT64_MAX || applied.out[k] < -INT64_MAX)
      return TOO_LARGE;
    results[k] = (int64_t)applied.out[k];
  }
  return YES;
}

static answer holds_plainly(reading reading, const fz_call *call, const int64_t *values) {
  int64_t results[MAX_ITEMS];
  answer defined = apply(reading, call, values, results);
  uint32_t result = reading.plain_result;
  if (defined != YES || result == DB_NONE)
    return defined;
  for (uint32_t k = 0; k < item_count(&call->args[result]); k++)
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): apply has set as many */
    if (results[k] != value_of(item_at(&call->args[result], k), values))
      return NO;
  return YES;
}

answer holds(reading reading, const fz_call *call, const int64_t *values) {
  answer plain = holds_plainly(reading, call, values);
  if (reading.form == PLAIN || plain == TOO_LARGE)
    return plain;
  bool control = value_of(&call->args[call->count - 1], values);
  return (reading.form == REIFIED ? control == (plain == YES) : !control || plain == YES) ? YES
                                                                                          : NO;
}

answer compute(reading reading, const fz_call *call, const int64_t *values, int64_t *results) {
  if (reading.form == PLAIN)
    return apply(reading, call, values, results);
  answer plain = holds_plainly(reading, call, values);
  results[0] = plain == YES;
  return plain == TOO_LARGE ? TOO_LARGE : YES;
}
