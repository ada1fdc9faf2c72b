/* Each solver has its own words for "all solutions". On a satisfaction problem nogoods would
 * silently remove some, so every word must be known to be harmless. On an optimisation problem the
 * optimum stays whatever the flags are, so there it is enough to look for telling names. */
#include "cli/arguments/wishes.h"

#include "cli/arguments/flags.h"
#include "cli/files/files.h"

#include <ctype.h>

static const char ALL[] = "-a --a --all --all-solns --all-solutions";
static const char COUNT[] = "-n --n --num-solutions";
static const char IMPROVING[] = "-i --intermediate --intermediate-solutions";
static const char HARMLESS[] =
    "-f --free-search -s --solver-statistics --compiler-statistics -v -l --verbose-solving "
    "--verbose-compilation --fzn-sigint -k --keep-files --unique --disable-all-satisfaction "
    "--non-unique";
static const char HARMLESS_WITH_VALUE[] =
    "-r --seed --random-seed -p -t --solver-time-limit --fzn-time-limit --cleanup-time-limit "
    "--cp-profiler --stdlib-dir --minizinc-exe --paths --writeModel --writeParam";
static const char TELLING[] =
    "all solution solutions sol sols solns enumerate enumeration pool optimal optima";

/* Whether one of its parts, as in --search_all_solutions or PoolSolutions, speaks of solutions. */
static bool is_telling(db_pool *pool, const char *word) {
  for (size_t length; *word; word += length ? length : 1) {
    for (length = isalpha((unsigned char)*word) != 0;
         length && islower((unsigned char)word[length]);)
      length++;
    if (length && cli_listed(TELLING, db_format(pool, "%c%.*s", tolower((unsigned char)*word),
                                                (int)length - 1, word + 1)))
      return true;
  }
  return false;
}

static void read_wishes(db_pool *pool, cli_wishes *wish, cli_words words) {
  for (uint32_t i = 0; i < words.size; i++) {
    const char *word = words.at[i];
    if (cli_listed(HARMLESS_WITH_VALUE, word)) {
      i++;
    } else if (cli_listed(COUNT, word)) {
      wish->several |= ++i >= words.size || !cli_equal(words.at[i], "1");
      wish->improving = wish->counted = true;
    } else if (cli_listed(ALL, word)) {
      wish->several = wish->improving = true;
    } else if (cli_equal(word, "--all-satisfaction")) {
      wish->several = true;
    } else if (cli_listed(IMPROVING, word) || cli_listed(CLI_ONLY_THE_BEST, word)) {
      wish->improving = cli_listed(IMPROVING, word);
    } else if (*word && !cli_listed(HARMLESS, word) && !cli_exists(word)) { /* a script, say */
      wish->unknown = wish->unknown ? wish->unknown : word;
      wish->optima |= cli_listed("-a-o -n-o", word) || is_telling(pool, word);
    }
  }
}

/* A flag that also bears on the library only finds or sets up the solver. */
cli_wishes cli_read_wishes(db_pool *pool, cli_flags flags, cli_words fixed) {
  cli_words words = {0};
  cli_add_all(pool, &words, fixed);
  DB_FOR(flag, flags)
    if (cli_carries_solver_words(*flag))
      cli_add_all(pool, &words, cli_solver_words(pool, *flag));
    else if ((flag->steps & (CLI_SOLVING | CLI_LIBRARY)) == CLI_SOLVING)
      CLI_ADD(pool, &words, flag->name, flag->value);
  cli_wishes wishes = {0};
  read_wishes(pool, &wishes, words);
  return wishes;
}
