#include "cli/driver/minizinc.h"

#include "cli/files/sources.h"
#include "cli/system/events.h"

#include <errno.h>
#include <math.h>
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

cli_process *cli_start_minizinc(cli_run *run, cli_words command) {
  cli_stop_if_interrupted(run->pool);
  cli_detail(run, "running %s", cli_join(run->pool, command));
  const char *input = cli_contains(command, CLI_STANDARD_INPUT) ? run->standard_input : NULL;
  return cli_start(run->pool, command, input, CLI_STDOUT | CLI_STDERR, ROLE);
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

/* MiniZinc 2.10 can be told to give the solver longer. */
static double grace(const cli_run *run) {
  const cli_flag *given = cli_passed(&run->arguments, "--cleanup-time-limit");
  return given ? 2 * strtod(given->value, NULL) / 1000 : 0;
}

cli_solving cli_start_solving(cli_run *run, cli_words command) {
  /* Whatever the solver leaves in its temporary folder then goes with ours. */
  setenv("TMPDIR", cli_scratch_path(run, ""), 1);
  cli_solving solving = {run, cli_start_minizinc(run, command),
                         .until = run->deadline + OVERRUN + grace(run)};
  cli_append(run->pool, &solving.withheld, "", 0);
  return solving;
}

void cli_watch_solving(cli_solving *solving, double until) {
  bool late = cli_now() >= solving->until;
  if (solving->signalled && late) {
    cli_end(solving->process, SIGKILL, 0);
  } else if (!solving->signalled && (late || cli_interruption())) {
    cli_send(solving->process, cli_interruption() == SIGINT ? SIGINT : SIGTERM);
    solving->signalled = true;
    solving->until = cli_now() + GRACE + grace(solving->run);
  } else {
    cli_await(solving->process, until < solving->until ? until : solving->until);
  }
}

void cli_show_output(cli_solving *solving) {
  cli_run *run = solving->run;
  cli_text output = cli_translate_messages(run, &solving->process->output, solving->process->ended);
  if (!cli_write_all(STDOUT_FILENO, output.bytes, output.size) && errno != EPIPE)
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
  solving->solved |=
      strstr(output.bytes, "----------\n") || strstr(output.bytes, "{\"type\": \"solution\"");
  db_release(output.bytes);
}

void cli_show_messages(cli_solving *solving) {
  cli_run *run = solving->run;
  cli_text errors = cli_translate_messages(run, &solving->process->errors, solving->process->ended);
  if (run->arguments.quiet || strstr(errors.bytes, "Unrecognized option"))
    cli_append(run->pool, &solving->withheld, errors.bytes, errors.size);
  else
    fputs(errors.bytes, stderr);
  db_release(errors.bytes);
}

void cli_finish_solving(cli_solving *solving) {
  cli_run *run = solving->run;
  cli_stop_if_interrupted(run->pool);
  if (solving->signalled && solving->solved && solving->process->signal) {
    cli_note(run, "warning: MiniZinc ran past the time limit and was stopped");
  } else if (!cli_succeeded(solving->process)) {
    run->messages = solving->withheld.bytes;
    give_up(run, solving->process, "finish solving");
  }
}

void cli_add_run_flags(cli_run *run, cli_words *command) {
  db_pool *pool = run->pool;
  const cli_arguments *arguments = &run->arguments;
  if (!isinf(run->deadline))
    CLI_ADD(pool, command, "--time-limit",
            db_format(pool, "%lld", (long long)cli_milliseconds(run->deadline - cli_now())));
  if (arguments->threads)
    CLI_ADD(pool, command, "-p", arguments->threads);
  if (arguments->statistics)
    CLI_ADD(pool, command, "--statistics");
  if (arguments->verbose)
    CLI_ADD(pool, command, "--verbose");
}

void cli_follow_solving(cli_solving *solving) {
  for (;; cli_watch_solving(solving, INFINITY)) {
    cli_show_output(solving);
    cli_show_messages(solving);
    if (solving->process->ended)
      break;
  }
  cli_finish_solving(solving);
}

void cli_run_minizinc_for_user(cli_run *run, cli_words command) {
  cli_solving solving = cli_start_solving(run, command);
  cli_follow_solving(&solving);
}
