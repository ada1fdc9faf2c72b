"""Each folder of the program includes only those before it, and only the commands see the whole."""

import re
import unittest

from harness import ROOT


class Layers(unittest.TestCase):
    def test_no_folder_includes_a_later_one(self):
        page = (ROOT / "docs/architecture.md").read_text()
        order = re.findall(r"^\| `cli/(\w+)` \|", page, re.MULTILINE)
        self.assertCountEqual(order, [path.name for path in (ROOT / "src/cli").iterdir()
                                      if path.is_dir()])
        self.assertEqual(order[-1], "commands")
        for path in (ROOT / "src/cli").glob("*/*.[ch]"):
            used = set(re.findall(r'#include "cli/([^/"]+)', path.read_text()))
            self.assertLessEqual(used, set(order[:order.index(path.parent.name) + 1]), path)
