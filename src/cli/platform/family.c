#include "cli/platform/family.h"

#include <dirent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

enum { MOST_SESSIONS = 64, LINE_SIZE = 512 };

typedef struct {
  long parent, group, session;
} kinship;

/* The line is "id (name) state parent group session ...", and the name may hold anything. */
static bool read_kinship(long id, kinship *facts) {
  char line[LINE_SIZE];
  snprintf(line, sizeof line, "/proc/%ld/stat", id);
  FILE *file = id > 0 ? fopen(line, "r") : NULL;
  if (!file)
    return false;
  line[fread(line, 1, sizeof line - 1, file)] = '\0';
  fclose(file);
  char *at = strrchr(line, ')');
  if (!at || strlen(at) < strlen(") S "))
    return false;
  facts->parent = strtol(at + strlen(") S "), &at, 10);
  facts->group = strtol(at, &at, 10);
  facts->session = strtol(at, &at, 10);
  return true;
}

typedef struct {
  long at[MOST_SESSIONS];
  size_t size;
} ids;

static bool has(const ids *list, long id) {
  for (size_t i = 0; i < list->size; i++)
    if (list->at[i] == id)
      return true;
  return false;
}

static bool add(ids *list, long id) {
  if (id <= 1 || has(list, id) || list->size == MOST_SESSIONS)
    return false;
  list->at[list->size++] = id;
  return true;
}

/* Collects the process groups of the sessions, and the sessions that their members have begun.
 * Returns whether one of those was found after processes that might belong to it. */
static bool scan(ids *sessions, ids *groups) {
  DIR *folder = opendir("/proc");
  bool again = false;
  for (const struct dirent *entry; folder && (entry = readdir(folder));) {
    long id = strtol(entry->d_name, NULL, 10);
    kinship facts, parent;
    if (!read_kinship(id, &facts))
      continue;
    if (facts.session == id && read_kinship(facts.parent, &parent) && has(sessions, parent.session))
      again |= add(sessions, id);
    if (has(sessions, facts.session))
      add(groups, facts.group);
  }
  if (folder)
    closedir(folder);
  return again;
}

/* All are found before any is signalled, since the dead have no children. */
void cli_signal_family(int leader, int signal) {
  ids sessions = {{leader}, 1}, groups = sessions;
  while (scan(&sessions, &groups))
    continue;
  for (size_t i = 0; i < groups.size; i++)
    uv_kill((int)-groups.at[i], signal);
}
