#include "cli/system/process.h"

#include "cli/system/events.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

/* A program that prints without pause must not keep us from the clock and from signals. */
enum { READ_SIZE = 1 << 16, READS_AT_A_TIME = 32 };

static void close_pipe(int *descriptor) {
  if (*descriptor >= 0)
    close(*descriptor);
  *descriptor = -1;
}

/* The leader is not yet reaped here, so the group's id cannot have passed to a stranger. */
static void kill_and_reap(cli_process *process) {
  int status = 0;
  cli_send(process, SIGKILL);
  while (waitpid(process->id, &status, 0) < 0 && errno == EINTR)
    continue;
  process->ended = true;
  process->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  process->exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static void dispose(void *object) {
  cli_process *process = object;
  if (process->id > 0 && !process->ended)
    kill_and_reap(process);
  close_pipe(&process->output_pipe);
  close_pipe(&process->error_pipe);
}

/* In the child. If exec fails, errno goes back through `report`. */
static _Noreturn void exec_child(const char *const *words, const char *input, int output,
                                 int errors, int report) {
  setpgid(0, 0);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL); /* for when this program is killed outright */
#endif
  int file = open(input ? input : "/dev/null", O_RDONLY | O_CLOEXEC);
  if (file >= 0)
    dup2(file, STDIN_FILENO);
  if (output >= 0)
    dup2(output, STDOUT_FILENO);
  if (errors >= 0)
    dup2(errors, STDERR_FILENO);
  signal(SIGTTOU, SIG_IGN); /* it may write to our terminal from outside the foreground group */
  execvp(words[0], (char *const *)words);
  int cause = errno;
  _exit(write(report, &cause, sizeof cause) < 0 ? 126 : 127);
}

static int spawn(cli_process *process, const char *const *words, const char *input,
                 unsigned streams) {
  int output[2] = {-1, -1}, errors[2] = {-1, -1}, report[2] = {-1, -1}, cause = 0;
  if ((streams & CLI_STDOUT && !cli_pipe(output)) || (streams & CLI_STDERR && !cli_pipe(errors)) ||
      !cli_pipe(report))
    cause = errno;
  if (!cause) {
    process->id = fork();
    if (process->id == 0)
      exec_child(words, input, output[1], errors[1], report[1]);
    cause = process->id < 0 ? errno : 0;
  }
  close_pipe(&output[1]);
  close_pipe(&errors[1]);
  close_pipe(&report[1]);
  if (!cause && read(report[0], &cause, sizeof cause) <= 0)
    cause = 0;
  close_pipe(&report[0]);
  process->output_pipe = output[0];
  process->error_pipe = errors[0];
  fcntl(output[0], F_SETFL, O_NONBLOCK);
  fcntl(errors[0], F_SETFL, O_NONBLOCK);
  return cause;
}

cli_process *cli_start(db_pool *pool, cli_words command, const char *input, unsigned streams,
                       const char *role) {
  const char **words = DB_NEW(pool, const char *, command.size + 1);
  memcpy(words, command.at, command.size * sizeof *words);
  cli_process *process = DB_NEW(pool, cli_process, 1);
  *process = (cli_process){.pool = pool, .name = words[0], .output_pipe = -1, .error_pipe = -1};
  cli_append(pool, &process->output, "", 0);
  cli_append(pool, &process->errors, "", 0);
  db_pool_defer(pool, dispose, process);
  int cause = spawn(process, words, input, streams);
  if (cause)
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot start '%s': %s (%s)", words[0], strerror(cause),
            role);
  return process;
}

/* A watchdog joins the group and waits on a pipe whose other end closes when this program ends. */
void cli_bind_group(cli_process *process) {
  int ends[2];
  if (process->ended || !cli_pipe(ends))
    return;
  if (fork() != 0) {
    close(ends[0]);
    return;
  }
  close(ends[1]);
  close(STDOUT_FILENO);
  close(STDERR_FILENO);
  char byte;
  if (setpgid(0, process->id) == 0 && read(ends[0], &byte, 1) == 0)
    kill(0, SIGKILL);
  _exit(0);
}

static void collect(db_pool *pool, int *descriptor, cli_text *text) {
  char bytes[READ_SIZE];
  for (int i = 0; i < READS_AT_A_TIME && *descriptor >= 0; i++) {
    ssize_t size = read(*descriptor, bytes, sizeof bytes);
    if (size > 0)
      cli_append(pool, text, bytes, (size_t)size);
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
      close_pipe(descriptor);
    else
      break;
  }
}

static bool has_exited(const cli_process *process) {
  siginfo_t news = {0};
  return waitid(P_PID, (id_t)process->id, &news, WEXITED | WNOHANG | WNOWAIT) || news.si_pid;
}

static void catch_up(cli_process *process) {
  collect(process->pool, &process->output_pipe, &process->output);
  collect(process->pool, &process->error_pipe, &process->errors);
  if (process->ended)
    dispose(process);
}

void cli_await(cli_process *process, double until) {
  if (process->ended)
    return;
  if (!has_exited(process))
    cli_sleep(process->output_pipe, process->error_pipe, until);
  if (has_exited(process))
    kill_and_reap(process); /* takes along whatever it left running */
  catch_up(process);
}

void cli_send(cli_process *process, int signal) {
  if (!process->ended && kill(-process->id, signal))
    kill(process->id, signal);
}

bool cli_end(cli_process *process, int signal, double grace) {
  double until = cli_now() + grace;
  cli_send(process, signal);
  while (!process->ended && cli_now() < until)
    cli_await(process, until);
  if (process->ended)
    return true;
  kill_and_reap(process);
  catch_up(process);
  return false;
}

bool cli_succeeded(const cli_process *process) {
  return process->ended && !process->exit_status;
}

const char *cli_describe_exit(const cli_process *process) {
  if (process->signal)
    return db_format(process->pool, "was ended by signal %d (%s)", process->signal,
                     strsignal(process->signal));
  return db_format(process->pool, "exited with status %d", process->exit_status);
}
