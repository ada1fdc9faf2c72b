/* The items are copied token by token, so any builtin or fzn_ global may occur among them. */
#include "cli/routes/flat_as_minizinc.h"

#include "cli/text/tokens.h"

#include <string.h>

/* What the compiler noted for itself. It would trust these the second time, when they are false. */
static const char COMPILER_NOTES[] =
    "output_var output_array is_defined_var defines_var is_reverse_map ctx_root ctx_pos ctx_neg "
    "ctx_mix promise_total maybe_partial add_to_output no_output mzn_check_var mzn_check_enum_var "
    "mzn_rhs_from_assignment mzn_was_undefined mzn_path domain_change_constraint";

/* Builtins that a library replaces only where an operator or a function has made them. The
 * definitions turn them back into that. */
static const char OPERATORS[] = "int2float int_lt int_plus float_plus bool_lin_le float_lin_ne "
                                "set_intersect set_union set_diff set_symdiff";

typedef struct {
  db_pool *pool;
  cli_text items, output;
  const char *copied; /* up to here */
  cli_words globals;
} rewriter;

static void put(rewriter *state, cli_text *text, const char *more) {
  cli_append(state->pool, text, more, strlen(more));
}

static void copy_up_to(rewriter *state, const char *end) {
  cli_append(state->pool, &state->items, state->copied, (size_t)(end - state->copied));
  state->copied = end;
}

static void leave_out(rewriter *state, const char *start, const char *end) {
  copy_up_to(state, start);
  put(state, &state->items, " ");
  state->copied = end;
}

/* Names that the second flattening may hand out again, or that MiniZinc does not take as input. */
static const char *prefix_for(cli_token name) {
  if (cli_token_is(name, OPERATORS))
    return "dombreak_";
  return *name.at == '_' || cli_starts_with(name.at, "X_INTRODUCED_") ? "dombreak_flat_" : "";
}

/* The token after an annotation's name and its arguments. */
static cli_token skip_annotation(cli_token name) {
  cli_token token = cli_next_token(name);
  for (int depth = 0; token.length && (depth > 0 || *token.at == '(');
       token = cli_next_token(token))
    depth += (*token.at == '(') - (*token.at == ')');
  return token;
}

/* For `output_array([1..2,0..3])`, the text `array2d(1..2,0..3,`. */
static const char *array_call(db_pool *pool, cli_token annotation) {
  const char *sets = annotation.at + strcspn(annotation.at, "[");
  sets += *sets != '\0';
  int length = (int)strcspn(sets, "]"), dimensions = 1;
  for (int i = 0; i < length; i++)
    dimensions += sets[i] == ',';
  return db_format(pool, "array%dd(%.*s,", dimensions, length, sets);
}

static void add_output(rewriter *state, cli_token name, cli_token annotation) {
  db_pool *pool = state->pool;
  bool array = cli_token_is(annotation, "output_array");
  const char *text = cli_token_text(pool, name);
  const char *start = db_format(pool, "%s = %s", text, array ? array_call(pool, annotation) : "");
  put(state, &state->output,
      db_format(pool, "  %s, show(%s%s), \"%s;\\n\",\n", cli_string_literal(pool, start),
                prefix_for(name), text, array ? ")" : ""));
}

static void include_global(rewriter *state, cli_token name) {
  if (!cli_starts_with(name.at, "fzn_"))
    return;
  for (uint32_t i = 0; i < state->globals.size; i++)
    if (cli_token_is(name, state->globals.at[i]))
      return;
  DB_PUSH(state->pool, state->globals, cli_token_text(state->pool, name));
}

/* Returns the first token of the next item. */
static cli_token rewrite_item(rewriter *state, cli_token token) {
  if (cli_token_is(token, "predicate")) {
    cli_token next = cli_next_item(token);
    leave_out(state, token.at, next.at);
    return next;
  }
  if (cli_token_is(token, "constraint"))
    include_global(state, cli_next_token(token));
  cli_token declared = token;
  while (token.length && *token.at != ';') {
    if (token.at[0] == ':' && token.at[1] == ':') {
      cli_token name = cli_first_token(token.at + 2);
      if (cli_token_is(name, "output_var output_array"))
        add_output(state, declared, name);
      if (cli_token_is(name, COMPILER_NOTES)) {
        leave_out(state, token.at, skip_annotation(name).at);
        name = skip_annotation(name);
      }
      token = name;
      continue;
    }
    if (*token.at == ':')
      declared = cli_next_token(token);
    if (*prefix_for(token)) {
      copy_up_to(state, token.at);
      put(state, &state->items, prefix_for(token));
    }
    token = cli_next_token(token);
  }
  return cli_next_token(token);
}

cli_text cli_flat_as_minizinc(db_pool *pool, const char *flatzinc, const char *opening) {
  rewriter state = {.pool = pool, .copied = flatzinc};
  put(&state, &state.output,
      db_format(pool, "\noutput [%s, \"\\n\",\n", cli_string_literal(pool, opening)));
  cli_token token = cli_first_token(flatzinc);
  while (token.length)
    token = rewrite_item(&state, token);
  copy_up_to(&state, token.at);
  put(&state, &state.items, state.output.bytes);
  put(&state, &state.items, "  \"\"];\n");
  for (uint32_t i = 0; i < state.globals.size; i++)
    put(&state, &state.items, db_format(pool, "include \"%s.mzn\";\n", state.globals.at[i]));
  db_release(state.output.bytes);
  return state.items;
}
