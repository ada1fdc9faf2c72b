/* Stands in for a FlatZinc solver where none can be installed. It prints its arguments, and then
 * the number of constraints as its solution. With --endless it waits to be interrupted. */
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static volatile sig_atomic_t interrupted;

static void note_signal(int number) {
  interrupted = number;
}

int main(int count, char **words) {
  signal(SIGINT, note_signal);
  signal(SIGTERM, note_signal);
  bool endless = false;
  unsigned constraints = 0;
  for (int i = 1; i < count; i++) {
    printf("%% argument: %s\n", words[i]);
    endless |= !strcmp(words[i], "--endless");
    FILE *model = strstr(words[i], ".fzn") ? fopen(words[i], "r") : NULL;
    for (char line[4096]; model && fgets(line, sizeof line, model);)
      constraints += !strncmp(line, "constraint ", strlen("constraint "));
    if (model)
      fclose(model);
  }
  fputs("the backend's own message\n", stderr);
  fflush(NULL);
  while (endless && !interrupted)
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
  printf("constraints = %u;\n----------\n%s", constraints, endless ? "" : "==========\n");
  return 0;
}
