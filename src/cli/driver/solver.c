#include "cli/driver/solver.h"

#include "cli/platform/loop.h"
#include "cli/text/json.h"
#include "cli/text/tokens.h"

#include <dirent.h>
#include <math.h>
#include <string.h>

static const char *const switches[] = {"needsSolns2Out", "needsMznExecutable", "needsStdlibDir",
                                       "needsPathsFile", "isGUIApplication",   "isInteractive"};

/* JSON has more escapes than MiniZinc, and MiniZinc takes more bytes than JSON. */
static const char *string_value(db_pool *pool, cli_token token) {
  json_t *string = json_loadb(token.at, token.length, JSON_DECODE_ANY, NULL);
  if (!string)
    return cli_string_value(pool, token);
  return json_string_value(cli_keep_json(pool, string));
}

/* MiniZinc reports only the first word of an "executable" that is a list. The file is in .dzn form,
 * or is JSON and often not strict, so just that list is read. */
static void add_fixed_arguments(db_pool *pool, cli_words *command, const char *file) {
  const char *text = file && *file ? cli_read_file(pool, file).bytes : NULL;
  for (cli_token key = cli_first_token(text ? text : ""); key.length; key = cli_next_token(key)) {
    cli_token sign = cli_next_token(key), token = cli_next_token(sign);
    if (!cli_token_is(key, "executable 'executable' \"executable\"") ||
        !cli_token_is(sign, ": =") || *token.at != '[')
      continue;
    for (unsigned count = 0; token.length && *token.at != ']'; token = cli_next_token(token))
      if (*token.at == '"' && count++)
        DB_PUSH(pool, *command, string_value(pool, token));
    return;
  }
}

/* Paths that MiniZinc has resolved are in "extraInfo". */
static const char *resolved(db_pool *pool, const json_t *facts, const char *key) {
  const char *path = cli_json_string(json_object_get(facts, "extraInfo"), key);
  path = path ? path : cli_json_string(facts, key);
  return path ? cli_with_slashes(pool, path) : NULL;
}

static cli_solver *read_solver(db_pool *pool, const json_t *facts) {
  const json_t *extra = json_object_get(facts, "extraInfo");
  cli_solver *solver = DB_MAKE(
      pool, cli_solver, .id = cli_json_string(facts, "id"), .name = cli_json_string(facts, "name"),
      .version = cli_json_string(facts, "version"), .library = resolved(pool, facts, "mznlib"),
      .file = cli_json_string(extra, "configFile"),
      .input_type = cli_json_string(facts, "inputType"),
      .standard_flags = cli_json_words(pool, json_object_get(facts, "stdFlags")),
      .tags = cli_json_words(pool, json_object_get(facts, "tags")));
  if (!solver->id || !solver->name || !solver->version)
    db_fail(pool, DOMBREAK_BAD_INPUT, "MiniZinc's description of the solver is incomplete");
  const json_t *flags = json_object_get(facts, "extraFlags");
  for (size_t i = 0; i < json_array_size(flags); i++) {
    cli_words parts = cli_json_words(pool, json_array_get(flags, i));
    if (parts.size != CLI_EXTRA_FLAG_PARTS)
      continue;
    cli_add_all(pool, &solver->extra_flags, parts);
    if (!cli_equal(parts.at[2], "bool"))
      DB_PUSH(pool, solver->valued_flags, parts.at[0]);
  }
  solver->default_flags = cli_parse_minizinc_flags(
      pool, cli_json_words(pool, json_object_get(extra, "defaultFlags")), solver->valued_flags);
  for (size_t i = 0; i < DB_COUNT(switches); i++)
    if (json_is_true(json_object_get(facts, switches[i])))
      CLI_ADD(pool, &solver->needs, switches[i]);
  CLI_ADD(pool, &solver->command, resolved(pool, facts, "executable"));
  if (solver->command.size) {
    add_fixed_arguments(pool, &solver->command, solver->file);
    solver->reads_minizinc = solver->input_type
                                 ? cli_equal(solver->input_type, "MZN")
                                 : json_is_true(json_object_get(facts, "supportsMzn"));
    solver->takes_flatzinc = solver->input_type
                                 ? cli_listed("FZN JSON", solver->input_type)
                                 : json_is_true(json_object_get(facts, "supportsFzn")) &&
                                       !json_is_true(json_object_get(facts, "supportsMzn"));
  }
  return solver;
}

/* Gecode up to 6.2 overrides the files that models include, as MiniZinc had it before 2.3. With a
 * later MiniZinc they clash with globals.mzn. */
static bool is_old_gecode_library(db_pool *pool, const char *folder) {
  return folder && cli_exists(db_format(pool, "%s/gecode.mzn", folder)) &&
         cli_exists(db_format(pool, "%s/all_different_int.mzn", folder)) &&
         !cli_exists(db_format(pool, "%s/fzn_all_different_int.mzn", folder));
}

/* The time limit does not apply: these answers are quick, and even to print "unknown" takes them.
 */
static json_t *answer(cli_minizinc *minizinc, cli_process *process, const char *task) {
  while (!cli_interruption() && !process->ended)
    cli_wait(INFINITY);
  return cli_parse_json(minizinc->pool, "MiniZinc's answer",
                        cli_finish_minizinc(minizinc, process, task).bytes);
}

cli_solver *cli_find_solver(cli_minizinc *minizinc, const char *name) {
  db_pool *pool = minizinc->pool;
  name = name ? name : "";
  cli_words describe = cli_minizinc_program(minizinc), locate = cli_minizinc_program(minizinc);
  DB_FOR(flag, minizinc->arguments->passed)
    if (flag->steps == (CLI_LIBRARY | CLI_SOLVING)) /* it says where the solver is */
      CLI_ADD(pool, &describe, flag->name, flag->value);
  CLI_ADD(pool, &describe, "--solver-json", name);
  CLI_ADD(pool, &locate, "--config-dirs");
  cli_process *description = cli_start_minizinc(minizinc, describe);
  cli_process *folders = cli_start_minizinc(minizinc, locate);
  const char *task =
      *name ? db_format(pool, "find the solver '%s' ('minizinc --solvers' lists them)", name)
            : "find a default solver (install one, or name one with --solver)";
  cli_solver *solver = read_solver(pool, answer(minizinc, description, task));

  const char *standard =
      cli_json_string(answer(minizinc, folders, "name its folders"), "mznStdlibDir");
  const cli_flag *given = cli_passed(minizinc->arguments, "--stdlib-dir");
  standard = given ? given->value : standard;
  solver->library_folder = solver->library;
  if (solver->library && standard && cli_starts_with(solver->library, "-G"))
    solver->library_folder = db_format(pool, "%s/%s", standard, solver->library + 2);

  /* A MiniZinc that was built elsewhere finds Debian's Gecode, but not the library beside it. */
  if (solver->library_folder && solver->file && !cli_exists(solver->library_folder) &&
      cli_equal(solver->library, "-Ggecode")) {
    const char *beside = db_format(pool, "%s/../gecode", cli_folder_of(pool, solver->file));
    solver->library_folder = is_old_gecode_library(pool, beside) ? beside : solver->library_folder;
  }
  if (is_old_gecode_library(pool, solver->library_folder) &&
      !cli_passed(minizinc->arguments, "-G --globals-dir --mzn-globals-dir")) {
    cli_detail(minizinc->voice, "%s is too old for this MiniZinc; using our own",
               solver->library_folder);
    solver->library = solver->library_folder = cli_shared_path(pool, "gecode");
    solver->library_replaced = true;
  }
  return solver;
}

const cli_solver *cli_chosen_solver(cli_minizinc *minizinc) {
  if (!minizinc->solver)
    minizinc->solver = cli_find_solver(minizinc, minizinc->arguments->solver);
  return minizinc->solver;
}

bool cli_is_mip(const cli_solver *solver) {
  const char *folder = solver->library_folder ? strrchr(solver->library_folder, '/') : NULL;
  return cli_contains(solver->tags, "mip") || (folder && cli_starts_with(folder, "/linear"));
}

bool cli_reports_improvements(const cli_solver *solver) {
  return cli_contains(solver->standard_flags, "-a") || cli_contains(solver->standard_flags, "-i");
}

bool cli_prints_through_minizinc(const cli_solver *solver) {
  return cli_contains(solver->needs, "needsSolns2Out") &&
         !cli_contains(solver->needs, "isInteractive");
}

/* Whether MiniZinc text gives a body to a builtin that symmetries or exchanges are written with. */
static bool redefines_builtin(const char *text) {
  static const char builtins[] =
      "int_lin_eq int_lin_eq_reif int_lin_le_reif set_in_reif int_min int_max int_times "
      "bool2int array_int_element array_var_int_element array_bool_and array_bool_or";
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    if (cli_token_is(item, "predicate") && cli_token_is(cli_next_token(item), builtins))
      for (cli_token token = item; token.at < end.at; token = cli_next_token(token))
        if (*token.at == '=')
          return true;
  }
  return false;
}

static void close_folder(void *folder) {
  closedir(folder);
}

/* A library takes a builtin apart where its solver lacks it. */
static bool lacks_builtin(db_pool *pool, const char *library) {
  DIR *folder = library ? opendir(library) : NULL;
  if (!folder)
    return false;
  db_pool *scratch = db_pool_child(pool);
  db_pool_defer(scratch, close_folder, folder);
  bool lacks = false;
  for (const struct dirent *entry; !lacks && (entry = readdir(folder));) {
    const char *path = db_format(scratch, "%s/%s", library, entry->d_name);
    lacks = cli_starts_with(entry->d_name, "redef") && cli_ends_with(path, ".mzn") &&
            cli_exists(path) && redefines_builtin(cli_read_file(scratch, path).bytes);
  }
  db_pool_free(scratch);
  return lacks;
}

const char *cli_dialect_of(db_pool *pool, const cli_solver *solver) {
  return cli_is_mip(solver)                             ? "mip"
         : !solver->takes_flatzinc                      ? "builtins"
         : cli_equal(solver->id, "org.gecode.gecode")   ? "gecode"
         : cli_equal(solver->id, "org.chuffed.chuffed") ? "chuffed"
         : cli_is_cp_sat(solver->id)                    ? "cp-sat"
         : lacks_builtin(pool, solver->library_folder)  ? "subset"
                                                        : "builtins";
}

void cli_write_for_solver(cli_minizinc *minizinc, cli_generation *generation, bool directly) {
  const cli_solver *solver = cli_chosen_solver(minizinc);
  cli_suit_search(generation, solver->id, cli_flags_with_defaults(minizinc));
  if (directly || cli_is_mip(solver) || cli_is_cp_sat(solver->id))
    cli_suggest(generation, "dialect", cli_dialect_of(minizinc->pool, solver));
  if (!cli_is_mip(solver))
    cli_suggest(generation, "clauses", "true");
}

cli_words cli_minizinc_for_solver(cli_minizinc *minizinc) {
  const cli_solver *solver = cli_chosen_solver(minizinc);
  cli_words command = solver->library_replaced ? cli_minizinc_with(minizinc, *solver)
                                               : cli_minizinc_program(minizinc);
  if (solver->library_replaced)
    cli_add_flags(minizinc->pool, &command, solver->default_flags, CLI_EVERYTHING);
  else if (minizinc->arguments->solver)
    CLI_ADD(minizinc->pool, &command, "--solver", minizinc->arguments->solver);
  return command;
}

cli_words cli_minizinc_to_compile(cli_minizinc *minizinc) {
  const cli_solver *solver = cli_chosen_solver(minizinc);
  cli_words command = cli_minizinc_for_solver(minizinc);
  if (!cli_contains(command, "--solver"))
    CLI_ADD(minizinc->pool, &command, "--solver",
            solver->command.size ? db_format(minizinc->pool, "%s@%s", solver->id, solver->version)
                                 : solver->id);
  CLI_ADD(minizinc->pool, &command, "-c");
  return command;
}

cli_flags cli_flags_with_defaults(cli_minizinc *minizinc) {
  cli_flags flags = {0}, defaults = cli_chosen_solver(minizinc)->default_flags;
  DB_FOR(flag, defaults)
    DB_PUSH(minizinc->pool, flags, *flag);
  DB_FOR(flag, minizinc->arguments->passed)
    DB_PUSH(minizinc->pool, flags, *flag);
  return flags;
}

cli_wishes cli_wishes_for_solver(cli_minizinc *minizinc) {
  cli_words command = cli_chosen_solver(minizinc)->command, fixed = {0};
  for (uint32_t i = 1; i < command.size; i++)
    DB_PUSH(minizinc->pool, fixed, command.at[i]);
  return cli_read_wishes(minizinc->pool, cli_flags_with_defaults(minizinc), fixed);
}

const char *cli_threads_of(cli_minizinc *minizinc) {
  const char *given = minizinc->arguments->threads;
  return given ? given : cli_value_of(cli_chosen_solver(minizinc)->default_flags, "-p --parallel");
}
