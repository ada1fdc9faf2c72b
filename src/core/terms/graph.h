/* The model as a graph of total functions ("terms") over its decision variables. An assignment of
 * those variables is a solution if every condition holds. As no term is ever undefined, any two
 * assignments can be compared term by term, before it is known whether they are solutions.
 *
 * For example, `z = x div y` with z in 0..5 is the term x div y, a condition 0..5 on that term, and
 * a condition on y that rules out 0. The model's z is no variable of the graph. */
#ifndef DB_CORE_TERMS_GRAPH_H
#define DB_CORE_TERMS_GRAPH_H

#include "flatzinc/flatzinc.h"

typedef uint32_t db_id; /* of a term; arguments have smaller ids than their users */

/* Booleans are 0 and 1: "and" is DB_MIN, "or" is DB_MAX. An index outside its array counts as the
 * nearest one inside, and a division by 0 gives 0; conditions rule both out. */
typedef enum {
  DB_CONSTANT,  /* constant */
  DB_VARIABLE,  /* the decision variable `support` */
  DB_SUM,       /* constant + numbers . args */
  DB_MIN,       /* args come by ascending lower bound */
  DB_MAX,       /* args come by descending upper bound */
  DB_MEMBER,    /* args[0] in set */
  DB_LOOKUP,    /* numbers[args[0] - constant] */
  DB_PRODUCT,   /* of all args */
  DB_QUOTIENT,  /* args[0] div args[1], rounded towards 0 */
  DB_REMAINDER, /* args[0] mod args[1], with the sign of args[0] */
  DB_POWER,     /* args[0] to the power max(args[1], 0) */
  DB_ELEMENT,   /* args[1 + args[0] - constant] */
  DB_POSITION,  /* the first i with args[i] = constant, or 0; conditions make it unique */
  DB_TABLE,     /* whether args is a row of numbers, whose rows ascend */
  DB_CIRCUIT,   /* whether the arcs from constant + i to args[i] form one cycle through all nodes */
  DB_SUBCIRCUIT, /* the same, but nodes that point at themselves are left out */
  DB_OPERATOR_COUNT
} db_operator;

#define DB_MANY (DB_NONE - 1)

typedef struct {
  db_operator op;
  uint32_t arity;
  const db_id *args;
  union {
    struct {
      const int64_t *numbers;
      uint32_t number_count;
    };
    db_set set;
  };
  int64_t constant;
  db_range derived;   /* follows from the ranges of the arguments */
  db_range range;     /* holds in every solution: `derived`, cut by the term's condition */
  uint32_t support;   /* the only decision variable below, DB_NONE or DB_MANY */
  uint32_t condition; /* or DB_NONE */
  bool tame;          /* a sum whose arithmetic cannot overflow */
} db_term;

/* Where a condition comes from. */
typedef struct {
  enum { DB_FROM_CONSTRAINT, DB_FROM_DOMAIN, DB_FROM_OBJECTIVE } kind;
  uint32_t index; /* of the FlatZinc constraint or variable */
} db_origin;

/* All that the model asks of one term. The objective may not rise, and the arguments of a
 * constraint without a rule may neither rise nor fall. */
typedef struct {
  db_id term;
  db_set allowed; /* unbounded on a side that the term's range cannot reach */
  bool no_rise, no_fall;
  bool own_bounds, own_bans; /* `allowed`, or a ban, comes from more than globals and objective */
  db_origin origin; /* of the direction if there is one, else of the last bound that narrowed it */
} db_condition;

typedef struct {
  uint32_t flat; /* the FlatZinc variable */
  db_id term;
  db_set domain;
  bool prefers_high; /* ties keep the greater value */
} db_variable;

/* A constraint that mappings take as a whole, in place of the conditions that stand for it. */
typedef enum {
  DB_OPAQUE,
  DB_ALL_DIFFERENT,
  DB_DIFFERENT_PAIRS,   /* likewise, of terms such as 4 * slot + room */
  DB_RESOURCE,          /* its arrays have an entry for each task or box, in any sequence */
  DB_RESOURCE_OF_TASKS, /* likewise: starts, durations and perhaps demands */
  DB_RESOURCE_OF_OPTIONAL_TASKS, /* the same, and presences before or after them */
  DB_RESOURCE_OF_BOXES,          /* x, y, width, height */
  DB_RESOURCE_OF_BOXES_BY_AXIS,  /* x, width, y, height */
  DB_SET_ASIDE                   /* left out of the graph on request */
} db_global_kind;

typedef struct {
  db_global_kind kind;
  uint32_t constraint;
  uint32_t first_term; /* in `global_terms`: one for each integer variable among its arguments */
} db_global;

typedef struct {
  DB_VECTOR(db_term) terms;
  DB_VECTOR(db_condition) conditions;
  DB_VECTOR(db_variable) variables; /* in the order in which they break ties */
  db_id objective;                  /* to minimise; constant when satisfying */
  db_lists users;                   /* by term: the terms that have it as an argument */
  db_lists unary_terms;             /* by variable: the terms that depend on it alone, ascending */
  uint32_t *variable_of_flat;       /* DB_NONE for a variable that is defined, or no integer */
  db_indices opaque;                /* the FlatZinc constraints that no rule covers */
  DB_VECTOR(db_global) globals;
  db_indices global_terms;
  db_pairs distinct; /* FlatZinc variables with the same key all differ; by ascending key */
} db_graph;

/* The value of a term that is not DB_VARIABLE, from `values` by term. A result that overflows, or
 * that depends on one that did, is DB_UNKNOWN. */
#define DB_UNKNOWN INT64_MIN
int64_t db_evaluate(const db_term *term, const int64_t *values);
/* The same, from the values of its arguments in their sequence. */
int64_t db_evaluate_at(db_term term, const int64_t *arguments);
/* Sets `values` for the terms that depend on `variable` alone, and for their constants. */
void db_evaluate_unary(const db_graph *graph, uint32_t variable, int64_t value, int64_t *values);

#endif
