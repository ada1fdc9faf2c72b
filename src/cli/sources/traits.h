/* What in a model's text can make it mean one thing under one solver's library and another under
 * another's. The search is by words, so it errs on the side of finding too much. */
#ifndef CLI_TRAITS_H
#define CLI_TRAITS_H

#include "cli/arguments/wishes.h"
#include "cli/text/tokens.h"

#include <stdint.h>

typedef struct {
  /* The first call that reads what the compiler knows of a variable so far, as "m.mzn:3 calls ub";
   * or NULL. */
  const char *reflection;
  bool symmetry_breaking, redundant; /* it marks constraints as such, and a library may drop them */
  /* It declares a predicate that lex_lesseq.mzn or the value precedences may declare too. */
  bool defines_order;
  cli_words output_only; /* the words of the declarations that are marked so */
  cli_goal goal;         /* of its solve item */
} cli_model_traits;

void cli_note_traits(db_pool *pool, cli_model_traits *traits, const char *path, const char *text);

/* A MiniZinc constraint that stops the flattening with `message`, a string literal, unless the
 * predicate `marker` imposes its argument just if `imposed`. */
const char *cli_marker_probe(db_pool *pool, const char *marker, bool imposed, const char *message);

/* fingerprint.c: the fingerprint of a model's MiniZinc text: the sum of those of its items,
 * wherever they stand. Stored files depend on every detail; docs/json.md specifies it. This is the
 * sum for one file. Layout, comments and output items do not count. */
uint64_t cli_fingerprint_text(const char *text);
/* From the token to the end of its item. */
uint64_t cli_fingerprint_item(cli_token token, cli_token next_item);

#endif
