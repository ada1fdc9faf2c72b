/* What a handle holds, for the files that implement the public header. */
#ifndef DB_API_HANDLE_H
#define DB_API_HANDLE_H

#include "certify/certify.h"
#include "explain/findings/variants.h"
#include "find/mappings.h"
#include "find/search/generator.h"

#include <stdatomic.h>

/* One table in options.c gives their names, defaults, help and parsing. */
typedef struct {
  int64_t length; /* negative for auto */
  int64_t keep_all_optima, reduce, generation_limit, threads, budget, vector, clauses, includes;
  int64_t certify_all, learning;
  int64_t symmetry, exchanges; /* negative for auto */
  int64_t dialect;             /* a db_dialect */
} db_options;

db_options db_default_options(void);

struct dombreak {
  db_pool *pool;          /* the handle's own */
  db_pool *model_pool;    /* until the next load */
  db_pool *analysis_pool; /* until then, or until other mappings are asked for */
  db_pool *result_pool;   /* until the next generation */
  db_options options;
  const db_hint *order_hints; /* for all its generations, in place of the search; or NULL */
  db_result result;           /* filled in stage by stage */
  db_variants variants;       /* for near misses */
  db_mappings *mappings;      /* NULL unless symmetries or exchanges were asked for */
  db_generator *generator;
  db_finds finds;
  double strength; /* of the kept nogoods */
  db_audit audit;
  bool reduced; /* whether the result was */
  DB_VECTOR(const char *) warnings;
  double seconds; /* of analysing and generating since the load */
  char check_summary[256];
  dombreak_progress_fn *progress;
  void *progress_user;
  atomic_bool cancelled;
};

/* Runs the body of a public function. `scratch` is freed afterwards, whatever happens. */
typedef void db_call_fn(dombreak *handle, db_pool *scratch, void *arguments);
dombreak_status db_call(dombreak *handle, db_call_fn *body, void *arguments);

/* Seconds on a clock that never goes back. */
double db_now(void);

/* Each fails if the calls that it needs have not been made. */
void db_need_model(dombreak *handle);
const db_names *db_need_names(dombreak *handle);
/* Mappings settle the graph and the order, so a change of them starts the analysis afresh. */
void db_need_mappings(dombreak *handle, db_mapping_request request);
/* The result with its model, names, graph and order. */
const db_result *db_need_analysis(dombreak *handle);
/* With its model and constraints. */
const db_result *db_need_constraints(dombreak *handle);
/* Whole. */
const db_result *db_need_nogoods(dombreak *handle);

#endif
