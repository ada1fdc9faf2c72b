/* The life of a handle, and loading a model into it. */
#include "api/handle.h"

#include "core/model/from_flatzinc.h"
#include "core/model/lowering/lowered.h"

const char *dombreak_version(void) {
  return DOMBREAK_VERSION;
}

typedef struct {
  db_pool *pool;
  dombreak *handle;
} birth;

static void allocate_handle(void *argument) {
  birth *state = argument;
  state->handle = DB_NEW(state->pool, dombreak, 1);
  state->handle->pool = state->pool;
  state->handle->options = db_default_options();
}

dombreak *dombreak_new(void) {
  birth state = {db_pool_new(), NULL};
  if (state.pool && db_try(state.pool, allocate_handle, &state) != DOMBREAK_OK)
    db_pool_free(state.pool);
  return state.handle;
}

void dombreak_free(dombreak *handle) {
  if (handle)
    db_pool_free(handle->pool);
}

const char *dombreak_error(const dombreak *handle) {
  return handle ? db_failure_message(handle->pool) : "out of memory";
}

typedef struct {
  dombreak *handle;
  db_call_fn *body;
  void *arguments;
  db_pool *scratch;
} call;

static void run_call(void *argument) {
  call *state = argument;
  state->scratch = db_pool_child(state->handle->pool);
  state->body(state->handle, state->scratch, state->arguments);
}

dombreak_status db_call(dombreak *handle, db_call_fn *body, void *arguments) {
  if (!handle)
    return DOMBREAK_NO_MEMORY;
  call state = {handle, body, arguments, NULL};
  dombreak_status status = db_try(handle->pool, run_call, &state);
  db_pool_free(state.scratch);
  return status;
}

static void unload(dombreak *handle) {
  db_pool_free(handle->model_pool);
  handle->model_pool = handle->analysis_pool = handle->result_pool = NULL;
  handle->result = (db_result){0};
  handle->variants = (db_variants){0};
  handle->mappings = NULL;
  handle->generator = NULL;
  handle->finds = (db_finds){0};
  handle->warnings.size = 0;
  handle->seconds = 0;
}

typedef struct {
  const char *name;
  const void *bytes; /* NULL to read the file of that name */
  size_t size;
} source;

static void load(dombreak *handle, db_pool *scratch, void *arguments) {
  const source *input = arguments;
  if (!input->name)
    db_fail(scratch, DOMBREAK_BAD_USAGE, "a model needs a name");
  db_pool *pool = handle->model_pool = db_pool_child(handle->pool);
  handle->result.model = input->bytes ? fz_read_memory(pool, input->name, input->bytes, input->size)
                                      : fz_read_file(pool, input->name);
  handle->result.model = db_lower(pool, handle->result.model);
}

static dombreak_status load_source(dombreak *handle, source input) {
  if (handle)
    unload(handle);
  dombreak_status status = db_call(handle, load, &input);
  if (handle && status != DOMBREAK_OK)
    unload(handle);
  return status;
}

dombreak_status dombreak_load_file(dombreak *handle, const char *path) {
  return load_source(handle, (source){path, NULL, 0});
}

dombreak_status dombreak_load_memory(dombreak *handle, const char *name, const void *bytes,
                                     size_t size) {
  return load_source(handle, (source){name, bytes ? bytes : "", bytes ? size : 0});
}

void db_need_model(dombreak *handle) {
  if (!handle->result.model)
    db_fail(handle->pool, DOMBREAK_BAD_USAGE, "no model is loaded");
}

const db_names *db_need_names(dombreak *handle) {
  db_need_model(handle);
  if (!handle->result.names)
    handle->result.names = db_names_read(handle->model_pool, handle->result.model);
  return handle->result.names;
}

static db_pool *analysis_pool(dombreak *handle) {
  if (!handle->analysis_pool)
    handle->analysis_pool = db_pool_child(handle->model_pool);
  return handle->analysis_pool;
}

const db_result *db_need_analysis(dombreak *handle) {
  db_result *result = &handle->result;
  db_need_names(handle);
  if (!result->graph)
    result->graph = db_graph_from_flatzinc(analysis_pool(handle), result->model);
  if (!result->order)
    result->order = db_order_new(analysis_pool(handle), result->graph);
  return result;
}

void db_need_mappings(dombreak *handle, db_mapping_request request) {
  db_result *result = &handle->result;
  bool wanted = request.symmetry || request.exchanges || request.hints;
  const db_mapping_request *last = handle->mappings ? &handle->mappings->request : NULL;
  /* Exchanges can be added to the same analysis. */
  if (last && wanted && last->symmetry == request.symmetry && last->hints == request.hints &&
      last->all_optima == request.all_optima && last->appetite == request.appetite &&
      (request.exchanges || !last->exchanges)) {
    handle->mappings->request = request;
    return;
  }
  if (!last && !wanted)
    return;
  db_pool_free(handle->analysis_pool);
  handle->analysis_pool = NULL;
  handle->mappings = NULL;
  handle->generator = NULL;
  handle->finds = (db_finds){0};
  *result = (db_result){.model = result->model, .names = result->names, .source = result->source};
  if (!wanted)
    return;
  const db_names *names = db_need_names(handle);
  handle->mappings = db_mappings_new(analysis_pool(handle), result->model, names, request);
  result->graph = handle->mappings->graph;
  result->order = handle->mappings->order;
  result->normal = handle->mappings->model;
  result->set_aside = handle->mappings->set_aside;
}

const db_result *db_need_constraints(dombreak *handle) {
  if (!handle->result.constraints)
    db_fail(handle->pool, DOMBREAK_BAD_USAGE, "nothing has been generated yet");
  return &handle->result;
}

const db_result *db_need_nogoods(dombreak *handle) {
  db_need_constraints(handle);
  return db_need_analysis(handle);
}
