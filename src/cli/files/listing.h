/* What is in a folder. */
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "cli/text/text.h"

/* The names in it. A folder that cannot be read has none. */
cli_words cli_list_folder(db_pool *pool, const char *folder);
/* Whether it is a plain file, or a link to one. */
bool cli_is_file(const char *path);
/* The same, if it may be run. */
bool cli_is_program(const char *path);

#endif
