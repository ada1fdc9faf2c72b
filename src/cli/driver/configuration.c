#include "cli/driver/solver.h"

#include "cli/text/tokens.h"

static const char OWN_TAG[] = "dombreak";

static bool has_extra_flag(cli_words flags, const char *name) {
  for (uint32_t i = 0; i < flags.size; i += CLI_EXTRA_FLAG_PARTS)
    if (cli_equal(flags.at[i], name))
      return true;
  return false;
}

/* The backend keeps a name that we have too. */
static void add_own_flag(db_pool *pool, cli_words *flags, const char *name, const char *help,
                         const char *type, const char *initial) {
  if (!has_extra_flag(*flags, name))
    CLI_ADD(pool, flags, name, help, type, initial);
}

static cli_words extra_flags(db_pool *pool, const cli_solver *backend) {
  cli_words flags = {0};
  cli_add_all(pool, &flags, backend->extra_flags);
  const dombreak_option *option;
  for (size_t i = 0; (option = dombreak_option_at(i)); i++) {
    /* MiniZinc sends a switch alone when it is true, and otherwise nothing. */
    add_own_flag(pool, &flags, cli_flag_for(pool, option), cli_help_for(pool, option), option->type,
                 cli_is_switch(option) ? "false" : option->default_value);
    if (cli_has_both_flags(option))
      add_own_flag(pool, &flags, db_format(pool, "--no-%s", option->name), "The opposite",
                   option->type, "false");
    if (cli_equal(option->name, "length"))
      add_own_flag(pool, &flags, "-L", "Short for --length", option->type, option->default_value);
  }
  add_own_flag(pool, &flags, "--quiet", "Print no summary of the nogoods", "bool", "false");
  add_own_flag(pool, &flags, "--no-race", "Generate once and run one solver", "bool", "false");
  return flags;
}

cli_solver cli_wrap_solver(db_pool *pool, const cli_solver *backend) {
  cli_solver solver = *backend;
  solver.command = solver.standard_flags = solver.tags = (cli_words){0};
  cli_words takes = {0};
  cli_add_all(pool, &takes, backend->standard_flags);
  for (uint32_t i = 0; i < backend->extra_flags.size; i += CLI_EXTRA_FLAG_PARTS)
    DB_PUSH(pool, takes, backend->extra_flags.at[i]);
  CLI_ADD(pool, &solver.command, cli_own_executable(pool), "fzn-solver", "--backend",
          backend->command.at[0], cli_is_mip(backend) ? NULL : "--clauses");
  CLI_ADD(pool, &solver.command,
          db_format(pool, CLI_OWN_MARK "--dialect=%s", cli_dialect_of(pool, backend)),
          db_format(pool, CLI_OWN_MARK "--backend-id=%s", backend->id));
  CLI_ADD(pool, &solver.command, db_format(pool, "--backend-takes=%s", cli_join(pool, takes)));
  for (uint32_t i = 1; i < backend->command.size; i++)
    CLI_ADD(pool, &solver.command,
            db_format(pool, "--backend-argument=%s", backend->command.at[i]));

  /* MiniZinc and its clients go by -a, -i and -t in what they send and when they signal, so those
   * are declared just where the backend does. */
  cli_add_all(pool, &solver.standard_flags, backend->standard_flags);
  static const char *const for_generation[] = {"-p", "-s", "-v"};
  for (size_t i = 0; i < DB_COUNT(for_generation); i++)
    if (!cli_contains(solver.standard_flags, for_generation[i]))
      CLI_ADD(pool, &solver.standard_flags, for_generation[i]);
  solver.extra_flags = extra_flags(pool, backend);
  /* None of the backend's tags: `--solver cp` must go on meaning what it meant. */
  CLI_ADD(pool, &solver.tags, OWN_TAG);
  return solver;
}

bool cli_is_wrapped(const cli_solver *solver) {
  return cli_contains(solver->tags, OWN_TAG);
}

static const char *list_of(db_pool *pool, const char *const *words, uint32_t count) {
  cli_words literals = {0};
  for (uint32_t i = 0; i < count; i++)
    DB_PUSH(pool, literals, cli_string_literal(pool, words[i]));
  return db_format(pool, "[%s]", db_join(pool, literals, ", ", ", "));
}

static void put_words(db_pool *pool, cli_text *file, const char *key, cli_words words) {
  if (words.size)
    CLI_PRINT(pool, file, ",\n  \"%s\": %s", key, list_of(pool, words.at, words.size));
}

static void put_string(db_pool *pool, cli_text *file, const char *key, const char *value) {
  if (value)
    CLI_PRINT(pool, file, ",\n  \"%s\": %s", key, cli_string_literal(pool, value));
}

cli_text cli_configuration(db_pool *pool, const cli_solver *solver) {
  cli_text file = {0};
  CLI_PRINT(pool, &file, "{\n  \"needsSolns2Out\": %s",
            cli_contains(solver->needs, "needsSolns2Out") ? "true" : "false");
  DB_FOR(need, solver->needs)
    if (!cli_equal(*need, "needsSolns2Out"))
      CLI_PRINT(pool, &file, ",\n  \"%s\": true", *need);
  put_string(pool, &file, "id", solver->id);
  put_string(pool, &file, "name", solver->name);
  put_string(pool, &file, "version", solver->version);
  put_string(pool, &file, "description", solver->description);
  put_string(pool, &file, "mznlib", solver->library);
  if (cli_equal(solver->input_type, "JSON")) /* text is the default, and 2.6 refuses this key */
    put_string(pool, &file, "inputType", solver->input_type);
  if (solver->command.size == 1)
    put_string(pool, &file, "executable", solver->command.at[0]);
  else
    put_words(pool, &file, "executable", solver->command);
  put_words(pool, &file, "tags", solver->tags);
  put_words(pool, &file, "stdFlags", solver->standard_flags);
  for (uint32_t i = 0; i < solver->extra_flags.size; i += CLI_EXTRA_FLAG_PARTS)
    CLI_PRINT(pool, &file, ",\n  %s  %s", i ? "" : "\"extraFlags\": [\n  ",
              list_of(pool, solver->extra_flags.at + i, CLI_EXTRA_FLAG_PARTS));
  cli_append_string(pool, &file, solver->extra_flags.size ? "\n  ]\n}\n" : "\n}\n");
  return file;
}

cli_words cli_minizinc_with(cli_minizinc *minizinc, cli_solver solver) {
  solver.id = "org.dombreak.scratch"; /* MiniZinc would prefer an installed solver of the same id */
  cli_text text = cli_configuration(minizinc->pool, &solver);
  cli_words command = cli_minizinc_program(minizinc);
  const char *name = db_format(minizinc->pool, "solver-%u.msc", ++minizinc->scratch->serial);
  CLI_ADD(minizinc->pool, &command, "--solver",
          cli_scratch_file(minizinc->scratch, name, text.bytes, text.size));
  return command;
}

cli_words cli_minizinc_for_stand_in(cli_minizinc *minizinc, const char *library,
                                    cli_words command) {
  cli_solver analysis = {.name = "dombreak analysis",
                         .version = dombreak_version(),
                         .library = library,
                         .command = command};
  CLI_ADD(minizinc->pool, &analysis.needs, "needsSolns2Out");
  return cli_minizinc_with(minizinc, analysis);
}
