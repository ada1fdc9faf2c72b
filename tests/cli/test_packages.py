"""The archive and the contents of the wheel, each under a path with spaces."""

import asyncio
import datetime
import importlib.util
import pathlib
import pickle
import shutil
import subprocess
import sys
import unittest
from unittest import mock

from harness import ANSWER, DOMBREAK, ROOT, ProgramTest, is_running

BUILD = pathlib.Path(DOMBREAK).parent

# Solutions up to level 4 come at once. Level 5 is a market split, far beyond any solver.
ENDLESS = """array[1..90] of var 0..1: left;
array[1..10, 1..90] of int: size =
  array2d(1..10, 1..90, [(i * i * 7919 + k * k * i * 31 + k) mod 997 | k in 1..10, i in 1..90]);
var 0..5: level;
constraint level = 5 -> forall(k in 1..10)(
  sum(i in 1..90)(size[k, i] * left[i]) = sum(size[k, ..]) div 2);
solve :: int_search([level] ++ left, input_order, indomain_min) maximize level;
"""


def build(target):
    return subprocess.run(["cmake", "--build", BUILD, "--target", target], text=True, check=False,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


class Archive(ProgramTest):
    def test_it_runs_wherever_it_is_unpacked(self):
        built = build("archive")
        if "needs static libraries" in built.stdout and not shutil.which("apt-get"):
            self.skipTest(built.stdout)
        self.assertEqual(built.returncode, 0, built.stdout)
        archive, = BUILD.glob(f"dombreak-{self.dombreak('--version').stdout.split()[1]}-*.tar.gz")
        (self.folder / "my tools").mkdir()
        self.execute("tar", "-xf", archive, "-C", "my tools")
        root = self.folder / "my tools" / archive.name.removesuffix(".tar.gz")
        program = root / "bin/dombreak"
        self.assertNotIn("NEEDED", self.execute("readelf", "--dynamic", program).stdout)
        files = self.knapsack()
        for route in "once", "twice":
            result = self.execute(program, "solve", *files, "--no-race", "--flatten", route)
            self.assertEqual(result.stdout, ANSWER)
            self.assertIn("to add", result.stderr)
        self.execute(program, "register", "gecode")
        self.assertEqual(self.execute("minizinc", "--solver", "dombreak-gecode", *files).stdout,
                         ANSWER)
        self.assertTrue((root / "share/man/man1/dombreak.1").exists())
        manuals = root / "share/doc/dombreak"
        self.assertTrue((manuals / "docs/guide.md").exists())
        for name in "libuv", "jansson", "glibc", "LGPL-2.1":
            self.assertIn("Copyright", (manuals / f"licences/{name}.txt").read_text())


class WheelTest(ProgramTest):
    def setUp(self):
        super().setUp()
        built = build("wheel_contents")
        self.assertEqual(built.returncode, 0, built.stdout)
        self.site = self.folder / "site pàckages"
        self.execute("cmake", "--install", BUILD, "--component", "wheel", "--prefix", self.site)


class Wheel(WheelTest):
    def test_the_command_is_the_program(self):
        self.environment["PYTHONPATH"] = str(self.site)
        command = [sys.executable, "-m", "dombreak"]
        self.assertEqual(self.execute(*command, "solve", *self.knapsack()).stdout, ANSWER)
        self.execute(*command, "slove", status=2)
        self.assertTrue((self.site / "dombreak/py.typed").exists())


@unittest.skipUnless(importlib.util.find_spec("minizinc"), "MiniZinc's Python package is missing")
class Module(WheelTest):
    def setUp(self):
        super().setUp()
        for patch in (mock.patch.dict("os.environ", self.environment), mock.patch.dict(sys.modules),
                      mock.patch("sys.path", [str(self.site), *sys.path])):
            patch.start()
            self.addCleanup(patch.stop)
        self.module = importlib.import_module("dombreak")
        self.minizinc = importlib.import_module("minizinc")

    def instance(self, files, solver=None):
        return self.minizinc.Instance(solver or self.module.solver("gecode"),
                                      self.minizinc.Model([self.folder / name for name in files]))

    def processes(self):
        """Those that have this test's folder in their environment, which ours has not."""
        found = []
        for entry in pathlib.Path("/proc").glob("[0-9]*"):
            try:
                if bytes(self.temporary) in (entry / "environ").read_bytes():
                    found.append(entry.name)
            except OSError:
                pass
        return list(filter(is_running, found))

    def test_it_solves_with_nogoods_and_registers_nothing(self):
        solver = pickle.loads(pickle.dumps(self.module.solver("gecode")))
        result = self.instance(self.knapsack(), solver).solve(length=2, **{"no-race": True})
        self.assertEqual((result.status.name, result["take"]), ("OPTIMAL_SOLUTION", [0, 1, 1]))
        self.assertGreater(result.statistics["nogoodsFound"], 0)
        self.assertFalse((self.folder / ".minizinc").exists())

    def test_a_stale_registration_does_not_take_its_place(self):
        self.dombreak("register", "gecode")
        (self.folder / ".minizinc/solvers/dombreak-gecode").unlink()
        self.assertEqual(self.instance(self.knapsack()).solve().objective, 7)

    def test_an_unknown_backend(self):
        with self.assertRaisesRegex(LookupError, "find the solver 'absent'"):
            self.module.solver("absent")

    def test_intermediate_solutions(self):
        model = (ROOT / "examples/knapsack.mzn").read_text()
        worst_first = self.write("pack.mzn", model.replace("indomain_max", "indomain_min"))
        instance = self.instance([worst_first, ROOT / "examples/knapsack.dzn"])
        result = instance.solve(intermediate_solutions=True, length=3, **{"no-race": True})
        values = [solution.objective for solution in result.solution]
        self.assertEqual((values, values[-1]), (sorted(set(values)), 460))
        self.assertGreater(len(values), 1)

    def test_a_time_limit_leaves_the_best_solution(self):
        result = self.instance([self.write("m.mzn", ENDLESS)]).solve(
            time_limit=datetime.timedelta(seconds=5))
        self.assertEqual((result.status.name, result.objective), ("SATISFIED", 4))

    def test_cancelling_leaves_no_process(self):
        instance = self.instance([self.write("m.mzn", ENDLESS)])

        async def cancel_after_a_solution():
            solved = asyncio.Event()

            async def solve():
                async for _ in instance.solutions(intermediate_solutions=True):
                    solved.set()

            task = asyncio.create_task(solve())
            await asyncio.wait_for(solved.wait(), 60)
            self.assertTrue(self.processes())
            task.cancel()
            with self.assertRaises(asyncio.CancelledError):
                await task

        asyncio.run(cancel_after_a_solution())
        self.wait_until(lambda: not self.processes())
