/* Finds a variable by a name from a stored file. Besides its own name, a variable answers to that
 * name as JSON gives it back, and to the one with all members as MiniZinc prints them: "x[case]"
 * for "x[to_enum(Word,1)]". Names are compared in full, so a clash of hashes cannot give a wrong
 * variable. */
#include "core/names/declared.h"

/* The name as a reader of our JSON gets it: see db_put_json_string. */
static const char *as_utf8(db_draft *draft, const char *name) {
  db_take_text(draft); /* drops what a failed allocation may have left */
  for (size_t length; *name; name += length ? length : 1) {
    unsigned char byte = (unsigned char)*name;
    length = db_utf8_length(name);
    if (length)
      db_put_bytes(draft->sink, name, length);
    else
      db_put_bytes(draft->sink, (char[]){(char)(0xc0 | byte >> 6), (char)(0x80 | (byte & 0x3f))},
                   2);
  }
  return db_take_text(draft);
}

static void add_spelling(const db_names *names, const char *name, uint32_t variable) {
  name_index *index = names->by_name;
  db_hash_add(names->pool, &index->table, db_hash_name(name), index->spellings.size);
  DB_PUSH(names->pool, index->spellings, (spelling){name, variable});
}

static bool has_unreadable_member(const db_names *names) {
  for (uint32_t e = 0; e < names->enums.size; e++) {
    const enumeration *type = &names->enums.at[e];
    for (uint32_t i = 0; i < type->printed.size; i++)
      if (type->printed.at[i] && (i >= type->members.size || !type->members.at[i]))
        return true;
  }
  return false;
}

/* Stored files may spell any member as MiniZinc prints it. */
static void index_names(const db_names *names) {
  db_pool *pool = names->pool;
  bool respell = has_unreadable_member(names);
  db_hash_reserve(pool, &names->by_name->table, names->model->variables.size);
  for (uint32_t i = 0; i < names->model->variables.size; i++) {
    const char *name = names->name[i];
    if (!name)
      continue;
    add_spelling(names, name, i);
    const char *stored = as_utf8(names->draft, name);
    if (strcmp(stored, name) != 0)
      add_spelling(names, db_copy(pool, stored, strlen(stored) + 1, 1), i);
    if (respell && names->family[i] != DB_NONE && !db_is_set_element(names->model, i))
      add_spelling(names, db_spell_variable(names, i, true), i);
  }
  names->by_name->whole = true;
}

uint32_t db_variable_named(const db_names *names, const char *name) {
  const name_index *index = names->by_name;
  if (!index->whole) /* a lack of memory may have cut an earlier try short */
    index_names(names);
  db_probe probe = db_hash_probe(db_hash_name(name));
  for (uint32_t found; (found = db_hash_next(&index->table, &probe)) != DB_NONE;)
    if (!strcmp(index->spellings.at[found].name, name))
      return index->spellings.at[found].variable;
  return DB_NONE;
}
