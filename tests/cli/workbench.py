"""A temporary folder in which tests run dombreak, and MiniZinc with Gecode, on texts of theirs."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOMBREAK = Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak")).resolve()
GECODE = ("--solver", "gecode", "-G", "std")  # the standard library suits every MiniZinc


class Workbench(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def start(self, *words):
        return subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8",
                              timeout=120)

    def output(self, *words):
        """Of a program that must succeed without a warning."""
        run = self.start(*words)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def dombreak(self, *words):
        return self.output(DOMBREAK, *words, "-q")

    def solutions(self, *words):
        """Each as a dictionary from the names of variables to their values."""
        lines = self.output("minizinc", *GECODE, "--json-stream", "--output-mode", "json", *words)
        messages = json.loads("[" + lines.replace('}\n{"type"', '},{"type"') + "]")
        self.assertEqual([m for m in messages if m["type"] in ("warning", "error")], [])
        return [m["output"]["json"] for m in messages if m["type"] == "solution"]
