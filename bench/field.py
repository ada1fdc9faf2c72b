#!/usr/bin/env python3
"""The field test: plain `minizinc` beside `dombreak solve`, with the same flags and time limit.

A run is scored by its proof, then its objective, then its time. The tables go to docs/field.md.
A wrong answer of dombreak's, unless plain MiniZinc gives it too, makes the exit status 1.
"""

import argparse
import json
import os
import re
import shlex
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import options
from process import Command, Failure, measure, require
from report import Report, figure, geometric_mean, listed
from results import Results, Row, grouped, read_rows
from tools import FLATTENING, SLACK, contradicts, milliseconds, proved, solving_row

SIDES = ("plain", "dombreak")
# Times differ only if one is over so many times the other, plus so many seconds.
SAME_TIME = {False: (1.2, 0.2), True: (2.2, 0.3)}  # with a spare core, and on one core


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


def goal(problem: Problem, flags: Command) -> str:
    answer = require(["minizinc", "--model-interface-only", *flags, *problem.files], FLATTENING)
    method = json.loads(answer.stdout[answer.stdout.index("{"):])["method"]
    return {"min": "minimize", "max": "maximize"}.get(method, "satisfy")


def run(program: Command, problem: Problem, flags: Command, limit: float) -> Row:
    outcome = measure([*program, *flags, "--time-limit", milliseconds(limit), "--output-mode",
                       "dzn", "--output-objective", *problem.files], limit + SLACK)
    row = solving_row(outcome)
    added = re.search(r"^dombreak: found (\d+)", outcome.stderr, re.MULTILINE)
    return {**{name: row[name] for name in ("status", "objective", "seconds", "megabytes")},
            "first": "" if outcome.first_solution is None else f"{outcome.first_solution:.3f}",
            "added": added[1] if added else "", "listed": problem.optimum,
            "method": goal(problem, flags[:2]) if row["objective"] else ""}


def slower(ours: str, plain: str, one_core: bool) -> bool:
    factor, more = SAME_TIME[one_core]
    return float(ours) > factor * float(plain) + more


def verdict(plain: Row, ours: Row) -> str:
    """How dombreak ends: better, same or worse."""
    if proved(plain) != proved(ours):
        return "better" if proved(ours) else "worse"
    if proved(plain) and plain["objective"] == ours["objective"]:
        return ("worse" if slower(ours["seconds"], plain["seconds"], ours["cores"] == "1") else
                "better" if slower(plain["seconds"], ours["seconds"], False) else "same")
    if plain["objective"] == ours["objective"]:
        return "same"
    if not plain["objective"] or not ours["objective"]:
        return "better" if ours["objective"] else "worse"
    lower = int(ours["objective"]) < int(plain["objective"])
    return "better" if lower == (ours["method"] == "minimize") else "worse"


def contradictions(plain: Row, ours: Row) -> dict[str, str]:
    """By side. Of two proofs that differ, the false one is that which a solution beats."""
    wrong = {}
    for row, other in (plain, ours), (ours, plain):
        claim = f"`{row['solver']}` on {row['problem']}, {row['side']}, gave"
        if row["listed"] and contradicts(row, row["listed"]):
            wrong[row["side"]] = (f"{claim} {row['objective'] or row['status']} where the"
                                  f" optimum is {row['listed']}")
        elif proved(row) and contradicts({**other, "status": "limit"}, row["objective"]):
            wrong[row["side"]] = f"{claim} a proof that the value {other['objective']} refutes"
    return wrong


def ending(row: Row) -> str:
    if proved(row):
        return f"proof in {figure(row['seconds'])} s"
    return row["objective"] or ("error" if row["status"] == "error" else "no solution")


def summary_row(pairs: list[tuple[Row, Row]]) -> list[str]:
    verdicts = Counter(verdict(*pair) for pair in pairs)
    both = [pair for pair in pairs if all(map(proved, pair))]
    firsts = [(plain, ours) for plain, ours in pairs if plain["first"] and ours["first"]]
    late = sum(slower(ours["first"], plain["first"], ours["cores"] == "1")
               for plain, ours in firsts)
    return [str(len(pairs)), *(str(verdicts[word]) for word in ("better", "same", "worse")),
            " / ".join(str(sum(map(proved, side))) for side in zip(*pairs)),
            " / ".join(figure(geometric_mean((float(row["seconds"]) for row in side), 1.0))
                       for side in zip(*both)) or "–",
            f"{late} of {len(firsts)}"]


def report_field(rows: list[Row]) -> Report:
    report = Report()
    table, losses = [], []
    remarks: list[str] = []
    for (solver, cores), runs in grouped(rows, "solver", "cores").items():
        sides = [{row["side"]: row for row in pair} for pair in grouped(runs, "problem").values()]
        pairs = [(pair["plain"], pair["dombreak"]) for pair in sides if len(pair) == len(SIDES)]
        if pairs:
            table.append([f"`{solver}`", cores, *summary_row(pairs)])
        for plain, ours in pairs:
            wrong = contradictions(plain, ours)
            remarks += wrong.values()
            # A solver's own false proof is no fault of ours.
            if "dombreak" in wrong and ours["objective"] != plain["objective"]:
                report.faults.append(wrong["dombreak"])
            if verdict(plain, ours) == "worse":
                losses.append([f"`{solver}`", cores, plain["problem"], ending(plain), ending(ours)])
    report.table(["solver", "cores", "instances", "better", "same", "worse",
                  "proofs, plain / dombreak", "mean time of both proofs (s)",
                  "first solution late"], table)
    report.text(f"Contradictions: {listed(remarks)}." + (" These end worse:" * bool(losses)))
    report.table(["solver", "cores", "problem", "plain", "dombreak"], losses)
    report.sign(rows)
    return report


def benchmark(arguments: argparse.Namespace, _: Path) -> list[str]:
    problems = read_problems(arguments.listing, arguments.checkout, arguments.problems)
    limit = arguments.limit or 10.0
    flags = ["--solver", *shlex.split(arguments.solver)]
    cores = sorted(os.sched_getaffinity(0))
    confined: Command = ["taskset", "-c", str(cores[0])] if arguments.single else []
    programs: dict[str, Command] = {"plain": [*confined, "minizinc"],
                                    "dombreak": [*confined, arguments.dombreak, "solve"]}
    command = options.command_line("field.py CHECKOUT LIST", arguments, "solver", "every",
                                   "listed", "single", "limit")
    results = Results(arguments.results / "field.csv", command, arguments.resume)
    for problem in [] if arguments.report else problems[::arguments.every or 1]:
        for side in SIDES if problem.optimum or not arguments.listed else ():
            results.record({"solver": arguments.solver, "problem": problem.name, "side": side,
                            "cores": "1" if arguments.single else str(len(cores))},
                           limit, partial(run, programs[side], problem, flags, limit))
    report = report_field(results.rows)
    report.publish(arguments.docs / "field.md", "field")
    return report.faults


def parse_arguments() -> argparse.Namespace:
    parser = options.new_parser(__doc__)
    parser.set_defaults(results=options.RESULTS, docs=options.DOCS)
    add = parser.add_argument
    add("checkout", type=options.existing, metavar="CHECKOUT", help="of MiniZinc/mzn-challenge")
    add("listing", type=options.existing, metavar="LIST",
        help="bench/challenge.tsv, or another file with the columns problem, optimum and files")
    add("--problems", type=lambda text: text.split(","), metavar="A,B", help="default: all")
    add("--solver", default="gecode", metavar="'ID FLAG...'", help="default: gecode")
    add("--every", type=int, choices=range(1, 100), metavar="N", help="only every Nth problem")
    add("--listed", action="store_true", help="only problems with a listed optimum")
    add("--single", action="store_true", help="confine both sides to one core")
    return parser.parse_args()


if __name__ == "__main__":
    options.run_to_exit(partial(benchmark, parse_arguments()))
