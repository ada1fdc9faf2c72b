#!/usr/bin/env python3
"""Benchmarks dombreak on the papers' problems; docs/benchmarks.md describes the parts.

Two different optima, or a run that fails, give exit status 1.
"""

import argparse
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Iterator

import baselines
import generation
import mip
import options
import plot
import published
import rules
import scaling
import shortcuts
import sizes
import suite
from families import FAMILIES, ROOT
from report import Report
from results import Results, Row, replace_file
from setting import Job, Setting
from tools import Tools


@dataclass(frozen=True)
class Part:
    jobs: Callable[[Setting, float], Iterator[Job]]
    quick_limit: float
    full_limit: float
    reports: dict[str, Callable[[list[Row]], Report]]


PARTS = {
    "suite": Part(suite.jobs, 3, 60, {"suite": suite.report_suite, "auto": suite.report_auto}),
    "sizes": Part(sizes.jobs, 30, 120, {"sizes": sizes.report_sizes}),
    "mip": Part(mip.jobs, 10, 60, {"mip": mip.report_mip}),
    "published": Part(published.jobs, 10, 60, {"published": published.report_published}),
    "generation": Part(generation.jobs, 3, 64, {"generation": generation.report_generation}),
    "baselines": Part(baselines.jobs, 40, 300, {"baselines": baselines.report_baselines}),
    "scaling": Part(scaling.jobs, 10, 60, {"scaling": scaling.report_scaling}),
    "shortcuts": Part(shortcuts.jobs, 3, 3, {"shortcuts": shortcuts.report_shortcuts}),
    "rules": Part(rules.jobs, 5, 30, {"rules": rules.report_rules}),
}


def parse_arguments() -> argparse.Namespace:
    parser = options.new_parser(__doc__)
    add = parser.add_argument
    add("--full", action="store_true", help="the papers' sizes and longer limits; resumes")
    for flag, names in (("--parts", [*PARTS]), ("--families", [*FAMILIES]),
                        ("--solvers", [*suite.SOLVERS])):
        add(flag, type=options.choice_of(names), metavar="A,B", help="of " + ", ".join(names))
    add("--seeds", type=int, choices=range(1, 101), metavar="N",
        help="instances of each size in the suite; default: 1, or 2 with --full")
    add("--data", type=options.existing, metavar="DIR",
        help="adds the public knapsack, bus and steel mill instances in DIR")
    add("--authors", type=options.existing, metavar="FILE",
        help="the program built from AllenZzw/auto-dom, as a baseline")
    add("--published", type=options.existing, metavar="DIR",
        help="a checkout of AllenZzw/Automatic-Dominance-Breaking, for the part of that name")
    add("--models", type=options.existing, metavar="DIR",
        help="a folder of MiniZinc models that need no data, for the part mip")
    add("--npm", type=options.existing, metavar="DIR",
        help="the npm package minizinc; default: bench/node_modules/minizinc")
    add("--plan", action="store_true", help="run nothing; count the runs and sum their limits")
    return parser.parse_args()


def benchmark(arguments: argparse.Namespace, scratch: Path) -> list[str]:
    setting = Setting(
        Tools(arguments.dombreak, scratch, arguments.npm or ROOT / "bench/node_modules/minizinc"),
        arguments.full, [FAMILIES[name] for name in arguments.families or FAMILIES],
        arguments.solvers or list(suite.SOLVERS), arguments.seeds or (2 if arguments.full else 1),
        arguments.data, arguments.authors, arguments.published, arguments.models)
    command = options.command_line("run.py", arguments, "full", "parts", "families", "solvers",
                                   "seeds", "limit", "data", "authors", "published", "models")
    resume = arguments.full if arguments.resume is None else arguments.resume
    faults = []
    for name in arguments.parts or [name for name in PARTS if arguments.full or name != "sizes"]:
        part = PARTS[name]
        limit = arguments.limit or (part.full_limit if arguments.full else part.quick_limit)
        results = Results(arguments.results / f"{'full' if arguments.full else 'quick'}-{name}.csv",
                          command, resume)
        if not arguments.report:
            jobs = list(part.jobs(setting, limit))
            print(f"{name}: {len(jobs)} runs, whose limits add up to"
                  f" {sum(job.limit for job in jobs) / 60:.0f} minutes")
            if arguments.plan:
                continue
            for job in jobs:
                results.record(job.key, job.limit,
                               lambda: job.foregone(results.rows) or job.run())
        if not results.rows:
            continue
        for marker, reporter in part.reports.items():
            report = reporter(results.rows)
            report.publish(arguments.docs / "benchmarks.md", marker)
            faults += report.faults
        if name == "sizes":
            replace_file(arguments.docs / "solved.svg", plot.solved_over_time(results.rows))
    return faults


if __name__ == "__main__":
    options.run_to_exit(partial(benchmark, parse_arguments()))
