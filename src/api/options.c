#include "api/handle.h"
#include "base/threads.h"

#include <string.h>

typedef struct {
  dombreak_option about;
  size_t field;
  const char *words[6]; /* that stand for `least` and the numbers after it */
  int64_t least, most;
} option;

#define FIELD(name) offsetof(db_options, name)
#define SWITCH {"false", "true"}, 0, 1
#define SWITCH_OR_AUTO {"auto", "false", "true"}, -1, 1

static const option options[] = {
    {{"length", "string", "auto",
      "Find all nogoods of up to this many variables; 0 for none, auto for as deep as pays"},
     FIELD(length),
     {"auto"},
     -1,
     DB_MAX_LENGTH},
    {{"keep", "opt:one-optimum:all-optima", "one-optimum",
      "Which solutions must survive; all-optima removes only strictly worse ones"},
     FIELD(keep_all_optima),
     {"one-optimum", "all-optima"},
     0,
     1},
    {{"reduce", "bool", "true", "Drop the nogoods that others imply, and merge the rest"},
     FIELD(reduce),
     SWITCH},
    {{"generation-limit", "int", "0",
      "Stop generating after this many milliseconds and use what was found; 0 for no limit"},
     FIELD(generation_limit),
     {NULL},
     0,
     1000000000000},
    {{"threads", "int", "1", "Threads for generating; the result does not depend on them"},
     FIELD(threads),
     {NULL},
     1,
     DB_MAX_THREADS},
    {{"budget", "int", "250", "Work that length auto may take, in millions of counted steps"},
     FIELD(budget),
     {NULL},
     1,
     1000000000},
    {{"vector", "bool", "true", "Use vector instructions where the processor has them"},
     FIELD(vector),
     SWITCH},
    {{"clauses", "bool", "false",
      "Add clauses to FlatZinc even if it is all linear; faster, but not for MIP solvers"},
     FIELD(clauses),
     SWITCH},
    {{"symmetry", "bool", "auto",
      "Find and break symmetries; on by itself unless a length is given"},
     FIELD(symmetry),
     SWITCH_OR_AUTO},
    {{"exchanges", "bool", "auto",
      "Add rules that hold under a condition; on by itself unless a length is given"},
     FIELD(exchanges),
     SWITCH_OR_AUTO},
    {{"dialect", "opt:builtins:gecode:chuffed:mip:subset:cp-sat", "builtins",
      "The solver that FlatZinc is written for: its own global constraints are used, and CP-SAT "
      "and MIP solvers get only what stays small"},
     FIELD(dialect),
     {"builtins", "gecode", "chuffed", "mip", "subset", "cp-sat"},
     DB_BUILTINS,
     DB_CP_SAT},
    {{"learning", "bool", "false",
      "Leave out the exchanges that slow a solver which learns clauses and searches freely"},
     FIELD(learning),
     SWITCH},
    {{"includes", "bool", "true",
      "Let MiniZinc output include lex_lesseq and the value precedences, and not define its own"},
     FIELD(includes),
     SWITCH},
    {{"certify", "opt:auto:all", "auto",
      "Which nogoods are proved a second time; auto takes a sample where they are very many"},
     FIELD(certify_all),
     {"auto", "all"},
     0,
     1},
};

const dombreak_option *dombreak_option_at(size_t index) {
  return index < DB_COUNT(options) ? &options[index].about : NULL;
}

static bool parse(const option *entry, const char *text, db_options *values) {
  int64_t *field = (int64_t *)((char *)values + entry->field), number = 0;
  int64_t least = entry->least;
  for (size_t i = 0; i < DB_COUNT(entry->words) && entry->words[i]; i++, least++)
    if (!strcmp(text, entry->words[i])) {
      *field = least;
      return true;
    }
  const char *digit = text;
  for (; *digit >= '0' && *digit <= '9' && number <= entry->most; digit++)
    number = 10 * number + (*digit - '0');
  if (*digit || digit == text || number < least || number > entry->most)
    return false;
  *field = number;
  return true;
}

db_options db_default_options(void) {
  db_options values = {0};
  for (size_t i = 0; i < DB_COUNT(options); i++)
    parse(&options[i], options[i].about.default_value, &values);
  return values;
}

static void set(dombreak *handle, db_pool *scratch, void *arguments) {
  const char *name = ((const char **)arguments)[0], *value = ((const char **)arguments)[1];
  const option *entry = options;
  while (entry < options + DB_COUNT(options) && strcmp(entry->about.name, name) != 0)
    entry++;
  if (entry == options + DB_COUNT(options))
    db_fail(scratch, DOMBREAK_BAD_USAGE, "there is no option \"%s\"", name);
  if (parse(entry, value, &handle->options))
    return;
  const char *const *words = entry->words;
  const char *choices = words[0];
  for (size_t i = 1; i < DB_COUNT(entry->words) && words[i]; i++) {
    bool last = i + 1 == DB_COUNT(entry->words) || !words[i + 1];
    choices = db_format(scratch, "%s%s%s", choices, last ? " or " : ", ", words[i]);
  }
  if (words[1])
    db_fail(scratch, DOMBREAK_BAD_USAGE, "%s must be %s, not \"%s\"", name, choices, value);
  db_fail(scratch, DOMBREAK_BAD_USAGE, "%s must be %s%sa number from %lld to %lld, not \"%s\"",
          name, words[0] ? words[0] : "", words[0] ? " or " : "",
          (long long)entry->least + (words[0] != NULL), (long long)entry->most, value);
}

dombreak_status dombreak_set(dombreak *handle, const char *name, const char *value) {
  return db_call(handle, set, (const char *[]){name ? name : "", value ? value : ""});
}
