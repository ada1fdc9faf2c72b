#include "flatzinc/reader.h"

/* Text may start with a brace too, as in "{1, 3}: p = 1;". */
static bool starts_json(const char *text) {
  static const char blanks[] = " \t\r\n";
  text += strspn(text, blanks);
  return *text == '{' && !strchr("-0123456789", text[1 + strspn(text + 1, blanks)]);
}

static fz_model *read_text(db_pool *pool, const char *name, db_text text) {
  fz_model *model = DB_MAKE(pool, fz_model, db_format(pool, "%s", name), .objective.kind = FZ_INT);
  model->source = DB_MAKE(pool, fz_source, text, .symbols = fz_new_symbols(pool, text.size));
  fz_reader reader = {.pool = pool, .model = model, .symbols = &model->source->symbols};
  reader.lexer =
      (fz_lexer){db_pool_child(pool), model->file, .token = {.line = 1, .end = text.bytes}};
  DB_RESERVE(reader.lexer.pool, reader.stack, 1);
  fz_intern_marks(&reader);
  fz_advance(&reader.lexer);
  model->source->json = reader.lexer.json = starts_json(text.bytes);
  if (model->source->json)
    fz_parse_json(&reader);
  else
    fz_parse_text(&reader);
  db_pool_free(reader.lexer.pool);
  return model;
}

fz_model *fz_read_file(db_pool *pool, const char *path) {
  return read_text(pool, path, db_text_from_file(pool, path));
}

fz_model *fz_read_memory(db_pool *pool, const char *name, const void *bytes, size_t size) {
  return read_text(pool, name, db_text_from_memory(pool, name, bytes, size));
}
