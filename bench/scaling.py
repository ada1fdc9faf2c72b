"""What threads and vector instructions gain, and how the cost grows with the model."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import Callable, Iterable, Iterator

import instances
from chance import Chance
from families import Family
from process import Command, require
from report import MET, MISSED, OPEN, Report, count, figure
from results import Row, grouped
from setting import Job, Setting
from tools import FLATTENING, Tools, errors, generation_time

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
LONG = 0.5  # seconds on one thread; shorter runs are not judged
NOISE = 1.25  # the factor that growth may exceed its bound by


def slowest_copy(tools: Tools, files: Command, flags: Command, limit: float, copies: int) -> Row:
    with ThreadPoolExecutor(copies) as pool:
        return max(pool.map(partial(tools.generate, files, [*flags, "--format", "fzn"], limit),
                            [f"nogoods-{copy}.fzn" for copy in range(copies)]),
                   key=partial(time_within, limit))


def time_within(limit: float, row: Row) -> float:
    return generation_time({**row, "limit": str(limit)})


def medians(variants: dict[str, Callable[[], Row]], limit: float) -> dict[str, Row]:
    """The variants take turns, so that a slow spell of the machine hits them alike. The least
    time would favour short runs, which fit into a fast spell."""
    runs: dict[str, list[Row]] = {name: [] for name in variants}
    for _ in range(REPEATS):
        for name, run in variants.items():
            if all(row["status"] == "complete" for row in runs[name]):
                runs[name].append(run())
    return {name: sorted(rows, key=partial(time_within, limit))[len(rows) // 2]
            if rows[-1]["status"] == "complete" else rows[-1] for name, rows in runs.items()}


def flattened(tools: Tools, model: Path, data: Path) -> Path:
    """Flattening beforehand keeps MiniZinc's memory out of the measurement."""
    path = data.with_suffix(".fzn")
    if not path.exists():
        require([tools.dombreak, "generate", model, data, "-L", "0", "--format", "fzn",
                 "--solver", "gecode", "-o", path], FLATTENING)
    return path


def long_runs(setting: Setting, family: Family, limit: float) -> dict[str, Row]:
    path = flattened(setting.tools, *setting.random(family, LONG_RUNS[family.name]).files)
    return medians({variant: partial(slowest_copy, setting.tools, [path], ["-L", "4", *flags],
                                     limit, 2 if variant == TWICE else 1)
                    for variant, flags in VARIANTS.items()}, limit)


def sparse_runs(setting: Setting, family: Family, limit: float) -> dict[str, Row]:
    small, tools = 500 if setting.full else 200, setting.tools
    variants: dict[str, Callable[[], Row]] = {}
    for variant, size in ((SMALL, small), (LARGE, 10 * small)):
        data = tools.scratch / f"sparse-{family.name}-{size}.dzn"
        data.write_text(instances.as_dzn(SPARSE[family.name](Chance(1), size)))
        variants[variant] = partial(slowest_copy, tools, [flattened(tools, family.model, data)],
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
    table, verdicts = [], []
    for family, runs in families.items():
        if not VARIANTS.keys() <= runs.keys():
            continue
        threads, vector = gain(runs[ONE], runs[TWO]), gain(runs[FALLBACK], runs[ONE])
        shared = gain(runs[ONE], runs[TWICE])
        verdict = (OPEN if threads is None else "too short" if generation_time(runs[ONE]) < LONG
                   else MET if threads >= 1.7 else MISSED)
        verdicts.append(verdict)
        table.append([f"{family}-{LONG_RUNS[family]}",
                      *(("" if runs[v]["status"] == "complete" else ">")
                        + figure(generation_time(runs[v])) for v in VARIANTS),
                      figure(threads or ""), figure(2 * shared if shared else ""),
                      figure(vector or ""), verdict])
        if len({runs[v]["nogoodsKept"] for v in VARIANTS if runs[v]["status"] == "complete"}) > 1:
            report.faults.append(f"{family}: the nogoods depend on threads or vector instructions")
    report.table(["length 4", *(f"{variant} (s)" for variant in VARIANTS), "threads' gain",
                  "second core's worth", "vectors' gain", "verdict"], table)
    report.target("two threads are 1.7 times as fast as one on long runs",
                  [verdict for verdict in verdicts if verdict in (MET, MISSED, OPEN)])


def add_growth(report: Report, families: dict[str, dict[str, Row]]) -> None:
    columns = {"decisionVariables": count, "generationWork": count, "nogoodsFound": count,
               "generationTime": figure, "megabytes": figure}
    table, verdicts = [], []
    for family, runs in families.items():
        if not {SMALL, LARGE} <= runs.keys():
            continue
        small, large = runs[SMALL], runs[LARGE]
        growth = {name: float(large[name] or 0) / max(float(small[name] or 0), 1e-6)
                  for name in columns}
        cost = max(growth["generationTime"], growth["megabytes"])
        verdicts.append(OPEN if gain(large, small) is None else
                        MET if cost <= NOISE * growth["generationWork"] else MISSED)
        table.append([family, *(
            f"{shown(small[name])} → {shown(large[name])}"
            + (f" (×{figure(growth[name])})" if float(small[name] or 0) else "")
            for name, shown in columns.items()), verdicts[-1]])
    report.table(["length 3", "variables", "work", "nogoods found", "time (s)", "MB", "verdict"],
                 table)
    report.target("at ten times the variables, time and memory grow no faster than the counted"
                  f" work, give or take {NOISE - 1:.0%}", verdicts)


def report_scaling(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "family", "variant"))
    families = {family: {row["variant"]: row for row in runs}
                for (family,), runs in grouped(rows, "family").items()}
    add_speed(report, families)
    add_growth(report, families)
    report.sign(rows)
    return report
