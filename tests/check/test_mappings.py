"""Symmetries and exchanges in the nogood file: both modes accept them, and refute forgeries."""

import copy
import json

from test_check import HERE, SOLVER, CheckCase

MACHINES = """include "seq_precede_chain.mzn";
array[1..6] of int: length = [27, 23, 73, 80, 42, 25];
array[1..6] of var 1..3: machine;
solve :: int_search(machine, input_order, indomain_min)
  minimize max(k in 1..3)(sum(j in 1..6)(length[j] * (machine[j] = k)));
"""
OWN_BREAKING = "constraint symmetry_breaking_constraint(seq_precede_chain(machine));"
COLOURS = """array[1..5] of var 1..4: colour;
constraint forall(i in 1..5)(colour[i] != colour[i mod 5 + 1]);
solve minimize max(colour);
"""
ROWS = """include "lex_lesseq.mzn"; array[1..3, 1..3] of var 0..2: x;
constraint forall(j in 1..3)(sum(x[.., j]) <= j + 1);
constraint forall(i in 1..2)(lex_lesseq(x[i, ..], x[i + 1, ..]));
solve maximize sum(i in 1..3)(x[i, 1] * x[i, 2] + x[i, 3] * x[i, 1]);
"""
TASKS = """include "disjunctive.mzn"; array[1..3] of var 0..60: s;
constraint disjunctive(s, [4, 7, 9]);
solve minimize 3 * s[1] + 2 * s[2] + 4 * s[3];
"""
TABLE = """include "alldifferent.mzn"; array[1..5] of var 1..5: seat; constraint alldifferent(seat);
solve maximize sum(i in 1..5)(seat[i] * seat[i mod 5 + 1]);
"""
NAMELESS = """array[1..2] of var 0..4: x; var 0..30: gain;
constraint let { array[1..2] of var 0..3: y } in
  x[1] * y[1] != 4 /\\ x[2] * y[2] != 4 /\\ x[1] + y[1] + x[2] + y[2] <= 9 /\\
  gain = x[1] * y[1] + x[2] * y[2];
solve maximize gain;
"""
PAIR = """var 0..3: x; var 0..3: y; var 0..9: p;
constraint int_times(x, y, p); constraint int_lin_le([1, 1], [x, y], 5); solve maximize p;"""


def pair_file(constraint, **fields):
    return {"version": 1, "order": {"variables": [["x", "low"], ["y", "low"]]}, "nogoods": [],
            "symmetries": [{"constraints": [constraint]}], **fields}


SWAP = [{"steps": [{"set": ["x"], "swap": ["y"]}]}]
ORDERED = {"lex": ["x"], "at_most": ["y"], "mappings": SWAP}


class MappingCase(CheckCase):
    def found(self, text):
        model = [self.write("m.mzn", text)]
        return model, self.generate(model)

    def both_modes(self, status, model, stored, pattern):
        for mode in ([], SOLVER):
            with self.subTest(mode=mode):
                self.assertRegex(self.check(status, model, stored, *mode), pattern)


class Accepts(MappingCase):
    def test_what_generate_wrote(self):
        for text, field, kind in (
                (MACHINES, "symmetries", "values"), (COLOURS, "symmetries", "renaming"),
                (ROWS, "symmetries", "rows"), (TABLE, "symmetries", "group"),
                (TASKS, "exchanges", "shift")):
            with self.subTest(kind):
                model, stored = self.found(text)
                self.assertIn(kind, [finding["kind"] for finding in stored[field]])
                self.both_modes(0, model, stored, "of symmetries and exchanges")

    def test_a_stored_file(self):
        self.check(0, [HERE / "workshop.mzn"], HERE / "workshop-version-1.json")

    def test_a_mapping_that_moves_variables_without_a_name(self):
        model, stored = self.found(NAMELESS)
        self.assertIn('"#', json.dumps(stored["symmetries"]))
        self.assertNotIn('"#', json.dumps(stored["order"]["variables"]))
        self.both_modes(0, model, stored, "verified")

    def test_a_constraint_in_other_words(self):
        """2 * min(x, 2) <= y + y + 1 follows from x <= y."""
        terms = [["constant", [], [], 2], ["min", ["x", 0]],
                 ["sum", [1, "y", "y"], [2, -1, -1]], ["in", [2], [None, 1]]]
        stored = pair_file({"holds": 3, "mappings": SWAP}, terms=terms)
        self.both_modes(0, [self.write("m.fzn", PAIR)], stored, "1 constraint")

    def test_a_constraint_that_the_model_implies(self):
        model = self.write("m.fzn", """var bool: x; var bool: y;
            constraint bool_lin_ne([1, 1], [x, y], 1); solve satisfy;""")
        self.check(0, [model], pair_file(ORDERED))

    def test_values_that_lie_far_apart_and_variables_without_bounds(self):
        far = [{"steps": [{"set": ["x", "y"], "rename": [0, 10 ** 6], "into": [10 ** 6, 0]}]}]
        wide = [self.write("m.fzn", "var {0,1000000}: x; var {0,1000000}: y; solve satisfy;")]
        self.check(0, wide,
                   pair_file({"precedence": [0, 10 ** 6], "in": ["x", "y"], "mappings": far}))
        free = [self.write("m.fzn", "var int: x; var int: y; solve satisfy;")]
        self.check(0, free, pair_file(ORDERED))
        self.check(3, free, pair_file({**ORDERED, "strict": True}))

    def test_a_long_precedence_in_a_small_file(self):
        text = MACHINES.replace("1..3", "1..111").replace("1..6", "1..111").replace(
            "[27, 23, 73, 80, 42, 25]", "[i | i in 1..111]")
        model = [self.write("m.mzn", text)]
        stored = self.dombreak(0, "generate", *model, "--format", "json", "-L", 0, "--symmetry")
        self.assertEqual(len(json.loads(stored)["symmetries"][0]["constraints"][0]["mappings"]),
                         110)
        self.assertLess(len(stored), 20_000)
        self.check(0, model, stored)


class SetAside(MappingCase):
    def test_a_reader_that_skips_the_new_fields_stays_right(self):
        model, stored = self.found(MACHINES + OWN_BREAKING)
        self.assertGreater(len(stored["set_aside"]["nogoods"]), 0)
        self.both_modes(0, model, stored, "imply 1 of the model's own")
        order = {key: stored["order"][key] for key in ("keys", "variables")}
        plain = {"version": 1, "order": order, "nogoods": stored["nogoods"]}
        self.both_modes(0, model, plain, "verified")
        plain["nogoods"] = stored["set_aside"]["nogoods"]
        self.check(3, model, plain)

    def test_nothing_is_set_aside_without_grounds(self):
        model, stored = self.found(MACHINES + OWN_BREAKING)
        stored["set_aside"]["constraints"][0]["precedence"].pop()
        self.check(3, model, stored)

    def test_grounds_are_verified(self):
        model, stored = self.found(MACHINES + OWN_BREAKING)
        stored["set_aside"]["constraints"][0]["mappings"].pop()
        self.both_modes(3, model, stored, "set-aside constraint 1 fails")


class Refutes(MappingCase):
    def refute(self, stored, pattern, text=PAIR):
        self.both_modes(3, [self.write("m.fzn", text)], stored, pattern)

    def test_a_stronger_or_reversed_constraint(self):
        self.check(0, [self.write("m.fzn", PAIR)], pair_file(ORDERED))
        self.refute(pair_file({**ORDERED, "strict": True}), "constraint 1 fails: .*not earlier")
        self.refute(pair_file({**ORDERED, "lex": ["y"], "at_most": ["x"]}), "not earlier")

    def test_another_order(self):
        for order in ({"variables": [["y", "low"]]}, {"variables": [["x", "high"]]},
                      {"keys": [{"x": -1}]}, {"keys": [{"y": [[2, 1]]}]},
                      {"key_terms": [[-1, "x"]]}):
            with self.subTest(order):
                self.refute(pair_file(ORDERED, order=order), "not earlier")

    def test_a_tie_where_all_optima_are_promised(self):
        self.refute(pair_file(ORDERED, keep="all-optima"), "promises to keep all optima")

    def test_a_mapping_that_is_no_symmetry(self):
        self.refute(pair_file(ORDERED), "feasible",
                    PAIR.replace("[1, 1], [x, y], 5", "[2, 3], [x, y], 12"))
        zero = [{"steps": [{"set": ["x"], "to": 0}]}]
        self.refute(pair_file({**ORDERED, "mappings": zero}), "worse")
        self.refute(pair_file({**ORDERED, "mappings": []}), "constraint 1 fails")

    def test_a_premise_that_the_constraint_does_not_ask_for(self):
        mappings = [{**SWAP[0], "premises": [{"variable": "x", "minus": "y", "in": [1, 1]}]}]
        self.refute(pair_file({**ORDERED, "mappings": mappings}), "constraint 1 fails")

    def test_a_descent_without_end(self):
        lower = [{"steps": [{"set": ["x"], "plus": -1}]}]
        stored = pair_file({"holds": 0, "mappings": lower}, terms=[["constant", []]])
        self.refute(stored, "without bounds", "var int: x; var 0..1: y; solve satisfy;")

    def test_a_renaming_that_raises_the_maximum(self):
        model, stored = self.found(COLOURS)
        chain = stored["symmetries"][0]["constraints"][0]
        chain["precedence"].reverse()
        chain["mappings"].reverse()
        stored["order"]["variables"] = [[f"colour[{i}]", "high"] for i in range(1, 6)]
        self.both_modes(3, model, stored, "symmetry constraint 1 fails")

    def test_an_exchange_that_forgets_an_obstacle(self):
        model, stored = self.found(TASKS)
        shift = next(found for found in stored["exchanges"] if found["kind"] == "shift")
        forged = copy.deepcopy(stored)
        forged["terms"][shift["constraints"][0]["holds"]][1].pop()
        self.both_modes(3, model, forged, r"exchange \d+ fails")


class Refuses(MappingCase):
    def test_damage(self):
        model = [self.write("m.fzn", PAIR)]

        def step(**fields):
            return {**ORDERED, "mappings": [{"steps": [{"set": ["x"], **fields}]}]}

        for constraint, terms, cause in (
                ({"lex": ["x"], "at_most": ["y"]}, [], 'lacks "mappings"'),
                ({**ORDERED, "at_most": []}, [], '"at_most" has 0'),
                ({**ORDERED, "lex": 4}, [], "there is no array 4"),
                ({**ORDERED, "holds": "x"}, [], "a constraint has"),
                ({"precedence": [1, 1], "in": ["x"], "mappings": []}, [], "a value twice"),
                (step(swap=["x"]), [], "sets a variable twice"),
                (step(to=1, plus=2), [], '"to" alone'),
                (step(rename=[1, 2], into=[2]), [], '"into" has 1'),
                (step(times=2 ** 60), [], "too large"),
                (ORDERED, [["max", [0]]], "there is no term 0"),
                (ORDERED, [["sum", ["x"], []]], 'do not fit "sum"'),
                (ORDERED, [["in", ["x"], [2, 1]]], "must ascend"),
                (ORDERED, [["sine", ["x"]]], "an operator")):
            with self.subTest(cause):
                message = self.check(1, model, pair_file(constraint, terms=terms))
                self.assertRegex(message, r"nogoods.json:\d+: ")
                self.assertIn(cause, message)
