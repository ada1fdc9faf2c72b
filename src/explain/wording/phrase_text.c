/* A phrase as MiniZinc. The text must mean what patterns/meaning.c computes.
 *
 * NOLINTBEGIN(misc-no-recursion): a phrase is no deeper than a term that can be written */
#include "emit/minizinc/sentences.h"
#include "explain/wording/prose.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  db_pool *pool;
  db_setting *setting;
  const char *names[DB_MOST_GENERATORS];
} writer;

/* How tightly a text binds. */
typedef enum { AS_ANY, AS_ALL, AS_TEST, AS_TOTAL, AS_TIMES, AS_ATOM } level;

static const char *text_of(writer out, const db_phrase *phrase, level within);

static const char *bracketed(writer out, const char *text, level own, level within) {
  return own < within ? db_format(out.pool, "(%s)", text) : text;
}

/* The enum that its values belong to, or NULL. */
static const char *enum_of(writer out, const db_phrase *phrase) {
  if (phrase->kind == DB_GENERATOR || phrase->kind == DB_END)
    return db_set_named(out.setting, phrase->set).members;
  const db_declaration *array =
      phrase->kind == DB_ENTRY ? out.setting->declarations[phrase->number] : NULL;
  return array && !array->is_set ? array->of.members : NULL;
}

/* MiniZinc 2.6 has no enum2int and 2.10 warns of an implicit coercion; a lookup suits both. */
static const char *number_text(writer out, const db_phrase *phrase, level within) {
  const char *type = enum_of(out, phrase);
  return type ? db_format(out.pool, "array1d(%s, set2array(1..card(%s)))[%s]", type, type,
                          text_of(out, phrase, AS_ANY))
              : text_of(out, phrase, within);
}

static const char *member_text(writer out, const db_phrase *phrase, const char *type) {
  if (db_same_text(enum_of(out, phrase), type))
    return text_of(out, phrase, AS_TOTAL);
  const char *name = type && phrase->kind == DB_NUMERAL
                         ? db_member_of_enum(out.setting->result->names, type, phrase->number)
                         : NULL;
  const char *number = number_text(out, phrase, AS_TOTAL);
  return name ? name : type ? db_format(out.pool, "to_enum(%s, %s)", type, number) : number;
}

/* One end of a set that is written a..b with nothing but names, numbers and arithmetic, as a text
 * and a number that is added to it. The text is empty for a mere number, and NULL for other sets.
 */
static const char *written_end(writer out, const db_phrase *end, int64_t *added) {
  db_index_set set = db_set_named(out.setting, end->set);
  const char *dots = strstr(set.text, "..");
  *added = 0;
  if (!dots || set.members || strstr(dots + 2, "..") || strpbrk(set.text, "{['<"))
    return NULL;
  int depth = 0;
  for (const char *at = set.text; *at; at++) {
    depth += (*at == '(') - (*at == ')');
    if ((at == dots && depth) ||
        (at > set.text && *at == ' ' && !strchr("+-*.", at[-1]) && !strchr("+-*.", at[1])))
      return NULL;
  }
  const char *first = end->number ? dots + 2 : set.text,
             *last = end->number ? strchr(first, 0) : dots;
  first += strspn(first, " ");
  const char *number = last, *sign;
  while (number > first && (isdigit((unsigned char)number[-1]) || number[-1] == ' '))
    number--;
  if (number == first) {
    *added = end->number ? db_members_of(set).hi : set.first;
    return "";
  }
  sign = number - 1;
  while (sign > first && sign[-1] == ' ')
    sign--;
  if (strchr("+-", number[-1]) && sign > first && !strchr("+-*", sign[-1]) && last - number < 10) {
    *added = (number[-1] == '-' ? -1 : 1) * strtoll(number, NULL, 10);
    last = sign;
  }
  return db_format(out.pool, "%.*s", (int)(last - first), first);
}

static const char *addend_text(writer out, const db_phrase *phrase, level within) {
  int64_t added;
  const char *end = phrase->kind == DB_END ? written_end(out, phrase, &added) : NULL;
  return end ? bracketed(out, end, strpbrk(end, "+-*") ? AS_TOTAL : AS_ATOM, within)
             : number_text(out, phrase, within);
}

/* A total with its brackets opened. */
typedef struct {
  db_phrases sides[2]; /* with a plus, and with a minus */
  int64_t constant;
} total;

static void gather(writer out, total *sum, const db_phrase *phrase, bool minus) {
  int64_t number = phrase->kind == DB_NUMERAL ? phrase->number : 0;
  const char *end = phrase->kind == DB_END ? written_end(out, phrase, &number) : NULL;
  db_phrases parts = phrase->parts;
  sum->constant += minus ? -number : number;
  if (phrase->kind == DB_NUMERAL || (end && !*end))
    return;
  if (phrase->kind == DB_TOTAL)
    DB_FOR(part, parts)
      gather(out, sum, *part, minus != (*part)->minus);
  else if (phrase->kind == DB_TIMES && parts.size == 2 && parts.at[0]->kind == DB_NUMERAL &&
           parts.at[0]->number == 1)
    gather(out, sum, parts.at[1], minus);
  else
    DB_PUSH(out.pool, sum->sides[minus], phrase);
}

static const char *side_text(writer out, db_phrases plus, db_phrases minus, int64_t constant) {
  db_text text = {0};
  for (uint32_t i = 0; i < plus.size + minus.size; i++) {
    bool less = i >= plus.size;
    db_append(out.pool, &text, !i ? less ? "-" : "" : less ? " - " : " + ");
    db_append(
        out.pool, &text,
        addend_text(out, less ? minus.at[i - plus.size] : plus.at[i], less ? AS_TIMES : AS_TOTAL));
  }
  if (!text.size)
    return db_format(out.pool, "%" PRId64, constant);
  return constant
             ? db_format(out.pool, "%s %c %lld", text.at, constant < 0 ? '-' : '+', llabs(constant))
             : text.at;
}

static const char *total_text(writer out, const db_phrase *phrase, level within) {
  total sum = {0};
  gather(out, &sum, phrase, false);
  if (sum.sides[0].size == 1 && !sum.sides[1].size && !sum.constant)
    return addend_text(out, *sum.sides[0].at, within);
  bool plain = !sum.sides[0].size && !sum.sides[1].size && sum.constant >= 0;
  return bracketed(out, side_text(out, sum.sides[0], sum.sides[1], sum.constant),
                   plain ? AS_ATOM : AS_TOTAL, within);
}

static bool starts_at_zero(writer out, const db_phrase *phrase) {
  db_index_set values =
      phrase->kind == DB_ENTRY ? out.setting->declarations[phrase->number]->of : (db_index_set){0};
  return values.size && !strncmp(values.text, "0..", 3);
}

static const char *test_text(writer out, const db_phrase *test) {
  total sum = {0};
  gather(out, &sum, *test->parts.at, false);
  db_phrases left = sum.sides[0], right = sum.sides[1], none = {0};
  const char *sign = (const char *[]){"=", "!=", "<=", ">="}[test->number];
  int64_t bound = -sum.constant;
  if (test->number >= DB_NOT_ABOVE && bound == (test->number == DB_NOT_ABOVE ? -1 : 1)) {
    sign = bound < 0 ? "<" : ">";
    bound = 0;
  }
  if (test->number == DB_NOT_ABOVE && !bound && *sign == '<' && sign[1] && left.size == 1 &&
      !right.size && starts_at_zero(out, *left.at))
    sign = "=";
  const char *type = left.size == 1 ? enum_of(out, *left.at) : NULL;
  const char *member = type && !right.size
                           ? db_member_of_enum(out.setting->result->names, type, -sum.constant)
                           : NULL;
  if (member)
    return db_format(out.pool, "%s %s %s", text_of(out, *left.at, AS_TOTAL),
                     (const char *[]){"=", "!=", "<=", ">="}[test->number], member);
  if (type && right.size == 1 && !bound && db_same_text(type, enum_of(out, *right.at)))
    return db_format(out.pool, "%s %s %s", text_of(out, *left.at, AS_TOTAL), sign,
                     text_of(out, *right.at, AS_TOTAL));
  return db_format(out.pool, "%s %s %s", side_text(out, left, none, 0), sign,
                   side_text(out, right, none, bound));
}

static const char *entry_text(writer out, const db_phrase *entry, level within) {
  const db_declaration *array = out.setting->declarations[entry->number];
  db_words indices = {0};
  for (uint32_t i = 0; i < entry->parts.size; i++)
    DB_PUSH(
        out.pool, indices,
        member_text(out, entry->parts.at[i],
                    db_set_named(out.setting, (db_set_name){(uint32_t)entry->number, i}).members));
  return bracketed(out, db_entry_text(out.pool, array, indices),
                   array->is_set   ? AS_TEST
                   : array->absent ? AS_ANY
                                   : AS_ATOM,
                   within);
}

static void add_texts(writer out, db_words *words, const db_phrase *phrase, db_phrase_kind kind) {
  bool truths = kind == DB_ALL || kind == DB_ANY;
  if (phrase->kind == kind)
    DB_FOR(part, phrase->parts)
      add_texts(out, words, *part, kind);
  else if (kind != DB_TIMES || phrase->kind != DB_NUMERAL || phrase->number != 1)
    DB_PUSH(out.pool, *words,
            truths ? text_of(out, phrase, AS_TEST)
                   : number_text(out, phrase, kind == DB_TIMES ? AS_TIMES : AS_TOTAL));
}

static const char *list_text(writer out, const db_phrase *phrase, level within) {
  if (phrase->parts.size == 1)
    return phrase->kind >= DB_ALL ? text_of(out, *phrase->parts.at, within)
                                  : number_text(out, *phrase->parts.at, within);
  db_words words = {0};
  add_texts(out, &words, phrase, phrase->kind);
  if (phrase->kind == DB_LEAST || phrase->kind == DB_GREATEST)
    return db_format(out.pool, words.size == 2 ? "%s(%s)" : "%s([%s])",
                     phrase->kind == DB_LEAST ? "min" : "max",
                     db_join(out.pool, words, ", ", ", "));
  const char *joint = phrase->kind == DB_TIMES ? " * " : phrase->kind == DB_ALL ? " /\\ " : " \\/ ";
  level own = phrase->kind == DB_TIMES ? AS_TIMES : phrase->kind == DB_ALL ? AS_ALL : AS_ANY;
  if (!words.size)
    return phrase->kind == DB_TIMES ? "1" : phrase->kind == DB_ALL ? "true" : "false";
  return bracketed(out, db_join(out.pool, words, joint, joint), own, within);
}

/* The initial of its set's name, or else a letter, that hides no name of the model's. */
static const char *generator_name(writer out, const db_phrase *generator) {
  const char *set = db_set_named(out.setting, generator->set).text, *letters = "ijklmnpqrst";
  char initial = isalpha((unsigned char)*set) && !strpbrk(set, ".(") ? (char)tolower(*set) : 'i';
  for (uint32_t tries = 0;; tries++) {
    const char *name = tries < 3
                           ? db_format(out.pool, "%c", 'a' + (initial - 'a' + (int)tries) % 26)
                       : tries < 14 ? db_format(out.pool, "%c", letters[tries - 3])
                                    : db_format(out.pool, "%c%u", initial, tries - 13);
    bool taken = db_has_word(out.setting->first->names, name) || strchr("lo", *name);
    for (int64_t i = 0; i < generator->number; i++)
      taken |= db_same_text(out.names[i], name);
    if (!taken || (tries >= 14 && !db_has_word(out.setting->first->names, name) &&
                   tries >= 14 + generator->number))
      return name;
  }
}

/* Names the generators in `out`. */
static const char *head_text(writer *out, const db_phrase *over) {
  db_text text = {0};
  for (uint32_t i = DB_FIRST_GENERATOR; i < over->parts.size; i++) {
    const db_phrase *own = over->parts.at[i],
                    *next = i + 1 < over->parts.size ? over->parts.at[i + 1] : NULL;
    const char *set = db_set_named(out->setting, own->set).text;
    db_append(out->pool, &text, out->names[own->number] = generator_name(*out, own));
    if (!next || strcmp(set, db_set_named(out->setting, next->set).text) != 0)
      db_append(out->pool, &text, db_format(out->pool, " in %s", set));
    db_append(out->pool, &text, next ? ", " : "");
  }
  db_words atoms = {0};
  add_texts(*out, &atoms, over->parts.at[DB_WHERE], DB_ALL);
  return db_format(out->pool, "%s(%s%s%s)",
                   over->number == DB_TOTAL ? "sum"
                   : over->number == DB_ALL ? "forall"
                                            : "exists",
                   text.at, atoms.size ? " where " : "",
                   db_join(out->pool, atoms, " /\\ ", " /\\ "));
}

static const char *text_of(writer out, const db_phrase *phrase, level within) {
  switch (phrase->kind) {
  case DB_NUMERAL:
  case DB_TOTAL:
    return total_text(out, phrase, within);
  case DB_GENERATOR:
    return out.names[phrase->number];
  case DB_END:
    return written_end(out, phrase, &(int64_t){0})
               ? total_text(out, phrase, within)
               : db_format(out.pool, "%s(%s)", phrase->number ? "max" : "min",
                           db_set_named(out.setting, phrase->set).text);
  case DB_ENTRY:
    return entry_text(out, phrase, within);
  case DB_UNNAMED:
    return db_factor_text(&out.setting->printer, (db_id)phrase->number);
  case DB_TEST:
    return bracketed(out, test_text(out, phrase), AS_TEST, within);
  case DB_NOT:
    return bracketed(out, db_format(out.pool, "not %s", text_of(out, *phrase->parts.at, AS_ATOM)),
                     AS_TEST, within);
  case DB_OVER: {
    const char *head = head_text(&out, phrase);
    const db_phrase *body = phrase->parts.at[DB_BODY];
    return db_format(out.pool, "%s(%s)", head,
                     phrase->number == DB_TOTAL ? number_text(out, body, AS_ANY)
                                                : text_of(out, body, AS_ANY));
  }
  default:
    return list_text(out, phrase, within);
  }
}
/* NOLINTEND(misc-no-recursion) */

const char *db_phrase_text(db_setting *setting, const db_phrase *phrase) {
  return text_of((writer){setting->pool, setting, {0}}, phrase, AS_ANY);
}

db_rule_text db_text_of_pattern(const db_pattern *pattern) {
  writer out = {pattern->setting->pool, pattern->setting, {0}};
  const db_phrase *rule = pattern->rule;
  db_finding example = {pattern->kind, .first = *pattern->constraints.at, .count = 1};
  char *idea = db_format(out.pool, "%s.",
                         db_is_exchange(pattern->kind)
                             ? db_finding_text(out.pool, out.setting->result, &example)
                             : "turning or reflecting a solution changes nothing");
  db_rule_text text = {.kind = db_finding_kind_name(pattern->kind), .idea = db_capitalised(idea)};
  text.premise = pattern->premise ? text_of(out, pattern->premise, AS_ALL) : NULL;
  text.head = rule->kind == DB_OVER ? head_text(&out, rule) : NULL;
  text.statement = text_of(out, rule->kind == DB_OVER ? rule->parts.at[DB_BODY] : rule, AS_ANY);
  return text;
}
