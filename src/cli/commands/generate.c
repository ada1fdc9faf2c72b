#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/outfile.h"
#include "cli/files/sources.h"
#include "cli/files/tokens.h"
#include "cli/generation.h"
#include "cli/wanted.h"

#include <string.h>

static dombreak_status write_guarded(cli_run *run, cli_output *output, const char *guard) {
  cli_collector items = {.pool = run->pool};
  cli_require(run, dombreak_write(run->library, "mzn", cli_collect, &items));
  if (cli_first_token(items.text.bytes).length) { /* a file of comments suits any data */
    const char *reflection = cli_traits_of_sources(run)->reflection;
    if (reflection)
      cli_note(run,
               "warning: %s; if the model's meaning depends on the result, the file may be wrong "
               "for it, so prefer 'dombreak solve'",
               reflection);
    if (guard)
      cli_write_output(output, guard, strlen(guard));
    else
      cli_note(run, "warning: the file cannot check that it is given with the same data");
  }
  cli_write_output(output, items.text.bytes, items.text.size);
  return DOMBREAK_OK;
}

void cli_generate(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  bool flat = cli_model_is_flat(arguments);
  const char *format = cli_format(run->pool, arguments, flat ? "fzn mzn json" : "mzn fzn json");
  bool whole_model = cli_equal(format, "fzn");
  if (!flat || !whole_model) /* a FlatZinc file may be updated in place */
    cli_protect_inputs(run);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  bool guarded = !flat && cli_equal(format, "mzn");
  const char *guard = NULL;
  if (whole_model)
    cli_load_for_solver(run);
  else if (guarded)
    guard = cli_load_with_guard(run);
  else
    cli_load_for_analysis(run, false);
  cli_keep_wanted_solutions(run, run->arguments.passed, (cli_words){0});
  cli_find_nogoods(run);
  size_t warnings = cli_warning_count(run);
  cli_close_output(run, output,
                   guarded ? write_guarded(run, output, guard)
                           : dombreak_write(run->library, format, cli_write_output, output));
  if (cli_warning_count(run) > warnings) /* writing warns only of what it has held back */
    cli_print_warnings(run);
  else
    cli_summarise(run);
  cli_print_statistics(run);
}
