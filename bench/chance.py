"""Random numbers that are the same on every Python version and platform (SplitMix64)."""

from typing import Iterable, TypeVar

T = TypeVar("T")
MASK = 2**64 - 1


class Chance:
    def __init__(self, seed: int) -> None:
        self.state = seed & MASK

    def bits(self) -> int:
        self.state = (self.state + 0x9E3779B97F4A7C15) & MASK
        z = self.state
        z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & MASK
        z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & MASK
        return z ^ (z >> 31)

    def between(self, low: int, high: int) -> int:
        """A number from low to high, both included."""
        return low + self.bits() % (high - low + 1)

    def numbers(self, count: int, low: int, high: int) -> list[int]:
        return [self.between(low, high) for _ in range(count)]

    def happens(self, times: int, out_of: int) -> bool:
        return self.between(1, out_of) <= times

    def sample(self, items: Iterable[T], count: int) -> list[T]:
        """Up to `count` different items, in random order."""
        pool = list(items)
        for i in range(min(count, len(pool))):
            j = self.between(i, len(pool) - 1)
            pool[i], pool[j] = pool[j], pool[i]
        return pool[:count]
