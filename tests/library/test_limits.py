"""Input past the limits is refused for that cause, not for a lack of memory or stack."""

import os
import pathlib
import resource
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
DOMBREAK = os.environ.get("DOMBREAK", ROOT / "build/dombreak")
MEGABYTE = 1 << 20


class Limits(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.model = pathlib.Path(folder.name) / "model.fzn"

    def generate(self, megabytes):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)
            resource.setrlimit(resource.RLIMIT_STACK, (MEGABYTE,) * 2)

        command = [DOMBREAK, "generate", self.model, "-L", "1", "-p", "1", "--format", "mzn"]
        return subprocess.run(command, preexec_fn=cap, capture_output=True, text=True, timeout=300)

    def assert_refused(self, cause):
        done = self.generate(64)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn(cause, done.stderr)

    def test_a_file_that_is_too_large(self):
        self.model.write_text("var bool: b;\n")
        os.truncate(self.model, 2049 * MEGABYTE)
        self.assert_refused("model.fzn: the file is larger than the limit of 2 GiB")

    def test_a_large_file_that_is_not_text(self):
        self.model.write_text("var bool: b;\n")
        os.truncate(self.model, 1024 * MEGABYTE)
        self.assert_refused("model.fzn:2: not a text file")

    def test_deep_nesting(self):
        for text in "solve :: " + "a(" * MEGABYTE, '{"solve": ' + "[" * MEGABYTE:
            self.model.write_text(text)
            self.assert_refused("model.fzn:1: nesting is deeper than the limit of 256")

    def test_an_array_that_is_not_written_out(self):
        self.model.write_text("array [1..1000000000] of var bool: a;\nsolve satisfy;\n")
        self.assert_refused("model.fzn:1: the declarations imply more than the limit")

    def test_a_model_that_outgrows_the_memory(self):
        self.model.write_text("constraint p([" + "1," * (8 * MEGABYTE) + "1]);\nsolve satisfy;\n")
        self.assert_refused("out of memory")

    def test_a_chain_of_a_million_definitions(self):
        links = 1000000
        with self.model.open("w") as out:
            out.write("var 0..1: x :: output_var;\nvar 0..1: y :: output_var;\n")
            out.writelines(f"var int: v{i};\n" for i in range(links))
            out.writelines(f"constraint int_max(v{i - 1},y,v{i})::defines_var(v{i});\n"
                           for i in range(links - 1, 0, -1))
            out.write(f"constraint int_max(x,y,v0)::defines_var(v0);\nsolve minimize v{links - 1};")
        done = self.generate(2048)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"constraint x (= 0|!= 1);")
