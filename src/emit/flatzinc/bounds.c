#include "emit/flatzinc/bounds.h"

#include "core/model/lowering/lowered.h"
#include "flatzinc/source.h"

#include <math.h>
#include <stdio.h>

void db_put_float(db_sink *sink, double real) {
  char text[64];
  snprintf(text, sizeof text, "%.16e", real);
  int whole = (int)strspn(text, "-0123456789");
  if (isinf(real))
    db_put(sink, real < 0 ? "-infinity" : "infinity");
  else
    db_print(sink, "%.*s.%s", whole, text, strpbrk(text + whole, "0123456789"));
}

/* Where the range ends, if the line declares the variable as MiniZinc lays that out; else NULL. */
static const char *end_of_range(const char *line, const char *name) {
  if (strncmp(line, "var ", 4) != 0)
    return NULL;
  const char *end = line + 4 + strspn(line + 4, "0123456789.eE+-");
  size_t length = strlen(name);
  bool declares = end > line + 4 && !strncmp(end, ": ", 2) && !strncmp(end + 2, name, length) &&
                  end[2 + length] && strchr(" :;", end[2 + length]);
  return declares ? end : NULL;
}

void db_put_declarations(db_sink *sink, const fz_model *model, size_t size) {
  const char *copied = model->source->text.bytes, *line = copied, *stop = copied + size;
  uint32_t number = 1, count = model->lowering ? model->lowering->widened.size : 0;
  for (uint32_t i = 0; i < count; i++) {
    db_widened next = model->lowering->widened.at[i];
    const fz_variable *variable = &model->variables.at[next.variable];
    for (const char *end;
         number < variable->line && (end = memchr(line, '\n', (size_t)(stop - line))); number++)
      line = end + 1;
    const char *end = line >= copied ? end_of_range(line, variable->name) : NULL;
    if (!end || end > stop)
      continue;
    db_put_bytes(sink, copied, (size_t)(line - copied));
    db_put(sink, "var ");
    db_put_float(sink, next.least);
    db_put(sink, "..");
    db_put_float(sink, next.greatest);
    copied = end;
  }
  db_put_bytes(sink, copied, (size_t)(stop - copied));
}
