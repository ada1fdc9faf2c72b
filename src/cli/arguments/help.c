#include "cli/arguments/options.h"

#include <stdio.h>
#include <string.h>

enum { NAME_WIDTH = 26, LINE_WIDTH = 80 };

/* Wraps the help between words, in a column of its own. */
static void print_entry(const char *name, const char *help) {
  int column = printf("  %s", name);
  while (*help) {
    int length = (int)strcspn(help, " ");
    if (column + 1 + length > LINE_WIDTH || (column > NAME_WIDTH && name)) {
      putchar('\n');
      column = 0;
    }
    column += printf("%*s %.*s", column < NAME_WIDTH ? NAME_WIDTH - column : 0, "", length, help);
    help += length + (help[length] == ' ');
    name = NULL;
  }
  putchar('\n');
}

static const char *value_of(db_pool *pool, const dombreak_option *option) {
  if (!cli_starts_with(option->type, "opt:"))
    return cli_ends_with(option->name, "limit") ? "MS" : "N";
  char *choices = db_format(pool, "%s", option->type + strlen("opt:"));
  for (char *colon = strchr(choices, ':'); colon; colon = strchr(colon, ':'))
    *colon = '|';
  return choices;
}

/* Where the solver is known, the program sets "clauses" itself, so both of its flags matter. */
static void print_clauses(void) {
  print_entry("--clauses", "Write nogoods in FlatZinc as clauses, which is faster but not for MIP "
                           "solvers (default where the solver is known to be none)");
  print_entry("--no-clauses", "Write them as linear inequalities if the FlatZinc is all linear");
}

static void print_library_options(db_pool *pool, const char *command) {
  puts("\nWhich nogoods:");
  const dombreak_option *option;
  for (size_t i = 0; (option = dombreak_option_at(i)); i++) {
    const char *flag = cli_flag_for(pool, option);
    if (cli_equal(option->name, "clauses")) {
      if (!cli_equal(command, "explain"))
        print_clauses();
      continue;
    }
    if (cli_is_switch(option)) {
      print_entry(cli_has_both_flags(option) ? db_format(pool, "%s, --no-%s", flag, option->name)
                                             : flag,
                  cli_help_for(pool, option));
      continue;
    }
    const char *alias = cli_equal(option->name, "length") ? "-L, " : "";
    /* The program sets the threads itself, from -p. */
    const char *initial = cli_equal(option->name, "threads") ? "as -p" : option->default_value;
    print_entry(db_format(pool, "%s%s %s", alias, flag, value_of(pool, option)),
                db_format(pool, "%s (default: %s)", option->help, initial));
  }
}

static void print_own_options(db_pool *pool, const char *command) {
  puts("\nOptions:");
  for (const cli_option *option = cli_options; option->names; option++) {
    if (command && option->commands && !cli_listed(option->commands, command))
      continue;
    const char *space = strchr(option->names, ' ');
    const char *names =
        space ? db_format(pool, "%.*s,%s", (int)(space - option->names), option->names, space)
              : option->names;
    bool special = !command && option->commands && !strstr(option->commands, "solve generate");
    print_entry(option->value ? db_format(pool, "%s %s", names, option->value) : names,
                special ? db_format(pool, "%s [%s]", option->help, option->commands)
                        : option->help);
  }
}

static void print_examples(const char *command) {
  puts("\nExamples:");
  for (const cli_command *entry = cli_commands; entry->name; entry++) {
    if (command && !cli_equal(command, entry->name))
      continue;
    const char *line = entry->examples;
    do {
      int length = (int)strcspn(line, "\n") + 1;
      printf("  %.*s", length, line);
      line += length;
    } while (command && *line);
  }
}

void cli_print_help(db_pool *pool, const char *command) {
  puts("dombreak: automatic dominance breaking for MiniZinc models\n\nUsage:");
  for (const cli_command *entry = cli_commands; entry->name; entry++)
    if (!command || cli_equal(command, entry->name))
      printf("  dombreak %s %s\n      %s\n", entry->name, entry->usage, entry->help);
  if (!command || !cli_listed("register doctor fzn-solver", command))
    puts("\nMODEL is .mzn (with .dzn or .json data, -D and -I), .fzn, .fzn.json, or - for\n"
         "standard input. Options may stand anywhere; others go to MiniZinc.");
  if (!command || !cli_listed("register doctor check", command)) {
    puts("\nA nogood forbids values of a few variables that other values match or beat.\n"
         "Its length is the number of those variables.");
    print_library_options(pool, command);
  }
  print_own_options(pool, command);
  print_examples(command);
  printf(
      "\nExit status: 0 done, 1 bad input or a failed solver, 2 wrong usage%s.\n",
      !command || cli_equal(command, "check")
          ? ",\n3 check refuted a nogood or a constraint, 4 it could neither prove nor refute one"
          : "");
  if (!command)
    puts("'dombreak COMMAND --help' has the options and examples of one command.");
}
