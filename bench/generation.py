"""Generation time for each cell of the papers' tables."""

from functools import partial
from typing import Iterator

import papers
from report import MISSED, Report, at_most, count, figure
from results import Row, grouped
from setting import Job, Setting
from tools import errors, generation_time

LENGTHS = (2, 3, 4)
# Without the public bus instances, random ones with as many shifts stand in.
BUS_SHIFTS = {"t1": 77, "r1": 2503, "r2": 3001, "r1a": 4273, "r3": 19091}
# The steel mill is in no table; the CP 2022 paper says that length 2 took over an hour.
STEEL = {"family": "steel-mill", "size": "111", "solving2": "0", "total2": "3600"}
# Where we aim higher than the general rule, in seconds.
STRICTER = {("knapsack", "200", 4): 2.0, ("steel-mill", "111", 2): 5.0}
UNJUDGED_LIMIT = 4.0
MEGABYTES = 1024
REPEATS, SHORT = 3, 3.0  # the full mode takes the least of so many runs below so many seconds


def target(cell: Row, length: int) -> float | None:
    theirs = papers.generation_time(cell, length)
    if length < 4:
        general = max(0.3, (theirs or 0) / 100)
    else:
        general = 60.0 if theirs and theirs < papers.GENERATION_LIMIT else float("inf")
    aim = min(general, STRICTER.get((cell["family"], cell["size"], length), general))
    return aim if aim < float("inf") else None


def size_of(cell: Row) -> int:
    return BUS_SHIFTS.get(cell["size"]) or int(cell["size"])


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        cells = [cell for cell in (*papers.CELLS, STEEL) if cell["family"] == family.name]
        for cell in sorted(cells, key=size_of)[:None if setting.full else 1]:
            instance = (setting.public(family, cell["size"])
                        or [setting.random(family, size_of(cell))])[0]
            for length in (n for n in LENGTHS if f"total{n}" in cell):
                aim = target(cell, length)
                # A miss is shown by a little more than the target.
                cut = min(limit, aim * 1.05 + 1 if aim else UNJUDGED_LIMIT)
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


def judge(row: Row, aim: float) -> str:
    if row["status"] == "error" or float(row["megabytes"]) > MEGABYTES:
        return MISSED
    return at_most(generation_time(row), aim, row["status"] == "complete")


def report_generation(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "length"))
    cells = {(cell["family"], cell["size"]): cell for cell in (*papers.CELLS, STEEL)}
    verdicts: dict[bool, list[str]] = {False: [], True: []}
    table, misses = [], []
    for (family, size), runs in grouped(rows, "family", "size").items():
        cell, line = cells[family, size], [runs[0]["instance"]] + ["–"] * 8
        for row in runs:
            length = int(row["length"])
            theirs, aim = papers.generation_time(cell, length), target(cell, length)
            ours = ("" if row["status"] == "complete" else ">") + figure(generation_time(row))
            if aim:
                verdicts[length == 4].append(judge(row, aim))
                if judge(row, aim) == MISSED:
                    misses.append([line[0], row["length"], ours, figure(aim),
                                   figure(row["megabytes"])])
                    ours = f"**{ours}**"
            line[2 * length - 3:2 * length - 1] = [ours, (
                "–" if theirs is None else
                ">3,600" if theirs >= papers.GENERATION_LIMIT else figure(theirs))]
            line[7:] = [count(row["nogoodsKept"]), figure(row["megabytes"])]
        table.append(line)
    report.table(["instance", *(name for n in LENGTHS for name in (f"length {n} (s)", "papers")),
                  "kept at the longest", "MB"], table)
    report.target("lengths 2 and 3 complete in 1% of the papers' time, or in 0.3 s if that is more",
                  verdicts[False])
    report.target("length 4 completes in a minute and 1 GB wherever the papers completed it, and"
                  " in 2 s on knapsack with 200 items", verdicts[True])
    report.table(["missed", "length", "time (s)", "target (s)", "MB"], misses)
    report.sign(rows)
    return report
