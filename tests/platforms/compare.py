"""Holds the program of another platform against the native one, which `make` built.

Usage: compare.py BUILD_FOLDER [EMULATOR...]
"""

import json
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(sys.argv[1]).resolve()
SUFFIX = ".exe" if (BUILD / "dombreak.exe").exists() else ""
NATIVE = [str(ROOT / "build/dombreak")]
OTHER = [*sys.argv[2:], str(BUILD / f"dombreak{SUFFIX}")]
FAILED_CHECK = 3
EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.mzn"))
# Without help from the kernel, a program under qemu cannot start one of its own kind.
STARTS_PROGRAMS = "qemu" not in OTHER[0]


class Comparison(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="modèle 模型 ")
        cls.addClassCleanup(folder.cleanup)
        cls.folder = pathlib.Path(folder.name)
        for name in EXAMPLES:
            source = ROOT / "examples" / name
            subprocess.run([*NATIVE, "generate", f"{source}.mzn", f"{source}.dzn", "-L", "0",
                            "--format", "fzn", "--solver", "gecode", "-o", f"{name}.fzn"],
                           cwd=cls.folder, check=True, capture_output=True)

    def run_program(self, program, *words, status=0):
        done = subprocess.run([*program, *words], cwd=self.folder, capture_output=True,
                              stdin=subprocess.DEVNULL, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def assert_same(self, *words):
        expected = self.run_program(NATIVE, *words).stdout
        self.assertTrue(expected)
        self.assertEqual(self.run_program(OTHER, *words).stdout, expected)

    def test_the_constraints_are_the_same_to_the_byte(self):
        for name in EXAMPLES:
            for options in (["--format", "json"], ["--format", "fzn", "-L", "3", "-p", "2"]):
                with self.subTest(name=name, options=options):
                    self.assert_same("generate", f"{name}.fzn", *options)

    def test_the_explanations_are_the_same(self):
        for name in ("knapsack", "steel-mill", "max-cut"):
            with self.subTest(name=name):
                self.assert_same("explain", f"{name}.fzn")

    def test_a_written_file_passes_the_check_and_a_forged_one_fails(self):
        kept = self.folder / "kept é 解.json"
        kept.write_text("old")
        check = "check", "knapsack.fzn", "--nogoods", kept.name
        self.run_program(OTHER, "generate", "knapsack.fzn", "--format", "json", "-o", kept.name)
        self.run_program(OTHER, *check)
        self.run_program(NATIVE, *check)
        forged = json.loads(kept.read_text())
        nogood = forged["nogoods"][0]
        nogood["values"], nogood["witness"] = nogood["witness"], nogood["values"]
        kept.write_text(json.dumps(forged))
        self.run_program(OTHER, *check, status=FAILED_CHECK)

    def test_lines_may_end_with_crlf(self):
        text = (self.folder / "knapsack.fzn").read_bytes()
        (self.folder / "crlf.fzn").write_bytes(text.replace(b"\n", b"\r\n"))
        self.assert_same("generate", "crlf.fzn", "--format", "fzn")

    def solve(self, *words):
        backend = self.folder / f"the solvér{SUFFIX}"
        shutil.copy(BUILD / f"tests/scripted_backend{SUFFIX}", backend)
        done = self.run_program(OTHER, "fzn-solver", "--backend", f"./{backend.name}", *words,
                                "knapsack.fzn")
        self.assertIn(b"the backend's own message", done.stderr)
        return done.stdout.decode().replace("\r\n", "\n")

    @unittest.skipUnless(STARTS_PROGRAMS, "under qemu")
    def test_the_backend_gets_the_constraints(self):
        written = self.run_program(NATIVE, "generate", "knapsack.fzn", "--format", "fzn", "-L", "2")
        count = written.stdout.count(b"\nconstraint ")
        self.assertIn(f"constraints = {count};\n----------\n==========\n", self.solve("-L", "2"))

    @unittest.skipUnless(STARTS_PROGRAMS, "under qemu")
    def test_a_race_ends_with_a_proof(self):
        self.assertTrue(self.solve().endswith("----------\n==========\n"))

    @unittest.skipUnless(STARTS_PROGRAMS, "under qemu")
    def test_a_backend_is_interrupted_at_the_limit_and_still_heard(self):
        start = time.monotonic()
        printed = self.solve("-L", "2", "-t", "2000", "--endless")
        self.assertTrue(printed.endswith(";\n----------\n"), printed)
        self.assertGreater(time.monotonic() - start, 1.5)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
