/* libdombreak: dominance-breaking nogoods for FlatZinc models.
 *
 * Make a handle, load a model, set options, generate, then read or write the result. The library
 * has no global state and never prints, exits or aborts. One thread may use a handle at a time;
 * only dombreak_cancel may be called from another thread or from a signal handler. */
#ifndef DOMBREAK_H
#define DOMBREAK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct dombreak dombreak;

typedef enum {
  DOMBREAK_OK,
  DOMBREAK_BAD_INPUT, /* a file is missing, malformed or past a limit */
  DOMBREAK_BAD_USAGE, /* an unknown option, a wrong value, or calls out of order */
  DOMBREAK_NO_MEMORY,
  DOMBREAK_STOPPED,  /* a sink or a nogood callback returned nonzero */
  DOMBREAK_REFUTED,  /* a check found a nogood or a constraint that it cannot accept */
  DOMBREAK_UNDECIDED /* no proof of the claims was found */
} dombreak_status;

const char *dombreak_version(void);
dombreak *dombreak_new(void); /* NULL without memory */
void dombreak_free(dombreak *handle);
const char *dombreak_error(const dombreak *handle); /* why the last call failed */

/* Options go by the names of the program's long flags: set("length", "3"). */
typedef struct {
  const char *name;
  const char *type; /* "int", "bool", "string", or "opt:one:two" */
  const char *default_value;
  const char *help;
} dombreak_option;
const dombreak_option *dombreak_option_at(size_t index); /* NULL past the last */
dombreak_status dombreak_set(dombreak *handle, const char *name, const char *value);

/* Reads FlatZinc, as text or JSON, in place of any earlier model. `name` is for messages. */
dombreak_status dombreak_load_file(dombreak *handle, const char *path);
dombreak_status dombreak_load_memory(dombreak *handle, const char *name, const void *bytes,
                                     size_t size);

/* Finds nogoods. A limit or a cancellation is no error: what was found stays, and the statistic
 * "complete" is 0. A later call with a greater length or budget goes on from the lengths done. */
dombreak_status dombreak_generate(dombreak *handle);

/* Called now and then on the generating thread; a nonzero result cancels. */
typedef int dombreak_progress_fn(void *user, int length, double fraction, uint64_t found);
void dombreak_on_progress(dombreak *handle, dombreak_progress_fn *progress, void *user);
void dombreak_cancel(dombreak *handle); /* ends the running generation, or else the next one */

/* `values` is forbidden and `witness` is at least as good. All is valid during the call only.
 * A nogood whose witness may break the model's own symmetry breaking is only in written output. */
typedef struct {
  size_t length;
  const char *const *scope;
  const int64_t *values;
  const int64_t *witness;
} dombreak_nogood;
typedef int dombreak_nogood_fn(void *user, const dombreak_nogood *nogood);
dombreak_status dombreak_each_nogood(dombreak *handle, dombreak_nogood_fn *visit, void *user);

/* Writes "mzn" (constraints), "fzn" (the whole model, in the form it was read) or "json". */
typedef int dombreak_sink_fn(void *user, const char *bytes, size_t size);
dombreak_status dombreak_write(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                               void *user);
/* Says what was found and what stood in the way: as "text" for one screen, "full" text, "json" or
 * "dot". It cites the MiniZinc model's lines if that was flattened with --keep-paths. */
dombreak_status dombreak_explain(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                                 void *user);

/* For the near misses of an explanation: `path` has the loaded model, flattened without one or two
 * of its constraint items. Nothing is ever generated from it, and a load forgets it. */
typedef struct {
  const char *file;
  uint32_t line;
} dombreak_item;
dombreak_status dombreak_add_variant(dombreak *handle, const char *path, const dombreak_item *items,
                                     size_t count);

/* An explanation with rules over the model's parameters; the format "mzn" has the rules alone. The
 * first instance is explained, and reports any error. The others are the same model with other
 * data, for which the rules are proved as well. Each has been generated, and is used by no other
 * thread. */
typedef struct {
  dombreak *handle;
  const char *parameters; /* JSON, as docs/library.md describes it */
} dombreak_instance;
dombreak_status dombreak_explain_with_rules(const dombreak_instance *instances, size_t count,
                                            const char *format, dombreak_sink_fn *sink, void *user);

/* Records a fingerprint of the MiniZinc text behind the loaded model. It goes into "json" output,
 * and lets a check recognise that file after another MiniZinc has flattened the same text. */
dombreak_status dombreak_set_source(dombreak *handle, uint64_t fingerprint);

/* Solves a MiniZinc model, together with share/dombreak/analysis/dombreak_definitions.mzn, and
 * returns all that MiniZinc printed, or NULL on failure. The text must last until the next call. */
typedef const char *dombreak_solver_fn(void *user, const char *model, size_t size);
typedef struct {
  uint64_t sample;           /* at most so many nogoods, and other constraints; 0 for all */
  dombreak_solver_fn *solve; /* NULL to use the library's own rules */
  void *user;
  uint64_t checked, total; /* nogoods; set by the check */
} dombreak_check_request;
/* Checks "json" output against the loaded model, and returns DOMBREAK_REFUTED at the first nogood,
 * symmetry or exchange that fails. `name` is for messages, and `request` may be NULL. */
dombreak_status dombreak_check(dombreak *handle, const char *name, const void *bytes, size_t size,
                               dombreak_check_request *request);
/* The loaded model may have constraints dombreak_claim(b), which here impose nothing. Succeeds if
 * all the b together follow from what the options generate in one order, and so keep an optimum.
 * The generation limit is for the whole call. */
dombreak_status dombreak_prove_claims(dombreak *handle);
/* What the last check verified, such as "12 nogoods", or what the claims follow from; or "". */
const char *dombreak_check_summary(const dombreak *handle);

/* Facts about the model and the last generation; docs/library.md lists them. */
const char *dombreak_statistic_at(size_t index);                       /* NULL past the last */
double dombreak_statistic(const dombreak *handle, const char *name);   /* -1 if unknown */
const char *dombreak_warning_at(const dombreak *handle, size_t index); /* NULL past the last */

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
