"""The rules of dombreak explain: what they say, and that it is safe to say it."""

import json
import random
import re
import sys

from harness import ROOT
from workbench import GECODE, Workbench

sys.path.insert(0, str(ROOT / "bench"))

import instances  # noqa: E402
from chance import Chance  # noqa: E402

EXAMPLES = ROOT / "examples"
QUICK = ("--budget", "5")

# Its parameters have the names that a rule would give its generators.
TRUTHS = """enum Item = {a, b, c, d, e, f, g};
array[Item] of int: i;
array[Item] of int: j;
array[Item] of int: unused = [1, 2, 3, 4, 5, 6, 7];
array[Item] of var bool: take;
constraint sum(n in Item)(i[n] * take[n]) <= 8;
solve maximize sum(n in Item)(j[n] * take[n]);
"""
COLUMNS = """set of int: Food = 0..6;
array[1..2, Food] of int: uses;
array[Food] of int: gain;
array[Food] of var 0..1: x;
constraint forall(r in 1..2)(sum(f in Food)(uses[r, f] * x[f]) <= 6);
solve maximize sum(f in Food)(gain[f] * x[f]);
"""
ROWS = """set of int: Crew = 1..4;
set of int: Job = 1..3;
array[Crew] of int: hours;
array[Job] of int: length;
array[Crew, Job] of var 0..1: does;
constraint forall(c in Crew)(sum(t in Job)(length[t] * does[c, t]) <= hours[c]);
constraint forall(t in Job)(sum(c in Crew)(does[c, t]) <= 2);
solve :: int_search(array1d(does), input_order, indomain_min)
  maximize sum(c in Crew, t in Job)(t * does[c, t]);
"""
LABELS = """enum Bin = {red, green, blue, grey};
set of int: Item = 1..5;
array[Bin] of int: room;
array[Item] of int: size;
array[Item] of var Bin: bin;
constraint forall(p in Bin)(sum(i in Item)(size[i] * (bin[i] = p)) <= room[p]);
solve :: int_search(bin, input_order, indomain_min)
  minimize sum(p in Bin)(exists(i in Item)(bin[i] = p));
"""
TABLE = """include "alldifferent.mzn";
enum Worker = {ann_, bob, cy};
enum Task = {dig, saw, mix, mop};
array[Task, Worker] of int: cost;
array[Worker] of var Task: task;
constraint alldifferent(task);
solve minimize sum(w in Worker)(cost[task[w], w]);
"""
SQUARE = """set of int: Town = 1..6;
array[Town, Town] of int: link;
array[Town] of int: cost;
array[Town] of var 0..1: open;
constraint sum(t in Town)(cost[t] * open[t]) <= 5;
solve maximize sum(s, t in Town where s != t)(link[s, t] * (open[s] = 1 /\\ open[t] = 1));
"""


def numbers(dice, count, most):
    return [dice.randint(1, most) for _ in range(count)]


def table(dice, rows, columns, most):
    return [numbers(dice, columns, most) for _ in range(rows)]


# Small numbers make many ties.
RANDOM = {
    TRUTHS: lambda dice: f"i = {numbers(dice, 7, 4)}; j = {numbers(dice, 7, 4)};",
    COLUMNS: lambda dice: f"uses = array2d(1..2, Food, {numbers(dice, 14, 3)});"
                          f"gain = array1d(Food, {numbers(dice, 7, 3)});",
    ROWS: lambda dice: f"hours = {[2 + n for n in numbers(dice, 4, 2)]}; length = [1, 2, 3];",
    LABELS: lambda dice: f"room = {[3 + n for n in numbers(dice, 4, 2)]};"
                         f"size = {numbers(dice, 5, 3)};",
    TABLE: lambda dice: instances.as_dzn({"cost": table(dice, 4, 3, 4)}),
    SQUARE: lambda dice: instances.as_dzn({"link": [[1 + i * j // 6 for i in range(6)]
                                                    for j in range(6)],
                                           "cost": numbers(dice, 6, 3)}),
}


class Rules(Workbench):
    def rules(self, *words):
        return json.loads(self.printed("explain", *words, "--format", "json"))["rules"]

    def optimum(self, *files):
        return self.solutions(*files, "--output-objective")[-1]["_objective"]

    def example(self, name, data):
        return EXAMPLES / f"{name}.mzn", self.write("data.dzn", instances.as_dzn(data))

    def assert_recovers(self, files, index, published, statement, *flags):
        """That MiniZinc finds the same pairs under the rule's condition as under the paper's."""
        text = self.printed("explain", *files, *flags, "--format", "mzn")
        flat = re.sub(r"\s+", " ", re.sub(r"%.*", "", text))
        found = re.search(rf"constraint forall\(i, j in {index} where ([^;]*?)\)\( ?"
                          rf"{re.escape(statement)}\);", flat)
        self.assertTrue(found, text)
        pairs = f"[100 * i + j | i, j in {index} where %s]"
        self.write("same.mzn", f"constraint assert({pairs % found[1]} = {pairs % published} /\\ "
                               f"length({pairs % published}) > 1, \"they differ\");")
        self.execute("minizinc", *GECODE, "-c", "--no-output-ozn", "--fzn", "same.fzn", *files,
                     "same.mzn")

    def test_definition_4(self):
        files = EXAMPLES / "knapsack.mzn", EXAMPLES / "knapsack.dzn"
        # The paper prefers the later of two equal items, and the model's search the earlier.
        self.assert_recovers(
            files, "Item", "(v[j] < v[i] /\\ w[j] >= w[i]) \\/ (v[j] = v[i] /\\ w[j] > w[i]) \\/ "
            "(v[j] = v[i] /\\ w[j] = w[i] /\\ i < j)", "x[i] >= x[j]", "-L", "2")

    def test_definition_5(self):
        files = self.example("disjunctive-knapsack",
                             instances.disjunctive_knapsack(Chance(1), 20, 40))
        self.assert_recovers(files, "Item", "beats(i, j)",
                             "forall(k in conflicts[i])(x[k] = 0) -> x[i] >= x[j]", "-L", "2")

    def test_definition_6(self):
        files = self.example("concert-hall", instances.concert_hall(Chance(1), 25, 3))
        self.assert_recovers(files, "Concert", "beats(i, j)", "hall[j] > 0 -> hall[i] > 0",
                             "-L", "2")

    def test_definition_8(self):
        files = EXAMPLES / "auction.mzn", EXAMPLES / "auction.dzn"
        self.assert_recovers(files, "Bid", "beats(i, j)", "accept[i] >= accept[j]", "-L", "2")

    def test_definition_9(self):
        files = self.example("set-cover", instances.set_cover(Chance(1), 30, 15, 3))
        self.assert_recovers(files, "Subset", "beats(i, j)", "pick[i] >= pick[j]", "-L", "2")

    def test_steel_mill_case_study(self):
        files = EXAMPLES / "steel-mill.mzn", EXAMPLES / "steel-mill.dzn"
        self.assert_recovers(files, "Order", "i < j /\\ interchangeable(i, j)",
                             "slab[i] <= slab[j]", *QUICK)

    def test_curriculum_case_study_needs_no_help_from_the_model(self):
        text = (EXAMPLES / "curriculum.mzn").read_text()
        bare = text[:text.index("% Of two courses")] + text[text.index("solve ::"):]
        leads = "credits[{0}] = credits[{1}] /\\ needs[{0}] subset needs[{1}] /\\ " \
                "forall(c in Course where {1} in needs[c])({0} in needs[c])"
        for model in EXAMPLES / "curriculum.mzn", self.write("bare.mzn", bare):
            self.assert_recovers(
                (model, EXAMPLES / "curriculum.dzn"), "Course",
                f"{leads.format('i', 'j')} /\\ (i < j \\/ not ({leads.format('j', 'i')}))",
                "period[i] <= period[j]", *QUICK)

    def test_rules_and_nogoods_together_keep_the_optimum(self):
        kinds = set()
        for number, (model, generator) in enumerate(RANDOM.items()):
            with self.subTest(number):
                files = self.write("m.mzn", model), self.write("d.dzn", generator(random.Random(1)))
                rules = self.rules(*files)
                self.assertTrue(rules)
                kinds |= {rule["kind"] for rule in rules}
                self.printed("explain", *files, "--format", "mzn", "-o", "rules.mzn")
                self.printed("generate", *files, "-o", "nogoods.mzn")
                self.assertEqual(self.optimum(*files, "rules.mzn", "nogoods.mzn"),
                                 self.optimum(*files))
        self.assertEqual(kinds, {"ordering", "exchange", "rows", "values", "exclusion", "assign"})

    def test_names_are_not_hidden_and_an_unused_parameter_is_no_reason(self):
        files = self.write("m.mzn", TRUTHS), "-D", "i=[1,2,3,4,5,6,7]; j=[7,6,5,4,3,2,1];"
        rule, = self.rules(*files, "-L", "2")
        self.assertEqual(rule["constraint"],
                         "forall(i1, j1 in Item where i[i1] <= i[j1] /\\ j[i1] >= j[j1] /\\ "
                         "(i[i1] < i[j1] \\/ j[i1] > j[j1] \\/ i1 < j1))(take[j1] -> take[i1])")
        self.assertEqual(rule["covers"], "all 6 orderings between two variables")

    def test_all_optima_are_kept_on_request(self):
        files = self.write("m.mzn", TRUTHS), "-D", "i=[1,1,2,2,3,3,4]; j=[3,3,3,2,2,1,1];"
        rule, = self.rules(*files, "-L", "2", "--keep", "all-optima")
        self.assertIn("where i[i1] <= i[j1] /\\ j[i1] > j[j1])", rule["constraint"])

    def test_other_data_refines_a_rule_or_rules_it_out(self):
        model = self.write("m.mzn", """int: slack; int: last; array[1..4] of int: w;
            array[1..4] of int: v; array[1..4] of var 0..1: x;
            constraint sum(i in 1..4)(w[i] * x[i]) <= 5;
            constraint slack * x[last] <= x[1] + 1;
            solve maximize sum(i in 1..4)(v[i] * x[i]);""")
        data = "slack = {}; last = 4; w = {}; v = {};".format
        equal = self.write("equal.dzn", data(0, [2, 2, 2, 2], [1, 2, 3, 4]))
        varied = self.write("varied.dzn", data(0, [4, 3, 2, 1], [1, 2, 3, 4]))
        tied = self.write("tied.dzn", data(2, [2, 2, 2, 2], [1, 2, 3, 4]))
        self.assertIn("w[i] = w[j]", self.rules(model, equal, "-L", "2")[0]["constraint"])
        rule, = self.rules(model, equal, "-L", "2", "--other-data", varied)
        self.assertTrue(rule["refined"])
        self.assertIn("w[i] <= w[j]", rule["constraint"])
        self.assertIn("1 rule, proved for this data and 1 other file, and a conjecture",
                      self.printed("explain", model, equal, "-L", "2", "--other-data", varied))
        text = self.printed("explain", model, equal, "-L", "2", "--other-data", tied,
                            "--format", "mzn")
        self.assertIn("1 rule could not be proved", " ".join(text.replace("%", "").split()))
        self.assertNotIn("constraint", text)
        unrelated = self.write("unrelated.dzn", data(0, [1, 2, 3, 4], [1, 2, 3, 4]))
        text = self.printed("explain", model, unrelated, "-L", "2", "--other-data", varied)
        self.assertIn("Only the other data suggests it", " ".join(text.replace("%", "").split()))

    def test_wrong_use(self):
        files = self.knapsack()
        other = self.write("other.dzn", "weight = [1, 2];")
        flat = self.write("flat.fzn", "var 0..1: a;\nsolve maximize a;\n")
        for words, status, message in (
                ([flat, "--format", "mzn"], 2, "rules need a MiniZinc model"),
                ([*files, "--other-data", "model.mzn"], 2, "takes a .dzn or .json file"),
                ([*files, "--other-data", other, "-o", other], 2, "would overwrite"),
                ([*files, "--other-data", "missing.dzn"], 1, "missing.dzn"),
                ([*files, "--other-data", other], 1, "with other.dzn: MiniZinc could not")):
            result = self.dombreak("explain", *words, status=status)
            self.assertIn(message, result.stderr)
            self.assertEqual(result.stdout, "")
        self.assertEqual((self.folder / other).read_text(), "weight = [1, 2];")
