"""The runs of the parts `ordinary` and `papers`: each solver alone, and through dombreak."""

import re
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Iterator

import ordinary_data
from families import FAMILIES, SMALLEST, Family
from process import Command, Failure
from results import Row
from setting import Job, Setting
from tools import Tools, solve_with

METHODS = ("plain", "expert", "dombreak")
ENDS = {"smallest": min, "largest": max}


@dataclass(frozen=True)
class Solver:
    title: str
    identifier: str
    flags: tuple[str, ...] = ()
    size: str = "largest"  # of the papers' sizes, the default


SOLVERS = {
    "cp-sat": Solver("CP-SAT", "cp-sat", ("-f",)),
    "cp-sat-p8": Solver("CP-SAT -p 8", "cp-sat", ("-f", "-p", "8")),
    "chuffed": Solver("Chuffed", "chuffed", ("-f",), "smallest"),
    "gecode": Solver("Gecode", "gecode", (), "smallest"),
    "highs": Solver("HiGHS", "highs"),
    "scip": Solver("SCIP", "scip"),
    "cbc": Solver("CBC", "coin-bc"),
}


def chosen_solvers(setting: Setting) -> list[str]:
    names = setting.solvers or list(SOLVERS)
    missing = [name for name in names
               if SOLVERS[name].identifier not in setting.tools.solver_versions]
    if missing and setting.solvers:
        raise Failure(f"this MiniZinc lacks {', '.join(missing)}")
    if missing:
        print(f"leaving out {', '.join(missing)}, which this MiniZinc lacks", file=sys.stderr)
    return [name for name in names if name not in missing]


def program_for(tools: Tools, solver: str, method: str) -> Command:
    if method == "dombreak":
        return [tools.dombreak, "solve"]
    if solver == "gecode" and not tools.gecode_takes_globals:
        return [tools.dombreak, "solve", "-L", "0"]
    return ["minizinc"]


def goal(model: Path) -> str:
    """Read from the text, since -s, which would tell it, makes `solve` wait for its statistics."""
    return str(re.findall(r"^[^%\n]*\b(minimize|maximize)\b", model.read_text(), re.MULTILINE)[-1])


def run(tools: Tools, files: list[Path], name: str, method: str, limit: float) -> Row:
    solver = SOLVERS[name]
    flags = ["--solver", solver.identifier, *solver.flags,
             *(["-D", "expert=true"] if method == "expert" else [])]
    row = solve_with(program_for(tools, name, method), files, flags, limit)
    return {**{column: row[column] for column in ("status", "objective", "seconds", "megabytes")},
            "method": goal(files[0]), "minizinc": tools.minizinc_version,
            "version": tools.solver_versions[solver.identifier]}


def job(tools: Tools, key: Row, files: list[Path], solver: str, method: str, limit: float) -> Job:
    return Job({**key, "solver": solver, "approach": method}, limit,
               partial(run, tools, files, solver, method, limit),
               tools.dombreak in program_for(tools, solver, method))


def ordinary_jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for solver in chosen_solvers(setting):
        for name in setting.models:
            data = setting.tools.scratch / f"{name}.dzn"
            data.write_text(ordinary_data.data_of(name))
            key = {"instance": name, "seed": str(ordinary_data.INSTANCES[name].seed)}
            for method in setting.methods:
                yield job(setting.tools, key, [ordinary_data.model_path(name), data], solver,
                          method, limit)


def sized(word: str, families: list[Family]) -> list[tuple[Family, int]]:
    """What one word of --sizes stands for."""
    if word in ENDS:
        return [(family, ENDS[word](family.sizes)) for family in families]
    name, _, size = word.rpartition("-")
    if name not in FAMILIES or not size.isdecimal() or int(size) < SMALLEST:
        raise Failure(f"--sizes: '{word}' is not smallest, largest, or a family with a size of"
                      f" at least {SMALLEST}, such as max-cut-65")
    return [(FAMILIES[name], int(size))]


def papers_jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for solver in chosen_solvers(setting):
        for family, size in dict.fromkeys(pair for word in setting.sizes or [SOLVERS[solver].size]
                                          for pair in sized(word, setting.families)):
            for instance in (setting.random(family, size, seed) for seed in setting.seeds):
                for method in setting.methods:
                    if method != "expert":
                        yield job(setting.tools, instance.key, instance.files, solver, method,
                                  limit)
