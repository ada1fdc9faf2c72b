#include "flatzinc/symbols.h"

char *fz_copy_span(db_pool *pool, fz_span span) {
  char *text = memcpy(db_take(pool, span.size + 1, 1), span.at, span.size);
  text[span.size] = 0;
  return text;
}

static fz_symbol *find(const fz_symbols *symbols, fz_span name, uint64_t hash) {
  db_probe probe = db_hash_probe(hash);
  for (uint32_t i; (i = db_hash_next(&symbols->table, &probe)) != DB_NONE;) {
    fz_symbol *symbol = symbols->all.at[i];
    if (symbol->size == name.size && !memcmp(symbol->atom.name, name.at, name.size))
      return symbol;
  }
  return NULL;
}

fz_symbol *fz_find_symbol(const fz_symbols *symbols, fz_span name) {
  return find(symbols, name, db_mix_bytes(0, name.at, name.size));
}

fz_symbol *fz_intern(fz_symbols *symbols, fz_span name) {
  uint64_t hash = db_mix_bytes(0, name.at, name.size);
  fz_symbol *symbol = find(symbols, name, hash);
  if (symbol)
    return symbol;
  symbol = db_take(symbols->pool, 1, sizeof *symbol);
  *symbol =
      (fz_symbol){.atom.name = fz_copy_span(symbols->pool, name), .size = (uint32_t)name.size};
  db_hash_add(symbols->pool, &symbols->table, hash, symbols->all.size);
  DB_PUSH(symbols->pool, symbols->all, symbol);
  return symbol;
}
