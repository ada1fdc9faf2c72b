/* FlatZinc has no records or tuples: MiniZinc prints each of their fields as a variable with only a
 * number for a name. It numbers the fields of each element in a row, and skips a number or more for
 * the element itself. So an array shows as a pattern that repeats: 1, 2, 4, 5, 7, 8 are three
 * pairs. This guesses from that which variables are the same field of one array. Like all families
 * they only suggest where to look, so a wrong guess costs no soundness. */
#include "core/names/declared.h"

#include <stdlib.h>

enum { MOST_FIELDS = 64, LEAST_ELEMENTS = 3 };

typedef struct {
  int64_t number;
  uint32_t variable;
  fz_kind type;
} field;

static int by_number(const void *left, const void *right) {
  return DB_COMPARE(((const field *)left)->number, ((const field *)right)->number);
}

/* How many of the fields continue the pattern of the first `width`. */
static uint32_t repeating(const field *fields, uint32_t count, uint32_t width) {
  int64_t stride = fields[width].number - fields[0].number;
  uint32_t end = width;
  while (end < count && fields[end].type == fields[end - width].type &&
         fields[end].number - fields[end - width].number == stride)
    end++;
  return end - end % width;
}

void db_join_fields(db_pool *pool, const fz_model *model, uint32_t *family) {
  static const char prefix[] = "X_INTRODUCED_";
  DB_VECTOR(field) fields = {0};
  for (uint32_t i = 0; i < model->outputs.size; i++) {
    const fz_output *output = &model->outputs.at[i];
    if (output->value.kind == FZ_VARIABLE && !strncmp(output->name, prefix, strlen(prefix)))
      DB_PUSH(pool, fields,
              (field){(uint32_t)strtoul(output->name + strlen(prefix), NULL, 10),
                      output->value.variable, model->variables.at[output->value.variable].type});
  }
  db_sort(fields.at, fields.size, sizeof(field), by_number);
  for (uint32_t start = 0, size; start < fields.size; start += size) {
    const field *rest = fields.at + start;
    uint32_t count = fields.size - start, best = 1;
    size = 1;
    for (uint32_t width = 1; width <= MOST_FIELDS && width * LEAST_ELEMENTS <= count; width++) {
      uint32_t covered = repeating(rest, count, width);
      if (covered > size && covered >= width * LEAST_ELEMENTS) {
        size = covered;
        best = width;
      }
    }
    for (uint32_t i = best; i < size; i++)
      family[rest[i].variable] = family[rest[i % best].variable];
  }
  db_release(fields.at);
}
