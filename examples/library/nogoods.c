/* Prints the nogoods of a FlatZinc file, up to length 2.
 * Build: cc nogoods.c $(pkg-config --cflags --libs dombreak) */
#include <dombreak.h>
#include <inttypes.h>
#include <stdio.h>

static int print_nogood(void *stream, const dombreak_nogood *nogood) {
  for (size_t i = 0; i < nogood->length; i++)
    fprintf(stream, "%s%s != %" PRId64, i ? " \\/ " : "", nogood->scope[i], nogood->values[i]);
  return fputc('\n', stream) == EOF;
}

int main(int argc, char **argv) {
  dombreak *handle = argc == 2 ? dombreak_new() : NULL;
  if (!handle) {
    fputs(argc == 2 ? "out of memory\n" : "usage: nogoods MODEL.fzn\n", stderr);
    return 2;
  }
  int failed = dombreak_set(handle, "length", "2") || dombreak_load_file(handle, argv[1]) ||
               dombreak_generate(handle) || dombreak_each_nogood(handle, print_nogood, stdout);
  if (failed)
    fprintf(stderr, "%s\n", dombreak_error(handle));
  dombreak_free(handle);
  return failed;
}
