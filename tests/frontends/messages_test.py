"""Messages that say what was probably meant, and how far a long run has come."""

import os
import pty
import re
import shlex
import subprocess

from harness import DATA, CommandTest

BASKETS = DATA / "baskets.dat"


class Messages(CommandTest):
    def test_inspect_gives_options_that_work(self):
        path = self.file("b.csv", "ann,tea,jam\nbob,tea,egg,jam\ncy,egg\ndee,jam,egg\n")
        report = self.run_command("inspect", path).stdout
        counts = [self.run_command("count", path, "--find", "frequent-itemsets", *shlex.split(line)[1:]).stdout
                  for line in report.splitlines() if line.startswith("  options")]
        self.assertEqual(counts[:2], ["25\n", "7\n"])
        refused = self.file("b.txt", "T1: tea, jam\nT2: egg\nT3: egg, tea\nT4: jam, egg, tea\n")
        self.assertRegex(self.run_command("inspect", refused).stdout, "(?s)is refused.*--labels 1")
        self.run_command("inspect", self.file("f.cnf", "p cnf 1 2\n1 0\n"), status=2)

    def test_a_typo_gets_the_nearest_word(self):
        count = ["count", BASKETS]
        for meant, arguments in (("count", ["cuont", BASKETS]), ("--threads", [*count, "--thraeds", 2]),
                                 ("--op", [*count, "-op", "and"]), ("intersection", [*count, "--op", "intersecton"]),
                                 ("maj", [*count, "--op", "x & mja(x, y, z)"]),
                                 ("symmetric-difference", [*count, "--op", "symetric-difference"]),
                                 ("L0", [*count, "--clone", "LO"]), ("S10^3", [*count, "--clone", "s10_3"]),
                                 ("butter", [*count, "--drop", "buter"]), ("milk", [*count, "--assume", "mlik=1"]),
                                 ("cadical", [*count, "--solver", "cadicle"]),
                                 ("jsonl", ["enumerate", BASKETS, "--to", "json"])):
            with self.subTest(meant):
                self.refuses(f"did you mean '{meant}'?", *arguments)
        self.refuses("--op and", *count, "--clone", "and")
        self.refuses("the columns are", *count, "--drop", "coffee")
        self.refuses("--op and --op or", *count, "--op", "and,or")

    def test_a_refusal_says_once_what_the_task_stands_for(self):
        for rest in ["--solver", "task x"], ["--op", "or"]:
            said = self.run_command("count", BASKETS, "--find", "concepts", *rest, status=2).stderr
            self.assertEqual(said.count("stands for --clone E1"), 1, said)

    def test_a_wrong_file_of_queries_keeps_its_remedy(self):
        member = ["member", self.file("m.txt", "011\n"), "--queries", self.file("q.txt", "011\n01\n")]
        for words in "give all rows one length", "--queries-from":
            self.refuses(words, *member, "--queries-from", "matrix")

    def test_help_is_a_command(self):
        self.assertEqual(self.lines("help"), self.lines("--help"))
        self.assertEqual(self.lines("help", "count"), self.lines("count", "--help"))

    def test_limits_have_units(self):
        wide = ["enumerate", self.file("wide.txt", "*" * 400000 + "\n"), "--op", "xor"]
        left = re.search(r"(\d+) MiB are left", self.run_command(*wide, "--memory-limit", "1G", status=3).stderr)
        self.assertIn(int(left[1]), range(513, 1025))
        self.assertEqual(self.lines("count", BASKETS, "--op", "and", "--time-limit", "5m"), ["14"])
        endless = ["count", self.file("all.txt", "*" * 90 + "\n"), "--clone", "D2", "--solver", "ideals"]
        self.refuses("time limit", *endless, "--time-limit", "50ms", status=3)
        self.refuses("5m", *endless, "--time-limit", "5G")

    def test_every_format_that_is_offered_is_taken(self):
        edges = self.file("edges.dat", "a b\nb c\n")
        for command in ["enumerate"], ["sample"], ["basis"], ["encode", "hypergraph"]:
            offer = self.run_command(*command, edges, "--to", "?", status=2).stderr.split("use ")[1]
            for form in re.split(", | or ", offer.strip()):
                self.run_command(*command, edges, "--to", form)

    def test_a_refused_export_names_one_that_works(self):
        problem = ["reduce", self.file("edges", "a b c\nb c d\n"), "--from", "hypergraph", "--to", "hypergraph"]
        self.refuses("exchange --minimal and --maximal", *problem, "--minimal", "--keep-zero")
        self.refuses("exchange --minimal and --maximal", *problem, "--minimal")
        self.assertIn("a b c", self.lines(*problem, "--maximal"))

    def test_an_export_keeps_hidden_variables_hidden(self):
        self.lines("reduce", self.file("f.cnf", "p cnf 3 1\nc p show 1 0\n1 2 3 0\n"), "-o", "out.cnf")
        plain = [line for line in (self.folder / "out.cnf").read_text().splitlines(True) if not line.startswith("c")]
        self.assertEqual(self.lines("count", "out.cnf"), ["2"])
        self.assertEqual(self.lines("count", self.file("plain.cnf", "".join(plain))), ["7"])

    def test_an_endless_listing_gets_a_note(self):
        process = self.start("enumerate", self.file("all.txt", "*" * 90 + "\n"), "--op", "xor", "--time-limit", 60,
                             stdout=subprocess.DEVNULL)
        self.assertIn(b"about 1.2e27 results", process.stderr.readline())

    def watch(self, *arguments, until):
        """What a terminal shows of a long run, up to a pattern."""
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        process = self.start(*arguments, "--time-limit", 60, stdout=subprocess.DEVNULL, stderr=terminal,
                             stdin=subprocess.PIPE)
        os.close(terminal)
        shown = ""
        while not re.search(until, shown):
            shown += os.read(reader, 200).decode()
        process.kill()
        return shown

    def test_a_terminal_shows_the_phase_and_the_share_done(self):
        cube = self.file("all.txt", "*" * 48 + "\n")
        self.assertIn("s, reading", self.watch("count", "-", until=r"s, \w+"))
        self.assertRegex(self.watch("enumerate", cube, "--op", "xor", until="done"),
                         r"s, listing, \d+ results so far, under 1% done")
        self.assertNotIn("results", self.watch("sample", cube, "--clone", "D2", "--solver", "cadical", until="counting"))
