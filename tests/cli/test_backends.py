"""The FlatZinc-solver mode, with mock backends that are shell scripts. Each is run once;
test_races.py has the races."""

import json
import signal

from harness import DOMBREAK, ProgramTest, flat_knapsack, is_running, without_last_status

# Every mock notes its arguments, keeps the model, and has these helpers.
PRELUDE = """#!/bin/sh
printf '%s ' "$@" > arguments
for model; do :; done
cp "$model" given.fzn
solution() { echo "x = $1;"; echo ----------; }
hang() { sleep 100 & echo $$ $! > ids.new; mv ids.new ids; while :; do wait; sleep 1; done; }
"""
TIED = """var 0..1: a :: output_var;
var 0..1: b :: output_var;
var 0..2: n;
constraint int_lin_le([1,1],[a,b],1);
constraint int_lin_eq([1,1,-1],[a,b,n],0) :: defines_var(n);
solve maximize n;
"""
BEST = "x = 2;\n----------\n"


class BackendTest(ProgramTest):
    def mock(self, script):
        path = self.folder / self.write("mock solver", PRELUDE + script)
        path.chmod(0o755)
        return str(path)

    def command(self, script, *words, takes="-a -n -p -s -t", model=TIED):
        return [DOMBREAK, "fzn-solver", "--backend", self.mock(script), "--backend-takes", takes,
                "--no-race", *words, self.write("m.fzn", model)]

    def arguments(self):
        return (self.folder / "arguments").read_text().split()[:-1]

    def assert_no_orphan(self):
        ids = (self.folder / "ids").read_text().split()
        self.wait_until(lambda: not any(is_running(number) for number in ids))

    def interrupt(self, command, number):
        (self.folder / "ids").unlink(missing_ok=True)
        process = self.start(*command)
        self.wait_until((self.folder / "ids").exists)
        process.send_signal(number)
        output, errors = process.communicate(timeout=60)
        self.assertEqual(process.returncode, -number)
        self.assert_no_orphan()
        return without_last_status(output), errors


class Flags(BackendTest):
    def test_improving_solutions_are_printed_only_on_request(self):
        script = "solution 1; solution 2; printf =========="
        self.assertEqual(self.execute(*self.command(script)).stdout, BEST + "==========\n")
        self.assertEqual(self.arguments(), ["-a"])
        for flag, takes, sent in (("-i", "-a", "-a"), ("-a", "-a -i", "-i")):
            output = self.execute(*self.command(script, flag, takes=takes)).stdout
            self.assertEqual(output, "x = 1;\n----------\n" + BEST + "==========\n")
            self.assertEqual(self.arguments(), [sent])

    def test_only_flags_that_the_backend_takes_are_sent(self):
        words = ["-p", "2", "-s", "-t", "60000", "-L", "2", "--own", "7", "-f"]
        self.execute(*self.command("", *words, takes=""))
        self.assertEqual(self.arguments(), ["--own", "7", "-f"])
        self.execute(*self.command("", *words))
        *start, left, _, _, _ = self.arguments()
        self.assertEqual(start, ["-a", "-p", "2", "-s", "-t"])
        self.assertTrue(0 < int(left) < 60000)

    def test_enumeration_gets_the_model_as_it_is(self):
        model = flat_knapsack(6, "satisfy")
        for words, untouched in ((["-a"], True), (["-n", "3"], True), (["-n", "0"], True),
                                 ([], False)):
            with self.subTest(words):
                self.execute(*self.command("", *words, model=model))
                self.assertEqual(self.arguments(), words)
                self.assertEqual((self.folder / "given.fzn").read_text() == model, untouched)

    def test_an_unknown_flag_may_ask_for_every_solution(self):
        model = flat_knapsack(6, "satisfy")
        for words, untouched in ((["--n-of-solutions", "0"], True), (["--anything"], True),
                                 (["--search_all_solutions"], True), (["-f", "-r", "7"], False),
                                 (["--backend-argument=--every"], True), (["-n", "1"], False)):
            with self.subTest(words):
                self.execute(*self.command("", *words, model=model))
                self.assertEqual((self.folder / "given.fzn").read_text() == model, untouched)

    def test_improving_solutions_in_the_backends_words_are_not_held(self):
        command = self.command("solution 1; solution 2", "--n-of-solutions", "0")
        self.assertEqual(self.execute(*command).stdout, "x = 1;\n----------\n" + BEST)

    def test_a_log_passes_while_a_solution_is_held(self):
        script = ("solution 1; echo '% first'; echo '%%%mzn-stat: n=2'; solution 2\n"
                  "echo '% second'; until [ -e seen ]; do sleep 0.01; done")
        process = self.start(*self.command(script))
        self.assertEqual([process.stdout.readline() for _ in range(2)],
                         ["% first\n", "% second\n"])
        self.write("seen", "")
        self.assertEqual(process.communicate(timeout=60)[0], "%%%mzn-stat: n=2\n" + BEST)

    def test_all_optima_survive_when_asked_for(self):
        script = "sed 's/^solve.*/constraint int_eq(n,1); solve satisfy;/' given.fzn > optima.fzn"
        for words, optima in (([], 1), (["-a-o"], 2), (["-n-o", "2"], 2),
                              (["--keep", "all-optima"], 2)):
            with self.subTest(words):
                self.execute(*self.command(script, *words))
                listed = self.execute("fzn-gecode", "-a", "optima.fzn").stdout
                self.assertEqual(listed.count("----------"), optima)

    def test_a_model_that_we_cannot_read_still_reaches_the_backend(self):
        result = self.execute(*self.command("solution 2", model="a later FlatZinc"))
        self.assertEqual(result.stdout, BEST)
        self.assertIn("without nogoods", result.stderr)


class Failures(BackendTest):
    def test_a_crash_is_reported_and_the_best_whole_solution_kept(self):
        for ending, report in (("kill -SEGV $$", "signal 11"), ("exit 7", "status 7")):
            with self.subTest(ending):
                script = f"ulimit -c 0; solution 1; solution 2; echo 'x = 3;'; {ending}"
                result = self.execute(*self.command(script), status=1)
                self.assertEqual(result.stdout, BEST)
                self.assertIn(report, result.stderr)

    def test_a_missing_backend_is_named(self):
        result = self.dombreak("fzn-solver", "--backend", "./absent", self.write("m.fzn", TIED),
                               status=1)
        self.assertIn("cannot start './absent'", result.stderr)

    def test_a_backend_that_hangs_and_ignores_sigterm_is_killed_at_the_limit(self):
        result = self.execute(*self.command("trap '' TERM; solution 2; hang", "-t", "700"))
        self.assertEqual(result.stdout, BEST)
        self.assertIn("ran past the time limit", result.stderr)
        self.assertIn("ignored SIGTERM", result.stderr)
        self.assert_no_orphan()

    def test_a_backend_may_answer_late_as_under_minizinc(self):
        script = "trap 'touch asked' TERM; until [ -e asked ]; do sleep 0.01; done; solution 2"
        command = self.command(script, "-t", "100", "-L", "0")
        self.assertEqual(self.execute(*command).stdout, BEST)

    def test_the_time_limit_covers_generation(self):
        command = self.command("hang", "-t", "200", "-L", "6", takes="", model=flat_knapsack(400))
        result = self.execute(*command)
        self.assertEqual(result.stdout, "=====UNKNOWN=====\n")
        self.assertIn("stopped early by the time limit (-t)", result.stderr)

    def test_a_signal_prints_the_best_solution(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                command = self.command("solution 1; solution 2; echo 'x ='; hang")
                self.assertEqual(self.interrupt(command, number)[0], BEST)


class ThroughTheDriver(BackendTest):
    def solve(self, script, *words):
        self.write("solvers/mock.msc", json.dumps({
            "id": "org.example.mock", "name": "Mock", "version": "1", "stdFlags": ["-a"],
            "executable": [self.mock(script), "--fixed"]}))
        model = self.write("m.mzn", "var 1..3: x;\nsolve maximize x;")
        return [DOMBREAK, "solve", model, "--solver", "mock", "-L", "0", *words]

    def test_a_signal_prints_the_best_solution_and_leaves_nothing(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                command = self.solve("trap '' TERM INT; mktemp >&2; solution 1; solution 2; hang")
                self.assertEqual(self.interrupt(command, number)[0], BEST)

    def test_a_long_solution_survives_a_signal(self):
        script = "echo 'x = 2;'; seq -f '/* %g */' 20000; echo ----------; hang"
        output, _ = self.interrupt(self.solve(script), signal.SIGINT)
        self.assertEqual(output, BEST)

    def test_the_backend_gets_its_flags_word_for_word(self):
        words = ["--threads=8", "-Dx=1", "--verbose", "-L3", "--format", "a.json", "-q", "--"]
        self.execute(*self.solve("", "--fzn-flags", " ".join(words)))
        self.assertEqual(self.arguments(), ["--fixed", *words, "-a"])
        self.dombreak("register", "mock", "--dir", "solvers")
        self.execute("minizinc", "--solver", "dombreak-mock", "m.mzn", "--length", "2",
                     "--fzn-flags", " ".join(words))
        self.assertEqual(self.arguments(), ["--fixed", "-a", *words])

    def test_quotes_in_the_backends_flags_are_minizincs(self):
        script = "printf '%s|' \"$@\" > split"
        flags = ["--fzn-flags", r'a\ b "c \"d\" \e" f\tg h\i', "--fzn-flag", "j k", "-a"]
        self.execute(*self.solve(script, *flags))
        ours = (self.folder / "split").read_text()
        self.execute("minizinc", "--solver", "mock", "m.mzn", *flags)
        self.assertEqual(ours.split("|")[:-2], (self.folder / "split").read_text().split("|")[:-2])

    def test_the_signal_at_the_limit_is_the_users_choice(self):
        script = "trap 'solution 1; exit' TERM; trap 'solution 2; exit' INT; hang"
        command = self.solve(script, "--solver-time-limit", "1000", "--fzn-sigint")
        self.assertEqual(self.execute(*command).stdout, BEST)
        self.assert_no_orphan()

    def test_a_solver_file_in_dzn_form(self):
        command = self.solve("solution 2")
        self.write("solvers/mock.msc", f"""% executable = ["not", "this"];
            id = "org.example.mock"; name = "Mock"; version = "1"; stdFlags = ["-a"];
            executable = ["{self.folder}/mock solver", "--one", /* "--no" */ "t\\"wo"];""")
        self.assertEqual(self.execute(*command).stdout, BEST)
        self.assertEqual(self.arguments(), ["--one", 't"wo', "-a"])

    def test_a_crash_is_an_error(self):
        result = self.execute(*self.solve("solution 2; exit 7"), status=1)
        self.assertEqual(result.stdout, BEST + "=====ERROR=====\n")
        self.assertIn("exited with status 7", result.stderr)
        self.assertEqual(self.arguments(), ["--fixed", "-a"])
