#include "cli/driver/registration.h"

#include "cli/driver/launcher.h"
#include "cli/files/listing.h"
#include "cli/files/outfile.h"
#include "cli/text/tokens.h"

#include <ctype.h>
#include <string.h>
#include <uv.h>

#define TAG_START "dombreak-"
/* Every release has written this, so it tells our files from the user's. */
#define SIGNATURE ", with dominance-breaking nogoods added by dombreak "

const char *cli_tag_for(db_pool *pool, const char *id) {
  const char *dot = strrchr(id, '.');
  char *tag = db_format(pool, TAG_START "%s", dot ? dot + 1 : id);
  for (char *letter = tag; *letter; letter++)
    *letter = isalnum((unsigned char)*letter) || *letter == '_' ? (char)tolower(*letter) : '-';
  return tag;
}

const char *cli_registration_obstacle(db_pool *pool, const cli_solver *backend) {
  if (cli_is_wrapped(backend))
    return "adds nogoods already";
  if (backend->takes_flatzinc)
    return NULL;
  return db_format(pool,
                   "is no program that reads FlatZinc; use 'dombreak solve --solver %s' instead",
                   backend->id);
}

cli_solver cli_registered_solver(db_pool *pool, const cli_solver *backend) {
  cli_solver solver = cli_wrap_solver(pool, backend);
  solver.id = db_format(pool, CLI_REGISTERED_ID "%s", cli_tag_for(pool, backend->id));
  solver.name = db_format(pool, "%s with dombreak", backend->name);
  solver.version = dombreak_version();
  solver.description =
      db_format(pool, "%s %s" SIGNATURE "%s", backend->name, backend->version, solver.version);
  return solver;
}

/* The strings that a key has. The file is read by tokens, since a path need not be valid JSON. */
static cli_words values_of(db_pool *pool, const char *text, const char *key) {
  cli_words values = {0};
  cli_token token = cli_first_token(text);
  while (token.length && !(cli_token_is(token, key) && *cli_next_token(token).at == ':'))
    token = cli_next_token(token);
  token = cli_next_token(cli_next_token(token));
  bool is_list = *token.at == '[';
  for (; token.length && *token.at != ']' && (is_list || !values.size);
       token = cli_next_token(token))
    if (*token.at == '"')
      DB_PUSH(pool, values, cli_string_value(pool, token));
  return values;
}

/* The tags of a configuration that we wrote, or none. A copy under another name is the user's. */
static cli_words own_tags(db_pool *pool, const char *path, const char *tag) {
  const char *text = cli_is_file(path) ? cli_read_file(pool, path).bytes : NULL;
  if (!text || !strstr(text, SIGNATURE) ||
      !cli_contains(values_of(pool, text, "\"id\""), db_format(pool, CLI_REGISTERED_ID "%s", tag)))
    return (cli_words){0};
  return values_of(pool, text, "\"tags\"");
}

const char *cli_write_registration(db_pool *pool, const char *folder, const char *tag,
                                   cli_solver solver) {
  cli_make_folder(pool, folder);
  const char *path = db_format(pool, "%s/%s.msc", folder, tag);
  cli_words earlier = own_tags(pool, path, tag);
  DB_FOR(word, earlier)
    if (!cli_contains(solver.tags, *word))
      DB_PUSH(pool, solver.tags, *word);
  solver.command = cli_write_launcher(pool, db_format(pool, "%s/%s", folder, tag), solver.command);
  cli_replace_file(pool, path, cli_configuration(pool, &solver));
  return path;
}

static void remove_file(db_pool *pool, const char *path, cli_words *removed) {
  uv_fs_t request;
  int cause = uv_fs_unlink(uv_default_loop(), &request, path, NULL);
  uv_fs_req_cleanup(&request);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot remove %s: %s", path, uv_strerror(cause));
  DB_PUSH(pool, *removed, path);
}

/* MiniZinc is not asked, since the solver may be gone. */
static bool goes_by(db_pool *pool, const char *tag, cli_words tags, const char *name) {
  if (cli_starts_with(name, TAG_START))
    name += strlen(TAG_START);
  return cli_equal(tag, cli_tag_for(pool, name)) ||
         cli_contains(tags, db_format(pool, TAG_START "%s", name));
}

cli_words cli_remove_registrations(db_pool *pool, const char *folder, const char *name) {
  cli_words removed = {0}, files = cli_list_folder(pool, folder);
  DB_FOR(file, files) {
    if (!cli_starts_with(*file, TAG_START) || !cli_ends_with(*file, ".msc"))
      continue;
    const char *tag = db_format(pool, "%.*s", (int)(strlen(*file) - strlen(".msc")), *file);
    const char *path = db_format(pool, "%s/%s", folder, *file);
    cli_words tags = own_tags(pool, path, tag);
    if (!tags.size || (name && !goes_by(pool, tag, tags, name)))
      continue;
    remove_file(pool, path, &removed);
    cli_words launcher = cli_launcher_files(pool, db_format(pool, "%s/%s", folder, tag));
    DB_FOR(part, launcher)
      remove_file(pool, *part, &removed);
  }
  return removed;
}
