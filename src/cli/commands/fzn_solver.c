/* dombreak as a FlatZinc solver: it adds nogoods to the model and runs a backend on the result. */
#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/supervisor/deepen.h"
#include "cli/supervisor/policy.h"
#include "cli/system/events.h"
#include "cli/wanted.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static const char *default_of(const char *name) {
  const dombreak_option *option;
  for (size_t i = 0; (option = dombreak_option_at(i)); i++)
    if (cli_equal(option->name, name))
      return option->default_value;
  return NULL;
}

static bool has_default(const cli_run *run, const char *name) {
  const char *value = cli_setting(&run->arguments, name);
  return !value || cli_equal(value, default_of(name));
}

static bool may_deepen(const cli_backend *backend, bool several) {
  const cli_run *run = backend->run;
  /* A restart would lose the solutions of a backend that does not print them as it goes. */
  bool reports = cli_backend_takes(run, "-a") || cli_backend_takes(run, "-i");
  return !several && has_default(run, "length") && !cli_setting(&run->arguments, "budget") &&
         (reports || !backend->optimising) && !cli_has_extension(run->arguments.model, ".json");
}

typedef struct {
  cli_backend backend;
  const char *model; /* for the backend */
  bool deepen;
} job;

static void generate(cli_run *run) {
  cli_require(run, cli_generate_until(run, cli_share_of_limit(run, CLI_GENERATION_SHARE)));
}

static void load_and_generate(void *argument) {
  job *work = argument;
  cli_backend *backend = &work->backend;
  cli_run *run = backend->run;
  cli_require(run, dombreak_load_file(run->library, work->model));
  backend->optimising = dombreak_statistic(run->library, "optimising") != 0;
  bool several =
      cli_keep_wanted_solutions(run, run->arguments.passed, run->arguments.backend_arguments);
  backend->solutions.holding = backend->optimising && !several;
  work->deepen = may_deepen(backend, several);
  if (work->deepen)
    cli_set_number(run, "budget", CLI_FIRST_BUDGET);
  bool racing = work->deepen && cli_may_race(backend);
  if (racing)
    cli_require(run, dombreak_set(run->library, "exchanges", "false"));
  struct stat file;
  bool postpone = work->deepen && !stat(work->model, &file) && file.st_size > CLI_LARGE_MODEL_BYTES;
  if (postpone)
    cli_set_number(run, "length", 0);
  generate(run);
  if (postpone)
    cli_require(run, dombreak_set(run->library, "length", "auto"));
  else if (!racing)
    work->deepen = work->deepen && dombreak_statistic(run->library, "exhausted") == 0;
}

static void write_model(void *argument) {
  job *work = argument;
  cli_run *run = work->backend.run;
  if (work->deepen) { /* which turned out to be impossible */
    cli_require(run, dombreak_set(run->library, "budget", default_of("budget")));
    if (cli_may_race(&work->backend))
      cli_require(run, dombreak_set(run->library, "exchanges", "true"));
    generate(run);
  }
  if (dombreak_statistic(run->library, "constraintsAdded") > 0)
    work->model = cli_write_scratch(
        run, "fzn", cli_has_extension(work->model, ".json") ? "model.fzn.json" : "model.fzn");
  cli_summarise(run);
  cli_print_statistics(run);
}

/* Whatever keeps us from adding nogoods, the backend may still solve the model. */
static bool attempt(job *work, void (*step)(void *)) {
  cli_run *run = work->backend.run;
  dombreak_status status = db_try(run->pool, step, work);
  if (status != DOMBREAK_OK && !cli_interruption())
    cli_note(run, "warning: going on without nogoods: %s", db_failure_message(run->pool));
  return status == DOMBREAK_OK && !cli_interruption();
}

void cli_fzn_solver(cli_run *run) {
  if (!run->arguments.backend)
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "fzn-solver needs --backend");
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM); /* a MiniZinc that is killed cannot tell us to stop */
#endif
  job work = {.backend = {.run = run, .solutions = {.run = run}, .parent = getppid()},
              .model = run->arguments.model};
  bool generated = attempt(&work, load_and_generate);
  if (!(generated && work.deepen && cli_deepen(&work.backend))) {
    if (generated)
      attempt(&work, write_model);
    if (!cli_interruption())
      cli_start_backend(&work.backend, work.model);
  }
  cli_finish_backend(&work.backend);
}
