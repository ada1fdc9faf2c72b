#define _DEFAULT_SOURCE /* NOLINT: the C library's own switch for madvise */
#include "base/pool.h"

#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

enum { CHUNK_SIZE = 1 << 16, LARGE_CHUNK_SIZE = 1 << 24, SMALL_CHUNKS = 256, MESSAGE_SIZE = 2048 };

/* The header of a block, in a ring with the pool's own. */
typedef struct link {
  _Alignas(max_align_t) struct link *previous;
  struct link *next;
} link;

typedef struct deferred {
  struct deferred *next;
  void (*cleanup)(void *);
  void *object;
} deferred;

typedef struct {
  jmp_buf *escape;
  dombreak_status status;
  char message[MESSAGE_SIZE];
} failure;

struct db_pool {
  link blocks;
  db_pool *parent, *first_child, *next_sibling;
  deferred *cleanups;
  char *chunk;
  size_t chunk_left, chunk_count;
  failure *failure; /* the root's */
};

static db_pool *make_pool(size_t extra) {
  db_pool *pool = calloc(1, sizeof *pool + extra);
  if (pool)
    pool->blocks.previous = pool->blocks.next = &pool->blocks;
  return pool;
}

static _Noreturn void no_memory(db_pool *pool) {
  db_fail(pool, DOMBREAK_NO_MEMORY, "out of memory");
}

db_pool *db_pool_new(void) {
  db_pool *pool = make_pool(sizeof(failure));
  if (pool)
    pool->failure = (failure *)(pool + 1);
  return pool;
}

db_pool *db_pool_child(db_pool *parent) {
  db_pool *pool = make_pool(0);
  if (!pool)
    no_memory(parent);
  pool->failure = parent->failure;
  pool->parent = parent;
  pool->next_sibling = parent->first_child;
  parent->first_child = pool;
  return pool;
}

/* NOLINTNEXTLINE(misc-no-recursion): pools nest only as deep as the stages */
static void free_tree(db_pool *pool) {
  for (db_pool *child = pool->first_child, *next; child; child = next) {
    next = child->next_sibling;
    free_tree(child);
  }
  for (deferred *entry = pool->cleanups; entry; entry = entry->next)
    entry->cleanup(entry->object);
  for (link *block = pool->blocks.next, *next; block != &pool->blocks; block = next) {
    next = block->next;
    free(block);
  }
  free(pool);
}

void db_pool_free(db_pool *pool) {
  if (!pool)
    return;
  if (pool->parent) {
    db_pool **place = &pool->parent->first_child;
    while (*place != pool)
      place = &(*place)->next_sibling;
    *place = pool->next_sibling;
  }
  free_tree(pool);
}

static void *attach(db_pool *pool, link *block) {
  block->previous = &pool->blocks;
  block->next = pool->blocks.next;
  block->next->previous = block;
  pool->blocks.next = block;
  return block + 1;
}

void db_pool_defer(db_pool *pool, void (*cleanup)(void *), void *object) {
  link *block = malloc(sizeof(link) + sizeof(deferred));
  if (!block) {
    cleanup(object);
    no_memory(pool);
  }
  deferred *entry = attach(pool, block);
  *entry = (deferred){pool->cleanups, cleanup, object};
  pool->cleanups = entry;
}

static size_t byte_count(db_pool *pool, size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
    no_memory(pool);
  return bytes;
}

void db_ask_for_large_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
  size_t page = (size_t)1 << 21, skip = (page - (uintptr_t)block % page) % page;
  if (bytes >= 2 * page)
    madvise((char *)block + skip, (bytes - skip) / page * page, MADV_HUGEPAGE);
#else
  (void)block, (void)bytes;
#endif
}

void *db_alloc(db_pool *pool, size_t count, size_t size) {
  link *block = calloc(1, sizeof(link) + byte_count(pool, count, size));
  if (!block)
    no_memory(pool);
  db_ask_for_large_pages(block, count * size);
  return attach(pool, block);
}

void *db_resize(db_pool *pool, void *block, size_t count, size_t size) {
  link *moved =
      realloc(block ? (link *)block - 1 : NULL, sizeof(link) + byte_count(pool, count, size));
  if (!moved)
    no_memory(pool);
  if (!block) {
    db_ask_for_large_pages(moved, count * size);
    return attach(pool, moved);
  }
  moved->previous->next = moved->next->previous = moved;
  return moved + 1;
}

void db_release(void *block) {
  if (!block)
    return;
  link *header = (link *)block - 1;
  /* This also catches most blocks from db_take, which have no header. */
  assert(header->previous->next == header && header->next->previous == header);
  header->previous->next = header->next;
  header->next->previous = header->previous;
  free(header);
}

void *db_take(db_pool *pool, size_t count, size_t size) {
  size_t bytes = (byte_count(pool, count, size) + 7) & ~(size_t)7;
  if (bytes > CHUNK_SIZE / 8)
    return db_resize(pool, NULL, bytes, 1);
  if (bytes > pool->chunk_left || !pool->chunk) {
    size_t chunk_size = pool->chunk_count++ < SMALL_CHUNKS ? CHUNK_SIZE : LARGE_CHUNK_SIZE;
    pool->chunk = db_resize(pool, NULL, chunk_size, 1);
    pool->chunk_left = chunk_size;
  }
  pool->chunk += bytes;
  pool->chunk_left -= bytes;
  return pool->chunk - bytes;
}

void *db_copy(db_pool *pool, const void *items, size_t count, size_t size) {
  void *copy = db_take(pool, count, size);
  return count ? memcpy(copy, items, count * size) : copy;
}

char *db_format(db_pool *pool, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  if (length < 0)
    no_memory(pool);
  char *text = db_take(pool, (size_t)length + 1, 1);
  va_start(arguments, format);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return text;
}

void db_fail(db_pool *pool, dombreak_status status, const char *format, ...) {
  assert(status != DOMBREAK_OK && pool->failure->escape);
  char message[MESSAGE_SIZE]; /* an argument may be the last message */
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  memcpy(pool->failure->message, message, strlen(message) + 1);
  pool->failure->status = status;
  longjmp(*pool->failure->escape, 1);
}

dombreak_status db_try(db_pool *pool, void (*body)(void *), void *argument) {
  failure *state = pool->failure;
  jmp_buf here;
  jmp_buf *outer = state->escape;
  state->escape = &here;
  if (setjmp(here) == 0) {
    body(argument);
    state->status = DOMBREAK_OK;
  }
  state->escape = outer;
  return state->status;
}

const char *db_failure_message(const db_pool *pool) {
  return pool->failure->message;
}
