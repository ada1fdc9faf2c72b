/* Output that replaces a file only once it is whole. If the run fails before cli_close_output,
 * the old file stays and nothing is left beside it. */
#ifndef CLI_OUTFILE_H
#define CLI_OUTFILE_H

#include "cli/files/files.h"

typedef struct cli_output cli_output;

/* Fails if -o names one of the input files. */
void cli_protect_inputs(cli_run *run);
/* NULL and "-" are standard output. Open before long work, so that a bad path fails early. */
cli_output *cli_open_output(db_pool *pool, const char *path);
/* A dombreak_sink_fn whose `user` is the output. */
int cli_write_output(void *output, const char *bytes, size_t size);
/* `written` is what the library's writing function returned. Fails with the cause, such as a full
 * disk, unless all went well. */
void cli_close_output(cli_run *run, cli_output *output, dombreak_status written);
/* The three in one. */
void cli_replace_file(cli_run *run, const char *path, cli_text text);

#endif
