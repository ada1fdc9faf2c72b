# mypy: disable-error-code="import"
"""Automatic dominance breaking for MiniZinc models.

    instance = minizinc.Instance(dombreak.solver("gecode"), model)
"""

from __future__ import annotations

import json
import os
import pathlib
import subprocess
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import minizinc

__all__ = ["program", "solver"]


def program() -> pathlib.Path:
    """The dombreak program that came with this package."""
    name = "dombreak.exe" if os.name == "nt" else "dombreak"
    return pathlib.Path(__file__).resolve().parent / "bin" / name


def solver(backend: str, driver: minizinc.Driver | None = None) -> minizinc.Solver:
    """A solver that adds dominance-breaking constraints and then runs `backend`.

    `backend` is what `minizinc --solver` takes: an id, a tag or a .msc file. `driver` is the
    MiniZinc that knows it, by default that of the minizinc package. Nothing is registered.

    Raises LookupError if there is no such solver, or if it is no program that reads FlatZinc.
    """
    # Not at the top: the `dombreak` command must start at once, and without that package.
    import minizinc
    from ._solver import Solver

    driver = driver or minizinc.default_driver
    choice = [f"--minizinc={driver.executable}"] if driver else []
    done = subprocess.run([str(program()), "register", "--print", *choice, "--", backend],
                          stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode:
        raise LookupError(done.stderr.decode(errors="replace").strip())
    return Solver.from_configuration(json.loads(done.stdout))
