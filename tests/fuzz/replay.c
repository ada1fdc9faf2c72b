/* Runs the fuzzer's target on what it has found before, and on the samples cut short. */
#include "fuzz/target.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>

enum { MOST_BYTES = 1 << 16 };

/* Returns how many files it ran, or -1. */
static long replay(const char *pattern, bool every_prefix) {
  static uint8_t bytes[MOST_BYTES];
  glob_t paths = {0};
  int status = glob(pattern, 0, NULL, &paths);
  bool read_all = !status || status == GLOB_NOMATCH;
  for (size_t i = 0; read_all && i < paths.gl_pathc; i++) {
    fprintf(stderr, "%s\n", paths.gl_pathv[i]);
    FILE *file = fopen(paths.gl_pathv[i], "rb");
    if (!file)
      return -1;
    size_t size = fread(bytes, 1, sizeof bytes, file);
    read_all = feof(file);
    fclose(file);
    for (size_t cut = every_prefix ? 0 : size; cut <= size; cut++)
      LLVMFuzzerTestOneInput(bytes, cut);
  }
  long count = read_all ? (long)paths.gl_pathc : -1;
  globfree(&paths);
  return count;
}

int main(void) {
  return replay("tests/fuzz/findings/*", false) < 0 ||
         replay("tests/flatzinc/samples/*", false) <= 0 ||
         replay("tests/flatzinc/samples/awkward.*", true) <= 0;
}
