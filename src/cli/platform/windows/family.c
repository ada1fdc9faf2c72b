/* libuv cannot start a process inside a job, nor with both our files and a console of its own. It
 * needs that console because Ctrl-C goes to all who share one, and MiniZinc sends it at its limit.
 */
#include "cli/platform/family.h"

#include "cli/platform/system.h"
#include "cli/platform/windows/command_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MEMBERS = 256, PATH_SIZE = 4096, KILLED = 0xdb09, TRIES = 100, RETRY_MS = 10 };

/* In ntdll since Windows XP, but in no header. */
LONG NTAPI NtSuspendProcess(HANDLE process);
LONG NTAPI NtResumeProcess(HANDLE process);

struct cli_family {
  uv_async_t news; /* first, so that each points to the other */
  db_pool *pool;
  const char *program;
  cli_end_fn *on_end;
  void *user;
  HANDLE job, leader, wait;
  HANDLE paused[MOST_MEMBERS];
  unsigned paused_count;
  bool running, held; /* held: libuv has not yet let go of the news */
};

typedef union {
  JOBOBJECT_BASIC_PROCESS_ID_LIST list;
  char room[sizeof(JOBOBJECT_BASIC_PROCESS_ID_LIST) + MOST_MEMBERS * sizeof(ULONG_PTR)];
} members;

const char cli_minder_flag[] = "--press-ctrl-c";

static int last_error(void) {
  return uv_translate_sys_error((int)GetLastError());
}

static DWORD list_members(const cli_family *family, members *found) {
  found->list.NumberOfProcessIdsInList = 0;
  QueryInformationJobObject(family->job, JobObjectBasicProcessIdList, found, sizeof *found, NULL);
  return found->list.NumberOfProcessIdsInList;
}

static void resume(cli_family *family) {
  while (family->paused_count) {
    HANDLE member = family->paused[--family->paused_count];
    NtResumeProcess(member);
    CloseHandle(member);
  }
}

/* Returns whether it found any that were running, since those may have started more. */
static bool pause_members(cli_family *family) {
  members found;
  const ULONG_PTR *ids = found.list.ProcessIdList;
  unsigned before = family->paused_count;
  for (DWORD i = 0, count = list_members(family, &found); i < count; i++) {
    bool skip = family->paused_count == MOST_MEMBERS;
    for (unsigned k = 0; k < before; k++)
      skip |= GetProcessId(family->paused[k]) == ids[i];
    HANDLE member = skip ? NULL
                         : OpenProcess(PROCESS_SUSPEND_RESUME | PROCESS_QUERY_LIMITED_INFORMATION,
                                       FALSE, (DWORD)ids[i]);
    if (member) {
      NtSuspendProcess(member);
      family->paused[family->paused_count++] = member;
    }
  }
  return family->paused_count > before;
}

static void on_closed(uv_handle_t *handle) {
  ((cli_family *)handle)->held = false;
}

static void on_leaders_end(uv_async_t *news) {
  cli_family *family = (cli_family *)news;
  UnregisterWaitEx(family->wait, INVALID_HANDLE_VALUE);
  DWORD status = 1;
  GetExitCodeProcess(family->leader, &status);
  cli_kill_family(family);
  resume(family);
  family->running = false;
  family->on_end(family->user, (int)status,
                 status == KILLED                    ? SIGKILL
                 : status == STATUS_CONTROL_C_EXIT   ? SIGINT
                 : status == STATUS_ACCESS_VIOLATION ? SIGSEGV
                                                     : 0);
  uv_close((uv_handle_t *)news, on_closed);
}

/* On one of the system's threads. */
static void CALLBACK tell_loop(void *news, BOOLEAN timed_out) {
  (void)timed_out;
  uv_async_send(news);
}

static void dispose(void *object) {
  cli_family *family = object;
  cli_kill_family(family);
  while (family->held)
    uv_run(uv_default_loop(), UV_RUN_ONCE);
  if (family->leader)
    CloseHandle(family->leader);
  if (family->job)
    CloseHandle(family->job);
}

cli_family *cli_new_family(db_pool *pool, const char *program, bool delegates, cli_end_fn *on_end,
                           void *user) {
  (void)delegates; /* nothing leaves a job */
  cli_family *family = DB_NEW(pool, cli_family, 1);
  *family = (cli_family){.pool = pool, .program = program, .on_end = on_end, .user = user};
  db_pool_defer(pool, dispose, family);
  return family;
}

/* Unlike CreateProcess, this looks for a bare name on the PATH alone. */
static bool find_program(const char *name, char path[PATH_SIZE]) {
  const char *folders = strpbrk(name, DB_SEPARATORS) ? "." : getenv("PATH");
  static const char *const suffixes[] = {".exe", ".bat", ".cmd"};
  for (size_t i = 0; folders && i < DB_COUNT(suffixes); i++) {
    char full[PATH_SIZE];
    snprintf(full, sizeof full, "%s%s", name,
             cli_has_extension(name, suffixes[i]) ? "" : suffixes[i]);
    DWORD length = SearchPathA(folders, full, NULL, PATH_SIZE, path, NULL);
    if (length && length < PATH_SIZE)
      return true;
  }
  return false;
}

static HANDLE inheritable(int descriptor) {
  HANDLE self = GetCurrentProcess(), copy = NULL;
  if (descriptor >= 0 && DuplicateHandle(self, uv_get_osfhandle(descriptor), self, &copy, 0, TRUE,
                                         DUPLICATE_SAME_ACCESS))
    return copy;
  return CreateFileA("NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                     &(SECURITY_ATTRIBUTES){sizeof(SECURITY_ATTRIBUTES), NULL, TRUE}, OPEN_EXISTING,
                     0, NULL);
}

static int create_suspended(const char *path, char *line, const int files[3],
                            PROCESS_INFORMATION *made) {
  STARTUPINFOA start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  HANDLE *streams[] = {&start.hStdInput, &start.hStdOutput, &start.hStdError};
  for (size_t i = 0; i < DB_COUNT(streams); i++)
    *streams[i] = inheritable(files[i]);
  /* A batch file must be left to the system to find, or cmd.exe drops a quote from its line. */
  int cause = CreateProcessA(cli_has_extension(path, ".exe") ? path : NULL, line, NULL, NULL, TRUE,
                             CREATE_SUSPENDED | CREATE_NO_WINDOW, NULL, NULL, &start, made)
                  ? 0
                  : last_error();
  for (size_t i = 0; i < DB_COUNT(streams); i++)
    CloseHandle(*streams[i]);
  return cause;
}

/* The job's one handle is ours, so its members die with us even if we are killed. */
static int adopt(cli_family *family) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                     JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                     JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
  family->job = CreateJobObjectA(NULL, NULL);
  if (!family->job ||
      !SetInformationJobObject(family->job, JobObjectExtendedLimitInformation, &limits,
                               sizeof limits) ||
      !AssignProcessToJobObject(family->job, family->leader))
    return last_error();
  family->held = !uv_async_init(uv_default_loop(), &family->news, on_leaders_end);
  if (family->held && RegisterWaitForSingleObject(&family->wait, family->leader, tell_loop,
                                                  &family->news, INFINITE, WT_EXECUTEONLYONCE))
    return 0;
  if (family->held)
    uv_close((uv_handle_t *)&family->news, on_closed);
  return UV_ENOMEM;
}

int cli_start_family(cli_family *family, char **words, const int files[3]) {
  char path[PATH_SIZE], *name = words[0];
  if (!find_program(name, path))
    return UV_ENOENT;
  words[0] = path;
  char *line = cli_arrives_as_text(path, words) ? cli_quote_words(family->pool, words) : NULL;
  words[0] = name;
  PROCESS_INFORMATION made;
  int cause = line ? create_suspended(path, line, files, &made) : UV_EINVAL;
  if (cause)
    return cause;
  family->leader = made.hProcess;
  cause = adopt(family);
  family->running = !cause;
  if (cause)
    TerminateProcess(made.hProcess, KILLED);
  else
    ResumeThread(made.hThread);
  CloseHandle(made.hThread);
  return cause;
}

/* Only a process on that console can press Ctrl-C there, and we must not leave our own. */
void cli_ask_family_to_end(cli_family *family, int signal) {
  (void)signal;
  if (!family->running)
    return;
  char line[PATH_SIZE];
  snprintf(line, sizeof line, "dombreak %s %lu", cli_minder_flag, GetProcessId(family->leader));
  PROCESS_INFORMATION made;
  if (!CreateProcessA(family->program, line, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, NULL,
                      &(STARTUPINFOA){.cb = sizeof(STARTUPINFOA)}, &made))
    return; /* it is killed when its time is up */
  AssignProcessToJobObject(family->job, made.hProcess);
  CloseHandle(made.hThread);
  CloseHandle(made.hProcess);
}

void cli_mind_families(db_pool *pool, cli_words arguments) {
  if (arguments.size != 2)
    db_fail(pool, DOMBREAK_BAD_USAGE, "%s is only for dombreak itself", cli_minder_flag);
  /* A process that has only just been started has no console yet. */
  for (int tries = 0; tries < TRIES; tries++, Sleep(RETRY_MS))
    if (AttachConsole(strtoul(arguments.at[1], NULL, 10))) {
      SetConsoleCtrlHandler(NULL, TRUE);
      GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
      return;
    }
}

void cli_pause_family(cli_family *family, bool paused) {
  if (!paused)
    resume(family);
  while (paused && family->running && pause_members(family))
    continue;
}

void cli_kill_family(cli_family *family) {
  if (family->running)
    TerminateJobObject(family->job, KILLED);
}

ssize_t cli_read_waiting(uv_os_fd_t pipe, uv_buf_t buffer) {
  DWORD size;
  HANDLE done = PeekNamedPipe(pipe, NULL, 0, NULL, &size, NULL) && size
                    ? CreateEventA(NULL, TRUE, FALSE, NULL)
                    : NULL;
  if (!done)
    return -1;
  /* The low bit keeps news of this read from libuv, which has not asked for it. */
  /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
  OVERLAPPED request = {.hEvent = (HANDLE)((uintptr_t)done | 1)};
  bool read = (ReadFile(pipe, buffer.base, buffer.len, NULL, &request) ||
               GetLastError() == ERROR_IO_PENDING) &&
              GetOverlappedResult(pipe, &request, &size, TRUE);
  CloseHandle(done);
  return read ? (ssize_t)size : -1;
}
