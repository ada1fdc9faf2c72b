/* How much a set of added constraints promises. */
#ifndef CLI_MERIT_H
#define CLI_MERIT_H

#include <stdbool.h>

typedef struct {
  double constraints, strength, exchanges; /* the library's statistics */
} cli_merit;

/* Whether a solver should start anew for the offer, if that throws `lost` seconds of search away.
 * It must be a quarter stronger, and more for each second. Or it must have the first exchanges, or
 * while the solver is young 5% more: a tenth of a kind that is missing can cost half as many nodes
 * again. */
static inline bool cli_is_worth(cli_merit offer, cli_merit current, double lost) {
  const double gain = 1.25, gain_per_second = 10, exchange_gain = 1.05, youth = 1;
  if (offer.strength >= current.strength * gain &&
      offer.strength > current.strength + lost * gain_per_second)
    return true;
  return offer.exchanges > current.exchanges * exchange_gain &&
         (current.exchanges == 0 || lost < youth);
}

#endif
