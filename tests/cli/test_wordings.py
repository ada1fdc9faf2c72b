"""What an expert would add is found in the usual wordings, and at the sizes that people solve."""

import json

from harness import ProgramTest, statistics

GLOBALS = 'include "globals.mzn";\n'
LOTS = """array[1..4] of int: demand = [30, 70, 20, 60];
array[1..4] of var {}: make;
array[1..4] of var bool: setup;
array[1..4] of var int: stock = [sum(u in 1..t)(make[u] - demand[u]) | t in 1..4];
constraint forall(t in 1..4)(make[t] >= 0 /\\ stock[t] >= 0 /\\ make[t] <= 110 * setup[t]);
solve minimize sum(stock) + 90 * sum(setup);
"""
MERIT = """array[1..3] of var 0..{0} * 6: power;
constraint sum(power) = {0} * 10;
solve minimize 3 * power[1] + 4 * power[2] + 6 * power[3];
"""
VIEWS = GLOBALS + """array[1..6] of var 1..6: job;
array[1..6] of var 1..6: position;
array[1..6] of var int: clock = [sum(q in 1..p)([4, 2, 7, 3, 5, 6][job[q]]) | p in 1..6];
constraint inverse(job, position);
solve :: int_search(job, input_order, indomain_min)
  minimize sum(j in 1..6)((1 + j mod 3) * max(0, clock[position[j]] - 2 * j - 3));
"""
TOUR = GLOBALS + """array[1..12] of var 1..12: succ;
array[1..12] of var 1..4: truck;
constraint circuit(succ);
constraint forall(k in 1..4)(succ[8 + k] = 5 + k mod 4 /\\ truck[4 + k] = k /\\ truck[8 + k] = k);
constraint forall(i in 1..8)(truck[succ[i]] = truck[i]);
constraint forall(k in 1..4)(sum(i in 1..4)(i * (truck[i] = k)) <= 5);
solve :: int_search(truck, input_order, indomain_min) minimize sum(i in 1..4)(
  [if j <= 4 then i * j mod 5 else i endif | j in 1..12][succ[i]]);
"""
EXAMS = GLOBALS + """array[1..5] of var 1..3: slot;
array[1..5] of var 1..3: room;
constraint all_different([3 * slot[e] + room[e] | e in 1..5]);
solve minimize sum(e in 1..5)(e * slot[e]);
"""
LISTS = GLOBALS + """array[1..2, 1..3] of var 0..4: job;
array[0..4] of int: dur = array1d(0..4, [0, 3, 5, 2, 7]);
constraint global_cardinality(array1d(job), [1, 2, 3, 4], [1, 1, 1, 1]);
solve minimize sum(m in 1..2, p in 1..3)(job[m, p] * sum(q in 1..p)(dur[job[m, q]]));
"""
MATRIX = """array[1..2, 1..3, 1..4] of var 0..1: on;
array[1..4] of int: dur = [3, 5, 2, 7];
constraint forall(j in 1..4)(sum(m in 1..2, p in 1..3)(on[m, p, j]) = 1);
constraint forall(m in 1..2, p in 1..3)(sum(j in 1..4)(on[m, p, j]) <= 1);
solve minimize sum(m in 1..2, p in 1..3)(
  sum(j in 1..4)(j * on[m, p, j]) * sum(q in 1..p, j in 1..4)(dur[j] * on[m, q, j]));
"""
FEES = """array[1..3] of var 0..60: buy;
var 0..600: profit = 600 - sum(t in 1..3)((4 - t) * buy[t] + 30 * (buy[t] > 0));
constraint forall(t in 1..3)(sum(u in 1..t)(buy[u]) >= 20 * t);
constraint profit >= 380;
solve maximize profit;
"""
MACHINES = GLOBALS + """array[1..4] of var 0..40: start;
array[1..4] of var 1..2: machine;
array[1..4] of int: dur = [3, 5, 6, 8];
constraint {};
solve minimize max(t in 1..4)(start[t] + dur[t]);
"""
PATTERNS = """array[1..2, 1..3] of var 0..5: cut;
array[1..2] of var 0..6: copies;
constraint forall(i in 1..3)(sum(k in 1..2)(cut[k, i] * copies[k]) >= 8 - i);
constraint forall(k in 1..2)(sum(i in 1..3)((2 + i) * cut[k, i]) <= 16);
solve :: int_search(array1d(cut), input_order, indomain_min) minimize sum(copies);
"""
SPANS = GLOBALS + """array[1..4] of var 1..9: slot;
constraint forall(p in 1..2)(all_different(slot[p..p + 2]));
constraint global_cardinality(slot, 1..9, [0 | t in 1..9], [2 | t in 1..9]);
solve minimize sum(p in 1..2)(max(slot[p..p + 2]) - min(slot[p..p + 2]));
"""
LEFT_SHIFT = "(machine[1] = machine[2] /\\ start[1] = start[2] + 5)"
# The optima are those of plain MiniZinc.
CASES = [
    (LOTS.format("0..110"), 290, "a unit moves between variables of make"),
    (LOTS.format("int"), 290, "a unit moves between variables of make"),
    (MERIT.format(10), 340, "power[1] = 60"),
    (MERIT.format(10000), 340000, "power[1] = 60000"),
    (VIEWS, 26, "two neighbours in job change places"),
    (TOUR, 8, "the 4 values of truck and succ are interchangeable"),
    (EXAMS, 18, "slot[1] != slot[2] \\/ room[1] <= room[2]"),
    (LISTS, 58, "an entry or a blank of job moves along its list"),
    (MATRIX, 58, "an entry or a blank of on moves along its list"),
    (PATTERNS, 5, "3 * cut[1,1] + 4 * cut[1,2] + 5 * cut[1,3] >= 14"),
    (SPANS, 4, "slot as a whole is as small as it can be"),
    (SPANS, 4, "mirroring every value of slot changes nothing"),
    (FEES, 400, "a unit moves between variables of buy"),
    (MACHINES.format("forall(m in 1..2)(cumulative(start, dur, [machine[t] = m | t in 1..4], 1))"),
     11, LEFT_SHIFT),
    (MACHINES.format("diffn(start, machine, dur, [1, 1, 1, 1])"), 11, LEFT_SHIFT),
]
PROJECT = GLOBALS + """int: n;
array[1..n] of var 0..5 * n: start;
array[1..n] of int: dur = [1 + 7 * t mod 10 | t in 1..n];
constraint forall(k in 3..4)(cumulative(start, dur, [1 + k * t mod 5 | t in 1..n], 9));
solve minimize max(t in 1..n)(start[t] + dur[t]);
"""
BOXES = GLOBALS + """int: n;
array[1..n] of var 0..9 * n: x;
array[1..n] of var 0..20: y;
constraint diffn(x, y, [2 + 7 * b mod 11 | b in 1..n], [2 + 5 * b mod 9 | b in 1..n]);
solve minimize max(x);
"""
MAPPINGS = ("-L", "0", "--symmetry", "--exchanges")


class Wordings(ProgramTest):
    def test_each_gets_its_constraint_and_keeps_its_optimum(self):
        for model, optimum, expected in CASES:
            with self.subTest(expected):
                self.dombreak("generate", self.write("m.mzn", model), *MAPPINGS, "-o", "added.mzn")
                self.assertIn(expected, (self.folder / "added.mzn").read_text())
                self.dombreak("generate", "m.mzn", *MAPPINGS, "--format", "json", "-o",
                              "added.json")
                self.dombreak("check", "m.mzn", "--nogoods", "added.json")
                found = self.dombreak("solve", "m.mzn", "--solver", "gecode", *MAPPINGS, "-s",
                                      "--no-race", "--output-objective", "--output-mode", "dzn")
                self.assertIn(f"_objective = {optimum};\n----------\n=====", found.stdout)

    def test_trucks_whose_routes_may_end_anywhere_can_only_be_rotated(self):
        loose = TOUR.replace("forall(i in 1..8)", "forall(i in 1..4)")
        output = self.dombreak("generate", self.write("m.mzn", loose), *MAPPINGS).stdout
        self.assertIn("rotations", output)
        self.assertNotIn("interchangeable", output)


class Sizes(ProgramTest):
    def generated(self, model, size, *flags):
        result = self.dombreak("generate", self.write("m.mzn", model), "-D", f"n={size}", "-s",
                               "-L", "0", "--exchanges", "--format", "json", *flags)
        return json.loads(result.stdout), result.stderr

    def test_every_task_and_box_is_shifted(self):
        for model, size, variables in (PROJECT, 200, 200), (BOXES, 100, 200):
            found, _ = self.generated(model, size)
            shifts = next(kind for kind in found["exchanges"] if kind["kind"] == "shift")
            self.assertGreaterEqual(len(shifts["constraints"]), variables)

    def test_more_budget_finds_more_and_what_is_missing_is_said(self):
        counts = []
        for budget in 1, 4, 40:
            found, summary = self.generated(PROJECT, 60, "--budget", str(budget))
            counts.append(int(statistics(summary)["exchanges"]))
            if budget == 1:
                self.assertFalse(found["complete"])
                self.assertIn("stopped early by --budget", summary)
        self.assertEqual(counts, sorted(counts))
        self.assertLess(counts[0], counts[-1])

    def test_a_variable_without_bounds_is_said_to_be_left_out(self):
        found, summary = self.generated("int: n;\narray[1..n] of var int: x;\n"
                                        "constraint sum(x) = 7;\nsolve satisfy;", 3)
        self.assertFalse(found["complete"])
        self.assertIn("left out some exchanges for size", summary)
