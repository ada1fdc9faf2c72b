#include "cli/sources/traits.h"

#include "cli/text/tokens.h"

#include <string.h>

/* Not `fix`: it gives a value that the constraints imply, or else an error. */
static const char REFLECTION[] = "lb ub lb_array ub_array dom dom_array dom_array_occurring "
                                 "dom_bounds_array dom_size has_bounds has_ub_set is_fixed is_same";

static unsigned line_of(const char *text, const char *at) {
  unsigned line = 1;
  for (; text < at; text++)
    line += *text == '\n';
  return line;
}

static void note_output_only(db_pool *pool, cli_model_traits *traits, cli_token item,
                             cli_token mark) {
  cli_token name = item;
  for (cli_token token = item; token.at < mark.at; token = cli_next_token(token)) {
    if (token.at[0] == ':' && token.at[1] == ':')
      DB_PUSH(pool, traits->output_only, cli_token_text(pool, name));
    name = token;
  }
}

static bool declares_order(db_pool *pool, cli_token item, cli_token end) {
  if (cli_token_is(item, "constraint solve include"))
    return false;
  for (cli_token token = item, next; token.at < end.at && *token.at != '='; token = next) {
    next = cli_next_token(token);
    const char *name = *next.at == '(' ? cli_token_text(pool, token) : "";
    if (strstr(name, "lex_") || strstr(name, "precede"))
      return true;
  }
  return false;
}

/* Both words are reserved for the solve item. */
static void note_goal(cli_model_traits *traits, cli_token token, cli_token end) {
  for (; token.at < end.at; token = cli_next_token(token))
    if (cli_token_is(token, "minimize maximize"))
      traits->goal = cli_token_is(token, "minimize") ? CLI_MINIMISE : CLI_MAXIMISE;
}

void cli_note_traits(db_pool *pool, cli_model_traits *traits, const char *path, const char *text) {
  for (cli_token item = cli_first_token(text), end; item.length; item = end) {
    end = cli_next_item(item);
    if (cli_token_is(item, "solve"))
      note_goal(traits, item, end);
    if (cli_token_is(item, "output"))
      continue;
    traits->defines_order |= declares_order(pool, item, end);
    bool ours = false; /* a guard only looks at domains in order to stop MiniZinc */
    for (cli_token token = item, next; token.at < end.at; token = next) {
      next = cli_next_token(token);
      ours |= *token.at == 'd' && cli_starts_with(token.at, "dombreak_");
      if (*token.at == 'o' && cli_token_is(token, "output_only"))
        note_output_only(pool, traits, item, token);
      if (*next.at != '(')
        continue;
      if (!traits->reflection && !ours && cli_token_is(token, REFLECTION))
        traits->reflection = db_format(pool, "%s:%u calls %s", path, line_of(text, token.at),
                                       cli_token_text(pool, token));
      traits->symmetry_breaking |= cli_token_is(token, "symmetry_breaking_constraint");
      traits->redundant |= cli_token_is(token, "redundant_constraint implied_constraint");
    }
  }
}

const char *cli_marker_probe(db_pool *pool, const char *marker, bool imposed, const char *message) {
  return db_format(pool,
                   "constraint let { var bool: b; constraint %s(b) } in\n"
                   "  assert(%sis_fixed(b), %s);\n",
                   marker, imposed ? "" : "not ", message);
}
