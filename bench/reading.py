#!/usr/bin/env python3
"""Measures how fast, and in how much memory, the library reads large FlatZinc files."""

import argparse
import ctypes
import json
import multiprocessing
import random
import resource
import sys
import tempfile
import time
from pathlib import Path
from typing import IO, Iterator

ROOT = Path(__file__).resolve().parent.parent
BYTES_PER_STEP = {"text": 385, "json": 480}
RUNS = 3


def name(index: int) -> str:
    return f"X_INTRODUCED_{index}_"


def steps(count: int) -> Iterator[tuple[str, str, str, str]]:
    """A chain of definitions, each of which also uses a variable from anywhere before it."""
    chance = random.Random(1)
    for i in range(1, count):
        yield name(i), name(i - 1), name(chance.randrange(i)), name(count + i)


def write_text(out: IO[str], count: int) -> None:
    marks = ":: var_is_introduced :: is_defined_var;\n"
    out.writelines(f"var 0..1000: {name(i)} {marks}" for i in range(count))
    out.writelines(f"var bool: {name(count + i)} {marks}" for i in range(count))
    for this, last, other, flag in steps(count):
        out.write(f"constraint int_lin_eq([1,-3,-1],[{last},{other},{this}],7)"
                  f":: defines_var({this});\n"
                  f"constraint int_le_reif({this},500,{flag}):: defines_var({flag});\n")
    out.write(f"solve minimize {name(count - 1)};\n")


def write_json(out: IO[str], count: int) -> None:
    marks = '"introduced": true, "defined" : true }'
    out.write('{\n  "variables": {\n')
    out.writelines(f'    "{name(i)}" : {{ "type" : "int", "domain" : [[0, 1000]], {marks},\n'
                   for i in range(count))
    out.write(",\n".join(f'    "{name(count + i)}" : {{ "type" : "bool", {marks}'
                         for i in range(count)))
    out.write('\n  },\n  "arrays": {},\n  "constraints": [')
    separator = "\n    "
    for this, last, other, flag in steps(count):
        for item in ({"id": "int_lin_eq", "args": [[1, -3, -1], [last, other, this], 7],
                      "defines": this},
                     {"id": "int_le_reif", "args": [this, 500, flag], "defines": flag}):
            out.write(separator + json.dumps(item))
            separator = ",\n    "
    out.write('\n  ],\n  "output": [],\n'
              f'  "solve": {{ "method" : "minimize", "objective" : "{name(count - 1)}" }}\n}}\n')


def load(library_path: Path, path: Path) -> tuple[float, float]:
    """CPU seconds, the kernel's included, and the growth of peak memory in megabytes."""
    library = ctypes.CDLL(str(library_path))
    library.dombreak_new.restype = ctypes.c_void_p
    library.dombreak_error.restype = ctypes.c_char_p
    handle = ctypes.c_void_p(library.dombreak_new())
    memory, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    if library.dombreak_load_file(handle, bytes(path)):
        raise ValueError(library.dombreak_error(handle).decode())
    seconds = time.process_time() - start
    return seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - memory) * 1024 / 1e6


def report(library: Path, label: str, path: Path) -> None:
    with multiprocessing.get_context("forkserver").Pool(1, maxtasksperchild=1) as pool:
        seconds, memory = min(pool.apply(load, (library, path)) for _ in range(RUNS))
    size = path.stat().st_size / 1e6
    print(f"| {label} | {size:.0f} | {seconds:.2f} | {size / seconds:.0f} | {memory:.0f} |",
          flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="in place of the generated ones")
    parser.add_argument("--megabytes", nargs="+", type=int, default=[20, 200])
    parser.add_argument("--library", type=Path, default=ROOT / "build/libdombreak.so")
    arguments = parser.parse_args()
    print("| file | MB | CPU seconds | MB/s | memory (MB) |\n|---|--:|--:|--:|--:|")
    for path in arguments.files:
        report(arguments.library, path.name, path)
    for form, write in () if arguments.files else (("text", write_text), ("json", write_json)):
        for megabytes in arguments.megabytes:
            with tempfile.NamedTemporaryFile("w") as out:
                write(out.file, megabytes * 10**6 // BYTES_PER_STEP[form])
                out.flush()
                report(arguments.library, form, Path(out.name))


if __name__ == "__main__":
    try:
        main()
    except (OSError, ValueError) as error:
        sys.exit(f"reading.py: {error}")
