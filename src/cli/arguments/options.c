#include "cli/arguments/options.h"

#include <ctype.h>

const cli_command cli_commands[] = {
    {"solve", "MODEL [DATA...] [--solver ID] [options] [MiniZinc flags]",
     "Add nogoods and solve; prints what minizinc prints",
     "dombreak solve model.mzn data.dzn\n"
     "dombreak solve model.mzn data.dzn -L 0               the same without nogoods\n"
     "dombreak solve model.mzn data.dzn --solver chuffed -t 60000 -a\n"},
    {"generate", "MODEL [DATA...] [options] [--format mzn|fzn|json] [-o FILE]", "Write the nogoods",
     "dombreak generate model.mzn data.dzn -L 3 -o nogoods.mzn\n"
     "minizinc model.mzn data.dzn nogoods.mzn              solve with them\n"
     "dombreak generate model.mzn data.dzn --format fzn --solver chuffed -o all.fzn\n"},
    {"explain", "MODEL [DATA...] [options] [--format text|mzn|json|dot] [--full]",
     "Say what was found, and what stood in the way",
     "dombreak explain model.mzn data.dzn\n"
     "dombreak explain model.mzn a.dzn --other-data b.dzn --format mzn -o rules.mzn\n"
     "dombreak explain model.mzn data.dzn --format dot -o model.dot\n"},
    {"check", "MODEL [DATA...] [--nogoods FILE.json | --constraints FILE.mzn] [--solver ID]",
     "Verify a file of nogoods, or that your own constraints keep the optimum",
     "dombreak check model.mzn data.dzn --nogoods nogoods.json\n"
     "dombreak check model.mzn data.dzn --nogoods nogoods.json --solver gecode\n"
     "dombreak generate model.mzn data.dzn --format json -o nogoods.json\n"
     "dombreak check model.mzn data.dzn --constraints mine.mzn -t 60000\n"
     "dombreak check model.mzn data.dzn                    its own symmetry breaking\n"},
    {"register", "SOLVER|--all [--remove] [--dir DIR]",
     "Make 'minizinc --solver dombreak-SOLVER' work",
     "dombreak register gecode\n"
     "minizinc --solver dombreak-gecode model.mzn          solve with it\n"
     "dombreak register chuffed --dir solvers\n"
     "dombreak register --all                              every solver that can be\n"
     "dombreak register --remove                           undo all of it\n"},
    {"doctor", "[--minizinc PATH]",
     "Say what is installed, what works, and what to do about the rest", "dombreak doctor\n"},
    {"fzn-solver", "--backend PROGRAM [options] [solver flags] MODEL.fzn",
     "Act as a FlatZinc solver; this is what MiniZinc starts",
     "dombreak fzn-solver --backend fzn-gecode --backend-takes \"-a -t\" model.fzn\n"},
    {0}};

#define FIELD(name) offsetof(cli_arguments, name)
#define WITH_MODEL "solve generate explain check"

const cli_option cli_options[] = {
    {"--solver", "ID", FIELD(solver), WITH_MODEL, "A solver that MiniZinc knows, or a .msc file"},
    {"--flatten", "auto|once|twice", FIELD(flatten), "solve",
     "Add nogoods after the solver's library has broken up the global constraints (once), or "
     "before (twice)"},
    {"--no-race", NULL, FIELD(no_race), "solve fzn-solver",
     "Generate once and run one solver, with no plain run beside it"},
    {"--format", "FORMAT", FIELD(format), "generate explain", "What to write"},
    {"-o --output", "FILE", FIELD(output), "generate explain",
     "Where to write; an old file is replaced only by a whole one"},
    {"--full", NULL, FIELD(full), "explain", "List everything, not only what fits on a screen"},
    {"--other-data", "FILE", FIELD(other_data), "explain",
     "Further data on which the rules must be proved; may be repeated"},
    {"--nogoods", "FILE", FIELD(nogoods), "check", "The nogoods to verify, as JSON"},
    {"--constraints", "FILE", FIELD(constraints), "check",
     "Constraints of your own to verify, as MiniZinc"},
    {"--sample", "N", FIELD(sample), "check", "Verify only this many"},
    {"--dir", "DIR", FIELD(dir), "register", "Where the configuration goes"},
    {"--all", NULL, FIELD(all), "register", "Every solver that can be registered"},
    {"--remove", NULL, FIELD(remove), "register",
     "Delete what was written for the solver or, if none is named, for all"},
    {"--print", NULL, FIELD(print), "register", "Print the configuration, and write no file"},
    {"--backend", "PROGRAM", FIELD(backend), "fzn-solver", "The FlatZinc solver to start"},
    {"--backend-id", "ID", FIELD(backend_id), "fzn-solver",
     "Its id in MiniZinc, which tells how many cores it takes"},
    {"--backend-takes", "FLAGS", FIELD(backend_takes), "fzn-solver",
     "Its standard flags, separated by spaces"},
    {"--backend-argument", "WORD", FIELD(backend_arguments), "fzn-solver",
     "A word that it always gets first; may be repeated"},
    {"--fzn-sigint", NULL, FIELD(sigint), "fzn-solver",
     "Stop it at the time limit with SIGINT, not SIGTERM"},
    {"--progress", NULL, FIELD(progress), "fzn-solver",
     "Show the progress line although stderr is no terminal"},
    {"--minizinc", "PATH", FIELD(minizinc), WITH_MODEL " register doctor",
     "The MiniZinc program (default: $DOMBREAK_MINIZINC, or minizinc on the PATH or where its "
     "bundle usually is)"},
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
    {0}};

const cli_command *cli_find_command(const char *name) {
  for (const cli_command *command = cli_commands; command->name; command++)
    if (cli_equal(command->name, name))
      return command;
  return NULL;
}

bool cli_is_switch(const dombreak_option *option) {
  return cli_equal(option->type, "bool");
}

bool cli_has_both_flags(const dombreak_option *option) {
  return cli_is_switch(option) && cli_equal(option->default_value, "auto");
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
