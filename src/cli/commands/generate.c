#include "cli/commands/commands.h"

#include "cli/driver/model.h"
#include "cli/files/outfile.h"
#include "cli/generation.h"

void cli_generate(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  bool flat = cli_model_is_flat(arguments);
  const char *format = cli_format(run->pool, arguments, flat ? "fzn mzn json" : "mzn fzn json");
  bool whole_model = cli_equal(format, "fzn");
  if (!flat || !whole_model) /* a FlatZinc file may be updated in place */
    cli_protect_inputs(run);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  if (whole_model)
    cli_load_for_solver(run);
  else
    cli_load_for_analysis(run, false);
  cli_keep_wanted_solutions(run);
  cli_find_nogoods(run);
  cli_close_output(run, output, dombreak_write(run->library, format, cli_write_output, output));
  cli_summarise(run);
  cli_print_statistics(run);
}
