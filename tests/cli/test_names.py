"""What dombreak writes speaks in the model's own names, and MiniZinc takes it without a warning."""

import json
import re

from workbench import GECODE, Workbench

AWKWARD = """
enum Colour = {red, 'dark green', blue};
enum Anonymous = anon_enum(2);
enum Mixed = Paint(Colour) ++ {none} ++ Number(1..2);
enum Huge = anon_enum(20000);
array[int] of var int: listed = [grid[0, 2], grid[-1, 1], 3];
array[-1..0, 1..2] of var 0..1: grid;
array['dark green'..blue, Anonymous] of var bool: flag;
array[Mixed] of var 0..1: mixed :: no_output;
array[to_enum(Huge, 15000)..to_enum(Huge, 15000)] of var 0..1: far;
var Colour: 'my "colour"';
var Mixed: 'var';
var 0..1: dombreak_v :: add_to_output;
var int: alias = grid[0, 1];
array[1..0] of var 1..2: empty;
array[1..2] of int: parameter = [1, 2];
int: later :: output_only = fix(dombreak_v);
var opt 1..2: optional;
var 0.0..1.0: real;
var set of 1..2: subset_of;
var int: unused;
solve maximize sum(grid) + sum(flag) + sum(mixed) + sum(far) + dombreak_v +
  ('my "colour"' = 'dark green') + ('var' = to_enum(Mixed, 6));
"""


class Names(Workbench):
    def scopes(self, *words):
        result = json.loads(self.printed("generate", *words, "--format", "json"))
        return {name for nogood in result["nogoods"] for name in nogood["scope"]}

    def test_every_kind_of_declaration(self):
        model = self.write("model.mzn", AWKWARD)
        names = self.scopes(model, "-L", "1")
        numbered = {name for name in names if re.search(r"\[(to_enum\(Mixed|Number)", name)}
        self.assertEqual(names - numbered, {
            "grid[-1,1]", "grid[-1,2]", "grid[0,1]", "grid[0,2]",
            "flag['dark green',to_enum(Anonymous,1)]", "flag['dark green',to_enum(Anonymous,2)]",
            "flag[blue,to_enum(Anonymous,1)]", "flag[blue,to_enum(Anonymous,2)]",
            "mixed[Paint(red)]", "mixed[Paint('dark green')]", "mixed[Paint(blue)]", "mixed[none]",
            "far[to_enum(Huge,15000)]", "'my \"colour\"'", "'var'", "dombreak_v",
            "optional default 0", "1 in subset_of", "2 in subset_of"})
        self.assertEqual(len(numbered), 2)

        nogoods = self.printed("generate", model, "-L", "1")
        self.assertIn("""constraint 'my "colour"' = 'dark green';""", nogoods)
        # The nogoods alone lead to the optimum.
        self.write("any.mzn", AWKWARD[:AWKWARD.index("var int: unused")].replace(
            ":: add_to_output", "").replace("var 0.0..1.0: real;", ""))
        found, = self.solutions("-a", "any.mzn", self.write("nogoods.mzn", nogoods))
        self.assertEqual((found["grid"], found["flag"]), ([[1, 1]] * 2, [[True, True]] * 2))

    def test_members_that_minizinc_prints_but_cannot_read(self):
        model = self.write("model.mzn", "enum E; array[E] of var 0..1: x; solve maximize sum(x);")
        members = b'"cook\'s", "a b", "a\\\\b", "_x", "a\',\'b", "caf\xe9", "\xc3\xa9"'
        data = self.write("data.json", b'{"E": [' + members + b"]}")
        self.printed("generate", model, data, "-o", "nogoods.mzn")
        self.write("any.mzn", "enum E; array[E] of var 0..1: x; output [show(sum(x))];")
        self.assertEqual(self.output("minizinc", *GECODE, "-a", "any.mzn", data, "nogoods.mzn"),
                         "7\n----------\n==========\n")

        self.printed("generate", model, data, "--format", "json", "-o", "nogoods.json")
        text = (self.folder / "nogoods.json").read_text(encoding="utf-8")
        self.assertEqual({nogood["scope"][0] for nogood in json.loads(text)["nogoods"]}, {
            "x['a b']", "x['caf\xe9']", "x['\xe9']", *(f"x[to_enum(E,{i})]" for i in (1, 3, 4, 5))})
        # The first release wrote the name as MiniZinc prints it.
        self.write("nogoods.json", text.replace("to_enum(E,1)", "'cook's'"))
        self.assertIn("7 nogoods", self.printed("check", model, data, "--nogoods", "nogoods.json"))

    def test_members_that_are_named_like_operators(self):
        model = self.write("model.mzn", "enum E; array[E] of int: v; array[E] of var 0..1: x;"
                           "constraint sum(x) <= 1; solve maximize sum(e in E)(v[e] * x[e]);")
        data = self.write("data.json", json.dumps({"E": ["union", "+", "not", "a+"],
                                                   "v": [2, 4, 1, 3]}))
        for command in ["generate"], ["explain", "--format", "mzn"]:
            self.printed(*command, model, data, "-o", "added.mzn")
            self.assertEqual(self.solutions(model, data, "added.mzn"), [{"x": [0, 1, 0, 0]}])

    def test_nothing_found_writes_no_constraint(self):
        self.write("model.mzn", "var 1..2: x; var 1..2: y; constraint x != y; solve satisfy;")
        self.assertNotIn("constraint", self.printed("generate", "model.mzn", "-L", "1"))

    def test_tables_mean_what_items_would(self):
        # Over 200 clauses and over 200 comparisons, on arrays named like the tables' own.
        model = self.write("model.mzn", """
            enum Item = anon_enum(24);
            array[Item] of var bool: dombreak_atom;
            array[1..22] of var 1..3: dombreak_rows;
            constraint sum(dombreak_atom) = 2 /\\ sum(dombreak_rows) = 26;
            solve satisfy;""")
        result = json.loads(self.printed("generate", model, "-L", "2", "--no-reduce",
                                         "--format", "json"))
        plain = "".join(
            "constraint " + " \\/ ".join(
                f"{name} != {str(bool(value)).lower() if 'atom' in name else value}"
                for name, value in zip(nogood["scope"], nogood["values"])) + ";\n"
            for nogood in result["nogoods"])
        expected = self.solutions("-a", model, self.write("plain.mzn", plain))
        self.assertTrue(expected)
        for flag, table in (("--no-reduce", "one of the atoms"), ("-q", "at most the second")):
            tables = self.printed("generate", model, "-L", "2", flag)
            self.assertIn(table, tables)
            self.write("tables.mzn", tables)
            self.assertCountEqual(self.solutions("-a", model, "tables.mzn"), expected)

    def test_members_of_different_enums_can_be_compared(self):
        model = self.write("model.mzn", """
            enum A = {a1, a2, a3, a4}; enum B = {b1, b2, b3, b4};
            var A: a; var B: b; var 1..17: c;
            array[A] of int: p = [1, 2, 3, 4]; array[B] of int: q = [1, 2, 3, 4];
            constraint (p[a] * q[b] + c) mod 17 = 0;
            solve satisfy;""")
        nogoods = self.printed("generate", model, "-L", "2")
        self.assertIn("set2array", nogoods)
        self.assertTrue(self.solutions(model, self.write("nogoods.mzn", nogoods)))
