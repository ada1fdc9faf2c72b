/* Times the search on a FlatZinc file with all shortcuts, and without each one in turn.
 * bench/shortcuts.py runs it, and docs/benchmarks.md has the method. */
#include "api/handle.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { REPEATS = 3, MOST_SLOWDOWN = 5 };

static const struct {
  const char *name;
  unsigned off;
} variants[] = {{"all", 0},
                {"impliedRows", DB_IMPLIED_ROWS},
                {"shortlists", DB_SHORTLISTS},
                {"lazyLeaves", DB_LAZY_LEAVES},
                {"neighbourhoods", DB_NEIGHBOURHOODS},
                {"rowsFirst", DB_ROWS_FIRST},
                {"lastConflict", DB_LAST_CONFLICT},
                {"probing", DB_PROBING},
                {"balance", DB_BALANCE},
                {"valueClass", DB_VALUE_CLASS},
                {"addends", DB_ADDENDS},
                {"addendBound", DB_ADDEND_BOUND},
                {"masks", DB_MASKS},
                {"deltaCache", DB_DELTA_CACHE},
                {"gains", DB_GAINS},
                {"lookahead", DB_LOOKAHEAD},
                {"sharedAddends", DB_SHARED_ADDENDS}};

typedef struct {
  double seconds;
  uint64_t work;
  bool cut;
} timing;

typedef struct {
  uint32_t length;
  double limit; /* in seconds, with all shortcuts */
} experiment;

static double processor_time(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool is_late(void *deadline, uint32_t length, double fraction, uint64_t found) {
  (void)length, (void)fraction, (void)found;
  return processor_time() > *(double *)deadline;
}

static timing time_search(db_pool *parent, const db_result *model, uint32_t length, unsigned off,
                          double limit) {
  db_pool *pool = db_pool_child(parent);
  double start = processor_time(), deadline = start + limit;
  db_request request = {
      length, .threads = 1, .vector = true, .interrupt = is_late, .user = &deadline, .off = off};
  db_finds finds =
      db_generate(db_generator_new(pool, model->graph, model->order, model->names), &request);
  double seconds = processor_time() - start;
  db_pool_free(pool);
  return (timing){seconds, finds.work, seconds > limit};
}

static void compare(dombreak *handle, db_pool *scratch, void *arguments) {
  const experiment *setup = arguments;
  const db_result *model = db_need_analysis(handle);
  timing least[DB_COUNT(variants)] = {{0}};
  for (int round = 0; round < REPEATS && !least[0].cut; round++)
    for (size_t i = 0; i < DB_COUNT(variants) && !least[0].cut; i++) {
      /* A shortcut that leaves the counted work as it is does not apply. */
      if (round && i && (least[i].cut || least[i].work == least[0].work))
        continue;
      timing next = time_search(scratch, model, setup->length, variants[i].off,
                                i ? MOST_SLOWDOWN * least[0].seconds : setup->limit);
      if (!round || next.seconds < least[i].seconds)
        least[i] = next;
    }
  printf("%%%%%%mzn-stat: complete=%d\n", !least[0].cut);
  for (size_t i = 0; i < DB_COUNT(variants) && !least[0].cut; i++)
    if (!i || least[i].cut || least[i].work != least[0].work)
      printf("%%%%%%mzn-stat: %s=%s%.4f\n", variants[i].name, least[i].cut ? ">" : "",
             least[i].seconds);
}

int main(int count, char **words) {
  experiment setup = {0};
  if (count == 4)
    setup = (experiment){(uint32_t)strtoul(words[2], NULL, 10), strtod(words[3], NULL)};
  if (!setup.length || setup.length > DB_MAX_LENGTH || !(setup.limit > 0)) {
    fputs("usage: bench_shortcuts FILE.fzn LENGTH SECONDS\n", stderr);
    return 2;
  }
  dombreak *handle = dombreak_new();
  bool failed = !handle || dombreak_load_file(handle, words[1]) != DOMBREAK_OK ||
                db_call(handle, compare, &setup) != DOMBREAK_OK;
  if (failed)
    fprintf(stderr, "%s\n", handle ? dombreak_error(handle) : "out of memory");
  dombreak_free(handle);
  return failed;
}
