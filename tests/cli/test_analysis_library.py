"""share/dombreak/analysis keeps globals whole, and its definitions give their meaning back."""

import json
import re

from harness import DOMBREAK, ROOT
from workbench import GECODE, Workbench

LIBRARY = ROOT / "share/dombreak/analysis"

# Each is about an array x[0..3] of var 0..3 of its own, where a, b, c and d are the elements.
CASES = r"""
all_different(x)
alldifferent_except_0(x)
alldifferent_except(x, {1, 3})
among(d, [a, b, c], {1, 2})
fzn_at_least_int(2, [a, b, c, d], 1)
fzn_at_most_int(1, [a, b, c, d], 2)
fzn_exactly_int(2, [a, b, c, d], 3)
count([a, b], c, d)
a = 1 <-> count_eq([a, b], c, d)
global_cardinality([a, b], [0, 2], [c, d])
global_cardinality_closed([a, b], [0, 2], [c, d])
global_cardinality(x, [0, 2], [1, 0], [2, 1])
global_cardinality_closed(x, [0, 2], [1, 0], [3, 2])
nvalue(d, [a, b, c])
member([a, b, c], d)
lex_less([a, b, a], [c, d, d])
lex_lesseq([a, b, a], [c, d, d])
lex_less([a = 1, b > 1, a > 2], [c = 2, d > 0, d = 1])
lex_lesseq([a = 1, b > 1, a > 2], [c = 2, d > 0, d = 1])
d = if a = 1 then 2 elseif b > 1 then 3 else 0 endif
d = if a = 1 then b elseif b > 1 then c else a endif
d = 1 <-> if a = 1 then b > 1 elseif b = 0 then c > 1 else c = 0 endif
if_then_else([a = 1, b = 1, true], [true, false, true], c > d)
d = 0 \/ d = if a = 1 then b div c elseif b = 2 then c mod a else 1 endif
cumulative([a, b, c], [2, 1, 2], [1, 2, 1], d)
disjunctive([a, b, c], [2, 1, d])
disjunctive_strict([a, b, c], [2, 1, d])
diffn([a, b], [c, d], [2, 1], [1, 3])
value_precede(2, 1, x)
seq_precede_chain([a, b, c, d])
value_precede_chain([3, 1, 2], [a, b, c, d])
d = max([a, b, c])
d = min([a, b, c])
d = 2 <-> (a = 1 \/ b = 2 \/ not (c in {0, 2}))
circuit(x)
subcircuit(x)
inverse(array1d(2..3, [a, b]), array1d(0..1, [c, d]))
bin_packing_load(array1d(0..1, [c, d]), [a, b], [1, 2])
bin_packing(3, [a, b, c, d], [1, 2, 2, 3])
bin_packing_capa(array1d(0..2, [2, 3, 4]), [a, b, c, d], [1, 2, 2, 3])
table([a, b, c], [| 0, 1, 2 | 3, 1, 0 | 2, 2, 2 |])
table([a > 1, b = 2, c < d], [| true, false, true | false, false, true |])
d = 1 <-> table([a, b, c], [| 0, 1, 2 | 3, 1, 0 |])
regular([a, b, c], 2, 3, [| 1, 2, 0 | 2, 0, 1 |], 1, {2})
sliding_sum(2, 4, 2, x)
sort([a, b], [c, d])
d = arg_max(array1d(1..3, [a, b, c]))
d = arg_min(array1d(0..2, [a > 1, b > 1, c > 1]))
partition_set([{a} union {b}, {c} union {d}], 1..3)
all_disjoint([{a} union {b}, {c}, {d}])
1.0 > if a = 1 then 0.5 elseif b > 1 then 1.5 else 0.75 endif
1.5 > if a = 1 then 0.5 * b else 1.0 * c endif
cumulative([v | v in [a, b, c] where v < 3], [2, 1, 2], [1, 2, 1], d)
disjunctive([v | v in [a, b, c] where v < 3], [2, 1, d])
disjunctive_strict([v | v in [a, b, c] where v < 3], [2, 1, d])
""".strip().splitlines()

# The standard library refuses these under a connective, so each comes with its meaning.
REIFIED = [
    ("d = 1 <-> table([a > 1, b = c], [| true, false | false, true |])",
     "d = 1 <-> (a > 1 xor b = c)"),
    ("d = 1 <-> table([a, b, c, a, b, c], [| 0, 1, 2, 0, 1, 2 | 3, 1, 0, 3, 1, 1 |])",
     "d = 1 <-> [a, b, c] = [0, 1, 2]"),
    ("d = 1 <-> regular([a, b, c], 2, 2, [| 1, 2 | 0, 2 |], 1, {2})",
     r"d = 1 <-> (1 <= a /\ a <= b /\ b <= c /\ c = 2)"),
]


def model_of(cases):
    items = ['include "globals.mzn";', f"array[1..{4 * len(cases)}] of var 0..3: cell;"]
    for index, case in enumerate(cases):
        a, b, c, d = (f"cell[{4 * index + k}]" for k in (1, 2, 3, 4))
        items.append(f"constraint let {{ var int: a = {a}; var int: b = {b}; var int: c = {c}; "
                     f"var int: d = {d}; array[0..3] of var int: x = array1d(0..3, [a, b, c, d]) "
                     f"}} in ({case});")
    return "\n".join(items) + "\n"


class AnalysisLibrary(Workbench):
    def all_solutions(self, *files):
        """Straight from the solver, as MiniZinc is slow to print thousands."""
        self.output("minizinc", *GECODE, "-c", "--no-output-ozn", "--fzn", "all.fzn", *files,
                    self.write("show.mzn", "output [show(cell)];"))
        return set(re.findall(r"^cell = .*", self.output("fzn-gecode", "-a", "all.fzn"), re.M))

    def test_round_trip_keeps_the_solutions_of_every_global(self):
        self.write("meant.mzn", model_of(CASES + [meaning for _, meaning in REIFIED]))
        self.write("model.mzn", model_of(CASES + [case for case, _ in REIFIED]))
        # One case at a time leaves its first solution, so the counts add up instead of multiplying.
        first = self.solutions("meant.mzn")[0]["cell"]
        self.write("one.mzn", f"""array[int] of int: first = {first};
            constraint sum(k in 0..{len(first) // 4 - 1})(
              exists(i in 4 * k + 1..4 * k + 4)(cell[i] != first[i])) <= 1;
            solve :: int_search(cell, input_order, indomain_min) satisfy;""")
        self.write("analysis.msc", json.dumps({
            "id": "analysis", "name": "analysis", "version": "1", "mznlib": str(LIBRARY),
            "executable": str(DOMBREAK)}))
        flat = self.output("minizinc", "--solver", "./analysis.msc", "-c", "model.mzn", "one.mzn",
                           "--no-output-ozn", "--output-fzn-to-stdout")

        library = "".join(path.read_text() for path in LIBRARY.glob("*.mzn"))
        whole = set(re.findall(r"predicate (\w+)\([^)]*\);", library))
        unused = whole - set(re.findall(r"^constraint (\w+)", flat, re.M))
        unused.discard("fzn_alldifferent_except_0")  # MiniZinc 2.10 uses the general form
        self.assertLessEqual(unused, {"array_float_maximum", "array_float_minimum"})

        items = re.sub(r"^predicate .*", "", flat, flags=re.M)
        items = items.replace("constraint int2float", "constraint dombreak_int2float")
        items = re.sub(r":: *output_array\(.*?\) *=", "; constraint cell =", items)
        self.write("flat.mzn", (LIBRARY / "dombreak_definitions.mzn").read_text() + items)
        meant, back = self.all_solutions("meant.mzn", "one.mzn"), self.all_solutions("flat.mzn")
        self.assertGreater(len(meant), 2000)
        self.assertEqual(len(back), len(meant))
        self.assertEqual(back, meant)
