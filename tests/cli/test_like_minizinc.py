"""`dombreak solve` takes MiniZinc's flags as MiniZinc does, and solves the same model."""

import json
import shutil
import signal

from harness import DOMBREAK, ProgramTest, statistics, without_last_status

PICK_ONE = """array[1..3] of var 0..1: x; constraint sum(x) <= 1;
solve maximize x[1] + 2 * x[2] + 3 * x[3];
"""
LAST, MIDDLE = (f"x = {x};\n----------\n==========\n" for x in ([0, 0, 1], [0, 1, 0]))
TWICE = ["--flatten", "twice", "--no-race"]  # so that the answer is the second MiniZinc's
ROUTES = (["--flatten", "once"], TWICE)


class DriverTest(ProgramTest):
    def solve(self, *words, model=PICK_ONE, **options):
        return self.dombreak("solve", self.write("m.mzn", model), *words, **options)

    def solver(self, library="", script='exec fzn-gecode "$@"', **facts):
        """Gecode under another name, with this text as its library."""
        self.write("lib/redefinitions.mzn", library)
        program = self.folder / self.write("program", f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        self.write("solvers/mine.msc", json.dumps({
            "id": "org.example.mine", "name": "S", "version": "1", "mznlib": "../lib",
            "executable": str(program), "stdFlags": ["-a"], **facts}))
        return ["--solver", "org.example.mine"]


class Flags(DriverTest):
    def test_an_output_file_is_no_input(self):
        for route, flag in zip(ROUTES, (["-onew.json"], ["-o", "old.json"])):
            self.write("old.json", '{"x": [1, 0, 0]}')
            self.assertEqual(self.solve(*route, *flag).stdout, "")
            self.assertEqual((self.folder / flag[-1].removeprefix("-o")).read_text(), LAST)

    def test_more_of_the_model(self):
        more = "constraint x[3] = 0;"
        self.write("more.mzn", more)
        for route, words in zip(ROUTES * 2, (["-"], ["-mmore.mzn"], ["--input-from-stdin"], ["-"])):
            with self.subTest([*route, *words]):
                self.assertEqual(self.solve(*route, *words, input=more).stdout, MIDDLE)
        self.assertEqual(self.dombreak("solve", "-", input=PICK_ONE).stdout, LAST)

    def test_compiling_leaves_minizincs_files(self):
        result = self.solve("-c", "--solver", "gecode", model=PICK_ONE.encode("utf-16"))
        self.assertIn("adding no nogoods, since -c", result.stderr)
        self.assertIn("[0, 0, 1]", self.execute("fzn-gecode", "m.fzn").stdout)
        self.assertTrue((self.folder / "m.ozn").exists())

    def test_the_value_of_a_solvers_flag_may_look_like_anything(self):
        solver = self.solver(script='echo "$@" > arguments; for m; do :; done; fzn-gecode "$m"',
                             extraFlags=[["--log", "", "string", ""]])
        for route, value in zip(ROUTES, ("-q", "new.json")):
            self.assertEqual(self.solve(*solver, *route, "--log", value).stdout, LAST)
            self.assertIn(f"--log {value}", (self.folder / "arguments").read_text())

    def test_preferences_may_ask_for_all_solutions(self):
        solver = self.solver()
        for route, default in zip(ROUTES[::-1], (["-a", ""], ["--fzn-flags", "--a"])):
            self.write(".minizinc/Preferences.json",
                       json.dumps({"solverDefaults": [["org.example.mine", *default]]}))
            output = self.solve(*solver, *route, model=PICK_ONE.split("\n", maxsplit=1)[0]).stdout
            self.assertEqual(output.count("x = "), 4)


class SameModel(DriverTest):
    SYMMETRY = PICK_ONE + "constraint symmetry_breaking_constraint(x[3] = 0);"

    def test_marked_constraints_are_as_the_library_has_them(self):
        for library, answer, note in (
                ("", MIDDLE, "found"),
                ("mzn_ignore_symmetry_breaking_constraints = true;", LAST, "flattening only once")):
            result = self.solve(*self.solver(library), *TWICE, model=self.SYMMETRY)
            self.assertEqual(result.stdout, answer)
            self.assertTrue(result.stderr.startswith(f"dombreak: {note}"), result.stderr)

    def test_reflection_is_found_in_any_included_file(self):
        self.write("far/part.mzn", "\nconstraint x[3] < ub(x[1]);")
        result = self.solve(*TWICE, "-I", "far",
                            model='include "part.mzn";' + PICK_ONE)
        self.assertEqual(result.stdout, MIDDLE)
        self.assertIn("far/part.mzn:2 calls ub", result.stderr)

    def test_what_only_the_solvers_library_knows(self):
        solver = self.solver("int: forbidden = 3;")
        for more in ("constraint x[forbidden] = 0;",
                     "annotation mine; constraint (x[3] + x[1] <= x[2]) :: mine;"):
            result = self.solve(*solver, *TWICE, model=PICK_ONE + more)
            self.assertEqual(result.stdout, MIDDLE)
            self.assertIn("going on without nogoods", result.stderr)
            self.assertNotIn("Error", result.stderr)

    def test_data_for_the_solvers_library_goes_to_the_second_flattening(self):
        solver = self.solver("int: mine; int: yours; constraint assert(mine + yours = 3, \"\");")
        self.write(".minizinc/Preferences.json",
                   json.dumps({"solverDefaults": [["org.example.mine", "-Dmine=1", ""]]}))
        result = self.solve(*solver, *TWICE, "-D", "yours=2; banned=3",
                            model=PICK_ONE + "int: banned; constraint x[banned] = 0;")
        self.assertEqual(result.stdout, MIDDLE)
        self.assertRegex(result.stderr, r"^dombreak: found \d+ constraint[^\n]*\n$")

    def test_every_kind_of_value_comes_back(self):
        model = """enum C = {r, 'g x'}; array[C, 0..1] of var bool: b; var C: c; var opt 1..3: o;
            var 0.5..0.5: f; var set of 1..3: s; var 0..2: 'my v'; array[1..0] of var 1..2: none;
            constraint 2 in s /\\ 'my v' = b[c, 0] + b[r, 1] /\\ absent(o);
            solve maximize sum(b) - card(s) + (c = 'g x');"""
        flags = ["--json-stream", "--output-mode", "json", "--output-objective"]
        result = self.solve(*TWICE, *flags, model=model)
        self.assertRegex(result.stderr, r"^dombreak: found \d+ constraints[^\n]*\n$")
        self.assertEqual(result.stdout,
                         self.execute("minizinc", "-G", "std", "m.mzn", *flags).stdout)

    def test_a_linear_library_gets_globals_and_nogoods(self):
        self.write("solvers/mip.msc", json.dumps({
            "id": "test.mip", "name": "MIP", "version": "1", "mznlib": "-Glinear",
            "executable": shutil.which("fzn-gecode"), "stdFlags": ["-a", "-s"]}))
        output = self.solve("--solver", "test.mip", "-s", "--no-race", model="""
            include "all_different.mzn";
            array[1..3] of var 1..4: x; constraint all_different(x);
            solve maximize 3 * x[1] + 2 * x[2] + x[3];""").stdout
        self.assertIn("x = [4, 3, 2];\n----------\n==========\n", output)
        self.assertGreater(int(statistics(output)["constraintsAdded"]), 0)
        self.assertEqual(output.count("nSolutions"), 1)


class SecondMiniZinc(DriverTest):
    FIRST = 'for m; do :; done; fzn-gecode "$m" | grep -v ======'

    def test_a_crash_after_a_solution_is_an_error(self):
        result = self.solve(*self.solver(script=self.FIRST + "; exit 3"), *ROUTES[1], status=1)
        self.assertEqual(result.stdout, LAST.replace("==========", "=====ERROR====="))

    def test_a_signal_prints_what_the_solver_has(self):
        script = (f"{self.FIRST} > found; trap 'cat found; exit' INT\n"
                  "touch on; while :; do sleep 0.05; done")
        process = self.start(DOMBREAK, "solve", self.write("m.mzn", PICK_ONE), *ROUTES[1],
                             *self.solver(script=script))
        self.wait_until((self.folder / "on").exists)
        process.send_signal(signal.SIGINT)
        self.assertEqual(without_last_status(process.communicate(timeout=60)[0]),
                         LAST.replace("==========\n", ""))
        self.assertEqual(process.returncode, -signal.SIGINT)

    def test_a_failure_in_the_output_item_is_reported(self):
        model = PICK_ONE + 'output [assert(fix(x[3]) = 0, "mine", "")];'
        self.assertIn("mine", self.solve(*ROUTES[1], model=model, status=1).stderr)
