/* The user's MiniZinc files, made readable for MiniZinc, which refuses a byte-order mark, UTF-16,
 * old Macintosh line ends and extensions in capitals. If a file has any of these, all are copied to
 * the scratch folder under their whole paths, so that they include each other as before. */
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "cli/files/files.h"

/* Fails if a file cannot be read. Points the input files among the words for MiniZinc at the
 * copies, if any are needed. Later calls do nothing. */
void cli_prepare_sources(cli_run *run);
bool cli_sources_were_copied(const cli_run *run);
uint64_t cli_sources_fingerprint(const cli_run *run);

/* Takes the finished lines out of `messages` (or all, with `last`) and returns them as the user
 * should see them: about the user's files and not the copies, and without MiniZinc's mistaken
 * warnings about a model that is named like a library file. */
cli_text cli_translate_messages(cli_run *run, cli_text *messages, bool last);

#endif
