"""The source has the shape that docs/architecture.md gives it."""

import graphlib
import re
import unittest

from harness import ROOT

PAGE = (ROOT / "docs/architecture.md").read_text()
SOURCE = ROOT / "src"


def includes(path):
    return set(re.findall(r'#include "([^"]+/[^"]+)\.h"', path.read_text()))


class Layers(unittest.TestCase):
    def assert_layered(self, parent, order):
        self.assertCountEqual(order, [path.name for path in parent.iterdir() if path.is_dir()])
        for place, folder in enumerate(order):
            later = [(parent / name).relative_to(SOURCE).as_posix() + "/"
                     for name in order[place + 1:]]
            for path in (parent / folder).rglob("*.[ch]"):
                self.assertEqual([name for name in includes(path) if name.startswith(tuple(later))],
                                 [], path)

    def test_no_stage_includes_a_later_one(self):
        table = PAGE[:PAGE.index("## What is trusted")]
        order = re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE)
        self.assertEqual(order[2:5], ["core", "certify", "find"])
        self.assert_layered(SOURCE, order)

    def test_no_folder_of_the_program_includes_a_later_one(self):
        order = re.findall(r"^\| `cli/(\w+)` \|", PAGE, re.MULTILINE)
        self.assertEqual(order[-1], "commands")
        self.assert_layered(SOURCE / "cli", order)

    def test_no_files_include_each_other(self):
        uses = {}
        for path in SOURCE.rglob("*.[ch]"):
            module = path.relative_to(SOURCE).with_suffix("").as_posix()
            uses.setdefault(module, set()).update(includes(path) - {module})
        self.assertIn("certify/certify", list(graphlib.TopologicalSorter(uses).static_order()))

    def test_find_leaves_seals_to_certify_and_emit_does_not_see_it(self):
        for path in (SOURCE / "find").rglob("*.[ch]"):
            self.assertNotRegex(path.read_text(),
                                r"db_seal|certifier->(facts|grounded|grounds|unread)", path)
        for path in (SOURCE / "emit").rglob("*.[ch]"):
            self.assertEqual([name for name in includes(path) if name.startswith("find/")], [])

    def test_trusted_files_open_with_their_claim(self):
        for path in [*(SOURCE / "core").rglob("*.c"), *(SOURCE / "certify").rglob("*.c")]:
            self.assertRegex(path.read_text(), r"\A/\*.*\n \*", path)

    def test_the_sizes_of_the_trusted_files(self):
        rows = re.findall(r"^\| `([\w/]+)/` \|[^|]*\| ([\d,]+) \|$", PAGE, re.MULTILINE)
        self.assertGreater(len(rows), 5)
        for folder, stated in rows:
            lines = sum(path.read_text().count("\n") for path in (SOURCE / folder).rglob("*.[ch]"))
            self.assertAlmostEqual(int(stated.replace(",", "")) / lines, 1, delta=0.1, msg=folder)

    def test_the_page_of_limits_is_their_table(self):
        header = (SOURCE / "base/limits.h").read_text()
        entries = re.findall(r"/\* ([^/]*?): ([^/]*?) \*/\n  DB_\w+ = ([^,\n]+),", header)
        self.assertEqual(len(entries), header.count(" = "))
        rows = ["| {} | {:,} | {} |".format(*(" ".join(what.replace("*", "").split()), eval(value),
                                              " ".join(why.replace("*", "").split())))
                for what, why, value in entries]
        page = (ROOT / "docs/limits.md").read_text().splitlines()
        self.assertEqual([line for line in page if re.match(r"\| .* \| [\d,]+ \|", line)], rows)
