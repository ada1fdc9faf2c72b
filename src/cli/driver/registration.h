/* The files of a registered solver: TAG.msc and its launcher TAG, in one folder. */
#ifndef CLI_REGISTRATION_H
#define CLI_REGISTRATION_H

#include "cli/driver/solver.h"

/* "dombreak-" and the last part of an id, fit to be a file name and a MiniZinc tag. */
const char *cli_tag_for(db_pool *pool, const char *id);
/* Why the solver cannot be registered, to follow its name; or NULL. */
const char *cli_registration_obstacle(db_pool *pool, const cli_solver *backend);
/* The solver that a registration of `backend` describes. */
cli_solver cli_registered_solver(db_pool *pool, const cli_solver *backend);

/* Returns the path of the configuration. It keeps the tags of one that it replaces. */
const char *cli_write_registration(db_pool *pool, const char *folder, const char *tag,
                                   cli_solver solver);
/* Deletes what any dombreak wrote there for the solver with this id or tag, or for all if that is
 * NULL. Returns the paths. */
cli_words cli_remove_registrations(db_pool *pool, const char *folder, const char *name);

#endif
