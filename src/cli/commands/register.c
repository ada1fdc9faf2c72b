#include "cli/commands/commands.h"

#include "cli/driver/launcher.h"
#include "cli/driver/minizinc.h"
#include "cli/driver/solver.h"
#include "cli/files/outfile.h"
#include "cli/text/json.h"

#include <ctype.h>
#include <string.h>

static const char *user_folder(cli_minizinc *minizinc) {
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

/* "dombreak-" and the last part of an id, fit to be a file name and a MiniZinc tag. */
static const char *tag_for(db_pool *pool, const char *id) {
  const char *dot = strrchr(id, '.');
  char *tag = db_format(pool, "dombreak-%s", dot ? dot + 1 : id);
  for (char *letter = tag; *letter; letter++)
    *letter = isalnum((unsigned char)*letter) || *letter == '_' ? (char)tolower(*letter) : '-';
  return tag;
}

void cli_register(cli_run *run) {
  db_pool *pool = run->pool;
  const cli_arguments *arguments = &run->arguments;
  if (arguments->passed.size != 1 || arguments->settings.size)
    db_fail(pool, DOMBREAK_BAD_USAGE, "register takes one solver and, if you wish, --dir");
  const cli_solver *backend = cli_find_solver(&run->minizinc, arguments->model);
  if (cli_is_wrapped(backend))
    db_fail(pool, DOMBREAK_BAD_INPUT, "%s adds nogoods already", backend->name);
  if (!backend->takes_flatzinc)
    db_fail(pool, DOMBREAK_BAD_INPUT,
            "%s is no program that reads FlatZinc; use 'dombreak solve --solver %s' instead",
            backend->name, arguments->model);

  const char *tag = tag_for(pool, backend->id);
  cli_solver solver = cli_wrap_solver(pool, backend);
  solver.id = db_format(pool, "org.dombreak.%s", tag);
  solver.name = db_format(pool, "%s with dombreak", backend->name);
  solver.description = db_format(pool, "%s, with dominance-breaking nogoods added by dombreak %s",
                                 backend->name, dombreak_version());
  if (!cli_ends_with(arguments->model, ".msc")) /* the word that the user chose works as well */
    CLI_ADD(pool, &solver.tags, db_format(pool, "dombreak-%s", arguments->model));

  const char *folder = arguments->dir ? arguments->dir : user_folder(&run->minizinc);
  cli_make_folder(pool, folder);
  const char *path = db_format(pool, "%s/%s.msc", folder, tag);
  solver.command = cli_write_launcher(pool, db_format(pool, "%s/%s", folder, tag), solver.command);
  cli_replace_file(pool, path, cli_configuration(pool, &solver));
  cli_note(run->minizinc.voice, "wrote %s; try: %sminizinc --solver %s", path,
           arguments->dir ? db_format(pool, "MZN_SOLVER_PATH=%s ", folder) : "", tag);
}
