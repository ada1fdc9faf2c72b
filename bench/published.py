"""Solves the instances that Lee and Zhong published, with their models as they are.

They are in the repository AllenZzw/Automatic-Dominance-Breaking, whose logs are the referee.
"""

import re
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median
from typing import Iterator

from process import Failure
from report import Report, figure
from results import Row, grouped, read_rows
from setting import Job, Setting
from tools import Tools, contradicts, errors, solved, total_time

MODELS = {"knapsack": "knapsack.mzn", "dckp": "dckp.mzn", "CHSP": "concert-hall.mzn",
          "WMCP": "mcp.mzn"}
NUMBERS = range(1, 6)
LOGGED_LIMIT, LOGGED_MARGIN = 3600.0, 10.0  # in some logs, generation counts towards the limit


@dataclass(frozen=True)
class Logged:
    optimum: str  # empty if no run proved one
    seconds: str  # of the fastest run with nogoods, without their generation


def read_logs(rows: list[Row]) -> dict[str, Logged]:
    """By file name. A few rows carry the name of another file, so the majority decides."""
    proofs: dict[str, list[Row]] = {}
    generation: dict[str, float] = {}
    for row in rows:
        name, seconds = Path(row["Instance"]).name, float(row["solveTime"].strip() or "inf")
        if "detection" in row["Model"]:
            generation[name] = generation.get(name, 0) + seconds
        total = seconds + (generation.get(name, 0) if "NoGoods" in row["Model"] else 0)
        stopped = (seconds > LOGGED_LIMIT - LOGGED_MARGIN
                   or abs(total - LOGGED_LIMIT) < LOGGED_MARGIN)
        if (row["objective"] or "").strip() and not stopped:
            proofs.setdefault(name, []).append(row)
    logs = {}
    for name, runs in proofs.items():
        optimum = Counter(row["objective"].strip() for row in runs).most_common(1)[0][0]
        times = [float(row["solveTime"]) for row in runs
                 if row["objective"].strip() == optimum and "NoGoods" in row["Model"]]
        logs[name] = Logged(optimum, f"{min(times):g}" if times else "")
    return logs


def search_order(data: str) -> str:
    """The parameter that their scripts add to knapsack data: the items by value for weight."""
    arrays = {name: [int(number) for number in numbers.split(",")]
              for name, numbers in re.findall(r"\b([vw]) = \[([\d, ]+)\]", data)}
    items = sorted(range(len(arrays["v"])), key=lambda i: arrays["v"][i] / arrays["w"][i])
    return f"sortedidx = {[i + 1 for i in items]};"


def run(tools: Tools, model: Path, data: Path, logged: Logged, limit: float) -> Row:
    flags = ["--solver", "chuffed", "-D", "dominance=false"]
    if "sortedidx" in model.read_text() and "sortedidx" not in data.read_text():
        flags += ["-D", search_order(data.read_text())]
    return {"listed": logged.optimum, "logged": logged.seconds,
            **tools.solve([model, data], flags, limit)}


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    if not setting.published or "chuffed" not in setting.tools.solver_versions:
        raise Failure("the part published needs --published DIR, and a MiniZinc with Chuffed")
    for problem, model in MODELS.items():
        folder = setting.published / problem
        logs = read_logs([row for log in sorted(folder.glob("logs/*.csv"))
                          for row in read_rows(log)])
        for data in sorted(folder.glob("model/data/*.dzn")):
            _, size, *_, number = data.stem.split("-")
            if int(number) in NUMBERS:
                yield Job({"problem": problem, "size": size, "number": number}, limit,
                          partial(run, setting.tools, folder / "model" / model, data,
                                  logs.get(data.name, Logged("", "")), limit))


def report_published(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "problem", "size", "number") + [
        f"{row['problem']}-{row['size']}-{row['number']}: {row['objective']}, but their log has"
        f" {row['listed']}" for row in rows if row["listed"] and contradicts(row, row["listed"])])
    table = []
    for (problem, size), runs in grouped(rows, "problem", "size").items():
        times = list(map(total_time, runs))
        logged = [float(row["logged"]) for row in runs if row["logged"]]
        table.append([f"{problem}-{size}", f"{sum(map(solved, runs))} of {len(runs)}",
                      figure(median(times)),
                      ("" if all(map(solved, runs)) else ">") + figure(max(times)),
                      figure(median(logged)) if logged else "–"])
    report.text(f"Within {rows[0]['limit']} s each, {sum(map(solved, rows))} of {len(rows)} are"
                f" proven. Their logs have an optimum for {sum(bool(r['listed']) for r in rows)},"
                f" and {len(report.faults)} of our results disagree or failed.")
    report.table(["instances", "proven", "median (s)", "slowest (s)", "their solving, median (s)"],
                 table)
    report.sign(rows)
    return report
