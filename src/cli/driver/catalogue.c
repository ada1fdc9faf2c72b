#include "cli/driver/catalogue.h"

#include "cli/platform/loop.h"
#include "cli/text/json.h"

/* MiniZinc lists the commercial solvers that it could load, and configurations that have lost their
 * program. */
static const char *what_is_missing(db_pool *pool, const json_t *facts) {
  cli_words required = cli_json_words(pool, json_object_get(facts, "requiredFlags"));
  if (required.size)
    return db_format(pool, "not found; install it, or give %s", cli_join(pool, required));
  const json_t *resolved = json_object_get(facts, "extraInfo");
  const char *program = cli_json_string(facts, "executable");
  const char *file = cli_json_string(resolved, "configFile");
  if (!program || !file || cli_json_string(resolved, "executable"))
    return NULL;
  if (cli_starts_with(cli_json_string(facts, "id"), CLI_REGISTERED_ID))
    return db_format(pool, "%s is missing; register the solver again", program);
  return db_format(pool, "%s is missing; install it, or correct %s", program, file);
}

typedef struct {
  cli_minizinc *minizinc;
  cli_entry *entry;
} question;

static void ask(void *argument) {
  question *asked = argument;
  asked->entry->solver = cli_find_solver(asked->minizinc, asked->entry->choice);
}

static cli_entry read_entry(cli_minizinc *minizinc, const json_t *facts) {
  db_pool *pool = minizinc->pool;
  cli_entry entry = {cli_json_string(facts, "id"), cli_json_string(facts, "name"),
                     cli_json_string(facts, "version"),
                     .is_default = json_is_true(
                         json_object_get(json_object_get(facts, "extraInfo"), "isDefault"))};
  if (!entry.id || !entry.name || !entry.version)
    db_fail(pool, DOMBREAK_BAD_INPUT, "MiniZinc's description of a solver is incomplete");
  entry.choice = cli_json_string(facts, "executable")
                     ? db_format(pool, "%s@%s", entry.id, entry.version)
                     : entry.id;
  if (cli_equal(entry.version, "<unknown version>"))
    entry.version = NULL;
  entry.problem = what_is_missing(pool, facts);
  /* One broken configuration must not hide the others. */
  if (!entry.problem && db_try(pool, ask, &(question){minizinc, &entry})) {
    entry.problem = db_format(pool, "%s%s", minizinc->messages ? minizinc->messages : "",
                              db_failure_message(pool));
    minizinc->messages = NULL;
    cli_stop_if_interrupted(pool);
  }
  return entry;
}

cli_catalogue cli_list_solvers(cli_minizinc *minizinc) {
  db_pool *pool = minizinc->pool;
  cli_words command = CLI_WITH(pool, cli_minizinc_program(minizinc), "--solvers-json");
  const json_t *all = cli_parse_json(pool, "MiniZinc's answer",
                                     cli_ask_minizinc(minizinc, command, "list its solvers").bytes);
  cli_catalogue catalogue = {0};
  for (size_t i = 0; i < json_array_size(all); i++) {
    cli_entry entry = read_entry(minizinc, json_array_get(all, i));
    DB_PUSH(pool, catalogue, entry);
  }
  return catalogue;
}
