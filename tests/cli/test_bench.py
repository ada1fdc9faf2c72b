"""The examples, and the logic of the benchmark runner. Nothing here depends on speed."""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOMBREAK = Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak"))
sys.path.insert(0, str(ROOT / "bench"))

import field  # noqa: E402
import generation  # noqa: E402
import ordinary_data  # noqa: E402
import papers  # noqa: E402
import published  # noqa: E402
import shortcuts  # noqa: E402
import solving  # noqa: E402
import solving_tables  # noqa: E402
from chance import Chance  # noqa: E402
from families import FAMILIES  # noqa: E402
from process import Failure, Outcome, measure  # noqa: E402
from report import Report  # noqa: E402
from results import Results, read_rows  # noqa: E402
from setting import Instance  # noqa: E402
from tools import Tools, solving_row  # noqa: E402

# Proven by Gecode without nogoods.
OPTIMA = {"knapsack": 460, "disjunctive-knapsack": 215, "concert-hall": 28141, "max-cut": 109,
          "auction": 827, "set-cover": 939, "bus": 6, "meeting": 12, "talent": 98,
          "warehouse": 366, "team": 5930, "max-cover": 23, "partial-cover": 36, "sensor": 988,
          "steel-mill": 5, "curriculum": 13}


def row(approach="dombreak", **changes):
    return {**solving_row(Outcome("", "")), "family": "knapsack", "instance": "knapsack-9",
            "seed": "1", "solver": "gecode", "approach": approach, "limit": "10",
            "status": "optimal", "objective": "7", "method": "maximize", "seconds": "1",
            "minizinc": "2", "version": "1", "command": "c", "hardware": "h", **changes}


def ordinary_row(name, approach, **changes):
    return row(approach, **{"instance": name, "family": name, "method": "minimize",
                            "objective": str(ordinary_data.INSTANCES[name].optimum), **changes})


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(contextlib.redirect_stdout(io.StringIO()))
        self.tools = Tools(DOMBREAK, self.folder)


class Field(Case):
    def pair(self, plain, ours):
        return [row(side=side, problem="p", cores="2", first="", listed="", **changes)
                for side, changes in (("plain", plain), ("dombreak", ours))]

    def test_a_proof_counts_before_the_objective_and_that_before_the_time(self):
        limit = {"status": "limit"}
        for plain, ours, verdict in (
                ({}, {"seconds": "1.3"}, "same"), ({}, {"seconds": "1.5"}, "worse"),
                ({"seconds": "2"}, {}, "better"), ({"seconds": "9"}, limit, "worse"),
                (limit, {**limit, "objective": "8"}, "better"),
                (limit, {**limit, "objective": ""}, "worse")):
            self.assertEqual(field.verdict(*self.pair(plain, ours)), verdict)

    def test_only_a_false_proof_of_ours_is_a_fault(self):
        better = {"status": "limit", "objective": "8"}
        self.assertEqual(len(field.report_field(self.pair(better, {})).faults), 1)
        self.assertEqual(field.report_field(self.pair({}, better)).faults, [])

    def test_the_list_has_the_problems_and_optima_of_the_published_runs(self):
        listed, run = (read_rows(ROOT / "bench" / name, delimiter) for name, delimiter
                       in (("challenge.tsv", "\t"), ("results/field.csv", ",")))
        self.assertEqual({(r["problem"], r["optimum"]) for r in listed},
                         {(r["problem"], r["listed"]) for r in run})


class Examples(Case):
    def test_the_generator_is_splitmix64(self):
        self.assertEqual(Chance(0).bits(), 0xE220A8397B1DCDAF)

    def test_each_data_file_is_what_its_first_line_generates(self):
        for family in FAMILIES.values():
            text = family.model.with_suffix(".dzn").read_text()
            size, seed = text.splitlines()[0].split()[-2:]
            self.assertEqual(family.dzn(int(size), int(seed)), text)

    def test_nogoods_and_manual_constraints_keep_the_optima(self):
        for name, family in FAMILIES.items():
            files = [family.model, family.model.with_suffix(".dzn")]
            variants = [["-L", "2"], ["-L", "0", "-D", "manual=true"]]
            for flags in variants[:1 + ("bool: manual" in family.model.read_text())]:
                with self.subTest(family=name, flags=flags):
                    result = self.tools.solve(files, ["--solver", "gecode", *flags], 100)
                    self.assertEqual(solving.goal(family.model), result["method"])
                    self.assertEqual((result["status"], result["objective"]),
                                     ("optimal", str(OPTIMA[name])))


class Reports(unittest.TestCase):
    def test_results_that_cannot_both_be_right_are_faults(self):
        for changes, faults in [({}, 0), ({"objective": "6"}, 1),
                                ({"status": "limit", "objective": "6"}, 0),
                                ({"status": "limit", "objective": "8"}, 1),
                                ({"status": "limit", "objective": "6", "method": "minimize"}, 1),
                                ({"status": "unsatisfiable", "objective": ""}, 1),
                                ({"status": "error", "objective": ""}, 1),
                                ({"objective": "6", "seed": "2"}, 0)]:
            with self.subTest(changes):
                report = solving_tables.report_papers([row("plain"), row(**changes)])
                self.assertEqual(len(report.faults), faults)

    def test_an_ordinary_model_must_have_its_known_optimum(self):
        report = solving_tables.report_ordinary([ordinary_row("project", "expert", objective="56")])
        self.assertEqual(report.faults,
                         ["project, seed 1: the optimum is 55, but gecode expert gave 56"])

    def test_a_time_out_counts_as_its_own_limit(self):
        table = solving_tables.report_ordinary([
            ordinary_row("project", "plain", status="limit", limit="7"),
            ordinary_row("depots", "plain"), ordinary_row("depots", "dombreak", seconds="2")])
        self.assertEqual(table.blocks[0].splitlines()[2:], [
            "| project | >7 |  |", "| depots | 1 | 2 |",
            "| **proven** | 1 of 2 | 1 of 1 |", "| **shifted mean** | 3 | 2 |"])

    def test_a_median_is_a_bound_only_if_a_time_out_bears_on_it(self):
        runs = [row(seed="1", status="limit"), row(seed="2", seconds="4"), row(seed="3")]
        for seeds, cell in (3, "4 (3)"), (2, ">7 (2)"):
            self.assertIn(f"| knapsack-9 | {cell} |",
                          solving_tables.report_papers(runs[:seeds]).blocks[0])

    def test_the_summary_compares_only_runs_that_have_a_partner(self):
        table, = solving_tables.report_summary(
            [ordinary_row("project", "plain", seconds="7"), ordinary_row("job_shop", "plain"),
             ordinary_row("project", "dombreak", seconds="3"), ordinary_row("tardiness", "expert"),
             ordinary_row("job_shop", "dombreak", seconds="0"), ordinary_row("tardiness", "plain")],
            [row("plain", solver="highs", seconds="9"),
             row(solver="highs", status="limit", limit="3")]).blocks
        for line in ("| kind of model | models | Gecode | HiGHS |", "| routing | 3 |  |  |",
                     "| scheduling | 4 | 3.00 (2) |  |",
                     "| the papers' families | 16 |  | 1.00 (1) |"):
            self.assertIn(line, table.splitlines())

    def test_no_table_mixes_builds(self):
        old, new = {"commit": "c", "binary": "1"}, {"commit": "c", "binary": "2"}
        self.assertIn("commit c (binary 1)",
                      solving_tables.report_papers([row("plain"), row(**old)]).blocks[-1])
        self.assertRaises(Failure, solving_tables.report_papers, [row(**old), row(seed="2", **new)])
        self.assertRaises(Failure, solving_tables.report_summary,
                          [ordinary_row("project", "dombreak", **old)], [row(**new)])

    def test_sizes_are_the_papers_or_any_other(self):
        cut, talent = FAMILIES["max-cut"], FAMILIES["talent"]
        self.assertEqual(solving.sized("largest", [cut, talent]), [(cut, 50), (talent, 20)])
        self.assertEqual(solving.sized("max-cut-65", [talent]), [(cut, 65)])
        for word in "max-cut", "max-cut-1", "cut-65", "":
            self.assertRaises(Failure, solving.sized, word, [cut])

    def test_length_4_is_cut_early_where_the_papers_did_not_finish_it(self):
        cells = {(cell["family"], cell["size"]): cell for cell in papers.CELLS}
        for size, length, limit in [("100", 4, 60), ("150", 3, 60), ("150", 4, 4)]:
            self.assertEqual(generation.limit_for(cells["knapsack", size], length, 60), limit)

    def test_generation_names_the_losses_of_sizes_that_its_table_leaves_out(self):
        table, summary, _ = generation.report_generation([
            row(size=size, instance=f"k-{size}", length="2", status="complete", generationTime="1")
            for size in ("150", "100")]).blocks
        self.assertEqual(("k-100" in table, "k-150" in table), (False, True))
        self.assertIn("papers: k-100 at length 2 (1 s against 0.62 s).", summary)

    def test_a_shortcut_saves_a_share_of_the_time_without_it(self):
        report = shortcuts.report_shortcuts([
            row(instance=name, length="3", all="1", balance=without)
            for name, without in [("a", ">5"), ("b", "0.8"), ("c", "")]])
        self.assertIn("| Balance | 2 | 1 | saves >80% on a, length 3"
                      " | takes 1.25 times as long on b, length 3 |", report.blocks[0])

    def test_the_published_logs_go_by_the_majority_of_proofs(self):
        def line(objective, seconds, model="Model with length-2 NoGoods"):
            return {"Instance": "data/k-1.dzn", "Model": model, "objective": objective,
                    "solveTime": seconds}
        logs = published.read_logs([line("7", "3599.9"), line("7", "3599.8"), line("7", "3599.9"),
                                    line(" ", "0.1", "Length-2 NoGood detection"), line("5", "1"),
                                    line("9", "4"), line("9", "2", "Model with manual Dominance")])
        self.assertEqual(logs, {"k-1.dzn": published.Logged("9", "4")})
        self.assertEqual(published.read_logs([line(" ", "150", "Length-2 NoGood detection"),
                                              line("8", "3446")]), {})
        self.assertEqual(published.search_order("w = [1, 4, 2];\nv = [3, 4, 4];"),
                         "sortedidx = [2, 3, 1];")


class Running(Case):
    def test_resuming_repeats_only_errors_and_other_limits(self):
        def record(resume, name, limit, status):
            results = Results(self.folder / "part.csv", "command", resume)
            return results.record({"name": name}, limit, lambda: {"status": status, "seconds": "1"})

        record(False, "other", 1, "kept")
        for resume, limit, status, expected in [(True, 1, "error", "error"), (True, 1, "a", "a"),
                                                (True, 1, "b", "a"), (True, 2, "c", "c"),
                                                (False, 2, "d", "d")]:
            self.assertEqual(record(resume, "this", limit, status)["status"], expected)
        self.assertEqual([r["status"] for r in read_rows(self.folder / "part.csv")], ["kept", "d"])

    def test_resuming_repeats_the_runs_of_another_binary(self):
        results = Results(self.folder / "part.csv", "command", True)
        for binary, status, expected in ("1", "a", "a"), ("1", "b", "a"), ("2", "c", "c"):
            made = results.record({"name": "n"}, 1, lambda: {"status": status, "seconds": "1"},
                                  {"binary": binary})
            self.assertEqual(made["status"], expected)

    def test_publishing_changes_only_what_is_between_the_markers(self):
        page = self.folder / "page.md"
        page.write_text("top\n<!-- begin a -->\nold\n<!-- end a -->\nbottom\n")
        Report(["new"]).publish(page, "a")
        self.assertEqual(page.read_text(), "top\n<!-- begin a -->\nnew\n<!-- end a -->\nbottom\n")
        page.write_text("<!-- begin a -->\nprecious\n")
        self.assertRaises(Failure, Report(["new"]).publish, page, "a")
        self.assertIn("precious", page.read_text())

    def test_a_program_that_hangs_is_stopped(self):
        outcome = measure(["sleep", "100"], 0.05)
        self.assertEqual((outcome.stopped, outcome.failed), (True, False))

    def test_the_shortcuts_that_apply_are_timed(self):
        family = FAMILIES["max-cut"]
        instance = Instance(family, "", "", self.folder / "small.dzn")
        instance.data.write_text(family.dzn(20, 1))
        result = shortcuts.run(self.tools, instance, 3, 100)
        self.assertEqual(result["status"], "complete")
        self.assertTrue(result["all"] and result["addends"])

    def bench(self, part, *flags):
        done = subprocess.run([sys.executable, ROOT / "bench/run.py", "--parts", part, *flags,
                               "--dombreak", DOMBREAK, "--results", self.folder,
                               "--docs", self.folder], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return read_rows(self.folder / f"{part}.csv")

    def test_several_invocations_fill_one_table(self):
        flags = "--solvers", "gecode", "--sizes", "max-cut-8"
        self.bench("papers", *flags, "--limit", "100")
        rows = self.bench("papers", *flags, "--limit", "90", "--methods", "dombreak",
                          "--seeds", "1,2")
        self.assertEqual([(r["approach"], r["seed"], r["limit"], r["status"]) for r in rows],
                         [("plain", "1", "100", "optimal"), ("dombreak", "1", "90", "optimal"),
                          ("dombreak", "2", "90", "optimal")])
        self.assertEqual(rows[1]["binary"], self.tools.build["binary"])
        self.assertRegex((self.folder / "benchmarks.md").read_text(),
                         r"\| max-cut-8 \| \S+ \(1\) \| \S+ \(2\) \|")
        self.assertRegex((self.folder / "README.md").read_text(), r"families \| 16 \| \S+ \(1\)")

    def test_an_ordinary_model_runs_with_each_method(self):
        rows = self.bench("ordinary", "--solvers", "gecode", "--models", "depots", "--limit", "0.3")
        self.assertEqual([r["approach"] for r in rows], ["plain", "expert", "dombreak"])
        self.assertIn("| depots |", (self.folder / "benchmarks.md").read_text())

    def test_a_part_writes_its_results_and_its_table(self):
        rows = self.bench("generation", "--families", "max-cut")
        self.assertEqual([r["length"] for r in rows], ["2", "3", "4"])
        self.assertGreater(int(rows[0]["nogoodsFound"]), 0)
        self.assertIn("| max-cut-30 |", (self.folder / "benchmarks.md").read_text())


if __name__ == "__main__":
    unittest.main()
