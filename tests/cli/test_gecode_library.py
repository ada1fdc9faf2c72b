"""share/dombreak/gecode must give the solutions that MiniZinc's standard library gives.

Each constraint gets a case in each style, and N more of each with DOMBREAK_GECODE_SEEDS=N.
"""

import concurrent.futures
import json
import math
import os
import subprocess

import gecode_cases
from harness import ROOT, ProgramTest

LIBRARY = ROOT / "share/dombreak/gecode"
END = "----------\n"

# Seeds, where not 0, whose case reaches Gecode's own constraint and has several solutions.
SEEDS = {
    "all_equal": 5, "alldifferent_except_0": 1, "among_seq_bool": 8, "among_seq_int": 1,
    "arg_max_bool": 1, "arg_max_int": 1, "circuit_cost": 1, "circuit_cost_array": 15,
    "arg_min_bool": 1, "at_most": 4, "bin_packing": 2, "bin_packing_capa": 7,
    "bin_packing_load": 5, "circuit": 10, "count_leq": 5, "count_lt": 3, "cumulative": 1,
    "diffn": 3, "disjoint": 1, "disjunctive": 1, "disjunctive_opt": 5, "global_cardinality": 2,
    "global_cardinality_closed": 4, "inverse": 4, "lex_less_int": 1, "lex_less_bool": 4,
    "lex_lesseq_bool": 4, "link_set_to_booleans": 2, "partition_set": 1, "pow": 1, "regular": 3,
    "sort": 1, "table_bool": 5, "table_int": 2,
}


class GecodeLibrary(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("mended.msc", json.dumps({
            "id": "org.example.mended", "name": "Mended", "version": "1", "mznlib": str(LIBRARY),
            "executable": "fzn-gecode", "stdFlags": ["-a"]}))

    def solutions(self, model, *words):
        return sorted(self.execute("minizinc", "-a", *words, "-", input=model).stdout.split(END))

    def reference(self, model):
        """None where the standard library fails, as it does on some empty arrays."""
        result = subprocess.run(["minizinc", "-a", "-G", "std", "-"], input=model, text=True,
                                env=self.environment, capture_output=True, check=False)
        return None if result.returncode else sorted(result.stdout.split(END))

    def compare(self, cases):
        """Returns how many solutions each case has that the standard library can solve."""
        def solve(case):
            ours, standard = gecode_cases.models(*case)
            expected = self.reference(standard)
            return ours, expected and self.solutions(ours, "--solver", "mended.msc"), expected

        with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
            results = [result for result in pool.map(solve, cases) if result[2]]
        for model, ours, standard in results:
            with self.subTest(model):
                self.assertEqual(ours, standard)
        return [len(ours) - 1 for _, ours, _ in results]

    def test_each_mapping(self):
        names = gecode_cases.CONSTRAINTS
        counts = self.compare([(name, "mixed", SEEDS.get(name, 0)) for name in names])
        self.assertEqual([name for name, count in zip(names, counts) if count < 2], [])
        self.assertEqual(len(counts), len(names))

    def test_each_mapping_in_each_style(self):
        more = int(os.environ.get("DOMBREAK_GECODE_SEEDS", 0))
        cases = [(name, style, seed) for name in gecode_cases.CONSTRAINTS
                 for style in gecode_cases.STYLES for seed in range(style == "mixed", more + 1)]
        self.assertGreater(len(self.compare(cases)), 0.85 * len(cases))

    def test_what_gecode_gets_wrong(self):
        boxes = "[x, y, 1], [a, 0, b], [2, 1, 1], [2, 2, 2]"
        rows = ("[| false, true, false, false | false, true, true, true"
                " | false, false, true, true |]")
        for library, model, count in (
                ("table", "var 1..3: x; var 0..2: y;"
                 "constraint table([x, x, y], [| 2, 2, 0 | 2, 1, 1 | 1, 0, 1 |]);", 1),
                ("table", "var 1..3: x; var 0..3: z; var 0..2: y; constraint table([x, z, y],"
                 "[| 2, 2, 0 | 2, 1, 1 | 1, 0, 1 |]); constraint x = z;", 1),
                ("table", f"var bool: p; var bool: q; constraint table([p, q, p, q], {rows});", 0),
                ("table", "var bool: p; var bool: q;"
                 f"constraint q <-> table([p, q, p, q], {rows});", 2),
                ("diffn", "var -1..1: x; var -1..1: y; var 0..1: a; var 0..1: b;"
                 f"constraint diffn({boxes}); constraint x = y;", 0),
                ("link_set_to_booleans", "array[1..2] of var bool: b;"
                 "constraint link_set_to_booleans({1}, b);", 1),
                ("table", "var 0..3: x; constraint int_mod(x, x, x);", 0)):
            with self.subTest(model):
                found = self.solutions(f'include "{library}.mzn"; {model}', "--solver",
                                       "mended.msc")
                self.assertEqual(len(found) - 1, count)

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
