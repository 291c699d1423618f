"""Weights from files and from graphs, shown weights, and the best results so far."""

import gzip
import itertools
import json
import os
import pty
import random
import re
import signal
import subprocess

from harness import CommandTest

NAMES = ["tea", "whole milk", "a,b", 'say "hi"']


class WeightsTest(CommandTest):
    def singles(self, *arguments):
        """The weight of each column, in a closure that has each alone."""
        lines = self.lines("enumerate", *arguments, "--down", "all", "--min-size", 1, "--max-size", 1,
                           "--show", "weight", "--to", "jsonl")
        shown = [json.loads(line, parse_float=str, parse_int=str) for line in lines]
        return {max(one["result"], key=one["result"].get): one["#WEIGHT"] for one in shown}


class Files(WeightsTest):
    def setUp(self):
        super().setUp()
        self.rows = self.file("rows.jsonl", json.dumps(dict.fromkeys(NAMES, 1)) + "\n")

    def test_every_usual_spelling_is_read(self):
        for text in ('tea 2.5\nwhole milk -1\na,b 30\n"say \\"hi\\"" 0\n',
                     'item,price\r\ntea,2.50\r\nwhole milk, -1\r\n"a,b",3e1\r\n"say ""hi""",0\r\n',
                     '\ufeff"","x"\n"tea","2.5"\n"whole milk",-1\n"a,b",30\n"say ""hi""",0\n',
                     "sep=;\ntea;2,5;\nwhole milk;-1;\na,b;30;\n;;\n*;0;\n",
                     "# prices\n\nname\tprice in euros\ntea\t+2.5\nwhole milk\t-1\na,b\t30\n* 0\n",
                     ",0\n* 0\ntea,2.5\nwhole milk,-1.0\na,b,30\n",
                     "tea: 2.5\n'whole milk': -1\na,b: 30\n*: 0\n",
                     "tea = 2.5\nwhole milk = -1\na,b = 30\n* = 0\n",
                     "tea | cost\ntea | 2.5\nwhole milk | -1\na,b | 30\n* | 0"):
            with self.subTest(text):
                self.assertEqual(self.singles(self.rows, "--weights", self.file("w", text)),
                                 dict(zip(NAMES, ["2.5", "-1", "30", "0"])))
        (self.folder / "w.gz").write_bytes(gzip.compress(b"* 7\n"))
        self.assertEqual(self.singles(self.rows, "--weights", "w.gz"), dict.fromkeys(NAMES, "7"))

    def test_a_fault_is_named_with_its_line(self):
        for words, text in (("w:2: as the weight of 'tea', 'much' is not a number", "* 1\ntea much\n"),
                            ("w:1: as the weight of 'tea', 'nan'", "tea,nan\n*,1\n"),
                            ("w:1: as the weight of 'tea', '2,5'", "tea 2,5\n* 1\n"),
                            ("w:1: as the weight of '*'", "* some\n"),
                            ("w:1: as the weight of 'tea', '1e30' has over", "tea 1e30\n* 1\n"),
                            ("w:2: 'tea' has no weight", "* 1\ntea,\n"),
                            ("w:1: 'tea=1' has no weight", "tea=1\nwhole milk 1\na,b 1\n* 0\n"),
                            ("w:3: 'tea' has a weight already, on line 1", "tea 1\n* 1\ntea 1\n"),
                            ("w:2: '*' has a weight already", "* 1\n* 2\n"),
                            ("w:1: 'tea,1,2' has more than", "tea,1,2\n* 0\n"),
                            ("w:1: 'tea 1 2' has more than", "tea 1 2\n* 0\n"),
                            ("the column 'whole milk' has no weight", "tea 1\n"),
                            ("'Tea' is no column", "Tea 1\n"),
                            ("the column 'tea' has no weight", "")):
            with self.subTest(text):
                self.file("w", text)
                self.refuses(words, "count", self.rows, "--weights", "w", "--max-weight", 1)
        self.refuses("absent", "count", self.rows, "--weights", "absent")

    def test_notes_tell_of_strange_names_and_unused_weights(self):
        self.file("w", "coffee 1\n* 2\n")
        notes = self.run_command("count", self.rows, "--weights", "w").stderr
        self.assertIn("w: 'coffee' is no column", notes)
        self.assertIn("weights matter only with", notes)

    def test_a_variable_goes_by_its_number_or_by_the_name_in_its_comment(self):
        formula = self.file("car.cnf", "c 1 Car\nc 2 Radio\np cnf 2 1\n1 0\n")
        self.file("w", "1 10\nRadio 2\n")
        for names in [], ["--names"]:
            self.assertEqual(self.lines("enumerate", formula, *names, "--weights", "w", "--order", "heaviest", "--show",
                                        "weight", "--to", "matrix"), ["11 #WEIGHT: 12", "10 #WEIGHT: 10"])

    def test_bounds_are_exact(self):
        asked = [self.rows, "--down", "all", "--weights", self.file("w", "tea 0.1\nwhole milk 0.2\n* -5\n")]
        self.assertEqual(self.lines("count", *asked, "--min-weight", 0.3, "--max-weight", "3e-1"), ["1"])
        self.assertEqual(self.lines("count", *asked, "--max-weight", -9.9), ["2"])
        self.assertEqual(self.lines("member", *asked, "--min-weight", 0.2, "--vector", 1100, 1000, status=1), ["yes", "no"])
        self.assertEqual(self.lines("sample", *asked, "--min-weight", 0.3, "--show", "weight", "--to", "matrix"),
                         ["1100 #WEIGHT: 0.3"])
        self.refuses("--max-weight cannot be 'few'", "count", *asked, "--max-weight", "few")
        self.refuses("--weights", "enumerate", self.rows, "--order", "heaviest")
        for command in "basis", "implications":
            self.refuses("weight", command, self.rows, "--op", "and", "--show", "weight")


class Shown(CommandTest):
    def setUp(self):
        super().setUp()
        self.asked = ["enumerate", self.file("rows.csv", 'a,b,"#WEIGHT"\n1,1,0\n0,1,1\n1,0,1\n'), "--op", "and",
                      "--weights", self.file("w", "a 10\nb -0.05\n#WEIGHT 2.05\n")]

    def test_the_weight_comes_last(self):
        for to, lines in (("sets", ["b #SUP: 2 #TID: 1 2 #WEIGHT: -0.05"]),
                          ("matrix", ["010 #SUP: 2 #TID: 1 2 #WEIGHT: -0.05"]),
                          ("csv", ['a,b,"#WEIGHT",#SUP,#TID,#WEIGHT', '0,1,0,2,"1 2",-0.05']),
                          ("jsonl", ['{"result":{"a":0,"b":1,"#WEIGHT":0},"#SUP":2,"#TID":["1","2"],"#WEIGHT":-0.05}'])):
            self.assertEqual(self.lines(*self.asked, "--order", "lightest", "--limit", 1, "--to", to,
                                        "--show", "weight,rows,support"), lines)

    def test_it_has_no_trailing_zeros(self):
        lines = self.lines(*self.asked, "--order", "heaviest", "--show", "support,weight", "--to", "matrix")
        self.assertEqual([line.split()[-1] for line in lines], ["12.05", "10", "9.95", "2.05", "2", "0", "-0.05"])

    def test_dimacs_has_it_in_a_comment_and_a_drawing_refuses_it(self):
        best = [*self.asked, "--order", "heaviest", "--limit", 1, "--show", "weight", "--to"]
        self.assertEqual(self.lines(*best, "dimacs")[-2:], ["v 1 -2 3 0", "c #WEIGHT: 12.05"])
        self.refuses("no place for weights", *best, "dot")

    def test_results_read_back(self):
        for name, show in itertools.product(("out.txt", "out.dat", "out.csv", "out.jsonl"), ("weight", "support,weight")):
            with self.subTest(name=name, show=show):
                to = ["--to", "matrix"] if name == "out.txt" else []
                self.lines(*self.asked, *to, "-o", "plain-" + name)
                self.lines(*self.asked, *to, "--show", show, "-o", name)
                plain, shown = (self.lines("enumerate", file, "--order", "lex") for file in ("plain-" + name, name))
                self.assertGreaterEqual(len(plain), 7)
                self.assertEqual(shown, plain)


def graphml(keys, *data):
    nodes = "".join(f'<node id="{node}">{its}</node>\n' for node, its in enumerate(data, 1))
    return f'<graphml>{keys}<graph>\n{nodes}<edge source="1" target="2"/></graph></graphml>\n'


def key(identity, title, kind="double", owner="node", inside=""):
    return f'<key id="{identity}" for="{owner}" attr.name="{title}" attr.type="{kind}">{inside}</key>'


def data(identity, value):
    return f'<data key="{identity}">{value}</data>'


class Graphs(WeightsTest):
    def graphs(self):
        """An edge between the weights 5 and 1, and a lone vertex that weighs 7."""
        keys = key("e", "weight", owner="edge") + key("a", "age") + key("w", "weight", inside="<default>1</default>")
        return [self.file("g.clq", "p edge 3 1\nn 3 7\nn 1 5\ne 1 2\n"),
                self.file("g.metis", "3 1 111\n9 5 2 4\n9 1 1 4\n9 7\n"),
                self.file("g.graphml", graphml(keys, data("a", 9) + data("w", "5.0"), "", data("w", 7))),
                self.file("h.graphml", graphml(key("i", "size", "long") + key("f", "size"),
                                               data("i", 5), data("f", "1.0"), data("i", 7)))]

    def test_weights_follow_their_vertices(self):
        for graph in self.graphs():
            with self.subTest(graph.name):
                self.assertEqual(self.singles(graph, "--weights", "input"), {"1": "5", "2": "1", "3": "7"})
                self.assertEqual(self.singles(graph, "--weights", "input", "--project", "3,1"), {"1": "5", "3": "7"})
                best = ["enumerate", graph, "--weights", "input", "--order", "heaviest", "--show", "weight", "--find"]
                self.assertEqual(self.lines(*best, "cliques"), ["3 #WEIGHT: 7", "1 2 #WEIGHT: 6"])
                self.assertEqual(self.lines(*best, "independent-sets", "--drop", 1), ["2 3 #WEIGHT: 8"])

    def test_an_order_by_size_says_that_it_leaves_them_aside(self):
        for graph in self.graphs()[:3]:
            done = self.run_command("enumerate", graph, "--find", "cliques", "--order", "largest", "--limit", 1)
            self.assertEqual(done.stdout, "1 2\n")
            self.assertIn("left aside", done.stderr)
            self.assertNotIn("left aside", self.run_command("enumerate", graph, "--find", "cliques").stderr)

    def test_faults_matter_only_when_weights_are_asked_for(self):
        for words, name, text in (
                ("g.clq:2: as the weight of '1', 'x'", "g.clq", "p edge 2 1\nn 1 x\ne 1 2\n"),
                ("g.clq:2: there is no vertex '3'", "g.clq", "p edge 2 1\nn 3 1\ne 1 2\n"),
                ("g.clq:3: '1' has a weight already", "g.clq", "p edge 2 1\nn 1 1\nn 1 2\ne 1 2\n"),
                ("the input has no weights", "g.clq", "p edge 2 1\ne 1 2\n"),
                ("each vertex has 2 weights", "g.metis", "2 1 10 2\n1 1 2\n1 1 1\n"),
                ("'a' or 'b'", "g.graphml", graphml(key("a", "a") + key("b", "b"), "", "")),
                ("the column '2' has no weight", "g.graphml", graphml(key("w", "weight"), data("w", 1), "")),
                ("g.graphml:3: as the weight of '2'", "g.graphml", graphml(key("w", "weight"), data("w", 1), data("w", "x")))):
            with self.subTest(words):
                self.file(name, text)
                self.assertEqual(self.lines("count", name, "--find", "cliques"), ["1"])
                self.refuses(words, "count", name, "--find", "cliques", "--weights", "input")

    def test_queries_need_no_weights_of_their_own(self):
        self.assertEqual(self.lines("member", self.graphs()[0], "--find", "cliques", "--weights", "input",
                                    "--min-weight", 7, "--queries", self.file("q.dat", "3\n1 2\n"), status=1), ["yes", "no"])


class BestSoFar(CommandTest):
    def setUp(self):
        super().setUp()
        seeded = random.Random(1)
        self.edges = {pair for pair in itertools.combinations(range(1, 501), 2) if seeded.random() < 0.9}
        graph = self.file("g.clq", f"p edge 500 {len(self.edges)}\n" + "".join(f"e {a} {b}\n" for a, b in self.edges))
        self.hard = ["enumerate", graph, "--find", "cliques", "--order", "largest", "--limit", 1, "--anytime"]

    def size_of_clique(self, text):
        (line,) = text.splitlines()
        vertices = sorted(map(int, line.split()))
        self.assertLessEqual(set(itertools.combinations(vertices, 2)), self.edges)
        return len(vertices)

    def test_the_output_file_gets_them_when_time_runs_out(self):
        out = self.file("out.dat", "old\n")
        for seconds in 0.001, 1, 4, 16, 64:
            done = self.run_command(*self.hard, "--time-limit", seconds, "--quiet", "-o", out, status=3)
            if out.read_text() != "old\n":
                break
            self.assertIn("incomplete", done.stderr)
        bound = re.search(r"time limit.*best so far, and the bound is (\d+)", done.stderr)
        self.assertLess(self.size_of_clique(out.read_text()), int(bound[1]))
        self.assertEqual(list(self.folder.glob("*.partial")), [])

    def test_a_terminal_shows_the_best_and_ctrl_c_gives_it(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        process = self.start(*self.hard, "--time-limit", 200, stderr=terminal, text=True)
        os.close(terminal)
        shown = ""
        while not (standing := re.search(r"best (\d+), bound (\d+)\D", shown)):
            shown += os.read(reader, 200).decode()
        process.send_signal(signal.SIGINT)
        size = self.size_of_clique(process.stdout.read())
        self.assertEqual(process.wait(), 130)
        self.assertTrue(int(standing[1]) <= size < int(standing[2]))

    def test_an_order_ends_when_its_reader_has_the_first_line(self):
        process = self.start("enumerate", self.file("all.txt", "*" * 90 + "\n"), "--weights", self.file("w", "1 -1\n* 2\n"),
                             "--order", "heaviest", "--time-limit", 200, stderr=subprocess.DEVNULL)
        self.assertEqual(process.stdout.readline(), b"0" + b"1" * 89 + b"\n")
        process.stdout.close()
        self.assertEqual(process.wait(), 0)
