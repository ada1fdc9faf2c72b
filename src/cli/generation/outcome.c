#include "cli/generation/outcome.h"

#include "cli/text/tokens.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Then follow strings: the summary, the model, whether it is promising, the values, the warnings.
 */
static const char REPORT[] = "dombreak-report ";
enum { FIRST_VALUE = 3 };

static uint32_t statistic_count(void) {
  uint32_t count = 0;
  while (dombreak_statistic_at(count))
    count++;
  return count;
}

static double *value_of(const cli_outcome *outcome, const char *name) {
  size_t i = 0;
  while (!cli_equal(dombreak_statistic_at(i), name))
    i++;
  return &outcome->values[i];
}

cli_outcome cli_no_outcome(db_pool *pool, bool optimising) {
  cli_outcome outcome = {"the run ended before any constraint was found",
                         .values = DB_NEW(pool, double, statistic_count())};
  *value_of(&outcome, "optimising") = optimising;
  return outcome;
}

cli_merit cli_merit_of(const cli_outcome *outcome) {
  return (cli_merit){*value_of(outcome, "constraintsAdded"), *value_of(outcome, "nogoodStrength"),
                     *value_of(outcome, "exchanges")};
}

void cli_print_warnings(cli_voice voice, const cli_outcome *outcome) {
  for (uint32_t i = 0; i < outcome->warnings.size; i++)
    cli_note(voice, "warning: %s", outcome->warnings.at[i]);
}

void cli_print_summary(cli_voice voice, const cli_outcome *outcome) {
  if (*outcome->summary)
    cli_note(voice, "%s%s", outcome->summary,
             outcome->overtaken ? "; the answer is from the run without them" : "");
}

static const char *with_statistic(db_pool *pool, const char *text, const char *name, double value,
                                  bool json) {
  int decimals = value == (double)(int64_t)value ? 0 : 6;
  return json ? db_format(pool, "%s%s\"%s\": %.*f", text, *text ? ", " : "", name, decimals, value)
              : db_format(pool, "%s%%%%%%mzn-stat: %s=%.*f\n", text, name, decimals, value);
}

const char *cli_statistics_text(db_pool *pool, const cli_outcome *outcome, bool json) {
  const char *text = "", *name;
  for (size_t i = 0; (name = dombreak_statistic_at(i)); i++)
    text = with_statistic(pool, text, name, outcome->values[i], json);
  if (outcome->restarts)
    text = with_statistic(pool, text, "solverRestarts", outcome->restarts, json);
  if (outcome->overtaken)
    text = with_statistic(pool, text, "plainRunWon", 1, json);
  return db_format(
      pool, json ? "{\"type\": \"statistics\", \"statistics\": {%s}}\n" : "%s%%%%%%mzn-stat-end\n",
      text);
}

void cli_send_report(db_pool *pool, const cli_outcome *outcome) {
  cli_words parts = {0};
  CLI_ADD(pool, &parts, outcome->summary, outcome->model ? outcome->model : "",
          outcome->promising ? "promising" : "");
  for (uint32_t i = 0; i < statistic_count(); i++)
    CLI_ADD(pool, &parts, db_format(pool, "%.17g", outcome->values[i]));
  cli_add_all(pool, &parts, outcome->warnings);
  for (uint32_t i = 0; i < parts.size; i++)
    parts.at[i] = cli_string_literal(pool, parts.at[i]);
  fputs(db_format(pool, "%s%s\n", REPORT, cli_join(pool, parts)), stderr);
}

static cli_outcome *read_report(db_pool *pool, const char *line) {
  cli_words parts = {0};
  for (cli_token token = cli_first_token(line); *token.at == '"'; token = cli_next_token(token))
    CLI_ADD(pool, &parts, cli_string_value(pool, token));
  uint32_t count = statistic_count();
  if (parts.size < FIRST_VALUE || parts.size - FIRST_VALUE < count)
    return NULL;
  cli_outcome *outcome = DB_NEW(pool, cli_outcome, 1);
  *outcome = (cli_outcome){parts.at[0], .values = DB_NEW(pool, double, count),
                           .model = *parts.at[1] ? parts.at[1] : NULL, .promising = *parts.at[2]};
  for (uint32_t i = FIRST_VALUE; i < parts.size; i++)
    if (i < FIRST_VALUE + count)
      outcome->values[i - FIRST_VALUE] = strtod(parts.at[i], NULL);
    else
      CLI_ADD(pool, &outcome->warnings, parts.at[i]);
  return outcome;
}

const cli_outcome *cli_take_report(db_pool *pool, cli_text *errors) {
  char *start = strstr(errors->bytes, REPORT), *end = start ? strchr(start, '\n') : NULL;
  if (!end)
    return NULL;
  *end++ = '\0';
  const cli_outcome *outcome = read_report(pool, start + strlen(REPORT));
  memmove(start, end, errors->size - (size_t)(end - errors->bytes) + 1);
  errors->size -= (size_t)(end - start);
  return outcome;
}
