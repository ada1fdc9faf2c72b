"""The plain run beside ours, on both routes and from a registered solver.

The solver is a shell script with a part for each. The parts wait for each other's files, or for
dombreak to have reaped the other, so nothing depends on how long a step takes."""

import json
import os
import pathlib
import signal
import unittest

from harness import DOMBREAK, ProgramTest, flat_knapsack, is_running, statistics

PRELUDE = """#!/bin/sh
for model; do :; done
solution() { echo "x = $1;"; echo ----------; }
proof() { echo ==========; }
mark() { echo $$ > "$1.new"; mv "$1.new" "$1"; }
await() { until [ -e "$1" ]; do sleep 0.01; done; }
outlive() { await "$1"; while kill -0 "$(cat "$1")" 2>/dev/null; do sleep 0.01; done; }
hang() { while :; do sleep 0.05; done; }
"""
# No move changes x, and a and b are needless. So only the plain model has `a` under two rows.
MODEL = """var 0..9: x :: add_to_output; var 0..1: a; var 0..1: b; var -1.0..1.0: y = sin(x);
constraint 3 * a + 2 * b <= 4;
"""
IS_PLAIN = 'grep -q "0..1: a" "$model" && [ "$(grep -c ^constraint "$model")" = 3 ]'
OBJECTIVE = ["--output-mode", "dzn", "--output-objective"]


def answer(*values, status=""):
    return "".join(f"x = {x};\n_objective = {x};\n----------\n" for x in values) + (
        status and status + "\n")


PROVEN = "=========="


class Races:
    """What holds on every route."""

    def command(self, plain, ours, *words, goal="maximize x"):
        program = self.folder / self.write("mock", (
            f"{PRELUDE}if {IS_PLAIN}; then mark plain; {plain}; else mark ours; {ours}; fi\n"))
        program.chmod(0o755)
        self.write("solvers/mock.msc", json.dumps({
            "id": "org.example.mock", "name": "Mock", "version": "1", "stdFlags": ["-a", "-f"],
            "executable": str(program)}))
        for name in "plain", "ours", "seen":
            (self.folder / name).unlink(missing_ok=True)
        self.environment.setdefault("DOMBREAK_CORES", "2")
        return [*self.program(), self.write("m.mzn", f"{MODEL}solve {goal};"), *OBJECTIVE, *words]

    def race(self, *words, status=0, **options):
        result = self.execute(*self.command(*words, **options), status=status)
        self.assert_no_orphan()
        return result

    def assert_no_orphan(self):
        for path in (self.folder / "plain", self.folder / "ours"):
            self.wait_until(lambda: not (path.exists() and is_running(path.read_text().strip())))

    def test_the_first_proof_ends_both(self):
        for cores in "1", "2":
            self.environment["DOMBREAK_CORES"] = cores
            for parts in (("await ours; solution 7; proof", "hang"),
                          ("hang", "await plain; solution 7; proof")):
                with self.subTest(cores=cores, parts=parts):
                    self.assertEqual(self.race(*parts).stdout, answer(7, status=PROVEN))

    def test_only_improving_solutions_pass_and_they_pass_at_once(self):
        process = self.start(*self.command(
            "await ours; solution 2; await seen; outlive ours; solution 5; solution 6; proof",
            "await seen; solution 1; solution 2; solution 5", "-i"))
        self.assertEqual("".join(process.stdout.readline() for _ in range(3)), answer(2))
        self.write("seen", "")
        output = process.communicate(timeout=60)[0]
        self.assertEqual(output, answer(5, 6, status=PROVEN))

    def test_a_run_that_gives_up_or_crashes_ends_only_itself(self):
        for ending, warning in ("echo =====UNKNOWN=====", ""), ("kill -KILL $$", "has failed"):
            for parts in ((f"await ours; {ending}", "outlive plain; solution 7; proof"),
                          ("outlive ours; solution 7; proof", ending)):
                with self.subTest(parts):
                    result = self.race(*parts)
                    self.assertEqual(result.stdout, answer(7, status=PROVEN))
                    self.assertIn(warning * self.DIRECT, result.stderr)

    def test_a_proof_that_another_run_refutes_is_dropped(self):
        process = self.start(*self.command(
            "await ours; solution 5; await told; solution 6; proof",
            "await seen; solution 3; proof", "-i"))
        self.assertEqual("".join(process.stdout.readline() for _ in range(3)), answer(5))
        self.write("seen", "")
        self.assertIn("false proof", process.stderr.readline())
        self.write("told", "")
        self.assertEqual(process.communicate(timeout=60)[0], answer(6, status=PROVEN))

    def test_a_plain_run_that_meets_a_limit_of_its_own_ends_both(self):
        self.assertEqual(self.race("await ours; solution 4", "hang").stdout, answer(4))

    def test_a_satisfaction_problem_has_one_solution(self):
        for parts in ("await ours; solution 4", "hang"), ("hang", "solution 4"):
            with self.subTest(parts):
                self.assertEqual(self.race(*parts, goal="satisfy").stdout, "x = 4;\n----------\n")

    def test_it_is_an_error_only_if_both_fail(self):
        result = self.race("await ours; exit 3", "exit 4", status=1)
        self.assertEqual(result.stdout, "=====ERROR=====\n")

    def test_there_is_one_run_if_the_user_has_chosen(self):
        for words in ["--no-race"], ["--length", "2"], ["--budget", "10"]:
            with self.subTest(words):
                self.assertEqual(self.race("solution 1", "solution 2; proof", *words).stdout,
                                 answer(2, status=PROVEN))
                self.assertFalse((self.folder / "plain").exists())

    def test_the_plain_model_stands_in_for_one_run_that_fails(self):
        result = self.race("solution 1; proof", "exit 3", "--no-race")
        self.assertEqual(result.stdout, answer(1, status=PROVEN))
        self.assertIn("going on without nogoods", result.stderr)

    def test_sigterm_keeps_the_best_solution(self):
        process = self.start(*self.command("solution 2; await ours; solution 6; mark seen; hang",
                                           "solution 3; hang"))
        self.wait_until((self.folder / "seen").exists)
        process.send_signal(signal.SIGTERM)
        output = process.communicate(timeout=60)[0].removesuffix("=====UNKNOWN=====\n")
        self.assertTrue(output.endswith(answer(6)), output)
        self.assert_no_orphan()

    @unittest.skipUnless(pathlib.Path("/proc/self/stat").exists(), "needs /proc")
    def test_on_one_core_they_take_turns_and_none_outlives_a_kill(self):
        self.environment["DOMBREAK_CORES"] = "1"
        self.environment["TMPDIR"] = str(self.folder)  # a killed program cannot clean up
        process = self.start(*self.command("hang", "hang"))
        for name in "ours", "plain":
            self.wait_until((self.folder / name).exists)
            stat = pathlib.Path(f"/proc/{(self.folder / name).read_text().strip()}/stat")
            self.wait_until(lambda: stat.read_text().rsplit(") ")[-1][0] == "T")
        process.kill()
        process.communicate(timeout=60)
        self.assert_no_orphan()


class Once(Races, ProgramTest):
    DIRECT = True  # dombreak sees a solver's end before the other solver can

    def program(self):
        return [DOMBREAK, "solve", "--solver", "mock"]


class Registered(Races, ProgramTest):
    DIRECT = True

    def program(self):
        self.dombreak("register", "org.example.mock", "--dir", "solvers")
        return ["minizinc", "--solver", "dombreak-mock"]


class Twice(Races, ProgramTest):
    DIRECT = False

    def program(self):
        return [DOMBREAK, "solve", "--solver", "mock", "--flatten", "twice"]

    def test_the_users_words_and_file_serve_both_runs(self):
        process = self.start(*self.command(
            "await ours; solution 2; hang", "await seen; solution 5; proof", "-i", "-o", "out",
            "--soln-sep", "", "--soln-comma", ",", "--search-complete-msg", "done"))
        out = self.folder / "out"
        self.wait_until(lambda: out.exists() and out.read_text())
        self.write("seen", "")
        self.assertEqual(process.communicate(timeout=60)[0], "")
        self.assertEqual(out.read_text(),
                         "x = 2;\n_objective = 2;\n,\nx = 5;\n_objective = 5;\ndone\n")

    def test_without_the_plain_runs_values_ours_counts_by_its_proof(self):
        command = self.command("await ours; solution 2; hang",
                               "await seen; solution 1; solution 5; proof", "-i", "--json-stream")
        process = self.start(*command)
        lines = [process.stdout.readline()]
        self.write("seen", "")
        messages = list(map(json.loads, lines + process.communicate(timeout=60)[0].splitlines()))
        self.assertEqual([m["output"]["dzn"][:6] if "output" in m else m["status"]
                          for m in messages], ["x = 2;", "x = 5;", "OPTIMAL_SOLUTION"])


class Restarts(ProgramTest):
    """Every run that has no bound finds a solution of value 50 and hangs."""

    def command(self, bounded, *words, search=""):
        program = self.folder / self.write("mock", PRELUDE + (
            'grep -q "profit :: output_var" "$model" || exit 9\n'
            f'if grep -q "int_le(51,profit)" "$model"; then {bounded}; exit; fi\n'
            "echo 'profit = 50;'; solution 2; hang"))
        program.chmod(0o755)
        self.environment["DOMBREAK_CORES"] = "2"
        return [DOMBREAK, "fzn-solver", "--backend", program, "--backend-takes", "-a", *words,
                self.write("m.fzn", flat_knapsack(200, f"{search} maximize profit"))]

    def test_no_better_solution_proves_the_earlier_one(self):
        output = self.execute(*self.command("echo =====UNSATISFIABLE=====", "-s")).stdout
        self.assertTrue(output.endswith("x = 2;\n----------\n==========\n"), output)
        self.assertGreater(int(statistics(output)["constraintsAdded"]), 0)

    def test_a_better_solution_replaces_it(self):
        command = self.command("echo 'profit = 60;'; solution 3; proof")
        self.assertEqual(self.execute(*command).stdout, "x = 3;\n----------\n==========\n")

    def test_a_search_of_neighbourhoods_gets_no_bound(self):
        process = self.start(*self.command("exit 9", "-v", "-i",
                                           search=":: relax_and_reconstruct([x0], 80)"))
        line = next(line for line in process.stderr if "running" in line and "offer-" in line)
        self.assertNotIn("int_le(51,profit)", pathlib.Path(line.split()[-1]).read_text())
        os.kill(process.pid, signal.SIGTERM)
        process.communicate(timeout=60)

    def test_a_file_that_cannot_be_written_costs_only_that_run(self):
        command = self.command("exit 9")
        self.write("mock", PRELUDE + "await seen; solution 2; proof")
        process = self.start("sh", "-c", 'ulimit -f 4; exec "$@"', "sh", *command)
        self.assertIn("File too large", process.stderr.readline())
        self.write("seen", "")
        self.assertEqual(process.communicate(timeout=60)[0], "x = 2;\n----------\n==========\n")
