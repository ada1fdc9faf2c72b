"""share/dombreak/gecode must give the solutions that MiniZinc's standard library gives.

By default each constraint gets one case, in a few shared models. With DOMBREAK_GECODE_SEEDS=N
each gets N more, in a model of its own.
"""

import json
import math
import os
import re

import gecode_cases
from harness import ROOT, ProgramTest

LIBRARY = ROOT / "share/dombreak/gecode"


class GecodeLibrary(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("mended.msc", json.dumps({
            "id": "org.example.mended", "name": "Mended", "version": "1", "mznlib": str(LIBRARY),
            "executable": "fzn-gecode", "stdFlags": ["-a"]}))

    def solutions(self, model, *words):
        output = self.execute("minizinc", "-a", *words, self.write("m.mzn", model)).stdout
        return sorted(output.split("----------\n"))

    def test_more_seeds_on_request(self):
        seeds = int(os.environ.get("DOMBREAK_GECODE_SEEDS", 0))
        if not seeds:
            self.skipTest("DOMBREAK_GECODE_SEEDS is not set")
        for name in gecode_cases.CONSTRAINTS:
            for seed in range(seeds):
                ours, standard = gecode_cases.models(name, seed)
                with self.subTest(ours):
                    self.assertEqual(self.solutions(ours, "--solver", "mended.msc"),
                                     self.solutions(standard, "-G", "std"))

    def test_floats(self):
        functions = {"sinh(x)": math.sinh(1.5), "cosh(x)": math.cosh(1.5),
                     "tanh(x)": math.tanh(1.5), "asinh(x)": math.asinh(1.5),
                     "acosh(x)": math.acosh(1.5), "atanh(x / 2)": math.atanh(0.75),
                     "pow(x, 3.0)": 1.5 ** 3, "pow(x, x)": 1.5 ** 1.5,
                     "max([x, 1.0, 2 * x])": 3, "min([x, 3.0, 2 * x])": 1.5}
        model = f"""var 1.25..1.9: x; var 1..3: i; array[1..{len(functions)}] of var -9.0..9.0: y;
            constraint x = [1.25, 1.5, 1.75][i] /\\ (i = 1 -> x != 1.25) /\\ x + y[7] < 6.0;
            constraint y = [{", ".join(functions)}];"""
        output = self.execute("minizinc", "--solver", "mended.msc", "--output-mode", "json",
                              self.write("m.mzn", model)).stdout
        for found, expected in zip(json.loads(output.split("-----")[0])["y"], functions.values()):
            self.assertAlmostEqual(found, expected, places=6)
