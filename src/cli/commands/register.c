#include "cli/commands/commands.h"

#include "cli/driver/catalogue.h"
#include "cli/driver/registration.h"
#include "cli/text/json.h"

#include <stdio.h>

static const char *solver_folder(cli_minizinc *minizinc) {
  if (minizinc->arguments->dir)
    return minizinc->arguments->dir;
  cli_words command = cli_minizinc_program(minizinc);
  CLI_ADD(minizinc->pool, &command, "--config-dirs");
  cli_text text = cli_ask_minizinc(minizinc, command, "name its folders");
  const char *folder = cli_json_string(
      cli_parse_json(minizinc->pool, "MiniZinc's answer", text.bytes), "userSolverConfigDir");
  if (!folder || cli_equal(folder, "/solvers")) /* its answer where there is no home folder */
    db_fail(minizinc->pool, DOMBREAK_BAD_INPUT,
            "MiniZinc knows no folder for your solvers; use --dir");
  return folder;
}

static void write_files(cli_run *run, const char *folder, const char *tag, cli_solver solver) {
  const char *path = cli_write_registration(run->pool, folder, tag, solver);
  cli_note(run->minizinc.voice, "wrote %s; try: %sminizinc --solver %s", path,
           run->arguments.dir ? db_format(run->pool, "MZN_SOLVER_PATH=%s ", folder) : "", tag);
}

static void register_one(cli_run *run, const char *name) {
  db_pool *pool = run->pool;
  const cli_solver *backend = cli_find_solver(&run->minizinc, name);
  const char *obstacle = cli_registration_obstacle(pool, backend);
  if (obstacle)
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s %s", backend->name, obstacle);
  cli_solver solver = cli_registered_solver(pool, backend);
  if (!cli_ends_with(name, ".msc")) /* the word that the user chose works as well */
    CLI_ADD(pool, &solver.tags, db_format(pool, "dombreak-%s", name));
  if (run->arguments.print)
    fputs(cli_configuration(pool, &solver).bytes, stdout);
  else
    write_files(run, solver_folder(&run->minizinc), cli_tag_for(pool, backend->id), solver);
}

static const char *reason_to_skip(db_pool *pool, const cli_entry *entry, cli_words taken) {
  if (!entry->solver)
    return entry->problem;
  const char *obstacle = cli_registration_obstacle(pool, entry->solver);
  if (obstacle)
    return db_format(pool, "it %s", obstacle);
  if (cli_contains(entry->solver->needs, "isGUIApplication"))
    return "it opens a window, so it is registered only by name";
  const char *tag = cli_tag_for(pool, entry->id);
  return cli_contains(taken, tag) ? db_format(pool, "another solver has become %s", tag) : NULL;
}

static void register_all(cli_run *run) {
  db_pool *pool = run->pool;
  const char *folder = solver_folder(&run->minizinc);
  cli_catalogue catalogue = cli_list_solvers(&run->minizinc);
  cli_words taken = {0};
  DB_FOR(entry, catalogue) {
    const char *reason = reason_to_skip(pool, entry, taken);
    if (reason && !cli_starts_with(entry->id, CLI_REGISTERED_ID))
      cli_note(run->minizinc.voice, "skipping %s: %s", entry->name, reason);
    if (reason)
      continue;
    /* Of several versions, the one that MiniZinc takes for the id. */
    const cli_solver *backend = cli_find_solver(&run->minizinc, entry->id);
    if (!cli_equal(backend->id, entry->id) || cli_registration_obstacle(pool, backend))
      backend = entry->solver;
    const char *tag = cli_tag_for(pool, entry->id);
    write_files(run, folder, tag, cli_registered_solver(pool, backend));
    DB_PUSH(pool, taken, tag);
  }
  if (!taken.size)
    db_fail(pool, DOMBREAK_BAD_INPUT,
            "no solver can be registered; install one that reads FlatZinc, such as Gecode");
}

static void remove_files(cli_run *run, const char *name) {
  const char *folder = solver_folder(&run->minizinc);
  if (name && cli_ends_with(name, ".msc"))
    name = cli_find_solver(&run->minizinc, name)->id;
  cli_words removed = cli_remove_registrations(run->pool, folder, name);
  DB_FOR(path, removed)
    cli_note(run->minizinc.voice, "removed %s", *path);
  if (!removed.size)
    cli_note(run->minizinc.voice, "nothing to remove in %s", folder);
}

void cli_register(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *name = arguments->model;
  if (arguments->passed.size != (name != NULL) || arguments->settings.size ||
      (name && arguments->all))
    db_fail(run->pool, DOMBREAK_BAD_USAGE,
            "register takes one solver or --all, and its own options");
  if (arguments->print && (arguments->all || arguments->remove || arguments->dir))
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "--print does not go with --all, --remove or --dir");
  if (arguments->remove)
    remove_files(run, name);
  else if (arguments->all)
    register_all(run);
  else if (name)
    register_one(run, name);
  else
    db_fail(run->pool, DOMBREAK_BAD_USAGE, "register needs a solver, --all or --remove");
}
