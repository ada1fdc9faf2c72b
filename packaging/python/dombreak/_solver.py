# mypy: disable-error-code="import", allow-subclassing-any
"""A minizinc.Solver that needs no file of its own."""

from __future__ import annotations

import dataclasses
import json
from typing import Any

import minizinc


class Solver(minizinc.Solver):
    """The base class writes a configuration for each run, but not all that ours has."""

    _arguments: list[str]
    _configuration: dict[str, Any]

    @classmethod
    def from_configuration(cls, configuration: dict[str, Any]) -> Solver:
        program, *arguments = configuration["executable"]
        known = {field.name for field in dataclasses.fields(minizinc.Solver)}
        values = {key: value for key, value in configuration.items() if key in known}
        # MiniZinc would prefer a registered solver of the same id, which may be another dombreak's.
        values.update(id=configuration["id"].replace(".dombreak.", ".dombreak.python.", 1),
                      executable=program)
        solver = cls(**values)
        solver._arguments = arguments
        solver._configuration = configuration
        return solver

    def output_configuration(self) -> str:
        written = {**self._configuration, **json.loads(super().output_configuration()),
                   "executable": [self.executable, *self._arguments]}
        if "inputType" in written:  # These older keys would override it.
            written.pop("supportsFzn", None)
            written.pop("supportsMzn", None)
        return json.dumps(written, indent=2, ensure_ascii=False)  # MiniZinc 2.6 knows no \u.
