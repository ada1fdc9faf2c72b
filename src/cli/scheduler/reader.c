#include "cli/scheduler/reader.h"

#include <string.h>

#define STATISTIC "%%%mzn-stat"
#define MESSAGE(type) "{\"type\": \"" type "\""

static const cli_spelling spellings[CLI_MARKS] = {
    [CLI_SEPARATOR] = {"----------", "dombreak:separator", NULL,
                       "--soln-sep --soln-separator --solution-separator"},
    [CLI_COMPLETE] = {"==========", "dombreak:complete", "OPTIMAL_SOLUTION",
                      "--search-complete-msg"},
    [CLI_UNSATISFIABLE] = {"=====UNSATISFIABLE=====", "dombreak:unsatisfiable", "UNSATISFIABLE",
                           "--unsat-msg --unsatisfiable-msg"},
    [CLI_UNBOUNDED] = {"=====UNBOUNDED=====", "dombreak:unbounded", "UNBOUNDED", "--unbounded-msg"},
    [CLI_UNSATISFIABLE_OR_UNBOUNDED] = {"=====UNSATorUNBOUNDED=====", "dombreak:either",
                                        "UNSAT_OR_UNBOUNDED", "--unsatorunbnd-msg"},
    [CLI_UNKNOWN] = {"=====UNKNOWN=====", "dombreak:unknown", "UNKNOWN", "--unknown-msg"},
    [CLI_ERROR] = {"=====ERROR=====", "dombreak:error", "ERROR", "--error-msg"},
};

const cli_spelling *cli_spelling_of(cli_mark mark) {
  return &spellings[mark];
}

/* What follows `start` in the text, or NULL if it starts otherwise or is NULL. */
static const char *after(const char *text, const char *start) {
  return text && cli_starts_with(text, start) ? text + strlen(start) : NULL;
}

static cli_mark mark_of(const cli_syntax *syntax, const char *line) {
  if (syntax->kind == CLI_JSON || syntax->kind == CLI_VERBATIM) {
    if (after(line, MESSAGE("solution")))
      return CLI_SEPARATOR;
    const char *label = after(line, MESSAGE("status") ", \"status\": \"");
    for (cli_mark mark = CLI_COMPLETE; label && mark < CLI_MARKS; mark++)
      if (after(after(label, spellings[mark].label), "\""))
        return mark;
    if (label) /* all solutions, which only a satisfaction problem has */
      return CLI_COMPLETE;
  }
  for (cli_mark mark = CLI_SEPARATOR; syntax->kind != CLI_JSON && mark < CLI_MARKS; mark++)
    if (cli_equal(line,
                  syntax->kind == CLI_OUTPUT ? spellings[mark].private : spellings[mark].standard))
      return mark;
  return CLI_NO_MARK;
}

static void add_line(cli_reader *reader, cli_text *text, const char *line) {
  cli_append_string(reader->pool, text, line);
  cli_append_string(reader->pool, text, "\n");
}

static void move_text(cli_text *to, cli_text *from) {
  cli_text spare = *to;
  *to = *from;
  *from = spare;
}

static void read_mark(cli_reader *reader, cli_mark mark, const char *line) {
  if (mark == CLI_SEPARATOR) {
    if (reader->syntax.kind == CLI_JSON)
      add_line(reader, &reader->pending, line);
    move_text(&reader->solution, &reader->pending);
    reader->found = true;
    reader->value = reader->reached = reader->pending_value;
  } else {
    reader->status = mark;
    reader->status_line.size = 0;
    add_line(reader, &reader->status_line, line);
    move_text(&reader->before_status, &reader->statistics);
  }
  reader->pending.size = reader->statistics.size = 0;
  reader->pending_value = (cli_value){0};
  reader->opened = reader->in_body = false;
}

/* Statistics after a solution may belong to the next one, which may itself be superseded. */
static void read_statistic(cli_reader *reader, const char *line) {
  const char *value = after(line, reader->syntax.kind == CLI_JSON
                                      ? MESSAGE("statistics") ", \"statistics\": {\"objective\": "
                                      : CLI_ANNOUNCEMENT);
  if (value && cli_equal(reader->syntax.opening, CLI_ANNOUNCEMENT)) {
    reader->pending_value = reader->reached = cli_read_value(value);
    reader->opened = true;
    reader->in_body = false;
  }
  bool models_own = reader->in_body && !reader->status && reader->syntax.kind == CLI_OUTPUT;
  reader->in_body |= reader->opened && cli_equal(line, STATISTIC "-end");
  if (reader->syntax.hides_statistics && !models_own)
    return;
  if (reader->found || reader->opened || reader->status || reader->pending.size) {
    add_line(reader, &reader->pending, line);
    add_line(reader, &reader->statistics, line);
  } else {
    add_line(reader, &reader->log, line);
  }
}

static bool is_log(const cli_reader *reader, const char *line) {
  const cli_syntax *syntax = &reader->syntax;
  if (syntax->kind == CLI_JSON)
    return !reader->status && !after(line, MESSAGE("checker"));
  if (syntax->kind == CLI_FLATZINC && line[strspn(line, " \t")] == '%')
    return true;
  return syntax->opening && !reader->opened && (!reader->status || syntax->kind == CLI_FLATZINC);
}

static void read_text(cli_reader *reader, const char *line) {
  const cli_syntax *syntax = &reader->syntax;
  const char *rest = syntax->objective ? after(line, syntax->objective) : NULL;
  const char *value = rest ? after(rest + strspn(rest, " "), "=") : NULL;
  if (value)
    reader->pending_value = cli_read_value(value + strspn(value, " "));
  if ((value && syntax->hides_objective) || (!*line && syntax->kind == CLI_FLATZINC))
    return;
  add_line(reader, is_log(reader, line) ? &reader->log : &reader->pending, line);
}

/* Returns whether it ends a solution. */
static bool read_line(cli_reader *reader, const char *line) {
  cli_mark mark = mark_of(&reader->syntax, line);
  if (reader->syntax.kind == CLI_VERBATIM) {
    add_line(reader, &reader->log, line);
    reader->found |= mark == CLI_SEPARATOR;
    return false;
  }
  if (mark)
    read_mark(reader, mark, line);
  else if (after(line, STATISTIC) ||
           (reader->syntax.kind == CLI_JSON && after(line, MESSAGE("statistics"))))
    read_statistic(reader, line);
  else if (cli_equal(reader->syntax.opening, CLI_OPENING) && cli_equal(line, CLI_OPENING))
    reader->opened = true;
  else
    read_text(reader, line);
  return mark == CLI_SEPARATOR;
}

bool cli_read_solution(cli_reader *reader, cli_text *input) {
  while (reader->read < input->size) {
    char *line = input->bytes + reader->read;
    char *end = memchr(line, '\n', input->size - reader->read);
    if (!end)
      break;
    reader->read += (size_t)(end + 1 - line);
    end[reader->syntax.kind == CLI_FLATZINC && end > line && end[-1] == '\r' ? -1 : 0] = '\0';
    if (read_line(reader, line))
      return true;
  }
  cli_drop_start(input, reader->read);
  reader->read = 0;
  return false;
}
