#include "cli/driver/model.h"

#include "cli/platform/cores.h"
#include "cli/platform/loop.h"

enum { MOST_ITEMS = 12, MOST_PAIRED = 3 };

typedef struct {
  cli_minizinc *minizinc;
  cli_generation *into;
  cli_source_item items[2];
  uint32_t count;
  const char *path;
  cli_process *process;
} variant;

static int by_length(const void *left, const void *right) {
  const cli_source_item *a = left, *b = right;
  if (a->end - a->start != b->end - b->start)
    return DB_COMPARE(a->end - a->start, b->end - b->start);
  return a->file != b->file ? DB_COMPARE(a->file, b->file) : DB_COMPARE(a->line, b->line);
}

static void start(variant *own, uint32_t number) {
  cli_minizinc *minizinc = own->minizinc;
  const char *folder =
      cli_scratch_path(minizinc->scratch, db_format(minizinc->pool, "variant-%u", number));
  own->path = db_format(minizinc->pool, "%s.fzn", folder);
  cli_words command = cli_without_items(minizinc->sources, minizinc->analysis_command, own->items,
                                        own->count, folder);
  own->process = cli_start_minizinc(
      minizinc, CLI_WITH(minizinc->pool, command, "-c", "--no-output-ozn", "--fzn", own->path));
}

static void finish(void *argument) {
  const variant *own = argument;
  dombreak_item items[DB_COUNT(own->items)];
  for (uint32_t i = 0; i < own->count; i++)
    items[i] = (dombreak_item){own->items[i].path, own->items[i].line};
  cli_finish_minizinc(own->minizinc, own->process, "flatten a variant");
  cli_require(own->into, dombreak_add_variant(own->into->library, own->path, items, own->count));
}

void cli_load_variants(cli_minizinc *minizinc, cli_generation *into) {
  cli_source_items items = cli_constraint_items(minizinc->sources);
  DB_SORT(items, by_length);
  DB_VECTOR(variant) list = {0};
  for (uint32_t i = 0; i < items.size && i < MOST_ITEMS; i++)
    DB_PUSH(minizinc->pool, list, (variant){minizinc, into, {items.at[i]}, .count = 1});
  for (uint32_t b = 1; items.size > 2 && b < MOST_PAIRED; b++)
    for (uint32_t a = 0; a < b; a++) {
      bool later = items.at[a].line > items.at[b].line;
      DB_PUSH(minizinc->pool, list,
              (variant){
                  minizinc, into, {items.at[later ? b : a], items.at[later ? a : b]}, .count = 2});
    }
  for (uint32_t done = 0, started = 0, cores = cli_cores(); done < list.size; done++) {
    for (; started < list.size && started < done + cores && cli_now() < minizinc->deadline;
         started++)
      start(&list.at[started], started);
    if (done < started) /* one may fail, as without the bounds that an item gave */
      db_try(minizinc->pool, finish, &list.at[done]);
    cli_stop_if_interrupted(minizinc->pool);
    minizinc->messages = NULL;
  }
}
