#include "check/check.h"
#include "api/handle.h"
#include "core/model/lowering/lowered.h"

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

typedef struct {
  dombreak *handle;
  db_pool *pool;
  const check_call *call;
  db_result subject;
} attempt;

static void check_against(void *argument) {
  attempt *next = argument;
  const check_call *call = next->call;
  if (!next->subject.names)
    next->subject.names = db_names_read(next->pool, next->subject.model);
  db_text text = db_text_from_memory(next->pool, call->name, call->bytes, call->size);
  keep_summary(next->handle, db_check(next->pool, &next->subject, call->name, text, call->request));
}

static void check(dombreak *handle, db_pool *scratch, void *arguments) {
  const check_call *call = arguments;
  keep_summary(handle, "");
  call->request->checked = call->request->total = 0;
  if (!call->name || (!call->bytes && call->size))
    db_fail(scratch, DOMBREAK_BAD_USAGE, "dombreak_check needs a name and the bytes of a file");
  db_need_names(handle);
  attempt next = {handle, scratch, call, handle->result};
  dombreak_status status = db_try(scratch, check_against, &next);
  if (status == DOMBREAK_OK)
    return;
  /* An older file may move a variable that lowering defines, such as the value of an optional
   * one. A proof on the model as it was read is as good. */
  const char *message = db_format(scratch, "%s", db_failure_message(scratch));
  dombreak_check_request first = *call->request;
  next.subject =
      (db_result){.model = db_as_read(handle->result.model), .source = handle->result.source};
  if (status == DOMBREAK_REFUTED && handle->result.model->lowering &&
      db_try(scratch, check_against, &next) == DOMBREAK_OK)
    return;
  *call->request = first;
  db_fail(scratch, status, "%s", message);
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
