"""Generation time for each cell of the papers' tables."""

from functools import partial
from typing import Iterator

import papers
from report import Report, count, figure, listed
from results import Row, grouped
from setting import Job, Setting
from tools import errors, generation_time

LENGTHS = (2, 3, 4)
# The papers use public bus instances; random ones with as many shifts stand in.
BUS_SHIFTS = {"t1": 77, "r1": 2503, "r2": 3001, "r1a": 4273, "r3": 19091}
# The steel mill is in no table; the CP 2022 paper says that length 2 took over an hour.
STEEL = {"family": "steel-mill", "size": "111", "solving2": "0", "total2": "3600"}
UNMATCHED_LIMIT = 4.0  # seconds for length 4 where the papers did not finish it either
REPEATS, SHORT = 3, 3.0  # the full mode takes the least of so many runs below so many seconds


def limit_for(cell: Row, length: int, limit: float) -> float:
    theirs = papers.generation_time(cell, length)
    finished = theirs is not None and theirs < papers.GENERATION_LIMIT
    return limit if length < 4 or finished else min(limit, UNMATCHED_LIMIT)


def size_of(cell: Row) -> int:
    return BUS_SHIFTS.get(cell["size"]) or int(cell["size"])


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        cells = [cell for cell in (*papers.CELLS, STEEL) if cell["family"] == family.name]
        for cell in sorted(cells, key=size_of)[:None if setting.full else 1]:
            instance = setting.random(family, size_of(cell))
            for length in (n for n in LENGTHS if f"total{n}" in cell):
                cut = limit_for(cell, length, limit)
                run = partial(setting.tools.generate, instance.files,
                              ["-L", str(length), "-p", "1"], cut)
                yield Job({"family": family.name, "size": cell["size"], "length": str(length)}, cut,
                          partial(run_on, instance.group, run, REPEATS if setting.full else 1))


def run_on(instance: str, run: "partial[Row]", repeats: int) -> Row:
    runs = [run()]
    while (len(runs) < repeats and runs[-1]["status"] == "complete"
           and generation_time(runs[-1]) < SHORT):
        runs.append(run())
    best = min(runs, key=lambda row: (row["status"] != "error",
                                      float(row["generationTime"] or "inf")))
    return {"instance": instance, **best}


def our_time(row: Row) -> str:
    return ("" if row["status"] == "complete" else ">") + figure(generation_time(row))


def their_time(seconds: float | None) -> str:
    return ("–" if seconds is None else
            ">3,600" if seconds >= papers.GENERATION_LIMIT else figure(seconds))


def report_generation(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "length"))
    cells = {(cell["family"], cell["size"]): cell for cell in (*papers.CELLS, STEEL)}
    largest, slower = {}, []
    for (family, size), runs in sorted(grouped(rows, "family", "size").items(),
                                       key=lambda entry: size_of(entry[1][0])):
        line = largest[family] = [runs[0]["instance"]] + ["–"] * 8
        for row in runs:
            length = int(row["length"])
            theirs = papers.generation_time(cells[family, size], length)
            line[2 * length - 3:2 * length - 1] = [our_time(row), their_time(theirs)]
            line[7:] = [count(row["nogoodsKept"]), figure(row["megabytes"])]
            if theirs is not None and round(generation_time(row), 3) > theirs:
                slower.append(f"{line[0]} at length {length} ({our_time(row)} s against"
                              f" {figure(theirs)} s)")
    report.table(["instance", *(name for n in LENGTHS for name in (f"length {n} (s)", "papers")),
                  "kept at the longest", "MB"],
                 [largest[family] for family, in grouped(rows, "family")])
    finished = [row for row in rows if row["status"] == "complete"]
    report.text(f"Of all {len(rows)} runs, {len(rows) - len(finished)} were cut short"
                + (", and the longest of the others took"
                   f" {figure(max(map(generation_time, finished)))} s" if finished else "")
                + f". Slower than in the papers: {listed(slower)}.")
    report.sign(rows)
    return report
