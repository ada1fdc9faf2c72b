#include "cli/arguments/flags.h"

#include <string.h>

#define WORD_LISTS "--fzn-flags --flatzinc-flags --backend-flags"
#define SINGLE_WORDS "--fzn-flag --flatzinc-flag --backend-flag"

/* A flag that is missing here is taken for the solver's. Input files, and the flags that dombreak
 * shares with MiniZinc, are read in arguments.c. */
static const cli_minizinc_flag flags[] = {
    {"-D --cmdline-data --cmdline-json-data -I --search-dir --pre-passes -O", true, CLI_FLATTENING},
    {CLI_STANDARD_INPUT " --debug --no-optimize --no-optimise --no-chain-compression --newfzn "
                        "--allow-multiple-assignments --allow-unbounded-vars --two-pass "
                        "--use-gecode --shave --sac --only-toplevel-presolve -g -Werror -w "
                        "--disable-warnings --warn-non-authoritative-names "
                        "--output-detailed-timing",
     false, CLI_FLATTENING},
    {"-G --globals-dir --mzn-globals-dir --MIPDMaxIntvEE --MIPDMaxDensEE", true, CLI_LIBRARY},
    {"--only-range-domains --no-half-reifications --no-MIPdomains", false, CLI_LIBRARY},
    {"--stdlib-dir", true, CLI_FLATTENING | CLI_LIBRARY},
    {"--highs-dll --scip-dll --gurobi-dll --cplex-dll --xpress-dll --xpress-root --xpress-password",
     true, CLI_LIBRARY | CLI_SOLVING},
    {"-r --seed --random-seed", true, CLI_FLATTENING | CLI_SOLVING},

    {"--output-mode --only-sections --not-sections --checker --solution-checker", true,
     CLI_PRINTING},
    {"--output-objective --output-output-item", false, CLI_PRINTING},
    {"-o --output-to-file --soln-sep "
     "--soln-separator --solution-separator --soln-comma --solution-comma --unsat-msg "
     "--unsatisfiable-msg --unbounded-msg --unsatorunbnd-msg --unknown-msg --error-msg "
     "--search-complete-msg",
     true, CLI_FORMATTING},
    {"--json-stream --output-time --no-output-comments --no-flush-output", false, CLI_FORMATTING},
    {"--output-raw --output-non-canonical --output-non-canon", true, CLI_FORMATTING | CLI_ONE_RUN},
    {"--canonicalize", false, CLI_FORMATTING | CLI_ONE_RUN},
    {"--writeModel --writeParam", true, CLI_SOLVING | CLI_ONE_RUN},
    {"--unique --non-unique", false, CLI_FORMATTING | CLI_SOLVING},

    {WORD_LISTS " " SINGLE_WORDS
                " -n --num-solutions -n-o --num-optimal --num-opt-solutions --solver-time-limit "
                "--fzn-time-limit --cleanup-time-limit --mzn-flags --mzn-flag --nl-flags --nl-flag "
                "--cp-profiler -b --solver-backend --readParam",
     true, CLI_SOLVING},
    {"-a --all --all-solns --all-solutions --all-satisfaction --disable-all-satisfaction -a-o "
     "--all-opt --all-optimal -i --intermediate --intermediate-solutions -n-i --no-intermediate "
     "--no-intermediate-solutions -f --free-search --solver-statistics --compiler-statistics "
     "--verbose-solving --verbose-compilation -l --fzn-sigint -k --keep-files",
     false, CLI_SOLVING},

    {"--fzn --output-fzn-to-file --ozn --output-ozn-to-file --output-paths-to-file --output-base",
     true, CLI_FLAT_FILES},
    {"--output-to-stdout --output-fzn-to-stdout --output-ozn-to-stdout --output-paths "
     "--output-paths-to-stdout --no-output-ozn -O- --fzn-needs-paths --fzn-output-passthrough",
     false, CLI_FLAT_FILES},
    {"--fzn-format", true, CLI_PRINTING | CLI_FLAT_FILES},
    {"--keep-paths", false, CLI_FLATTENING | CLI_FLAT_FILES},

    /* These check or compile, replace the solver, or count the lines that it prints. */
    {"-c --compile -e --model-check-only --instance-check-only --model-interface-only "
     "--model-types-only --no-typecheck --ignore-stdlib --is-checker --input-is-flatzinc "
     "--fzn-interactive --solvers --solvers-json --config-dirs --pop-working-directory",
     false, CLI_NO_NOGOODS},
    {"--compile-solution-checker --ozn-file --solver-json --fzn-cmd --flatzinc-cmd --ignore-lines "
     "--ignore-leading-lines --push-working-directory",
     true, CLI_NO_NOGOODS},
};

const cli_minizinc_flag *cli_find_minizinc_flag(const char *name) {
  for (size_t i = 0; i < DB_COUNT(flags); i++)
    if (cli_listed(flags[i].names, name))
      return &flags[i];
  return NULL;
}

bool cli_carries_solver_words(cli_flag flag) {
  return flag.value && cli_listed(WORD_LISTS " " SINGLE_WORDS, flag.name);
}

/* Outside quotes, the character that a backslash and this letter stand for, or 0. */
static char unescaped(char letter) {
  static const char letters[] = " \\\"abfnrtv", meanings[] = " \\\"\a\b\f\n\r\t\v";
  const char *found = strchr(letters, letter);
  return (char)(found ? meanings[found - letters] : '\0');
}

cli_words cli_solver_words(db_pool *pool, cli_flag flag) {
  cli_words words = {0};
  char *end = db_format(pool, "%s", flag.value);
  DB_PUSH(pool, words, end);
  if (cli_listed(SINGLE_WORDS, flag.name))
    return words;
  bool quoted = false;
  for (const char *at = flag.value; *at; at++) {
    if (*at == '\\' && (quoted ? at[1] == '"' : unescaped(at[1]) != '\0')) {
      *end++ = unescaped(*++at);
    } else if (*at == '"') {
      quoted = !quoted;
    } else if (*at == ' ' && !quoted) {
      *end++ = '\0';
      DB_PUSH(pool, words, end);
    } else {
      *end++ = *at;
    }
  }
  *end = '\0';
  return words;
}

const cli_flag *cli_find_flag(cli_flags flags, const char *names) {
  for (uint32_t i = flags.size; i--;)
    if (cli_listed(names, flags.at[i].name))
      return &flags.at[i];
  return NULL;
}

const char *cli_value_of(cli_flags flags, const char *names) {
  const cli_flag *found = cli_find_flag(flags, names);
  return found ? found->value : NULL;
}

const cli_flag *cli_flag_for_step(cli_flags flags, unsigned steps) {
  DB_FOR(flag, flags)
    if (flag->steps & steps)
      return flag;
  return NULL;
}

void cli_add_flags(db_pool *pool, cli_words *words, cli_flags flags, unsigned steps) {
  DB_FOR(flag, flags)
    if (flag->steps & steps)
      CLI_ADD(pool, words, flag->name, flag->value);
}
