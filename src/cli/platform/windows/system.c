#include "cli/platform/system.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <uv.h>

enum { STANDARD_STREAMS = 3, PIPE_CHECK_MS = 5 };

static UINT former_code_page;

static void restore_console(void) {
  if (former_code_page)
    SetConsoleOutputCP(former_code_page);
}

void cli_prepare_streams(void) {
  for (int descriptor = 0; descriptor < STANDARD_STREAMS; descriptor++) {
    _setmode(descriptor, O_BINARY);
    /* Whoever reads them would otherwise wait for our children too. */
    SetHandleInformation(uv_get_osfhandle(descriptor), HANDLE_FLAG_INHERIT, 0);
  }
  setvbuf(stderr, NULL, _IONBF, 0); /* which it is only on a console */
  former_code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  atexit(restore_console);
}

/* Ctrl-C itself ends a read from a console. */
bool cli_await_descriptor(int descriptor, bool writing) {
  HANDLE file = uv_get_osfhandle(descriptor);
  DWORD waiting;
  if (writing || GetFileType(file) != FILE_TYPE_PIPE ||
      !PeekNamedPipe(file, NULL, 0, NULL, &waiting, NULL) || waiting)
    return true;
  Sleep(PIPE_CHECK_MS);
  return false;
}

/* libuv's names for Ctrl-C, Ctrl-Break and the closing of the console. */
unsigned cli_prepare_signals(int ending[CLI_MOST_ENDING_SIGNALS]) {
  SetConsoleCtrlHandler(NULL, FALSE); /* our children would inherit a deafness to Ctrl-C */
  unsigned count = 0;
  ending[count++] = SIGINT;
  ending[count++] = SIGBREAK;
  ending[count++] = SIGHUP;
  return count;
}

void cli_die_of(int number) {
  (void)number;
  exit((int)STATUS_CONTROL_C_EXIT);
}

const char *cli_signal_name(int number) {
  return number == SIGINT ? "Ctrl-C" : number == SIGKILL ? "Killed" : "Access violation";
}

void cli_follow_parent(void) {}

static void on_successors_end(uv_process_t *handle, int64_t status, int signal) {
  (void)handle, (void)signal;
  exit((int)status);
}

/* The other program shares our console, so Ctrl-C reaches it, and libuv ends it if we are killed.
 */
int cli_hand_over(char **words) {
  uv_stdio_container_t streams[STANDARD_STREAMS];
  for (int i = 0; i < STANDARD_STREAMS; i++)
    streams[i] = (uv_stdio_container_t){UV_INHERIT_FD, .data.fd = i};
  static uv_process_t successor;
  int cause = uv_spawn(uv_default_loop(), &successor,
                       &(uv_process_options_t){on_successors_end, words[0], words,
                                               .stdio_count = STANDARD_STREAMS, .stdio = streams});
  if (!cause)
    uv_run(uv_default_loop(), UV_RUN_DEFAULT); /* until on_successors_end */
  return cause;
}
