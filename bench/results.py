"""The measurements of one part, kept in a CSV file that is rewritten after every run."""

import csv
import io
import os
import platform
import re
from pathlib import Path
from typing import Callable, Iterable

Row = dict[str, str]


def replace_file(path: Path, text: str) -> None:
    """An interruption leaves the old file whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(path.name + ".new")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def read_rows(path: Path, delimiter: str = ",") -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter, restval=""))


def grouped(rows: Iterable[Row], *columns: str) -> dict[tuple[str, ...], list[Row]]:
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[column] for column in columns), []).append(row)
    return groups


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GB"


class Results:
    """A run replaces the row with its own key and leaves the others."""

    def __init__(self, path: Path, command: str, resume: bool) -> None:
        self.path = path
        self.origin = {"command": command, "hardware": hardware()}
        self.resume = resume
        self.rows = read_rows(path) if path.exists() else []

    def record(self, key: Row, limit: float, run: Callable[[], Row],
               build: Row | None = None) -> Row:
        """Calls `run`, unless we resume and have it with this limit and binary, and no error."""
        settings = {**key, "limit": f"{limit:g}"}
        wanted = {**settings, "binary": build["binary"]} if build else settings
        place = next((i for i, row in enumerate(self.rows) if key.items() <= row.items()),
                     len(self.rows))
        for row in self.rows[place:place + 1]:
            if self.resume and wanted.items() <= row.items() and row["status"] != "error":
                return row
        print(f"{self.path.stem}: {' '.join(key.values())}: ", end="", flush=True)
        row = {**settings, **run(), **(build or {}), **self.origin}
        print(f"{row['status']}, {row['seconds']} s", flush=True)
        self.rows[place:place + 1] = [row]
        self.save()
        return row

    def save(self) -> None:
        columns = dict.fromkeys(column for row in self.rows for column in row)
        text = io.StringIO()
        writer = csv.DictWriter(text, list(columns), lineterminator="\n")
        writer.writeheader()
        writer.writerows(self.rows)
        replace_file(self.path, text.getvalue())
