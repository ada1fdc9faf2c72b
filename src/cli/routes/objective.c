#include "cli/routes/objective.h"

#include "cli/text/json.h"
#include "cli/text/tokens.h"

#include <string.h>

static bool has_neighbourhoods(const char *model, const char *solve_item) {
  return strstr(solve_item, "relax_and_reconstruct") || strstr(solve_item, "neighbourhood") ||
         strstr(model, "on_restart_");
}

/* The name in a line `var 1..9: name ...`, or else a token of no length. */
static cli_token declared_by(const char *line) {
  const char *colon = cli_starts_with(line, "var ") ? line + strcspn(line, ":\n") : "";
  return cli_first_token(*colon == ':' ? colon + 1 : "");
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

static void find_declaration(db_pool *pool, const char *model, const char *name,
                             cli_objective *objective) {
  for (const char *line = model; line < model + objective->bound_at;
       line = strchr(line, '\n') + 1) {
    cli_token token = declared_by(line);
    if (!cli_token_is(token, name))
      continue;
    objective->name = name;
    objective->integer = has_integer_type(line);
    objective->print_at = (size_t)(token.at + token.length - model);
    objective->printed =
        strstr(db_format(pool, "%.*s", (int)strcspn(token.at, ";"), token.at), "output_var");
    return;
  }
}

static cli_objective find_in_text(db_pool *pool, cli_text model) {
  cli_objective objective = {0};
  const char *item = model.bytes + model.size;
  while (
      item > model.bytes &&
      (item[-1] != '\n' || !cli_token_is((cli_token){item, strcspn(item, " :\n"), false}, "solve")))
    item--;
  cli_token token = cli_first_token(item);
  if (!cli_token_is(token, "solve"))
    return objective;
  while (token.length && !cli_token_is(token, "satisfy minimize maximize"))
    token = cli_next_token(token);
  objective.understood = token.length && !cli_next_item(token).length;
  objective.goal = cli_token_is(token, "minimize")   ? CLI_MINIMISE
                   : cli_token_is(token, "maximize") ? CLI_MAXIMISE
                                                     : CLI_SATISFY;
  objective.neighbourhoods = has_neighbourhoods(model.bytes, item);
  objective.bound_at = (size_t)(item - model.bytes);
  token = cli_next_token(token);
  if (objective.understood && objective.goal != CLI_SATISFY && *cli_next_token(token).at == ';')
    find_declaration(pool, model.bytes, cli_token_text(pool, token), &objective);
  return objective;
}

/* Where the value of the key starts, if it starts with `bracket`; or NULL. A variable may have the
 * name of a list of the document, but its value is an object. */
static const char *member(db_pool *pool, const char *document, const char *key, char bracket) {
  const char *quoted = cli_string_literal(pool, key);
  for (const char *at = document; (at = strstr(at, quoted)); at++) {
    cli_token colon = cli_first_token(at + strlen(quoted));
    if (*colon.at == ':' && *cli_next_token(colon).at == bracket)
      return cli_next_token(colon).at;
  }
  return NULL;
}

static const json_t *parsed(db_pool *pool, const char *value) {
  return value ? cli_keep_json(pool, json_loads(value, JSON_DISABLE_EOF_CHECK, NULL)) : NULL;
}

static cli_objective find_in_json(db_pool *pool, const char *model) {
  const char *item = member(pool, model, "solve", '{'),
             *output = member(pool, model, "output", '[');
  const char *constraints = member(pool, model, "constraints", '[');
  const json_t *solve = parsed(pool, item);
  const char *method = cli_json_string(solve, "method"),
             *name = cli_json_string(solve, "objective");
  if (!method || !output || !constraints)
    return (cli_objective){0};
  const char *type =
      name ? cli_json_string(parsed(pool, member(pool, model, name, '{')), "type") : NULL;
  return (cli_objective){true,
                         cli_equal(method, "minimize")   ? CLI_MINIMISE
                         : cli_equal(method, "maximize") ? CLI_MAXIMISE
                                                         : CLI_SATISFY,
                         has_neighbourhoods(model, item),
                         type ? name : NULL,
                         cli_equal(type, "int"),
                         cli_contains(cli_json_words(pool, parsed(pool, output)), name),
                         .json = true,
                         .print_at = (size_t)(output + 1 - model),
                         .bound_at = (size_t)(constraints + 1 - model)};
}

cli_objective cli_find_objective(db_pool *pool, cli_text model) {
  if (!model.size)
    return (cli_objective){0};
  return *cli_first_token(model.bytes).at == '{' ? find_in_json(pool, model.bytes)
                                                 : find_in_text(pool, model);
}

/* In JSON the words become the first element of a list. */
static void insert(db_pool *pool, cli_text *model, size_t at, const char *words, bool json) {
  if (json && *words && *cli_first_token(model->bytes + at).at != ']')
    words = db_format(pool, "%s,", words);
  size_t size = strlen(words), rest = model->size - at;
  cli_append(pool, model, words, size);
  memmove(model->bytes + at + size, model->bytes + at, rest);
  memcpy(model->bytes + at, words, size); /* NOLINT(bugprone-not-null-terminated-result) */
}

void cli_mark_objective(db_pool *pool, cli_text *model, cli_objective objective,
                        const int64_t *to_beat) {
  const char *name = objective.json ? cli_string_literal(pool, objective.name) : objective.name;
  const char *mark = objective.printed ? ""
                     : objective.json  ? name
                                       : " :: output_var ",
             *bound = "";
  if (to_beat) {
    const char *sides = objective.goal == CLI_MAXIMISE
                            ? db_format(pool, "%lld,%s", (long long)*to_beat + 1, name)
                            : db_format(pool, "%s,%lld", name, (long long)*to_beat - 1);
    bound = db_format(
        pool, objective.json ? "{\"id\": \"int_le\", \"args\": [%s]}" : "constraint int_le(%s);\n",
        sides);
  }
  /* The later place first, so that the other stays where it is. */
  bool bound_is_later = objective.bound_at > objective.print_at;
  insert(pool, model, bound_is_later ? objective.bound_at : objective.print_at,
         bound_is_later ? bound : mark, objective.json);
  insert(pool, model, bound_is_later ? objective.print_at : objective.bound_at,
         bound_is_later ? mark : bound, objective.json);
}
