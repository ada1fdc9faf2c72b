#include "cli/driver/relay.h"

#include "cli/files/files.h"
#include "cli/system/events.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

/* The link comes second, so that `solve` cannot close the pipe before it is open here. */
void cli_relay(cli_run *run, const char *folder, const char *model) {
  db_pool *pool = run->pool;
  const char *real = cli_real_path(pool, model);
  int answer = open(db_format(pool, "%s/" CLI_RELAY_PIPE, folder), O_RDONLY | O_NONBLOCK);
  if (!real || answer < 0 || symlink(real, db_format(pool, "%s/" CLI_RELAY_MODEL, folder)))
    db_fail(pool, DOMBREAK_BAD_INPUT, "cannot hand %s to %s: %s", model, folder, strerror(errno));
  char bytes[READ_SIZE];
  for (ssize_t size; !cli_interruption() && (size = read(answer, bytes, sizeof bytes));) {
    if (size < 0 && (errno == EAGAIN || errno == EINTR))
      cli_sleep(answer, -1, INFINITY);
    else if (size < 0 || !cli_write_all(STDOUT_FILENO, bytes, (size_t)size))
      db_fail(pool, DOMBREAK_BAD_INPUT, "cannot pass on the solutions: %s", strerror(errno));
  }
  close(answer);
}
