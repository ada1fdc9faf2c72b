"""What each shortcut of the search saves. bench/shortcuts.c takes the times."""

from functools import partial
from typing import Iterator

from process import measure
from report import Report
from results import Row
from setting import Instance, Job, Setting
from tools import Tools, as_row, errors

# By their names in bench/shortcuts.c.
SHORTCUTS = {
    "impliedRows": "Implied rows", "shortlists": "Shortlists", "lazyLeaves": "Lazy leaves",
    "neighbourhoods": "Neighbourhoods", "rowsFirst": "Rows first",
    "lastConflict": "Last conflict", "probing": "Probing", "balance": "Balance",
    "valueClass": "Value class", "addends": "Addends, and all rows below",
    "addendBound": "Addend bound", "masks": "Masks, and all rows below",
    "deltaCache": "Delta cache", "gains": "Gains", "lookahead": "Lookahead",
    "sharedAddends": "Shared addends"}
# Sizes and lengths at which the search takes a second or two at most.
CASES = {
    "knapsack": ((300, 3), (100, 4)), "disjunctive-knapsack": ((300, 3), (100, 4)),
    "concert-hall": ((45, 3), (20, 4)), "max-cut": ((150, 3), (40, 4)),
    "auction": ((300, 3), (150, 4)), "set-cover": ((300, 3), (150, 4)),
    "bus": ((3001, 3), (1000, 4)), "meeting": ((40, 2), (20, 3)),
    "talent": ((20, 2), (16, 3), (6, 4)), "warehouse": ((45, 2), (15, 3), (10, 4)),
    "team": ((6, 3), (4, 4)), "max-cover": ((55, 3), (30, 4)),
    "partial-cover": ((55, 3), (30, 4)), "sensor": ((70, 3), (30, 4)),
    "steel-mill": ((60, 2), (16, 3), (8, 4)), "curriculum": ((70, 2), (40, 3), (20, 4))}
WORTHWHILE = 0.2
RUNS = 3 * (1 + 5 * len(SHORTCUTS))  # at most, in units of the search with all shortcuts


def run(tools: Tools, instance: Instance, length: int, limit: float) -> Row:
    program = tools.dombreak.with_name("bench_shortcuts")
    outcome = measure([program, tools.flattened(*instance.files), str(length), str(limit)],
                      RUNS * limit)
    complete = outcome.statistics.get("complete") == "1"
    return as_row(outcome, "complete" if complete else "cut", ["all", *SHORTCUTS])


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    for family in setting.families:
        for size, length in CASES[family.name]:
            instance = setting.random(family, size)
            yield Job({**instance.key, "length": str(length)}, limit,
                      partial(run, setting.tools, instance, length, limit))


def saving(row: Row, shortcut: str) -> float:
    """The share of the time without it. Where that run was cut short, a lower bound."""
    return 1 - float(row["all"]) / float(row[shortcut].lstrip(">"))


def described(row: Row, shortcut: str) -> str:
    share = saving(row, shortcut)
    bound = ">" if row[shortcut].startswith(">") else ""
    effect = f"saves {bound}{share:.0%}" if share >= 0 else f"takes {1 - share:.2f} times as long"
    return f"{effect} on {row['instance']}, length {row['length']}"


def report_shortcuts(rows: list[Row]) -> Report:
    report, table = Report(faults=errors(rows, "instance", "length")), []
    for shortcut, title in SHORTCUTS.items():
        cases = sorted((row for row in rows if row.get(shortcut)),
                       key=partial(saving, shortcut=shortcut))
        if cases:
            helped = sum(saving(row, shortcut) >= WORTHWHILE for row in cases)
            table.append([title, str(len(cases)), str(helped), described(cases[-1], shortcut),
                          described(cases[0], shortcut)])
    report.table(["shortcut", f"applies to, of {len(rows)}", "saves a fifth on", "at best",
                  "at worst"], table)
    report.sign(rows)
    return report
