/* The user's MiniZinc files, made readable for MiniZinc, which refuses a byte-order mark, UTF-16,
 * old Macintosh line ends and extensions in capitals. If a file has any of these, all are copied to
 * the scratch folder under their whole paths, so that they include each other as before. */
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "cli/arguments/arguments.h"
#include "cli/files/files.h"
#include "cli/sources/stamps.h"
#include "cli/sources/traits.h"
#include "flatzinc/encoding.h"

typedef struct cli_sources cli_sources;

/* Those that the arguments name. `standard_input` is a copy that was made for others, or NULL. */
cli_sources *cli_new_sources(cli_scratch *scratch, cli_arguments *arguments,
                             const char *standard_input);

/* Those of an old Macintosh, after which MiniZinc would take a comment to go on. */
void cli_convert_line_ends(db_text *text);

/* If standard input is one of the inputs, keeps a copy for each start of MiniZinc, and tells
 * MiniZinc from FlatZinc. Later calls do nothing. */
void cli_read_standard_input(cli_sources *sources);
const char *cli_standard_input(const cli_sources *sources); /* that copy, or NULL */

/* Fails if a file cannot be read, or was generated for another model. Points the input files among
 * the words for MiniZinc at the copies, if any are needed. Later calls do nothing. */
void cli_prepare_sources(cli_sources *sources);
bool cli_sources_were_copied(const cli_sources *sources);
/* Of all files and the data on the command line. Under -I, whose files do not count, there is none.
 */
bool cli_fingerprint_sources(const cli_sources *sources, uint64_t *sum);
const cli_model_traits *cli_traits_of_sources(const cli_sources *sources);
cli_stamps cli_stamps_of_sources(const cli_sources *sources);
/* Without this, preparing them fails at a stamp for another model. */
void cli_allow_stale_stamps(cli_sources *sources);
/* Of the model and the files that it includes, but not of the data. */
cli_words cli_model_texts(const cli_sources *sources);

/* A constraint item that could be left out: none of ours, and no symmetry breaking. */
typedef struct {
  const char *path;
  uint32_t file, line;
  size_t start, end;
} cli_source_item;
typedef DB_VECTOR(cli_source_item) cli_source_items;
cli_source_items cli_constraint_items(const cli_sources *sources);
/* Copies the model's files into the folder without those items, and points the command at them. */
cli_words cli_without_items(const cli_sources *sources, cli_words command,
                            const cli_source_item *items, uint32_t count, const char *folder);

/* The files that are included through -I or by an absolute path. */
cli_words cli_searched_sources(cli_sources *sources);

/* Takes the finished lines out of `messages` (or all, with `last`) and returns them as the user
 * should see them: about the user's files and not the copies, and without MiniZinc's mistaken
 * warnings about a model that is named like a library file. `sources` may be NULL. */
cli_text cli_translate_messages(db_pool *pool, cli_sources *sources, cli_text *messages, bool last);

#endif
