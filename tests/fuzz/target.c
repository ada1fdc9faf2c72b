/* The libFuzzer target: any bytes are refused with a message, or else they are a model that goes
 * through generation, with and without mappings, and every writer, and whose FlatZinc can be read
 * again. */
#include "fuzz/target.h"

#include "dombreak.h"
#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>

static void require(bool holds, const dombreak *handle, const char *what) {
  if (holds)
    return;
  fprintf(stderr, "%s: %s\n", what, dombreak_error(handle));
  abort();
}

static void write_and_reread(dombreak *handle, const char *format) {
  test_text text = {.pool = db_pool_new()};
  dombreak_status status = dombreak_write(handle, format, test_append, &text);
  require(status == DOMBREAK_OK || status == DOMBREAK_BAD_INPUT, handle, format);
  if (status == DOMBREAK_OK && !strncmp(format, "fzn", strlen("fzn"))) {
    dombreak *second = dombreak_new();
    require(!dombreak_load_memory(second, format, text.bytes.at, text.bytes.size), second,
            "reread");
    dombreak_free(second);
  }
  db_pool_free(text.pool);
}

static void generate_and_write(dombreak *handle, const char *mappings) {
  require(!dombreak_set(handle, "symmetry", mappings) &&
              !dombreak_set(handle, "exchanges", mappings) && !dombreak_generate(handle),
          handle, "generate");
  const char *formats[] = {"fzn", "fzn-text", "mzn", "json"};
  for (size_t i = 0; i < DB_COUNT(formats); i++)
    write_and_reread(handle, formats[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  dombreak *handle = dombreak_new();
  dombreak_status status = dombreak_load_memory(handle, "input", bytes, size);
  if (status == DOMBREAK_OK) {
    static const char *const dialects[] = {"builtins", "gecode", "chuffed",
                                           "mip",      "subset", "cp-sat"};
    require(!dombreak_set(handle, "length", "2") &&
                !dombreak_set(handle, "generation-limit", "100") &&
                !dombreak_set(handle, "dialect", dialects[size % DB_COUNT(dialects)]),
            handle, "set");
    generate_and_write(handle, "false");
    generate_and_write(handle, "true");
  } else {
    require(status == DOMBREAK_BAD_INPUT &&
                !strncmp(dombreak_error(handle), "input:", strlen("input:")),
            handle, "load");
  }
  dombreak_free(handle);
  return 0;
}
