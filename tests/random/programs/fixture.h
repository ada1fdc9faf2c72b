/* cmocka, with a pool as the state of a group of tests. */
#ifndef RANDOM_FIXTURE_H
#define RANDOM_FIXTURE_H

#include "base/pool.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static inline int make_pool(void **state) {
  *state = db_pool_new();
  return *state == NULL;
}

static inline int free_pool(void **state) {
  db_pool_free(*state);
  return 0;
}

#endif
