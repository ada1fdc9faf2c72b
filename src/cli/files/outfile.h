/* Output that replaces a file only once it is whole. If the run fails before cli_close_output,
 * the old file stays and nothing is left beside it. */
#ifndef CLI_OUTFILE_H
#define CLI_OUTFILE_H

#include "cli/files/files.h"

typedef struct cli_output cli_output;

/* Fails if -o names one of the input files. */
void cli_protect_inputs(db_pool *pool, const char *output, cli_words inputs);
/* NULL and "-" are standard output. Open before long work, so that a bad path fails early. */
cli_output *cli_open_output(db_pool *pool, const char *path);
/* For a file that nobody else has: it needs no draft, and need not reach the disk. */
cli_output *cli_open_scratch_output(db_pool *pool, const char *path);
/* A dombreak_sink_fn whose `user` is the output. */
int cli_write_output(void *output, const char *bytes, size_t size);
/* Fails with the cause, such as a full disk, if a write has. The file is replaced if the writer
 * says that it is `whole`. */
void cli_close_output(cli_output *output, bool whole);
/* The three in one. */
void cli_replace_file(db_pool *pool, const char *path, cli_text text);

#endif
