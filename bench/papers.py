"""The times that Lee and Zhong report, in seconds, from other hardware and other instances.

papers.csv holds Tables 1, 3 and 4 of their journal paper (Artificial Intelligence, 2023) and
Tables 1 and 2 of their CP 2022 paper. A dash is a run that passed their two-hour limit.
"""

from families import ROOT
from results import Row, read_rows

CELLS = read_rows(ROOT / "bench/papers.csv")
GENERATION_LIMIT = 3600.0


def generation_time(cell: Row, length: int) -> float | None:
    solving, whole = cell[f"solving{length}"], cell[f"total{length}"]
    return None if whole == "-" else round(float(whole) - float(solving), 3)
