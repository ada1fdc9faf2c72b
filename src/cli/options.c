#include "cli/options.h"

#include "cli/commands/commands.h"

#include <ctype.h>

static const cli_command commands[] = {
    {"solve", cli_solve, "MODEL [DATA...] [--solver ID] [options] [MiniZinc flags]",
     "Add nogoods and solve; prints what minizinc prints"},
    {"generate", cli_generate, "MODEL [DATA...] [options] [--format mzn|fzn|json] [-o FILE]",
     "Write the nogoods"},
    {"explain", cli_explain, "MODEL [DATA...] [options] [--format text|json|dot] [--full]",
     "Say what was found, and what stood in the way"},
    {"check", cli_check, "MODEL [DATA...] --nogoods FILE.json [--solver ID] [--sample N]",
     "Verify a file of nogoods"},
    {"register", cli_register, "SOLVER [--dir DIR]",
     "Make 'minizinc --solver dombreak-SOLVER' work"},
    {"fzn-solver", cli_fzn_solver, "--backend PROGRAM [options] [solver flags] MODEL.fzn",
     "Act as a FlatZinc solver; this is what MiniZinc starts"},
};

#define FIELD(name) offsetof(cli_arguments, name)
#define WITH_MODEL "solve generate explain check"

static const cli_option options[] = {
    {"--solver", "ID", FIELD(solver), WITH_MODEL, "A solver that MiniZinc knows, or a .msc file"},
    {"--flatten", "auto|once|twice", FIELD(flatten), "solve",
     "Add nogoods to the solver's FlatZinc (once) or to the MiniZinc model (twice)"},
    {"--format", "FORMAT", FIELD(format), "generate explain", "What to write"},
    {"-o --output", "FILE", FIELD(output), "generate explain",
     "Where to write; an old file is replaced only by a whole one"},
    {"--full", NULL, FIELD(full), "explain", "List everything, not only what fits on a screen"},
    {"--nogoods", "FILE", FIELD(nogoods), "check", "The nogoods to verify, as JSON"},
    {"--sample", "N", FIELD(sample), "check", "Verify only this many"},
    {"--dir", "DIR", FIELD(dir), "register", "Where the configuration goes"},
    {"--backend", "PROGRAM", FIELD(backend), "fzn-solver", "The FlatZinc solver to start"},
    {"--backend-takes", "FLAGS", FIELD(backend_takes), "fzn-solver",
     "Its standard flags, separated by spaces"},
    {"--backend-argument", "WORD", FIELD(backend_arguments), "fzn-solver",
     "A word that it always gets first; may be repeated"},
    {"--progress", NULL, FIELD(progress), "fzn-solver",
     "Show the progress line although stderr is no terminal"},
    {"--minizinc", "PATH", FIELD(minizinc), WITH_MODEL " register",
     "The MiniZinc program (default: $DOMBREAK_MINIZINC, or minizinc)"},
    {"-t --time-limit", "MS", FIELD(time_limit), WITH_MODEL " fzn-solver",
     "Limit for the whole run; 0 is none"},
    {"-p --parallel", "N", FIELD(threads), WITH_MODEL " fzn-solver",
     "Threads for generation (default: one per core) and, if given, the solver"},
    {"-s --statistics", NULL, FIELD(statistics), WITH_MODEL " fzn-solver",
     "Print statistics as %%%mzn-stat lines"},
    {"-v --verbose", NULL, FIELD(verbose), NULL, "Give detail on stderr"},
    {"-q --quiet", NULL, FIELD(quiet), NULL, "Print only errors on stderr"},
    {"-h --help", NULL, FIELD(help), NULL, "Print help"},
    {"--version", NULL, FIELD(version), NULL, "Print the version"},
};

/* Of MiniZinc 2.6 to 2.10. A flag that is missing here is passed on all the same. */
static const cli_minizinc_flag minizinc_flags[] = {
    {"-D --cmdline-data --cmdline-json-data -I --search-dir --stdlib-dir -G --globals-dir "
     "--mzn-globals-dir --MIPDMaxIntvEE --MIPDMaxDensEE --pre-passes -O",
     true, CLI_FLATTENING},
    {"--debug --no-optimize --no-optimise --no-chain-compression --only-range-domains "
     "--allow-multiple-assignments --allow-unbounded-vars --no-half-reifications --no-MIPdomains "
     "--two-pass --use-gecode --shave --sac -g -Werror -w --disable-warnings --keep-paths",
     false, CLI_FLATTENING},
    {"-r --seed --random-seed", true, CLI_FLATTENING | CLI_SOLVING},
    {"--output-mode --only-sections --not-sections --checker --solution-checker --fzn-format", true,
     CLI_PRINTING},
    {"--output-objective --output-output-item", false, CLI_PRINTING},
    {"-n --num-solutions -n-o --num-optimal --num-opt-solutions --solver-time-limit "
     "--fzn-time-limit --cleanup-time-limit --fzn-flags --flatzinc-flags --backend-flags "
     "--fzn-flag --flatzinc-flag --backend-flag --mzn-flags --mzn-flag --cp-profiler "
     "--output-to-file --output-raw --soln-sep --soln-separator --solution-separator --soln-comma "
     "--solution-comma --unsat-msg --unsatisfiable-msg --unbounded-msg --unsatorunbnd-msg "
     "--unknown-msg --error-msg --search-complete-msg",
     true, CLI_SOLVING},
    {"-a --all --all-solns --all-solutions --all-satisfaction -a-o --all-opt --all-optimal -i "
     "--intermediate --intermediate-solutions -n-i --no-intermediate --no-intermediate-solutions "
     "-f --free-search --json-stream --output-time --non-unique --canonicalize "
     "--no-output-comments --no-flush-output --solver-statistics --verbose-solving",
     false, CLI_SOLVING},
};

const cli_command *cli_command_at(size_t index) {
  return index < DB_COUNT(commands) ? &commands[index] : NULL;
}

const cli_command *cli_find_command(const char *name) {
  for (size_t i = 0; i < DB_COUNT(commands); i++)
    if (cli_equal(commands[i].name, name))
      return &commands[i];
  return NULL;
}

const cli_option *cli_option_at(size_t index) {
  return index < DB_COUNT(options) ? &options[index] : NULL;
}

bool cli_is_switch(const dombreak_option *option) {
  return cli_equal(option->type, "bool");
}

static bool is_negated(const dombreak_option *option) {
  return cli_is_switch(option) && cli_equal(option->default_value, "true");
}

const char *cli_flag_for(db_pool *pool, const dombreak_option *option) {
  return db_format(pool, "--%s%s", is_negated(option) ? "no-" : "", option->name);
}

const char *cli_help_for(db_pool *pool, const dombreak_option *option) {
  if (!is_negated(option))
    return option->help;
  return db_format(pool, "Turn off: %c%s", tolower((unsigned char)option->help[0]),
                   option->help + 1);
}

const cli_minizinc_flag *cli_find_minizinc_flag(const char *name) {
  for (size_t i = 0; i < DB_COUNT(minizinc_flags); i++)
    if (cli_listed(minizinc_flags[i].names, name))
      return &minizinc_flags[i];
  return NULL;
}
