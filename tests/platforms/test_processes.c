/* What each system's part of cli/platform must do. The processes are copies of this program. */
#include "cli/files/files.h"
#include "cli/platform/family.h"
#include "cli/platform/loop.h"
#include "cli/platform/process.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { TICK_MS = 5, STILL_MS = 100, MOST_TRIES = 300 };

static cli_process *start_copy(db_pool *pool, const char *const *words) {
  cli_words command = {0};
  CLI_ADD(pool, &command, cli_own_executable(pool));
  cli_add_array(pool, &command, words);
  return cli_start(pool, (cli_command_line){command, .advice = "", .delegates = true});
}

#define START_COPY(pool, ...) start_copy(pool, (const char *[]){__VA_ARGS__, NULL})

static cli_process *finished(cli_process *process) {
  while (!process->ended)
    cli_wait(INFINITY);
  return process;
}

static void tick_for_ever(const char *path) {
  for (FILE *file; (file = fopen(path, "ab")); uv_sleep(TICK_MS)) {
    fputc('.', file);
    fclose(file);
  }
}

/* The copy's part. The ticker is a grandchild, outside its parent's process group. */
static int play(db_pool *pool, cli_words words) {
  if (cli_equal(words.at[0], cli_minder_flag)) {
    cli_mind_families(pool, words);
  } else if (cli_equal(words.at[0], "echo")) {
    for (uint32_t i = 1; i < words.size; i++)
      printf("<%s>\n", words.at[i]);
    return 3;
  } else if (cli_equal(words.at[0], "tick")) {
    tick_for_ever(words.at[1]);
  } else if (cli_equal(words.at[0], "delegate")) {
    char *ticker[] = {(char *)cli_own_executable(pool), "tick", (char *)words.at[1], NULL};
    uv_spawn(uv_default_loop(), DB_NEW(pool, uv_process_t, 1),
             &(uv_process_options_t){.file = ticker[0], ticker, .flags = UV_PROCESS_DETACHED});
    uv_run(uv_default_loop(), UV_RUN_DEFAULT);
  } else if (cli_equal(words.at[0], "keep")) {
    cli_open_loop(pool);
    finished(START_COPY(pool, "tick", words.at[1]));
  } else {
    cli_open_loop(pool);
    printf("ready\n");
    fflush(stdout);
    while (!cli_interruption())
      cli_wait(INFINITY);
    printf("asked to end\n");
    fflush(stdout);
    cli_close_loop();
  }
  return 0;
}

static int make_pool(void **state) {
  return !(*state = db_pool_new());
}

static int free_pool(void **state) {
  db_pool_free(*state);
  return 0;
}

static void words_arrive_as_they_were(void **state) {
  const char *words[] = {"echo", "",   "a b",    "\"",   "C:\\a b\\",  "\\\\\"x\\", "a\\b",
                         "*",    "\t", "%PATH%", "&|<>", "größe 日本", NULL};
  const char *expected = "";
  for (size_t i = 1; words[i]; i++)
    expected = db_format(*state, "%s<%s>\n", expected, words[i]);
  const cli_process *process = finished(start_copy(*state, words));
  assert_string_equal(process->output.text.bytes, expected);
  assert_string_equal(cli_describe_exit(process), "exited with status 3");
}

static void a_process_hears_the_request_to_end(void **state) {
  cli_process *process = START_COPY(*state, "listen");
  while (!process->output.text.size && !process->ended)
    cli_wait(INFINITY);
  cli_pause(process, true);
  cli_send(process, SIGINT);
  assert_string_equal(finished(process)->output.text.bytes, "ready\nasked to end\n");
  assert_int_equal(process->signal, SIGINT);
  assert_int_equal(cli_interruption(), 0);
}

/* Whether the file comes to grow, or to stand still. */
static bool comes_to(db_pool *pool, const char *path, bool growing) {
  for (int tries = 0; tries < MOST_TRIES; tries++) {
    size_t before = cli_read_file(pool, path).size;
    uv_sleep(STILL_MS);
    if ((cli_read_file(pool, path).size > before) == growing)
      return true;
  }
  return false;
}

static void pausing_and_killing_reach_a_grandchild(void **state) {
  cli_scratch *scratch = cli_new_scratch(*state);
  const char *path = cli_scratch_file(scratch, "ticks ü", "", 0), *folder = scratch->folder;
  cli_process *process = START_COPY(*state, "delegate", path);
  assert_true(comes_to(*state, path, true));
  cli_pause(process, true);
  assert_true(comes_to(*state, path, false));
  cli_pause(process, false);
  assert_true(comes_to(*state, path, true));
  cli_kill(process);
  assert_int_equal(finished(process)->signal, SIGKILL);
  assert_true(comes_to(*state, path, false));
  cli_remove_scratch(scratch);
  assert_false(cli_exists(folder));
}

static void close_handle(uv_process_t *handle, int64_t status, int signal) {
  (void)status, (void)signal;
  uv_close((uv_handle_t *)handle, NULL);
}

static void nothing_outlives_a_program_that_is_killed(void **state) {
  const char *path = cli_scratch_file(cli_new_scratch(*state), "ticks", "", 0);
  char *keeper[] = {(char *)cli_own_executable(*state), "keep", (char *)path, NULL};
  static uv_process_t handle;
  assert_int_equal(uv_spawn(uv_default_loop(), &handle,
                            &(uv_process_options_t){close_handle, .file = keeper[0], keeper}),
                   0);
  assert_true(comes_to(*state, path, true));
  uv_process_kill(&handle, SIGKILL);
  assert_true(comes_to(*state, path, false));
}

static void paths_are_taken_apart(void **state) {
  const char *folders[][2] = {
      {"a", "."},        {"/a", "/"},         {"/", "/"},     {"a/b/c", "a/b"},
#ifdef _WIN32
      {"C:\\a", "C:\\"}, {"C:/a\\b", "C:/a"}, {"C:/", "C:/"}, {"//host/share/a", "//host/share/"},
#endif
      {"a/b/", "a/b"}};
  for (size_t i = 0; i < DB_COUNT(folders); i++)
    assert_string_equal(cli_folder_of(*state, folders[i][0]), folders[i][1]);
  assert_true(cli_is_absolute(cli_real_path(*state, ".")));
}

int main(int count, char **words) {
  db_pool *pool = db_pool_new();
  cli_words arguments = {0};
  cli_add_array(pool, &arguments, (const char *const *)words + 1);
  const struct CMUnitTest tests[] = {cmocka_unit_test(words_arrive_as_they_were),
                                     cmocka_unit_test(a_process_hears_the_request_to_end),
                                     cmocka_unit_test(pausing_and_killing_reach_a_grandchild),
                                     cmocka_unit_test(nothing_outlives_a_program_that_is_killed),
                                     cmocka_unit_test(paths_are_taken_apart)};
  if (count == 1)
    cli_open_loop(pool);
  int status =
      count > 1 ? play(pool, arguments) : cmocka_run_group_tests(tests, make_pool, free_pool);
  db_pool_free(pool);
  return status;
}
