/* What the files of names/ share. declarations.c reads the model's enums and its declarations, the
 * "families"; spelling.c names the variables by them; lookup.c finds a variable by its name. */
#ifndef DB_CORE_NAMES_DECLARED_H
#define DB_CORE_NAMES_DECLARED_H

#include "base/draft.h"
#include "base/hash.h"
#include "core/model/lowering/lowered.h"
#include "core/names/names.h"

#include <string.h>

typedef struct {
  const char *name;
  int64_t size;
  DB_VECTOR(const char *) members; /* one that is missing goes by its number */
  DB_VECTOR(const char *) printed; /* the same, with those that MiniZinc prints but cannot read */
} enumeration;

typedef struct {
  int64_t first, size;
  const enumeration *type;
} dimension;

/* A declaration: its variables are called prefix[indices]suffix, or just prefix. */
typedef struct {
  const char *prefix, *suffix;
  const fz_expr *items;
  uint32_t count, dimension_count;
  const dimension *dimensions;
  const enumeration *type;
  int64_t serial;
  int merit;                /* of two families that hold a variable, the greater names it */
  const fz_expr *presences; /* of optional variables, or NULL */
} family;

typedef struct {
  const char *name;
  uint32_t variable;
} spelling;

typedef struct {
  DB_VECTOR(spelling) spellings;
  db_hash table;
  bool whole;
} name_index;

struct db_names {
  db_pool *pool;
  const fz_model *model;
  DB_VECTOR(enumeration) enums;
  DB_VECTOR(family) families;
  const char **name;   /* by variable */
  uint32_t *family;    /* by variable */
  uint32_t *position;  /* by variable, in its family */
  name_index *by_name; /* filled on first use */
  db_draft *draft;     /* for the name being spelt */
};

static inline uint64_t db_hash_name(const char *name) {
  return db_mix_bytes(0, name, strlen(name));
}

/* members.c: adds the next member, given as that version of MiniZinc printed it. */
void db_add_member(db_pool *pool, enumeration *type, const char *member, int64_t version);
/* MiniZinc text for a value of the enum, or NULL if there is no enum or no such value. */
const char *db_member_name(db_pool *pool, const enumeration *type, int64_t value);

/* spelling.c: sets the name, family and position of each variable that a family holds. Unless the
 * model has naming constraints, the others keep their FlatZinc identifiers. */
void db_name_variables(db_names *names, bool has_naming);
/* For a variable that a family holds. With `as_printed`, MiniZinc may be unable to read it. */
const char *db_spell_variable(const db_names *names, uint32_t variable, bool as_printed);

/* fields.c: gives each field of a record the `family` of the first of its kind. */
void db_join_fields(db_pool *pool, const fz_model *model, uint32_t *family);

#endif
