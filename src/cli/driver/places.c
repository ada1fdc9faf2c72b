#include "cli/driver/places.h"

#include "cli/files/files.h"
#include "cli/files/listing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

typedef struct {
  const char *variable; /* of the environment, whose value comes before the folder; or NULL */
  const char *folder;
  const char *inside; /* NULL, or the program is in this part of a bundle within the folder */
} place;

#if defined(_WIN32)
#define SEPARATOR ";"
static const place places[] = {
    {"ProgramFiles", "", ""}, {"LOCALAPPDATA", "/Programs", ""}, {"ProgramFiles(x86)", "", ""}};
#else
#define SEPARATOR ":"
static const place places[] = {
#if defined(__APPLE__)
    {NULL, "/Applications", "/Contents/Resources"},
    {"HOME", "/Applications", "/Contents/Resources"},
    {NULL, "/opt/homebrew/bin", NULL},
#else
    {"HOME", "", "/bin"},          {"HOME", "/Applications", "/bin"}, {"HOME", "/.local/bin", NULL},
    {NULL, "/opt", "/bin"},        {NULL, "/snap/bin", NULL},
#endif
    {NULL, "/usr/local/bin", NULL}};
#endif

/* Paths, or NULL if it is unset or empty. Unlike getenv, libuv gives UTF-8 on every system. */
static const char *environment(db_pool *pool, const char *name) {
  char first;
  size_t size = sizeof first;
  if (uv_os_getenv(name, &first, &size) != UV_ENOBUFS)
    return NULL;
  char *value = DB_NEW(pool, char, size);
  return uv_os_getenv(name, value, &size) ? NULL : cli_with_slashes(pool, value);
}

static const char *folder_of(db_pool *pool, place where) {
  const char *start = where.variable ? environment(pool, where.variable) : "";
  return start ? db_format(pool, "%s%s", start, where.folder) : NULL;
}

static const char *program_in(db_pool *pool, const char *folder, const char *name) {
  const char *path = db_format(pool, "%s/%s" CLI_PROGRAM_SUFFIX, folder, name);
  return cli_is_program(path) ? path : NULL;
}

const char *cli_find_on_path(db_pool *pool, const char *name) {
  const char *rest = environment(pool, "PATH"), *path = NULL;
  for (rest = rest ? rest : "/usr/bin" SEPARATOR "/bin"; rest && !path;) {
    int length = (int)strcspn(rest, SEPARATOR);
    path = program_in(pool, length ? db_format(pool, "%.*s", length, rest) : ".", name);
    rest = rest[length] ? rest + length + 1 : NULL;
  }
  return path;
}

static bool is_bundle(const char *name) {
  for (const char *start = "minizinc"; *start; start++, name++)
    if (tolower((unsigned char)*name) != *start)
      return false;
  return true;
}

/* By the numbers in the names, so that 2.10 is later than 2.9. */
static bool is_later(const char *name, const char *other) {
  static const char digits[] = "0123456789";
  char *name_rest, *other_rest;
  for (; *name || *other; name = name_rest, other = other_rest) {
    unsigned long number = strtoul(name + strcspn(name, digits), &name_rest, 10);
    unsigned long other_number = strtoul(other + strcspn(other, digits), &other_rest, 10);
    if (number != other_number)
      return number > other_number;
  }
  return false;
}

static const char *latest_bundle(db_pool *pool, const char *folder, const char *inside) {
  const char *latest = NULL, *program = NULL;
  cli_words names = cli_list_folder(pool, folder);
  DB_FOR(name, names) {
    if (!is_bundle(*name) || (latest && !is_later(*name, latest)))
      continue;
    const char *found =
        program_in(pool, db_format(pool, "%s/%s%s", folder, *name, inside), "minizinc");
    latest = found ? *name : latest;
    program = found ? found : program;
  }
  return program;
}

const char *cli_find_bundle(db_pool *pool) {
  const char *program = NULL;
  for (size_t i = 0; !program && i < DB_COUNT(places); i++) {
    const char *folder = folder_of(pool, places[i]);
    if (folder)
      program = places[i].inside ? latest_bundle(pool, folder, places[i].inside)
                                 : program_in(pool, folder, "minizinc");
  }
  return program;
}

const char *cli_bundle_places(db_pool *pool) {
  cli_words names = {0};
  for (size_t i = 0; i < DB_COUNT(places); i++) {
    const char *folder = folder_of(pool, places[i]), *inside = places[i].inside;
    if (folder)
      DB_PUSH(pool, names, inside ? db_format(pool, "%s/MiniZinc*%s", folder, inside) : folder);
  }
  return db_join(pool, names, ", ", " and ");
}
