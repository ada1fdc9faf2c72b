/* cumulative, disjunctive and diffn. A task or box that stays in place and shrinks overlaps nothing
 * new, and more capacity never hurts; everything else is opaque. */
#include "model/translator.h"

bool db_post_resource(db_translator *translator, const db_reading *reading) {
  enum { PLACE = DB_MAY_DO_BOTH, SIZE = DB_MAY_RISE, CAPACITY = DB_MAY_FALL };
  static const unsigned roles[][4] = {[DB_TASKS] = {PLACE, SIZE, SIZE, CAPACITY},
                                      [DB_BOXES] = {PLACE, PLACE, SIZE, SIZE},
                                      [DB_BOXES_BY_AXIS] = {PLACE, SIZE, PLACE, SIZE}};
  for (uint32_t i = 0; reading->predicate->signature[i]; i++)
    DB_EACH_ITEM(item, &reading->args[i]) {
      unsigned ways = roles[reading->predicate->variant][i];
      if (ways == SIZE && db_set_hull(db_possible_values(translator, item)).lo < 0)
        ways = DB_MAY_DO_BOTH;
      db_forbid_change(translator->builder, db_term_of(translator, item), ways);
    }
  return true;
}
