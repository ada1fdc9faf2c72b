"""Random MiniZinc models with sets, floats and optional variables."""

import random

from minizinc_models import Model


class Writer:
    def __init__(self, seed: int) -> None:
        self.dice = dice = random.Random(seed)
        self.floats = dice.random() < 0.5
        self.options = dice.choice(["1..3", "0..3", "-1..2"])

    def numbers(self, count: int) -> str:
        """With repeats, so that there are ties and symmetries."""
        pool = [self.dice.randint(1, 9) for _ in range(self.dice.randint(1, 3))]
        return str([self.dice.choice(pool) / 10 if self.floats else self.dice.choice(pool)
                    for _ in range(count)])

    def term(self) -> str:
        dice, three = self.dice, self.numbers(3)
        return dice.choice([
            f"sum(k in 1..2, e in Item)({three}[e] * (e in team[k]))",
            f"sum(e in Item)({three}[e] * (e in team[1] {dice.choice(['union', 'diff'])} team[2]))",
            "sum(e in Item)(e in team[1] symdiff team[2])", "max(k in 1..2)(card(team[k]))",
            f"sum(i in 1..3)({three}[i] * occurs(start[i]))",
            f"sum(i in 1..3)({three}[i] * (start[i] default 4))",
            "sum(i in 1..3)(start[i] = 1)", "sum(k in 1..2)(occurs(lead[k]))",
            f"sum(k in 1..2, e in Item)({three}[e] * (lead[k] = e))",
            f"max(k in 1..2)(sum(e in Item)({three}[e] * (e in team[k])))",
            f"(if flag default false then {three}[1] else {three}[2] endif)",
            "occurs(flag)",
        ])

    def constraint(self) -> str:
        dice = self.dice
        bound = dice.randint(3, 15) / 10 + 0.05 if self.floats else dice.randint(2, 12)
        return dice.choice([
            f"{self.term()} <= {bound}", f"{self.term()} <= {bound}",
            "partition_set(team, Item)", "all_disjoint(team)", "team[1] subset team[2]",
            "team[1] != team[2]", "forall(k in 1..2)(card(team[k]) <= 2)",
            "forall(k in 1..2)(occurs(lead[k]) -> (lead[k] default P) in team[k])",
            f"cumulative(start, [2, 2, {dice.randint(1, 3)}], [1, 1, {dice.randint(1, 2)}], 2)",
            f"disjunctive(start, [2, 2, {dice.randint(0, 3)}])",
            "alternative(start[1], 2, [start[2], start[3]], [2, 2])",
            "(flag default false) -> absent(start[1])", "occurs(flag) \\/ Q in team[1]",
        ])

    def model(self) -> Model:
        dice = self.dice
        cost = " + ".join(f"({dice.choice([1, 1, 2, -1])}) * {self.term()}"
                          for _ in range(dice.randint(2, 4)))
        lines = [
            'include "globals.mzn";', "enum Item = {P, Q, R};",
            "array[1..2] of var set of Item: team;", "array[1..2] of var opt Item: lead;",
            f"array[1..3] of var opt {self.options}: start;", "var opt bool: flag;",
            f"var {'float' if self.floats else 'int'}: objective = {cost};",
        ] + [f"constraint {self.constraint()};" for _ in range(dice.randint(1, 4))]
        search = dice.choice(["", ":: set_search(team, input_order, indomain_min) ",
                              ":: set_search(reverse(team), input_order, outdomain_max) "])
        goal = dice.choice(["minimize", "maximize"])
        return Model("\n".join(lines) + "\n", f"solve {search}{goal} objective;\n",
                     r"\(team) \(lead) \(start) \(flag)")


def random_typed_model(seed: int) -> Model:
    return Writer(seed).model()
