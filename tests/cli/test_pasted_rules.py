"""Rules that are pasted into a model keep the optimum that plain MiniZinc finds.

Each seed draws two sets of data for each model. The rules are learnt from the first, with the
second as --other-data, and tried on both. DOMBREAK_SEEDS=1:50 chooses other seeds.
"""

import os
import random
import re

from workbench import Workbench

FIRST, LAST = map(int, os.environ.get("DOMBREAK_SEEDS", "1:1").split(":"))
SEARCH = "solve :: int_search({}, input_order, indomain_min) {};\n".format


def numbers(dice, count, least, most):
    return [dice.randint(least, most) for _ in range(count)]


def symmetric(dice, size, least, most):
    cells = {(i, j): dice.randint(least, most) for i in range(size) for j in range(i)}
    return [cells.get((max(i, j), min(i, j)), 0) for i in range(size) for j in range(size)]


def shop(dice):
    jobs = dice.randint(3, 4)
    routes = [m for _ in range(jobs) for m in dice.sample([1, 2], 2)]
    return (f"jobs = {jobs}; machine = array2d(Job, Step, {routes});"
            f"span = array2d(Job, Step, {numbers(dice, 2 * jobs, 2, 9)});")


def sized(least, most, /, **lists):
    def draw(dice):
        n = dice.randint(least, most)
        return f"n = {n};" + "".join(f"{name} = {numbers(dice, n, *ends)};"
                                     for name, ends in lists.items())
    return draw


def table(least, most, name, *ends):
    def draw(dice):
        n = dice.randint(least, most)
        return f"n = {n}; {name} = array2d(1..n, 1..n, {symmetric(dice, n, *ends)});"
    return draw


# A model, its data, and a part of a rule that the first seed must give.
MODELS = {
    "left shifts": ("""int: jobs; set of int: Job = 1..jobs; set of int: Step = 1..2;
        array[Job, Step] of int: machine; array[Job, Step] of int: span;
        array[Job, Step] of var 0..sum(span): start;
        constraint forall(j in Job)(start[j, 1] + span[j, 1] <= start[j, 2]);
        constraint forall(i, j in Job, r, s in Step where i < j /\\ machine[i, r] = machine[j, s])(
          start[i, r] + span[i, r] <= start[j, s] \\/ start[j, s] + span[j, s] <= start[i, r]);
        """ + SEARCH("array1d(start)", "minimize max(j in Job)(start[j, 2] + span[j, 2])"), shop,
                    "start[j, s] = start[k, t] + span[k, t]"),
    "transfers": ("""int: n; set of int: Unit = 1..n; array[Unit] of int: fuel;
        array[Unit] of int: most; array[Unit] of var 0..max(most): power;
        constraint forall(u in Unit)(power[u] <= most[u]);
        constraint sum(power) = sum(most) div 2;
        """ + SEARCH("power", "minimize sum(u in Unit)(fuel[u] * power[u])"),
                  sized(4, 5, fuel=(2, 6), most=(9, 14)), "fuel[u] < fuel[v]"),
    "stocks": ("""int: n; set of int: Week = 1..n; array[Week] of int: demand;
        array[Week] of int: fee; array[Week] of var 0..20: make; array[Week] of var bool: open;
        array[0..n] of var 0..sum(demand): stock; constraint stock[0] = 0;
        constraint forall(w in Week)(stock[w] = stock[w - 1] + make[w] - demand[w]);
        constraint forall(w in Week)(make[w] <= 20 * open[w]);
        """ + SEARCH("make", "minimize sum(w in Week)(stock[w] + fee[w] * open[w])"),
               sized(4, 5, demand=(3, 9), fee=(5, 30)), "stock[i] = 0"),
    "neighbours": ("""include "alldifferent.mzn"; int: n; array[1..n] of int: span;
        array[1..n] of int: due; array[1..n] of var 1..n: job; constraint alldifferent(job);
        array[1..n] of var int: done = [sum(q in 1..p)(span[job[q]]) | p in 1..n];
        """ + SEARCH("job", "minimize sum(p in 1..n)(max(0, done[p] - due[job[p]]))"),
                   sized(6, 7, span=(1, 9), due=(0, 25)), "due[job[i + 1]]"),
    "reversals": ("""include "alldifferent.mzn"; int: n; array[1..n, 1..n] of int: road;
        array[1..n] of var 1..n: town; constraint alldifferent(town);
        """ + SEARCH("town", "minimize sum(p in 1..n)(road[town[p], town[p mod n + 1]])"),
                  table(6, 7, "road", 1, 9), "road[town[i - 1], town[i]]"),
    "flips": ("""int: n; array[1..n, 1..n] of int: link; array[1..n] of var bool: side;
        solve maximize sum(u, v in 1..n where u < v)(link[u, v] * (side[u] != side[v]));
        """, table(7, 9, "link", 0, 5), "link[i, j] * side[j]"),
    "free values": ("""enum Room = {big, middling, small}; int: n; set of int: Talk = 1..n;
        array[Room] of int: seats = [9, 7, 5]; array[Talk] of int: crowd; array[Talk] of int: rank;
        array[Talk] of var Room: room; array[Talk] of var 1..3: slot;
        constraint forall(t in Talk)(seats[room[t]] >= crowd[t]);
        constraint forall(s, t in Talk where s < t)(slot[s] != slot[t] \\/ room[s] != room[t]);
        solve minimize sum(t in Talk)(rank[t] * slot[t]);
        """, sized(5, 5, crowd=(2, 7), rank=(1, 9)), "room[t] != room[u] \\/ slot[t] <= slot[u]"),
    "sets and floats": ("""int: n; array[1..n] of int: weight; array[1..n] of int: cents;
        array[1..n] of float: price = [c / 4 | c in cents]; var set of 1..n: packed;
        constraint sum(i in packed)(weight[i]) <= 12;
        solve maximize sum(i in 1..n)(price[i] * (i in packed));
        """, sized(6, 8, weight=(2, 6), cents=(1, 6)), "j in packed -> i in packed"),
    "options": ("""int: n; array[1..n] of int: hours; array[1..n] of var opt 1..3: room;
        constraint forall(r in 1..3)(sum(i in 1..n)(hours[i] * (room[i] = r)) <= 7);
        solve maximize sum(i in 1..n)(i * occurs(room[i]));
        """, sized(5, 6, hours=(3, 7)), "room[k] default 0"),
}


class PastedRules(Workbench):
    def optimum(self, *files):
        return self.solutions(*files, "--output-objective")[-1]["_objective"]

    def test_they_keep_the_optimum_of_all_data_that_they_were_proved_for(self):
        for seed in range(FIRST, LAST + 1):
            for name, (model, draw, expected) in MODELS.items():
                with self.subTest(name, seed=seed):
                    dice = random.Random(seed)
                    self.write("m.mzn", model)
                    data = [self.write(f"{k}.dzn", draw(dice)) for k in "ab"]
                    self.printed("explain", "m.mzn", data[0], "--other-data", data[1],
                                 "--budget", "10", "--format", "mzn", "-o", "rules.mzn")
                    text = (self.folder / "rules.mzn").read_text()
                    for rule in re.findall(r"^constraint[^;]*;", text, re.MULTILINE):
                        self.assertLess(rule.count("\n"), 8, rule)
                    if seed == 1:
                        self.assertIn(expected, " ".join(text.split()))
                    for file in data:
                        self.assertAlmostEqual(self.optimum("m.mzn", file, "rules.mzn"),
                                               self.optimum("m.mzn", file), msg=text)

    def test_single_constraints_have_the_names_of_the_data(self):
        model = self.write("m.mzn", MODELS["neighbours"][0])
        text = self.printed("explain", model, "-D", MODELS["neighbours"][1](random.Random(1)),
                            "--full", "-L", "0", "--exchanges")
        self.assertIn("done[4] - due[job[4]]", " ".join(text.split()))
