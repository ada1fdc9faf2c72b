/* What was not found: near misses, and what the generation left out. */
#include "explain/wording/prose.h"
#include "explain/wording/text.h"

#include <string.h>

static const char *place_text(const db_explanation *explanation, db_item_place place) {
  return db_same_text(place.file, explanation->sources->main_file)
             ? db_format(explanation->pool, "line %u", place.line)
             : db_format(explanation->pool, "line %u of %s", place.line, place.file);
}

const char *db_outlier_text(const db_explanation *explanation, const db_variant *variant,
                            uint32_t i) {
  const db_declaration *array = variant->parameter;
  const char *indices[DB_COUNT(array->index)];
  for (uint32_t axis = array->dimensions, rest = variant->places[i]; axis-- > 0;
       rest /= array->index[axis].size) {
    db_index_set set = array->index[axis];
    int64_t value = set.first + rest % set.size;
    const char *member =
        set.members ? db_member_of_enum(explanation->result->names, set.members, value) : NULL;
    indices[axis] = member ? member : db_format(explanation->pool, "%lld", (long long)value);
  }
  return db_format(
      explanation->pool, "%s = %lld",
      db_entry_text(explanation->pool, array, (db_words){indices, array->dimensions, 0}),
      (long long)array->numbers.at[variant->places[i]]);
}

static const char *cause_text(const db_explanation *explanation, const db_variant *variant) {
  db_pool *pool = explanation->pool;
  db_words causes = {0};
  if (variant->kind == DB_WITHOUT_OBJECTIVE)
    return "the objective";
  for (uint32_t i = 0; i < variant->count; i++)
    DB_PUSH(pool, causes,
            variant->parameter ? db_outlier_text(explanation, variant, i)
                               : place_text(explanation, variant->items[i]));
  return variant->parameter ? db_listed(pool, causes)
                            : db_format(pool, "the constraint%s at %s", causes.size > 1 ? "s" : "",
                                        db_listed(pool, causes));
}

const char *db_near_miss_text(const db_explanation *explanation, const db_near_miss *miss) {
  static const char *const verbs[][2] = {{" are interchangeable", " would be interchangeable"},
                                         {" can be ", " could be "},
                                         {" changes nothing", " would change nothing"}};
  db_pool *pool = explanation->pool;
  const char *cause = cause_text(explanation, &miss->variant), *sentence = miss->sentence;
  if (db_is_exchange(miss->kind))
    return db_format(pool, "But for %s, %s: %s.", cause,
                     miss->weakened ? "an exchange would prune much more"
                                    : "there would be an exchange",
                     sentence);
  for (size_t i = 0; i < DB_COUNT(verbs) && sentence == miss->sentence; i++) {
    const char *verb = strstr(sentence, verbs[i][0]);
    if (verb)
      sentence = db_format(pool, "%.*s%s%s", (int)(verb - sentence), sentence, verbs[i][1],
                           verb + strlen(verbs[i][0]));
  }
  const char *list = strstr(sentence, "interchangeable: ");
  int length = list ? (int)(strchr(list, ':') - sentence) : (int)strlen(sentence);
  return db_capitalised(db_format(pool, "%.*s but for %s%s%s", length, sentence, cause,
                                  sentence + length, list && strstr(list, "...") ? "" : "."));
}

void db_report_near_misses(db_report *report) {
  const db_near_misses *misses = &report->explanation->near_misses;
  uint32_t shown = db_shown(report, misses->size, report->near_misses);
  if (shown)
    DB_PARAGRAPH(report, "Nearly found. %s only, so nothing is added for %s:",
                 shown > 1 ? "These are hints" : "This is a hint", shown > 1 ? "them" : "it");
  for (uint32_t i = 0; i < shown; i++)
    DB_LINE(report, DB_INDENT, DB_CONTINUED, "%s",
            db_near_miss_text(report->explanation, &misses->at[i]));
}

const char *db_omissions_text(const db_explanation *explanation) {
  db_pool *pool = explanation->pool;
  db_omissions left = explanation->omissions;
  db_words kinds = {0};
  if (left.nogoods)
    DB_PUSH(pool, kinds, "nogoods");
  if (left.symmetries)
    DB_PUSH(pool, kinds, "symmetries");
  if (left.exchanges)
    DB_PUSH(pool, kinds, "exchanges");
  if (!kinds.size)
    return NULL;
  const char *what = db_listed(pool, kinds);
  if (!left.for_budget || (!left.nogoods && !left.exchanges))
    return db_format(pool,
                     "Some %s were left out for their size. No option brings them back, but "
                     "smaller data or tighter bounds may.",
                     what);
  return left.budget
             ? db_format(pool,
                         "Some %s may have been left out: --budget %lld looks four times as far.",
                         what, 4 * (long long)left.budget)
             : db_format(pool,
                         "Some %s may have been left out: a longer -t or --generation-limit looks "
                         "further.",
                         what);
}
