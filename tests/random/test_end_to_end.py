"""A few feasible cases of end_to_end.py."""

import os
import tempfile
import unittest
from pathlib import Path

from end_to_end import try_seed

DOMBREAK = os.path.abspath(os.environ.get("DOMBREAK", "build/dombreak"))


class EndToEnd(unittest.TestCase):
    def test_optima_stay_the_same(self):
        kinds = []
        for seed in (1, 4, 5, 6):
            with self.subTest(seed=seed), tempfile.TemporaryDirectory() as folder:
                kinds.append(try_seed(DOMBREAK, seed, Path(folder)))
        self.assertEqual(kinds, ["with nogoods"] * 4)
