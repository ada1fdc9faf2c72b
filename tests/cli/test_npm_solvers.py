"""Chuffed, HiGHS and CBC, from MiniZinc's npm package: as solvers behind `solve`, and under that
package's MiniZinc 2.10 with a generated file. `make test` installs the package."""

import json
import shlex

from harness import ROOT, ProgramTest, statistics

PACKAGE = ROOT / "tests/npm/node_modules/minizinc"
# Optimising the WebAssembly code would take longer than these models do.
WASM = ["node", "--liftoff", "--no-wasm-tier-up", "--no-wasm-dynamic-tiering",
        str(ROOT / "tests/npm/wasm.mjs"), str(PACKAGE)]
OBJECTIVE = ["--output-mode", "dzn", "--output-objective"]
# Equal bins, a strict comparison and a set, which a linear library must all be able to take.
MODEL = """include "bin_packing_load.mzn";
array[1..7] of var 1..3: bin; array[1..3] of var 0..40: load; var set of 1..3: paid; var 1..9: fee;
constraint bin_packing_load(load, bin, [9, 8, 7, 5, 4, 4, 2]);
constraint 2 < fee /\\ card(paid union {1}) >= 2;
solve minimize max(load) + fee + card(paid);
"""
FOR_CHUFFED = """include "nosets.mzn";
predicate bool_lin_eq(array[int] of int: a, array[int] of var bool: b, var int: c) =
  int_lin_eq(a ++ [-1], [bool2int(x) | x in b] ++ [c], 0);
"""
PROVEN = "_objective = 17;\n----------\n==========\n"


class NpmSolvers(ProgramTest):
    def configuration(self, name, linear):
        program = self.folder / self.write(name, (
            '#!/bin/sh\nfor model; do :; done\n'
            f'exec {shlex.join(WASM)} --solver {name} -- "$model"\n'))
        program.chmod(0o755)
        self.write("lib/redefinitions.mzn", FOR_CHUFFED)
        return self.write(f"{name}.msc", json.dumps({
            "id": f"test.{name}", "name": name, "version": "1", "executable": str(program),
            "mznlib": "-Glinear" if linear else str(self.folder / "lib")}))

    def solves(self, name, linear):
        self.assertTrue(PACKAGE.exists(), "run: make tests/npm/node_modules/minizinc")
        words = [self.write("m.mzn", MODEL), *OBJECTIVE,
                 "--solver", self.configuration(name, linear)]
        self.assertIn(PROVEN, self.dombreak("solve", *words).stdout)
        result = self.dombreak("solve", *words, "--no-race", "-s")
        self.assertIn(PROVEN, result.stdout)
        self.assertNotIn("warning", result.stderr)
        self.assertGreater(int(statistics(result.stdout)["symmetries"]), 0)
        self.dombreak("generate", "m.mzn", "-o", "added.mzn")
        self.assertIn(PROVEN, self.execute(*WASM, "--solver", name, *OBJECTIVE, "--", "m.mzn",
                                           "added.mzn").stdout)

    def test_chuffed(self):
        self.solves("chuffed", False)

    def test_highs(self):
        self.solves("highs", True)

    def test_cbc(self):
        self.solves("coin-bc", True)
