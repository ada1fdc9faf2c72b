#!/usr/bin/env python3
"""Solves random MiniZinc models with Gecode, with and without nogoods, and compares the optima.

The reference is MiniZinc alone with its standard decompositions, so it shares nothing with us.
With --planted the models have symmetries and exchanges, and any solver may take the other side.
"""

import argparse
import collections
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from minizinc_models import Model, random_model
from planted_models import planted_model
from typed_models import random_typed_model

REFERENCE = ["minizinc", "--solver", "gecode", "-G", "std"]
OBJECTIVE = ["--output-mode", "dzn", "--output-objective"]
ONE_RUN = ["--no-race"]  # or the plain run might hide a wrong constraint


class Mismatch(Exception):
    pass


def run(folder: Path, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    if done.returncode:
        raise Mismatch(f"{' '.join(command)} exits with {done.returncode}:\n{done.stderr}")
    return done.stdout


def model_of(seed: int) -> Model:
    return random_typed_model(seed) if seed % 3 == 2 else random_model(seed)


def optimum(output: str) -> Optional[float]:
    if "=====UNSATISFIABLE=====" in output:
        return None
    if "==========" not in output:
        raise Mismatch(f"no proof of optimality in:\n{output}")
    return round(float(re.findall(r"_objective = ([^;]+);", output)[-1]), 6)


def expect_same(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Mismatch(f"{what}: {found}, but without nogoods {expected}")


def expect_same_optima(folder: Path, model: Model, best: Optional[float], added: str) -> None:
    (folder / "optima.mzn").write_text(
        f'include "body.mzn"; constraint objective = {best:.0f}; output ["{model.shown}"];')
    without, with_added = (set(run(folder, *REFERENCE, "-a", "optima.mzn", *more).split("\n"))
                           for more in [[], [added]])
    expect_same("optima lost or gained", without ^ with_added, set())


def beats(folder: Path, output: str, best: Optional[float]) -> bool:
    """Whether MiniZinc confirms the solution as data, and it is better than the reference's."""
    found = optimum(output)
    if found is None or found == best:
        return False
    lines = output.split("----------")[0].splitlines()
    (folder / "found.dzn").write_text("\n".join(  # MiniZinc 2.6 cannot read [<>, <>]
        line for line in lines if "_objective" not in line and "<>" not in line))
    confirmed = optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn", "found.dzn"))
    maximising = "maximize" in (folder / "model.mzn").read_text()
    return confirmed == found and (best is None or (found > best) == maximising)


def try_seed(dombreak: str, seed: int, folder: Path) -> str:
    """Returns what kind of case it was, or raises Mismatch."""
    model = model_of(seed)
    (folder / "body.mzn").write_text(model.body)
    (folder / "model.mzn").write_text('include "body.mzn";\n' + model.solve)
    try:
        best = optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn"))
    except Mismatch:
        return "refused by MiniZinc itself"
    floats = "var float: objective" in model.body
    all_optima = seed % 4 == 0 and best is not None and not floats
    length = "auto" if seed % 6 == 5 or seed % 12 == 8 else str(2 + seed % 3)  # auto has mappings
    options = ["model.mzn", "-L", length,
               "--keep", "all-optima" if all_optima else "one-optimum"]
    solved = run(folder, dombreak, "solve", "--solver", "gecode", *ONE_RUN, *options, *OBJECTIVE)
    if floats and beats(folder, solved, best):  # `solve` mends the bound
        return "in which the reference lost the optimum to a rounded bound"
    expect_same("solve", optimum(solved), best)
    run(folder, dombreak, "generate", *options, "-o", "nogoods.mzn")
    reached = optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn", "nogoods.mzn"))
    expect_same("generate", reached, best)
    if all_optima:
        expect_same_optima(folder, model, best, "nogoods.mzn")
    run(folder, dombreak, "generate", *options, "--format", "json", "-o", "nogoods.json")
    mode = ["--solver", "gecode", "--sample", "20"] if seed % 2 and not floats else []
    run(folder, dombreak, "check", "model.mzn", "--nogoods", "nogoods.json", *mode)
    found = json.loads((folder / "nogoods.json").read_text())["nogoods"]
    return "infeasible" if best is None else "with nogoods" if found else "without nogoods"


def try_planted(dombreak: str, seed: int, folder: Path, solver: str = "gecode") -> str:
    """Like try_seed, with default options: on both routes, and through a generated file."""
    model = planted_model(seed)
    (folder / "body.mzn").write_text(model.body)
    (folder / "model.mzn").write_text('include "body.mzn";\n' + model.solve)
    best = optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn"))
    all_optima = seed % 5 == 0 and best is not None
    options = ["model.mzn", "--keep", "all-optima" if all_optima else "one-optimum"]
    try:
        if "=====UNKNOWN=====" in run(folder, dombreak, "solve", "--solver", solver, "-L", "0",
                                      "model.mzn"):
            raise Mismatch("as CP-SAT answers to a divisor of either sign")
    except Mismatch:
        return "refused by the solver itself"
    # A MIP solver is no program of its own, and so cannot flatten once.
    for route in "auto" if solver in ("highs", "scip", "coin-bc") else "once", "twice":
        solved = run(folder, dombreak, "solve", "--solver", solver, "--flatten", route, *ONE_RUN,
                     *options, *OBJECTIVE)
        expect_same(f"solve on route {route}", optimum(solved), best)
    run(folder, dombreak, "generate", *options, "-o", "added.mzn",
        *(["--no-includes"] if seed % 7 == 0 else []))
    plain = ["minizinc", "--solver", solver, *OBJECTIVE, "model.mzn"]
    try:
        added = run(folder, *plain, "added.mzn")
    except Mismatch:  # Debian's Gecode cannot take every global
        if not subprocess.run(plain, cwd=folder, capture_output=True, timeout=300).returncode:
            raise
        added = run(folder, *REFERENCE, *OBJECTIVE, "model.mzn", "added.mzn")
    expect_same("generate", optimum(added), best)
    if all_optima:
        expect_same_optima(folder, model, best, "added.mzn")
    run(folder, dombreak, "generate", *options, "--format", "json", "-o", "added.json")
    run(folder, dombreak, "check", "model.mzn", "--nogoods", "added.json")
    kinds = re.findall(r"^% (Symmetry|Exchanges):", (folder / "added.mzn").read_text(), re.M)
    return "infeasible" if best is None else " and ".join(sorted(set(kinds))).lower() or "neither"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dombreak", type=Path, default=Path("build/dombreak"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--planted", action="store_true")
    parser.add_argument("--solver", default="gecode", help="for planted models")
    arguments = parser.parse_args()
    dombreak = str(arguments.dombreak.resolve())
    kinds: collections.Counter[str] = collections.Counter()
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        with tempfile.TemporaryDirectory() as folder:
            try:
                kinds[try_planted(dombreak, seed, Path(folder), arguments.solver)
                      if arguments.planted else try_seed(dombreak, seed, Path(folder))] += 1
            except (Mismatch, subprocess.TimeoutExpired) as failure:
                model = (planted_model if arguments.planted else model_of)(seed)
                print(f"seed {seed}: {failure}\n{model.body}{model.solve}", flush=True)
                kinds["failed"] += 1
    print(", ".join(f"{count} {kind}" for kind, count in kinds.most_common()))
    return 1 if kinds["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
