"""Solves symmetric models with CBC, alone and through dombreak."""

import sys
from functools import partial
from pathlib import Path
from typing import Iterator

from report import Report, count, figure
from results import Row, grouped
from setting import Job, Setting
from suite import disagreements, speed_up_cell, time_cell
from tools import Tools, errors, solved

SOLVER = "coin-bc"
SYMMETRIC = ("concert-hall", "max-cut", "meeting", "talent", "team", "steel-mill", "curriculum")
# The modeller's own symmetry breaking is left out on both sides.
FLAGS = ["--solver", SOLVER, "-D", "mzn_ignore_symmetry_breaking_constraints=true"]


def run(tools: Tools, files: list[Path], method: str, limit: float) -> Row:
    return (tools.solve if method == "auto" else tools.solve_alone)(files, FLAGS, limit)


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    if SOLVER not in setting.tools.native_solvers:
        print("mip: leaving it out, since this MiniZinc has no CBC", file=sys.stderr)
        return
    instances = [setting.random(family, family.quick_size)
                 for family in setting.families if family.name in SYMMETRIC]
    cases = {instance.group: instance.files for instance in instances}
    if setting.models:
        cases |= {model.stem: [model] for model in sorted(setting.models.glob("*.mzn"))}
    for name, files in cases.items():
        for method in ("no-dom", "auto"):
            yield Job({"instance": name, "seed": "", "solver": SOLVER, "approach": method}, limit,
                      partial(run, setting.tools, files, method, limit))


def report_mip(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "approach") + disagreements(rows))
    table = []
    for (instance,), runs in grouped(rows, "instance").items():
        methods = {method: group for (method,), group in grouped(runs, "approach").items()}
        if "auto" in methods:
            table.append([instance, time_cell(methods["no-dom"]), time_cell(methods["auto"]),
                          speed_up_cell(methods), count(methods["auto"][0]["constraintsAdded"])])
    report.table(["model", "CBC alone (s)", "with dombreak (s)", "gain", "constraints"], table)
    proven = {method: sum(map(solved, group))
              for (method,), group in grouped(rows, "approach").items()}
    report.text(f"Within {figure(rows[0]['limit'])} s, CBC proves {proven.get('no-dom', 0)} of"
                f" {len(table)} alone and {proven.get('auto', 0)} with dombreak.")
    report.sign(rows)
    return report
