#!/usr/bin/env python3
"""Benchmarks dombreak; docs/benchmarks.md describes the parts.

The results and tables go to build/bench, or with --full to bench/results, docs and README.md.
Optima that contradict each other, a run that fails, or results of two builds give exit status 1.
"""

import argparse
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Iterator

import generation
import options
import published
import rules
import shortcuts
import solving
import solving_tables
from families import FAMILIES, ROOT
from ordinary_data import INSTANCES
from report import Report
from results import Results, Row, read_rows
from setting import Job, Setting
from tools import Tools

TRIAL = ROOT / "build/bench"
SUMMARISED = ("ordinary", "papers")


@dataclass(frozen=True)
class Part:
    jobs: Callable[[Setting, float], Iterator[Job]]
    quick_limit: float
    full_limit: float
    report: Callable[[list[Row]], Report]


PARTS = {
    "ordinary": Part(solving.ordinary_jobs, 5, 60, solving_tables.report_ordinary),
    "papers": Part(solving.papers_jobs, 5, 60, solving_tables.report_papers),
    "published": Part(published.jobs, 10, 60, published.report_published),
    "generation": Part(generation.jobs, 3, 64, generation.report_generation),
    "shortcuts": Part(shortcuts.jobs, 3, 3, shortcuts.report_shortcuts),
    "rules": Part(rules.jobs, 5, 30, rules.report_rules),
}


def parse_arguments() -> argparse.Namespace:
    parser = options.new_parser(__doc__)
    add = parser.add_argument
    add("--full", action="store_true",
        help="longer limits and all sizes of `generation`; writes the published tables")
    for flag, names in (("--parts", [*PARTS]), ("--solvers", [*solving.SOLVERS]),
                        ("--methods", [*solving.METHODS]), ("--models", [*INSTANCES]),
                        ("--families", [*FAMILIES])):
        add(flag, type=options.choice_of(names), metavar="A,B", help="of " + ", ".join(names))
    add("--sizes", type=lambda text: text.split(","), metavar="A,B",
        help="for `papers`: smallest, largest, or such as max-cut-65; default: the smallest for"
             " Chuffed and Gecode, and the largest for the others")
    add("--seeds", type=options.seeds, metavar="A,B", help="for `papers`; default: 1")
    add("--published", type=options.existing, metavar="DIR",
        help="a checkout of AllenZzw/Automatic-Dominance-Breaking, for the part of that name")
    add("--plan", action="store_true", help="run nothing; count the runs and sum their limits")
    arguments = parser.parse_args()
    arguments.results = arguments.results or (options.RESULTS if arguments.full else TRIAL)
    arguments.docs = arguments.docs or (options.DOCS if arguments.full else TRIAL)
    return arguments


def publish(name: str, arguments: argparse.Namespace) -> list[str]:
    def rows_of(part: str) -> list[Row]:
        path = arguments.results / f"{part}.csv"
        return read_rows(path) if path.exists() else []

    if not rows_of(name):
        return []
    report = PARTS[name].report(rows_of(name))
    report.publish(arguments.docs / "benchmarks.md", name)
    if name in SUMMARISED:
        folder = ROOT if arguments.docs.resolve() == options.DOCS else arguments.docs
        solving_tables.report_summary(*map(rows_of, SUMMARISED)).publish(folder / "README.md",
                                                                         "summary")
    return report.faults


def benchmark(arguments: argparse.Namespace, scratch: Path) -> list[str]:
    tools = Tools(arguments.dombreak, scratch)
    setting = Setting(
        tools, arguments.full, [FAMILIES[name] for name in arguments.families or FAMILIES],
        arguments.models or [*INSTANCES], arguments.sizes or [],
        [int(seed) for seed in arguments.seeds or ["1"]], arguments.solvers or [],
        arguments.methods or [*solving.METHODS], arguments.published)
    command = options.command_line("run.py", arguments, "full", "parts", "solvers", "methods",
                                   "models", "families", "sizes", "seeds", "limit", "published")
    names = arguments.parts or [name for name in PARTS
                                if name != "published" or arguments.published or arguments.report]
    # All are planned first, so that a wrong option shows before any run.
    plans = {name: list(PARTS[name].jobs(setting, arguments.limit or (
        PARTS[name].full_limit if arguments.full else PARTS[name].quick_limit)))
        for name in names if not arguments.report}
    for name, jobs in plans.items():
        print(f"{name}: {len(jobs)} runs, whose limits add up to"
              f" {sum(job.limit for job in jobs) / 60:.0f} minutes")
    if arguments.plan:
        return []
    for name, jobs in plans.items():
        results = Results(arguments.results / f"{name}.csv", command, arguments.resume)
        for job in jobs:
            results.record(job.key, job.limit, job.run, tools.build if job.runs_dombreak else None)
    return [fault for name in names for fault in publish(name, arguments)]


if __name__ == "__main__":
    options.run_to_exit(partial(benchmark, parse_arguments()))
