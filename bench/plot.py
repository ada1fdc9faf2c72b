"""Draws the instances solved over time as SVG, one panel for each solver."""

import math

from results import Row, grouped
from suite import MIP, solver_title
from tools import solved

WIDTH, HEIGHT = 340, 230  # of one panel's plotting area
LEFT, TOP, GAP, BOTTOM = 56, 34, 50, 84
EARLIEST = 0.1
# Okabe and Ito's colours, which colour-blind readers can tell apart; then width and dashes.
STYLES = {
    "no-dom": ("#000000", 2, "none"),
    "manual": ("#e69f00", 1.5, "none"),
    "length 2": ("#56b4e9", 1.5, "none"),
    "length 3": ("#009e73", 1.5, "none"),
    "length 4": ("#cc79a7", 1.5, "none"),
    "nogoods": ("#d55e00", 1.5, "2 3"),
    "+ symmetry": ("#d55e00", 1.5, "6 3"),
    "auto": ("#d55e00", 3, "none"),
    "HiGHS alone": ("#0072b2", 1.5, "5 3"),
}


def stroke(label: str) -> str:
    colour, width, dashes = STYLES[label]
    return f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"'


def label_at(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{extra}>{text}</text>'


def panel(title: str, curves: dict[str, list[Row]], latest: float, instances: int) -> list[str]:
    def x(seconds: float) -> float:
        return WIDTH * math.log(max(seconds, EARLIEST) / EARLIEST) / math.log(latest / EARLIEST)

    def y(number: int) -> float:
        return HEIGHT * (1 - number / instances)

    parts = [label_at(WIDTH / 2, -14, title, extra=' font-weight="bold"'),
             label_at(WIDTH / 2, HEIGHT + 36, "total time (s)")]
    for tick in (t for power in range(-1, 5) for t in (10.0**power, 3 * 10.0**power)):
        if tick <= latest:
            parts += [f'<path d="M{x(tick):.1f} 0V{HEIGHT}" stroke="#e4e4e4"/>',
                      label_at(x(tick), HEIGHT + 17, f"{tick:g}")]
    step = next(s for power in range(9) for s in (10**power, 2 * 10**power, 5 * 10**power)
                if instances <= 8 * s)
    for number in range(0, instances + 1, step):
        parts += [f'<path d="M0 {y(number):.1f}H{WIDTH}" stroke="#e4e4e4"/>',
                  label_at(-7, y(number) + 4, str(number), "end")]
    parts.append(f'<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#888888"/>')
    for label, runs in curves.items():
        times = sorted(float(row["seconds"]) for row in runs
                       if solved(row) and float(row["seconds"]) <= latest)
        steps = "".join(f"H{x(time):.1f}V{y(n):.1f}" for n, time in enumerate(times, 1))
        parts.append(f'<path d="M0 {HEIGHT}{steps}H{WIDTH}" {stroke(label)}/>')
    return parts


def solved_over_time(rows: list[Row]) -> str:
    instances = len(grouped(rows, "instance", "seed"))
    # Past the shortest limit, a curve would leave out what that limit cut off.
    latest = max(2 * EARLIEST, min(float(row["limit"]) for row in rows))
    solvers = grouped(rows, "solver")
    mip = solvers.pop((MIP,), [])
    panels = list(solvers.values()) or [mip]
    width = max(LEFT + len(panels) * (WIDTH + GAP) - GAP + 20, 440)
    height = TOP + HEIGHT + BOTTOM
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
             f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
             "<title>Instances solved to proven optimality over time</title>",
             f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
             label_at(0, 0, f"instances solved, of {instances}",
                      extra=f' transform="translate(18 {TOP + HEIGHT / 2}) rotate(-90)"')]
    drawn: set[str] = set()
    for i, runs in enumerate(panels):
        curves = {method: group for (method,), group in grouped(runs, "approach").items()
                  if runs is not mip}
        if "manual" in curves:  # a family without manual constraints is solved as it is
            families = {row["family"] for row in curves["manual"]}
            curves["manual"] += [row for row in curves.get("no-dom", [])
                                 if row["family"] not in families]
        if mip:
            curves["HiGHS alone"] = mip
        drawn.update(curves)
        parts += [f'<g transform="translate({LEFT + i * (WIDTH + GAP)} {TOP})">',
                  *panel(solver_title(runs), curves, latest, instances), "</g>"]
    columns = (width - LEFT) // 95
    for i, label in enumerate(label for label in STYLES if label in drawn):
        x, y = LEFT + i % columns * 95, TOP + HEIGHT + 56 + i // columns * 16
        parts += [f'<path d="M{x} {y}h20" {stroke(label)}/>',
                  label_at(x + 25, y + 4, label, "start")]
    return "\n".join([*parts, "</svg>", ""])
