#include "cli/driver/launcher.h"
#include "cli/driver/relay.h"
#include "cli/files/files.h"
#include "cli/options.h"
#include "cli/system/events.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE, EXIT_REFUTED, EXIT_UNDECIDED };

typedef struct {
  cli_run run;
  char **words;
} program;

static void apply_options(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *given = arguments->time_limit ? arguments->time_limit : "0";
  /* MiniZinc passes on what flattening left of the limit, even if that is less than nothing. */
  bool overdue = given[0] == '-' && cli_equal(arguments->command, "fzn-solver");
  int64_t limit = overdue ? 1 : cli_number(run->pool, "-t", given);
  run->deadline = limit ? run->started + (double)limit / 1000 : INFINITY;
  int64_t threads = arguments->threads ? cli_number(run->pool, "-p", arguments->threads) : 0;
  long cores = sysconf(_SC_NPROCESSORS_ONLN);
  if (!threads || threads > cores) /* -p is the solver's too, which may want more */
    threads = cores > 0 ? cores : 1;
  cli_set_number(run, "threads", threads);
  for (uint32_t i = 0; i < arguments->settings.size; i++) {
    cli_flag setting = arguments->settings.at[i];
    cli_require(run, dombreak_set(run->library, setting.name, setting.value));
  }
}

static void dispatch(void *argument) {
  program *state = argument;
  cli_run *run = &state->run;
  cli_catch_signals(run->pool, run->library);
  cli_words words = {0};
  cli_add_array(run->pool, &words, (const char *const *)state->words);
  if (words.size == 3 && cli_equal(words.at[0], CLI_RELAY)) {
    cli_relay(run, words.at[1], words.at[2]);
    return;
  }
  run->arguments =
      cli_parse_arguments(run->pool, cli_expand_launcher(run->pool, words), (cli_words){0});
  const char *command = run->arguments.command;
  if (run->arguments.version) {
    printf("dombreak %s\n", dombreak_version());
  } else if (run->arguments.help) {
    cli_print_help(run->pool, command);
  } else {
    if (!run->arguments.model)
      db_fail(run->pool, DOMBREAK_BAD_USAGE, "%s needs %s", command,
              cli_equal(command, "register") ? "a solver" : "a model (.mzn, .fzn or .fzn.json)");
    apply_options(run);
    cli_find_command(command)->run(run);
  }
  if (fflush(stdout) || ferror(stdout))
    db_fail(run->pool, DOMBREAK_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
}

static int report(const cli_run *run, dombreak_status status) {
  if (status == DOMBREAK_OK)
    return EXIT_DONE;
  if (cli_interruption())
    return EXIT_FAILED;
  fflush(stdout);
  fprintf(stderr, "%sdombreak: %s\n", run->messages ? run->messages : "",
          db_failure_message(run->pool));
  if (status == DOMBREAK_BAD_USAGE)
    fputs("Try 'dombreak --help'.\n", stderr);
  return status == DOMBREAK_BAD_USAGE   ? EXIT_USAGE
         : status == DOMBREAK_REFUTED   ? EXIT_REFUTED
         : status == DOMBREAK_UNDECIDED ? EXIT_UNDECIDED
                                        : EXIT_FAILED;
}

int main(int count, char **words) {
  program state = {{.pool = db_pool_new(), .library = dombreak_new(), .started = cli_now()},
                   words + (count > 0)};
  cli_run *run = &state.run;
  int exit_status = EXIT_FAILED;
  if (run->pool && run->library)
    exit_status = report(run, db_try(run->pool, dispatch, &state));
  else
    fputs("dombreak: out of memory\n", stderr);

  /* The processes go first, or one might write a scratch file after the folder was emptied. */
  char scratch[PATH_MAX] = "";
  if (run->scratch)
    snprintf(scratch, sizeof scratch, "%s", run->scratch);
  db_pool_free(run->pool);
  run->scratch = *scratch ? scratch : NULL;
  cli_remove_scratch(run);
  cli_forget_library();
  if (!run->library_abandoned)
    dombreak_free(run->library);

  /* A shell learns of an interruption only if the program dies of it. */
  if (cli_interruption()) {
    signal(cli_interruption(), SIG_DFL);
    raise(cli_interruption());
  }
  if (run->library_abandoned)
    _exit(exit_status);
  return exit_status;
}
