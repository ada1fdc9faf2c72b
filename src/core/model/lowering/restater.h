/* What the parts of the lowering share: new variables, and constraints in place of an old one. */
#ifndef DB_CORE_MODEL_LOWERING_RESTATER_H
#define DB_CORE_MODEL_LOWERING_RESTATER_H

#include "core/model/annotations.h"
#include "core/model/lowering/lowered.h"
#include "core/model/predicates/reading.h"

typedef DB_VECTOR(fz_expr) db_items;

typedef struct {
  db_pool *pool, *scratch;
  fz_model *model;
  const db_hint *hints; /* by variable that was read */
  fz_constraint source; /* what is being restated, for the line and the name in messages */
  bool scaled;          /* floats are being restated */
} db_restater;

/* The values (keys) and presences (items) of optional variables that are two decisions. */
db_pairs db_find_options(db_pool *pool, const fz_model *model);
void db_merge_options(db_restater *restater, db_pairs options);
/* Each restates the constraints of the model that are about its type. */
void db_lower_sets(db_restater *restater);
void db_lower_floats(db_restater *restater);

static inline fz_expr fz_integer(int64_t value) {
  return (fz_expr){FZ_INT, .integer = value};
}
static inline fz_expr fz_truth(bool value) {
  return (fz_expr){FZ_BOOL, .integer = value};
}
static inline fz_expr fz_real(double value) {
  return (fz_expr){FZ_FLOAT, .real = value};
}
static inline fz_expr fz_reference(uint32_t variable) {
  return (fz_expr){FZ_VARIABLE, .variable = variable};
}
static inline fz_expr fz_constant_set(db_set set) {
  return (fz_expr){FZ_SET, set.count, .ranges = set.ranges};
}
static inline bool fz_is_variable_of(const fz_model *model, const fz_expr *item, fz_kind type) {
  return item->kind == FZ_VARIABLE && model->variables.at[item->variable].type == type;
}

bool db_mentions(const fz_model *model, const fz_call *call, fz_kind type);

/* A signature has a letter for each argument, a capital for an array, and b for a Boolean. The test
 * gets the other letters in lower case. A suffix asks for one more Boolean. */
typedef bool db_item_test(const fz_model *model, const fz_expr *item, int letter);
bool db_fits_signature(const fz_model *model, const fz_call *call, const char *signature,
                       db_suffix suffix, db_item_test *item_fits);

fz_expr db_add_variable(db_restater *restater, fz_variable variable, db_added about);
/* An integer is unbounded, so a constraint must define it. */
fz_expr db_add_internal(db_restater *restater, fz_kind type);
fz_expr db_add_bounded(db_restater *restater, db_range range);

/* Copies the items. */
fz_expr db_array_of(db_restater *restater, const fz_expr *items, uint32_t count);
#define DB_LIST(...) (fz_expr[]){__VA_ARGS__}, DB_COUNT(((fz_expr[]){__VA_ARGS__}))
#define DB_ARRAY(restater, ...) db_array_of(restater, DB_LIST(__VA_ARGS__))
/* Likewise, and empties the list. */
fz_expr db_close_array(db_restater *restater, db_items *items);

/* `name` must be a literal, since equal names are known by their addresses. */
fz_constraint *db_state(db_restater *restater, const char *name, const fz_expr *args,
                        uint32_t count);
#define DB_STATE(restater, name, ...) db_state(restater, name, DB_LIST(__VA_ARGS__))
/* Returns `result`, which is one of the arguments. */
fz_expr db_define(db_restater *restater, fz_expr result, const char *name, const fz_expr *args,
                  uint32_t count);
#define DB_DEFINE(restater, result, name, ...)                                                     \
  db_define(restater, result, name, DB_LIST(__VA_ARGS__))
/* A new variable of that type is the last argument, and is defined. */
fz_expr db_derive(db_restater *restater, fz_kind type, const char *name, fz_expr *args,
                  uint32_t count);
#define DB_DERIVE(restater, type, name, ...)                                                       \
  db_derive(restater, type, name, DB_LIST(__VA_ARGS__, fz_integer(0)))

/* Ties the truth of the source constraint to its last argument, or requires it, as the suffix says.
 */
void db_state_truth(db_restater *restater, db_suffix suffix, fz_expr holds);

/* A token is an integer that stands for a set or a float: equal values have equal tokens, and only
 * opaque constraints see it. */
fz_expr db_add_token(db_restater *restater);
/* The source constraint as an opaque one, with each item replaced. */
void db_keep_opaque(db_restater *restater, fz_expr (*replace)(void *user, fz_expr item),
                    void *user);
/* Keeps the token of a variable from changing, also in a symmetry. */
void db_pin(db_restater *restater, uint32_t variable, fz_expr token, const char *reason);

#endif
