"""Names with characters that a terminal obeys, or that XML forbids."""

import json
import re
import subprocess
from xml.etree import ElementTree

from harness import CommandTest

NAMES = ["a\x1b[2J", "b\0", "c\r\nd", "e\x7f", "f\x9b2J", "g\ufffe\uffff", 'h\x07"\\', '"a\\u001b[2J"', "&#1;&#xffff;"]
ROWS = [[int(row != column and column != 1 or column == 0) for column in range(len(NAMES))] for row in (2, 3, 4, 5)]
ROWS.append([1, 1] + [0] * (len(NAMES) - 2))
CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f]")


class OddNames(CommandTest):
    def setUp(self):
        super().setUp()
        self.file("rows.jsonl", "".join(json.dumps(dict(zip(NAMES, row))) + "\n" for row in ROWS))

    def written(self, command, *options, source="rows.jsonl", clone="E2", status=0):
        """The output, in which no control character may be, as none may be in the messages."""
        done = self.run_command(command, source, "--clone", clone, *options, "-o", "out", status=status)
        text = (self.folder / "out").read_bytes().decode()
        self.assertNotRegex(text + done.stderr, CONTROL, (command, *options))
        return text

    def test_answers_spell_them_as_json(self):
        first = json.dumps(NAMES[0])
        counted = [line.rpartition(" ")[0] for line in self.written("count", "--by", "column").splitlines()]
        self.assertEqual([json.loads(name) for name in counted[:5]], NAMES[:5])
        self.assertEqual(self.written("propagate"), f"yes\n{first}=1\n")
        self.assertIn(f"{first}=1", self.written("member", "--vector", "0" * len(NAMES), "--explain", status=1))
        self.assertIn(r'up["b\u0000"]', self.written("member", "--vector", "1" * len(NAMES), "--explain",
                                                     "--up", "all"))

    def test_a_label_in_a_term_is_spelled_as_json(self):
        self.file("labelled.csv", "name,a,b\nx\x7f,1,0\ny,0,1\n")
        self.assertIn(r'("x\u007f")', self.written("member", "--vector", "10", "--explain", source="labelled.csv"))

    def test_messages_escape_them(self):
        self.refuses(r"x\u001b[2J", "count", "x\x1b[2J", "--op", "and")
        noted = self.run_command("member", "rows.jsonl", "--op", "and", "--vector", r'{"x\u001b"}', status=1)
        self.assertIn(r"'x\u001b' is not a column", noted.stderr)

    def test_lists_read_back(self):
        def members(**source):
            lines = self.written("enumerate", "--to", "jsonl", **source).splitlines()
            return sorted(sorted(name for name, value in json.loads(line).items() if value) for line in lines)

        expected = members()
        for suffix, to in (("csv", "csv"), ("jsonl", "jsonl"), ("dat", "sets")):
            for show in ([], ["--show", "rows"]):
                with self.subTest(to=to, show=show):
                    copy = self.folder / f"copy.{suffix}"
                    copy.write_bytes(self.written("enumerate", "--to", to, *show).encode())
                    self.assertEqual(members(source=copy), expected)

    def test_formulas_and_implications_escape_them(self):
        for command in (["reduce", "--to", "cnf"], ["reduce", "--to", "dnf"], ["implications"], ["covers"], ["basis"]):
            self.assertIn(r"a\u001b[2J", self.written(*command))

    def test_minizinc_reads_them_back(self):
        self.assertIn(r'"f\302\2332J"', self.written("reduce", "--to", "minizinc"))
        model = (self.folder / "out").read_text() + 'output [closure_columns[1], "|", closure_columns[5], "|"];\n'
        shown = subprocess.run(["minizinc", "--solver", "gecode", self.file("model.mzn", model)],
                               capture_output=True, check=True).stdout.decode()
        self.assertEqual(shown.split("|")[:2], [NAMES[0], NAMES[4]])

    def test_drawings_are_well_formed(self):
        for command, clone in (("enumerate", "E2"), ("covers", "E2"), ("covers", "V2"), ("enumerate", "D2")):
            with self.subTest(command=command, clone=clone):
                graph = ElementTree.fromstring(self.written(command, "--to", "graphml", clone=clone))
                self.assertIn("g\ufffd\ufffd", "".join(graph.itertext()))
                dot = self.written(command, "--to", "dot", clone=clone)
                svg = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True).stdout
                text = "".join(ElementTree.fromstring(svg).itertext())
                self.assertIn("g\ufffd\ufffd", text)
                self.assertIn(NAMES[-1], text)
