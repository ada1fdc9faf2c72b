#include "cli/files/sources.h"

#include "cli/files/fingerprint.h"
#include "cli/files/tokens.h"
#include "flatzinc/encoding.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

/* Links can lead includes in a circle of ever longer paths. */
enum { MOST_FILES = 4096 };

typedef struct {
  const char *path;  /* as the user would name it */
  const char *place; /* absolute, and where MiniZinc will look for it among the copies */
  db_text text;
  bool searched; /* found through -I or an absolute path, so MiniZinc reads the original */
} source;

typedef struct cli_sources {
  DB_VECTOR(source) files;
  const char *copies; /* their folder, or NULL */
  bool after_dropped_line;
  uint64_t fingerprint;
  cli_model_traits traits;
  cli_words model_texts;
} cli_sources;

/* `name` from `folder`, with "." and ".." worked out, so that no copy lands outside its folder. */
static const char *descend(db_pool *pool, const char *folder, const char *name) {
  while (*name) {
    int length = (int)strcspn(name, "/");
    if (length == 2 && cli_starts_with(name, ".."))
      folder = cli_folder_of(pool, folder);
    else if (length > 1 || (length == 1 && *name != '.'))
      folder = db_format(pool, "%s/%.*s", cli_equal(folder, "/") ? "" : folder, length, name);
    name += length + (name[length] == '/');
  }
  return folder;
}

void cli_convert_line_ends(db_text *text) {
  if (strchr(text->bytes, '\n'))
    return;
  for (char *end = strchr(text->bytes, '\r'); end; end = strchr(end, '\r')) {
    *end = '\n';
    text->recoded = true;
  }
}

static bool is_file(const char *path) {
  struct stat facts;
  return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static void add_source(cli_run *run, const char *path, const char *place, bool searched) {
  cli_sources *sources = run->sources;
  for (uint32_t i = 0; i < sources->files.size; i++)
    if (cli_equal(sources->files.at[i].place, place))
      return;
  source file = {path, place, db_text_from_file(run->pool, path), searched};
  cli_convert_line_ends(&file.text);
  sources->fingerprint += searched ? 0 : cli_fingerprint_text(file.text.bytes);
  DB_PUSH(run->pool, sources->files, file);
}

/* The name in the next include item from `*cursor` on, or NULL. */
static const char *next_include(db_pool *pool, const char **cursor) {
  bool expected = false;
  for (const char *at = *cursor, *end; *at; at = end) {
    end = at + 1;
    if (*at == '%') {
      end = at + strcspn(at, "\n");
    } else if (cli_starts_with(at, "/*")) {
      end = strstr(at + 2, "*/");
      if (!end)
        break;
      end += 2;
    } else if (*at == '"') {
      while (*end && *end != '"' && *end != '\n')
        end += *end == '\\' && end[1] ? 2 : 1;
      if (expected) {
        *cursor = end + (*end != '\0');
        return db_format(pool, "%.*s", (int)(end - at - 1), at + 1);
      }
      end += *end != '\0';
    } else if (!strchr(" \t\r\n", *at)) {
      expected = cli_starts_with(at, "include");
      end = expected ? at + strlen("include") : end;
    }
  }
  return NULL;
}

static void add_searched(cli_run *run, const char *name) {
  cli_flags flags = run->arguments.passed;
  const char *path = name;
  for (uint32_t i = 0; name[0] != '/' && i < flags.size && (path == name || !is_file(path)); i++)
    if (cli_listed("-I --search-dir", flags.at[i].name))
      path = db_format(run->pool, "%s/%s", flags.at[i].value, name);
  const char *real =
      is_file(path) && (path != name || name[0] == '/') ? cli_real_path(run->pool, path) : NULL;
  if (real)
    add_source(run, path, real, true);
}

/* MiniZinc may prefer a file on its search path to one beside the model, so both are read. */
static void add_includes(cli_run *run, source file) {
  db_pool *pool = run->pool;
  const char *real = cli_real_path(pool, file.path), *cursor = file.text.bytes, *name;
  if (file.path == run->standard_input)
    real = file.place;
  while (real && run->sources->files.size < MOST_FILES && (name = next_include(pool, &cursor))) {
    const char *path = db_format(pool, "%s/%s", cli_folder_of(pool, real), name);
    if (name[0] != '/' && is_file(path))
      add_source(run, path, descend(pool, cli_folder_of(pool, file.place), name), file.searched);
    add_searched(run, name);
  }
}

/* MiniZinc knows the kinds of file only by their extensions in small letters. */
static const char *place_of(db_pool *pool, const char *path) {
  const char *real = cli_real_path(pool, path);
  if (!real)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
  const char *extension = strrchr(path, '.');
  char *place = db_format(pool, "%s%s", real, cli_has_extension(real, extension) ? "" : extension);
  for (char *letter = strrchr(place, '.'); *letter; letter++)
    *letter = (char)tolower((unsigned char)*letter);
  return place;
}

static void copy_sources(cli_run *run) {
  db_pool *pool = run->pool;
  cli_sources *sources = run->sources;
  sources->copies = cli_scratch_path(run, "sources");
  for (uint32_t i = 0; i < sources->files.size; i++) {
    const source *file = &sources->files.at[i];
    if (file->searched)
      continue;
    const char *copy = db_format(pool, "%s%s", sources->copies, file->place);
    cli_make_folder(pool, cli_folder_of(pool, copy));
    cli_write_file(pool, copy, file->text.bytes, file->text.size);
  }
  for (uint32_t i = 0; i < run->arguments.passed.size; i++) {
    cli_flag *word = &run->arguments.passed.at[i];
    if (word->steps == CLI_INPUT)
      word->name = db_format(pool, "%s%s", sources->copies, place_of(pool, word->name));
  }
}

/* What MiniZinc makes of a model always asks for output, or is JSON. */
static bool looks_flat(const char *text) {
  cli_token token = cli_first_token(text);
  if (*token.at == '{')
    return true;
  while (token.length && !cli_token_is(token, "output_var output_array"))
    token = cli_next_token(token);
  return token.length > 0;
}

void cli_read_standard_input(cli_run *run) {
  cli_arguments *arguments = &run->arguments;
  if (run->standard_input || !cli_passed(arguments, CLI_STANDARD_INPUT))
    return;
  cli_text bytes = cli_read_file(run->pool, "-");
  db_text text = db_text_from_memory(run->pool, "standard input", bytes.bytes, bytes.size);
  cli_convert_line_ends(&text);
  run->standard_input = cli_scratch_file(run, "input", text.bytes, text.size);
  arguments->minizinc_on_input |=
      !cli_passed(arguments, "--input-is-flatzinc") && !looks_flat(text.bytes);
  db_release(bytes.bytes);
  db_release(text.bytes);
}

void cli_prepare_sources(cli_run *run) {
  if (run->sources)
    return;
  cli_sources *sources = run->sources = DB_NEW(run->pool, cli_sources, 1);
  cli_words inputs = run->arguments.inputs;
  bool copy = false;
  for (uint32_t i = 0; i < inputs.size; i++) {
    const char *place = place_of(run->pool, inputs.at[i]);
    add_source(run, inputs.at[i], place, false);
    copy = copy || !cli_ends_with(inputs.at[i], strrchr(place, '.'));
  }
  cli_read_standard_input(run);
  if (run->standard_input) /* which includes from the working folder */
    add_source(run, run->standard_input,
               db_format(run->pool, "%s/standard input", cli_real_path(run->pool, ".")), false);
  for (uint32_t i = 0; i < sources->files.size; i++) {
    source file = sources->files.at[i];
    if (i >= inputs.size || cli_has_extension(file.path, ".mzn"))
      add_includes(run, file);
    if (!cli_has_extension(file.path, ".json") && !cli_has_extension(file.path, ".mzc.mzn"))
      cli_note_traits(run->pool, &sources->traits,
                      file.path == run->standard_input ? "standard input" : file.path,
                      file.text.bytes);
    /* A pipe can be read only once. */
    copy = copy || (!file.searched && (file.text.recoded || !is_file(file.path)));
  }
  for (uint32_t i = 0; i < run->arguments.passed.size; i++) {
    cli_flag flag = run->arguments.passed.at[i];
    if (cli_listed("-D --cmdline-data", flag.name))
      cli_note_traits(run->pool, &sources->traits, flag.name, flag.value);
  }
  if (sources->traits.defines_order && !cli_setting(&run->arguments, "includes"))
    cli_require(run, dombreak_set(run->library, "includes", "false"));
  if (copy)
    copy_sources(run);
  for (uint32_t i = 0; i < sources->files.size; i++) {
    source file = sources->files.at[i];
    if (i >= inputs.size ||
        (cli_has_extension(file.path, ".mzn") && !cli_has_extension(file.path, ".mzc.mzn")))
      DB_PUSH(run->pool, sources->model_texts, file.text.bytes);
    else
      db_release(file.text.bytes);
  }
}

cli_words cli_model_texts(const cli_run *run) {
  return run->sources->model_texts;
}

uint64_t cli_sources_fingerprint(const cli_run *run) {
  return run->sources->fingerprint;
}

const cli_model_traits *cli_traits_of_sources(const cli_run *run) {
  return &run->sources->traits;
}

cli_words cli_searched_sources(cli_run *run) {
  cli_words paths = {0};
  for (uint32_t i = 0; i < run->sources->files.size; i++)
    if (run->sources->files.at[i].searched)
      DB_PUSH(run->pool, paths, run->sources->files.at[i].place);
  return paths;
}

bool cli_sources_were_copied(const cli_run *run) {
  return run->sources && run->sources->copies;
}

/* MiniZinc says these of the model itself, which it takes for a library file by its name. */
static bool is_mistaken_warning(cli_run *run, const char *line) {
  const char *name = strstr(line, "file \"");
  name = name ? name : strstr(line, "file \\\""); /* in JSON */
  if (!name || !run->sources ||
      (!strstr(line, "overrides a global constraint file") &&
       !strstr(line, "included from library, but also exists")))
    return false;
  name = strchr(name, '"') + 1;
  const char *ending = db_format(run->pool, "/%.*s", (int)strcspn(name, "\\\""), name);
  for (uint32_t i = 0; i < run->sources->files.size; i++)
    if (cli_ends_with(run->sources->files.at[i].place, ending))
      return true;
  return false;
}

static void translate_line(cli_run *run, const char *line, cli_text *result) {
  cli_sources *sources = run->sources;
  if (sources) {
    bool gap = sources->after_dropped_line && cli_equal(line, "\n");
    sources->after_dropped_line = is_mistaken_warning(run, line);
    /* The presolver of -O3 rightly passes over our constraints that only carry names. */
    if (gap || sources->after_dropped_line || strstr(line, "handle constraint: dombreak_"))
      return;
    for (const char *copy; sources->copies && (copy = strstr(line, sources->copies));) {
      cli_append(run->pool, result, line, (size_t)(copy - line));
      line = copy + strlen(sources->copies);
    }
  }
  cli_append(run->pool, result, line, strlen(line));
}

cli_text cli_translate_messages(cli_run *run, cli_text *messages, bool last) {
  cli_text result = {0};
  cli_append(run->pool, &result, "", 0);
  char *line = messages->bytes, *stop = line + messages->size;
  while (line < stop) {
    char *end = line + strcspn(line, "\r\n"); /* a progress line ends in \r */
    if (end == stop && !last)
      break;
    end += end < stop;
    char next = *end;
    *end = '\0';
    translate_line(run, line, &result);
    *end = next;
    line = end;
  }
  messages->size = (size_t)(stop - line);
  memmove(messages->bytes, line, messages->size + 1);
  return result;
}
