#include "explain/wording/prose.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const char *db_listed(db_pool *pool, db_words words) {
  return db_join(pool, words, ", ", " and ");
}

const char *db_capitalised(char *sentence) {
  if (db_in_list("a an the two in each turning mirroring", sentence, strcspn(sentence, " ")))
    *sentence = (char)toupper((unsigned char)*sentence);
  return sentence;
}

const char *db_grouped(db_pool *pool, uint64_t number) {
  const char *rest = "";
  for (; number >= 1000; number /= 1000)
    rest = db_format(pool, ",%03" PRIu64 "%s", number % 1000, rest);
  return db_format(pool, "%" PRIu64 "%s", number, rest);
}

const char *db_counted(db_pool *pool, uint64_t number, const char *noun) {
  return db_format(pool, "%s %s%s", db_grouped(pool, number), noun, number == 1 ? "" : "s");
}

static const struct {
  const char *name, *one, *many;
} kinds[] = {
    [DB_FIXED] = {"fixed", "variable that can be fixed", "variables that can be fixed"},
    [DB_REMOVED] = {"removed", "variable with values to remove", "variables with values to remove"},
    [DB_INTERCHANGEABLE] = {"interchangeable", "class of interchangeable variables",
                            "classes of interchangeable variables"},
    [DB_ORDERING] = {"ordering", "ordering between two variables",
                     "orderings between two variables"},
    [DB_IMPLICATION] = {"implication", "implication between two choices",
                        "implications between two choices"},
    [DB_DIFFERENCE] = {"disequality", "disequality", "disequalities"},
    [DB_DISTANCE] = {"distance", "bound on a difference", "bounds on a difference"},
    [DB_EXCLUSION] = {"exclusion", "pair of choices not to combine",
                      "pairs of choices not to combine"},
    [DB_ALTERNATIVE] = {"alternative", "pair of choices to make at least one of",
                        "pairs of choices to make at least one of"},
    [DB_EXCHANGE] = {"exchange", "exchange", "exchanges"},
    [DB_CONDITIONAL] = {"conditional", "conditional rule", "conditional rules"},
    [DB_ROTATION] = {"rotation", "rotation of values", "rotations of values"},
    [DB_COMBINATION] = {"combination", "joint change", "joint changes"},
};

const char *db_kind_name(db_family_kind kind) {
  return kinds[kind].name;
}

static const char *spelt(db_pool *pool, uint32_t number) {
  static const char *const words[] = {"no", "one", "two", "three", "four", "five", "six"};
  return number < DB_COUNT(words) ? words[number] : db_grouped(pool, number);
}

const char *db_family_title(db_pool *pool, const db_family *family) {
  uint32_t count = db_item_count(family);
  const char *number = db_grouped(pool, count);
  const char *noun = count == 1 ? kinds[family->kind].one : kinds[family->kind].many;
  if (family->kind == DB_EXCHANGE)
    return db_format(pool, "%s \"%s for %s\" %s", number, spelt(pool, family->taken),
                     spelt(pool, family->dropped), noun);
  if (family->length > 2)
    return db_format(pool, "%s %s on %s variables", number, noun, spelt(pool, family->length));
  return db_format(pool, "%s %s", number, noun);
}
