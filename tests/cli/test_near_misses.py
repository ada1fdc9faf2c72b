"""explain says what stands between a model and a symmetry or an exchange."""

import json

from workbench import Workbench

CRATES = """array[1..6] of int: size = [3, 4, 5, 6, 7, 8];
array[1..6] of var 1..3: crate;
array[1..3] of var int: load = [sum(i in 1..6)(size[i] * (crate[i] = c)) | c in 1..3];
solve :: int_search(crate, input_order, indomain_min) minimize max(load);
"""
TASKS = """array[1..4] of int: length = [3, 5, 6, 8];
array[1..4] of var 0..40: start;
constraint forall(i, j in 1..4 where i < j)(
  start[i] + length[i] <= start[j] \\/ start[j] + length[j] <= start[i]);
solve minimize sum(start);
"""


class NearMisses(Workbench):
    def misses(self, model, *flags):
        found = self.printed("explain", self.write("m.mzn", model), "--format", "json", *flags)
        return json.loads(found)["near_misses"]

    def test_an_item_is_named_however_minizinc_folds_it(self):
        for item in "crate[2] != 1", "crate[3] = 2", "load[1] <= 9", "crate[1] < crate[4]":
            with self.subTest(item):
                first = self.misses(f"{CRATES}constraint {item};\n")[0]
                self.assertEqual(first["title"], "The 3 values of crate would be interchangeable "
                                                 "but for the constraint at line 5.")
                self.assertEqual(first["lines"], [{"file": "m.mzn", "line": 5}])

    def test_it_leads_the_screen_and_is_never_added(self):
        model = self.write("m.mzn", CRATES + "constraint crate[1] + crate[2] * crate[3] = 7;\n")
        paragraphs = self.printed("explain", model).split("\n\n")
        self.assertRegex(paragraphs[1], r"^Nearly found\. .*\n  The 3 values of crate would be")
        self.assertNotIn("precede", self.printed("generate", model))

    def test_two_items_and_an_included_file(self):
        self.write("more.mzn", "constraint crate[2] < crate[5];\n")
        first = self.misses(CRATES + 'include "more.mzn";\nconstraint crate[1] < crate[4];\n'
                            "constraint forall(c in 1..3)(load[c] <= 20);\n")[0]
        self.assertIn("the constraints at line 1 of more.mzn and line 6.", first["title"])

    def test_an_exchange(self):
        self.assertEqual(self.misses(TASKS + "constraint sum(start) mod 5 = 1;\n")[0]["title"],
                         "But for the constraint at line 6, there would be an exchange: in start, "
                         "a task starts at 0, or as another ends.")

    def test_a_value_of_the_data(self):
        first = self.misses(CRATES + "array[1..3] of int: room = [20, 13, 20];\n"
                            "constraint forall(c in 1..3)(load[c] * load[c] div 2 + 3 * load[c] "
                            "<= 200 /\\ load[c] <= room[c]);\n")
        self.assertIn(("data", ["room[2] = 13"]), [(m["cause"], m["values"]) for m in first])

    def test_the_objective(self):
        model = CRATES.replace("max(load)", "crate[1] + 2 * crate[6]")
        first = self.misses(model + "constraint forall(c in 1..3)(load[c] in 9..13);\n")
        self.assertIn("The 3 values of crate would be interchangeable but for the objective.",
                      [miss["title"] for miss in first])

    def test_a_model_that_has_its_symmetry_misses_nothing(self):
        self.assertEqual(self.misses(CRATES + "constraint forall(c in 1..3)(load[c] >= 5);\n"), [])

    def test_what_was_left_out_comes_with_its_remedy(self):
        model = self.write("m.mzn", "array[1..60] of var 0..1: x;\n"
                           "constraint sum(i in 1..60)((7 * i mod 31) * x[i]) <= 300;\n"
                           "solve maximize sum(i in 1..60)((11 * i mod 37) * x[i]);\n"
                           "array[1..90] of var 0..40: y; constraint sum(y) + x[1] = 900;\n")
        self.assertIn("--budget 4 looks four times as far",
                      " ".join(self.printed("explain", model, "--budget", "1").split()))
        model = self.write("m.mzn", "array[1..3] of var int: x; constraint sum(x) = 7; "
                                    "solve satisfy;")
        self.assertIn("left out for their size", self.printed("explain", model))
