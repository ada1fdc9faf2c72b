"""The claims of Lee and Zhong's papers about which nogoods are found.

Theorems 19 to 24 are from the journal paper, and Examples 3 and 17 from the CP 2022 paper. Each
manual constraint is written here as the assignments that it forbids, and our nogoods must refute
each one by propagation alone, both before and after their reduction.
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from itertools import combinations, permutations, product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOMBREAK = os.environ.get("DOMBREAK", ROOT / "build/dombreak")
sys.path.insert(0, str(ROOT / "bench"))

import instances  # noqa: E402
from chance import Chance  # noqa: E402

SEEDS = (1, 2, 3)


def generate(model, data, length, *flags):
    """The nogoods, each a dictionary from variables to values. `model` is a family or a text."""
    with tempfile.TemporaryDirectory() as folder:
        example = ROOT / "examples" / f"{model}.mzn"
        path = Path(folder, "model.mzn")
        path.write_text((example.read_text() if data else model) + instances.as_dzn(data))
        run = subprocess.run([DOMBREAK, "generate", path, "-L", str(length), "--format", "json",
                              "-q", *flags], capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stderr
    result = json.loads(run.stdout)
    assert result["complete"]
    return [dict(zip(nogood["scope"], nogood["values"])) for nogood in result["nogoods"]]


def refutes(nogoods, domains, assignment):
    left = {name: {assignment[name]} if name in assignment else set(values)
            for name, values in domains.items()}
    changed = True
    while changed:
        changed = False
        for nogood in nogoods:
            if all(value in left[name] for name, value in nogood.items()):
                undecided = [name for name in nogood if len(left[name]) > 1]
                if not undecided:
                    return True
                if len(undecided) == 1:
                    left[undecided[0]].remove(nogood[undecided[0]])
                    changed = True
    return False


def literals(array, values):
    """From Python's indices to the model's."""
    return {f"{array}[{i + 1}]": value for i, value in values.items()}


def binary(array, size):
    return literals(array, dict.fromkeys(range(size), (0, 1)))


def with_ties(numbers, step):
    return [-(-number // step) * step for number in numbers]


def exchanges(array, size, no_worse, context=lambda i, j: ()):
    """Forbids taking i without j wherever j is no worse; of two equals, either may go first."""
    def forbidden(i, j):
        return literals(array, {**dict.fromkeys(context(i, j), 0), i: 1, j: 0})

    return [[forbidden(i, j), *([forbidden(j, i)] if no_worse(i, j) else [])]
            for i, j in permutations(range(size), 2)
            if no_worse(j, i) and i not in context(i, j)]


def knapsack_order(data):
    data["w"], data["v"] = with_ties(data["w"], 3), with_ties(data["v"], 3)
    return lambda j, i: data["w"][j] <= data["w"][i] and data["v"][j] >= data["v"][i]


class Papers(unittest.TestCase):
    def assert_implied(self, model, data, length, domains, manual):
        """Each entry of `manual` lists one assignment, or the two directions of a tie."""
        self.assertTrue(manual, "the instance has no manual constraint")
        for flags in (["--no-reduce"], []):
            nogoods = generate(model, data, length, *flags)
            self.assertFalse(refutes(nogoods, domains, {}), "the nogoods leave no solution")
            missing = [choices for choices in manual
                       if not any(refutes(nogoods, domains, choice) for choice in choices)]
            self.assertEqual(missing, [], f"{flags} on\n{instances.as_dzn(data)}")

    def test_theorem_19_knapsack(self):
        for seed in SEEDS:
            data = instances.knapsack(Chance(seed), 24)
            manual = exchanges("x", 24, knapsack_order(data))
            self.assert_implied("knapsack", data, 2, binary("x", 24), manual)
        # The theorem claims equivalence, so nothing else is to be found.
        allowed = [choice for choices in manual for choice in choices]
        for nogood in generate("knapsack", data, 2, "--no-reduce"):
            self.assertIn(nogood, allowed)

    def test_theorem_20_disjunctive_knapsack(self):
        for seed in SEEDS:
            data = instances.disjunctive_knapsack(Chance(seed), 16, per_thousand=50)
            near = [[k - 1 for k in conflicts] for conflicts in data["conflicts"]]
            no_worse = knapsack_order(data)

            def context(i, j):
                # The two directions of a tie are compared where both are open.
                return near[j] + (near[i] if no_worse(i, j) else [])

            manual = exchanges("x", 16, no_worse, context)
            self.assert_implied("disjunctive-knapsack", data, max(map(len, near)) + 2,
                                binary("x", 16), manual)

    def test_theorem_21_concert_hall(self):
        for seed in SEEDS:
            data = instances.concert_hall(Chance(seed), 30, halls=6)
            data["profit"] = Chance(seed).numbers(30, 1, 6)  # many ties, and short ones that pay
            first, last, profit, audience = (data[name] for name in
                                             ("first", "last", "profit", "audience"))
            halls = [[h for h, seats in enumerate(data["capacity"], 1) if seats >= people]
                     for people in audience]

            def no_worse(j, i):
                return (first[i] <= first[j] and last[j] <= last[i]
                        and audience[j] <= audience[i] and profit[j] >= profit[i])

            manual = [[literals("hall", {i: h, j: 0})] for i, j in permutations(range(30), 2)
                      if no_worse(j, i) and (profit[j] > profit[i] or i < j) for h in halls[i]]
            domains = literals("hall", {c: [0, *halls[c]] for c in range(30)})
            self.assert_implied("concert-hall", data, 2, domains, manual)

    def test_theorem_22_max_cut(self):
        for seed in SEEDS:
            data = instances.max_cut(Chance(seed), 25)
            edges = list(zip(data["tail"], data["head"], data["weight"]))

            def cut(*side):
                return sum(weight for tail, head, weight in edges
                           if (tail - 1 in side) != (head - 1 in side))

            # The sides are symmetric, so a tie may be broken towards either.
            manual = [[literals("side", {i: side, j: side})
                       for side in ((1, 0) if max(cut(i), cut(j)) == cut(i, j) else (1,))]
                      for i, j in combinations(range(25), 2) if max(cut(i), cut(j)) >= cut(i, j)]
            self.assert_implied("max-cut", data, 2, binary("side", 25), manual)

    def test_theorem_23_auction(self):
        for seed in SEEDS:
            data = instances.auction(Chance(seed), 40, items=10, mean_size=3)
            bundle, price = data["bundle"], with_ties(data["price"], 20)
            manual = exchanges("accept", 40,
                               lambda j, i: bundle[j] <= bundle[i] and price[j] >= price[i])
            self.assert_implied("auction", {**data, "price": price}, 2, binary("accept", 40),
                                manual)

    def test_theorem_24_set_cover(self):
        for seed in SEEDS:
            data = instances.set_cover(Chance(seed), 40, elements=10, mean_size=3)
            members, cost = data["members"], with_ties(data["cost"], 20)
            manual = exchanges("pick", 40,
                               lambda j, i: members[j] >= members[i] and cost[j] <= cost[i])
            self.assert_implied("set-cover", {**data, "cost": cost}, 2, binary("pick", 40), manual)

    def test_example_3_nested_functions(self):
        domains = dict.fromkeys(("z1", "z2", "z3"), (1, 2, 3))
        pairs = list(product((1, 2, 3), repeat=2))
        # Every solution of the example's generation problem: conditions 4 and 7, and the order.
        manual = [[{"z1": old[0], "z2": old[1]}] for old in pairs
                  if any(max(new) <= max(old) and new[0] <= old[0] and new[1] >= old[1]
                         and new < old for new in pairs)]
        self.assertIn([{"z1": 2, "z2": 1}], manual)
        for bound in (5, -2):  # the paper's 5 holds for every assignment
            self.assert_implied(f"""
                var 1..3: z1; var 1..3: z2; var 1..3: z3;
                constraint 2 * z1 - 3 * z2 * z3 <= {bound};
                solve minimize max(z1, z2) + 4 * z3;""", {}, 2, domains, manual)

    def test_example_17_aggregation(self):
        # The constraint makes z3 rise when z1 falls, so only min(z1, z3) shows the gain.
        self.assert_implied("""
            var 1..4: z1; var 1..4: z2; var 1..4: z3;
            constraint z1 + z3 >= 5;
            solve :: int_search([z1, z2, z3], input_order, indomain_min)
              minimize min([z1, z2, z3]);""", {}, 2, dict.fromkeys(("z1", "z2", "z3"), range(1, 5)),
                            [[{"z1": z1, "z3": 5 - z1}] for z1 in (2, 3, 4)])


if __name__ == "__main__":
    unittest.main()
