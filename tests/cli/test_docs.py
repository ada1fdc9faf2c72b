"""Follows the manual as a reader would; docs/testing.md says what each kind of block means."""

import os
import pathlib
import re
import unittest

from harness import DOMBREAK, ROOT, ProgramTest

BLOCK = re.compile(r"((?:^.+\n)*)\n```(\w*)\n((?s:.*?))^```$", re.MULTILINE)


def blocks(page):
    """Each as (the paragraph before it, its language, its text)."""
    return BLOCK.findall((ROOT / page).read_text())


def pattern(printed):
    return "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n"
                   for line in printed.splitlines())


class Manual(ProgramTest):
    def setUp(self):
        super().setUp()
        build = pathlib.Path(DOMBREAK).parent
        (self.folder / "build").symlink_to(build)
        (self.folder / "examples").symlink_to(ROOT / "examples")
        self.environment["PATH"] = f"{build}{os.pathsep}{os.environ['PATH']}"

    def shell(self, command):
        return self.execute("bash", "-o", "pipefail", "-c", command).stdout

    def follow(self, page):
        compared = 0
        for paragraph, language, text in blocks(page):
            if language == "minizinc":
                self.write(re.findall(r"`([\w-]+\.[md]zn)`", paragraph)[-1], text)
            elif language == "python":
                compile(text, page, "exec")  # The tests do without MiniZinc's Python package.
            elif language == "sh":
                for command in text.splitlines():
                    if not command.startswith("make "):
                        self.shell(command)
            elif language == "console":
                for session in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                    command, _, expected = session.partition("\n")
                    printed = self.shell(command)
                    self.assertTrue(re.fullmatch(pattern(expected), printed),
                                    f"{page} is out of date:\n$ {command}\n{printed}")
                    compared += 1
        self.assertGreater(compared, 0)

    def test_the_readme(self):
        self.follow("README.md")
        for flags in [], ["--length", "0"]:
            self.assertIn("==========", self.dombreak("solve", "pack.mzn", *flags).stdout)

    def test_the_guide_and_the_page_on_explain(self):
        self.follow("docs/guide.md")
        self.follow("docs/explain.md")  # It draws the guide's model.

    def test_the_library_page_compiles(self):
        code, = (text for _, language, text in blocks("docs/library.md") if language == "c")
        self.write("page.c", "#include <dombreak.h>\n#include <stdio.h>\n"
                   f"void page(dombreak_sink_fn *write_bytes, FILE *stream) {{\n{code}}}\n")
        self.execute("cc", "-fsyntax-only", "-Wall", "-Werror", "-I", ROOT / "include", "page.c")

    def test_the_architecture_page_names_files_that_exist(self):
        paths = [path.as_posix() for folder in ("src", "include", "bench", "packaging", "tests")
                 for path in (ROOT / folder).rglob("*.*")]
        named = re.findall(r"`([\w/]+\.(?:c|h|py))`", (ROOT / "docs/architecture.md").read_text())
        self.assertIn("generator.c", named)
        self.assertEqual([name for name in named
                          if not any(path.endswith("/" + name) for path in paths)], [])


if __name__ == "__main__":
    unittest.main()
