#include "check/check.h"
#include "api/handle.h"
#include "model/from_flatzinc.h"

typedef struct {
  const char *name;
  const void *bytes;
  size_t size;
  dombreak_check_request *request;
} check_call;

static void check(dombreak *handle, db_pool *scratch, void *arguments) {
  const check_call *call = arguments;
  call->request->checked = call->request->total = 0;
  if (!call->name || (!call->bytes && call->size))
    db_fail(scratch, DOMBREAK_BAD_USAGE, "dombreak_check needs a name and the bytes of a file");
  /* A file is checked against the whole model, whatever the last generation set aside. */
  db_result plain = {.names = db_need_names(handle),
                     .model = handle->result.model,
                     .source = handle->result.source};
  const db_result *analysis = handle->result.mappings ? &plain : db_need_analysis(handle);
  if (analysis == &plain) {
    plain.graph = db_graph_from_flatzinc(scratch, plain.model);
    plain.order = db_order_new(scratch, plain.graph);
  }
  db_text text = db_text_from_memory(scratch, call->name, call->bytes, call->size);
  db_nogood_file file = db_read_nogood_file(scratch, analysis, call->name, text);
  db_release(text.bytes);
  db_check(scratch, analysis, &file, call->request);
}

dombreak_status dombreak_check(dombreak *handle, const char *name, const void *bytes, size_t size,
                               dombreak_check_request *request) {
  dombreak_check_request everything = {0};
  return db_call(handle, check, &(check_call){name, bytes, size, request ? request : &everything});
}

static void set_source(dombreak *handle, db_pool *scratch, void *fingerprint) {
  if (!handle->result.model)
    db_fail(scratch, DOMBREAK_BAD_USAGE, "no model is loaded");
  handle->result.source = *(const uint64_t *)fingerprint;
}

dombreak_status dombreak_set_source(dombreak *handle, uint64_t fingerprint) {
  return db_call(handle, set_source, &fingerprint);
}
