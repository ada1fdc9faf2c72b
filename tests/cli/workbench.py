"""For tests that give what dombreak writes to MiniZinc and Gecode."""

import json

from harness import DOMBREAK, ProgramTest

GECODE = ("--solver", "gecode", "-G", "std")  # the standard library suits every MiniZinc


class Workbench(ProgramTest):
    def output(self, *command):
        """Of a program that must succeed without a warning."""
        result = self.execute(*command, encoding="utf-8")
        self.assertEqual(result.stderr, "")
        return result.stdout

    def printed(self, *words):
        return self.output(DOMBREAK, *words, "-q")

    def solutions(self, *words):
        """Each as a dictionary from the names of variables to their values."""
        lines = self.output("minizinc", *GECODE, "--json-stream", "--output-mode", "json", *words)
        messages = json.loads("[" + lines.replace('}\n{"type"', '},{"type"') + "]")
        self.assertEqual([m for m in messages if m["type"] in ("warning", "error")], [])
        return [m["output"]["json"] for m in messages if m["type"] == "solution"]
