/* Floats become integers that no solver takes, beside unknowns that have no names. */
#ifndef DB_FIND_EXCHANGES_COARSENING_H
#define DB_FIND_EXCHANGES_COARSENING_H

#include "find/exchanges/selection.h"

/* A truth that `truth` implies, in which large sums are divided and rounded outwards. */
db_id db_coarsened(db_selection *selection, db_id truth);

#endif
