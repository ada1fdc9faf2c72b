/* A way for the caller to end long work. */
#ifndef DB_BASE_INTERRUPT_H
#define DB_BASE_INTERRUPT_H

#include <stdbool.h>

/* Asked now and then; true ends the work. */
typedef struct {
  bool (*is_due)(void *user);
  void *user;
} db_interrupt;

#endif
