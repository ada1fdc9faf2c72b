"""What threads and vector instructions gain, and how the cost grows with the model."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Callable, Iterable, Iterator

import instances
from chance import Chance
from families import Family
from process import Command
from report import Report, count, figure
from results import Row, grouped
from setting import Job, Setting
from tools import Tools, errors, generation_time

# Sizes at which length 4 is a long run.
LONG_RUNS = {"knapsack": 200, "disjunctive-knapsack": 200, "set-cover": 300, "team": 6}
ONE, TWO, FALLBACK, TWICE = "one thread", "two threads", "fallback", "two processes"
# Two processes that share nothing show what the machine's second core is worth.
VARIANTS = {ONE: ("-p", "1"), TWO: ("-p", "2"), FALLBACK: ("-p", "1", "--no-vector"),
            TWICE: ("-p", "1")}
SMALL, LARGE = "small", "ten times"
# Each variable has as many neighbours at every size.
SPARSE: dict[str, Callable[[Chance, int], instances.Data]] = {
    "max-cut": instances.sparse_max_cut,
    "auction": lambda chance, n: instances.auction(chance, n, items=n),
    "set-cover": lambda chance, n: instances.set_cover(chance, n, elements=n),
}
REPEATS = 5


def slowest_copy(tools: Tools, files: Command, flags: Command, limit: float, copies: int) -> Row:
    with ThreadPoolExecutor(copies) as pool:
        return max(pool.map(partial(tools.generate, files, [*flags, "--format", "fzn"], limit),
                            [f"nogoods-{copy}.fzn" for copy in range(copies)]),
                   key=partial(time_within, limit))


def time_within(limit: float, row: Row) -> float:
    return generation_time({**row, "limit": str(limit)})


def medians(variants: dict[str, Callable[[], Row]], limit: float) -> dict[str, Row]:
    """The variants take turns, so that changes in the machine's speed hit them alike. The least
    time would favour short runs."""
    runs: dict[str, list[Row]] = {name: [] for name in variants}
    for _ in range(REPEATS):
        for name, run in variants.items():
            if all(row["status"] == "complete" for row in runs[name]):
                runs[name].append(run())
    return {name: sorted(rows, key=partial(time_within, limit))[len(rows) // 2]
            if rows[-1]["status"] == "complete" else rows[-1] for name, rows in runs.items()}


def long_runs(setting: Setting, family: Family, limit: float) -> dict[str, Row]:
    path = setting.tools.flattened(*setting.random(family, LONG_RUNS[family.name]).files)
    return medians({variant: partial(slowest_copy, setting.tools, [path], ["-L", "4", *flags],
                                     limit, 2 if variant == TWICE else 1)
                    for variant, flags in VARIANTS.items()}, limit)


def sparse_runs(setting: Setting, family: Family, limit: float) -> dict[str, Row]:
    small, tools = 500 if setting.full else 200, setting.tools
    variants: dict[str, Callable[[], Row]] = {}
    for variant, size in ((SMALL, small), (LARGE, 10 * small)):
        data = tools.scratch / f"sparse-{family.name}-{size}.dzn"
        data.write_text(instances.as_dzn(SPARSE[family.name](Chance(1), size)))
        variants[variant] = partial(slowest_copy, tools, [tools.flattened(family.model, data)],
                                    ["-L", "3", "-p", "1"], limit, 1)
    return medians(variants, limit)


def jobs_of(family: Family, variants: Iterable[str], limit: float,
            run_all: Callable[[], dict[str, Row]]) -> Iterator[Job]:
    """The first of them that is run measures them all."""
    rows = cache(run_all)
    for variant in variants:
        yield Job({"family": family.name, "variant": variant}, limit,
                  partial(lambda name: rows()[name], variant))


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        if family.name in LONG_RUNS and (setting.full or family.name == "knapsack"):
            yield from jobs_of(family, VARIANTS, limit, partial(long_runs, setting, family, limit))
        if family.name in SPARSE:
            yield from jobs_of(family, (SMALL, LARGE), limit,
                               partial(sparse_runs, setting, family, limit))


def gain(slow: Row, fast: Row) -> float | None:
    if {slow["status"], fast["status"]} != {"complete"}:
        return None
    return generation_time(slow) / max(generation_time(fast), 1e-6)


def add_speed(report: Report, families: dict[str, dict[str, Row]]) -> None:
    table = []
    for family, runs in families.items():
        if not VARIANTS.keys() <= runs.keys():
            continue
        threads, vector = gain(runs[ONE], runs[TWO]), gain(runs[FALLBACK], runs[ONE])
        shared = gain(runs[ONE], runs[TWICE])
        table.append([f"{family}-{LONG_RUNS[family]}",
                      *(("" if runs[v]["status"] == "complete" else ">")
                        + figure(generation_time(runs[v])) for v in VARIANTS),
                      figure(threads or ""), figure(2 * shared if shared else ""),
                      figure(vector or "")])
        if len({runs[v]["nogoodsKept"] for v in VARIANTS if runs[v]["status"] == "complete"}) > 1:
            report.faults.append(f"{family}: the nogoods depend on threads or vector instructions")
    report.table(["length 4", *(f"{variant} (s)" for variant in VARIANTS), "threads' gain",
                  "second core's worth", "vectors' gain"], table)


def add_growth(report: Report, families: dict[str, dict[str, Row]]) -> None:
    columns = {"decisionVariables": count, "generationWork": count, "nogoodsFound": count,
               "generationTime": figure, "megabytes": figure}
    table = []
    for family, runs in families.items():
        if not {SMALL, LARGE} <= runs.keys():
            continue
        small, large = runs[SMALL], runs[LARGE]
        growth = {name: float(large[name] or 0) / max(float(small[name] or 0), 1e-6)
                  for name in columns}
        table.append([family, *(
            f"{shown(small[name])} → {shown(large[name])}"
            + (f" (×{figure(growth[name])})" if float(small[name] or 0) else "")
            for name, shown in columns.items())])
    report.table(["length 3", "variables", "work", "nogoods found", "time (s)", "MB"], table)


def report_scaling(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "family", "variant"))
    families = {family: {row["variant"]: row for row in runs}
                for (family,), runs in grouped(rows, "family").items()}
    add_speed(report, families)
    add_growth(report, families)
    report.sign(rows)
    return report
