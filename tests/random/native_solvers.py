#!/usr/bin/env python3
"""Runs `solve` beside plain MiniZinc with each solver that MiniZinc has here, and names the others.

On random models the optima must agree, in a race and in one run that keeps its constraints. On a
hard model, improving solutions must improve, and a time limit or SIGTERM must leave the best.
"""

import argparse
import collections
import json
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from end_to_end import OBJECTIVE, Mismatch, expect_same, model_of, optimum, run
from planted_models import planted_model

WANTED = ("gecode", "chuffed", "cp-sat", "coin-bc", "highs", "scip", "gurobi", "cplex", "xpress")
HARD = """array[1..40] of var 1..4: bin;
array[1..40] of int: weight = [7001 + (5003 * i * i) mod 11003 | i in 1..40];
solve minimize max(b in 1..4)(sum(i in 1..40)(weight[i] * (bin[i] = b)));
"""


def works(folder: Path, solver: str) -> bool:
    (folder / "one.mzn").write_text("var 0..1: x; solve minimize x;")
    return not subprocess.run(["minizinc", "--solver", solver, "one.mzn"], cwd=folder,
                              capture_output=True, check=False).returncode


def try_model(dombreak: str, solver: str, seed: int, folder: Path) -> str:
    model = planted_model(seed) if seed % 2 else model_of(seed // 2)
    if "var float" in model.body:  # solvers round in ways of their own
        return "left out for their floats"
    (folder / "model.mzn").write_text(model.body + model.solve)
    solve = [dombreak, "solve", "--solver", solver, *OBJECTIVE, "model.mzn"]
    try:
        best = optimum(run(folder, *solve, "-L", "0", "-t", "10000"))
    except Mismatch:
        return "refused by the solver itself"
    for words in [], ["-i"], ["--no-race"], ["--no-race", "-v"]:
        done = subprocess.run([*solve, *words], cwd=folder, capture_output=True, text=True,
                              timeout=300, check=False)
        if done.returncode or "has failed" in done.stderr:
            raise Mismatch(f"with {words}: {done.stderr}")
        expect_same(f"solve {words}", optimum(done.stdout), best)
    return "agree"


def try_interruptions(dombreak: str, solver: str, folder: Path) -> None:
    (folder / "hard.mzn").write_text(HARD)
    solve = [dombreak, "solve", "--solver", solver, *OBJECTIVE, "hard.mzn"]
    lines = run(folder, *solve, "-i", "--json-stream", "-t", "2000").splitlines()
    values = [int(re.findall(r"_objective = (\d+)", message["output"]["dzn"])[0])
              for message in map(json.loads, lines) if message["type"] == "solution"]
    if not values or values != sorted(values, reverse=True):
        raise Mismatch(f"the solutions of -i have the values {values}")
    with subprocess.Popen([*solve, "-i"], cwd=folder, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as process:
        first = process.stdout.readline() if process.stdout else ""
        process.send_signal(signal.SIGTERM)
        expect_same("after SIGTERM", (first[:3], process.wait(60)), ("bin", -signal.SIGTERM))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dombreak", type=Path, default=Path("build/dombreak"))
    parser.add_argument("--count", type=int, default=30)
    parser.add_argument("solvers", nargs="*", default=WANTED)
    arguments = parser.parse_args()
    dombreak, failures = str(arguments.dombreak.resolve()), 0
    for solver in arguments.solvers:
        with tempfile.TemporaryDirectory() as name:
            if not works(Path(name), solver):
                print(f"{solver}: skipped, since MiniZinc cannot run it here")
                continue
            kinds: collections.Counter[str] = collections.Counter()
            for seed in range(arguments.count + 1):
                try:
                    if seed:
                        kinds[try_model(dombreak, solver, seed, Path(name))] += 1
                    else:
                        try_interruptions(dombreak, solver, Path(name))
                except (Mismatch, subprocess.TimeoutExpired) as failure:
                    print(f"{solver}, seed {seed}: {failure}")
                    kinds["failed"] += 1
        print(f"{solver}: " + ", ".join(f"{count} {kind}" for kind, count in kinds.most_common()),
              flush=True)
        failures += kinds["failed"]
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
