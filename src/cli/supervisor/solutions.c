#include "cli/supervisor/solutions.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char SEPARATOR[] = "----------",
                  COMPLETE[] = "==========", UNSATISFIABLE[] = "=====UNSATISFIABLE=====",
                  UNKNOWN[] = "=====UNKNOWN=====", FAILED[] = "=====ERROR=====";

static void report_outcome(cli_solutions *solutions) {
  if (solutions->outcome.summary)
    cli_print_outcome(solutions->run, solutions->outcome);
  solutions->outcome.summary = NULL;
}

static void print(cli_solutions *solutions, const char *bytes, size_t size) {
  if (!cli_write_all(STDOUT_FILENO, bytes, size))
    db_fail(solutions->run->pool, DOMBREAK_BAD_INPUT, "cannot write standard output: %s",
            strerror(errno));
}

static void print_text(cli_solutions *solutions, cli_text *text) {
  print(solutions, text->bytes, text->size);
  text->size = 0;
}

static void print_line(cli_solutions *solutions, const char *line) {
  const char *text = db_format(solutions->run->pool, "%s\n", line);
  print(solutions, text, strlen(text));
}

static void append_line(cli_solutions *solutions, cli_text *text, const char *line) {
  cli_append(solutions->run->pool, text, line, strlen(line));
  cli_append(solutions->run->pool, text, "\n", 1);
}

void cli_release_solutions(cli_solutions *solutions) {
  report_outcome(solutions);
  print_text(solutions, &solutions->best);
  solutions->holding = false;
}

void cli_drop_unfinished(cli_solutions *solutions) {
  solutions->pending.size = solutions->statistics.size = 0;
  solutions->pending_has_value = false;
}

bool cli_has_proof(cli_text output) {
  for (const char *line = output.bytes; line < output.bytes + output.size;
       line += strcspn(line, "\n") + 1)
    if (cli_starts_with(line, COMPLETE) || cli_starts_with(line, UNSATISFIABLE))
      return true;
  return false;
}

void cli_resume_solutions(cli_solutions *solutions, const cli_solutions *earlier) {
  unsigned restarts = solutions->outcome.restarts;
  solutions->outcome = earlier->outcome;
  solutions->outcome.restarts = restarts;
  solutions->bounded = earlier->bounded;
  solutions->pending = earlier->pending;
  solutions->statistics = earlier->statistics;
  solutions->pending_has_value = earlier->pending_has_value;
  solutions->pending_value = earlier->pending_value;
}

/* Two runs may each find solutions that the other has beaten. */
static bool is_beaten(const cli_solutions *solutions, int64_t value) {
  return solutions->holding && solutions->has_value &&
         (solutions->objective.maximised ? value < solutions->value : value > solutions->value);
}

static void end_solution(cli_solutions *solutions) {
  if (solutions->pending_has_value && is_beaten(solutions, solutions->pending_value)) {
    cli_drop_unfinished(solutions);
    return;
  }
  append_line(solutions, &solutions->pending, SEPARATOR);
  cli_text spare = solutions->best;
  solutions->best = solutions->pending;
  solutions->pending = spare;
  solutions->found = true;
  solutions->has_value = solutions->pending_has_value;
  solutions->value = solutions->pending_value;
  cli_drop_unfinished(solutions);
  if (!solutions->holding)
    cli_release_solutions(solutions);
}

static void conclude(cli_solutions *solutions, const char *status) {
  cli_release_solutions(solutions);
  print_text(solutions, &solutions->statistics);
  cli_drop_unfinished(solutions);
  solutions->concluded = true;
  /* The nogoods keep an optimum, so if nothing beats the earlier solution, it is one. */
  if (solutions->bounded && cli_equal(status, UNSATISFIABLE))
    print_line(solutions, COMPLETE);
  else if (!solutions->bounded || cli_equal(status, COMPLETE) || cli_equal(status, FAILED))
    print_line(solutions, status);
}

/* Whether the line is `objective = 12;`. */
static bool read_value(cli_solutions *solutions, const char *line) {
  const char *name = solutions->objective.name;
  if (!name || !cli_starts_with(line, name))
    return false;
  const char *equals = line + strlen(name) + strspn(line + strlen(name), " ");
  if (*equals != '=')
    return false;
  char *end;
  long long value = strtoll(equals + 1, &end, 10);
  solutions->pending_value = value;
  solutions->pending_has_value =
      *end == ';' && end > equals + 1 && value > INT64_MIN && value < INT64_MAX;
  return true;
}

/* A log passes at once. Statistics after a held solution may belong to the next one, which may
 * itself be superseded. */
static void read_comment(cli_solutions *solutions, const char *line) {
  bool statistic = cli_starts_with(line, "%%%mzn-stat");
  if (solutions->muted || (statistic && solutions->abandoned))
    return;
  if (statistic && (solutions->pending.size || solutions->best.size)) {
    append_line(solutions, &solutions->pending, line);
    append_line(solutions, &solutions->statistics, line);
  } else {
    print(solutions, line, strlen(line));
    print(solutions, "\n", 1);
  }
}

static void read_line(cli_solutions *solutions, const char *line) {
  if (cli_equal(line, SEPARATOR)) {
    end_solution(solutions);
  } else if (cli_starts_with(line, "=====") && cli_ends_with(line, "=====")) {
    if (!solutions->abandoned)
      conclude(solutions, line);
  } else if (line[strspn(line, " \t")] == '%') {
    read_comment(solutions, line);
  } else if (*line && (!read_value(solutions, line) || solutions->objective.printed)) {
    append_line(solutions, &solutions->pending, line);
  }
}

void cli_read_solutions(cli_solutions *solutions, cli_text *output) {
  char *line = output->bytes, *stop = line + output->size;
  for (char *end; (end = memchr(line, '\n', (size_t)(stop - line))); line = end + 1) {
    end[end > line && end[-1] == '\r' ? -1 : 0] = '\0';
    read_line(solutions, line);
  }
  output->size = (size_t)(stop - line);
  memmove(output->bytes, line, output->size + 1);
}

void cli_take_better_solutions(cli_solutions *solutions, cli_solutions *aside, cli_text *output) {
  size_t whole = 0;
  for (size_t at = 0, end; at < output->size; at = end + 1) {
    end = at + strcspn(output->bytes + at, "\n");
    whole = end < output->size && cli_starts_with(output->bytes + at, SEPARATOR) ? end + 1 : whole;
  }
  if (!whole)
    return;
  cli_text lines = {0};
  cli_append(solutions->run->pool, &lines, output->bytes, whole);
  memmove(output->bytes, output->bytes + whole, (output->size -= whole) + 1);
  cli_read_solutions(aside, &lines);
  db_release(lines.bytes);
  if (!aside->best.size || !solutions->holding ||
      (aside->has_value && is_beaten(solutions, aside->value)))
    return;
  solutions->best.size = 0;
  cli_append(solutions->run->pool, &solutions->best, aside->best.bytes, aside->best.size);
  solutions->found = true;
  solutions->has_value = aside->has_value;
  solutions->value = aside->value;
}

void cli_finish_solutions(cli_solutions *solutions, bool cleanly) {
  cli_release_solutions(solutions);
  print_text(solutions, cleanly ? &solutions->pending : &solutions->statistics);
}

void cli_print_unknown_if_unanswered(cli_solutions *solutions) {
  if (!solutions->found && !solutions->concluded)
    print_line(solutions, UNKNOWN);
}
