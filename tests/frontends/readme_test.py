"""The README's commands do what it says, and the manual page leaves nothing out."""

import re
import shlex

from harness import DATA, CommandTest

ROOT = DATA.parents[1]
README = (ROOT / "README.md").read_text()


class Readme(CommandTest):
    def test_the_first_answer_is_the_one_shown(self):
        file, content, command, answer = re.search(
            r"    \$ cat (\S+)\n(.*?)    \$ \./run (.*?)\n(.*?)\n\n", README, re.DOTALL).groups()
        self.assertEqual((ROOT / file).read_text().split(), content.split())
        self.assertEqual(self.lines(*command.split(), cwd=ROOT), [line.strip() for line in answer.splitlines()])

    def test_the_worked_example_of_weights_gives_what_it_shows(self):
        sessions = re.findall(r"    \$ (\w+) (.*?)\n(.*?)\n\n", (ROOT / "docs/weights.md").read_text(), re.DOTALL)
        self.assertEqual(len(sessions), 3)
        for program, words, answer in sessions:
            given = (ROOT / words).read_text().splitlines() if program == "cat" else self.lines(*words.split(), cwd=ROOT)
            self.assertEqual(given, [line.strip() for line in answer.splitlines()])

    def test_each_command_of_the_table_answers(self):
        files = {"baskets": DATA / "baskets.dat", "sets": DATA / "baskets.dat", "knowledge states": DATA / "baskets.dat",
                 "a table of categories": self.file("categories.csv", "skin,home\nfur,land\nfur,sea\n"),
                 "objects with attributes": DATA / "animals.csv", "a graph": DATA / "friends.clq",
                 "haplotypes": DATA / "haplotypes.txt", "a binary code": DATA / "hamming.txt",
                 "a CNF": self.file("formula.cnf", "p cnf 3 1\n1 2 -3 0\n")}
        rows = self.file("rows.txt", "1100\n0111\n0010\n")
        table = README.partition("| I have |")[2].partition("\n\n")[0].splitlines()[2:]
        self.assertTrue(table)
        file = None
        for line in table:
            have = line.split("|")[1].strip()
            file = files.get(have, rows) if have else file
            for command in re.findall(r"`(.*?)`", line):
                with self.subTest(command):
                    self.assertTrue(self.lines(*(file if word == "FILE" else word for word in shlex.split(command))))

    def test_the_manual_page_has_every_command_and_option(self):
        words = set(re.findall(r"[a-z-]+", re.sub(r"\\f.", " ", (ROOT / "docs/polyclone.1").read_text()).replace("\\-", "-")))
        commands = re.findall(r"^  ([a-z]+) ", self.run_command("--help").stdout.partition("Commands:")[2].partition("\n\n")[0], re.MULTILINE)
        self.assertIn("count", commands)
        for command in commands:
            options = re.findall(r"^  (?:-.,)?(--[a-z-]+)", self.run_command(command, "--help").stdout, re.MULTILINE)
            self.assertEqual({command, *options} - words, set())
