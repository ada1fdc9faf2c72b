"""Sets, floats and optional variables, from MiniZinc to what is written."""

import json

from harness import statistics
from workbench import Workbench

TIES = """array[1..3] of var 0..1: x;
constraint {} * x[1] + {} * x[2] + {} * x[3] <= {};
solve maximize {} * x[1] + {} * x[2] + {} * x[3];"""

TASKS = """include "globals.mzn"; array[1..4] of var opt {}..9000: start;
constraint cumulative(start, [300, 500, 700, 1100], [2, 3, 2, 1], 4);
solve minimize sum(i in 1..4)(i * (start[i] default 0) + 9000 * absent(start[i]));"""


class Types(Workbench):
    def nogoods(self, model, *words):
        """Each as a sorted tuple of names and values."""
        text = self.printed("generate", self.write("model.mzn", model), "--format", "json",
                            "--no-reduce", *words)
        self.printed("check", "model.mzn", "--nogoods", self.write("nogoods.json", text))
        return {tuple(sorted(zip(nogood["scope"], nogood["values"])))
                for nogood in json.loads(text)["nogoods"]}

    def written(self, model):
        return self.printed("generate", self.write("model.mzn", model))

    def test_elements_go_by_their_names_and_ties_follow_the_search(self):
        model = """enum Item = {{tent, map}}; array[1..1] of var set of Item: bag;
            constraint card(bag[1]) = 1;
            solve :: set_search(bag, input_order, {}) satisfy;"""
        for choice, lost in (("indomain_min", 1), ("indomain_max", 0), ("outdomain_min", 0)):
            nogood, = self.nogoods(model.format(choice), "-L", "2")
            self.assertIn(("tent in bag[1]", 1 - lost), nogood)

    def test_an_optional_variable_is_one_decision(self):
        model = """enum Room = {red, blue}; var opt Room: room; var opt 0..2: start;
            var opt bool: flag; var 0..1: x;
            solve minimize x + occurs(room) + occurs(start) + occurs(flag);"""
        self.assertEqual({nogood[0] for nogood in self.nogoods(model, "-L", "1")}, {
            ("x", 1), ("room default 0", 1), ("room default 0", 2), ("flag default (-1)", 0),
            ("flag default (-1)", 1), *(("start default (-1)", value) for value in range(3))})
        text = self.written(model)
        for atom in ("room = <>", "start = <>", "absent(flag)"):
            self.assertIn(f"constraint {atom};", text)

    def test_a_tie_needs_equal_floats(self):
        first_for_second = (("x[1]", 1), ("x[2]", 0))  # as an exact tie rules out
        for near in (0.3, 2 ** 0.5 / 4):
            above = near + near * 2e-15
            for weights, values, lost in (((near, near), (near, near), True),
                                          ((near, near), (above, near), False),
                                          ((above, near), (0.6, 0.7), True),
                                          ((near, above), (0.6, 0.7), False)):
                found = self.nogoods(TIES.format(*weights, 0.2, 0.45, *values, 0.1), "-L", "2")
                self.assertEqual(first_for_second in found, lost, (weights, values))

    def test_a_bound_met_within_rounding_may_go_either_way(self):
        # Exactly, 0.1 + 0.2 is more than 0.3, but a solver may take both items.
        found = self.nogoods(TIES.format(0.1, 0.2, 0.3, 0.3, 2.0, 2.0, 3.0), "-L", "3")
        for nogood in found:
            self.assertFalse(set(nogood) <= {("x[1]", 1), ("x[2]", 1), ("x[3]", 0)}, nogood)
        self.assertTrue(found)

    def test_a_float_decision_blocks_no_more_than_its_row(self):
        model = """array[1..2] of var 0..1: x; var 0.0..1.0: y;
            constraint 0.3 * x[1] + 0.7 * x[2] + y <= 1.25;
            solve maximize 2.5 * x[1] + 1.5 * x[2] + 0.1 * y;"""
        self.assertIn((("x[1]", 0), ("x[2]", 1)), self.nogoods(model, "-L", "2"))

    def test_float_decisions_are_swapped_only_if_they_are_alike(self):
        model = """array[1..2] of var 0..3: x; var 0.0..1.0: y; var 0.0..{}: z;
            constraint 0.3 * x[1] + y <= 1.25 /\\ 0.3 * x[2] + z <= 1.25 /\\ x[1] != x[2];
            solve maximize x[1] + x[2] + y + z;"""
        self.assertIn("Symmetry", self.written(model.format("1.0")))
        self.assertNotIn("Symmetry", self.written(model.format("0.9")))

    def test_explain_gives_no_scaled_amounts(self):
        self.write("model.fzn", """var 0..1: x; var 0..1: y; var float: a; var float: b;
            var float: gain; var 0.0..0.3: c; constraint int2float(x, a);
            constraint int2float(y, b);
            constraint float_lin_le([0.1, 0.2, 1.0], [a, b, c], 0.35);
            constraint float_lin_eq([2.1, 1.3, -1.0], [a, b, gain], 0.0); solve maximize gain;""")
        text = " ".join(self.printed("explain", "model.fzn", "-L", "2").split())
        self.assertRegex(text, "improves the objective( and|,) loosens the constraint at line 4")

    def test_a_derived_bound_is_rounded_outwards(self):
        self.write("model.fzn", "\n".join([
            *(f"var 0..1: x{i};\nvar 0.0..1.0: f{i};" for i in range(3)), "var 0.0..0.7: total;",
            *(f"constraint int2float(x{i}, f{i});" for i in range(3)),
            "constraint float_lin_eq([0.3, 0.2, 0.2, -1.0], [f0, f1, f2, total], 0.0);",
            "solve maximize total;"]))
        self.assertIn("..7.0000000000000007e-01: total;", self.printed("generate", "model.fzn"))

    def test_minizinc_output_is_empty_if_a_rounded_bound_may_cut_off_the_optimum(self):
        at_most_two = "constraint int_lin_le([1, 1, 1], [x0, x1, x2], 2);"
        for bound, row, goal, safe in (
                ("0.8", "", "maximize", True),  # nothing is rounded
                ("0.7", "", "maximize", False),  # the extreme is the optimum
                ("0.7", at_most_two, "maximize", True),  # it is no solution
                ("0.7", "", "minimize", True)):  # it contains a nogood
            with self.subTest(bound=bound, row=row, goal=goal):
                self.write("model.fzn", "\n".join([
                    *(f"var 0..1: x{i} :: output_var;\nvar 0.0..1.0: f{i};" for i in range(3)),
                    f"var 0.0..{bound}: total;", row,
                    *(f"constraint int2float(x{i}, f{i});" for i in range(3)),
                    "constraint float_lin_eq([0.3, 0.2, 0.2, -1.0], [f0, f1, f2, total], 0.0);",
                    f"solve {goal} total;"]))
                run = self.dombreak("generate", "model.fzn", "--format", "mzn")
                self.assertEqual("rounded the bounds" not in run.stderr, safe, run.stderr)
                self.assertEqual("to add" in run.stderr, safe, run.stderr)
                self.assertEqual("constraint" in run.stdout, safe, run.stdout)

    def test_a_symmetry_of_auxiliary_variables_can_be_checked(self):
        self.nogoods("""array[1..2] of var set of 1..3: team;
            constraint team[1] != team[2];
            solve maximize sum(e in 1..3)([0.3, 0.9, 0.9][e] * (e in team[1] union team[2])) +
              max(k in 1..2)(sum(e in 1..3)([0.3, 0.2, 0.2][e] * (e in team[k])));""")
        self.assertRegex((self.folder / "nogoods.json").read_text(), r"#an auxiliary variable \d")

    def test_floats_get_exchanges(self):
        self.write("model.mzn", """array[1..8] of var bool: side;
            solve maximize sum(i, j in 1..8 where i < j)(
              (1 + (i * j * j) mod 11) / 10 * (side[i] != side[j]));""")
        self.assertRegex(self.dombreak("generate", "model.mzn", "--format", "fzn").stderr,
                         r"using \d+ exchange")

    def test_symbols_are_interchangeable_through_different_states(self):
        text = self.written("""include "globals.mzn"; array[1..6] of var 1..3: x;
            constraint regular(x, 4, 3, [| 2, 3, 4 | 0, 3, 4 | 2, 0, 4 | 2, 3, 0 |], 1, 1..4);
            solve satisfy;""")
        self.assertIn("the 3 values of x are interchangeable", text)

    def test_optional_tasks_start_as_soon_as_they_can(self):
        for least in (0, 1):
            self.assertRegex(self.written(TASKS.format(least)),
                             "starts at its earliest|as the constraints let it be")

    def test_large_universes_cost_only_constraints(self):
        self.write("model.fzn", """var set of 1..2000000000: s; var set of int: t; var 0..1: x;
            var set of 1..3: u; var bool: b; constraint set_eq_reif(u, 1..2000000000, b);
            constraint set_subset(s, t); solve maximize x;""")
        result = self.dombreak("generate", "model.fzn", "-L", "1", "-s")
        self.assertEqual(statistics(result.stdout + result.stderr)["nogoodsFound"], "1")

    def test_a_file_that_has_an_optional_variable_as_two_still_passes(self):
        self.write("model.fzn", """var bool: b :: var_is_introduced;
            var 0..2: y :: var_is_introduced; var bool: zero :: var_is_introduced;
            constraint int_eq_reif(y, 0, zero) :: defines_var(zero);
            constraint bool_clause([b, zero], []); solve minimize y;""")
        for witness, status in ((1, 0), (3, 3)):
            self.write("nogoods.json", json.dumps({"version": 1, "nogoods": [
                {"scope": ["y"], "values": [2], "witness": [witness]}]}))
            self.dombreak("check", "model.fzn", "--nogoods", "nogoods.json", status=status)
