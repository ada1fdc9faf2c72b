"""Random models with random flags of the driver give the same output on both routes as under plain
MiniZinc. A model prints only its objective, or all its solutions, so there is one right output.

DOMBREAK_SEEDS=FIRST:LAST and DOMBREAK_SOLVER=ID choose other runs than the few that CI makes."""

import json
import os
import random

from harness import DOMBREAK, ROOT, ProgramTest

FIRST, LAST = map(int, os.environ.get("DOMBREAK_SEEDS", "1:6").split(":"))
SOLVER = os.environ.get("DOMBREAK_SOLVER")

CONSTRAINTS = [
    "sum(i in 1..n)(w[i] * x[i]) <= {k} + 6", "x[{a}] + x[{b}] <= 2", "x[{a}] != x[{b}]",
    "x[{a}] > 0 -> x[{b}] = {v}", "alldifferent_except_0([x[{a}], x[{b}], x[{c}]])",
    "count(x, {v}) <= 2", "max(x[{a}], x[{b}]) >= x[{c}]", "w[x[{a}] + 1] >= {v}",
    "x[{a}] * x[{b}] <= 2", "lex_lesseq([x[{a}], x[{b}]], [x[{b}], x[{c}]])",
    "table([x[{a}], x[{b}]], [| 0, 0 | 1, 2 | 2, 1 | 0, 2 |])", "flag <-> x[{a}] = {v}",
    "x[{c}] = if flag then x[{a}] else {v} endif", "nvalue(x) <= 2", "x[{a}] in {{0, 2}}",
    "symmetry_breaking_constraint(x[{a}] <= x[{b}])", "redundant_constraint(x[{a}] <= 1)",
]
RARE = ["x[{a}] < ub(x[{b}] + x[{c}]) - 2", "x[{a}] + x[{b}] > 4"]
FLAGS = [
    ["-O0"], ["-O2"], ["--two-pass"], ["--no-optimize"], ["-f"], ["-r", "5"], ["-p", "1"],
    ["--json-stream"], ["--soln-sep", "x.mzn"], ["--search-complete-msg", "done"],
    ["--unsat-msg", "no"], ["--no-half-reifications"], ["--only-range-domains"],
    ["--no-chain-compression"], ["--time-limit", "100000"], ["--solver-time-limit", "100000"],
    ["--no-intermediate"], ["-o", "result.json"], ["--output-raw", "raw.dzn"], ["--keep-paths"],
    ["-D", "mzn_ignore_symmetry_breaking_constraints=true"], ["--no-flush-output"],
    ["-Dmzn_ignore_redundant_constraints=true"], ["--output-mode", "item"], ["--fzn", "kept.fzn"],
    ["--soln-comma", ","], ["--no-output-comments"], ["--canonicalize"],
]


class RandomDriver(ProgramTest):
    def constraint(self, draw):
        a, b, c = draw.sample(range(1, 6), 3)
        text = draw.choice(RARE if draw.random() < 0.04 else CONSTRAINTS)
        text = text.format(a=a, b=b, c=c, k=draw.randint(0, 9), v=draw.randint(0, 2))
        return f"constraint {text};\n"

    def model(self, draw, goal):
        text = ('include "globals.mzn"; int: n = 5; array[1..n] of int: w; var bool: flag;\n'
                f"array[1..n] of var 0..2: x; var int: value = 2 * flag + sum(i in 1..n)"
                f"({[draw.randint(-3, 9) for _ in range(5)]}[i] * x[i]);\n")
        text += "".join(self.constraint(draw) for _ in range(draw.randint(1, 4)))
        if goal == "all":
            return text + 'constraint sum(x) <= 2; solve satisfy; output ["\\(x) \\(flag)"];'
        if goal == "satisfy":
            return text + 'solve satisfy; output ["found"];'
        return text + f'solve {goal} value; output ["\\(value)"];'

    def inputs(self, draw, goal):
        """The words that give the model, data and one more constraint; and standard input."""
        weights, more = [draw.randint(1, 6) for _ in range(5)], self.constraint(draw)
        self.write("m.mzn", self.model(draw, goal))
        self.write("d.dzn", f"w = {weights};")
        self.write("d.json", json.dumps({"w": weights}))
        self.write("more.mzn", more)
        self.write("deep/p.mpc", '{"data": "../d.dzn"}')
        return [draw.choice([["m.mzn"], ["-m", "m.mzn"], ["--model", "m.mzn"]]),
                draw.choice([["d.dzn"], ["-dd.json"], ["--data", "d.dzn"], [f"-Dw={weights}"],
                             ["deep/p.mpc"], ["--cmdline-json-data", json.dumps({"w": weights})]]),
                draw.choice([[], ["more.mzn"], ["-mmore.mzn"], ["-"],
                             ["--input-from-stdin"]])], more

    def solver(self, draw):
        if SOLVER:
            return SOLVER
        standard = (self.standard / "redefinitions-2.0.2.mzn").read_text()
        self.write("lax/redefinitions-2.0.2.mzn",
                   standard.replace("(var bool: b) = b", "(var bool: b) = true"))
        library = draw.choice([ROOT / "share/dombreak/gecode", "-Glinear", self.folder / "lax"])
        return self.write("s.msc", json.dumps({
            "id": "test.s", "name": "S", "version": "1", "executable": "fzn-gecode",
            "mznlib": str(library), "stdFlags": ["-a", "-f", "-n", "-p", "-r", "-t"]}))

    def outcome(self, *command, text):
        self.write("result.json", '{"flag": true}')
        result = self.execute(*command, input=text)
        printed = result.stdout + (self.folder / "result.json").read_text()
        # Comments and warnings speak of the FlatZinc and of the search.
        return sorted(line for line in printed.splitlines()
                      if not line.startswith(("%", '{"type": "comment"', '{"type": "warning"')))

    def test_both_routes_agree_with_minizinc(self):
        folders = json.loads(self.execute("minizinc", "--config-dirs").stdout)
        self.standard = self.folder / folders["mznStdlibDir"] / "std"
        for seed in range(FIRST, LAST + 1):
            draw = random.Random(seed)
            solver = self.solver(draw)
            facts = json.loads(self.execute("minizinc", "--solver-json", solver).stdout)
            program = bool(facts.get("executable"))
            goal = draw.choice(["maximize"] * 3 + ["minimize", "satisfy"] + ["all"] * program)
            groups, text = self.inputs(draw, goal)
            groups += draw.sample(FLAGS, draw.randint(0, 4)) + [["--solver", solver]]
            if goal == "all":
                groups += draw.sample([["-a"], ["--all-satisfaction"], ["--fzn-flags", "-n 0"]], 1)
            draw.shuffle(groups)
            words = [word for group in groups for word in group]
            if {"-", "--input-from-stdin"} & set(words):  # which crashes MiniZinc 2.6 in two passes
                words = [word for word in words if word not in ("-O2", "--two-pass")]
            with self.subTest(seed=seed, words=words):
                expected = self.outcome("minizinc", *words, text=text)
                for route in ["once"] * program + ["twice"]:
                    for ours in ["--flatten", route], ["--flatten", route, "--no-race"]:
                        self.assertEqual(self.outcome(DOMBREAK, "solve", *ours, *words, text=text),
                                         expected, ours)
