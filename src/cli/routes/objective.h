/* The solve item of FlatZinc as MiniZinc lays it out, in text or JSON, and the small edits that let
 * runs be compared. The model is not parsed, so that the plain run need not wait. */
#ifndef CLI_OBJECTIVE_H
#define CLI_OBJECTIVE_H

#include "cli/arguments/wishes.h"
#include "cli/text/text.h"

typedef struct {
  bool understood; /* the solve item was found */
  cli_goal goal;
  bool neighbourhoods; /* the search changes solutions that it has */
  const char *name;    /* NULL unless the objective is a variable whose declaration was found */
  bool integer;
  bool printed; /* the model itself asks for its value */
  bool json;
  size_t print_at, bound_at; /* offsets in the text */
} cli_objective;

cli_objective cli_find_objective(db_pool *pool, cli_text model);

/* Edits the model so that the solver prints the objective, which must have a name. If `to_beat` is
 * not NULL, it accepts only better solutions. */
void cli_mark_objective(db_pool *pool, cli_text *model, cli_objective objective,
                        const int64_t *to_beat);

#endif
