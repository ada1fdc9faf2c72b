/* Runs the fuzzer's target on what it has found before, and on the samples cut short. */
#include "fuzz/target.h"
#include "support/files.h"

#include <stdbool.h>
#include <stdio.h>

#define SAMPLES "tests/flatzinc/samples/"

enum { MOST_BYTES = 1 << 16 };

static bool replay(db_words paths, bool every_prefix) {
  static uint8_t bytes[MOST_BYTES];
  bool read_all = true;
  for (uint32_t i = 0; read_all && i < paths.size; i++) {
    fprintf(stderr, "%s\n", paths.at[i]);
    FILE *file = fopen(paths.at[i], "rb");
    if (!file)
      return false;
    size_t size = fread(bytes, 1, sizeof bytes, file);
    read_all = feof(file);
    fclose(file);
    for (size_t cut = every_prefix ? 0 : size; cut <= size; cut++)
      LLVMFuzzerTestOneInput(bytes, cut);
  }
  return read_all;
}

int main(void) {
  db_pool *pool = db_pool_new();
  db_words samples = test_files_in(pool, SAMPLES, ""), awkward = {0};
  DB_PUSH(pool, awkward, SAMPLES "awkward.fzn");
  DB_PUSH(pool, awkward, SAMPLES "awkward.fzn.json");
  bool passed = replay(test_files_in(pool, "tests/fuzz/findings/", ""), false) && samples.size &&
                replay(samples, false) && replay(awkward, true);
  db_pool_free(pool);
  return !passed;
}
