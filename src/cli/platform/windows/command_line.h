/* Windows gives a program one line of text, which the program cuts into words. */
#ifndef CLI_COMMAND_LINE_H
#define CLI_COMMAND_LINE_H

#include "cli/text/text.h"

/* The line that a C program cuts into just these words. */
char *cli_quote_words(db_pool *pool, char *const *words);
/* False if the program is a batch file, and cmd.exe would act on something in the words. */
bool cli_arrives_as_text(const char *program, char *const *words);

#endif
