#include "cli/driver/minizinc.h"

#include "cli/driver/places.h"
#include "cli/platform/loop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double GRACE = 3; /* seconds in which MiniZinc may end a solver of its own */

static const char *named_program(const cli_minizinc *minizinc) {
  const char *program = minizinc->arguments->minizinc;
  program = program ? program : getenv("DOMBREAK_MINIZINC");
  return program && *program ? program : NULL;
}

cli_words cli_minizinc_program(const cli_minizinc *minizinc) {
  const char *program = named_program(minizinc);
  if (!program && !cli_find_on_path(minizinc->pool, "minizinc"))
    program = cli_find_bundle(minizinc->pool);
  cli_words command = {0};
  CLI_ADD(minizinc->pool, &command, program ? program : "minizinc");
  return command;
}

cli_command_line cli_minizinc_command_line(const cli_minizinc *minizinc, cli_words command) {
  const char *advice = "install MiniZinc, or name its program with --minizinc or DOMBREAK_MINIZINC";
  if (!named_program(minizinc) && cli_equal(command.at[0], "minizinc"))
    advice = db_format(minizinc->pool, "looked on the PATH and in %s; %s",
                       cli_bundle_places(minizinc->pool), advice);
  return (cli_command_line){
      command,
      cli_contains(command, CLI_STANDARD_INPUT) ? cli_standard_input(minizinc->sources) : NULL,
      advice, .delegates = true};
}

cli_process *cli_start_minizinc(cli_minizinc *minizinc, cli_words command) {
  cli_stop_if_interrupted(minizinc->pool);
  cli_detail(minizinc->voice, "running %s", cli_join(minizinc->pool, command));
  return cli_start(minizinc->pool, cli_minizinc_command_line(minizinc, command));
}

void cli_give_up(cli_minizinc *minizinc, const cli_process *process, const char *messages,
                 const char *task) {
  static const char unknown[] = "Unrecognized option or bad format `";
  const char *option = strstr(messages, unknown);
  minizinc->messages = option ? NULL : messages;
  if (option) {
    option += strlen(unknown);
    db_fail(minizinc->pool, DOMBREAK_BAD_USAGE,
            "neither dombreak nor MiniZinc with this solver understands '%.*s'",
            (int)strcspn(option, "'\n"), option);
  }
  if (process->signal)
    db_fail(minizinc->pool, DOMBREAK_BAD_INPUT, "MiniZinc could not %s: it %s", task,
            cli_describe_exit(process));
  db_fail(minizinc->pool, DOMBREAK_BAD_INPUT, "MiniZinc could not %s; the cause is above", task);
}

static const char *messages_of(cli_minizinc *minizinc, cli_process *process) {
  return cli_translate_messages(minizinc->pool, minizinc->sources, &process->errors.text, true)
      .bytes;
}

cli_text cli_finish_minizinc(cli_minizinc *minizinc, cli_process *process, const char *task) {
  while (!cli_interruption() && !process->ended && cli_now() < minizinc->deadline)
    cli_wait(minizinc->deadline);
  if (!process->ended) {
    cli_end(process, GRACE);
    cli_stop_if_interrupted(minizinc->pool);
    db_fail(minizinc->pool, DOMBREAK_STOPPED, "the time limit ran out before MiniZinc could %s",
            task);
  }
  if (!cli_succeeded(process))
    cli_give_up(minizinc, process, messages_of(minizinc, process), task);
  return process->output.text;
}

cli_text cli_ask_minizinc(cli_minizinc *minizinc, cli_words command, const char *task) {
  return cli_finish_minizinc(minizinc, cli_start_minizinc(minizinc, command), task);
}

void cli_show_warnings(cli_minizinc *minizinc, cli_process *process) {
  if (minizinc->voice != CLI_QUIET)
    fputs(messages_of(minizinc, process), stderr);
}
