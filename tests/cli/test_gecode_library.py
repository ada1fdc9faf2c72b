"""share/dombreak/gecode must give the solutions that MiniZinc's standard library gives.

Each constraint gets one case, and N more with DOMBREAK_GECODE_SEEDS=N.
"""

import concurrent.futures
import json
import math
import os

import gecode_cases
from harness import ROOT, ProgramTest

LIBRARY = ROOT / "share/dombreak/gecode"
END = "----------\n"

# Seeds, where not 0, whose case reaches Gecode's own constraint and has several solutions.
SEEDS = {
    "all_equal": 5, "alldifferent_except_0": 1, "arg_max_bool": 1, "arg_max_int": 1,
    "arg_min_bool": 1, "at_most": 4, "bin_packing": 2, "bin_packing_capa": 7,
    "bin_packing_load": 5, "circuit": 10, "count_leq": 5, "count_lt": 3, "cumulative": 1,
    "diffn": 3, "disjoint": 1, "disjunctive": 1, "disjunctive_opt": 5, "global_cardinality": 2,
    "global_cardinality_closed": 4, "inverse": 4, "lex_less_int": 1, "lex_less_bool": 4,
    "lex_lesseq_bool": 4, "link_set_to_booleans": 2, "partition_set": 1, "pow": 1, "regular": 3,
    "sort": 1, "table_bool": 5, "table_int": 1,
}


class GecodeLibrary(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("mended.msc", json.dumps({
            "id": "org.example.mended", "name": "Mended", "version": "1", "mznlib": str(LIBRARY),
            "executable": "fzn-gecode", "stdFlags": ["-a"]}))

    def solutions(self, model, *words):
        return sorted(self.execute("minizinc", "-a", *words, "-", input=model).stdout.split(END))

    def compare(self, cases):
        """Returns how many solutions each case has."""
        def solve(case):
            ours, standard = gecode_cases.models(*case)
            return (ours, self.solutions(ours, "--solver", "mended.msc"),
                    self.solutions(standard, "-G", "std"))

        with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
            results = list(pool.map(solve, cases))
        for model, ours, standard in results:
            with self.subTest(model):
                self.assertEqual(ours, standard)
        return [len(ours) - 1 for _, ours, _ in results]

    def test_each_mapping(self):
        counts = self.compare([(name, SEEDS.get(name, 0)) for name in gecode_cases.CONSTRAINTS])
        self.assertGreater(min(counts), 1)
        more = int(os.environ.get("DOMBREAK_GECODE_SEEDS", 0))
        self.compare([(name, seed) for name in gecode_cases.CONSTRAINTS for seed in range(more)])

    def test_empty_arrays(self):
        model = """include "globals.mzn";
            array[1..0] of var 0..3: e; array[1..0] of int: none = [];
            array[1..0] of var set of 1..2: sets; var 0..3: n; var 0..3: free;
            constraint all_different(e) /\\ all_equal(e) /\\ alldifferent_except_0(e)
              /\\ among(n, e, {1}) /\\ count_eq(e, free, n) /\\ count_geq(e, 1, 0) /\\ nvalue(n, e)
              /\\ circuit(e) /\\ inverse(e, e) /\\ sort(e, e) /\\ diffn(e, e, e, e)
              /\\ disjunctive_strict(e, e) /\\ value_precede(1, 2, e) /\\ partition_set(sets, {})
              /\\ regular(e, 1, 1, [| 1 |], 1, {1}) /\\ global_cardinality([free], none, e)
              /\\ not table([free], array2d(1..0, 1..1, none));"""
        self.assertEqual(len(self.solutions(model, "--solver", "mended.msc")) - 1, 4)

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
