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


KEPT = """int: n;
array[1..n] of var 0..1: x;
constraint sum(x) <= 1;
solve :: int_search(x, input_order, indomain_min) maximize sum(i in 1..n)(i * x[i]);
"""


class EditedModel(Workbench):
    def setUp(self):
        super().setUp()
        self.printed("generate", self.write("m.mzn", KEPT), "-D", "n=3;", "-o", "kept.mzn")

    def solve(self, model, *words, status=0):
        return self.dombreak("solve", self.write("m.mzn", model), "kept.mzn", "--solver", "gecode",
                             *(words or ("-D", "n=3;")), status=status)

    def test_solve_and_check_notice_any_edit_to_the_constraints(self):
        message = "kept.mzn:2: the model has changed"
        for model in (KEPT + "constraint x[3] = 0;", KEPT.replace("<= 1", "<= 2"),
                      KEPT.replace("maximize", "minimize"), KEPT.replace("0..1", "0..2")):
            self.assertIn(message, self.solve(model, status=1).stderr)
        for data in ("-D", "n=3; x=[_, _, 0];"), (self.write("d.json", '{"n":3,"x":[1,0,0]}'),):
            self.assertIn(message, self.solve(KEPT, *data, status=1).stderr)
        self.write("m.mzn", KEPT + 'include "kept.mzn"; constraint x[3] = 0;')
        self.assertIn(message, self.dombreak("check", "m.mzn", "-D", "n=3;", "--constraints",
                                             self.write("c.mzn", "constraint true;"),
                                             status=1).stderr)

    def test_an_edit_is_noticed_however_the_model_is_written(self):
        for text, before, after in (
                ('output ["\\(show(n) ++ "%")\\n"];\nconstraint x[3] <= @;', "1", "0"),
                ('output ["\\("it\'s \\(n) {")"];\nconstraint x[3] <= @;', "1", "0"),
                ("var {i | i in 0..9 where i <= 5}: y; y = @; constraint x[3] <= y;", "1", "0"),
                ("var 0..1: y; 'y' = @; constraint x[3] <= y;", "1", "0"),
                ("ann: a; a = int_search(@, input_order, indomain_min);", "x", "[x[1]]"),
                ("constraint (x[3] = 1) @(x[1] = 1);", "<- ", "< -")):
            with self.subTest(text):
                old = KEPT + text.replace("@", before)
                self.printed("generate", self.write("m.mzn", old), "-D", "n=3;", "-o", "kept.mzn")
                self.assertIn("[0, 0, 1]", self.solve(old + "output [show(x)];").stdout)
                self.assertIn("the model has changed",
                              self.solve(KEPT + text.replace("@", after), status=1).stderr)

    def test_a_variable_may_be_declared_through_an_alias_or_a_record(self):
        if "version 2.6" in self.output("minizinc", "--version"):
            self.skipTest("aliases and records came with MiniZinc 2.7")
        for text in "type Flag = var 0..1; Flag: y; y = @;", "record(var 0..1: a): y; y = (a: @);":
            self.printed("generate", self.write("m.mzn", KEPT + text.replace("@", "1")),
                         "-D", "n=3;", "-o", "kept.mzn")
            self.assertIn("changed", self.solve(KEPT + text.replace("@", "0"), status=1).stderr)

    def test_the_fingerprint_of_a_string_within_a_string_is_that_of_stored_files(self):
        model = self.write("m.mzn", KEPT + 'constraint assert(n > 0, "\\(join(", ", ["a"]))");')
        written = self.printed("generate", model, "-D", "n=3;", "--format", "json")
        self.assertEqual(json.loads(written)["fingerprint"]["source"], "072761decdb52977")

    def test_length_0_warns_and_solves_as_minizinc_does(self):
        extra = self.write("extra.mzn", "constraint x[3] = 1;")
        result = self.solve(KEPT, extra, "-D", "n=3;", "-L", "0")
        self.assertIn("[0, 0, 1]", result.stdout)
        self.assertIn("warning: kept.mzn:2: the model has changed", result.stderr)

    def test_indented_constraints_keep_their_stamp(self):
        lines = (self.folder / "kept.mzn").read_text().splitlines(keepends=True)
        self.write("kept.mzn", "".join("  " + line for line in lines))
        self.assertIn("[0, 0, 1]", self.solve(KEPT + 'output ["\\(join(";", ["\\(x)"]))"];').stdout)
        self.assertIn("changed", self.solve(KEPT + "constraint x[3] = 0;", status=1).stderr)

    def test_layout_search_output_and_the_place_of_the_data_do_not_matter(self):
        model = KEPT.replace("indomain_min", "indomain_max").replace(" <= ", "<=")
        model = "% A comment.\n" + model
        result = self.solve(model + 'output ["\\(x)"];', self.write("d.json", '{"n": 3}'))
        self.assertIn("[0, 0, 1]", result.stdout)

    def test_pasted_constraints_keep_their_stamp(self):
        pasted = KEPT + (self.folder / "kept.mzn").read_text()
        words = "solve", "p.mzn", "-D", "n=3;", "--solver", "gecode"
        self.write("p.mzn", pasted)
        self.assertIn("[0, 0, 1]", self.dombreak(*words).stdout)
        self.write("p.mzn", pasted + "constraint x[3] = 0;")
        self.assertIn("p.mzn:6: the model has changed", self.dombreak(*words, status=1).stderr)

    def test_two_runs_do_not_mix(self):
        self.printed("generate", "m.mzn", "-D", "n=3;", "-L", "2", "-o", "second.mzn")
        self.assertIn("changed", self.solve(KEPT, "second.mzn", "-D", "n=3;", status=1).stderr)

    def test_a_file_without_a_stamp_still_works(self):
        lines = (self.folder / "kept.mzn").read_text().splitlines(keepends=True)
        self.write("kept.mzn", "".join(line for line in lines if "stamp" not in line))
        result = self.solve(KEPT)
        self.assertIn("[0, 0, 1]", result.stdout)
        self.assertIn("does not say which model", result.stderr)

    def test_minizinc_itself_notices_a_wider_domain(self):
        wider = self.write("m.mzn", KEPT.replace("0..1", "-1..1"))
        errors = self.execute("minizinc", *GECODE, wider, "kept.mzn", "-D", "n=3;", status=1).stderr
        self.assertIn("the variables are now declared otherwise", errors)
