"""dombreak explain, with the two case studies of Lee and Zhong's CP 2022 paper (section 6)."""

import json
import re
import sys
from itertools import combinations, permutations

from harness import ROOT
from workbench import Workbench

sys.path.insert(0, str(ROOT / "bench"))

import instances  # noqa: E402

EXAMPLES = ROOT / "examples"

KNAPSACK = """\
enum Item = {tent, stove, rope, 'first aid', piano};
array[Item] of int: weight = [5, 3, 2, 2, 9];
array[Item] of int: value = [4, 8, 3, 3, 0];
array[Item] of var 0..1: take;

constraint sum(i in Item)(weight[i] * take[i]) <= 10;
solve maximize sum(i in Item)(value[i] * take[i]);
"""


def closure(edges):
    edges = set(edges)
    while more := {(a, d) for a, b in edges for c, d in edges if b == c} - edges:
        edges |= more
    return edges


def orderings(constraints):
    """The pairs (i, j) of the comparisons x[i] <= x[j] or x[i] < x[j]."""
    return {(int(i), int(j)) for text in constraints
            for i, j in re.findall(r"\[(\d+)\] <=? \w+\[(\d+)\]", text)}


class Explain(Workbench):
    def explanation(self, *words):
        result = json.loads(self.printed("explain", *words, "--format", "json"))
        return {family["kind"]: family for family in result["families"]}, result

    def counterexamples(self, model, data, length, *extra):
        """Solutions of the model and the nogoods that break a constraint of the text."""
        words = (self.write("model.mzn", model), self.write("data.dzn", data), "-L", str(length))
        shown = re.findall(r"^  constraint (.*?);$", self.printed("explain", *words, "--full"),
                           re.M | re.S)
        nogoods = json.loads(self.printed("generate", *words, "--format", "json"))["nogoods"]
        clauses = [" \\/ ".join(f"{name} + 0 != {value}" for name, value in
                                zip(nogood["scope"], nogood["values"])) for nogood in nogoods]
        names = sorted({f"{name} + 0" for nogood in nogoods for name in nogood["scope"]})
        self.assertTrue(shown)
        self.write("test.mzn", model[:model.index("\nsolve ")] + f"""
            constraint forall([{", ".join(clauses)}]);
            var 1..{len(shown) + len(extra)}: broken;
            constraint not [{", ".join([*shown, *extra])}][broken];
            solve :: seq_search([int_search([broken], input_order, indomain_min),
              int_search([{", ".join(names)}], dom_w_deg, indomain_min)]) satisfy;""")
        return self.solutions("test.mzn", "data.dzn")

    def test_constraints_follow_from_the_nogoods_and_the_model(self):
        self.assertEqual(self.counterexamples(KNAPSACK, "", 3), [])
        self.assertTrue(self.counterexamples(KNAPSACK, "", 3, "take[piano] = 1"))
        for name, length in (("disjunctive-knapsack", 3), ("concert-hall", 2), ("max-cut", 3),
                             ("curriculum", 2)):
            with self.subTest(name):
                texts = [(EXAMPLES / f"{name}.{end}").read_text() for end in ("mzn", "dzn")]
                self.assertEqual(self.counterexamples(*texts, length), [])

    def test_every_example_fits_on_a_screen(self):
        for model in sorted(EXAMPLES.glob("*.mzn")):
            with self.subTest(model.stem):
                lines = self.printed("explain", model, model.with_suffix(".dzn"),
                                     "--budget", "20").splitlines()
                self.assertTrue(lines[0].startswith(f"{model.name}: "))
                self.assertIn(len(lines), range(3, 33))
                self.assertLessEqual(max(map(len, lines)), 80)

    def test_families_and_reasons(self):
        families, _ = self.explanation(self.write("pack.mzn", KNAPSACK), "-L", "2")
        self.assertEqual({kind: family["constraints"] for kind, family in families.items()}, {
            "fixed": ["take[piano] = 0"],
            "interchangeable": ["take['first aid'] >= take[rope]"],
            "ordering": ["take[stove] >= take[tent]"]})
        self.assertEqual(families["ordering"]["reason"],
                         "Taking take[stove] for take[tent] adds 4 to the objective and frees 2 "
                         "in the constraint at line 6.")

    def test_one_for_two(self):
        model = self.write("pack.mzn", """array[1..4] of var bool: x;
            constraint 2 * x[1] + 3 * x[2] + 4 * x[3] + 6 * x[4] <= 9;
            solve maximize 3 * x[1] + 4 * x[2] + 8 * x[3] + 13 * x[4];""")
        family, = [family for family in self.explanation(model, "-L", "3")[1]["families"]
                   if (family.get("taken"), family.get("dropped")) == (1, 2)]
        self.assertIn("x[1] /\\ x[3] -> x[4]", family["constraints"])
        self.assertIn('"one for two" exchange', family["title"])

    def test_picture_leaves_out_implied_edges(self):
        model = self.write("pack.mzn", """array[1..4] of var 0..1: 'x"';
            constraint sum('x"') <= 2;
            solve maximize sum(i in 1..4)(i * 'x"'[i]);""")
        dot = self.printed("explain", model, "-L", "2", "--no-reduce", "--format", "dot")
        index = dict(re.findall(r"""(n\d+) \[label="'x\\"'\[(\d)\]"\]""", dot))
        edges = [index[a] + index[b] for a, b in re.findall(r"(n\d+) -> (n\d+)", dot)]
        self.assertCountEqual(edges, ["12", "23", "34"])

    def test_blockers_name_the_users_lines(self):
        self.write("rules.mzn", """include "all_different.mzn";

            constraint all_different(pair);""")
        model = self.write("model.mzn", """include "rules.mzn";
            array[1..2] of var 1..2: pair;
            array[1..3] of var 1..5: size;
            predicate mystery(array[int] of var int: x);
            constraint mystery(size);
            solve minimize sum(pair) + sum(size);""")
        _, result = self.explanation(model, "-L", "1")
        self.assertEqual([(b["file"], b["line"], b["name"], b["opaque"], b["variables"])
                          for b in result["blockers"]],
                         [("model.mzn", 5, "mystery", True, ["size[1]", "size[2]", "size[3]"]),
                          ("rules.mzn", 3, "all_different", False, ["pair[1]", "pair[2]"])])
        self.assertIn("model.mzn:5: dombreak has no rule for mystery",
                      self.printed("explain", model, "-L", "1"))
        self.assertEqual(list(self.folder.glob("*.paths")), [])

    def test_a_large_model_cites_lines_only_in_full(self):
        model = self.write("model.mzn", """array[1..7000] of var 0..1: x;
            constraint x[1] + 2 * x[2] + 2 * x[3] <= 2;
            solve maximize sum(x);""")
        self.assertNotRegex(self.printed("explain", model, "-L", "2"), r"line\s+\d")
        self.assertRegex(self.printed("explain", model, "-L", "2", "--full"), r"line\s+2")

    def test_two_clauses_make_a_disequality(self):
        model = self.write("model.mzn", """array[1..4] of var 0..1: x;
            solve maximize 5 * (x[1] != x[2]) + sum(i in 1..2, j in 3..4)(x[i] != x[j]);""")
        families, _ = self.explanation(model, "-L", "2", "--keep", "all-optima")
        self.assertEqual(families["disequality"]["constraints"], ["x[1] != x[2]"])

    def test_bounds_on_the_objective_are_not_taken_for_its_direction(self):
        model = self.write("diet.mzn", """array[1..3] of var 0..8: buy;
            constraint 4 * buy[1] + 8 * buy[2] + 7 * buy[3] >= 30;
            constraint 9 * buy[1] + 2 * buy[2] + 5 * buy[3] >= 30;
            var 100..2000: total = 20 * buy[1] + 35 * buy[2] + 80 * buy[3];
            solve minimize total;""")
        blockers = self.explanation(model, "-L", "1")[1]["blockers"]
        self.assertCountEqual([(b["kind"], b["line"]) for b in blockers],
                              [("constraint", 2), ("constraint", 3), ("domain", 4)])

    def test_a_witness_has_no_value_that_is_removed(self):
        model = self.write("model.mzn", """var 1..4: x;
            solve minimize [9, 7, 1, 8][x];""")
        families, _ = self.explanation(model, "-L", "1")
        self.assertEqual(families["fixed"]["constraints"], ["x = 3"])
        self.assertRegex(families["fixed"]["reason"], r"^Changing x from \d to 3 ")

    def test_labels_are_not_subtracted(self):
        files = EXAMPLES / "warehouse.mzn", EXAMPLES / "warehouse.dzn"
        text = self.printed("explain", *files, "-L", "2", "--full")
        self.assertNotRegex(text, r"supplier\[\d+\] [-+] \d|supplier\[\d+\] [<>]= \d")
        self.assertIn("distance", self.explanation(EXAMPLES / "meeting.mzn",
                                                   EXAMPLES / "meeting.dzn", "-L", "2")[0])

    def test_a_single_value_in_a_set_is_no_range(self):
        model = self.write("model.mzn", """var 1..40: x; var 0..1: y;
            constraint x in {1, 3} union 10..30 \\/ y = 1;
            solve minimize [if i in {2} union 4..9 union 31..40 then 9 else 0 endif
                            | i in 1..40][x];""")
        self.assertIn("x in {1} union {3} union 10..30",
                      self.printed("explain", model, "-L", "1", "--keep", "all-optima"))

    def test_clauses_that_differ_in_one_sign_are_merged(self):
        model = self.write("model.mzn", """array[1..3] of var 0..1: x;
            constraint x[1] + x[2] >= 1 /\\ x[1] + x[3] >= 1;
            solve minimize x[1] + 2 * x[2] + 2 * x[3];""")
        families, _ = self.explanation(model, "-L", "2")
        self.assertEqual({kind: sorted(family["constraints"]) for kind, family in families.items()},
                         {"fixed": ["x[2] = 0", "x[3] = 0"]})

    def test_what_a_symmetry_says_is_told_once(self):
        model = self.write("model.mzn", """array[1..3] of var 1..4: x;
            constraint sum(i in 1..3)(x[i] * x[i]) <= 22;
            solve maximize sum(x);""")
        families, result = self.explanation(model, "-L", "2", "--symmetry")
        self.assertEqual([mapping["kind"] for mapping in result["mappings"]], ["variables"])
        self.assertNotIn("interchangeable", families)

    def test_flatzinc_is_cited_by_its_own_lines(self):
        model = self.write("flat.fzn", "var 0..1: a;\nconstraint mystery(a);\nsolve maximize a;\n")
        blocker, = self.explanation(model)[1]["blockers"]
        self.assertEqual((blocker["file"], blocker["line"]), ("flat.fzn", 2))

    def test_unknown_format_is_wrong_usage(self):
        model = self.write("pack.mzn", KNAPSACK)
        self.assertEqual(self.dombreak("explain", model, "--format", "svg", status=2).stdout, "")

    def test_steel_mill_case_study(self):
        size, colour = [4, 4, 4, 4, 4, 4, 7, 7, 7], [1, 1, 2, 3, 4, 5, 5, 6, 6]
        data = self.write("data.dzn", instances.as_dzn(
            {"nbOrders": 9, "nbColours": 6, "sizes": {0, 12, 19}, "ordSize": size,
             "ordCol": colour}))
        families, _ = self.explanation(EXAMPLES / "steel-mill.mzn", data, "-L", "2")
        alike = {(i + 1, j + 1) for i, j in combinations(range(9), 2) if size[i] == size[j] and (
            colour[i] == colour[j] or colour.count(colour[i]) == colour.count(colour[j]) == 1)}
        self.assertEqual(closure(orderings(families["interchangeable"]["constraints"])), alike)
        self.assertEqual(families["interchangeable"]["example"],
                         "slab[3] <= slab[4] /\\ slab[4] <= slab[5]")

    def test_curriculum_case_study(self):
        credits = [2, 2, 2, 3, 3, 3, 4, 4, 2]
        # No two courses of equal credits share a prerequisite: the method judges each constraint
        # by itself, so it cannot see that a swap of such courses only swaps two constraints.
        needs = [set(), set(), set(), {1}, set(), set(), {5}, set(), {8}]
        data = self.write("data.dzn", instances.as_dzn(
            {"courses": 9, "periods": 4, "credits": credits, "needs": needs, "min_courses": 1,
             "max_courses": 4}))
        _, result = self.explanation(EXAMPLES / "curriculum.mzn", data, "-L", "2")
        found = closure(orderings(text for family in result["families"]
                                  for text in family["constraints"]))
        # Monette and others: of two courses with equal credits, one that needs no more and opens
        # no less can come first. Where each can lead the other, either order will do.
        opens = [{d for d in range(9) if c + 1 in needs[d]} for c in range(9)]
        leads = {(i + 1, j + 1) for i, j in permutations(range(9), 2)
                 if credits[i] == credits[j] and needs[i] <= needs[j] and opens[j] <= opens[i]}
        self.assertEqual(len(leads), 11)
        for i, j in leads:
            self.assertTrue((i, j) in found or (j, i) in found & leads, (i, j))
