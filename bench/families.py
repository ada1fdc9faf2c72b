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
    sizes: tuple[int, ...]  # in the papers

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
    Family("knapsack", instances.knapsack, HUNDREDS),
    Family("disjunctive-knapsack", instances.disjunctive_knapsack, HUNDREDS),
    Family("concert-hall", instances.concert_hall, (25, 30, 35, 40, 45)),
    Family("max-cut", instances.max_cut, (30, 35, 40, 45, 50)),
    Family("auction", instances.auction, HUNDREDS),
    Family("set-cover", instances.set_cover, HUNDREDS),
    Family("bus", instances.bus, (77, 2503, 3001)),
    Family("meeting", instances.meeting, (20, 25, 30, 35, 40)),
    Family("talent", instances.talent, (16, 18, 20)),
    Family("warehouse", instances.warehouse, (35, 40, 45)),
    Family("team", instances.team, (6, 7, 8)),
    Family("max-cover", instances.max_cover, (45, 50, 55)),
    Family("partial-cover", instances.partial_cover, (45, 50, 55)),
    Family("sensor", instances.sensor, (50, 60, 70)),
    Family("steel-mill", instances.steel_mill, (12, 16, 20)),
    Family("curriculum", instances.curriculum, (60, 65, 70)),
)}
