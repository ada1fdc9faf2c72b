"""What run.py and field.py have in common: options, and the way a run ends."""

import argparse
import os
import shlex
import signal
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterable

from families import ROOT
from process import Failure

RESULTS, DOCS = ROOT / "bench/results", ROOT / "docs"


def choice_of(names: Iterable[str]) -> Callable[[str], list[str]]:
    known = list(names)

    def parse(text: str) -> list[str]:
        for name in text.split(","):
            if name not in known:
                raise argparse.ArgumentTypeError(f"'{name}' is not one of {', '.join(known)}")
        return [name for name in known if name in text.split(",")]
    return parse


def seconds(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def seeds(text: str) -> list[str]:
    if not all(seed.isdecimal() for seed in text.split(",")):
        raise ValueError(text)
    return list(dict.fromkeys(str(int(seed)) for seed in text.split(",")))


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def new_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--limit", type=seconds, metavar="SECONDS", help="the time limit of each run")
    add("--resume", action="store_true", help="skip the runs that the results already have")
    add("--report", action="store_true", help="run nothing; rewrite the tables from the results")
    add("--dombreak", type=Path, metavar="FILE", help="default: $DOMBREAK or build/dombreak",
        default=Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak")))
    add("--results", type=Path, metavar="DIR", help="another folder for the CSV files")
    add("--docs", type=Path, metavar="DIR", help="another folder for the tables")
    return parser


def command_line(script: str, arguments: argparse.Namespace, *names: str) -> str:
    """The command as the docs show it: the options that shape the figures, and no local paths."""
    words = []
    for name in names:
        value = getattr(arguments, name)
        if value:
            words.append(f"--{name}")
        if isinstance(value, Path):
            words.append("PATH")
        elif value and value is not True:
            words.append(shlex.quote(",".join(value) if isinstance(value, list) else
                                     value if isinstance(value, str) else f"{value:g}"))
    return " ".join([f"python3 bench/{script}", *words])


def run_to_exit(body: Callable[[Path], list[str]]) -> None:
    """Gives `body` a scratch folder. The faults that it returns make the exit status 1."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with tempfile.TemporaryDirectory(prefix="dombreak-bench-") as scratch:
            faults = body(Path(scratch))
    except (Failure, OSError) as error:
        faults = [str(error)]
    except KeyboardInterrupt:
        faults = ["interrupted; --resume goes on from here"]
    for fault in faults:
        print(f"FAILED: {fault}", file=sys.stderr)
    sys.exit(1 if faults else 0)
