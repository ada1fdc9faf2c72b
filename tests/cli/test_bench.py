"""The examples, and the logic of the benchmark runner. Nothing here depends on speed."""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
DOMBREAK = Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak"))
sys.path.insert(0, str(ROOT / "bench"))

import baselines  # noqa: E402
import challenge  # noqa: E402
import field  # noqa: E402
import generation  # noqa: E402
import papers  # noqa: E402
import plot  # noqa: E402
import published  # noqa: E402
import shortcuts  # noqa: E402
import sizes  # noqa: E402
import suite  # noqa: E402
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


def row(approach="auto", **changes):
    return {**solving_row(Outcome("", "")), "family": "knapsack", "instance": "knapsack-9",
            "seed": "1", "solver": "gecode", "approach": approach, "limit": "10",
            "status": "optimal", "objective": "7", "method": "maximize", "seconds": "1",
            "startup": "", "command": "c", "hardware": "h", **changes}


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
            instance = Instance(family, name, "", family.model.with_suffix(".dzn"))
            for method in ("length 2", "manual")[:1 + family.has_manual]:
                with self.subTest(family=name, method=method):
                    result = suite.run(self.tools, instance, "gecode", method, 100)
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
                report = suite.report_suite([row("no-dom"), row(**changes)])
                self.assertEqual(len(report.faults), faults)

    def test_auto_is_compared_with_the_best_fixed_length(self):
        report = suite.report_auto([row("length 2", seconds="5"), row("length 3", seconds="2"),
                                    row("length 4", status="limit", seconds="0.1"),
                                    row(seconds="3.5")])
        self.assertIn("| 1.75 (knapsack: 3.5 s, and 2 s at length 3) |", report.blocks[0])

    def test_the_suite_names_its_losses(self):
        report = suite.report_suite([row("no-dom", seconds="2"), row(seconds="3"),
                                     row("no-dom", instance="b", seconds="2"), row(instance="b")])
        self.assertIn("`auto` is slower than no-dom on 1 of 2, by a factor of at most 1.5:"
                      " knapsack-9.", report.blocks)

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

    def test_a_baseline_gives_a_ratio_a_bound_or_neither(self):
        for kept, status, expected in [("1", "complete", "500"), ("1", "cut", ">500"),
                                       ("0", "complete", "–")]:
            ours = row(status="complete", generationTime="0.01", nogoodsKept=kept)
            self.assertEqual(baselines.ratio_cell(ours, row(status=status, generationTime="5")),
                             expected)

    def test_a_shortcut_saves_a_share_of_the_time_without_it(self):
        report = shortcuts.report_shortcuts([
            row(instance=name, length="3", all="1", balance=without)
            for name, without in [("a", ">5"), ("b", "0.8"), ("c", "")]])
        self.assertIn("| Balance | 2 | 1 | saves >80% on a, length 3"
                      " | takes 1.25 times as long on b, length 3 |", report.blocks[0])

    def test_harm_uses_the_shifted_mean_and_the_listed_optima(self):
        report = challenge.report_harm([
            row(problem="a", length="0", listed="7", seconds="1"),
            row(problem="a", length="auto", listed="7", seconds="3", nodes="9"),
            row(problem="b", length="0", listed="8", seconds="7", objective="8"),
            row(problem="b", length="auto", listed="8", seconds="0"),
            row(problem="c", length="0", listed="", status="limit")], "gecode")
        self.assertEqual(report.faults, ["b: -L auto gave 7, but the optimum is 8"])
        self.assertIn("1 s with `auto` and 3 s alone", "".join(report.blocks))
        self.assertIn("| a | 1 | 3 | 3 |", report.blocks[1])

    def test_repeated_runs_give_their_median_but_hide_no_fault(self):
        runs = [row(seconds="3"), row(seconds="1"), row(seconds="2")]
        self.assertEqual(challenge.typical(runs)["seconds"], "2")
        for odd in row(objective="6"), row(status="error"):
            self.assertEqual(challenge.typical([*runs, odd])["status"], "error")

    def test_a_greater_size_is_skipped_only_if_no_smaller_instance_was_proven(self):
        instance = Instance(FAMILIES["knapsack"], "knapsack-20", "1", Path())
        late = row("no-dom", status="limit")
        for earlier, skipped in ([late, late], True), ([late, row("no-dom")], False), ([], False):
            stand_in = sizes.foregone(None, instance, "knapsack-9", "no-dom", earlier)
            self.assertEqual(stand_in is not None, skipped)

    def test_the_sizes_name_where_auto_trails(self):
        report = sizes.report_sizes([row("manual"), row(seconds="1.4"),
                                     row("no-dom", seconds="0.8")])
        self.assertIn("than manual on 0 of 1. `auto` is over 0.5 s slower than no-dom on 1 of 1:"
                      " knapsack-9 seed 1 (1.4 s against 0.8 s).", report.blocks[1])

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

    def test_the_plot_steps_once_for_each_solved_instance(self):
        drawing = ElementTree.fromstring(plot.solved_over_time(
            [row(), row(seed="2", seconds="2"), row(seed="3", status="limit")]))
        curve = next(path for path in drawing.findall(".//{*}g/{*}path")
                     if path.get("stroke") == plot.STYLES["auto"][0])
        self.assertEqual(curve.get("d").count("V"), 2)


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

    def test_the_generation_model_finds_our_nogoods(self):
        family = FAMILIES["knapsack"]
        instance = Instance(family, "", "", self.folder / "small.dzn")
        # Any three items fit and no nine do, so the limit neither adds nor removes a nogood.
        instance.data.write_text("""n = 12; W = 145;
            w = [11, 13, 16, 20, 25, 31, 33, 36, 40, 45, 47, 50];
            v = [20, 9, 35, 4, 52, 27, 71, 15, 60, 83, 44, 98];""")
        theirs = baselines.generation_model(self.tools, instance, 100)
        ours = self.tools.generate(instance.files, ["-L", "3", "--no-reduce"])
        self.assertEqual((theirs["status"], ours["status"]), ("complete", "complete"))
        self.assertEqual(theirs["nogoodsKept"], ours["nogoodsKept"])

    def test_the_shortcuts_that_apply_are_timed(self):
        family = FAMILIES["max-cut"]
        instance = Instance(family, "", "", self.folder / "small.dzn")
        instance.data.write_text(family.dzn(20, 1))
        result = shortcuts.run(self.tools, instance, 3, 100)
        self.assertEqual(result["status"], "complete")
        self.assertTrue(result["all"] and result["addends"])

    def test_a_part_writes_its_results_and_its_table(self):
        subprocess.run([sys.executable, ROOT / "bench/run.py", "--parts", "generation",
                        "--families", "max-cut", "--dombreak", DOMBREAK, "--results", self.folder,
                        "--docs", self.folder], check=True, capture_output=True)
        rows = read_rows(self.folder / "quick-generation.csv")
        self.assertEqual([r["length"] for r in rows], ["2", "3", "4"])
        self.assertGreater(int(rows[0]["nogoodsFound"]), 0)
        self.assertIn("| max-cut-30 |", (self.folder / "benchmarks.md").read_text())


if __name__ == "__main__":
    unittest.main()
