"""Finding MiniZinc, `register --all` and `--remove`, and `doctor`."""

import json
import shutil
import sys
import unittest

from harness import ANSWER, DOMBREAK, ROOT, ProgramTest

MINIZINC = shutil.which("minizinc")


class SetupTest(ProgramTest):
    def program(self, name, script):
        path = self.folder / self.write(name, f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return str(path)

    def configure(self, identifier, executable, **more):
        self.write(f"solvers/{identifier}.msc", json.dumps({
            "id": identifier, "name": identifier, "version": "1", "executable": executable,
            **more}))

    def registered(self):
        return sorted(path.name for path in (self.folder / ".minizinc/solvers").iterdir())


@unittest.skipUnless(sys.platform == "linux", "other systems have other places")
class Finding(SetupTest):
    def test_the_latest_bundle_serves_if_the_path_has_none(self):
        self.program("MiniZincIDE-2.9.3-bundle-linux-x86_64/bin/minizinc", "exit 9")
        self.write("MiniZincIDE-2.11.0-unfinished/bin/minizinc", "not a program")
        self.program("other-3.0/bin/minizinc", "exit 9")
        latest = self.program("MiniZincIDE-2.10.0 (bundle)/bin/minizinc",
                              f'PATH="{self.environment["PATH"]}" exec "{MINIZINC}" "$@"')
        self.assertNotIn(latest, self.dombreak("solve", *self.knapsack(), "-v").stderr)
        self.environment["PATH"] = str(self.folder / "empty")
        self.assertEqual(self.dombreak("solve", *self.knapsack()).stdout, ANSWER)
        self.assertIn(latest, self.dombreak("generate", *self.knapsack(), "-v").stderr)
        self.dombreak("solve", *self.knapsack(), "--minizinc", "./absent", status=1)

    def test_it_says_where_it_looked(self):
        self.environment["PATH"] = str(self.folder / "empty")
        found = self.execute("/bin/sh", "-c", '"$0" doctor || true', DOMBREAK)
        if "\nMiniZinc 2" in found.stdout:
            self.skipTest("this machine has MiniZinc in one of the usual places")
        for message in found.stderr, self.dombreak("solve", *self.knapsack(), status=1).stderr:
            for part in "PATH", f"{self.folder}/MiniZinc*/bin", "/snap/bin", "install MiniZinc":
                self.assertIn(part, message)


class Registering(SetupTest):
    def test_all_and_remove(self):
        self.configure("x.lost", "./absent")
        self.configure("x.window", "/bin/sh", isGUIApplication=True)
        self.configure("x.twin", "/bin/sh")
        self.configure("y.twin", "/bin/sh")
        self.dombreak("register", "org.gecode.gecode")
        notes = self.dombreak("register", "--all").stderr
        for reason in "absent is missing", "opens a window", "has become dombreak-twin":
            self.assertIn(reason, notes)
        files = self.registered()
        self.assertLessEqual({"dombreak-gecode.msc", "dombreak-twin.msc"}, set(files))
        self.assertFalse({"dombreak-lost.msc", "dombreak-window.msc"} & set(files))
        for name in "dombreak-gecode", "dombreak-org.gecode.gecode":  # The earlier tag stays.
            self.assertEqual(self.execute("minizinc", "--solver", name, *self.knapsack()).stdout,
                             ANSWER)
        self.dombreak("register", "--all")
        self.assertEqual(self.registered(), files)

        (self.folder / "solvers/x.twin.msc").unlink()
        (self.folder / "solvers/y.twin.msc").unlink()
        self.dombreak("register", "twin", "--remove")
        self.assertEqual(self.registered(), [name for name in files if "twin" not in name])
        self.dombreak("register", "--all", "--remove")
        self.assertEqual(self.registered(), [])
        self.assertIn("nothing to remove", self.dombreak("register", "--remove").stderr)

    def test_remove_takes_old_files_and_leaves_the_users(self):
        def first_release(tag):
            return json.dumps({
                "needsSolns2Out": True, "id": f"org.dombreak.{tag}", "name": "Old", "version": "6",
                "description": "Old, with dominance-breaking nogoods added by dombreak 0.1.0",
                "executable": ["/gone/dombreak", "fzn-solver"], "tags": ["dombreak"]}, indent=2)

        self.dombreak("register", "gecode")
        folder = ".minizinc/solvers"
        self.write(f"{folder}/dombreak-old.msc", first_release("dombreak-old"))
        own = {"dombreak-old": "#!/bin/sh\n# --launcher\n",
               "dombreak-copy.msc": first_release("dombreak-old"),
               "dombreak-mine.msc": '{"id": "org.dombreak.dombreak-mine", "tags": ["dombreak"]}',
               "dombreak-empty.msc": "", "other.msc": first_release("other")}
        for name, text in own.items():
            self.write(f"{folder}/{name}", text)
        (self.folder / folder / "dombreak-folder.msc").mkdir()
        self.dombreak("register", "--remove", "--dir", folder, "--minizinc", "./absent")
        self.assertEqual(self.registered(), sorted([*own, "dombreak-folder.msc"]))

    def test_print_writes_nothing_and_has_the_version_of_the_program(self):
        text = self.dombreak("register", "gecode", "--print").stdout
        self.assertFalse((self.folder / ".minizinc").exists())
        version = json.loads(text)["version"]
        self.assertEqual(self.dombreak("--version").stdout, f"dombreak {version}\n")
        self.assertIn(f"# Changelog\n\n## {version}\n", (ROOT / "CHANGELOG.md").read_text())
        self.assertEqual(self.execute("minizinc", "--solver", self.write("printed.msc", text),
                                      *self.knapsack()).stdout, ANSWER)

    def test_wrong_usage(self):
        for words in (["register", "gecode", "--all"], ["register", "a", "b", "--remove"],
                      ["register", "--all", "--print"], ["doctor", "model.mzn"]):
            with self.subTest(words):
                self.dombreak(*words, status=2)

    def test_for_other_commands_all_is_still_the_flag_of_minizinc(self):
        self.assertIn("constraint", self.dombreak("generate", *self.knapsack(), "--all").stdout)


class Doctor(SetupTest):
    def test_it_tries_each_solver_and_gives_advice(self):
        self.configure("x.lost", "./absent")
        self.configure("x.broken", self.program("broken", "echo no licence >&2; exit 1"))
        self.configure("x.reader", "/bin/sh", supportsMzn=True, supportsFzn=False)
        self.configure("x.moved", self.program("moved", "exit 1"))
        self.dombreak("register", "moved")
        (self.folder / "moved").unlink()
        self.dombreak("register", "gecode")
        report = self.dombreak("doctor").stdout
        for line in (r"\Adombreak \d", r"\nMiniZinc 2\.\d+\.\d+: /",
                     r"org.gecode.gecode.*: works, flattens once\n.* registered as dombreak-gecode",
                     r"dombreak-gecode\): works", r"x.lost\): ./absent is missing; install it",
                     r"x.broken\): FAILS.*\n(    .*\n)*    no licence",
                     r"x.reader\): gets no nogoods",
                     r"dombreak-moved\): FAILS.*\n(    .*\n)*    Register the solver again"):
            self.assertRegex(report, line)

    def test_it_fails_if_nothing_can_be_solved(self):
        empty = self.program("minizinc", 'case $1 in --version) echo "version 2.5.5";; '
                                         '*) echo "[]";; esac')
        result = self.dombreak("doctor", "--minizinc", empty, status=1)
        self.assertIn("is made for 2.6", result.stdout)
        self.assertIn("no solver works", result.stderr)
        self.assertIn("is not MiniZinc", self.dombreak(
            "doctor", "--minizinc", self.program("mute", ""), status=1).stderr)


class WithoutApt(SetupTest):
    def test_the_packages_are_named_until_they_are_there(self):
        self.environment["PATH"] = str(self.folder / "bin")
        script = ROOT / "scripts/install-packages"
        for name in "dnf", "make", "cc", "ld":
            self.program(f"bin/{name}", "exit 1")
        self.program("bin/pkg-config", '[ "$2" = jansson ]')
        self.assertIn("dnf install cmake libuv-devel\n",
                      self.execute(script, "build", status=1).stderr)
        self.program("bin/cmake", "")
        self.program("bin/pkg-config", "")
        self.assertEqual(self.execute(script, "build").stderr, "")
        self.assertIn("\n  minizinc with Gecode", self.execute(script, "test", status=1).stderr)
        self.assertIn("wine", self.execute(script, "--named", "wine").stderr)
