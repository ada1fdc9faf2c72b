"""Runs dombreak and the solvers, and turns what they print into rows."""

import json
import re
import shutil
import sys
from functools import cached_property
from pathlib import Path
from typing import Sequence

from families import ROOT
from process import Command, Failure, Outcome, measure, measure_memory, require
from results import Row

SLACK = 20.0  # seconds beyond its own limit, after which a program is stopped
FLATTENING = 300.0  # seconds allowed for it where it is not what is being measured
SOLVING_FLAGS = ("-s", "--output-objective", "--output-mode", "dzn")
GENERATION_STATISTICS = ("generationTime", "generationWork", "nogoodsFound", "nogoodsKept",
                         "constraintsAdded", "lengthReached", "decisionVariables", "symmetries",
                         "exchanges")
SOLVING_STATISTICS = ("solveTime", "nodes", "method")
# Below this time limit, optimising the WebAssembly code costs more than it saves.
WORTH_OPTIMISING = 20.0
UNOPTIMISED = ("--liftoff", "--no-wasm-tier-up", "--no-wasm-dynamic-tiering")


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


def generation_time(row: Row) -> float:
    """A run that had to be stopped printed no statistics, and took its limit at least."""
    return float(row["generationTime"] or row["limit"])


def solved(row: Row) -> bool:
    return row["status"] == "optimal" and float(row["seconds"]) <= float(row["limit"])


def total_time(row: Row) -> float:
    return float(row["seconds"] if solved(row) else row["limit"])


def errors(rows: Sequence[Row], *naming: str) -> list[str]:
    return [" ".join(row[column] for column in naming) + ": the run failed"
            for row in rows if row["status"] == "error"]


def contradicts(row: Row, optimum: str) -> bool:
    """Whether a run proved something else, or found a solution that is better."""
    if row["status"] in ("optimal", "unsatisfiable"):
        return row["objective"] != optimum
    if not row["objective"]:
        return False
    if not optimum:
        return True
    gain = int(row["objective"]) - int(optimum)
    return {"maximize": gain > 0, "minimize": gain < 0}.get(row["method"], False)


class Tools:
    def __init__(self, dombreak: Path, scratch: Path, package: Path | None = None) -> None:
        self.dombreak = dombreak
        self.scratch = scratch
        self.package = package
        self.startups: dict[str, float] = {}

    def generate(self, files: Command, flags: Command, limit: float | None = None,
                 output: str = "nogoods.mzn") -> Row:
        cut = ("--generation-limit", milliseconds(limit)) if limit else ()
        return generation_row(measure_memory(
            [self.dombreak, "generate", *files, "-s", *flags, *cut, "-o", self.scratch / output],
            (limit or 0) + FLATTENING))

    def flattened(self, model: Path, data: Path) -> Path:
        """Flattening beforehand keeps MiniZinc's time and memory out of a measurement."""
        path = data.with_suffix(".fzn")
        if not path.exists():
            require([self.dombreak, "generate", model, data, "-L", "0", "--format", "fzn",
                     "--solver", "gecode", "-o", path], FLATTENING)
        return path

    def run_solve(self, files: Command, flags: Command, limit: float) -> Outcome:
        return measure([self.dombreak, "solve", *files, *flags, "-t", milliseconds(limit)],
                       limit + SLACK)

    def solve(self, files: Command, flags: Command, limit: float) -> Row:
        return solving_row(self.run_solve(files, [*SOLVING_FLAGS, *flags], limit))

    def solve_alone(self, files: Command, flags: Command, limit: float) -> Row:
        return solving_row(measure(["minizinc", *files, *SOLVING_FLAGS, *flags, "-t",
                                    milliseconds(limit)], limit + SLACK))

    @cached_property
    def native_solvers(self) -> set[str]:
        """By the last word of their identifiers, as --solver takes them."""
        listing = require(["minizinc", "--solvers-json"], SLACK).stdout
        # MiniZinc lists the MIP solvers that it could load, whether they are installed or not.
        return {solver["id"].rpartition(".")[2] for solver in json.loads(listing)
                if "executable" in solver or solver["id"].endswith(".coin-bc")}

    @property
    def has_wasm(self) -> bool:
        return bool(self.package and (self.package / "dist/minizinc.wasm").exists()
                    and shutil.which("node"))

    def run_wasm(self, files: Command, flags: Command, limit: float) -> Outcome:
        return measure(["node", *(UNOPTIMISED if limit < WORTH_OPTIMISING else ()),
                        ROOT / "bench/wasm.mjs", str(self.package), *SOLVING_FLAGS, *flags,
                        "--solver-time-limit", milliseconds(limit), "--", *files], limit + SLACK)

    def wasm_startup(self, solver: str, limit: float) -> float:
        """The time that an empty model takes: the least of two runs."""
        if solver not in self.startups:
            empty = self.scratch / "empty.mzn"
            empty.write_text("var 0..1: x; solve minimize x;\n")
            runs = [self.run_wasm([empty], ["--solver", solver], limit) for _ in range(2)]
            if runs[0].exit_status != 0:
                raise Failure(f"the npm package cannot run {solver}: {runs[0].complaint}")
            self.startups[solver] = min(run.seconds for run in runs)
        return self.startups[solver]

    def solve_wasm(self, files: Command, solver: str, flags: Command, length: Command,
                   limit: float) -> Row:
        """As `solve`, in two steps; `length` has the flags for generation, or is empty for none."""
        startup = self.wasm_startup(solver, limit)
        made = self.generate(files, length) if length else {}
        if made:
            files = [*files, self.scratch / "nogoods.mzn"]
            if made["status"] == "error":
                return {**solving_row(Outcome("", "")), "status": "error"}
        row = solving_row(self.run_wasm(files, ["--solver", solver, *flags], limit))
        seconds = max(float(row["seconds"]) - startup, float(row["solveTime"] or 0))
        return {**row, **{name: made.get(name, "") for name in GENERATION_STATISTICS},
                "seconds": f"{seconds + float(made.get('seconds', 0)):.3f}",
                "startup": f"{startup:.3f}"}
