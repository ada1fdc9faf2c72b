/* A bit for each shortcut, with which the tests and bench/shortcuts.c turn it off. */
#ifndef DB_FIND_SEARCH_SHORTCUTS_SWITCHES_H
#define DB_FIND_SEARCH_SHORTCUTS_SWITCHES_H

typedef enum {
  DB_IMPLIED_ROWS = 1 << 0,
  DB_SHORTLISTS = 1 << 1,
  DB_LAZY_LEAVES = 1 << 2,
  DB_NEIGHBOURHOODS = 1 << 3,
  DB_ROWS_FIRST = 1 << 4,
  DB_LAST_CONFLICT = 1 << 5,
  DB_PROBING = 1 << 6,
  DB_BALANCE = 1 << 7,
  DB_VALUE_CLASS = 1 << 8,
  DB_ADDENDS = 1 << 9, /* all that follow depend on it */
  DB_ADDEND_BOUND = 1 << 10,
  DB_MASKS = 1 << 11, /* likewise */
  DB_DELTA_CACHE = 1 << 12,
  DB_GAINS = 1 << 13,
  DB_LOOKAHEAD = 1 << 14,
  DB_SHARED_ADDENDS = 1 << 15,
} db_switch;

#endif
