/* Where the board's output goes, and in which words: as MiniZinc's flags for that say. */
#ifndef CLI_PRINTING_H
#define CLI_PRINTING_H

#include "cli/arguments/arguments.h"
#include "cli/scheduler/reader.h"

typedef struct {
  db_pool *pool;
  cli_flags flags;
  bool json;
  const char *path; /* of -o, or NULL */
  int file;
  bool begun;
  uint64_t solutions;
} cli_printer;

/* Fails at once if -o names a file that cannot be written. */
cli_printer *cli_new_printer(db_pool *pool, cli_flags flags);
/* Whether the printer sees to this flag, so that no run should get it. */
bool cli_is_printers_flag(cli_flag flag);

void cli_print_log(cli_printer *printer, cli_text text); /* never to the file */
void cli_print_text(cli_printer *printer, cli_text text);
void cli_print_solution(cli_printer *printer, cli_text solution);
/* `line` is what the run printed for it, and may be empty. */
void cli_print_status(cli_printer *printer, cli_mark status, cli_text line);

#endif
