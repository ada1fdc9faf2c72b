#include "check/check.h"
#include "api/handle.h"

#include <stdio.h>

typedef struct {
  const char *name;
  const void *bytes;
  size_t size;
  dombreak_check_request *request;
} check_call;

static void keep_summary(dombreak *handle, const char *summary) {
  snprintf(handle->check_summary, sizeof handle->check_summary, "%s", summary);
}

static void check(dombreak *handle, db_pool *scratch, void *arguments) {
  const check_call *call = arguments;
  keep_summary(handle, "");
  call->request->checked = call->request->total = 0;
  if (!call->name || (!call->bytes && call->size))
    db_fail(scratch, DOMBREAK_BAD_USAGE, "dombreak_check needs a name and the bytes of a file");
  db_need_names(handle);
  db_text text = db_text_from_memory(scratch, call->name, call->bytes, call->size);
  keep_summary(handle, db_check(scratch, &handle->result, call->name, text, call->request));
}

dombreak_status dombreak_check(dombreak *handle, const char *name, const void *bytes, size_t size,
                               dombreak_check_request *request) {
  dombreak_check_request everything = {0};
  return db_call(handle, check, &(check_call){name, bytes, size, request ? request : &everything});
}

const char *dombreak_check_summary(const dombreak *handle) {
  return handle ? handle->check_summary : "";
}

static void set_source(dombreak *handle, db_pool *scratch, void *fingerprint) {
  if (!handle->result.model)
    db_fail(scratch, DOMBREAK_BAD_USAGE, "no model is loaded");
  handle->result.source = *(const uint64_t *)fingerprint;
}

dombreak_status dombreak_set_source(dombreak *handle, uint64_t fingerprint) {
  return db_call(handle, set_source, &fingerprint);
}
