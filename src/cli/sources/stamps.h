/* The stamp of a generated .mzn file says which model it was made for. MiniZinc cannot see an edit
 * to a constraint, so the program looks for one. Stored files depend on every detail; docs/names.md
 * specifies it. */
#ifndef CLI_STAMPS_H
#define CLI_STAMPS_H

#include "cli/text/text.h"

/* The last line of what a stamp is for. */
#define CLI_STAMP_END "% End of what dombreak made.\n"

typedef struct {
  const char *path, *text;
} cli_source_text;
typedef DB_VECTOR(cli_source_text) cli_source_texts;

typedef struct {
  const char *next;      /* the line for constraints that are made for these texts */
  const char *unstamped; /* a generated file from before there were stamps, or NULL */
  const char *stale;     /* the complaint about the first stamp for another model, or NULL */
} cli_stamps;

cli_stamps cli_check_stamps(db_pool *pool, cli_source_texts texts);

#endif
