"""dombreak check accepts what generate wrote, and refutes forgeries in both modes."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

DOMBREAK = os.path.abspath(os.environ.get("DOMBREAK", "build/dombreak"))
HERE = Path(__file__).resolve().parent
PICNIC = [HERE / "picnic.mzn", HERE / "picnic.dzn"]
STORED = HERE / "picnic-version-1.json"
FLAT = [HERE / "picnic.fzn"]
STORED_FLAT = HERE / "picnic-flat-version-1.json"
SOLVER = ["--solver", "gecode"]


def nogood(**moves):
    return {"scope": list(moves), "values": [move[0] for move in moves.values()],
            "witness": [move[1] for move in moves.values()]}


class CheckCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        if isinstance(content, dict):
            content = json.dumps(content, indent=1)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def dombreak(self, status, *words):
        done = subprocess.run([DOMBREAK, *map(str, words)], capture_output=True, text=True,
                              timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    def generate(self, model, *options):
        return json.loads(self.dombreak(0, "generate", *model, "--format", "json", *options))

    def check(self, status, model, nogoods, *options):
        path = nogoods if isinstance(nogoods, Path) else self.write("nogoods.json", nogoods)
        return self.dombreak(status, "check", *model, "--nogoods", path, *options)


class Accepts(CheckCase):
    def test_files_of_version_1(self):
        count = len(json.loads(STORED.read_text())["nogoods"])
        self.assertEqual(self.check(0, PICNIC, STORED),
                         f"{count} nogoods verified by dombreak's own rules\n")
        self.assertEqual(self.check(0, FLAT, STORED_FLAT, *SOLVER),
                         f"{count} nogoods verified by gecode\n")

    def test_every_operator_with_a_solver(self):
        for model, length in (("operators.fzn", 2), ("globals.mzn", 3)):
            with self.subTest(model):
                found = self.generate([HERE / model], "-L", length)
                self.assertGreater(len(found["nogoods"]), 10)
                self.check(0, [HERE / model], found, *SOLVER)

    def test_the_same_text_in_another_layout_after_another_compiler(self):
        stored = json.loads(STORED.read_text())
        stored["fingerprint"]["flatzinc"] = "0" * 16
        model = "% comment\r\n" + PICNIC[0].read_text().replace(" * ", "*/* times */")
        data = "\n".join(reversed(PICNIC[1].read_text().splitlines()[:-1]))
        self.check(0, [self.write("m.mzn", model.encode("utf-16")), self.write("d.dzn", data),
                       "-D", "capacity=9"], stored)

    def test_the_same_flatzinc_from_other_text(self):
        stored = self.generate(PICNIC)
        model = PICNIC[0].read_text() + "int: unused = 3;"
        self.check(0, [self.write("m.mzn", model), PICNIC[1]], stored)

    def test_any_encoding_sequence_of_fields_and_unknown_fields(self):
        stored = {**json.loads(STORED_FLAT.read_text()), "later": [{"a": 1.5}, None]}
        stored["nogoods"].append(nogood(melon=(1.0, 0.0), cheese=(0, 1)))
        text = json.dumps(stored, sort_keys=True, indent=2).replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            with self.subTest(encoding):
                self.check(0, FLAT, text.encode(encoding))

    def test_a_file_without_order_or_fingerprint_in_the_models_order(self):
        self.check(0, FLAT, {"version": 1, "nogoods": [nogood(apple=(1, 0), grapes=(0, 1))]})
        self.check(3, FLAT, {"version": 1, "nogoods": [nogood(apple=(0, 1), grapes=(1, 0))]})

    def test_a_sample_is_evenly_spread(self):
        good, bad = nogood(melon=(1, 0), cheese=(0, 1)), nogood(melon=(1, 0))
        stored = {"version": 1, "nogoods": [bad, good, bad, bad, good, bad]}
        self.assertIn("2 of 6 nogoods", self.check(0, FLAT, stored, "--sample", 2))
        self.assertIn("nogood 1 fails", self.check(3, FLAT, stored, "--sample", 7))


class Refutes(CheckCase):
    def refute(self, stored, reason, model=FLAT):
        for mode in ([], SOLVER):
            with self.subTest(mode=mode):
                message = self.check(3, model, stored, *mode)
                self.assertRegex(message, reason)
        return message

    def forged(self, *nogoods, **fields):
        stored = {**json.loads(STORED_FLAT.read_text()), **fields}
        stored["nogoods"][2:2] = nogoods
        return stored

    def test_an_infeasible_witness_and_names_the_first(self):
        stored = self.forged(nogood(apple=(1, 0), bread=(0, 1)), nogood(apple=(1, 0)))
        self.refute(stored, "nogood 3 fails: the witness (may be|is) infeasible")

    def test_a_worse_witness(self):
        self.refute(self.forged(nogood(cheese=(1, 0))), "nogood 3 fails: .* objective worse")

    def test_cyclic_ties(self):
        stored = self.forged(nogood(apple=(0, 1), pear=(1, 0)), nogood(apple=(1, 0), pear=(0, 1)))
        self.refute(stored, "nogood [34] fails: .* not earlier in the order")

    def test_a_witness_that_changes_nothing(self):
        self.refute(self.forged(nogood(apple=(1, 1))), "nogood 3 fails: .* not earlier")

    def test_a_witness_outside_its_domain(self):
        self.refute(self.forged(nogood(grapes=(1, 2))), "the model rules out grapes = 2")

    def test_a_witness_that_a_constraint_on_one_variable_rules_out(self):
        model = self.write("m.fzn", "var 0..3: x; constraint int_le(x, 2); solve maximize x;")
        self.refute({"version": 1, "nogoods": [nogood(x=(1, 3))]}, "rules out x = 3", [model])

    def test_the_stored_keys_decide(self):
        tie = [nogood(apple=(1, 0), grapes=(0, 1))]
        order = {"keys": [{}, {"apple": [[1, -5]], "grapes": -4}], "variables": [["apple", "low"]]}
        self.refute({"version": 1, "order": order, "nogoods": tie}, "not earlier")
        order["keys"][0] = {"grapes": [[0, 1]]}
        self.check(0, FLAT, {"version": 1, "order": order, "nogoods": tie})

    def test_a_tie_where_all_optima_are_promised(self):
        self.refute(self.forged(keep="all-optima"), "promises to keep all optima")

    def test_a_change_under_an_opaque_constraint(self):
        model = self.write("m.fzn", "var 0..1: x; constraint mystery(x); solve maximize x;")
        message = self.refute({"version": 1, "nogoods": [nogood(x=(0, 1))]}, "mystery", [model])
        self.assertIn("cannot be verified", message)

    def test_the_solver_shows_a_solution_in_the_models_names(self):
        stored = json.loads(STORED.read_text())
        stored["nogoods"].append(nogood(**{"take[melon]": (0, 1)}))
        solution = self.check(3, PICNIC, stored, *SOLVER).split("solution:")[1]
        weights = dict(apple=2, pear=2, bread=3, cheese=4, melon=6, grapes=1)
        load = sum(weights[item] for item in weights if f"take[{item}] = true" in solution)
        self.assertIn("take[melon] = false", solution)
        self.assertIn(load, range(4, 10))

    def test_the_solver_finds_a_broken_tour(self):
        swap = nogood(**{"next[0]": (1, 3), "next[2]": (3, 1)})
        self.refute({"version": 1, "nogoods": [swap]}, "infeasible", [HERE / "globals.mzn"])

    def test_the_solver_sees_through_every_operator(self):
        for moves, reason in (
                (dict(p1=(0, 1)), "worse"), (dict(q2=(1, 0)), "infeasible"),
                (dict(q1=(0, 2)), "worse"), (dict(r1=(0, 1)), "worse"), (dict(w2=(1, 2)), "worse"),
                (dict(m1=(0, 1)), "worse"), (dict(e1=(1, 3)), "infeasible"),
                (dict(l1=(2, 1)), "infeasible|worse"), (dict(s1=(1, 0)), "worse")):
            with self.subTest(moves):
                order = {"variables": [[name, "high" if to > start else "low"]
                                       for name, (start, to) in moves.items()]}
                stored = {"version": 1, "order": order, "nogoods": [nogood(**moves)]}
                self.assertRegex(self.check(3, [HERE / "operators.fzn"], stored, *SOLVER), reason)

    def test_only_the_solver_sees_past_the_rules(self):
        model = self.write("m.fzn", """var 0..1: x; var 0..3: y; var int: square; var int: cost;
            constraint int_times(y, y, square); var int: factor;
            constraint int_lin_eq([1, -1, -1], [square, y, factor], -1);
            constraint int_times(x, factor, cost); solve minimize cost;""")
        stored = {"version": 1, "nogoods": [nogood(x=(1, 0))]}
        self.check(3, [model], stored)
        self.check(0, [model], stored, *SOLVER)


class Refuses(CheckCase):
    def test_other_data_and_another_model(self):
        data = PICNIC[1].read_text().replace("[3, 3, 5", "[3, 5, 3")
        for model in ([PICNIC[0], self.write("d.dzn", data)], [HERE / "operators.fzn"]):
            self.assertIn("made for another model or other data", self.check(1, model, STORED))

    def test_a_newer_version_before_anything_else(self):
        self.assertIn("has version 2", self.check(1, FLAT, {"nogoods": 7, "version": 2}))

    def test_damage_by_line(self):
        start = '{"version": 1, "nogoods": [\n\n'
        for text, cause in (
                ('{"scope": ["apple"], "val', "string is not closed"),
                ('{"scope": ["apple"], "values": [0]}]}', 'lacks "witness"'),
                ('{"scope": ["apple"], "values": [0, 1], "witness": [1]}]}', '"values" has 2'),
                ('{"scope": ["apple"], "values": [0.5], "witness": [1]}]}', "expected an integer"),
                ('{"scope": ["plum"], "values": [0], "witness": [1]}]}', "no variable plum"),
                ('{"scope": ["pear", "pear"]}]}', "has pear twice"),
                ('{"scope": [], "values": [], "witness": []}]}', "scope is empty"),
                ('], "nogoods": []}', '"nogoods" appears twice'),
                ('], "keep": "some"}', "one-optimum"),
                ('], "order": {"variables": [["pear", "up"]]}}', '"low" or "high"'),
                ("]} more", "expected the end of the file")):
            with self.subTest(cause):
                message = self.check(1, FLAT, start + text)
                self.assertIn("nogoods.json:3: ", message)
                self.assertIn(cause, message)

    def test_wrong_usage_and_missing_things(self):
        self.assertIn("--nogoods", self.dombreak(2, "check", *FLAT))
        self.assertIn("at least 1", self.check(2, FLAT, STORED_FLAT, "--sample", 0))
        self.assertIn("absent.json", self.check(1, FLAT, self.folder / "absent.json"))
        self.assertIn("no-such", self.check(1, FLAT, STORED_FLAT, "--solver", "no-such"))
