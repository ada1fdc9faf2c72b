"""Generation at length 3 against the journal's generation model and the authors' tool."""

import os
import re
from functools import partial
from pathlib import Path
from typing import Iterator

from families import ROOT
from process import Outcome, measure
from report import Report, count, figure
from results import Row, grouped
from setting import Instance, Job, Setting
from tools import Tools, as_row, errors, generation_time

LENGTH = 3
OURS, UNREDUCED, MODEL, AUTHORS = "dombreak", "--no-reduce", "generation model", "authors' tool"


def baseline_row(outcome: Outcome, status: str, seconds: float, nogoods: int) -> Row:
    return {**as_row(outcome, status, ()), "generationTime": f"{seconds:.3f}",
            "nogoodsKept": str(nogoods)}


def generation_model(tools: Tools, instance: Instance, limit: float) -> Row:
    """Counts Gecode's search only, not the flattening or the growing list of shorter nogoods."""
    nogoods: set[str] = set()
    searching = seconds = 0.0
    known = tools.scratch / "shorter.dzn"
    for size in range(2, LENGTH + 1):
        listed = ", ".join("{" + nogood + "}" for nogood in sorted(nogoods))
        known.write_text(f"size = {size};\nshorter = [{listed}];\n")
        outcome = tools.run_solve([ROOT / "bench/knapsack-generation.mzn", instance.data, known],
                                  ["--solver", "gecode", "-L", "0", "-a", "-s"], limit - seconds)
        nogoods.update(re.findall(r"^literal = .*\[(.*)\]", outcome.stdout, re.MULTILINE))
        searching += float(outcome.statistics.get("solveTime", 0))
        seconds += outcome.seconds
        complete = re.search("^=====(=====|UNSATISFIABLE)", outcome.stdout, re.MULTILINE)
        if not complete:
            break
    outcome.seconds = seconds
    return baseline_row(outcome, "complete" if complete else "cut", searching, len(nogoods))


def authors_tool(program: Path, instance: Instance, limit: float) -> Row:
    """Its flattening is timed by itself and taken off."""
    command: list[str | Path] = [program, "--solver", "geas", *instance.files]
    flattening = measure([*command, "-c", "--fzn", os.devnull, "--no-output-ozn"], limit)
    outcome = measure([*command, "--maxnogoodlen", str(LENGTH)], limit + flattening.seconds)
    status = "refused" if outcome.failed else "cut" if outcome.stopped else "complete"
    outcome.exit_status = 0  # a model that the tool cannot take is a result, not a fault
    return baseline_row(outcome, status, max(0.0, outcome.seconds - flattening.seconds),
                        len(re.findall("^constraint ", outcome.stdout, re.MULTILINE)))


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        if family.name != "knapsack" and not setting.authors:
            continue
        sizes = family.full_sizes
        for size in (sizes[0], sizes[-1]) if setting.full else sizes[:1]:
            instance = (setting.public(family, str(size)) or [setting.random(family, size)])[0]
            ours = ["-L", str(LENGTH), "-p", "1"]
            runs = {OURS: partial(setting.tools.generate, instance.files, ours, limit),
                    UNREDUCED: partial(setting.tools.generate, instance.files, [*ours, UNREDUCED],
                                       limit)}
            if family.name == "knapsack":
                runs[MODEL] = partial(generation_model, setting.tools, instance, limit)
            if setting.authors:
                runs[AUTHORS] = partial(authors_tool, setting.authors, instance, limit)
            for generator, run in runs.items():
                yield Job({**instance.key, "generator": generator}, limit, run)


def ratio_cell(ours: Row, theirs: Row) -> str:
    """The ratio of the times, with the sign of a bound. Finding nothing quickly is no gain."""
    cuts = (theirs["status"] != "complete", ours["status"] != "complete")
    bound = {(False, False): "", (True, False): ">", (False, True): "<"}.get(cuts)
    if bound is None or not int(ours["nogoodsKept"] or 0):
        return "–"
    return bound + figure(generation_time(theirs) / max(generation_time(ours), 1e-6))


def shown_time(row: Row) -> str:
    return ("" if row["status"] == "complete" else ">") + figure(generation_time(row))


def report_baselines(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "generator"))
    table, refused = [], []
    for (instance,), group in grouped(rows, "instance").items():
        runs = {row["generator"]: row for row in group}
        for name in (name for name in (MODEL, AUTHORS) if {name, OURS, UNREDUCED} <= runs.keys()):
            if runs[name]["status"] in ("refused", "error"):
                refused.append(f"{instance} ({name})")
                continue
            table.append([instance, name, shown_time(runs[name]), count(runs[name]["nogoodsKept"]),
                          shown_time(runs[UNREDUCED]), count(runs[UNREDUCED]["nogoodsKept"]),
                          shown_time(runs[OURS]), ratio_cell(runs[OURS], runs[name])])
    report.table(["instance", "baseline", "its time (s)", "its nogoods", "`--no-reduce` (s)",
                  "nogoods", "dombreak (s)", "ratio"], table)
    if refused:
        report.text(f"The baseline stopped with an error on {', '.join(refused)}.")
    report.sign(rows)
    return report
