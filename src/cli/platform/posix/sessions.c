#include "cli/platform/posix/sessions.h"

#include <dirent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>
#ifdef __APPLE__
#include <libproc.h>
#include <unistd.h>
#endif

enum { MOST_SESSIONS = 64, LINE_SIZE = 512 };

typedef struct {
  long parent, group, session;
} kinship;

#ifdef __APPLE__
static bool read_kinship(long id, kinship *facts) {
  struct proc_bsdinfo info;
  if (id <= 0 || proc_pidinfo((int)id, PROC_PIDTBSDINFO, 0, &info, sizeof info) != sizeof info)
    return false;
  *facts = (kinship){info.pbi_ppid, info.pbi_pgid, getsid((pid_t)id)};
  return true;
}

static void list_processes(void (*visit)(void *user, long id), void *user) {
  int room = 2 * proc_listallpids(NULL, 0); /* more may start meanwhile */
  pid_t *all = room > 0 ? calloc((size_t)room, sizeof *all) : NULL;
  int count = all ? proc_listallpids(all, room * (int)sizeof *all) : 0;
  for (int i = 0; i < count; i++)
    visit(user, all[i]);
  free(all);
}
#else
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

static void list_processes(void (*visit)(void *user, long id), void *user) {
  DIR *folder = opendir("/proc");
  for (const struct dirent *entry; folder && (entry = readdir(folder));)
    visit(user, strtol(entry->d_name, NULL, 10));
  if (folder)
    closedir(folder);
}
#endif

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

typedef struct {
  ids sessions, groups;
  bool again; /* a session was found after processes that might belong to it */
} census;

/* Collects the process groups of the sessions, and the sessions that their members have begun. */
static void count_in(void *user, long id) {
  census *found = user;
  kinship facts, parent;
  if (!read_kinship(id, &facts))
    return;
  if (facts.session == id && read_kinship(facts.parent, &parent) &&
      has(&found->sessions, parent.session))
    found->again |= add(&found->sessions, id);
  if (has(&found->sessions, facts.session))
    add(&found->groups, facts.group);
}

/* All are found before any is signalled, since the dead have no children. */
void cli_signal_sessions(int leader, int signal) {
  census found = {{{leader}, 1}, {{leader}, 1}, .again = true};
  while (found.again) {
    found.again = false;
    list_processes(count_in, &found);
  }
  for (size_t i = 0; i < found.groups.size; i++)
    uv_kill((int)-found.groups.at[i], signal);
}
