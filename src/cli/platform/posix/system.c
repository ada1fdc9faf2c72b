#include "cli/platform/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { SIGNAL_CHECK_MS = 200 };

/* libuv aborts if it gets the number of a standard stream that was closed. Writing still fails. */
void cli_prepare_streams(void) {
  int filler;
  while ((filler = open("/dev/null", O_RDONLY)) >= 0 && filler <= STDERR_FILENO)
    continue;
  if (filler >= 0)
    close(filler);
}

bool cli_await_descriptor(int descriptor, bool writing) {
  return poll(&(struct pollfd){descriptor, writing ? POLLOUT : POLLIN, 0}, 1, SIGNAL_CHECK_MS) > 0;
}

unsigned cli_prepare_signals(int ending[CLI_MOST_ENDING_SIGNALS]) {
  static const int all[CLI_MOST_ENDING_SIGNALS] = {SIGINT, SIGTERM, SIGPIPE, SIGHUP};
  memcpy(ending, all, sizeof all);
  signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
  bool nohup = signal(SIGHUP, SIG_IGN) == SIG_IGN;
  return CLI_MOST_ENDING_SIGNALS - nohup;
}

void cli_die_of(int number) {
  signal(number, SIG_DFL);
  raise(number);
}

const char *cli_signal_name(int number) {
  return strsignal(number);
}

void cli_follow_parent(void) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

int cli_hand_over(char **words) {
  execv(words[0], words);
  return uv_translate_sys_error(errno);
}
