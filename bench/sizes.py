"""Solves the families at the papers' smallest and middle sizes, with a native Chuffed."""

import sys
from functools import partial
from typing import Iterator

import papers
import suite
from report import Report, figure, listed
from results import Row, grouped
from setting import Instance, Job, Setting
from tools import Tools, errors, solved, total_time

SOLVER, SEEDS = "chuffed", 3
METHODS = ("auto", "+ symmetry", "nogoods", "manual", "no-dom")  # each may lean on earlier ones
# A method that leaves something out, the method that has it, and the statistic that counts it.
LEFT_OUT = {"+ symmetry": ("auto", "exchanges"), "nogoods": ("+ symmetry", "symmetries")}
MARGIN = 0.5  # seconds by which `auto` may trail another method and count as level


def rows_of(rows: list[Row], **columns: str) -> list[Row]:
    return [row for row in rows if columns.items() <= row.items()]


def finds(tools: Tools, instance: Instance, statistic: str) -> bool:
    return tools.generate(instance.files, ["--format", "fzn", "--solver", SOLVER],
                          output="found.fzn")[statistic] != "0"


def foregone(tools: Tools, instance: Instance, smaller: str, method: str,
             rows: list[Row]) -> Row | None:
    """Time-outs take most of the time, so those that are all but certain are not waited for."""
    if method in LEFT_OUT:
        fuller, statistic = LEFT_OUT[method]
        for row in rows_of(rows, **instance.key, approach=fuller):
            if not finds(tools, instance, statistic):
                return {**row, "approach": method, "inferred": "same constraints"}
    before = rows_of(rows, instance=smaller, approach=method)
    if before and smaller != instance.group and not any(map(solved, before)):
        return {"status": "limit", "seconds": before[0]["limit"], "objective": "", "startup": "",
                "inferred": "smaller size unproven"}
    if method in LEFT_OUT and not any(map(solved, rows_of(rows, **instance.key))):
        return {"status": "limit", "seconds": rows[-1]["limit"], "objective": "", "startup": "",
                "inferred": "auto unproven"}
    return None


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    tools = setting.tools
    if SOLVER not in tools.native_solvers:
        print("sizes: leaving it out, since this MiniZinc has no Chuffed", file=sys.stderr)
        return
    for family in setting.families:
        sizes = family.full_sizes[0], family.full_sizes[len(family.full_sizes) // 2]
        for instance in (setting.random(family, size, seed)
                         for size in sizes for seed in range(1, SEEDS + 1)):
            for method in (name for name in METHODS if name != "manual" or family.has_manual):
                yield Job({**instance.key, "solver": SOLVER, "approach": method}, limit,
                          partial(suite.run, tools, instance, SOLVER, method, limit),
                          partial(foregone, tools, instance, f"{family.name}-{sizes[0]}", method))


def time_cell(runs: list[Row]) -> str:
    proven = sum(map(solved, runs))
    return suite.time_cell(runs) + (f" ({proven})" if 0 < proven < len(runs) else "")


def papers_cells(family: str, instance: str) -> list[str]:
    """Their time without nogoods, and their gain at the best length."""
    size = instance.rpartition("-")[2]
    gain = papers.speed_up(family, size)
    if not gain:
        return ["–", "–"]
    alone = next(papers.total(cell, "no-dom") for cell in papers.CELLS
                 if (cell["family"], cell["size"]) == (family, size))
    return [(">" if gain[1] else "") + figure(value) for value in (alone, gain[0])]


def trailing(rows: list[Row], method: str) -> str:
    behind = []
    for (instance, seed), runs in grouped(rows, "instance", "seed").items():
        for other, auto in zip(rows_of(runs, approach=method), rows_of(runs, approach="auto")):
            if total_time(auto) > total_time(other) + MARGIN:
                behind.append(f"{instance} seed {seed} ({suite.time_cell([auto])} s against"
                              f" {suite.time_cell([other])} s)")
    return (f"`auto` is over {MARGIN} s slower than {method} on {len(behind)} of"
            f" {len(rows_of(rows, approach=method))}" + (f": {listed(behind)}." if behind else "."))


def report_sizes(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "seed", "approach") + suite.disagreements(rows))
    columns = METHODS[::-1]
    table = []
    for (family, instance), runs in grouped(rows, "family", "instance").items():
        methods = suite.by_method(runs)
        table.append([instance, *(time_cell(methods[method]) for method in columns),
                      suite.speed_up_cell(methods), *papers_cells(family, instance)])
    totals = suite.by_method(rows)
    table.append(["proven", *(f"{sum(map(solved, totals[method]))} of {len(totals[method])}"
                              for method in columns), "", "", ""])
    report.table(["instances", *columns, "no-dom ÷ auto", "papers' no-dom", "papers' gain"],
                 table)
    report.text(f"{trailing(rows, 'manual')} {trailing(rows, 'no-dom')}")
    report.sign(rows)
    return report
