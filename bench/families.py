"""The table of benchmark families."""

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import instances
from chance import Chance

ROOT = Path(__file__).resolve().parent.parent
SMALLEST = 4


@dataclass(frozen=True)
class Family:
    name: str
    generator: Callable[[Chance, int], instances.Data]
    has_manual: bool
    quick_size: int  # the methods differ within the quick mode's time limit
    full_sizes: tuple[int, ...]  # the papers' sizes

    @property
    def model(self) -> Path:
        return ROOT / "examples" / f"{self.name}.mzn"

    def dzn(self, size: int, seed: int) -> str:
        if size < SMALLEST:
            raise ValueError(f"the size must be at least {SMALLEST}")
        data = self.generator(Chance(seed << 32 | size), size)
        return f"% python3 bench/generate.py {self.name} {size} {seed}\n" + instances.as_dzn(data)


HUNDREDS = (100, 150, 200, 250, 300)
FAMILIES = {family.name: family for family in (
    Family("knapsack", instances.knapsack, True, 100, HUNDREDS),
    Family("disjunctive-knapsack", instances.disjunctive_knapsack, True, 100, HUNDREDS),
    Family("concert-hall", instances.concert_hall, True, 20, (25, 30, 35, 40, 45)),
    Family("max-cut", instances.max_cut, True, 40, (30, 35, 40, 45, 50)),
    Family("auction", instances.auction, True, 100, HUNDREDS),
    Family("set-cover", instances.set_cover, True, 55, HUNDREDS),
    Family("bus", instances.bus, False, 250, (77, 2503, 3001)),
    Family("meeting", instances.meeting, False, 7, (20, 25, 30, 35, 40)),
    Family("talent", instances.talent, True, 10, (16, 18, 20)),
    Family("warehouse", instances.warehouse, False, 18, (35, 40, 45)),
    Family("team", instances.team, False, 5, (6, 7, 8)),
    Family("max-cover", instances.max_cover, False, 45, (45, 50, 55)),
    Family("partial-cover", instances.partial_cover, False, 40, (45, 50, 55)),
    Family("sensor", instances.sensor, False, 35, (50, 60, 70)),
    Family("steel-mill", instances.steel_mill, True, 9, (12, 16, 20)),
    Family("curriculum", instances.curriculum, True, 60, (60, 65, 70)),
)}
