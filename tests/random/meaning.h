/* What each FlatZinc predicate means, written from the specifications and sharing nothing with the
 * library's terms. A set is a bit mask, and a float is a multiple of 1 / FLOAT_ONE, so all is
 * exact. */
#ifndef RANDOM_MEANING_H
#define RANDOM_MEANING_H

#include "flatzinc/flatzinc.h"

enum { MAX_ARGUMENTS = 8, MAX_ITEMS = 128, SET_ELEMENTS = 8, FLOAT_PLACES = 56 };
#define FLOAT_ONE ((int64_t)1 << FLOAT_PLACES)

__extension__ typedef __int128 wide;

/* A scalar is an array of one. */
typedef struct {
  const int64_t *at;
  uint32_t size;
  db_set set;
} operand;

typedef enum { EQ, NE, LE, LT, GE, GT } relation;

typedef struct {
  operand in[MAX_ARGUMENTS];
  int variant;
  wide out[MAX_ITEMS]; /* zeroed */
  uint32_t out_count;
} application;

/* A relation tells whether it holds. A function sets `out` and tells whether it is defined. */
typedef bool meaning(application *call);

#define ARG(k) (call->in[k])
#define SCALAR(k) (*call->in[k].at)

static inline bool give(application *call, wide value) {
  call->out[0] = value;
  return true;
}

/* A signature has a letter for each argument, which also says how to draw one. With n and m drawn
 * for each constraint:
 *   i b      an integer or Boolean operand    k o  a constant; an index offset
 *   g        a constant Boolean    E  1 or -1    n m  those two numbers    y  1    l  1 to 3
 *   x        an index into n items    w  a count    s  a constant set    r  a sum's right side
 *   X B      n integer or Boolean operands           Y C  m of them
 *   P        n operands whose values are indices     Q  n operands that index m items
 *   N        n operands that are not negative        I  n conditions, the last one true
 *   K W Z    n constants: any, not negative, Boolean
 *   V L U    m distinct values, lower counts, upper counts
 *   A D d e  n by m integer or Boolean operands; the index sets of their rows and columns
 *   q J j    the states of an automaton of m symbols; its transitions; its final states
 *   T t u    a table of n columns: integers, Booleans, Booleans as integers
 *   = ?      the result: an integer, a Boolean     @ #  the results: n or m integers */
typedef struct {
  const char *names; /* separated by spaces */
  const char *signature;
  meaning *mean;
  int variant;
  enum {
    PLAIN_ONLY,
    ALL_FORMS,
    BARE_REIFIED /* the name without a suffix is the reified one */
  } forms;
  const char *order; /* the argument for each operand, or 'u' for a 1; by default all but results */
} predicate;

typedef struct {
  const predicate *at;
  uint32_t count;
} predicates;
extern const predicates builtin_predicates, indexed_predicates, global_predicates, typed_predicates;

typedef enum { PLAIN, REIFIED, IMPLIED } form;

typedef struct {
  const predicate *predicate;
  form form;
  uint32_t result;       /* the argument that the others determine, or DB_NONE */
  uint32_t plain_result; /* the same without the suffix */
} reading;

reading read_as(const predicate *predicate, form form);
/* The predicate is NULL if the tester does not know it. */
reading read_call(const char *name, uint32_t argument_count);

typedef enum { NO, YES, TOO_LARGE } answer;

/* `values` is by variable. */
answer holds(reading reading, const fz_call *call, const int64_t *values);
/* What the argument `reading.result` must be; NO if nothing will do. */
answer compute(reading reading, const fz_call *call, const int64_t *values, int64_t *results);

bool related(wide left, int relation, wide right);
bool in_set(db_set set, int64_t value);

static inline uint32_t item_count(const fz_expr *argument) {
  return argument->kind == FZ_ARRAY ? argument->count : 1;
}

static inline const fz_expr *item_at(const fz_expr *argument, uint32_t index) {
  return argument->kind == FZ_ARRAY ? &argument->items[index] : argument;
}

static inline int64_t mask_of(db_set set) {
  int64_t mask = 0;
  for (int element = 0; element < SET_ELEMENTS; element++)
    mask |= (int64_t)in_set(set, element) << element;
  return mask;
}

static inline int64_t value_of(const fz_expr *scalar, const int64_t *values) {
  return scalar->kind == FZ_VARIABLE ? values[scalar->variable]
         : scalar->kind == FZ_FLOAT  ? (int64_t)(scalar->real * (double)FLOAT_ONE)
         : scalar->kind == FZ_SET    ? mask_of(fz_set(*scalar))
                                     : scalar->integer;
}

#endif
