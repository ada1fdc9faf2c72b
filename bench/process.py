"""Runs one command and measures it."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO, Sequence

Command = Sequence[str | Path]
STATISTIC = re.compile(r"^%%%mzn-stat:? (\w+)=(.*)$", re.MULTILINE)
GNU_TIME = Path("/usr/bin/time")
GRACE = 2.0  # seconds from SIGTERM to SIGKILL


class Failure(Exception):
    """The benchmark cannot go on; the message says why."""


@dataclass
class Outcome:
    stdout: str
    stderr: str
    exit_status: int = 0
    stopped: bool = False  # by us, at the deadline
    seconds: float = 0.0
    megabytes: float = 0.0  # the peak resident size of the largest process
    first_solution: float | None = None  # seconds until it was printed

    @cached_property
    def statistics(self) -> dict[str, str]:
        """The last value of each %%%mzn-stat line."""
        return dict(STATISTIC.findall(self.stdout))

    @property
    def failed(self) -> bool:
        return self.exit_status != 0 and not self.stopped

    @property
    def complaint(self) -> str:
        return f"exit status {self.exit_status}: " + " ".join(self.stderr.split())[-400:]


def stop(group: int, ended: threading.Event) -> None:
    with suppress(ProcessLookupError):
        os.killpg(group, signal.SIGTERM)
        ended.wait(GRACE)
        os.killpg(group, signal.SIGKILL)


def copy_output(source: IO[bytes], target: IO[bytes], solutions: list[float]) -> None:
    """Notes when each solution arrives."""
    with source:
        for line in source:
            target.write(line)
            if line == b"----------\n":
                solutions.append(time.monotonic())


def measure(command: Command, deadline: float) -> Outcome:
    """Runs `command` in a process group of its own, which is stopped after `deadline` seconds."""
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        started = time.monotonic()
        try:
            # preexec_fn rules out vfork, which would charge our own peak memory to the child.
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                     stderr=stderr, preexec_fn=os.setsid)
        except OSError as error:
            raise Failure(f"cannot start {command[0]}: {error.strerror}") from error
        solutions: list[float] = []
        reader = threading.Thread(target=copy_output, args=(child.stdout, stdout, solutions),
                                  daemon=True)
        reader.start()
        ended = threading.Event()
        alarm = threading.Timer(deadline, stop, (child.pid, ended))
        alarm.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.monotonic() - started
            child.returncode = os.waitstatus_to_exitcode(status)
        except KeyboardInterrupt:
            stop(child.pid, ended)
            raise
        finally:
            ended.set()
            alarm.cancel()
            alarm.join()
        reader.join(GRACE)  # a process that was left behind may hold the pipe open
        stdout.seek(0)
        stderr.seek(0)
        return Outcome(stdout.read().decode(errors="replace"),
                       stderr.read().decode(errors="replace"),
                       child.returncode, seconds >= deadline, seconds, usage.ru_maxrss / 1024,
                       solutions[0] - started if solutions else None)


def measure_memory(command: Command, deadline: float) -> Outcome:
    """A child's peak memory is at least its parent's size, so GNU time, if present, starts it."""
    if not GNU_TIME.exists() or not shutil.which(command[0]):
        return measure(command, deadline)
    with tempfile.NamedTemporaryFile("r") as kilobytes:
        outcome = measure([GNU_TIME, "-q", "-f", "%M", "-o", kilobytes.name, *command], deadline)
        outcome.megabytes = int(kilobytes.read() or 0) / 1024 or outcome.megabytes
    return outcome


def require(command: Command, deadline: float) -> Outcome:
    """For steps that prepare a measurement."""
    outcome = measure(command, deadline)
    if outcome.exit_status != 0:
        raise Failure(f"{' '.join(map(str, command))}: {outcome.complaint}")
    return outcome
