/* The user's MiniZinc files, made readable for MiniZinc, which refuses a byte-order mark, UTF-16,
 * old Macintosh line ends and extensions in capitals. If a file has any of these, all are copied to
 * the scratch folder under their whole paths, so that they include each other as before. */
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "cli/files/files.h"
#include "cli/files/traits.h"
#include "flatzinc/encoding.h"

/* Those of an old Macintosh, after which MiniZinc would take a comment to go on. */
void cli_convert_line_ends(db_text *text);

/* If standard input is one of the inputs, keeps a copy for each start of MiniZinc, and tells
 * MiniZinc from FlatZinc. Later calls do nothing. */
void cli_read_standard_input(cli_run *run);

/* Fails if a file cannot be read. Points the input files among the words for MiniZinc at the
 * copies, if any are needed. Later calls do nothing. */
void cli_prepare_sources(cli_run *run);
bool cli_sources_were_copied(const cli_run *run);
uint64_t cli_sources_fingerprint(const cli_run *run);
const cli_model_traits *cli_traits_of_sources(const cli_run *run);
/* Of the model and the files that it includes, but not of the data. */
cli_words cli_model_texts(const cli_run *run);
/* The files that are included through -I or by an absolute path. */
cli_words cli_searched_sources(cli_run *run);

/* Takes the finished lines out of `messages` (or all, with `last`) and returns them as the user
 * should see them: about the user's files and not the copies, and without MiniZinc's mistaken
 * warnings about a model that is named like a library file. */
cli_text cli_translate_messages(cli_run *run, cli_text *messages, bool last);

#endif
