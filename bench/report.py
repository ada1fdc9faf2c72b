"""Tables and sentences about the results, and their place in the docs."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Sequence

from process import Failure
from results import Row, grouped, replace_file


def figure(value: float | str) -> str:
    """About three digits; a dash for what was not measured."""
    if value == "":
        return "–"
    number = float(value)
    if abs(number) >= 100:
        return f"{number:,.0f}"
    return f"{number:.3g}" if abs(number) >= 0.1 else f"{number:.3f}"


def count(value: str) -> str:
    return f"{int(value):,}" if value else "–"


def geometric_mean(values: Iterable[float], shift: float = 0.0) -> float:
    logs = [math.log(max(value + shift, 1e-6)) for value in values]
    return math.exp(sum(logs) / len(logs)) - shift


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:]))) or "none"


def one_build(rows: Iterable[Row]) -> str:
    """The build that the rows are from, in words; empty if none of them ran dombreak."""
    builds = {binary: f"commit {runs[0]['commit']} (binary {binary})" for (binary,), runs
              in grouped((row for row in rows if row.get("binary")), "binary").items()}
    if len(builds) > 1:
        raise Failure(f"a table cannot mix builds, but the results are from"
                      f" {listed([*builds.values()])}; delete the older rows, or repeat their"
                      " commands with --resume")
    return "".join(builds.values())


@dataclass
class Report:
    blocks: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # these fail the run

    def text(self, paragraph: str) -> None:
        self.blocks.append(paragraph)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        if rows:
            self.text("\n".join(
                "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |"
                for line in lines))

    def sign(self, rows: Sequence[Row]) -> None:
        """Says where the figures came from."""
        for (machine,), runs in grouped(rows, "hardware").items():
            commands = list(dict.fromkeys(f"`{row['command']}`" for row in runs))
            self.text(f"Measured on {machine}, with {listed(commands)}.")
        if build := one_build(rows):
            self.blocks[-1] += f" dombreak is {build}."

    def publish(self, page: Path, name: str) -> None:
        """Prints the report and puts it between the page's markers, which are added if absent."""
        body = "\n\n".join(self.blocks)
        print(f"\n## {name}\n\n{body}\n")
        begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        text = page.read_text(encoding="utf-8") if page.exists() else ""
        if begin not in text and end not in text:
            text += f"\n{begin}\n{end}\n"
        before, _, rest = text.partition(begin)
        if end not in rest:
            raise Failure(f"{page} must have {begin} and then {end}")
        replace_file(page, f"{before}{begin}\n{body}\n{rest[rest.index(end):]}")
