"""What the tests of the program share."""

import os
import pathlib
import random
import subprocess
import tempfile
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
DOMBREAK = str(pathlib.Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak")).resolve())

# The second item is as good as the first and lighter. The one optimum takes the last two.
MODEL = """array[1..3] of int: weight;
array[1..3] of var 0..1: take;
constraint sum(i in 1..3)(weight[i] * take[i]) <= 5;
solve maximize 4 * take[1] + 4 * take[2] + 3 * take[3];
"""
DATA = "weight = [4, 3, 2];\n"
ANSWER = "take = [0, 1, 1];\n----------\n==========\n"


def flat_knapsack(items, goal="maximize profit"):
    """FlatZinc, laid out as MiniZinc does."""
    numbers = random.Random(1)
    weights, values = ([numbers.randint(1, 99) for _ in range(items)] for _ in range(2))
    names = ",".join(f"x{i}" for i in range(items))
    return ("".join(f"var 0..1: x{i}:: output_var;\n" for i in range(items))
            + f"var 0..{sum(values)}: profit:: is_defined_var;\n"
            f"constraint int_lin_le({weights},[{names}],{sum(weights) // 2});\n"
            f"constraint int_lin_eq({values + [-1]},[{names},profit],0):: defines_var(profit);\n"
            f"solve  {goal};\n")


def statistics(text):
    prefix = "%%%mzn-stat: "
    return dict(line[len(prefix):].split("=", 1) for line in text.splitlines()
                if line.startswith(prefix))


def without_last_status(text):
    """After a signal, MiniZinc 2.10 calls the result unknown even if it has printed a solution."""
    return text.removesuffix("=====UNKNOWN=====\n")


def is_running(process_id):
    try:
        return pathlib.Path(f"/proc/{process_id}/stat").read_text().rsplit(") ")[-1][0] != "Z"
    except OSError:
        return False


class ProgramTest(unittest.TestCase):
    """Each test works in a folder of its own, and must leave no temporary file."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name).resolve()
        self.temporary = self.folder / "tmp"
        self.temporary.mkdir()
        self.environment = {**os.environ, "TMPDIR": str(self.temporary), "HOME": str(self.folder),
                            "MZN_SOLVER_PATH": str(self.folder / "solvers"), "LC_ALL": "C"}

    def tearDown(self):
        self.assertEqual(list(self.temporary.iterdir()), [])

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def knapsack(self):
        return [self.write("model.mzn", MODEL), self.write("data.dzn", DATA)]

    def execute(self, *command, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        result = subprocess.run(command, cwd=self.folder, env=self.environment, text=True,
                                errors="replace", timeout=120, check=False, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def dombreak(self, *words, **options):
        return self.execute(DOMBREAK, *words, **options)

    def start(self, *command, stderr=subprocess.PIPE):
        process = subprocess.Popen(command, cwd=self.folder, env=self.environment, text=True,
                                   stdout=subprocess.PIPE, stderr=stderr)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)
