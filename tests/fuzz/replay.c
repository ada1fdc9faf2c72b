/* Runs the fuzzer's target on what it has found before, and on the samples cut short. */
#include "fuzz/target.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>

enum { MOST_BYTES = 1 << 16 };

static bool replay(const char *pattern, bool every_prefix) {
  static uint8_t bytes[MOST_BYTES];
  glob_t paths;
  bool read_all = !glob(pattern, 0, NULL, &paths);
  for (size_t i = 0; read_all && i < paths.gl_pathc; i++) {
    fprintf(stderr, "%s\n", paths.gl_pathv[i]);
    FILE *file = fopen(paths.gl_pathv[i], "rb");
    if (!file)
      return false;
    size_t size = fread(bytes, 1, sizeof bytes, file);
    read_all = feof(file);
    fclose(file);
    for (size_t cut = every_prefix ? 0 : size; cut <= size; cut++)
      LLVMFuzzerTestOneInput(bytes, cut);
  }
  globfree(&paths);
  return read_all;
}

int main(void) {
  return !(replay("tests/fuzz/findings/*", false) && replay("tests/flatzinc/samples/*", false) &&
           replay("tests/flatzinc/samples/awkward.*", true));
}
