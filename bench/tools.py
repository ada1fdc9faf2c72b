"""Runs dombreak and the solvers, and turns what they print into rows."""

import hashlib
import json
import re
import shutil
import sys
from functools import cached_property
from pathlib import Path
from typing import Sequence

from families import ROOT
from process import Command, Outcome, measure, measure_memory, require
from results import Row

SLACK = 20.0  # seconds beyond its own limit, after which a program is stopped
FLATTENING = 300.0  # seconds allowed for it where it is not what is being measured
OBJECTIVE_FLAGS = ("--output-objective", "--output-mode", "dzn")
GENERATION_STATISTICS = ("generationTime", "generationWork", "nogoodsFound", "nogoodsKept",
                         "constraintsAdded", "lengthReached", "decisionVariables", "symmetries",
                         "exchanges")
SOLVING_STATISTICS = ("solveTime", "nodes", "method")
SOURCES = ("src", "include", "share", "CMakeLists.txt")


def milliseconds(seconds: float) -> str:
    return str(max(1, round(seconds * 1000)))


def as_row(outcome: Outcome, status: str, statistics: Sequence[str]) -> Row:
    if outcome.failed:
        print(outcome.complaint, file=sys.stderr)
    return {"status": "error" if outcome.failed else status,
            "seconds": f"{outcome.seconds:.3f}", "megabytes": f"{outcome.megabytes:.1f}",
            **{name: outcome.statistics.get(name, "").strip('"') for name in statistics}}


def generation_row(outcome: Outcome) -> Row:
    complete = outcome.statistics.get("complete") in ("1", "true")
    row = as_row(outcome, "complete" if complete else "cut", GENERATION_STATISTICS)
    return {**row, "exit": str(outcome.exit_status)}


def solving_row(outcome: Outcome) -> Row:
    lines = outcome.stdout.splitlines()
    objectives = re.findall(r"^_objective = (-?\d+);", outcome.stdout, re.MULTILINE)
    status = ("error" if "=====ERROR=====" in lines else
              "unsatisfiable" if "=====UNSATISFIABLE=====" in lines else
              "optimal" if "==========" in lines else "limit")
    return {**as_row(outcome, status, GENERATION_STATISTICS + SOLVING_STATISTICS),
            "objective": objectives[-1] if objectives else ""}


def solve_with(program: Command, files: Command, flags: Command, limit: float) -> Row:
    return solving_row(measure([*program, *files, *OBJECTIVE_FLAGS, *flags, "-t",
                                milliseconds(limit)], limit + SLACK))


def generation_time(row: Row) -> float:
    """A run that had to be stopped printed no statistics, and took its limit at least."""
    return float(row["generationTime"] or row["limit"])


def proved(row: Row) -> bool:
    return row["status"] in ("optimal", "unsatisfiable")


def solved(row: Row) -> bool:
    return proved(row) and float(row["seconds"]) <= float(row["limit"])


def total_time(row: Row) -> float:
    return float(row["seconds"] if solved(row) else row["limit"])


def errors(rows: Sequence[Row], *naming: str) -> list[str]:
    return [" ".join(row[column] for column in naming) + ": the run failed"
            for row in rows if row["status"] == "error"]


def contradicts(row: Row, optimum: str) -> bool:
    """Whether a run proved something else, or found a solution that is better."""
    if proved(row):
        return row["objective"] != optimum
    if not row["objective"]:
        return False
    if not optimum:
        return True
    gain = int(row["objective"]) - int(optimum)
    return {"maximize": gain > 0, "minimize": gain < 0}.get(row["method"], False)


def source_commit() -> str:
    """The last commit that changed the program, so that committing results does not move it."""
    if not shutil.which("git"):
        return "unknown"
    last, changed = (measure(["git", "-C", ROOT, *words, "--", *SOURCES], SLACK).stdout.strip()
                     for words in (("log", "-1", "--format=%h"), ("status", "--porcelain")))
    return (last or "unknown") + ("-dirty" if changed else "")


class Tools:
    def __init__(self, dombreak: Path, scratch: Path) -> None:
        self.dombreak = dombreak
        self.scratch = scratch

    @property
    def build(self) -> Row:
        """Read anew each time, since the program may be rebuilt during a benchmark."""
        return {"commit": source_commit(),
                "binary": hashlib.sha256(self.dombreak.read_bytes()).hexdigest()[:12]}

    def generate(self, files: Command, flags: Command, limit: float | None = None) -> Row:
        cut = ("--generation-limit", milliseconds(limit)) if limit else ()
        return generation_row(measure_memory(
            [self.dombreak, "generate", *files, "-s", *flags, *cut, "-o",
             self.scratch / "nogoods.mzn"], (limit or 0) + FLATTENING))

    def flattened(self, model: Path, data: Path) -> Path:
        """Flattening beforehand keeps MiniZinc's time and memory out of a measurement."""
        path = data.with_suffix(".fzn")
        if not path.exists():
            require([self.dombreak, "generate", model, data, "-L", "0", "--format", "fzn",
                     "--solver", "gecode", "-o", path], FLATTENING)
        return path

    def solve(self, files: Command, flags: Command, limit: float) -> Row:
        return solve_with([self.dombreak, "solve", "-s"], files, flags, limit)

    @cached_property
    def minizinc_version(self) -> str:
        return require(["minizinc", "--version"], SLACK).stdout.partition("version ")[2].split()[0]

    @cached_property
    def solver_versions(self) -> dict[str, str]:
        """By the last word of their identifiers, as --solver takes them."""
        listing = require(["minizinc", "--solvers-json"], SLACK).stdout
        # MiniZinc also lists the MIP solvers that are not installed, but without a version.
        return {solver["id"].rpartition(".")[2]: solver["version"].partition("/")[0]
                for solver in json.loads(listing) if "unknown" not in solver["version"]}

    @cached_property
    def gecode_takes_globals(self) -> bool:
        """Debian's does so only with the library that dombreak brings."""
        model = self.scratch / "includes-globals.mzn"
        model.write_text('include "globals.mzn"; array[1..3] of var 1..3: x;\n'
                         "constraint all_different(x);\n")
        return not measure(["minizinc", "--solver", "gecode", model], SLACK).failed
