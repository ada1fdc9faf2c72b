"""Random MiniZinc models, small enough for Gecode to solve at once."""

import random
from dataclasses import dataclass


@dataclass
class Model:
    """`body` declares `objective` and has no solve item. `shown` lists the decisions."""

    body: str
    solve: str
    shown: str


class Writer:
    def __init__(self, seed: int) -> None:
        self.dice = dice = random.Random(seed)
        self.size = dice.randint(3, 5)
        self.first = dice.choice([1, 1, 0, -1])
        self.permutation = dice.random() < 0.2
        self.low = self.first if self.permutation else dice.choice([0, 0, 1, -2])
        self.high = self.low + (self.size - 1 if self.permutation else dice.randint(1, 3))
        self.indices = range(self.first, self.first + self.size)

    def numbers(self, count: int, low: int = -1, high: int = 4) -> str:
        return str([self.dice.randint(low, high) for _ in range(count)])

    def value(self) -> int:
        return self.dice.randint(self.low, self.high)

    def values(self) -> str:
        return "{%d, %d}" % (self.value(), self.value())

    def item(self) -> str:
        return f"x[{self.dice.choice(self.indices)}]"

    def items(self, count: int) -> str:
        return "[" + ", ".join(f"x[{i}]" for i in self.dice.sample(self.indices, count)) + "]"

    def integer(self, depth: int) -> str:
        dice, span = self.dice, f"{self.low}..{self.high}"
        width = self.high - self.low + 1
        if depth == 0:
            return dice.choice([self.item(), self.item(), f"bool2int({self.truth(0)})",
                                f"({dice.randint(-2, 3)})", f"price[{dice.choice('PQ')}]",
                                f"[2, 0, 3][pick[{dice.choice('PQ')}]]"])
        a, b = self.integer(depth - 1), self.integer(dice.randrange(depth))
        return dice.choice([
            f"({a} + {b})", f"({a} - {b})", f"({dice.randint(2, 4)} * {a})", f"({a} * {b})",
            f"min({a}, {b})", f"max({a}, {b})", f"abs({a} - {b})", "max(x)", "min(x)",
            f"({a} div {dice.choice([2, 3, -2])})", f"({a} mod {dice.randint(2, 3)})",
            f"({a} div (1 + abs({b})))", f"pow({self.item()}, 2)",
            f"bool2int({self.truth(depth)})",
            f"(if {self.truth(depth - 1)} then {a} else {b} endif)",
            f"array1d({span}, {self.numbers(width)})[{self.item()}]",
            f"array2d({span}, {span}, {self.numbers(width * width)})[{self.item()}, {self.item()}]",
            f"[{a}, {b}, {self.item()}][pick[P]]",
            f"count(x, {self.value()})", f"among(x, {self.values()})", "nvalue(x)",
        ])

    def truth(self, depth: int) -> str:
        dice = self.dice
        if depth == 0:
            return dice.choice([f"b[{dice.randint(1, 2)},{dice.randint(0, 1)}]",
                                f"({self.item()} {dice.choice(['=', '!=', '<='])} {self.value()})",
                                f"(pick[{dice.choice('PQ')}] = {dice.choice('RST')})"])
        p, q = self.truth(depth - 1), self.truth(dice.randrange(depth))
        a, b = self.integer(depth - 1), self.integer(dice.randrange(depth))
        return dice.choice([
            f"({p} \\/ {q})", f"({p} /\\ {q})", f"({p} -> {q})", f"({p} xor {q})", f"(not {p})",
            f"({a} <= {b})", f"({a} != {b})", f"({a} = {b})", f"({a} < {b} + 2)",
            f"({a} in {self.values()})", f"(x[{a}] >= {self.value()})",
        ])

    def weighted(self, count: int, low: int) -> str:
        return " + ".join(f"({self.dice.randint(low, 4)}) * {self.integer(self.dice.randrange(3))}"
                          for _ in range(count))

    def constraint(self) -> str:
        dice = self.dice
        if dice.random() < 0.6:
            return dice.choice([self.truth(1), self.truth(2),
                                f"{self.weighted(3, 1)} <= {dice.randint(3, 14)}"])
        cover = dice.sample(range(self.low, self.high + 1), 2)
        rows = [self.value() for _ in range(10)]
        return dice.choice([
            f"all_different({self.items(2)})", f"alldifferent_except_0({self.items(3)})",
            f"count(x, {self.value()}) <= 2", f"among(x, {self.values()}) >= 1",
            f"global_cardinality(x, {cover}, [0, 1], [2, 2])",
            f"global_cardinality(x, {cover})[1] <= 1", "nvalue(x) <= 3",
            f"table({self.items(2)}, array2d(1..5, 1..2, {rows}))",
            f"lex_lesseq({self.items(2)}, {self.items(2)})", f"increasing({self.items(2)})",
            f"value_precede({cover[0]}, {cover[1]}, x)",
            f"cumulative({self.items(3)}, {self.numbers(3, 0, 2)}, {self.numbers(3, 1, 2)}, 3)",
            f"disjunctive({self.items(2)}, {self.numbers(2, 0, 2)})",
            f"max(bin_packing_load([pick[P], pick[Q]], {self.numbers(2, 1, 3)})) <= 3",
            f"bin_packing(4, {self.items(3)}, {self.numbers(3, 1, 3)})",
        ])

    def model(self) -> Model:
        dice = self.dice
        goal, bound = dice.choice([("minimize", ">="), ("maximize", "<=")])
        constraints = [self.constraint() for _ in range(dice.randint(1, 3))]
        if self.permutation:
            constraints[0] = dice.choice(["all_different(x)", "circuit(x)", "subcircuit(x)",
                                          f"inverse(x)[{self.first}] != {self.value()}"])
        cost = self.weighted(dice.randint(2, 5), dice.choice([1, -3]))
        lines = [
            'include "globals.mzn";', "enum Slot = {P, Q};", "enum Kind = {R, S, T};",
            f"array[{self.first}..{self.indices[-1]}] of var {self.low}..{self.high}: x;",
            "array[1..2, 0..1] of var bool: b;", "array[Slot] of var Kind: pick;",
            f"array[Slot] of var {dice.choice(['int', '0..3'])}: price ="
            f" [{self.numbers(3)}[pick[s]] | s in Slot];",
            dice.choice([f"var int: objective = {cost};",
                         f"var -20..40: objective; constraint objective = {cost};",
                         f"var -90..90: objective; constraint objective {bound} {cost};"]),
        ] + [f"constraint {constraint};" for constraint in constraints]
        search = dice.choice(["", ":: int_search(x, input_order, indomain_max) ",
                              ":: int_search(reverse(x), first_fail, indomain_min) "])
        return Model("\n".join(lines) + "\n", f"solve {search}{goal} objective;\n",
                     r"\(x) \(b) \(pick)")


def random_model(seed: int) -> Model:
    return Writer(seed).model()
