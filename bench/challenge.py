#!/usr/bin/env python3
"""Runs dombreak on MiniZinc Challenge instances and writes the tables of docs/challenge.md.

Parts:
  generate  `generate` with default options, beside plain flattening
  harm      `solve` against the solver alone, wherever that proves the optimum. Alone is plain
            `minizinc` with --plain, and otherwise -L 0, which has the mended Gecode library
  optima    the same, but on every instance with a listed optimum and on no other

A result that contradicts a listed optimum, or a run that fails, gives exit status 1.
"""

import argparse
import json
import os
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

import options
from families import ROOT
from process import Failure, measure
from report import Report, count, figure, geometric_mean
from results import Results, Row, grouped, read_rows
from tools import FLATTENING, Tools, contradicts, errors, solved, total_time

PARTS = ("generate", "harm", "optima")
REPEATS, SHORT = 3, 4.0  # so many runs of each side, if the first two take fewer seconds
DEAREST = 5  # instances in the table of generation


@dataclass(frozen=True)
class Problem:
    name: str
    optimum: str  # empty if unknown
    files: list[Path]


def read_problems(listing: Path, checkout: Path, names: list[str] | None) -> list[Problem]:
    rows = read_rows(listing, "\t")
    if not rows or not {"problem", "optimum", "files"} <= rows[0].keys():
        raise Failure(f"{listing} needs the tab-separated columns problem, optimum and files")
    if unknown := set(names or ()) - {row["problem"] for row in rows}:
        raise Failure(f"{listing} does not list {', '.join(sorted(unknown))}")
    problems = [Problem(row["problem"], row["optimum"],
                        [checkout / name for name in row["files"].split()])
                for row in rows if not names or row["problem"] in names]
    for path in (path for problem in problems for path in problem.files if not path.exists()):
        raise Failure(f"{path} does not exist; is {checkout} a checkout of MiniZinc/mzn-challenge?")
    return problems


def generate(tools: Tools, problem: Problem) -> Row:
    """Plain flattening uses the library that `generate` does, so the difference is all ours."""
    solver = tools.scratch / "analysis.msc"
    solver.write_text(json.dumps({"id": "dombreak.analysis", "name": "analysis", "version": "1",
                                  "executable": str(tools.dombreak.resolve()),  # never started
                                  "mznlib": str(ROOT / "share/dombreak/analysis")}))
    plain = measure(["minizinc", "-c", "--solver", solver, "--fzn", os.devnull, "--no-output-ozn",
                     *problem.files], FLATTENING)
    if plain.exit_status:
        print(f"plain flattening failed with {plain.complaint}", file=sys.stderr)
    return {**tools.generate(problem.files, []),
            "flattening": "" if plain.exit_status else f"{plain.seconds:.3f}",
            "flatteningMegabytes": f"{plain.megabytes:.0f}"}


def added_time(row: Row) -> float:
    return float(row["seconds"]) - float(row["flattening"] or 0)


def report_generate(rows: list[Row]) -> Report:
    report = Report(faults=[f"{row['problem']}: `generate` exited with {row['exit']}"
                            for row in rows if row["exit"] != "0"])
    fruitful = sum(int(row["constraintsAdded"] or 0) > 0 for row in rows)
    report.text(f"{fruitful} of {len(rows)} instances get constraints, and `generate` fails on"
                f" {len(report.faults) or 'none'}. It adds a median of"
                f" {median(map(added_time, rows)):.2f} s, and the largest process takes"
                f" {figure(max(float(row['megabytes']) for row in rows))} MB. It adds most here:")
    report.table(["problem", "flattening (s)", "added (s)", "MB", "variables", "length", "kept"],
                 [[row["problem"], figure(row["flattening"]), f"{added_time(row):.2f}",
                   figure(row["megabytes"]), *(count(row[name]) for name in (
                       "decisionVariables", "lengthReached", "nogoodsKept"))]
                  for row in sorted(rows, key=added_time, reverse=True)[:DEAREST]])
    report.sign(rows)
    return report


def solve_both(tools: Tools, problem: Problem, arguments: argparse.Namespace, limit: float,
               always: bool) -> dict[str, Row]:
    """By length. Short runs take turns several times, and the median of each side counts."""
    flags = ["--solver", arguments.solver or "gecode", *(["-f"] if arguments.free else [])]
    alone: list[Row] = []
    ours: list[Row] = []
    while len(alone) < (REPEATS if not ours or total_seconds(alone[0], ours[0]) < SHORT else 1):
        alone.append(tools.solve_alone(problem.files, flags, limit) if arguments.plain else
                     tools.solve(problem.files, [*flags, "-L", "0"], limit))
        if not always and not solved({**alone[0], "limit": str(limit)}):
            return {"0": alone[0]}
        ours.append(tools.solve(problem.files, flags, limit))
    return {"0": typical(alone), "auto": typical(ours)}


def total_seconds(*runs: Row) -> float:
    return sum(float(row["seconds"]) for row in runs)


def typical(runs: list[Row]) -> Row:
    """The median, unless a run failed or the runs proved different optima."""
    failed = [row for row in runs if row["status"] == "error"]
    if failed or len({row["objective"] for row in runs if row["status"] == "optimal"}) > 1:
        return {**(failed or runs)[0], "status": "error"}
    return sorted(runs, key=total_seconds)[len(runs) // 2]


def solve(tools: Tools, results: Results, problem: Problem, arguments: argparse.Namespace,
          always: bool) -> None:
    limit = arguments.limit or 60.0
    runs: dict[str, Row] = {}

    def run(length: str) -> Row:
        if length not in runs:
            runs.update(solve_both(tools, problem, arguments, limit, always or length == "auto"))
        return {"listed": problem.optimum, **runs[length]}

    for length in "0", "auto":
        row = results.record({"problem": problem.name, "length": length}, limit,
                             partial(run, length))
        if not always and not solved(row):
            return


def wrong_optima(rows: list[Row]) -> list[str]:
    """Where no optimum is listed, the one that the solver proved by itself stands in."""
    faults = []
    for (problem,), runs in grouped(rows, "problem").items():
        optimum = runs[0]["listed"] or next(
            (row["objective"] for row in runs if row["status"] == "optimal"), "")
        faults += [f"{problem}: -L {row['length']} gave {row['objective'] or row['status']},"
                   f" but the optimum is {optimum}"
                   for row in runs if optimum and contradicts(row, optimum)]
    return faults


def report_harm(rows: list[Row], solver: str) -> Report:
    # A model that the solver cannot take by itself is no fault of ours, and gets no `auto` run.
    report = Report(faults=errors([row for row in rows if row["length"] == "auto"], "problem")
                    + wrong_optima(rows))
    problems = [{row["length"]: row for row in runs} for runs in grouped(rows, "problem").values()]
    pairs = [(runs["0"], runs["auto"]) for runs in problems if "auto" in runs and solved(runs["0"])]
    report.text(f"With `--solver {solver}` and a limit of {rows[0]['limit']} s, the solver alone"
                f" proves {len(pairs)} of {len(problems)} instances. On these, `auto` changes"
                " the search:")
    report.table(["problem", "alone (s)", "`auto` (s)", "ratio", "generation (s)", "added",
                  "nodes alone", "`auto` nodes"],
                 [[plain["problem"], figure(plain["seconds"]),
                   ("" if solved(auto) else ">") + figure(total_time(auto)),
                   figure(total_time(auto) / total_time(plain)), figure(auto["generationTime"]),
                   count(auto["constraintsAdded"]), count(plain["nodes"]),
                   count(auto["nodes"])]
                  for plain, auto in pairs if plain["nodes"] != auto["nodes"]])
    same = [total_time(auto) / total_time(plain) for plain, auto in pairs
            if plain["nodes"] == auto["nodes"]]
    if same:
        report.text(f"On the other {len(same)} both runs have the same nodes, and the ratio is"
                    f" between {figure(min(same))} and {figure(max(same))}.")
    if pairs:
        alone, ours = (geometric_mean(map(total_time, side), 1.0) for side in zip(*pairs))
        report.text(f"Over all {len(pairs)}, the geometric mean of total time, shifted by 1 s, is"
                    f" {figure(ours)} s with `auto` and {figure(alone)} s alone.")
        ratios = [total_time(auto) / total_time(plain) for plain, auto in pairs]
        report.text(f"`auto` is at least twice as fast on {sum(ratio <= 0.5 for ratio in ratios)},"
                    f" and over 1.5 times slower on {sum(ratio > 1.5 for ratio in ratios)}.")
    everything = [(runs["0"], runs["auto"]) for runs in problems if "auto" in runs]
    if len(everything) > len(pairs):
        alone, ours = (geometric_mean(map(total_time, side), 1.0) for side in zip(*everything))
        report.text(f"Over all {len(everything)}, with the limit for a run that reaches it, that"
                    f" mean is {figure(ours)} s with `auto` and {figure(alone)} s alone.")
    gained = [runs["0"]["problem"] for runs in problems
              if "auto" in runs and solved(runs["auto"]) and not solved(runs["0"])]
    if gained:
        report.text(f"Proven only with `auto`: {', '.join(gained)}.")
    report.sign(rows)
    return report


def benchmark(arguments: argparse.Namespace, scratch: Path) -> list[str]:
    problems = read_problems(arguments.listing, arguments.checkout, arguments.problems)
    tools = Tools(arguments.dombreak, scratch)
    solver = arguments.solver or "gecode"
    command = options.command_line("challenge.py CHECKOUT LIST", arguments, "parts", "problems",
                                   "solver", "free", "plain", "limit")
    faults = []
    for part in arguments.parts or PARTS[:2]:
        name = part if part == "generate" else f"{part}-{Path(solver).name}"
        results = Results(arguments.results / f"challenge-{name}.csv", command, arguments.resume)
        for problem in [] if arguments.report else problems:
            if part == "generate":
                results.record({"problem": problem.name}, FLATTENING,
                               partial(generate, tools, problem))
            elif part == "harm" or problem.optimum:
                solve(tools, results, problem, arguments, always=part == "optima")
        if results.rows:
            report = (report_generate(results.rows) if part == "generate" else
                      report_harm(results.rows, solver))
            report.publish(arguments.docs / "challenge.md", name)
            faults += report.faults
    return faults


def new_parser(description: str | None) -> argparse.ArgumentParser:
    """With the arguments of read_problems."""
    parser = options.new_parser(description)
    add = parser.add_argument
    add("checkout", type=options.existing, metavar="CHECKOUT", help="of MiniZinc/mzn-challenge")
    add("listing", type=options.existing, metavar="LIST",
        help="a TSV file with the columns problem, optimum and files")
    add("--problems", type=lambda text: text.split(","), metavar="A,B", help="default: all")
    return parser


def parse_arguments() -> argparse.Namespace:
    parser = new_parser(__doc__)
    add = parser.add_argument
    add("--parts", type=options.choice_of(PARTS), metavar="A,B", help="default: generate,harm")
    add("--free", action="store_true", help="let the solver use free search")
    add("--plain", action="store_true", help="compare with plain minizinc, and not with -L 0")
    add("--solver", metavar="ID", help="default: gecode")
    return parser.parse_args()


if __name__ == "__main__":
    options.run_to_exit(partial(benchmark, parse_arguments()))
