"""The tables of the parts `ordinary` and `papers`, and the summary of both."""

from statistics import median
from typing import Callable, Iterable, Sequence

from families import FAMILIES
from ordinary_data import INSTANCES, KINDS
from report import Report, figure, geometric_mean, listed, one_build
from results import Row, grouped
from solving import METHODS, SOLVERS
from tools import contradicts, errors, proved, solved, total_time

SHIFT = 1.0  # seconds, so that easy models do not decide a mean
COMPARED = ("plain", "dombreak")


def having(rows: Iterable[Row], **columns: str) -> list[Row]:
    return [row for row in rows if columns.items() <= row.items()]


def solvers_in(rows: list[Row]) -> list[str]:
    return [name for name in SOLVERS if having(rows, solver=name)]


def contradictions(rows: list[Row]) -> list[str]:
    """With the known optimum of an ordinary model, or else with the first proof."""
    def described(row: Row) -> str:
        return f"{row['solver']} {row['approach']} gave {row['objective'] or row['status']}"

    faults = []
    for (instance, seed), runs in grouped(rows, "instance", "seed").items():
        if instance in INSTANCES:
            optimum = str(INSTANCES[instance].optimum)
            claim = f"the optimum is {optimum}"
        elif proof := next(filter(proved, runs), None):
            optimum, claim = proof["objective"], f"{described(proof)} as proven"
        else:
            continue
        faults += [f"{instance}, seed {seed}: {claim}, but {described(row)}"
                   for row in runs if contradicts(row, optimum)]
    return faults


def time_cell(runs: list[Row]) -> str:
    """The median, which is a lower bound if a time-out is not above it."""
    if any(row["status"] == "error" for row in runs):
        return "error"
    exact = all(map(solved, sorted(runs, key=total_time)[:len(runs) // 2 + 1]))
    return ("" if exact else ">") + figure(median(map(total_time, runs)))


def proven_cell(runs: list[Row]) -> str:
    return f"{sum(map(solved, runs))} of {len(runs)}"


def mean_cell(runs: list[Row]) -> str:
    return figure(geometric_mean(map(total_time, runs), SHIFT))


def line(title: str, rows: list[Row], columns: list[tuple[str, str]],
         cell: Callable[[list[Row]], str]) -> list[str]:
    groups = grouped(rows, "solver", "approach")
    return [title, *(cell(groups[column]) if column in groups else "" for column in columns)]


def columns_of(rows: list[Row], methods: Sequence[str]) -> list[tuple[str, str]]:
    return [(solver, method) for solver in solvers_in(rows) for method in methods
            if having(rows, solver=solver, approach=method)]


def conditions(rows: list[Row]) -> str:
    def values(runs: list[Row], column: str) -> str:
        return " or ".join(dict.fromkeys(row[column] for row in runs))

    solvers = [f"{SOLVERS[name].title} (version {values(runs, 'version')},"
               f" limit {values(runs, 'limit')} s)"
               for name in solvers_in(rows) for runs in [having(rows, solver=name)]]
    return f"MiniZinc is {values(rows, 'minizinc')}, with {listed(solvers)}."


def times_report(rows: list[Row], subject: str, columns: list[tuple[str, str]],
                 lines: list[list[str]]) -> Report:
    report = Report(faults=errors(rows, "instance", "seed", "solver", "approach")
                    + contradictions(rows))
    report.table([subject, *(f"{SOLVERS[solver].title} {method}" for solver, method in columns)],
                 lines)
    report.text(conditions(rows))
    if report.faults:
        report.text(f"Faults: {'; '.join(report.faults)}.")
    report.sign(rows)
    return report


def report_ordinary(rows: list[Row]) -> Report:
    columns = columns_of(rows, METHODS)
    names = sorted(INSTANCES, key=lambda name: KINDS.index(INSTANCES[name].kind))
    return times_report(rows, "model", columns, [
        *(line(name, runs, columns, time_cell)
          for name in names if (runs := having(rows, instance=name))),
        line("**proven**", rows, columns, proven_cell),
        line("**shifted mean**", rows, columns, mean_cell)])


def report_papers(rows: list[Row]) -> Report:
    columns = columns_of(rows, COMPARED)
    ordered = sorted(rows, key=lambda row: ([*FAMILIES].index(row["family"]),
                                            int(row["instance"].rpartition("-")[2])))
    return times_report(rows, "family and size", columns, [
        *(line(name, runs, columns, lambda seeds: f"{time_cell(seeds)} ({len(seeds)})")
          for (name,), runs in grouped(ordered, "instance").items()),
        line("**runs proven**", rows, columns, proven_cell)])


def paired_times(runs: list[Row]) -> list[list[float]]:
    """Plain's and dombreak's time, for each seed that has both."""
    pairs = []
    for group in grouped(runs, "seed").values():
        pair = [row for method in COMPARED for row in having(group, approach=method)]
        if len(pair) == len(COMPARED):
            # A time-out must not beat a run that merely had a longer limit.
            most = min((total_time(row) for row in pair if not solved(row)), default=float("inf"))
            pairs.append([min(total_time(row), most) for row in pair])
    return pairs


def gain_cell(runs: list[Row], expected: int) -> str:
    """With the number of models or families behind it, if some are missing."""
    medians, models = [], set()
    for (instance,), group in grouped(runs, "instance").items():
        if pairs := paired_times(group):
            medians.append([median(side) for side in zip(*pairs)])
            models.add(group[0].get("family", instance))
    if not medians:
        return ""
    plain, ours = (geometric_mean(side, SHIFT) for side in zip(*medians))
    return f"{plain / ours:.2f}" + (f" ({len(models)})" if len(models) < expected else "")


def report_summary(ordinary: list[Row], papers: list[Row]) -> Report:
    one_build(ordinary + papers)
    groups = [(kind, sum(instance.kind == kind for instance in INSTANCES.values()),
               [row for row in ordinary if INSTANCES[row["instance"]].kind == kind])
              for kind in KINDS]
    groups += [("**all of these**", len(INSTANCES), ordinary),
               ("the papers' families", len(FAMILIES), papers)]
    solvers = solvers_in(ordinary + papers)
    report = Report()
    report.table(["kind of model", "models", *(SOLVERS[name].title for name in solvers)],
                 [[title, str(models),
                   *(gain_cell(having(runs, solver=name), models) for name in solvers)]
                  for title, models, runs in groups])
    return report
