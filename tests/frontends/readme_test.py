"""The README's commands do what it says, and the manual page leaves nothing out."""

import os
import re
import shlex
import subprocess
import textwrap

from harness import BUILD, DATA, POLYCLONE, CommandTest

ROOT = DATA.parents[1]
README = (ROOT / "README.md").read_text()


class Readme(CommandTest):
    def test_each_session_in_the_manual_gives_what_it_shows(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "run").symlink_to(POLYCLONE)
        path = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
        sessions = [(page.name, *session) for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
                    for session in re.findall(r"(?m)^    \$ ((?:.*\\\n)*.*)\n((?:    (?!\$ ).*\n)*)", page.read_text())]
        self.assertGreater(len(sessions), 20)
        for page, command, answer in sessions:
            with self.subTest(page=page, command=command):
                if re.fullmatch(r"cat [\w.]+", command):  # the page shows a file of its own
                    self.file(command.split()[1], textwrap.dedent(answer))
                done = subprocess.run(["bash", "-c", command], cwd=self.folder, env=path, text=True, check=False,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)
                self.assertEqual(done.stdout, textwrap.dedent(answer))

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
