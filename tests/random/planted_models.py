"""Random MiniZinc models with symmetries or exchanges, over enums, Booleans and shifted ranges."""

import random

from minizinc_models import Model


class Planter:
    """Each problem declares an array x and gives its cost. I indexes x, and V holds its values."""

    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.lines: list[str] = []
        self.indices: list[str] = []
        self.values: list[str] = []
        self.items: list[str] = []
        self.booleans = False

    def declare_set(self, name: str, size: int, enum: bool = True) -> list[str]:
        if enum and self.dice.random() < 0.4:
            members = [f"{name}{letter}" for letter in "abcdefghijkl"[:size]]
            self.lines.append(f"enum {name} = {{{', '.join(members)}}};")
            return members
        first = self.dice.choice([1, 1, 0, -2, 3])
        self.lines.append(f"set of int: {name} = {first}..{first + size - 1};")
        return [f"({number})" for number in range(first, first + size)]

    def declare(self, count: int, values: int, enum: bool = True) -> None:
        """With no values, x is Boolean. With as many as `count`, they are its indices."""
        self.indices = self.declare_set("I", count, enum)
        self.booleans = not values
        self.values = (["false", "true"] if not values else self.indices if values == count
                       else self.declare_set("V", values, enum))
        if values == count:
            self.lines.append("set of I: V = I;" if "(" not in self.values[0]
                              else "set of int: V = I;")
        self.lines.append(f"array[I] of var {'V' if values else 'bool'}: x;")
        self.items = [f"x[{index}]" for index in self.indices]

    def post(self, constraint: str, needs: str = "") -> None:
        if needs:
            self.lines.append(f'include "{needs}.mzn";')
        self.lines.append(f"constraint {constraint};")

    def data(self, name: str, low: int, high: int) -> None:
        numbers = [self.dice.randint(low, high) for _ in self.indices]
        self.lines.append(f"array[I] of int: {name} = array1d(I, {numbers});")

    def edges(self) -> list[tuple[str, str]]:
        return [(a, b) for i, a in enumerate(self.items) for b in self.items[:i]
                if self.dice.random() < 0.5]

    def precede(self) -> None:
        """The model's own breaking, which may go against the search or be wrong."""
        if self.dice.random() < 0.3:
            values = self.values[::self.dice.choice([1, 1, -1])]
            self.post(f"value_precede_chain([{', '.join(values)}], x)", "value_precede_chain")

    def colouring(self) -> str:
        self.declare(5, self.dice.randint(3, 4))
        for a, b in self.edges():
            self.post(f"{a} != {b}")
        self.precede()
        return self.dice.choice(["max(x)", "-min(x)", "sum(v in V)(exists(i in I)(x[i] = v))"])

    def bins(self) -> str:
        self.declare(5, 3)
        self.data("w", 1, 4)
        self.lines.append("array[V] of var 0..20: load;")
        self.post("forall(v in V)(load[v] = sum(i in I)(w[i] * (x[i] = v)))")
        self.precede()
        return self.dice.choice(["max(load)", "sum(v in V)(load[v] * load[v])"])

    def matrix(self) -> str:
        rows, columns = self.declare_set("I", 3), self.declare_set("J", 3)
        self.booleans = self.dice.random() < 0.5
        self.values = ["false", "true"] if self.booleans else self.declare_set("V", 2)
        self.lines.append(f"array[I, J] of var {'bool' if self.booleans else 'V'}: x;")
        self.items = [f"x[{row}, {column}]" for row in rows for column in columns]
        if self.dice.random() < 0.5:
            self.post("forall(a, b in I where a < b)(exists(j in J)(x[a, j] != x[b, j]))")
        else:  # only rotations and reflections are left
            for a in range(9):
                for b in [a + 1] * (a % 3 < 2) + [a + 3] * (a < 6):
                    self.post(f"{self.items[a]} + {self.items[b]} < 2 * {self.values[1]}")
        if self.dice.random() < 0.3:
            first, second = self.dice.sample(rows, 2)
            self.post(f"lex_lesseq(x[{first}, ..], x[{second}, ..])", "lex_lesseq")
        return self.dice.choice(["-sum(x)", "max(j in J)(sum(x[.., j])) - sum(x)"])

    def graph(self) -> str:
        self.declare(6, 0)
        self.data("w", 1, 4)
        if self.dice.random() < 0.5:
            return "0" + "".join(f" - {self.dice.randint(1, 3)} * ({a} != {b})"
                                 for a, b in self.edges())
        for a, b in self.edges():
            self.post(f"not {a} \\/ not {b}")
        return "-sum(i in I)(w[i] * x[i])"

    def halls(self) -> str:
        self.declare(5, 3)
        self.data("w", 1, 5)
        none = self.values[0]
        for a, b in self.edges():
            self.post(f"{a} = {none} \\/ {a} != {b}")
        self.post(f"{self.dice.choice(self.items)} != {self.values[1]}")
        return f"-sum(i in I)(w[i] * (x[i] != {none}))"

    def talks(self) -> str:
        self.declare(3, 4)
        self.data("w", 1, 5)
        self.lines.append("array[I] of var bool: chosen;")
        self.post("forall(a, b in I where a < b)(chosen[a] /\\ chosen[b] -> x[a] + 2 <= x[b])")
        return "-sum(i in I)(w[i] * chosen[i])"

    def schedule(self) -> str:
        self.declare(4, 12, enum=False)
        self.data("d", 1, 3)
        self.data("w", 1, 2)
        self.lines.append("array[I] of var int: end = array1d(I, [x[i] + d[i] | i in I]);")
        self.post(*self.dice.choice([
            ("disjunctive(x, d)", "disjunctive"), ("cumulative(x, d, w, 3)", "cumulative"),
            ("diffn(x, w, d, d)", "diffn"),
            ("forall(a, b in I where a < b)(end[a] <= x[b] \\/ end[b] <= x[a])", "")]))
        return self.dice.choice(["max(end)", "sum(i in I)(w[i] * end[i])"])

    def sequence(self) -> str:
        self.declare(5, 5)
        self.data("w", 1, 6)
        upper = [[self.dice.randint(1, 9) for _ in range(5)] for _ in range(5)]
        cells = [upper[min(a, b)][max(a, b)] for a in range(5) for b in range(5)]
        self.lines.append(f"array[I, I] of int: far = array2d(I, I, {cells});")
        if self.dice.random() < 0.3:
            self.post("circuit(x)", "circuit")
            return "sum(i in I)(far[i, x[i]])"
        self.post("all_different(x)", "all_different")
        return self.dice.choice([
            " + ".join(f"far[{a}, {b}]" for a, b in zip(self.items, self.items[1:])),
            "sum(i in I)(w[i] * x[i])", "sum(i in I)(i * w[x[i]])",
            "sum(a, b in I where a < b)((far[a, b] - 5) * (x[a] < x[b]))"])

    def courses(self) -> str:
        self.declare(5, 4)
        for later in self.items[2:]:
            self.post(f"{self.dice.choice(self.items[:2])} < {later}")
        return "max(v in V)(sum(i in I)(x[i] = v))"

    def extra(self) -> str:
        a, b, c = self.dice.sample(self.items, 3)
        return self.dice.choice([
            f"{a} != {self.dice.choice(self.values)}", f"{a} <= {b}", f"{a} = {b} -> {a} = {c}",
            f"({a} + 3) mod ({b} + 4) != 1", f"6 div ({a} - {b}) != 3 \\/ {a} = {c}",
            f"[{b} + 0, {c} + 0, 2][{a} + 1] != 1 \\/ {b} = {c}", f"({a} + 0) * ({b} + 1) != 2"])

    def model(self, seed: int) -> Model:
        problems = [self.colouring, self.bins, self.matrix, self.graph, self.halls, self.talks,
                    self.schedule, self.sequence, self.courses, self.matrix, self.sequence]
        cost = problems[seed % len(problems)]()
        while self.dice.random() < 0.3:
            self.post(self.extra())
        self.lines.append(self.dice.choice([
            f"var int: objective = {cost};",
            f"var -999..999: objective; constraint objective >= {cost};"]))
        array = self.dice.choice(["array1d(x)", "reverse(array1d(x))"])
        search = self.dice.choice(["", f":: {'bool' if self.booleans else 'int'}_search({array}, "
                                   f"input_order, indomain_{self.dice.choice(['min', 'max'])}) "])
        return Model("\n".join(self.lines) + "\n", f"solve {search}minimize objective;\n", r"\(x)")


def planted_model(seed: int) -> Model:
    return Planter(seed).model(seed)
