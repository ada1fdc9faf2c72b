"""Installs the build under a new prefix, moves that, and uses it as a user would."""

import os
import pathlib
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("DOMBREAK", ROOT / "build/dombreak")).resolve().parent

# b is as good as a and lighter, and it fits alone: so b is always taken.
FLAT_MODEL = """var 0..1: a; var 0..1: b; var 0..9: profit;
constraint int_lin_le([3, 2], [a, b], 4);
constraint int_lin_eq([4, 5, -1], [a, b, profit], 0);
solve maximize profit;
"""
NOGOODS = "a != 0 \\/ b != 0\na != 1 \\/ b != 0\n"


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = pathlib.Path(folder.name)
        cls.prefix = cls.folder / "moved"
        cls.library = cls.prefix / "lib"
        cls.example = cls.prefix / "share/doc/dombreak/examples/library"
        cls.call("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        shutil.move(cls.folder / "first", cls.prefix)
        (cls.folder / "model.fzn").write_text(FLAT_MODEL)

    @classmethod
    def call(cls, *command, **environment):
        done = subprocess.run(command, cwd=cls.folder, env={**os.environ, **environment},
                              capture_output=True, text=True, timeout=120)
        if done.returncode:
            raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    def flags(self, *options):
        return shlex.split(self.call("pkg-config", *options, "--cflags", "--libs", "dombreak",
                                     PKG_CONFIG_PATH=str(self.library / "pkgconfig")))

    def test_the_libraries_export_the_header_and_nothing_else(self):
        header = (self.prefix / "include/dombreak.h").read_text()
        code = re.sub(r"/\*.*?\*/|typedef[^;]*;", "", header, flags=re.DOTALL)
        declared = set(re.findall(r"\b(dombreak_\w+)\(", code))
        self.assertIn("dombreak_generate", declared)
        for table, name in ("--dynamic", "libdombreak.so"), ("--extern-only", "libdombreak.a"):
            symbols = self.call("nm", table, "--defined-only", self.library / name)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", symbols, re.MULTILINE)), declared)

    def test_the_library_cannot_print_or_exit(self):
        used = set(self.call("nm", "--undefined-only", self.library / "libdombreak.a").split())
        self.assertIn("calloc", used)
        self.assertFalse(used & {"stdout", "stderr", "printf", "puts", "perror", "exit", "abort"})

    def test_the_example_builds_with_pkg_config(self):
        source = self.example / "nogoods.c"
        self.call("cc", source, "-o", "shared", *self.flags())
        self.assertEqual(self.call("./shared", "model.fzn", LD_LIBRARY_PATH=str(self.library)),
                         NOGOODS)
        self.call("cc", source, "-o", "static", "-static", *self.flags("--static"))
        self.assertEqual(self.call("./static", "model.fzn"), NOGOODS)

    def test_the_example_builds_with_cmake(self):
        self.call("cmake", "-S", self.example, "-B", "built", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.call("cmake", "--build", "built")
        self.assertEqual(self.call("built/nogoods", "model.fzn"), NOGOODS)

    def test_the_program_finds_its_minizinc_libraries(self):
        (self.folder / "model.mzn").write_text(
            'include "globals.mzn"; array[1..3] of var 1..3: x; constraint all_different(x);\n'
            "solve maximize x[1] + 2 * x[2] + 3 * x[3];\n")
        program = self.prefix / "bin/dombreak"
        self.assertEqual(self.call(program, "solve", "model.mzn", "--solver", "gecode"),
                         "x = [1, 2, 3];\n----------\n==========\n")
        self.assertIn("constraint", self.call(program, "generate", "model.mzn"))

    def test_the_pages_link_only_to_what_is_installed(self):
        pages = list((self.prefix / "share/doc/dombreak").rglob("*.md"))
        links = [(page, link) for page in pages
                 for link in re.findall(r"\]\((?!https?:)([\w./-]+)[#)]", page.read_text())]
        self.assertGreater(len(links), len(pages))
        self.assertEqual([(page.name, link) for page, link in links
                          if not (page.parent / link).exists()], [])

    def test_the_manual_and_the_completion_are_in_place(self):
        for path in "man/man1/dombreak.1", "bash-completion/completions/dombreak":
            self.assertIn("generate", (self.prefix / "share" / path).read_text())
