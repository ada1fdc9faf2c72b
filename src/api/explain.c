#include "explain/explain.h"
#include "api/handle.h"

#include <string.h>

typedef struct {
  const char *format;
  dombreak_sink_fn *sink;
  void *user;
} request;

static void explain(dombreak *handle, db_pool *scratch, void *arguments) {
  static const struct {
    const char *name;
    void (*write)(db_sink *sink, const db_explanation *explanation);
  } formats[] = {{"text", db_write_screen},
                 {"full", db_write_full_text},
                 {"json", db_write_explanation_json},
                 {"dot", db_write_dot}};
  const request *asked = arguments;
  size_t choice = 0;
  while (choice < DB_COUNT(formats) &&
         (!asked->format || strcmp(formats[choice].name, asked->format) != 0))
    choice++;
  if (choice == DB_COUNT(formats) || !asked->sink)
    db_fail(scratch, DOMBREAK_BAD_USAGE,
            "an explanation needs a sink, and the format text, full, json or dot");
  const db_explanation *explanation = db_explain(scratch, db_need_nogoods(handle));
  db_sink *sink = db_sink_new(scratch, asked->sink, asked->user);
  formats[choice].write(sink, explanation);
  db_flush(sink);
}

dombreak_status dombreak_explain(dombreak *handle, const char *format, dombreak_sink_fn *sink,
                                 void *user) {
  return db_call(handle, explain, &(request){format, sink, user});
}
