#include "cli/driver/minizinc.h"

#include "cli/files/sources.h"
#include "cli/system/events.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Seconds. MiniZinc gives a solver up to one past the limit, and one for each signal. */
static const double OVERRUN = 3, GRACE = 3;

static const char ROLE[] =
    "install MiniZinc, or name its program with --minizinc or DOMBREAK_MINIZINC";

cli_words cli_minizinc(cli_run *run) {
  const char *program = run->arguments.minizinc;
  program = program ? program : getenv("DOMBREAK_MINIZINC");
  cli_words command = {0};
  CLI_ADD(run->pool, &command, program && *program ? program : "minizinc");
  return command;
}

static cli_process *start(cli_run *run, cli_words command, unsigned streams) {
  cli_stop_if_interrupted(run->pool);
  cli_detail(run, "running %s", cli_join(run->pool, command));
  return cli_start(run->pool, command, streams, ROLE);
}

cli_process *cli_start_minizinc(cli_run *run, cli_words command) {
  return start(run, command, CLI_STDOUT | CLI_STDERR);
}

static _Noreturn void give_up(cli_run *run, const cli_process *process, const char *task) {
  static const char unknown[] = "Unrecognized option or bad format `";
  const char *option = strstr(run->messages, unknown);
  if (option) {
    option += strlen(unknown);
    run->messages = NULL;
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "neither dombreak nor MiniZinc with this solver understands '%.*s'",
            (int)strcspn(option, "'\n"), option);
  }
  if (process->signal)
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "MiniZinc could not %s: it %s", task,
            cli_describe_exit(process));
  db_fail(run->pool, DOMBREAK_BAD_INPUT, "MiniZinc could not %s; the cause is above", task);
}

cli_text cli_finish_minizinc(cli_run *run, cli_process *process, const char *task) {
  while (!process->ended && !cli_interruption() && cli_now() < run->deadline)
    cli_await(process, run->deadline);
  if (!process->ended) {
    cli_end(process, SIGTERM, GRACE); /* MiniZinc must get to end a solver of its own */
    cli_stop_if_interrupted(run->pool);
    db_fail(run->pool, DOMBREAK_STOPPED, "the time limit ran out before MiniZinc could %s", task);
  }
  if (!cli_succeeded(process)) {
    run->messages = cli_translate_messages(run, &process->errors, true).bytes;
    give_up(run, process, task);
  }
  return process->output;
}

cli_text cli_ask_minizinc(cli_run *run, cli_words command, const char *task) {
  return cli_finish_minizinc(run, cli_start_minizinc(run, command), task);
}

void cli_show_warnings(cli_run *run, cli_process *process) {
  if (!run->arguments.quiet)
    fputs(cli_translate_messages(run, &process->errors, true).bytes, stderr);
}

/* Under -q, the messages wait in `withheld` in case the run fails. Says whether a solution ended.
 */
static bool relay(cli_run *run, cli_process *process, cli_text *withheld) {
  cli_text output = cli_translate_messages(run, &process->output, process->ended);
  if (!cli_write_all(STDOUT_FILENO, output.bytes, output.size) && errno != EPIPE)
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
  bool solved = strstr(output.bytes, "----------\n") != NULL;
  db_release(output.bytes);
  cli_text errors = cli_translate_messages(run, &process->errors, process->ended);
  if (run->arguments.quiet || strstr(errors.bytes, "Unrecognized option"))
    cli_append(run->pool, withheld, errors.bytes, errors.size);
  else
    fputs(errors.bytes, stderr);
  db_release(errors.bytes);
  return solved;
}

void cli_run_minizinc_for_user(cli_run *run, cli_words command) {
  /* Whatever the solver leaves in its temporary folder then goes with ours. */
  setenv("TMPDIR", cli_scratch_path(run, ""), 1);
  cli_process *process = start(run, command, CLI_STDOUT | CLI_STDERR);
  cli_text withheld = {0};
  cli_append(run->pool, &withheld, "", 0);
  double until = run->deadline + OVERRUN;
  bool signalled = false, solved = false;
  for (; !process->ended; solved |= relay(run, process, &withheld)) {
    bool late = cli_now() >= until;
    if (signalled && late) {
      cli_end(process, SIGKILL, 0);
    } else if (!signalled && (late || cli_interruption())) {
      cli_send(process, cli_interruption() == SIGINT ? SIGINT : SIGTERM);
      signalled = true;
      until = cli_now() + GRACE;
    } else {
      cli_await(process, until);
    }
  }
  cli_stop_if_interrupted(run->pool);
  if (signalled && solved && process->signal) {
    cli_note(run, "warning: MiniZinc ran past the time limit and was stopped");
  } else if (!cli_succeeded(process)) {
    run->messages = withheld.bytes;
    give_up(run, process, "finish solving");
  }
}
