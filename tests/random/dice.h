/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef RANDOM_DICE_H
#define RANDOM_DICE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t state;
} dice;

static inline uint32_t below(dice *dice, uint32_t count) {
  uint64_t z = dice->state += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return (uint32_t)(((z >> 32) * count) >> 32);
}

static inline int64_t between(dice *dice, int64_t lo, int64_t hi) {
  return lo + below(dice, (uint32_t)(hi - lo + 1));
}

static inline bool chance(dice *dice, uint32_t percent) {
  return below(dice, 100) < percent;
}

#endif
