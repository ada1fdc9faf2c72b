#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/outfile.h"
#include "cli/sources/sources.h"
#include "cli/text/tokens.h"

#include <string.h>

static dombreak_status write_guarded(cli_run *run, cli_output *output, const char *guard) {
  cli_collector items = {.pool = run->pool};
  cli_require(run->generation,
              dombreak_write(run->generation->library, "mzn", cli_collect, &items));
  bool constrains = cli_first_token(items.text.bytes).length; /* comments suit any model */
  if (constrains) {
    const char *reflection = cli_traits_of_sources(run->minizinc.sources)->reflection;
    if (reflection)
      cli_note(run->generation->voice,
               "warning: %s; if the model's meaning depends on the result, the file may be wrong "
               "for it, so prefer 'dombreak solve'",
               reflection);
    const char *start = guard ? guard : cli_stamps_of_sources(run->minizinc.sources).next;
    cli_write_output(output, start, strlen(start));
    if (!guard)
      cli_note(run->generation->voice,
               "warning: the file cannot check that it is given with the same data");
  }
  cli_write_output(output, items.text.bytes, items.text.size);
  cli_write_output(output, CLI_STAMP_END, constrains ? strlen(CLI_STAMP_END) : 0);
  return DOMBREAK_OK;
}

void cli_generate(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  bool flat = cli_model_is_flat(arguments);
  const char *format = cli_format(run->pool, arguments, flat ? "fzn mzn json" : "mzn fzn json");
  bool whole_model = cli_equal(format, "fzn");
  if (!flat || !whole_model) /* a FlatZinc file may be updated in place */
    cli_protect_inputs(run->pool, arguments->output, arguments->inputs);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  bool guarded = !flat && cli_equal(format, "mzn");
  const char *guard = NULL;
  if (whole_model)
    cli_load_for_solver(&run->minizinc, run->generation);
  else if (guarded)
    guard = cli_load_with_guard(&run->minizinc, run->generation);
  else
    cli_load_for_analysis(&run->minizinc, run->generation, false);
  cli_generate_for_output(run);
  cli_generation *generation = run->generation;
  uint32_t warnings = cli_take_outcome(generation).warnings.size;
  dombreak_status status =
      guarded ? write_guarded(run, output, guard)
              : dombreak_write(generation->library, format, cli_write_output, output);
  cli_close_output(output, status == DOMBREAK_OK);
  cli_require(generation, status);
  /* Writing warns only of what it has held back. */
  cli_sum_up(run, cli_take_outcome(generation).warnings.size == warnings);
}
