/* A private folder that is made when it is first needed, and goes when the program ends. */
#ifndef CLI_SCRATCH_H
#define CLI_SCRATCH_H

#include "cli/files/files.h"

typedef struct {
  db_pool *pool;
  const char *folder; /* or NULL */
  unsigned serial;    /* for names that must differ */
} cli_scratch;

/* It goes with the pool, after the processes that are started later. */
cli_scratch *cli_new_scratch(db_pool *pool);
const char *cli_scratch_path(cli_scratch *scratch, const char *name);
/* Writes a file there and returns its path. */
const char *cli_scratch_file(cli_scratch *scratch, const char *name, const char *bytes,
                             size_t size);
void cli_remove_scratch(cli_scratch *scratch);

#endif
