/* Small edits to FlatZinc, as MiniZinc lays it out with one item a line, that let a restarted
 * solver begin where the last one ended. */
#ifndef CLI_OBJECTIVE_H
#define CLI_OBJECTIVE_H

#include "cli/files/files.h"

typedef struct {
  const char *name; /* NULL unless it is an integer variable whose declaration was found */
  bool maximised;
  bool printed;                  /* the model itself asks for its value */
  size_t after_name, solve_item; /* offsets in the text */
} cli_objective;

cli_objective cli_find_objective(db_pool *pool, cli_text model);

/* Writes the model so that the solver prints the objective and, if `to_beat` is not NULL, accepts
 * only better solutions. */
void cli_write_bounded(db_pool *pool, const char *path, cli_text model, const int64_t *to_beat);

#endif
