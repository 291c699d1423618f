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
        rows = self.file("rows.txt", "1100\n0111\n0010\n")
        # By what one has: the file, and for each command the number of its lines and one of them.
        cases = {
            "rows and operations of my own": (rows, [(14, "p cnf 4 7"), (5, "yes")]),
            "a CNF": (self.file("formula.cnf", "p cnf 2 2\n1 2 0\n-1 0\n"), [(1, "01"), (1, "1"), (1, "01")]),
            "baskets": (DATA / "baskets.dat", [(13, "eggs milk"), (10, "jam -> butter #SUP: 2 #CONF: 1 #LIFT: 1.666667")]),
            "a table of categories": (self.file("categories.csv", "skin,home\nfur,land\nfur,sea\n"), [(3, "skin=fur")]),
            "objects with attributes": (DATA / "animals.csv", [(12, '1,1,1,1,""'), (33, "}")]),
            "a graph": (DATA / "friends.clq", [(3, "2 3 4"), (1, None)]),
            "sets": (DATA / "baskets.dat", [(5, "butter milk")]),
            "haplotypes": (DATA / "haplotypes.txt", [(44, "}")]),
            "a binary code": (DATA / "hamming.txt", [(4, "3 7"), (1, None)]),
            "vectors modulo 4": (rows, [(1, "256")]),
        }
        commands = {}
        for line in README.partition("| I have |")[2].partition("\n\n")[0].splitlines()[2:]:
            have = line.split("|")[1].strip() or list(commands)[-1]
            commands.setdefault(have, []).extend(re.findall(r"`(.*?)`", line))
        self.assertEqual(commands.keys(), cases.keys())
        for have, (file, answers) in cases.items():
            for command, (count, line) in zip(commands[have], answers, strict=True):
                with self.subTest(command):
                    lines = self.lines(*(file if word == "FILE" else word for word in shlex.split(command)))
                    self.assertEqual(len(lines), count)
                    if line is None:  # several results tie, and each has three ones
                        self.assertEqual(len(lines[0].split()) if " " in lines[0] else lines[0].count("1"), 3)
                    else:
                        self.assertIn(line, lines)

    def test_the_manual_page_has_every_command_and_option(self):
        words = set(re.findall(r"[a-z-]+", re.sub(r"\\f.", " ", (ROOT / "docs/polyclone.1").read_text()).replace("\\-", "-")))
        commands = re.findall(r"^  ([a-z]+) ", self.run_command("--help").stdout.partition("Commands:")[2].partition("\n\n")[0], re.MULTILINE)
        self.assertIn("count", commands)
        for command in commands:
            options = re.findall(r"^  (?:-.,)?(--[a-z-]+)", self.run_command(command, "--help").stdout, re.MULTILINE)
            self.assertEqual({command, *options} - words, set())
