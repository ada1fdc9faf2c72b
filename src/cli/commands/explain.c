#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/files.h"
#include "cli/files/outfile.h"
#include "cli/generation.h"
#include "cli/wanted.h"

/* Keeping source positions makes MiniZinc up to five times slower. Up to this many lines of
 * FlatZinc, that is less than a second. */
enum { FEW_LINES = 6000 };

static bool is_short(db_pool *pool, const char *path) {
  cli_text text = cli_read_file(pool, path);
  size_t lines = 0;
  for (size_t i = 0; i < text.size && lines <= FEW_LINES; i++)
    lines += text.bytes[i] == '\n';
  db_release(text.bytes);
  return lines <= FEW_LINES;
}

static void find_nogoods(cli_run *run) {
  cli_keep_wanted_solutions(run, run->arguments.passed, (cli_words){0});
  cli_find_nogoods(run);
}

/* A large model goes without source lines, unless so little is found that they are all that is
 * left to show. */
static void prepare_screen(cli_run *run) {
  if (!is_short(run->pool, cli_load_for_analysis(run, false))) {
    find_nogoods(run);
    if (dombreak_statistic(run->library, "nogoodsFound") >=
            dombreak_statistic(run->library, "decisionVariables") ||
        run->arguments.time_limit)
      return;
  }
  cli_load_for_analysis(run, true);
  find_nogoods(run);
}

void cli_explain(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *format = cli_format(run->pool, arguments, "text json dot");
  if (arguments->full && cli_equal(format, "text")) /* the other formats are always whole */
    format = "full";
  cli_protect_inputs(run);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  if (cli_equal(format, "text") && !cli_model_is_flat(arguments)) {
    prepare_screen(run);
  } else {
    cli_load_for_analysis(run, !cli_equal(format, "dot"));
    find_nogoods(run);
  }
  cli_close_output(run, output, dombreak_explain(run->library, format, cli_write_output, output));
  cli_summarise(run);
  cli_print_statistics(run);
}
