/* Where programs are installed: on the PATH, and for MiniZinc where its bundle usually is. */
#ifndef CLI_PLACES_H
#define CLI_PLACES_H

#include "cli/text/text.h"

/* The path of the program, or NULL. */
const char *cli_find_on_path(db_pool *pool, const char *name);
/* MiniZinc in the first usual place that has it, and there its latest version; or NULL. */
const char *cli_find_bundle(db_pool *pool);
/* Those places, for the user to read. */
const char *cli_bundle_places(db_pool *pool);

#endif
