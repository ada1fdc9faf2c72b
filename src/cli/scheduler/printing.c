#include "cli/scheduler/printing.h"

#include "cli/files/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define FILE_FLAGS "-o --output-to-file"
#define COMMA_FLAGS "--soln-comma --solution-comma"

bool cli_is_printers_flag(cli_flag flag) {
  bool ours = cli_listed(FILE_FLAGS " " COMMA_FLAGS, flag.name);
  for (cli_mark mark = CLI_SEPARATOR; mark < CLI_MARKS; mark++)
    ours |= cli_listed(cli_spelling_of(mark)->flags, flag.name);
  return ours;
}

static _Noreturn void refuse(const cli_printer *printer, int file) {
  db_fail(printer->pool, DOMBREAK_BAD_INPUT, "cannot write %s: %s",
          file == STDOUT_FILENO ? "standard output" : printer->path, strerror(errno));
}

cli_printer *cli_new_printer(db_pool *pool, cli_flags flags) {
  const cli_flag *output = cli_find_flag(flags, FILE_FLAGS);
  cli_printer *printer = DB_NEW(pool, cli_printer, 1);
  *printer = (cli_printer){pool, flags, cli_find_flag(flags, "--json-stream") != NULL,
                           output ? output->value : NULL, .file = STDOUT_FILENO};
  if (output && (printer->file = open(output->value, O_WRONLY | O_CREAT | DB_OPEN_FLAGS, 0666)) < 0)
    refuse(printer, printer->file);
  return printer;
}

/* If the reader has gone, SIGPIPE ends the program. */
static void put(const cli_printer *printer, int file, const char *bytes, size_t size) {
  if (!cli_write_all(file, bytes, size) && errno != EPIPE)
    refuse(printer, file);
}

void cli_print_log(cli_printer *printer, cli_text text) {
  put(printer, STDOUT_FILENO, text.bytes, text.size);
}

/* An old file stays until there is something to put in its place. A device cannot be emptied. */
void cli_print_text(cli_printer *printer, cli_text text) {
  if (printer->path && text.size && !printer->begun && ftruncate(printer->file, 0) &&
      errno != EINVAL)
    refuse(printer, printer->file);
  printer->begun |= text.size > 0;
  put(printer, printer->file, text.bytes, text.size);
}

static void add_chosen(cli_printer *printer, cli_text *text, const char *flags, const char *usual) {
  const cli_flag *chosen = cli_find_flag(printer->flags, flags);
  const char *line = chosen ? chosen->value : usual;
  cli_append_string(printer->pool, text, line);
  cli_append_string(printer->pool, text, *line ? "\n" : "");
}

static void add_mark(cli_printer *printer, cli_text *text, cli_mark mark) {
  add_chosen(printer, text, cli_spelling_of(mark)->flags, cli_spelling_of(mark)->standard);
}

void cli_print_solution(cli_printer *printer, cli_text solution) {
  cli_text text = {0};
  if (printer->solutions++)
    add_chosen(printer, &text, COMMA_FLAGS, "");
  cli_append(printer->pool, &text, solution.bytes, solution.size);
  if (!printer->json)
    add_mark(printer, &text, CLI_SEPARATOR);
  cli_print_text(printer, text);
  db_release(text.bytes);
}

void cli_print_status(cli_printer *printer, cli_mark status, cli_text line) {
  cli_text text = {0};
  if (!printer->json)
    add_mark(printer, &text, status);
  else if (!line.size)
    cli_append_string(printer->pool, &text,
                      db_format(printer->pool, "{\"type\": \"status\", \"status\": \"%s\"}\n",
                                cli_spelling_of(status)->label));
  cli_print_text(printer, text.size || !printer->json ? text : line);
}
