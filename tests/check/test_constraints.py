"""dombreak check on constraints that a modeller wrote."""

import subprocess

from test_check import DOMBREAK, FLAT, PICNIC, CheckCase
from test_mappings import MACHINES, TASKS

BY_MOVES = "safe for this data: the constraints follow from proved moves, in "
GRID = """include "lex_lesseq.mzn"; array[1..3, 1..2] of var 0..2: x;
constraint forall(j in 1..2)(sum(x[.., j]) <= j + 2);
solve maximize sum(i in 1..3)(x[i, 1] * x[i, 2]);
"""
PAIR = """var 0..3: x; var 0..3: y; constraint x + y <= 5; solve maximize x * y;"""


class ConstraintCase(CheckCase):
    def answer(self, status, model, constraints, *options):
        model = [self.write("m.mzn", model)] if isinstance(model, str) else model
        words = ["--constraints", self.write("mine.mzn", constraints)] if constraints else []
        done = subprocess.run([DOMBREAK, "check", *map(str, [*model, *words, *options])],
                              capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr


class Safe(ConstraintCase):
    def test_a_rule_over_the_data_by_nogoods(self):
        rule = """constraint :: "rule" forall(i, j in index_set(take) where
          weight[i] <= weight[j] /\\ value[i] > value[j])(take[i] >= take[j]) % no semicolon"""
        self.assertIn(BY_MOVES, self.answer(0, PICNIC, rule.encode("utf-16")))

    def test_either_direction(self):
        for model, constraint, order in (
                (GRID, "forall(i in 1..2)(lex_lesseq(x[i, ..], x[i + 1, ..]))", "the search"),
                (GRID, "forall(i in 1..2)(lex_lesseq(x[i + 1, ..], x[i, ..]))", "high values"),
                (MACHINES, "seq_precede_chain(reverse(machine))", "backwards"),
                (MACHINES, "machine[1] = 3", "high values")):
            with self.subTest(constraint):
                answer = self.answer(0, model, f"constraint {constraint};")
                self.assertRegex(answer, BY_MOVES + ".*" + order)

    def test_an_exchange(self):
        rule = "constraint s[1] = 0 \\/ s[1] = s[2] + 7 \\/ s[1] = s[3] + 9;"
        self.assertIn(BY_MOVES, self.answer(0, TASKS, rule))

    def test_by_a_solver_where_no_move_shows_it(self):
        self.assertIn("Gecode shows that the optimum is 6",
                      self.answer(0, PAIR, "constraint x * x + y * y = 13;"))


class Unsafe(ConstraintCase):
    def test_shows_the_better_solution(self):
        answer = self.answer(3, PAIR.replace("x + y", "x + 2 * y"), "constraint x <= y;")
        self.assertIn("x = 3;\ny = 1;\n", answer)
        self.assertIn("with them the optimum is 2, and they remove this solution with 3", answer)

    def test_two_that_are_safe_alone_but_clash(self):
        self.assertIn("clash", self.answer(3, PAIR, "constraint x <= y;\nconstraint y <= x;"))
        self.answer(3, PAIR, "constraint x <= y; % on an old Macintosh\rconstraint y <= x;")

    def test_names_the_one_at_fault(self):
        answer = self.answer(3, PAIR, "constraint x <= y;\n\nconstraint y <= 2;\nconstraint y < 2;")
        self.assertIn("mine.mzn:4: this constraint does so by itself", answer)

    def test_the_last_solution_of_a_satisfaction_problem(self):
        model = "var 0..3: x; var 0..3: y; constraint x * y = 4; solve satisfy;"
        self.assertIn("no solution", self.answer(3, model, "constraint x != y;"))

    def test_a_constraint_that_is_no_item_of_the_file(self):
        self.write("more.mzn", "constraint x + y < 4;")
        for text in ("var 0..3: total = x + y;", 'include "more.mzn";', "x = 1;",
                     "function var int: f(var int: z) :: promise_total ="
                     " let { constraint z < 2 } in z; constraint f(x) < 9;"):
            with self.subTest(text):
                self.answer(3, PAIR, text + "constraint x <= y;")


class OwnSymmetryBreaking(ConstraintCase):
    def test_right_and_wrong(self):
        marked = "constraint symmetry_breaking_constraint(seq_precede_chain(machine));"
        self.assertIn(BY_MOVES, self.answer(0, MACHINES + marked, None))
        slower = MACHINES.replace("in 1..3)(sum", "in 1..3)((1 + 4 * (k = 1)) * sum")
        self.assertIn("not safe", self.answer(3, slower + marked.replace(
            "machine)", "[machine[4]] ++ machine)"), None))
        ignored = ["-D", "mzn_ignore_symmetry_breaking_constraints=true"]
        self.answer(1, MACHINES + marked, None, *ignored)


class Undecided(ConstraintCase):
    def test_the_time_limit(self):
        """Thirty pigeons in 29 holes take any solver without that insight too long."""
        model = """array[1..30] of var 1..30: x;
          constraint forall(i, j in 1..30 where i < j)((x[i] - x[j]) * (x[i] - x[j]) > 0);
          solve minimize max(x);"""
        answer = self.answer(4, model, "constraint sum(x) < 465;", "-t", 1500)
        self.assertRegex(answer, "neither proved nor refuted|time limit")

    def test_bad_input_and_usage(self):
        self.assertIn("mine.mzn:2", self.answer(1, PAIR, "\nconstraint z > 1;"))
        self.assertIn("--constraints", self.answer(2, PAIR, None))
        self.assertIn("FlatZinc", self.answer(2, FLAT, "constraint true;"))
        self.assertIn("not both", self.answer(2, PAIR, "constraint true;", "--nogoods", "n.json"))
