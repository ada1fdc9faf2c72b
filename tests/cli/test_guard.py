"""A generated .mzn file stops plain MiniZinc unless it is given with the data that it was made for.
"""

import json

from workbench import GECODE, Workbench

PICK_ONE = """array[1..3] of var 0..1: x; constraint sum(x) <= 1;
solve maximize x[1] + 2 * x[2] + 3 * x[3];
"""
# Each declaration has its value, and another that is hard to tell from it.
DATA = {
    "enum E": ("{a, b}", "{b, a}"),
    "int: n": ("infinity", "7"),
    "array[int] of int: w": ("[1, 0, 0, 1]", "[0, 1, 1, 0]"),
    "array[int, int] of bool: g": ("array2d(0..0, 1..2, [true, false])", "[| true, false |]"),
    "array[E] of float: f": ("[0.1, 1e30]", "[0.100000000001, 1e30]"),
    "array[int] of set of int: s": ("[{1}, {}, 2..9]", "[{1}, 2..9, {}]"),
    "set of E: t": ("{a}", "{b}"),
    "array[int] of opt E: o": ("[<>, a]", "[a, <>]"),
    "string: mode": ('"a\\"\\n"', '"b"'),
}


def assignments(changed=None):
    return "".join(f"{declared.split()[-1]} = {values[declared == changed]};\n"
                   for declared, values in DATA.items())


class Guard(Workbench):
    def refusal(self, *words, solver=GECODE):
        errors = self.execute("minizinc", *solver, *words, status=1).stderr
        self.assertIn("Generate them again", errors)
        return errors

    def test_every_kind_of_parameter_is_covered(self):
        model = self.write("m.mzn", "".join(f"{declared};\n" for declared in DATA) + PICK_ONE
                           + "int: shown :: output_only = fix(x[1]);"
                           + "array[1..0] of int: none = [];")
        self.printed("generate", model, self.write("same.dzn", assignments()), "-o", "n.mzn")
        self.assertRegex((self.folder / "n.mzn").read_text(), "^% Made for: m.mzn same.dzn\n")
        self.assertEqual(self.solutions(model, "same.dzn", "n.mzn"), [{"x": [0, 0, 1]}])
        for changed in DATA:
            with self.subTest(changed):
                other = self.write("other.dzn", assignments(changed))
                self.assertIn("m.mzn same.dzn", self.refusal(model, other, "n.mzn"))

    def test_smaller_data_are_refused_and_not_called_unsatisfiable(self):
        model = self.write("m.mzn", "int: n; array[1..n] of var 0..1: x; solve maximize sum(x);")
        self.printed("generate", model, "-D", "n=3;\n% \"\\(", "-o", "n.mzn")
        self.refusal("n.mzn", model, "-D", "n=2")

    def test_parameters_of_files_on_the_search_path(self):
        self.write("far/part.mzn", "int: k;")
        model = self.write("m.mzn", 'include "part.mzn";' + PICK_ONE)
        self.printed("generate", model, "-I", "far", "-D", "k=1", "-o", "n.mzn")
        self.assertTrue(self.solutions(model, "n.mzn", "-I", "far", "-D", "k=1"))
        self.refusal(model, "n.mzn", "-I", "far", "-D", "k=2")

    def test_a_library_that_drops_symmetry_breaking(self):
        model = self.write("m.mzn", PICK_ONE + "constraint symmetry_breaking_constraint(x[3] = 0);")
        self.printed("generate", model, "-o", "n.mzn")
        self.assertEqual(self.solutions(model, "n.mzn"), [{"x": [0, 1, 0]}])
        self.write("lib/redefinitions.mzn", "mzn_ignore_symmetry_breaking_constraints = true;")
        self.write("lax.msc", json.dumps({"id": "org.example.lax", "name": "Lax", "version": "1",
                                          "executable": "fzn-gecode", "mznlib": "./lib"}))
        self.refusal(model, "n.mzn", solver=("--solver", "lax.msc"))

    def test_reflection_is_warned_of(self):
        model = self.write("m.mzn", PICK_ONE + "constraint x[1] <= ub(x[2]);")
        self.assertIn("m.mzn:3 calls ub", self.dombreak("generate", model).stderr)
        model = self.write("m.mzn", PICK_ONE + "int: k;")
        self.assertIn("calls lb", self.dombreak("generate", model, "-Dk=lb(x[1])").stderr)

    def test_records(self):
        model = self.write("m.mzn", """array[1..2] of record(int: a, list of int: b): r;
            record(var 0..1: v, int: p): mixed = (v: x[1], p: r[1].a);""" + PICK_ONE)
        data = [json.dumps({"r": [{"a": 1, "b": b}, {"a": 2, "b": []}]}) for b in ([1, 2], [2, 1])]
        if "version 2.6" in self.output("minizinc", "--version"):
            self.skipTest("records came with MiniZinc 2.7")
        self.printed("generate", model, self.write("same.json", data[0]), "-o", "n.mzn")
        self.assertTrue(self.solutions(model, "same.json", "n.mzn"))
        self.refusal(model, self.write("other.json", data[1]), "n.mzn")
