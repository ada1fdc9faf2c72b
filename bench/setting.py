"""What the parts of a benchmark run share: the user's choices, and the instances."""

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from families import Family
from results import Row
from tools import Tools


@dataclass(frozen=True)
class Instance:
    family: Family
    group: str  # the family and the size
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
    runs_dombreak: bool = True


@dataclass(frozen=True)
class Setting:
    tools: Tools
    full: bool
    families: list[Family]
    models: list[str]
    sizes: list[str]  # empty for each solver's default
    seeds: list[int]
    solvers: list[str]  # empty for all that MiniZinc has
    methods: list[str]
    published: Path | None

    def random(self, family: Family, size: int, seed: int = 1) -> Instance:
        path = self.tools.scratch / f"{family.name}-{size}-{seed}.dzn"
        if not path.exists():
            path.write_text(family.dzn(size, seed))
        return Instance(family, f"{family.name}-{size}", str(seed), path)
