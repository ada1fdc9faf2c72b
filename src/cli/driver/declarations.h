/* What a model's text says about its declarations, and MiniZinc's list of types does not: the names
 * of their index sets, and which of them bear on the constraints. The reading is by tokens. A
 * mistake in it can cost a rule, but not make a wrong one, since MiniZinc evaluates what is read.
 */
#ifndef CLI_DECLARATIONS_H
#define CLI_DECLARATIONS_H

#include "cli/text/text.h"

typedef struct {
  const char *name;
  cli_words index;        /* the text of each index set */
  const char *of;         /* that of the elements' type, without var and set of; or NULL */
  const char *definition; /* the text after =, or NULL */
  cli_words mentions;     /* the words of all its items */
  bool defined;           /* it has such a text, perhaps too long to keep */
  bool variable;          /* its type has var or any */
  bool used;              /* by a constraint, a variable or the objective, perhaps through others */
} cli_declared;

typedef DB_VECTOR(cli_declared) cli_declared_list;

cli_declared_list cli_read_declarations(db_pool *pool, cli_words texts);
/* Or NULL. */
const cli_declared *cli_find_declared(cli_declared_list list, const char *name);
/* The tokens of a set, each between spaces, with names replaced by what defines them. So "Item" and
 * "1..n" mean the same if one is defined as the other. NULL if the text names nothing. */
const char *cli_meaning_of(db_pool *pool, cli_declared_list list, const char *text);

/* Whether MiniZinc can evaluate the text of a type as a finite set. */
bool cli_is_plain_set(db_pool *pool, cli_declared_list list, const char *text);

#endif
