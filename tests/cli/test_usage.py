"""The command line itself, and what describes it."""

import re

from harness import ANSWER, DOMBREAK, ROOT, ProgramTest, flat_knapsack, statistics


class Usage(ProgramTest):
    def test_version(self):
        self.assertRegex(self.dombreak("--version").stdout, r"^dombreak \d+\.\d+\.\d+\n$")

    def test_wrong_usage_is_named(self):
        flat = self.write("m.fzn", flat_knapsack(3))
        for words, cause in [
            ([], "no command"),
            (["slove", flat], "'slove' is not a command"),
            (["solve"], "needs a model"),
            (["register"], "needs a solver"),
            (["solve", "model.txt"], "model.txt"),
            (["generate", flat, "-L"], "-L needs a value"),
            (["generate", flat, "-L", "deep"], "deep"),
            (["generate", flat, "--keep", "some"], "some"),
            (["generate", flat, "-t", "-5"], "-t needs a whole number"),
            (["generate", flat, "--format", "xml"], "xml"),
            (["generate", flat, "--dir", "."], "--dir is only for: register"),
            (["generate", flat, "--nonsense"], "--nonsense"),
            (["generate", flat, self.write("d.dzn", "")], "takes no other file"),
            (["solve", flat, "--flatten", "thrice"], "thrice"),
            (["solve", *self.knapsack(), "--nonsense"], "--nonsense"),
            (["generate", *self.knapsack(), "--nonsense"], "--nonsense"),
            (["generate", *self.knapsack(), "-o", "model.mzn"], "overwrite the input"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.dombreak(*words, status=2).stderr)

    def test_what_is_missing_is_named(self):
        for words, cause in [
            (["solve", "absent.mzn"], "absent.mzn: No such file"),
            (["generate", "absent.fzn"], "absent.fzn"),
            (["generate", self.knapsack()[0], "absent.dzn"], "absent.dzn: No such file"),
            (["solve", *self.knapsack(), "--solver", "absent"], "find the solver 'absent'"),
            (["solve", *self.knapsack(), "--minizinc", "./absent"], "install MiniZinc"),
            (["register", "absent"], "find the solver 'absent'"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.dombreak(*words, status=1).stderr)
        self.environment["DOMBREAK_MINIZINC"] = "/absent/minizinc"
        self.assertIn("/absent/minizinc", self.dombreak("solve", *self.knapsack(), status=1).stderr)

    def test_standard_streams_may_be_closed(self):
        command = ["sh", "-c", 'exec "$@" <&-', "sh", DOMBREAK, "solve", *self.knapsack()]
        self.assertEqual(self.execute(*command).stdout, ANSWER)
        command[2] += " >&-"
        self.assertIn("cannot write standard output", self.execute(*command, status=1).stderr)

    def test_options_stand_anywhere_in_any_spelling(self):
        flat = self.write("m.fzn", flat_knapsack(12))
        for words in (["generate", flat, "-L", "2", "-s"], ["-L2", "-s", "generate", flat],
                      ["generate", "--statistics", "--length=2", "-p1", "--", flat]):
            with self.subTest(words):
                self.assertEqual(statistics(self.dombreak(*words).stdout)["lengthReached"], "2")


class Descriptions(ProgramTest):
    def test_every_option_and_command_is_described_everywhere(self):
        help_text = self.dombreak("--help").stdout
        entries = re.findall(r"^  (-[\w-]+)(?:, (-[\w-]+))?", help_text, re.M)
        words = {word for entry in entries for word in entry if word}
        self.assertLessEqual({"-L", "--length", "--no-reduce", "--solver", "-o"}, words)
        words |= set(re.findall(r"^  dombreak ([a-z-]+) ", help_text, re.M))
        for name in ("packaging/dombreak.1", "packaging/dombreak.bash", "docs/command-line.md"):
            text = re.sub(r"\\(f[BIR])?", "", (ROOT / name).read_text())  # without roff's marks
            with self.subTest(name):
                self.assertEqual(words - set(re.findall(r"[\w-]+", text)), set())

    def test_each_command_has_its_own_help(self):
        for command, own, foreign in (("solve", "--no-clauses", "--sample"),
                                      ("generate", "--format", "--flatten"),
                                      ("check", "--nogoods", "--length"),
                                      ("register", "--dir", "--length")):
            with self.subTest(command):
                options, examples = self.dombreak(command, "--help").stdout.split("Examples:")
                self.assertIn(f"\n  {own}", options)
                self.assertNotIn(foreign, options)
                self.assertTrue(examples.startswith(f"\n  dombreak {command} "), examples)

    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=(dombreak "$@"); COMP_CWORD=$#; _dombreak; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        return sorted(self.execute("bash", "-c", script, "bash", ROOT / "packaging/dombreak.bash",
                                   *words).stdout.splitlines())

    def test_completion(self):
        self.write("my model.mzn", "")
        self.write("my notes.txt", "")
        self.assertEqual(self.complete("ge"), ["generate"])
        self.assertEqual(self.complete("solve", "--keep", ""), ["all-optima", "one-optimum"])
        self.assertEqual(self.complete("explain", "--format", ""), ["dot", "json", "mzn", "text"])
        self.assertEqual(self.complete("check", "--sa"), ["--sample"])
        self.assertEqual(self.complete("solve", "my"), ["my model.mzn"])
