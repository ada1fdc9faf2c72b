"""A few feasible cases of end_to_end.py."""

import os
import tempfile
import unittest
from pathlib import Path

from end_to_end import try_planted, try_seed

DOMBREAK = os.path.abspath(os.environ.get("DOMBREAK", "build/dombreak"))


class EndToEnd(unittest.TestCase):
    def test_optima_stay_the_same(self):
        kinds = []
        for seed in (1, 4, 5, 6):
            with self.subTest(seed=seed), tempfile.TemporaryDirectory() as folder:
                kinds.append(try_seed(DOMBREAK, seed, Path(folder)))
        self.assertEqual(kinds, ["with nogoods"] * 4)

    def test_a_rounded_float_bound_and_an_unused_bool2int_do_no_harm(self):
        for seed in (11, 125):
            with self.subTest(seed=seed), tempfile.TemporaryDirectory() as folder:
                self.assertEqual(try_seed(DOMBREAK, seed, Path(folder)), "with nogoods")

    def test_optima_survive_symmetries_and_exchanges(self):
        kinds = []
        for seed in (2, 7, 11):
            with self.subTest(seed=seed), tempfile.TemporaryDirectory() as folder:
                kinds.append(try_planted(DOMBREAK, seed, Path(folder)))
        self.assertIn("symmetry", " ".join(kinds))
        self.assertIn("exchanges", " ".join(kinds))
