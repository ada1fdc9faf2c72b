"""What the parts of a benchmark run share: the user's choices, and the instances."""

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from families import Family
from results import Row
from tools import Tools

# The public instances: their family, and their size as the papers' tables give it.
PUBLIC = {
    "knapsack-100-1": ("knapsack", "100"),
    "knapsack-200-1": ("knapsack", "200"),
    "knapsack-300-1": ("knapsack", "300"),
    "bus-t1": ("bus", "t1"),
    "bus-r1": ("bus", "r1"),
    "bus-r1a": ("bus", "r1a"),
    "bus-r2": ("bus", "r2"),
    "bus-r3": ("bus", "r3"),
    "steel-111": ("steel-mill", "111"),
}


@dataclass(frozen=True)
class Instance:
    family: Family
    group: str  # instances of one group are averaged
    seed: str
    data: Path

    @property
    def files(self) -> list[Path]:
        return [self.family.model, self.data]

    @property
    def key(self) -> Row:
        return {"family": self.family.name, "instance": self.group, "seed": self.seed}


@dataclass(frozen=True)
class Job:
    key: Row
    limit: float
    run: Callable[[], Row]
    # From the rows so far: a row that stands for this run, which is then not made; or None.
    foregone: Callable[[list[Row]], Row | None] = lambda rows: None


@dataclass(frozen=True)
class Setting:
    tools: Tools
    full: bool
    families: list[Family]
    solvers: list[str]
    seeds: int
    data: Path | None
    authors: Path | None
    published: Path | None = None
    models: Path | None = None

    def random(self, family: Family, size: int, seed: int = 1) -> Instance:
        path = self.tools.scratch / f"{family.name}-{size}-{seed}.dzn"
        if not path.exists():
            path.write_text(family.dzn(size, seed))
        return Instance(family, f"{family.name}-{size}", str(seed), path)

    def public(self, family: Family, size: str | None = None) -> list[Instance]:
        """Those that the user's folder has."""
        return [Instance(family, f"{name}.dzn", "", self.data / f"{name}.dzn")
                for name, kind in PUBLIC.items()
                if self.data and (self.data / f"{name}.dzn").exists()
                and kind[0] == family.name and size in (None, kind[1])]
