/* A model under construction. It carries a few sample assignments along, and takes a constraint
 * only if one of them survives it, so that nearly every model has a solution. */
#ifndef RANDOM_DRAFT_H
#define RANDOM_DRAFT_H

#include "random/dice.h"
#include "random/meaning.h"

enum { SAMPLES = 8, MAX_VARIABLES = 512 };

typedef struct {
  db_pool *pool;
  dice *dice;
  fz_model model;
  int64_t samples[SAMPLES][MAX_VARIABLES];
  uint32_t alive;      /* a bit for each sample that is a solution so far */
  uint32_t base_count; /* the first variables, which nothing defines */
  bool used[MAX_VARIABLES];
  int64_t first; /* the usual least value, and so the first index */
  bool huge;     /* some coefficients are near the limits of 32 and 64 bits */
  bool positive; /* coefficients are, as in most real models */
} draft;

static inline fz_expr integer(int64_t value) {
  return (fz_expr){.kind = FZ_INT, .integer = value};
}

static inline fz_expr variable_at(uint32_t index) {
  return (fz_expr){.kind = FZ_VARIABLE, .variable = index};
}

fz_expr array_of(draft *draft, const fz_expr *items, uint32_t count);
/* Without a domain or sample values, unless it is a Boolean. */
fz_expr new_variable(draft *draft, fz_kind type, bool introduced);
/* With random samples. */
fz_expr new_free_variable(draft *draft, fz_kind type, db_set domain);
/* The values in a random sample that is alive. */
const int64_t *some_sample(draft *draft);
db_range sampled_range(const draft *draft, fz_expr scalar);

/* Each returns false, and adds nothing, if no sample would be left. */
bool require(draft *draft, const char *name, const fz_expr *args, uint32_t count);
#define REQUIRE(draft, name, ...)                                                                  \
  require(draft, name, (fz_expr[]){__VA_ARGS__}, DB_COUNT(((fz_expr[]){__VA_ARGS__})))
/* The result, or the Boolean of a reified or implied form, is made of new variables. */
bool define(draft *draft, const char *name, const fz_expr *args, uint32_t count);
/* A new variable of that type takes the place of the last argument. */
fz_expr define_last(draft *draft, fz_kind type, const char *name, fz_expr *args, uint32_t count);
#define DEFINE(draft, type, name, ...)                                                             \
  define_last(draft, type, name, (fz_expr[]){__VA_ARGS__, integer(0)},                             \
              DB_COUNT(((fz_expr[]){__VA_ARGS__})) + 1)

/* A new variable that `predicate` (int_lin_eq or int_lin_le) ties to a weighted sum: `sign` times
 * the sum against `sign * divisor` times the variable. */
fz_expr define_sum(draft *draft, const char *predicate, fz_expr weights, fz_expr items,
                   int64_t sign, int64_t divisor);

/* In arguments.c: random operands, and a random use of a predicate. */
fz_expr draw_operand(draft *draft, fz_kind type);
fz_expr draw_coefficients(draft *draft, uint32_t count);
bool draw_constraint(draft *draft, const predicate *predicate);

#endif
