"""`dombreak solve` and the registered solver, with the real MiniZinc and Gecode."""

import json

from harness import ANSWER, DATA, DOMBREAK, MODEL, ROOT, ProgramTest, flat_knapsack, statistics

SATISFY = "array[1..3] of var 0..1: x;\nconstraint sum(x) <= 2;\nsolve satisfy;\n"
TIED = "array[1..3] of var 0..1: x;\nconstraint sum(x) <= 1;\nsolve maximize sum(x);\n"
GLOBALS = """include "globals.mzn";
array[1..3] of var 1..4: x;
constraint all_different(x);
solve maximize 3 * x[1] + 2 * x[2] + x[3];
"""


class Solve(ProgramTest):
    def test_a_solution_stands_when_minizinc_overruns_the_limit(self):
        late = self.folder / self.write("late", """#!/bin/sh
case "$*" in *--time-limit*) echo 'x = 1;'; echo ----------; exec sleep 60;; esac
exec minizinc "$@"
""")
        late.chmod(0o755)
        result = self.dombreak("solve", self.write("m.mzn", "var 0..1: x; solve maximize x;"),
                               "--minizinc", str(late), "-t", "3000")
        self.assertEqual(result.stdout, "x = 1;\n----------\n")
        self.assertIn("MiniZinc ran past the time limit", result.stderr)

    def test_the_output_is_minizincs(self):
        checker = self.write("model.mzc.mzn", 'array[1..3] of int: take;\n'
                             'array[1..3] of int: weight;\noutput ["seen"];')
        impossible = self.write("none.mzn", "var 1..2: x;\nconstraint x > 2;\nsolve maximize x;")
        for words in ([*self.knapsack(), "--json-stream", "--output-mode", "json"],
                      [*self.knapsack(), checker, "--output-objective", "-f", "-node", "1000"],
                      [impossible]):
            with self.subTest(words):
                self.assertEqual(self.dombreak("solve", *words).stdout,
                                 self.execute("minizinc", "-G", "std", *words).stdout)

    def test_both_routes_add_nogoods(self):
        for route in ("once", "twice"):
            with self.subTest(route):
                output = self.dombreak("solve", *self.knapsack(), "--flatten", route, "-s",
                                       "--no-race").stdout
                self.assertIn(ANSWER, output)
                self.assertGreater(int(statistics(output)["constraintsAdded"]), 0)
                self.assertIn("nodes", statistics(output))

    def test_the_numbers_that_are_drawn_are_those_that_are_analysed(self):
        model = self.write("m.mzn", """array[1..12] of int: v = [uniform(1, 1000) | i in 1..12];
            array[1..12] of var 0..1: x; constraint sum(x) <= 1;
            solve maximize sum(i in 1..12)(v[i] * x[i]);
            output [show(sum(i in 1..12)(v[i] * fix(x[i])) = max(v))];""")
        self.assertEqual(self.dombreak("solve", model, "--flatten", "twice", "--no-race").stdout,
                         "true\n----------\n==========\n")

    def test_nogoods_do_not_change_the_bounds_that_the_model_reads(self):
        self.write("part.mzn", "constraint y <= ub(x);")
        model = self.write("m.mzn", 'include "part.mzn"; var 0..5: x; var 0..9: y;'
                                    "solve maximize y - x;")
        self.assertEqual(self.dombreak("solve", model, "--flatten", "twice").stdout,
                         "x = 0;\ny = 5;\n----------\n==========\n")

    def test_no_added_number_is_too_large_for_the_solver(self):
        model = self.write("m.fzn", """var 2000000000..2000000005: x :: output_var;
            var -2000000005..-2000000000: y :: output_var; var 0..5: a; var 0..5: b; var 0..5: m;
            constraint int_lin_eq([1, -1], [x, a], 2000000000) :: defines_var(a);
            constraint int_lin_eq([1, -1], [y, b], -2000000005) :: defines_var(b);
            constraint int_ne(a, b); constraint int_max(a, b, m) :: defines_var(m);
            solve minimize m;""")
        self.assertIn("----------", self.dombreak("solve", model, "-L", "2").stdout)

    def test_globals_work_also_for_the_baseline(self):
        result = self.dombreak("solve", self.write("m.mzn", GLOBALS), "-L", "0", "-q")
        self.assertEqual((result.stdout, result.stderr),
                         ("x = [4, 3, 2];\n----------\n==========\n", ""))

    def test_the_users_library_wins(self):
        model = self.write("m.mzn", GLOBALS)
        flat = [self.dombreak("generate", model, "--format", "fzn", *words).stdout
                for words in ([], ["-G", "std"])]
        self.assertEqual(["gecode_all_different_int" in text for text in flat], [True, False])

    def test_enumeration_lists_every_solution(self):
        model = self.write("m.mzn", SATISFY)
        self.write("all.mpc", '{"solver": "gecode", "all-solutions": true}')
        for words, count in ((["-a"], 7), (["-n", "5"], 5), (["all.mpc", "--flatten", "twice"], 7),
                             (["--fzn-flags", "--a"], 7)):
            with self.subTest(words):
                self.assertEqual(self.dombreak("solve", model, *words).stdout.count("x = "), count)

    def test_flatzinc_in_every_form(self):
        document = {"variables": {"x": {"type": "int", "domain": [[1, 3]]}}, "arrays": {},
                    "constraints": [], "output": ["x"], "version": "1.0",
                    "solve": {"method": "maximize", "objective": "x"}}
        text = "var 1..3: x :: output_var;\nsolve maximize x;\n"
        for name in (self.write("m.fzn.json", json.dumps(document)), "-"):
            with self.subTest(name):
                self.assertEqual(self.dombreak("solve", name, input=text).stdout,
                                 "x = 3;\n----------\n==========\n")

    def test_an_error_in_the_model_is_shown_even_when_quiet(self):
        result = self.dombreak("solve", self.write("m.mzn", "\nvar 1..2: x = y;"), "-q", status=1)
        self.assertIn("undefined identifier `y'", result.stderr)
        self.assertIn("m.mzn:2", result.stderr)

    def test_deepening_proves_the_optimum_of_a_fixed_length(self):
        text = flat_knapsack(120).replace("profit::", "profit:: output_var::")
        flat = self.write("m.fzn", text)
        answers = [[line for line in self.dombreak("solve", flat, *words).stdout.splitlines()
                    if not line.startswith("x")] for words in ([], ["-L", "3"])]
        self.assertEqual(answers[0], answers[1])
        self.assertEqual(answers[0][1:], ["----------", "=========="])


class Inputs(ProgramTest):
    def test_files_as_people_save_them(self):
        self.write("a b/é/knapsack.mzn",
                   'include "globals.mzn"; % include "no.mzn"\ninclude "../rest.mzn";'
                   .encode("utf-8-sig"))
        self.write("a b/rest.mzn", ("% caf\xe9\n" + MODEL).replace("\n", "\r").encode("latin-1"))
        self.write("a b/data.JSON", '{"weight":\r\n[4, 3, 2]}'.encode("utf-16"))
        saved = ["a b/é/knapsack.mzn", "a b/data.JSON"]
        result = self.dombreak("solve", *saved)
        self.assertEqual(result.stdout, ANSWER)
        self.assertNotIn("Warning", result.stderr)
        self.assertEqual(self.dombreak("generate", *saved).stdout.split("\n\n")[1],
                         self.dombreak("generate", *self.knapsack()).stdout.split("\n\n")[1])

    def test_messages_name_the_users_file(self):
        model = self.write("m.mzn", "var 1..2: x;\nconstraint y;".encode("utf-16"))
        for command in ("solve", "generate"):
            with self.subTest(command):
                errors = self.dombreak(command, model, status=1).stderr
                self.assertIn(f"\n{self.folder}/m.mzn:2", errors)

    def test_output_items_and_solver_annotations_change_no_nogood(self):
        dressed = ('include "gecode.mzn";\n' + DATA + 'output ["hello"];\n'
                   + MODEL.replace("solve", "var int: n :: add_to_output = 1;\n"
                                   "solve :: int_default_search(afc_max, indomain_min)"))
        found = [json.loads(self.dombreak("generate", *words, "--format", "json").stdout)["nogoods"]
                 for words in ([self.write("dressed.mzn", dressed)], self.knapsack())]
        self.assertEqual(found[0], found[1])
        self.assertTrue(found[0])


class Register(ProgramTest):
    def test_the_driver_runs_it_with_the_flags_of_its_clients(self):
        self.dombreak("register", "gecode")
        self.assertTrue((self.folder / ".minizinc/solvers/dombreak-gecode.msc").exists())
        output = self.execute("minizinc", "--solver", "dombreak-gecode", "--json-stream",
                              "--output-mode", "json", "-i", "-s", "-t", "60000", "--length", "2",
                              "--no-reduce", "-node", "1000", self.write("m.mzn", GLOBALS)).stdout
        messages = [json.loads(line) for line in output.splitlines()]
        solutions = [m["output"]["json"] for m in messages if m["type"] == "solution"]
        facts = {key: value for m in messages for key, value in m.get("statistics", {}).items()}
        self.assertEqual(solutions[-1], {"x": [4, 3, 2]})
        self.assertIn({"type": "status", "status": "OPTIMAL_SOLUTION"}, messages)
        self.assertEqual(facts["lengthReached"], 2)
        self.assertGreater(facts["nogoodsFound"], 0)

    def test_the_python_package_can_load_it_and_asks_for_improving_solutions(self):
        self.dombreak("register", "gecode", "--dir", "solvers")
        file = json.loads((self.folder / "solvers/dombreak-gecode.msc").read_text())
        self.assertEqual(file["executable"], str(self.folder / "solvers/dombreak-gecode"))
        self.assertEqual({"-a", "-i"} & set(file["stdFlags"]), {"-a"})

    def test_a_file_of_the_first_release_still_works(self):
        self.write("solvers/old.msc", json.dumps({
            "needsSolns2Out": True, "id": "org.dombreak.dombreak-gecode", "name": "Old",
            "version": "6.2.0", "mznlib": str(ROOT / "share/dombreak/gecode"), "tags": ["dombreak"],
            "executable": [DOMBREAK, "fzn-solver", "--backend", "fzn-gecode",
                           "--backend-takes=-a -f -n -p -r -s -t", "--clauses"],
            "stdFlags": ["-a", "-i", "-p", "-s", "-t", "-v", "-f", "-n", "-r"],
            "extraFlags": [["--length", "", "string", "auto"], ["-L", "", "string", "auto"],
                           ["--no-reduce", "", "bool", "false"],
                           ["--quiet", "", "bool", "false"]]}))
        result = self.execute("minizinc", "--solver", "dombreak-gecode", *self.knapsack(), "-i",
                              "-s", "-t", "60000", "-L", "2", "--no-reduce", "--quiet")
        self.assertIn(ANSWER, result.stdout)
        self.assertEqual((statistics(result.stdout)["lengthReached"], result.stderr), ("2", ""))

    def test_solve_does_not_wrap_a_registered_solver_again(self):
        self.dombreak("register", "org.gecode.gecode", "--dir", "solvers")
        result = self.dombreak("solve", self.write("m.mzn", TIED), "--solver", "dombreak-gecode",
                               "-L", "0", "-s")
        self.assertEqual(result.stdout.count("constraintsAdded"), 1)
        self.assertEqual(statistics(result.stdout)["constraintsAdded"], "0")
        self.assertIn("already", self.dombreak("register", "dombreak-gecode", status=1).stderr)

    def test_a_solver_without_a_program_is_sent_to_solve(self):
        self.write("built-in.msc", '{"id": "x.built-in", "name": "Built-in", "version": "1"}')
        self.assertIn("dombreak solve", self.dombreak("register", "built-in.msc", status=1).stderr)
