/* Memory and failure. Every block belongs to a pool, so a failure can jump straight back to the
 * nearest db_try and leave the cleaning to whoever owns the pool. */
#ifndef DB_BASE_POOL_H
#define DB_BASE_POOL_H

#include "base/limits.h"
#include "dombreak.h"

#include <stdbool.h>

#if defined(__MINGW32__) && !defined(__clang__) /* where printf means Microsoft's, without %zu */
#define DB_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define DB_PRINTF(text, first) __attribute__((format(printf, text, first)))
#endif
#define DB_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DB_NONE UINT32_MAX

typedef struct db_pool db_pool;

/* A pool with its own place to jump to, or NULL. One thread at a time uses it and its children. */
db_pool *db_pool_new(void);
/* A pool that goes with its parent unless it is freed before. */
db_pool *db_pool_child(db_pool *parent);
void db_pool_free(db_pool *pool);
/* Calls `cleanup` when the pool is freed: for files and for other libraries' objects. */
void db_pool_defer(db_pool *pool, void (*cleanup)(void *), void *object);

/* Zeroed and never NULL. */
void *db_alloc(db_pool *pool, size_t count, size_t size) __attribute__((returns_nonnull));
/* Like realloc, for blocks from db_alloc and for NULL. New bytes are not zeroed. */
void *db_resize(db_pool *pool, void *block, size_t count, size_t size)
    __attribute__((returns_nonnull));
void db_release(void *block);
/* Cheaper than db_alloc for small things, but not zeroed, and it lives as long as the pool. */
void *db_take(db_pool *pool, size_t count, size_t size) __attribute__((returns_nonnull));
void *db_copy(db_pool *pool, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *db_format(db_pool *pool, const char *format, ...) DB_PRINTF(2, 3);
/* With small pages, a large block costs a fault for each and a TLB miss for most random reads. */
void db_ask_for_large_pages(void *block, size_t bytes);

#define DB_NEW(pool, type, count) ((type *)db_alloc(pool, count, sizeof(type)))
/* One struct from its initialisers. It lives as long as the pool. */
#define DB_MAKE(pool, type, ...) ((type *)db_copy(pool, &(type){__VA_ARGS__}, 1, sizeof(type)))

_Noreturn void db_fail(db_pool *pool, dombreak_status status, const char *format, ...)
    DB_PRINTF(3, 4);
/* Runs `body`, and returns the status of the db_fail that ended it, if any. */
dombreak_status db_try(db_pool *pool, void (*body)(void *), void *argument);
const char *db_failure_message(const db_pool *pool);

#endif
