"""Small random models, one for each constraint of share/dombreak/gecode.

They have what breaks a mapping: index sets that start anywhere, negative values,
constants, repeated variables and empty arrays. A style makes one of those the rule.
"""

import random
import re

STYLES = ("mixed", "repeated", "constants", "empty")


class Case:
    """Collects the declarations that the arguments of one constraint need."""

    def __init__(self, seed, style):
        self.random = random.Random(seed)
        self.style = style
        self.constants = 0.5 if style == "constants" else 0.1
        self.variables = {}
        self.equations = []

    def number(self, low, high):
        return self.random.randint(low, high)

    def size(self, least=0, most=4):
        if self.style == "empty" and self.random.random() < 0.6:
            return 0
        return least if self.random.random() < 0.1 else self.number(max(least, 2), most)

    def first(self):
        return self.random.choice([1, 1, 0, -2, 3, 500])

    def declare(self, kind):
        same = [name for name, other in self.variables.items() if other == kind]
        if same and (self.random.random() < 0.15 or len(self.variables) > 6):
            return self.random.choice(same)
        name = f"v{len(self.variables)}"
        self.variables[name] = kind
        return self.repeat(name) if self.style == "repeated" else name

    def repeat(self, name):
        """An earlier variable, or one that MiniZinc merges with it after it has seen the call."""
        def type_of(variable):
            return re.sub(r"[-.\d]", "", self.variables[variable])

        earlier = [v for v in self.variables if v != name and type_of(v) == type_of(name)]
        if not earlier or self.random.random() < 0.6:
            return name
        other = self.random.choice(earlier)
        if self.random.random() < 0.3:
            self.equations.append(f"constraint {name} = {other};\n")
            return name
        del self.variables[name]
        return other

    def int(self, low=-1, high=2):
        if self.random.random() < self.constants:
            return str(self.number(low, high))
        return self.declare(f"{low}..{high}")

    def bool(self):
        return self.truth() if self.random.random() < self.constants else self.declare("bool")

    def truth(self):
        return self.random.choice(["true", "false"])

    def set(self, low=-1, high=1):
        if self.style == "constants" and self.random.random() < self.constants:
            return self.values(low, high)
        return self.declare(f"set of {low}..{high}")

    def values(self, low=-1, high=2):
        return "{%s}" % ", ".join(str(v) for v in range(low, high + 1) if self.number(0, 1))

    def array(self, item, size=None, first=None):
        size = self.size() if size is None else size
        first = self.first() if first is None else first
        items = ", ".join(str(item()) for _ in range(size))
        return f"array1d({first}..{first + size - 1}, [{items}])"

    def ints(self, size=None, first=None, low=-1, high=2):
        return self.array(lambda: self.int(low, high), size, first)

    def numbers(self, size, first, low, high):
        return self.array(lambda: self.number(low, high), size, first)

    def either(self, size, first, low, high):
        return self.random.choice([self.ints, self.numbers])(size, first, low, high)


def cardinality(c, name, bounds):
    size, first = c.size(1, 3), c.first()
    cover = c.random.sample(range(-2, 3), size)
    if cover and c.random.random() < 0.15:
        cover[-1] = cover[0]
    counts = (f"{c.numbers(size, first, -1, 1)}, {c.numbers(size, first, 1, 5)}" if bounds
              else c.ints(size, first, -1, 2))
    return f"{name}({c.ints(c.size(1))}, array1d({first}..{first + size - 1}, {cover}), {counts})"


def packing(c, kind):
    bins, first, items, start = c.size(1, 3), c.first(), c.size(1, 3), c.first()
    room = {"": lambda: c.number(1, 4), "_capa": lambda: c.numbers(bins, first, 1, 4),
            "_load": lambda: c.ints(bins, first, -1, 4)}[kind]()
    return (f"bin_packing{kind}({room}, {c.ints(items, start, first - 1, first + bins)}, "
            f"{c.numbers(items, start, 0, 3)})")


def circuit(c):
    size, first = c.size(1), c.first()
    return f"circuit({c.ints(size, first, first - 1, first + size)})"


def inverse(c):
    size, f, g = c.size(0, 3), c.first(), c.first()
    other = size + (c.random.random() < 0.1)
    return f"inverse({c.ints(size, f, g - 1, g + size)}, {c.ints(other, g, f - 1, f + size)})"


def schedule(c, name, optional=False):
    size, first = c.size(1, 3), c.first()
    starts = c.array(lambda: c.declare("opt 0..3") if optional else c.int(-1, 2), size, first)
    durations = (c.numbers if optional else c.either)(size, first, c.number(0, 1), 2)
    if name != "cumulative":
        return f"{name}({starts}, {durations})"
    uses = (c.numbers if optional else c.either)(size, first, c.number(0, 1), 2)
    return f"cumulative({starts}, {durations}, {uses}, {c.random.choice([c.int(0, 3), 2, 3])})"


def diffn(c):
    size, first, least = c.size(1, 3), c.first(), c.random.choice([0, 1, 1])
    return (f"diffn({c.ints(size, first, -1, 1)}, {c.ints(size, first, 0, 1)}, "
            f"{c.either(size, first, least, 2)}, {c.either(size, first, least, 2)})")


def table(c, variable, constant, reified):
    size, rows, first = c.size(1, 4), c.size(1, 8), 1 if reified else c.first()
    cells = ", ".join(str(constant()) for _ in range(size * rows))
    call = (f"table({c.array(variable, size, first)}, "
            f"array2d(1..{rows}, {first}..{first + size - 1}, [{cells}]))")
    return f"{c.bool()} <-> {call}" if reified else call


def reified_boolean_table(c):
    """The standard library has none, so the reference is spelled out."""
    x, holds = [c.bool() for _ in range(3)], c.bool()
    rows = [[c.truth() for _ in x] for _ in range(c.size(1))]
    spelled = " \\/ ".join(f"[{', '.join(x)}] = [{', '.join(row)}]" for row in rows)
    cells = " | ".join(", ".join(row) for row in rows)
    return f"{holds} <-> table([{', '.join(x)}], [| {cells} |])", f"{holds} <-> ({spelled})"


def regular(c):
    steps = [c.number(0, 3) for _ in range(6)]
    return (f"regular({c.ints(c.size(1), None, 0, 3)}, 3, 2, array2d(1..3, 1..2, {steps}), "
            f"{c.number(1, 3)}, {c.values(1, 3)})")


def extreme(c, name, item):
    size, first = c.size(1), c.first()
    return f"{name}({c.array(item, size, first)}, {c.int(first - 1, first + size)})"


def sort(c):
    size = c.size(1, 3)
    return f"sort({c.ints(size)}, {c.ints(size)})"


def link(c):
    size, first = c.size(1, 3), c.first()
    return f"link_set_to_booleans({c.set(first, first + size - 1)}, {c.array(c.bool, size, first)})"


def channel(c):
    x, y = c.random.choice([(1, 1), (c.first(), c.first())])
    return (f"int_set_channel({c.ints(2, x, y - 1, y + 2)}, "
            f"{c.array(lambda: c.set(x - 1, x + 1), 2, y)})")


def power(c):
    """Gecode has no int_pow, so the reference is spelled out."""
    x, y, z = c.int(-2, 2), c.random.choice([c.int(-1, 3), "3"]), c.declare("-8..8")
    results = [f"1 div {x}", 1, x, f"{x} * {x}", f"{x} * {x} * {x}"]
    spelled = " /\\ ".join(f"({y} = {e} -> {z} = {power})" for e, power in enumerate(results, -1))
    return f"{y} >= -1 /\\ {z} = pow({x}, {y})", f"{y} >= -1 /\\ {spelled}"


def remainder(c):
    x, y, z = (c.int(0, 3) for _ in range(3))
    return f"{z} = {x} mod {y}", f"{y} != 0 /\\ {z} = {x} - {x} div {y} * {y}"


def among_seq(c, item, wanted):
    """This and circuit_cost are Gecode's own, so their references are spelled out too."""
    x, window, least = [item() for _ in range(c.size(1))], c.number(1, 3), c.number(0, 2)
    most = least + c.number(0, 2)
    hit = "in" if wanted.startswith("{") else "="
    sums = (" + ".join(f"({v} {hit} {wanted})" for v in x[i:i + window])
            for i in range(len(x) - window + 1))
    return (f"among_seq({c.array(iter(x).__next__, len(x))}, {wanted}, {window}, {least}, {most})"
            if x else "true",
            " /\\ ".join(["true", *(f"{total} in {least}..{most}" for total in sums)]))


def circuit_cost(c, each):
    size, first = c.number(2, 3), c.first()
    x = [c.int(first - 1, first + size) for _ in range(size)]
    costs = [c.number(-1, 2) for _ in range(size * size)]
    parts, total = [c.int() for _ in x], c.int(-1, 4)
    nodes = c.array(iter(x).__next__, size, first)
    arcs = [f"{costs[i * size:(i + 1) * size]}[{v} - ({first}) + 1]" for i, v in enumerate(x)]
    spelled = [f"circuit({nodes})", f"{total} = {' + '.join(arcs)}"]
    if not each:
        return f"circuit_cost({costs}, {nodes}, {total})", " /\\ ".join(spelled)
    return (f"circuit_cost_array({costs}, {nodes}, [{', '.join(parts)}], {total})",
            " /\\ ".join(spelled + [f"{part} = {arc}" for part, arc in zip(parts, arcs)]))


def counting(name):
    return lambda c: f"{name}({c.ints(c.size(1))}, {c.number(-1, 2)}, {c.number(0, 3)})"


def bounding(name):
    return lambda c: f"{name}({c.number(-1, 3)}, {c.ints(c.size(1))}, {c.number(-1, 2)})"


def lexicographic(name, kind):
    return lambda c: "%s(%s, %s)" % (
        name, *(c.array(getattr(c, kind), c.size(1, 3)) for _ in range(2)))


CONSTRAINTS = {
    "all_different": lambda c: f"all_different({c.ints(c.size(1))})",
    "all_equal": lambda c: f"all_equal({c.ints(c.size(1))})",
    "alldifferent_except_0": lambda c: f"alldifferent_except_0({c.ints(c.size(1))})",
    "among": lambda c: f"among({c.int()}, {c.ints(c.size(1))}, {c.values()})",
    "among_seq_bool": lambda c: among_seq(c, c.bool, c.truth()),
    "among_seq_int": lambda c: among_seq(c, c.int, c.values()),
    "arg_max_bool": lambda c: extreme(c, "maximum_arg", c.bool),
    "arg_max_int": lambda c: extreme(c, "maximum_arg", c.int),
    "arg_min_bool": lambda c: extreme(c, "minimum_arg", c.bool),
    "arg_min_int": lambda c: extreme(c, "minimum_arg", c.int),
    "at_least": bounding("at_least"),
    "at_most": bounding("at_most"),
    "bin_packing": lambda c: packing(c, ""),
    "bin_packing_capa": lambda c: packing(c, "_capa"),
    "bin_packing_load": lambda c: packing(c, "_load"),
    "circuit": circuit,
    "circuit_cost": lambda c: circuit_cost(c, False),
    "circuit_cost_array": lambda c: circuit_cost(c, True),
    "clause": lambda c: f"{c.bool()} <-> clause({c.array(c.bool)}, {c.array(c.bool)})",
    "count_eq": lambda c: f"count_eq({c.ints(c.size(1))}, {c.int()}, {c.int()})",
    **{name: counting(name) for name in ("count_geq", "count_gt", "count_leq", "count_lt")},
    "cumulative": lambda c: schedule(c, "cumulative"),
    "cumulative_opt": lambda c: schedule(c, "cumulative", optional=True),
    "diffn": diffn,
    "disjoint": lambda c: f"disjoint({c.set()}, {c.set()})",
    "disjunctive": lambda c: schedule(c, "disjunctive_strict"),
    "disjunctive_lax": lambda c: schedule(c, "disjunctive"),
    "disjunctive_opt": lambda c: schedule(c, "disjunctive_strict", optional=True),
    "global_cardinality": lambda c: cardinality(c, "global_cardinality", False),
    "global_cardinality_closed": lambda c: cardinality(c, "global_cardinality_closed", False),
    "global_cardinality_low_up": lambda c: cardinality(c, "global_cardinality", True),
    "global_cardinality_low_up_closed": lambda c: cardinality(c, "global_cardinality_closed", True),
    "int_set_channel": channel,
    "inverse": inverse,
    **{f"{name}_{kind}": lexicographic(name, kind)
       for name in ("lex_less", "lex_lesseq") for kind in ("int", "bool")},
    "link_set_to_booleans": link,
    "maximum": lambda c: f"{c.int()} = max({c.ints(c.size(1))}) - min({c.ints(2)})",
    "member_bool": lambda c: f"member({c.array(c.bool, c.size(1))}, {c.bool()})",
    "member_int": lambda c: f"member({c.ints(c.size(1))}, {c.int()})",
    "mod": remainder,
    "nvalue": lambda c: f"nvalue({c.int(0, 3)}, {c.ints(c.size(1))})",
    "partition_set": lambda c: f"partition_set({c.array(c.set, c.size(1, 3))}, {c.values(-1, 1)})",
    "pow": power,
    "regular": regular,
    "sort": sort,
    "table_bool": lambda c: table(c, c.bool, c.truth, False),
    "table_bool_reif": reified_boolean_table,
    "table_int": lambda c: table(c, c.int, lambda: c.number(-1, 2), False),
    "table_int_reif": lambda c: table(c, c.int, lambda: c.number(-1, 2), True),
    "value_precede_int": lambda c: (
        f"value_precede({c.number(-1, 2)}, {c.number(-1, 2)}, {c.ints(c.size(1))})"),
    "value_precede_set": lambda c: (
        f"value_precede({c.number(-1, 1)}, {c.number(-1, 1)}, {c.array(c.set, c.size(1, 3))})"),
}


def includes(call, optional):
    """Much quicker than globals.mzn."""
    files = {"maximum_arg": ["arg_max"], "minimum_arg": ["arg_max", "arg_min"], "pow": [],
             "max": [], "min": [], "array1d": [], "array2d": [], "clause": [],
             **dict.fromkeys(("among_seq", "circuit_cost", "circuit_cost_array"), ["gecode"])}
    names = {file for name in re.findall(r"(\w+)\(", call) for file in files.get(name, [name])}
    return "".join(f'include "{name}{"_opt" if optional else ""}.mzn";\n' for name in sorted(names))


def models(name, style, seed):
    """The model for our library, and the one with the same solutions for the standard library."""
    case = Case(f"{name} {seed}", style)
    calls = CONSTRAINTS[name](case)
    calls = calls if isinstance(calls, tuple) else (calls, calls)
    case.variables["idle"] = "0..0"
    variables = "".join(f"var {kind}: {variable};\n" for variable, kind in case.variables.items())
    return [f"{includes(call, name.endswith('_opt'))}{variables}constraint {call};\n"
            + "".join(case.equations) for call in calls]
