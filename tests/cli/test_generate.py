"""`dombreak generate`, and the files that it writes."""

import json
import os
import resource
import signal

from harness import ANSWER, DOMBREAK, ROOT, ProgramTest, flat_knapsack, statistics


class Generate(ProgramTest):
    def test_minizinc_accepts_the_constraints(self):
        result = self.dombreak("generate", *self.knapsack(), "--no-exchanges", "-o", "nogoods.mzn")
        self.assertRegex(result.stderr, r"^dombreak: found 3 constraints to add in [\d.]+ s, "
                         r"ruling out 3 needless assignments of up to 3 variables\n$")
        self.assertIn("take[", (self.folder / "nogoods.mzn").read_text())
        self.assertEqual(
            self.execute("minizinc", "-G", "std", *self.knapsack(), "nogoods.mzn").stdout, ANSWER)

    def test_json_speaks_in_the_models_names_and_stays_json(self):
        result = self.dombreak("generate", self.knapsack()[0], "-Dweight=[4,3,2]", "-L", "2",
                               "--format", "json", "-s")
        found = [dict(zip(nogood["scope"], nogood["values"]))
                 for nogood in json.loads(result.stdout)["nogoods"]]
        self.assertIn({"take[1]": 1, "take[2]": 0}, found)
        self.assertEqual(statistics(result.stderr)["complete"], "1")

    def test_flatzinc_for_the_solver(self):
        self.dombreak("generate", *self.knapsack(), "--format", "fzn", "-o", "out.fzn")
        self.assertIn("[0, 1, 1]", self.execute("fzn-gecode", "out.fzn").stdout)

    def test_a_set_of_values_needs_no_boolean_of_its_own(self):
        files = [str(ROOT / f"examples/warehouse.{kind}") for kind in ("mzn", "dzn")]
        self.assertIn(" in {", self.dombreak("generate", *files, "-L", "2").stdout)
        flat = self.dombreak("generate", *files, "-L", "2", "--format", "fzn").stdout
        self.assertIn("bool_clause", flat)
        self.assertNotIn("set_in_reif", flat)

    def test_standard_input_and_silence(self):
        from_file = self.dombreak("generate", self.write("m.fzn", flat_knapsack(8)))
        piped = self.dombreak("generate", "-", "-q", input=flat_knapsack(8))
        self.assertEqual((piped.stdout, piped.stderr), (from_file.stdout, ""))
        self.assertGreater(piped.stdout.count("constraint"), 2)

    def test_a_limit_is_reported(self):
        flat = self.write("m.fzn", flat_knapsack(400))
        for limit in ("--generation-limit", "-t"):
            result = self.dombreak("generate", flat, "-L", "6", limit, "20", "--format", "json")
            self.assertIs(json.loads(result.stdout)["complete"], False)
            self.assertRegex(result.stderr, f"stopped early by [a-z (]*{limit}")

    def test_the_summary_names_only_options_that_the_user_set(self):
        flat = self.write("m.fzn", flat_knapsack(400))
        self.assertNotIn("stopped", self.dombreak("generate", flat).stderr)
        self.assertIn("stopped early by --budget",
                      self.dombreak("generate", flat, "--budget", "1", "-t", "600000").stderr)
        self.assertEqual(self.dombreak("generate", flat, "-L", "0").stderr, "")

    def test_presolving_does_not_warn_of_our_names(self):
        self.assertNotIn("dombreak_", self.dombreak("generate", *self.knapsack(), "-O3").stderr)

    def test_a_terminal_shows_progress_and_an_interrupt_keeps_the_old_file(self):
        self.write("out.fzn", "old")
        reader, terminal = os.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        process = self.start(DOMBREAK, "generate", self.write("m.fzn", flat_knapsack(400)), "-L",
                             "6", "-p", "1", "-t", "60000", "-o", "out.fzn", stderr=terminal)
        self.assertRegex(os.read(reader, 200).decode(), r"length \d, +\d+%, \d+ nogoods, \d+\.\d s")
        process.send_signal(signal.SIGINT)
        process.communicate()
        self.assertEqual(process.returncode, -signal.SIGINT)
        os.write(terminal, b"end")
        shown = b""
        while not shown.endswith(b"end"):
            shown += os.read(reader, 4096)
        self.assertTrue(shown.endswith(b"\r\033[K\rend"), shown)
        self.assertEqual((self.folder / "out.fzn").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["m.fzn", "out.fzn", "tmp"])


class OutputFile(ProgramTest):
    def generate(self, output, **options):
        return self.dombreak("generate", self.write("m.fzn", flat_knapsack(20)), "-L", "2", "-o",
                             output, **options)

    def assert_untouched(self):
        self.assertEqual((self.folder / "out").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["m.fzn", "out", "tmp"])

    def test_bad_input_keeps_the_old_file(self):
        self.write("out", "old")
        flat = self.write("m.fzn", "var 1..2 x;")
        result = self.dombreak("generate", flat, "-o", "out", status=1)
        self.assertIn("m.fzn:1", result.stderr)
        self.assert_untouched()

    def test_a_failed_write_keeps_the_old_file(self):
        self.write("out", "old")
        result = self.generate(
            "out", status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
        self.assertIn("cannot write out: File too large", result.stderr)
        self.assert_untouched()

    def test_a_full_disk_is_named(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.assertIn("No space left", self.generate("-", status=1, stdout=full).stderr)

    def test_a_bad_place_is_named(self):
        self.assertIn("absent/out: No such file", self.generate("absent/out", status=1).stderr)
        self.assertIn("tmp: Is a directory", self.generate("tmp", status=1).stderr)

    def test_links_and_permissions_stay(self):
        real = self.folder / self.write("far/real", "old")
        real.chmod(0o640)
        (self.folder / "link").symlink_to("far/real")
        self.generate("link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertIn("solve", real.read_text())
        self.assertEqual(real.stat().st_mode & 0o777, 0o640)
        self.generate("new", umask=0o027)
        self.assertEqual((self.folder / "new").stat().st_mode & 0o777, 0o640)

    def test_dev_stdout_appends_where_the_shell_does(self):
        with open(self.folder / self.write("log", "first\n"), "a", encoding="utf-8") as log:
            self.generate("/dev/stdout", stdout=log)
        self.assertRegex((self.folder / "log").read_text(), r"^first\nvar 0")
