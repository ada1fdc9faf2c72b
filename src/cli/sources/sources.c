#include "cli/sources/sources.h"

#include "cli/text/tokens.h"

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
  bool is_model; /* and no data, whose text is let go */
  bool searched; /* found through -I or an absolute path, so MiniZinc reads the original */
} source;

struct cli_sources {
  db_pool *pool;
  cli_scratch *scratch;
  cli_arguments *arguments;
  const char *standard_input; /* a copy of it, or NULL */
  bool prepared;
  DB_VECTOR(source) files;
  const char *copies; /* their folder, or NULL */
  bool after_dropped_line, allows_stale;
  uint64_t fingerprint;
  cli_model_traits traits;
  cli_words model_texts;
  cli_stamps stamps;
};

cli_sources *cli_new_sources(cli_scratch *scratch, cli_arguments *arguments,
                             const char *standard_input) {
  return DB_MAKE(scratch->pool, cli_sources, scratch->pool, scratch, arguments,
                 .standard_input = standard_input);
}

/* `name` from `folder`, with "." and ".." worked out, so that no copy lands outside its folder. */
static const char *descend(db_pool *pool, const char *folder, const char *name) {
  while (*name) {
    int length = (int)strcspn(name, DB_SEPARATORS);
    if (length == 2 && cli_starts_with(name, ".."))
      folder = cli_folder_of(pool, folder);
    else if (length > 1 || (length == 1 && *name != '.'))
      folder = db_format(pool, "%s/%.*s", cli_equal(folder, "/") ? "" : folder, length, name);
    name += length + (name[length] != '\0');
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
  return path && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static void add_source(cli_sources *sources, const char *path, const char *place, bool searched) {
  DB_FOR(file, sources->files)
    if (cli_equal(file->place, place))
      return;
  source file = {path, place, db_text_from_file(sources->pool, path), .searched = searched};
  cli_convert_line_ends(&file.text);
  sources->fingerprint += searched ? 0 : cli_fingerprint_text(file.text.bytes);
  DB_PUSH(sources->pool, sources->files, file);
}

/* The name in the next include item from `*cursor` on, or NULL. */
static const char *next_include(db_pool *pool, cli_token *cursor) {
  while (cursor->length) {
    bool expected = *cursor->at == 'i' && cli_token_is(*cursor, "include");
    *cursor = cli_next_token(*cursor);
    if (expected && *cursor->at == '"' && cursor->length >= 2)
      return db_format(pool, "%.*s", (int)cursor->length - 2, cursor->at + 1);
  }
  return NULL;
}

static void add_searched(cli_sources *sources, const char *name) {
  cli_flags flags = sources->arguments->passed;
  const char *path = name;
  for (uint32_t i = 0; !cli_is_absolute(name) && i < flags.size && (path == name || !is_file(path));
       i++)
    if (cli_listed("-I --search-dir", flags.at[i].name))
      path = db_format(sources->pool, "%s/%s", flags.at[i].value, name);
  const char *real = is_file(path) && (path != name || cli_is_absolute(name))
                         ? cli_real_path(sources->pool, path)
                         : NULL;
  if (real)
    add_source(sources, path, real, true);
}

/* MiniZinc may prefer a file on its search path to one beside the model, so both are read. */
static void add_includes(cli_sources *sources, source file) {
  db_pool *pool = sources->pool;
  const char *real = cli_real_path(pool, file.path), *name;
  cli_token cursor = cli_first_token(file.text.bytes);
  if (file.path == sources->standard_input)
    real = file.place;
  while (real && sources->files.size < MOST_FILES && (name = next_include(pool, &cursor))) {
    const char *path = db_format(pool, "%s/%s", cli_folder_of(pool, real), name);
    if (!cli_is_absolute(name) && is_file(path))
      add_source(sources, path, descend(pool, cli_folder_of(pool, file.place), name),
                 file.searched);
    add_searched(sources, name);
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

static void copy_sources(cli_sources *sources) {
  db_pool *pool = sources->pool;
  sources->copies = cli_scratch_path(sources->scratch, "sources");
  DB_FOR(file, sources->files) {
    if (file->searched)
      continue;
    const char *copy = cli_path_in_copy(pool, sources->copies, file->place);
    cli_make_folder(pool, cli_folder_of(pool, copy));
    cli_write_file(pool, copy, file->text.bytes, file->text.size);
  }
  DB_FOR(word, sources->arguments->passed)
    if (word->steps == CLI_INPUT)
      word->name = cli_path_in_copy(pool, sources->copies, place_of(pool, word->name));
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

void cli_read_standard_input(cli_sources *sources) {
  cli_arguments *arguments = sources->arguments;
  if (sources->standard_input || !cli_passed(arguments, CLI_STANDARD_INPUT))
    return;
  cli_text bytes = cli_read_file(sources->pool, "-");
  db_text text = db_text_from_memory(sources->pool, "standard input", bytes.bytes, bytes.size);
  cli_convert_line_ends(&text);
  sources->standard_input = cli_scratch_file(sources->scratch, "input", text.bytes, text.size);
  arguments->minizinc_on_input |=
      !cli_passed(arguments, "--input-is-flatzinc") && !looks_flat(text.bytes);
  db_release(bytes.bytes);
  db_release(text.bytes);
}

static void check_stamps(cli_sources *sources) {
  cli_source_texts texts = {0};
  DB_FOR(file, sources->files)
    if (!cli_has_extension(file->path, ".mzc.mzn"))
      DB_PUSH(
          sources->pool, texts,
          (cli_source_text){file->path == sources->standard_input ? "standard input" : file->path,
                            file->text.bytes});
  DB_FOR(flag, sources->arguments->passed)
    if (cli_listed("-D --cmdline-data --cmdline-json-data", flag->name))
      DB_PUSH(sources->pool, texts,
              (cli_source_text){strstr(flag->name, "json") ? ".json" : flag->name, flag->value});
  sources->stamps = cli_check_stamps(sources->pool, texts);
  if (sources->stamps.stale && !sources->allows_stale)
    db_fail(sources->pool, DOMBREAK_BAD_INPUT, "%s", sources->stamps.stale);
}

void cli_allow_stale_stamps(cli_sources *sources) {
  sources->allows_stale = true;
}

void cli_prepare_sources(cli_sources *sources) {
  if (sources->prepared)
    return;
  sources->prepared = true;
  cli_words inputs = sources->arguments->inputs;
  bool copy = false;
  DB_FOR(input, inputs) {
    const char *place = place_of(sources->pool, *input);
    add_source(sources, *input, place, false);
    copy = copy || !cli_ends_with(*input, strrchr(place, '.'));
  }
  cli_read_standard_input(sources);
  if (sources->standard_input) /* which includes from the working folder */
    add_source(sources, sources->standard_input,
               db_format(sources->pool, "%s/standard input", cli_real_path(sources->pool, ".")),
               false);
  for (uint32_t i = 0; i < sources->files.size; i++) {
    source file = sources->files.at[i];
    if (i >= inputs.size || cli_has_extension(file.path, ".mzn"))
      add_includes(sources, file);
    if (!cli_has_extension(file.path, ".json") && !cli_has_extension(file.path, ".mzc.mzn"))
      cli_note_traits(sources->pool, &sources->traits,
                      file.path == sources->standard_input ? "standard input" : file.path,
                      file.text.bytes);
    /* A pipe can be read only once. */
    copy = copy || (!file.searched && (file.text.recoded || !is_file(file.path)));
  }
  DB_FOR(flag, sources->arguments->passed)
    if (cli_listed("-D --cmdline-data", flag->name))
      cli_note_traits(sources->pool, &sources->traits, flag->name, flag->value);
  check_stamps(sources);
  if (copy)
    copy_sources(sources);
  for (uint32_t i = 0; i < sources->files.size; i++) {
    source file = sources->files.at[i];
    sources->files.at[i].is_model = i >= inputs.size || (cli_has_extension(file.path, ".mzn") &&
                                                         !cli_has_extension(file.path, ".mzc.mzn"));
    if (sources->files.at[i].is_model)
      DB_PUSH(sources->pool, sources->model_texts, file.text.bytes);
    else
      db_release(file.text.bytes);
  }
}

cli_stamps cli_stamps_of_sources(const cli_sources *sources) {
  return sources->stamps;
}

cli_words cli_model_texts(const cli_sources *sources) {
  return sources->model_texts;
}

const char *cli_standard_input(const cli_sources *sources) {
  return sources->standard_input;
}

bool cli_fingerprint_sources(const cli_sources *sources, uint64_t *sum) {
  cli_flags flags = sources->arguments->passed;
  *sum = sources->fingerprint;
  DB_FOR(flag, flags)
    if (cli_listed("-D --cmdline-data --cmdline-json-data", flag->name))
      *sum += cli_fingerprint_text(flag->value);
  return !cli_find_flag(flags, "-I --search-dir");
}

const cli_model_traits *cli_traits_of_sources(const cli_sources *sources) {
  return &sources->traits;
}

cli_source_items cli_constraint_items(const cli_sources *sources) {
  cli_source_items items = {0};
  for (uint32_t f = 0; !sources->standard_input && f < sources->files.size; f++) {
    source file = sources->files.at[f];
    if (!file.is_model || file.searched || cli_starts_with(file.text.bytes, "% Made for: "))
      continue;
    const char *text = file.text.bytes, *counted = text;
    uint32_t line = 1;
    for (cli_token item = cli_first_token(text), end; item.length; item = end) {
      end = cli_next_item(item);
      for (; counted < item.at; counted++)
        line += *counted == '\n';
      bool wanted =
          cli_token_is(item, "constraint") && !cli_token_is(cli_next_token(item), "assert");
      for (cli_token token = item; wanted && token.at < end.at; token = cli_next_token(token))
        wanted = !cli_token_is(token, "symmetry_breaking_constraint");
      if (wanted)
        DB_PUSH(sources->pool, items,
                (cli_source_item){file.path, f, line, (size_t)(item.at - text),
                                  (size_t)(end.at - text)});
    }
  }
  return items;
}

cli_words cli_without_items(const cli_sources *sources, cli_words command,
                            const cli_source_item *items, uint32_t count, const char *folder) {
  db_pool *pool = sources->pool;
  command = CLI_WITH(pool, command, NULL);
  for (uint32_t f = 0; f < sources->files.size; f++) {
    source file = sources->files.at[f];
    if (!file.is_model || file.searched)
      continue;
    char *text = db_copy(pool, file.text.bytes, file.text.size, 1);
    for (uint32_t i = 0; i < count; i++)
      if (items[i].file == f)
        memset(text + items[i].start, ' ', items[i].end - items[i].start);
    const char *copy = db_format(pool, "%s%s", folder, file.place);
    cli_make_folder(pool, cli_folder_of(pool, copy));
    cli_write_file(pool, copy, text, file.text.size);
    const char *given =
        sources->copies ? db_format(pool, "%s%s", sources->copies, file.place) : file.path;
    DB_FOR(word, command)
      *word = cli_equal(*word, given) ? copy : *word;
  }
  return command;
}

cli_words cli_searched_sources(cli_sources *sources) {
  cli_words paths = {0};
  DB_FOR(file, sources->files)
    if (file->searched)
      DB_PUSH(sources->pool, paths, file->place);
  return paths;
}

bool cli_sources_were_copied(const cli_sources *sources) {
  return sources->copies;
}

/* MiniZinc says these of the model itself, which it takes for a library file by its name. */
static bool is_mistaken_warning(cli_sources *sources, const char *line) {
  const char *name = strstr(line, "file \"");
  name = name ? name : strstr(line, "file \\\""); /* in JSON */
  if (!name || (!strstr(line, "overrides a global constraint file") &&
                !strstr(line, "included from library, but also exists")))
    return false;
  name = strchr(name, '"') + 1;
  const char *ending = db_format(sources->pool, "/%.*s", (int)strcspn(name, "\\\""), name);
  DB_FOR(file, sources->files)
    if (cli_ends_with(file->place, ending))
      return true;
  return false;
}

static void translate_line(cli_sources *sources, const char *line, cli_text *result) {
  bool gap = sources->after_dropped_line && cli_equal(line, "\n");
  sources->after_dropped_line = is_mistaken_warning(sources, line);
  /* The presolver of -O3 rightly passes over our constraints that only carry names. */
  if (gap || sources->after_dropped_line || strstr(line, "handle constraint: dombreak_"))
    return;
  for (const char *copy; sources->copies && (copy = strstr(line, sources->copies));) {
    cli_append(sources->pool, result, line, (size_t)(copy - line));
    line = copy + strlen(sources->copies);
  }
  cli_append_string(sources->pool, result, line);
}

cli_text cli_translate_messages(db_pool *pool, cli_sources *sources, cli_text *messages,
                                bool last) {
  size_t whole = messages->size; /* a progress line ends in \r */
  while (!last && whole && messages->bytes[whole - 1] != '\n' && messages->bytes[whole - 1] != '\r')
    whole--;
  cli_text result = {0};
  cli_append(pool, &result, messages->bytes, sources ? 0 : whole);
  for (char *line = messages->bytes, *end; sources && line < messages->bytes + whole; line = end) {
    end = line + strcspn(line, "\r\n");
    end += end < messages->bytes + whole;
    char next = *end;
    *end = '\0';
    translate_line(sources, line, &result);
    *end = next;
  }
  cli_drop_start(messages, whole);
  return result;
}
