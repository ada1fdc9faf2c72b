#include "cli/arguments/options.h"
#include "cli/commands/commands.h"
#include "cli/driver/launcher.h"
#include "cli/generation/rounds.h"
#include "cli/platform/family.h"
#include "cli/routes/second_half.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE, EXIT_REFUTED, EXIT_UNDECIDED };

static const struct {
  const char *name;
  void (*run)(cli_run *run);
} commands[] = {{"solve", cli_solve},  {"generate", cli_generate}, {"explain", cli_explain},
                {"check", cli_check},  {"register", cli_register}, {"fzn-solver", cli_fzn_solver},
                {"doctor", cli_doctor}};

/* What one copy of the program starts another for, by the first argument. */
static const struct {
  const char *flag;
  void (*run)(db_pool *pool, cli_words arguments);
} errands[] = {{cli_minder_flag, cli_mind_families},
               {CLI_ROUNDS, cli_run_rounds},
               {CLI_SECOND_HALF, cli_run_second_half}};

typedef struct {
  cli_run run;
  char **words;
} program;

static void run_command(cli_run *run) {
  const char *command = run->arguments.command;
  if (!run->arguments.model && !cli_listed("register doctor", command))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s needs a model (.mzn, .fzn or .fzn.json)", command);
  cli_set_up(run, cli_new_scratch(run->pool), NULL);
  for (size_t i = 0; i < DB_COUNT(commands); i++)
    if (cli_equal(commands[i].name, command))
      commands[i].run(run);
}

static void dispatch(void *argument) {
  program *state = argument;
  cli_run *run = &state->run;
  cli_open_loop(run->pool);
  cli_words words = {0};
  cli_add_array(run->pool, &words, (const char *const *)state->words);
  cli_act_as_launcher(run->pool, words);
  for (size_t i = 0; words.size && i < DB_COUNT(errands); i++)
    if (cli_equal(errands[i].flag, words.at[0])) {
      errands[i].run(run->pool, words);
      return;
    }
  run->arguments =
      cli_parse_arguments(run->pool, cli_expand_launcher(run->pool, words), (cli_words){0});
  if (run->arguments.version)
    printf("dombreak %s\n", dombreak_version());
  else if (run->arguments.help)
    cli_print_help(run->pool, run->arguments.command);
  else
    run_command(run);
  if (fflush(stdout) || ferror(stdout))
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
}

static int report(const cli_run *run, dombreak_status status) {
  if (status == DOMBREAK_OK)
    return EXIT_DONE;
  if (cli_interruption())
    return EXIT_FAILED;
  fflush(stdout);
  fprintf(stderr, "%sdombreak: %s\n", run->minizinc.messages ? run->minizinc.messages : "",
          db_failure_message(run->pool));
  if (status == DOMBREAK_BAD_USAGE)
    fputs("Try 'dombreak --help'.\n", stderr);
  return status == DOMBREAK_BAD_USAGE   ? EXIT_USAGE
         : status == DOMBREAK_REFUTED   ? EXIT_REFUTED
         : status == DOMBREAK_UNDECIDED ? EXIT_UNDECIDED
                                        : EXIT_FAILED;
}

int main(int count, char **words) {
  program state = {{.pool = db_pool_new(), .limit.started = cli_now()}, words + (count > 0)};
  int exit_status = EXIT_FAILED;
  if (state.run.pool)
    exit_status = report(&state.run, db_try(state.run.pool, dispatch, &state));
  else
    fputs("dombreak: out of memory\n", stderr);
  db_pool_free(state.run.pool);
  cli_close_loop();
  return exit_status;
}
