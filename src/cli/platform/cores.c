#include "cli/platform/cores.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

enum { MOST_CORES = 4096, LINE_SIZE = 1024, PATH_SIZE = 4096 };

/* The first two numbers in a file of the folder; 0 for any that is not there. */
static void read_numbers(const char *folder, const char *name, double numbers[2]) {
  char line[PATH_SIZE + LINE_SIZE], *rest;
  snprintf(line, sizeof line, "%s/%s", folder, name);
  FILE *file = fopen(line, "r");
  if (!file || !fgets(line, sizeof line, file))
    *line = '\0';
  if (file)
    fclose(file);
  numbers[0] = strtod(line, &rest);
  numbers[1] = strtod(rest, NULL);
}

/* Version 2 has "150000 100000" or "max 100000". Version 1 has two files, and -1 for no quota. */
static double quota_in(const char *folder) {
  double quota[2], period[2];
  read_numbers(folder, "cpu.max", quota);
  if (quota[0] > 0 && quota[1] > 0)
    return quota[0] / quota[1];
  read_numbers(folder, "cpu.cfs_quota_us", quota);
  read_numbers(folder, "cpu.cfs_period_us", period);
  return quota[0] > 0 && period[0] > 0 ? quota[0] / period[0] : INFINITY;
}

/* A container may see its own group as the root, so the folders below need not exist. */
static double tightest_quota(const char *root, const char *controllers, char *group) {
  double least = INFINITY;
  for (bool more = true; more;) {
    char folder[PATH_SIZE], *slash = strrchr(group, '/');
    snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, group);
    least = fmin(least, quota_in(folder));
    if ((more = slash != NULL))
      *slash = '\0';
  }
  return least;
}

unsigned cli_cgroup_cores(const char *membership, const char *root) {
  FILE *file = fopen(membership, "r");
  double least = INFINITY;
  for (char line[LINE_SIZE]; file && fgets(line, sizeof line, file);) { /* id:controllers:group */
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':'), *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
      continue;
    *group++ = '\0';
    if (!*controllers || strstr(controllers, "cpu"))
      least = fmin(least, tightest_quota(root, controllers, group));
  }
  if (file)
    fclose(file);
  return least < MOST_CORES ? (unsigned)fmax(1, least) : UINT_MAX;
}

unsigned cli_cores(void) {
  const char *given = getenv("DOMBREAK_CORES");
  long number = given ? strtol(given, NULL, 10) : 0;
  if (number > 0 && number <= MOST_CORES)
    return (unsigned)number;
  unsigned allowed = uv_available_parallelism();
  unsigned quota = cli_cgroup_cores("/proc/self/cgroup", "/sys/fs/cgroup");
  return quota < allowed ? quota : allowed;
}
