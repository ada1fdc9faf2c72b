/* The one parser of what solvers and MiniZinc print: it sorts lines into whole solutions, a log and
 * a final status. */
#ifndef CLI_READER_H
#define CLI_READER_H

#include "cli/scheduler/value.h"
#include "cli/text/text.h"

/* The lines that end a solution or a search. */
typedef enum {
  CLI_NO_MARK,
  CLI_SEPARATOR,
  CLI_COMPLETE,
  CLI_UNSATISFIABLE,
  CLI_UNBOUNDED,
  CLI_UNSATISFIABLE_OR_UNBOUNDED,
  CLI_UNKNOWN,
  CLI_ERROR,
  CLI_MARKS
} cli_mark;

typedef struct {
  const char *standard; /* as FlatZinc has it */
  const char *private;  /* one that no model's output has */
  const char *label;    /* under --json-stream */
  const char *flags;    /* of MiniZinc, that choose another; the first is ours to use */
} cli_spelling;
const cli_spelling *cli_spelling_of(cli_mark mark);

/* MiniZinc's own solvers print this statistic just before each solution, and so can the board. */
#define CLI_ANNOUNCEMENT "%%%mzn-stat: objective="
/* A line before each solution that says no more, and is dropped. */
#define CLI_OPENING "% dombreak: solution"

typedef struct {
  enum {
    CLI_FLATZINC, /* a line that starts with % is no part of a solution */
    CLI_OUTPUT,   /* a model's own output, with the private marks */
    CLI_JSON,     /* --json-stream */
    CLI_VERBATIM  /* all is log, and solutions are only noticed */
  } kind;
  const char *opening;   /* one of the two above, or NULL. With one, what comes before it is log */
  const char *objective; /* the variable whose assignment gives a solution's value, or NULL */
  bool hides_objective, hides_statistics; /* since the user has not asked for them */
} cli_syntax;

typedef struct {
  db_pool *pool;
  cli_syntax syntax;
  cli_text log; /* for the caller to empty */

  bool found;
  cli_text solution; /* the latest, with its statistics; in text, without the separator */
  cli_value value;   /* of that */
  cli_value reached; /* the latest of all, also if MiniZinc did not print its solution again */

  cli_mark status;
  cli_text status_line, before_status;
  cli_text pending, statistics; /* since the last mark: all lines, and the statistics alone */
  cli_value pending_value;
  bool opened, in_body; /* a solution has been announced; and the statistics of that have ended */
  size_t read;
} cli_reader;

/* Reads the finished lines of `input` up to the end of the next solution, and returns whether there
 * was one. If there was not, those lines are taken out of it. */
bool cli_read_solution(cli_reader *reader, cli_text *input);

#endif
