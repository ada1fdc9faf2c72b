#include "flatzinc/source.h"

char *fz_copy_span(db_pool *pool, fz_span span) {
  char *text = memcpy(db_take(pool, span.size + 1, 1), span.at, span.size);
  text[span.size] = 0;
  return text;
}

static inline fz_symbol *find(const fz_symbols *symbols, fz_span name, uint64_t hash) {
  DB_EACH_MATCH(i, &symbols->table, hash) {
    fz_symbol *symbol = symbols->hashed.at[i];
    if (symbol->size == name.size && !memcmp(symbol->atom.name, name.at, name.size))
      return symbol;
  }
  return NULL;
}

fz_symbols fz_new_symbols(db_pool *pool, size_t text_size) {
  size_t count = text_size / 16;
  return (fz_symbols){
      .pool = pool, .numbered = DB_NEW(pool, fz_symbol *, count), .numbered_count = count};
}

/* Most names are the compiler's, and a name is mostly used near those with a like number. Looking
 * them up by number keeps that locality, which a hash would lose. NULL for any other name. */
static inline fz_symbol **numbered_place(const fz_symbols *symbols, fz_span name) {
  static const char stem[] = "X_INTRODUCED_";
  enum { STEM = sizeof stem - 1, MOST_DIGITS = 9 };
  if (name.size < STEM + 2 || name.size > STEM + MOST_DIGITS + 1 || name.at[name.size - 1] != '_' ||
      memcmp(name.at, stem, STEM) != 0 || (name.at[STEM] == '0' && name.size > STEM + 2))
    return NULL;
  size_t number = 0;
  for (size_t i = STEM; i + 1 < name.size; i++) {
    unsigned digit = (unsigned)(name.at[i] - '0');
    if (digit > 9)
      return NULL;
    number = 10 * number + digit;
  }
  return number < symbols->numbered_count ? &symbols->numbered[number] : NULL;
}

fz_symbol *fz_find_symbol(const fz_symbols *symbols, fz_span name) {
  fz_symbol **place = numbered_place(symbols, name);
  return place ? *place : find(symbols, name, db_mix_bytes(0, name.at, name.size));
}

static __attribute__((noinline)) fz_symbol *add(fz_symbols *symbols, fz_span name) {
  fz_symbol *symbol = db_take(symbols->pool, 1, sizeof *symbol);
  *symbol =
      (fz_symbol){.atom.name = fz_copy_span(symbols->pool, name), .size = (uint32_t)name.size};
  fz_symbol **place = numbered_place(symbols, name);
  if (place) {
    *place = symbol;
  } else {
    db_hash_add(symbols->pool, &symbols->table, db_mix_bytes(0, name.at, name.size),
                symbols->hashed.size);
    DB_PUSH(symbols->pool, symbols->hashed, symbol);
  }
  return symbol;
}

fz_symbol *fz_intern(fz_symbols *symbols, fz_span name) {
  fz_symbol *symbol = fz_find_symbol(symbols, name);
  return symbol ? symbol : add(symbols, name);
}
