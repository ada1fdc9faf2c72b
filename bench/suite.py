"""Solves the families with each method, and compares `auto` with the best fixed length."""

import sys
from functools import partial
from statistics import mean
from typing import Iterator

import papers
from report import Report, figure, geometric_mean, listed
from results import Row, grouped
from setting import Instance, Job, Setting
from tools import Tools, contradicts, errors, milliseconds, solved, total_time

LENGTHS = {"no-dom": "0", "manual": "0", "length 2": "2", "length 3": "3", "length 4": "4",
           "nogoods": "auto", "+ symmetry": "auto", "auto": "auto"}
WITHOUT = {"nogoods": ["--no-symmetry", "--no-exchanges"], "+ symmetry": ["--no-exchanges"]}
FIXED = ("length 2", "length 3", "length 4")
SOLVERS = {"gecode": "Gecode", "chuffed": "Chuffed", "coin-bc": "CBC", "highs": "HiGHS"}
MIP = "highs"
FREE_SEARCH = ("bus", "meeting")  # the papers give these for Chuffed's free search only


def run(tools: Tools, instance: Instance, solver: str, method: str, limit: float) -> Row:
    flags = ["-D", "manual=true"] if method == "manual" else []
    if solver == "chuffed" and instance.family.name in FREE_SEARCH:
        flags.append("-f")
    length = ["-L", LENGTHS[method], *WITHOUT.get(method, [])]
    if method in FIXED:  # as in the papers, generation gets half of the time at most
        length += ["--generation-limit", milliseconds(limit / 2)]
    if solver in tools.native_solvers:
        row = tools.solve(instance.files, ["--solver", solver, *flags, *length], limit)
    else:
        row = tools.solve_wasm(instance.files, solver, flags,
                               length if LENGTHS[method] != "0" else [], limit)
    return {"startup": "", **row}


def jobs(setting: Setting, limit: float) -> Iterator[Job]:
    tools = setting.tools
    for solver in setting.solvers:
        if solver == "coin-bc" and solver not in tools.native_solvers:
            print("suite: leaving out CBC, which this MiniZinc lacks", file=sys.stderr)
            continue
        if solver not in tools.native_solvers and not tools.has_wasm:
            print(f"suite: leaving out {solver}, which needs Node.js and"
                  " `npm install --prefix bench`", file=sys.stderr)
            continue
        for family in setting.families:
            sizes = family.full_sizes if setting.full else (family.quick_size,)
            instances = [setting.random(family, size, seed)
                         for size in sizes for seed in range(1, setting.seeds + 1)]
            methods = {MIP: ["no-dom"], "coin-bc": ["no-dom", "auto"]}.get(solver) or [
                method for method in LENGTHS if method != "manual" or family.has_manual]
            for instance in instances + setting.public(family):
                for method in methods:
                    yield Job({**instance.key, "solver": solver, "approach": method}, limit,
                              partial(run, tools, instance, solver, method, limit))


def disagreements(rows: list[Row]) -> list[str]:
    def described(row: Row) -> str:
        return f"{row['solver']} with {row['approach']} gave {row['objective'] or row['status']}"

    faults = []
    for (instance, seed), runs in grouped(rows, "instance", "seed").items():
        for proof in [row for row in runs if row["status"] in ("optimal", "unsatisfiable")][:1]:
            faults += [f"{instance}, seed {seed or 'none'}: {described(proof)} as proven,"
                       f" but {described(row)}"
                       for row in runs if contradicts(row, proof["objective"])]
    return faults


def mean_time(runs: list[Row]) -> float:
    return geometric_mean(map(total_time, runs))


def time_cell(runs: list[Row]) -> str:
    if not runs:
        return "–"
    return ("" if all(map(solved, runs)) else ">") + figure(mean_time(runs))


def by_method(runs: list[Row]) -> dict[str, list[Row]]:
    return {method: [row for row in runs if row["approach"] == method] for method in LENGTHS}


def speed_up_cell(methods: dict[str, list[Row]]) -> str:
    plain, auto = methods["no-dom"], methods["auto"]
    if not plain or not auto:
        return "–"
    bound = {(True, True): "", (False, True): ">", (True, False): "<"}.get(
        (all(map(solved, plain)), all(map(solved, auto))))
    return "–" if bound is None else bound + figure(mean_time(plain) / mean_time(auto))


def papers_cell(family: str) -> str:
    best = papers.speed_up(family)
    return (">" if best[1] else "") + figure(best[0]) if best else "–"


def add_times(report: Report, runs: list[Row], mip: list[Row]) -> None:
    table = []
    for (family, instance), group in grouped(runs, "family", "instance").items():
        methods = by_method(group)
        table.append([instance, *map(time_cell, methods.values()), speed_up_cell(methods),
                      papers_cell(family),
                      time_cell([row for row in mip if row["instance"] == instance])])
    table.append(["solved", *(f"{sum(map(solved, group))} of {len(group)}"
                              for group in by_method(runs).values()), "", "",
                  f"{sum(map(solved, mip))} of {len(mip)}" if mip else "–"])
    header = ["instance", *LENGTHS, "no-dom ÷ auto", "papers' best", "HiGHS alone"]
    used = [i for i in range(len(header)) if any(line[i] != "–" for line in table[:-1])]
    report.table([header[i] for i in used], [[line[i] for i in used] for line in table])


def add_losses(report: Report, runs: list[Row]) -> None:
    ratios = {instance: mean_time(methods["auto"]) / mean_time(methods["no-dom"])
              for (instance,), group in grouped(runs, "instance").items()
              if (methods := by_method(group))["auto"] and methods["no-dom"]}
    slower = [instance for instance, ratio in ratios.items() if ratio > 1]
    if slower:
        report.text(f"`auto` is slower than no-dom on {len(slower)} of {len(ratios)}, by a factor"
                    f" of at most {figure(max(ratios.values()))}: {listed(slower)}.")


def solver_title(runs: list[Row]) -> str:
    return SOLVERS[runs[0]["solver"]] + (" (WebAssembly)" if runs[0]["startup"] else "")


def report_suite(rows: list[Row]) -> Report:
    report = Report(faults=errors(rows, "instance", "solver", "approach") + disagreements(rows))
    mip = [row for row in rows if row["solver"] == MIP]
    for (solver,), runs in grouped(rows, "solver").items():
        limits = " or ".join(dict.fromkeys(row["limit"] for row in runs))
        startups = [float(row["startup"]) for row in runs if row["startup"]]
        setup = (f"with a limit of {limits} s"
                 + (f" and without a start-up of {figure(max(startups))} s" if startups else ""))
        if solver != MIP:
            report.text(f"**{solver_title(runs)}**, {setup}:")
            add_times(report, runs, mip)
            add_losses(report, runs)
            continue
        if len(mip) == len(rows):
            add_times(report, [{**row, "approach": ""} for row in mip], mip)
        report.text(f'The column "HiGHS alone" is {solver_title(runs)}, {setup}.')
    report.sign(rows)
    return report


def against_best_fixed(runs: list[Row]) -> tuple[float, str] | None:
    """The ratio of the mean times of `auto` and the best fixed length, and the same in words."""
    methods = by_method(runs)
    if not all(methods[method] for method in (*FIXED, "auto")):
        return None
    means = {method: mean(map(total_time, group)) for method, group in methods.items() if group}
    best = min(FIXED, key=means.__getitem__)
    auto, fixed = (("" if all(map(solved, methods[method])) else ">") + figure(means[method])
                   for method in ("auto", best))
    return means["auto"] / means[best], f"{runs[0]['family']}: {auto} s, and {fixed} s at {best}"


def report_auto(rows: list[Row]) -> Report:
    report, table = Report(), []
    for (solver,), runs in grouped(rows, "solver").items():
        families = sorted(filter(None, map(against_best_fixed, grouped(runs, "family").values())))
        if families:
            ratios = [ratio for ratio, _ in families]
            table.append([SOLVERS[solver], str(len(ratios)), figure(geometric_mean(ratios)),
                          figure(ratios[0]), f"{figure(ratios[-1])} ({families[-1][1]})"])
    report.table(["solver", "families", "geometric mean", "least", "greatest"], table)
    return report
