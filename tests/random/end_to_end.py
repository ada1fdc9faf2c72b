#!/usr/bin/env python3
"""Solves random MiniZinc models with Gecode, with and without nogoods, and compares the optima.

The reference is MiniZinc alone with its standard decompositions, so it shares nothing with us.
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

from minizinc_models import random_model

REFERENCE = ["minizinc", "--solver", "gecode", "-G", "std"]
OBJECTIVE = ["--output-mode", "dzn", "--output-objective"]


class Mismatch(Exception):
    pass


def run(folder: Path, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    if done.returncode:
        raise Mismatch(f"{' '.join(command)} exits with {done.returncode}:\n{done.stderr}")
    return done.stdout


def optimum(output: str) -> Optional[int]:
    if "=====UNSATISFIABLE=====" in output:
        return None
    if "==========" not in output:
        raise Mismatch(f"no proof of optimality in:\n{output}")
    return int(re.findall(r"_objective = (-?\d+)", output)[-1])


def expect_same(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Mismatch(f"{what}: {found}, but without nogoods {expected}")


def try_seed(dombreak: str, seed: int, folder: Path) -> str:
    """Returns what kind of case it was, or raises Mismatch."""
    model = random_model(seed)
    (folder / "body.mzn").write_text(model.body)
    (folder / "model.mzn").write_text('include "body.mzn";\n' + model.solve)
    try:
        best = optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn"))
    except Mismatch:
        return "refused by MiniZinc itself"
    all_optima = seed % 4 == 0 and best is not None
    options = ["model.mzn", "-L", str(2 + seed % 3),
               "--keep", "all-optima" if all_optima else "one-optimum"]
    solved = run(folder, dombreak, "solve", "--solver", "gecode", *options, *OBJECTIVE)
    expect_same("solve", optimum(solved), best)
    run(folder, dombreak, "generate", *options, "-o", "nogoods.mzn")
    expect_same("generate",
                optimum(run(folder, *REFERENCE, *OBJECTIVE, "model.mzn", "nogoods.mzn")), best)
    if all_optima:
        (folder / "optima.mzn").write_text(
            f'include "body.mzn"; constraint objective = {best}; output ["{model.shown}"];')
        without, with_nogoods = (set(run(folder, *REFERENCE, "-a", "optima.mzn", *more).split("\n"))
                                 for more in ([], ["nogoods.mzn"]))
        expect_same("optima lost or gained", without ^ with_nogoods, set())
    run(folder, dombreak, "generate", *options, "--format", "json", "-o", "nogoods.json")
    mode = ["--solver", "gecode", "--sample", "20"] if seed % 2 else []
    run(folder, dombreak, "check", "model.mzn", "--nogoods", "nogoods.json", *mode)
    found = json.loads((folder / "nogoods.json").read_text())["nogoods"]
    return "infeasible" if best is None else "with nogoods" if found else "without nogoods"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dombreak", type=Path, default=Path("build/dombreak"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    arguments = parser.parse_args()
    kinds: collections.Counter[str] = collections.Counter()
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        with tempfile.TemporaryDirectory() as folder:
            try:
                kinds[try_seed(str(arguments.dombreak.resolve()), seed, Path(folder))] += 1
            except (Mismatch, subprocess.TimeoutExpired) as failure:
                model = random_model(seed)
                print(f"seed {seed}: {failure}\n{model.body}{model.solve}", flush=True)
                kinds["failed"] += 1
    print(", ".join(f"{count} {kind}" for kind, count in kinds.most_common()))
    return 1 if kinds["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
