"""Symmetries and exchanges as a user sees them."""

import json
import re

from harness import ProgramTest, statistics

GECODE = ("--solver", "gecode", "-G", "std")
COLOURS = """enum Colour = {red, green, blue};
array[0..3] of var Colour: x;
constraint x[0] != x[1] /\\ x[1] != x[2] /\\ x[2] != x[3] /\\ x[0] != x[2];
"""
MATRIX = """array[1..3, 1..4] of var bool: x;
constraint forall(i in 1..3)(sum(j in 1..4)(j * x[i, j]) <= 6);
constraint forall(j in 1..4)(sum(x[.., j]) <= 2);
solve maximize sum(x);
"""
PATH = """include "all_different.mzn";
array[1..5] of var 1..5: x;
constraint all_different(x);
"""
# Equal tasks are symmetric, and all can start sooner.
TASKS = """array[1..3] of var 0..40: x;
array[1..3] of int: d = [4, 4, 7];
constraint forall(i, j in 1..3 where i < j)(x[i] + d[i] <= x[j] \\/ x[j] + d[j] <= x[i]);
solve minimize 2 * x[1] + 2 * x[2] + 3 * x[3];
"""
HALLS = """array[1..6] of var 0..3: x;
constraint forall(i, j in 1..6 where i < j /\\ j <= i + 2)(x[i] = 0 \\/ x[i] != x[j]);
constraint x[4] != 2 /\\ x[6] != 3;
solve maximize sum(i in 1..6)([3, 5, 2, 6, 4, 7][i] * (x[i] > 0));
"""
# Nothing is gained by making more than is asked for.
SUPPLY = """array[1..3] of var 0..50: x;
constraint sum(x) >= 70;
solve minimize sum(i in 1..3)((i + 3) * x[i] + 9 * i * (x[i] > 0));
"""
# The first two jobs are equal.
SHOP = """include "disjunctive.mzn";
array[1..3, 1..3] of int: d = [|3, 5, 2|3, 5, 2|4, 1, 6|];
array[1..3, 1..3] of var 0..40: x;
constraint forall(j in 1..3, k in 1..2)(x[j, k] + d[j, k] <= x[j, k + 1]);
constraint forall(k in 1..3)(disjunctive(x[.., k], d[.., k]));
solve minimize max(j in 1..3)(x[j, 3] + d[j, 3]);
"""
SENTENCES = [
    (COLOURS + "solve satisfy;", "the 3 values of x are interchangeable"),
    (COLOURS + "solve minimize max(x);", "can be renamed by first appearance"),
    (MATRIX, "3 rows of x are interchangeable"),
    (TASKS, "x[1] and x[2] are interchangeable"),
    (PATH + "solve minimize sum(i in 1..5)(x[i] * x[i mod 5 + 1]);", "rotations and reflections"),
    ("array[1..5] of var bool: x;\nsolve maximize sum(i, j in 1..5 where i < j)"
     "((i * j mod 7) * (x[i] != x[j]));", "mirroring every value of x changes nothing"),
    (HALLS, "a variable of x moves to a free value"),
    (HALLS, "those in its way give theirs up"),
    (HALLS, "two values swap throughout x"),
    ("array[1..2] of var 1..9: x;\nvar bool: a;\nvar bool: b;\n"
     "constraint a /\\ b -> x[1] + 2 <= x[2];\nsolve maximize a + 2 * b;",
     "as small as can be where its value does not matter"),
    (TASKS, "in x, a task starts at 0, or as another ends"),
    (TASKS, "two neighbours in x change places"),
    ("array[1..4] of var 1..9: x;\n"
     "constraint x[1] <= x[3] + 1 /\\ x[1] <= x[4] + 1 /\\ x[2] <= x[4] + 1;\n"
     "solve minimize max(v in 1..9)(sum(i in 1..4)(x[i] = v));", "two variables of x swap"),
    (PATH + "array[int, int] of int: d = array2d(1..5, 1..5, [i * j mod 7 | i, j in 1..5]);\n"
     "solve minimize x[1] + sum(i in 2..5)(d[x[i - 1], x[i]]);", "a stretch of x is reversed"),
]


def kinds_in(text):
    return set(re.findall(r"^% (Symmetry|Exchanges):", text, re.M))


def solutions(output):
    return sorted(output.split("----------\n")[:-1])


class Explanations(ProgramTest):
    def test_each_kind_has_its_sentence(self):
        explained = {}
        for model, sentence in SENTENCES:
            if model not in explained:
                result = self.dombreak("explain", self.write("m.mzn", model), "--full", "-L", "1",
                                       "--symmetry", "--exchanges")
                explained[model] = " ".join(result.stdout.split())
            with self.subTest(sentence):
                self.assertIn(sentence, explained[model])


class Flags(ProgramTest):
    def test_either_kind_can_be_asked_for_or_refused(self):
        self.execute("minizinc", "-c", *GECODE, self.write("m.mzn", TASKS))
        both = {"Symmetry", "Exchanges"}
        for flags, expected in (
                ([], both), (["--no-symmetry"], {"Exchanges"}), (["--no-exchanges"], {"Symmetry"}),
                (["--no-symmetry", "--no-exchanges"], set()), (["-L", "1"], set()),
                (["-L", "1", "--symmetry"], {"Symmetry"}),
                (["-L", "1", "--exchanges"], {"Exchanges"}),
                (["--keep", "all-optima"], {"Exchanges"})):
            with self.subTest(flags):
                output = self.dombreak("generate", "m.fzn", "--format", "mzn", "--budget", "1",
                                       *flags).stdout
                self.assertEqual(kinds_in(output), expected)

    def test_a_length_alone_gives_nogoods_alone(self):
        tied = "array[1..3] of var 0..1: x;\nconstraint sum(x) <= 1;\nsolve maximize sum(x);"
        command = ["generate", self.write("m.mzn", tied), "-L", "2", "--format", "json"]
        alone = self.dombreak(*command).stdout
        self.assertTrue(json.loads(alone)["nogoods"])
        self.assertEqual(alone, self.dombreak(*command, "--no-symmetry", "--no-exchanges").stdout)
        self.assertNotEqual(alone, self.dombreak(*command, "--symmetry").stdout)

    def test_the_registered_solver_takes_them(self):
        self.dombreak("register", "gecode", "--dir", "solvers")
        command = ["minizinc", "--solver", "dombreak-gecode", self.write("m.mzn", TASKS), "-s"]

        def added(*flags):
            output = self.execute(*command, *flags).stdout
            self.assertRegex(output, r"x = \[(0, 4|4, 0), 8\];\n-+\n=+\n")
            return int(statistics(output)["constraintsAdded"])

        nogoods = added("--length", "1")
        self.assertGreater(added("--length", "1", "--symmetry"), nogoods)
        self.assertGreater(added("--length", "1", "--exchanges"), nogoods)
        self.assertEqual(added("--length", "1", "--no-symmetry", "--no-exchanges"), nogoods)


class WhatEachSolverGets(ProgramTest):
    def kinds(self, model, *flags):
        output = self.dombreak("generate", self.write("m.mzn", model), "--format", "json", *flags)
        return {finding["kind"] for finding in json.loads(output.stdout)["exchanges"]}

    def test_plain_inequalities_are_for_all(self):
        for flags in ([], ["--learning"], ["--dialect", "cp-sat"]):
            with self.subTest(flags):
                self.assertIn("tight", self.kinds(SUPPLY, *flags))
                self.assertIn("in-step", self.kinds(SHOP, *flags))

    def test_a_learning_solver_gets_left_shifts_only_under_a_sum(self):
        total = SHOP.replace("max(j in 1..3)(x[j, 3] + d[j, 3])", "sum(x)")
        self.assertIn("shift", self.kinds(SHOP))
        for flags in (["--learning"], ["--dialect", "cp-sat"]):
            with self.subTest(flags):
                self.assertNotIn("shift", self.kinds(SHOP, *flags))
                self.assertIn("shift", self.kinds(total, *flags))

    def added(self, identifier, model, *flags):
        """By `solve`, for Gecode under another name."""
        self.write("solvers/s.msc", json.dumps({
            "id": identifier, "name": "S", "version": "1", "stdFlags": ["-f", "-a", "-s"],
            "executable": str(self.folder / "s"), "supportsFzn": True, "needsSolns2Out": True}))
        (self.folder / self.write("s", '#!/bin/sh\nfor m; do :; done\nexec fzn-gecode "$m"\n')
         ).chmod(0o755)
        output = self.dombreak("solve", self.write("m.mzn", model), "--solver", "solvers/s.msc",
                               "-s", "--no-race", *flags).stdout
        self.assertIn("==========", output)
        return statistics(output)

    def test_the_solver_and_its_flags_choose(self):
        for route in ("once", "twice"):
            def exchanges(identifier, *flags, route=route):
                return int(self.added(identifier, SHOP, "--flatten", route, *flags)["exchanges"])

            with self.subTest(route):
                every, fewer = exchanges("other", "-f"), exchanges("other", "--learning")
                self.assertLess(fewer, every)
                self.assertEqual(exchanges("a.chuffed"), every)
                self.assertEqual(exchanges("a.chuffed", "-f"), fewer)
                self.assertEqual(exchanges("a.chuffed", "-f", "--no-learning"), every)
                self.assertEqual(exchanges("cp-sat"), fewer)

    def test_cp_sat_gets_pairs_unless_a_length_is_given(self):
        pack = ("array[1..12] of var 0..1: x;\n"
                "constraint sum(i in 1..12)((10 + 37 * i mod 53) * x[i]) <= 200;\n"
                "solve maximize sum(i in 1..12)((10 + 29 * i mod 47) * x[i]);")
        self.assertEqual(self.added("other", pack)["lengthReached"], "4")
        self.assertEqual(self.added("cp-sat", pack)["lengthReached"], "2")
        self.assertEqual(self.added("cp-sat", pack, "-L", "3")["lengthReached"], "3")


class AllSolutions(ProgramTest):
    def test_enumeration_loses_nothing(self):
        model = self.write("m.mzn", COLOURS + "solve satisfy;")
        for flags in ([], ["--symmetry", "--flatten", "twice"]):
            output = self.dombreak("solve", model, "--solver", "gecode", "-a", *flags).stdout
            self.assertEqual(len(set(solutions(output))), 12)

    def test_all_optima_survive(self):
        self.dombreak("generate", self.write("m.mzn", TASKS), "--keep", "all-optima",
                      "--budget", "1", "-o", "added.mzn")
        self.write("optima.mzn", re.sub("solve minimize (.*);", r"constraint \1 = 32;", TASKS))
        output = self.execute("minizinc", *GECODE, "-a", "optima.mzn", "added.mzn").stdout
        self.assertEqual(solutions(output), ["x = [0, 4, 8];\n", "x = [4, 0, 8];\n"])


class WhatIsWritten(ProgramTest):
    def count(self, *files):
        return len(solutions(self.execute("minizinc", *GECODE, "-a", *files).stdout))

    def test_a_model_may_have_predicates_named_like_globals(self):
        matrix = MATRIX.replace("solve maximize sum(x)", "constraint sum(x) = 7;\nsolve satisfy")
        for model, own in (
                (COLOURS + "solve satisfy;",
                 "predicate value_precede(int: s, int: t, array[int] of var int: x) = true;"),
                (COLOURS.replace("of var Colour", "of var 1..3") + "solve satisfy;",
                 "predicate seq_precede_chain(array[int] of var int: x) = false;"),
                (matrix, "predicate lex_lesseq(array[int, int] of var bool: x) = false;")):
            with self.subTest(own):
                for name, text in ("plain", model), ("own", own + "\n" + model):
                    self.dombreak("generate", self.write(f"{name}.mzn", text), "-L", "1",
                                  "--symmetry", "-o", f"{name}-added.mzn")
                self.assertIn("include", (self.folder / "plain-added.mzn").read_text())
                left = self.count("own.mzn", "own-added.mzn")
                self.assertEqual(left, self.count("plain.mzn", "plain-added.mzn"))
                self.assertIn(left, range(1, self.count("plain.mzn")))

    def predicates(self, model, redefinitions, *flags):
        self.write("solvers/library/redefinitions.mzn", redefinitions)
        self.write("solvers/other.msc", json.dumps({
            "id": "org.example.other", "name": "Other", "version": "1", "mznlib": "library",
            "executable": "fzn-gecode"}))
        output = self.dombreak("generate", self.write("m.mzn", model), "--solver", "other",
                               "--format", "fzn", "-L", "1", *flags).stdout
        return set(re.findall(r"^constraint (\w+)", output, re.M))

    def test_a_solver_gets_no_builtin_that_its_library_takes_apart(self):
        model = COLOURS + "solve satisfy;"
        declared = "predicate int_max(var int: a, var int: b, var int: c)"
        self.assertIn("int_max", self.predicates(model, declared + ";", "--symmetry"))
        self.assertNotIn("int_max", self.predicates(
            model, declared + " = c >= a /\\ c >= b /\\ (c = a \\/ c = b);", "--symmetry"))

    def test_neighbours_are_compared_with_the_models_own_extrema(self):
        model = self.write("m.mzn", """include "all_different.mzn";
            array[1..8] of var 1..8: x;
            constraint all_different(x);
            solve minimize sum(g in [{1, 2, 5, 8}, {2, 3, 4, 7}], i in 1..8 diff g)(
              (i + min(g)) * (min(k in g)(x[k]) < x[i] /\\ x[i] < max(k in g)(x[k])));""")
        self.execute("minizinc", "-c", *GECODE, model)
        output = self.dombreak("generate", "m.fzn", "-L", "0", "--exchanges").stdout
        last, = re.findall(r"int_max\(.*,(\w+)\)", output)[-1:]
        self.assertRegex(output, rf"int_lin_le_reif\(.*\b{last}\b.*DOMBREAK")

    def test_no_number_is_too_large_for_a_32_bit_solver(self):
        declarations = "".join(f"var 1500000000..1501000000: {name} :: output_var;\n"
                               for name in "abc")
        model = self.write("m.fzn", declarations + """constraint int_lin_ne([1,-1],[a,b],0);
            constraint int_lin_ne([1,1,-2],[a,b,c],0);
            constraint int_lin_ne([3,-1,-2],[a,b,c],0);
            solve satisfy;""")
        output = self.dombreak("generate", model, "-L", "0", "--symmetry").stdout
        self.assertLess(max(map(int, re.findall(r"\d+", output))), 2 ** 31)

    def test_both_languages_keep_the_optimum_of_an_awkward_term(self):
        for model, term, optimum in (
                ("var 0..20: x;\nvar 0..20: y;\narray[1..3] of var 0..1: a;\n"
                 "constraint a[x - y] = 1;\nsolve minimize 2 * x + y + sum(a);",
                 "[max(1, min(3, ", 3),
                ("var 0..9: x;\nvar 0..9: y;\nvar bool: b;\nconstraint b -> x - y in 3..5;\n"
                 "solve maximize x - y + b;", "not (x - y in ", 9)):
            with self.subTest(term):
                options = [self.write("m.mzn", model), "-L", "0", "--exchanges"]
                self.dombreak("generate", *options, "-o", "added.mzn")
                self.assertIn(term, (self.folder / "added.mzn").read_text())
                shown = ["--output-objective", "--output-mode", "dzn"]
                for result in (self.execute("minizinc", *GECODE, "m.mzn", "added.mzn", *shown),
                               self.dombreak("solve", *options, *GECODE, "--no-race", *shown)):
                    self.assertIn(f"_objective = {optimum};\n----------\n=====", result.stdout)

    def test_no_division_is_added(self):
        model = self.write("m.mzn", "array[1..3] of var 1..20: x;\n"
                           "constraint x[1] mod x[2] + x[1] div x[2] + x[3] >= 9;\n"
                           "solve minimize sum(x);")
        self.execute("minizinc", "-c", *GECODE, model)
        output = self.dombreak("generate", "m.fzn", "-L", "1", "--exchanges").stdout
        self.assertEqual(re.findall("^constraint int_(div|mod)", output, re.M), ["mod", "div"])
