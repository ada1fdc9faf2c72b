#include "cli/supervisor/objective.h"

#include <ctype.h>
#include <string.h>

static bool is_letter(char c) {
  return isalnum((unsigned char)c) || c == '_';
}

/* The word before `*end` and any spaces; `*end` moves to its start. */
static const char *word_before(db_pool *pool, const char *start, const char **end) {
  const char *stop = *end;
  while (stop > start && isspace((unsigned char)stop[-1]))
    stop--;
  const char *first = stop;
  while (first > start && is_letter(first[-1]))
    first--;
  *end = first;
  return db_format(pool, "%.*s", (int)(stop - first), first);
}

/* Where the name ends in a line `var 1..9: name ...`, or NULL if this line declares another. */
static const char *declared_here(const char *line, const char *name) {
  if (!cli_starts_with(line, "var "))
    return NULL;
  const char *word = line + strcspn(line, ":\n");
  if (*word != ':')
    return NULL;
  word += 1 + strspn(word + 1, " ");
  return cli_starts_with(word, name) && !is_letter(word[strlen(name)]) ? word + strlen(name) : NULL;
}

static bool has_integer_type(const char *line) {
  const char *type = line + strlen("var ");
  size_t length = strcspn(type, ":"), dots = 0;
  for (size_t i = 0; i < length; i++)
    dots += type[i] == '.';
  if (type[0] == '{')
    return dots == 0 && strspn(type, "{}-0123456789, ") == length;
  return cli_starts_with(type, "int") || (dots == 2 && strspn(type, "-0123456789. ") == length);
}

cli_objective cli_find_objective(db_pool *pool, cli_text model) {
  cli_objective objective = {0};
  const char *start = model.bytes, *end = strrchr(start, ';');
  if (!end)
    return objective;
  const char *name = word_before(pool, start, &end), *sense = word_before(pool, start, &end);
  while (end > start && end[-1] != '\n')
    end--;
  if (!cli_listed("minimize maximize", sense) || !cli_starts_with(end, "solve ") ||
      strchr(end, '%'))
    return objective;
  for (const char *line = start; line < end; line += strcspn(line, "\n") + 1) {
    const char *after = declared_here(line, name);
    if (!after || !has_integer_type(line))
      continue;
    const char *rest = db_format(pool, "%.*s", (int)strcspn(after, "\n"), after);
    return (cli_objective){name, cli_equal(sense, "maximize"), strstr(rest, "output_var") != NULL,
                           (size_t)(after - start), (size_t)(end - start)};
  }
  return objective;
}

void cli_write_bounded(db_pool *pool, const char *path, cli_text model, const int64_t *to_beat) {
  cli_objective objective = cli_find_objective(pool, model);
  if (!objective.name) {
    cli_write_file(pool, path, model.bytes, model.size);
    return;
  }
  const char *mark = objective.printed ? "" : " :: output_var ", *bound = "";
  if (to_beat && objective.maximised)
    bound =
        db_format(pool, "constraint int_le(%lld,%s);\n", (long long)*to_beat + 1, objective.name);
  else if (to_beat)
    bound =
        db_format(pool, "constraint int_le(%s,%lld);\n", objective.name, (long long)*to_beat - 1);
  cli_text text = {0};
  cli_append(pool, &text, model.bytes, objective.after_name);
  cli_append(pool, &text, mark, strlen(mark));
  cli_append(pool, &text, model.bytes + objective.after_name,
             objective.solve_item - objective.after_name);
  cli_append(pool, &text, bound, strlen(bound));
  cli_append(pool, &text, model.bytes + objective.solve_item, model.size - objective.solve_item);
  cli_write_file(pool, path, text.bytes, text.size);
  db_release(text.bytes);
}
