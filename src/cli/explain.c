#include "cli/commands.h"

#include "cli/generation.h"
#include "cli/model.h"
#include "cli/outfile.h"

void cli_explain(cli_run *run) {
  const cli_arguments *arguments = &run->arguments;
  const char *format = cli_format(run->pool, arguments, "text json dot");
  bool cites_lines = !cli_equal(format, "dot");
  if (arguments->full && cli_equal(format, "text")) /* the other formats are always whole */
    format = "full";
  cli_protect_inputs(run);
  cli_output *output = cli_open_output(run->pool, arguments->output);
  cli_load_for_analysis(run, cites_lines);
  cli_keep_wanted_solutions(run);
  cli_find_nogoods(run);
  cli_close_output(run, output, dombreak_explain(run->library, format, cli_write_output, output));
  cli_summarise(run);
  cli_print_statistics(run);
}
