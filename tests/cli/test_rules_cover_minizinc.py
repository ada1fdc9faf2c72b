"""docs/rules.md names every FlatZinc builtin and global of MiniZinc 2.6."""

import json
import re
import subprocess
import unittest
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "rules.md"


def minizinc(flag):
    return subprocess.run(["minizinc", flag], capture_output=True, text=True, check=True).stdout


class RulesPage(unittest.TestCase):
    def test_every_predicate_is_listed(self):
        if "version 2.6." not in minizinc("--version"):
            self.skipTest("the page lists the predicates of MiniZinc 2.6")
        std = Path(json.loads(minizinc("--config-dirs"))["mznStdlibDir"]) / "std"
        names = re.findall(r"^predicate (\w+)", (std / "flatzinc_builtins.mzn").read_text(), re.M)
        names += [path.stem for path in std.glob("fzn_*.mzn") if "deprecated" not in path.name]
        self.assertGreater(len(names), 200)
        listed = set(re.findall(r"`(?:fzn_)?(\w+)`", PAGE.read_text()))
        self.assertEqual({re.sub(r"^fzn_|_(reif|imp)$", "", n) for n in names} - listed, set())
