"""Whether the rules that `explain` learns on one instance keep the optimum of others."""

import re
import resource
from functools import partial
from typing import Iterator

from families import Family
from process import Command, Outcome, measure
from report import Report, figure
from results import Row
from setting import Job, Setting
from tools import FLATTENING, contradicts, errors, proved

# To learn on, large enough for the data to repeat; and to test on, small enough for Gecode alone.
SIZES = {
    "knapsack": (100, 24), "disjunctive-knapsack": (100, 34), "concert-hall": (30, 9),
    "max-cut": (30, 20), "auction": (150, 50), "set-cover": (150, 40), "bus": (250, 77),
    "meeting": (20, 5), "talent": (16, 7), "warehouse": (35, 10), "team": (8, 4),
    "max-cover": (55, 25), "partial-cover": (55, 22), "sensor": (70, 20), "steel-mill": (20, 6),
    "curriculum": (60, 20)}
OTHERS = 5
BASELINE = ("--solver", "gecode", "-L", "0")


def timed(command: Command) -> tuple[Outcome, float]:
    """With its CPU time, that of MiniZinc included."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    outcome = measure(command, FLATTENING)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return outcome, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def run(setting: Setting, family: Family, limit: float) -> Row:
    tools, (size, small) = setting.tools, SIZES[family.name]
    files, rules = setting.random(family, size).files, tools.scratch / "rules.mzn"
    made, generating = timed([tools.dombreak, "generate", *files, "-p", "1"])
    screen, explaining = timed([tools.dombreak, "explain", *files, "-p", "1"])
    written = measure([tools.dombreak, "explain", *files, "--format", "mzn", "-o", rules],
                      FLATTENING)
    failed = made.failed or screen.failed or written.failed
    count = 0 if failed else len(re.findall(r"^constraint ", rules.read_text(), re.MULTILINE))
    compared = changed = pruned = 0
    for seed in range(2, 2 + OTHERS) if count else ():
        files = setting.random(family, small, seed).files
        plain = tools.solve(files, BASELINE, limit)
        ruled = tools.solve([*files, rules], BASELINE, limit)
        statuses = {plain["status"], ruled["status"]}
        failed |= "error" in statuses
        compared += statuses <= {"optimal", "unsatisfiable"}
        changed += any(proved(one) and contradicts(other, one["objective"])
                       for one, other in ((plain, ruled), (ruled, plain)))
        pruned += statuses == {"optimal"} and int(ruled["nodes"]) < int(plain["nodes"])
    return {"status": "error" if failed else "done", "seconds": f"{explaining:.3f}",
            "generating": f"{generating:.3f}", "lines": str(len(screen.stdout.splitlines())),
            "size": str(size), "small": str(small), "rules": str(count),
            "compared": str(compared), "changed": str(changed), "pruned": str(pruned)}


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        yield Job({"family": family.name}, limit, partial(run, setting, family, limit))


def report_rules(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "family") + [
        f"{row['family']}: a rule changed an optimum" for row in rows if int(row["changed"])])
    report.table(
        ["family", "learnt on size", "rules", "tested on size", "optima compared", "changed",
         "fewer nodes on", "lines", "`explain` (s)", "`generate` (s)"],
        [[row["family"], row["size"], row["rules"],
          *(row[column] if int(row["rules"]) else "–"
            for column in ("small", "compared", "changed", "pruned")),
          row["lines"], figure(row["seconds"]), figure(row["generating"])] for row in rows])
    report.text(f"{sum(int(row['rules']) > 0 for row in rows)} of {len(rows)} families get a rule."
                f" Of {sum(int(row['compared']) for row in rows)} optima,"
                f" {sum(int(row['changed']) for row in rows)} changed.")
    report.sign(rows)
    return report
