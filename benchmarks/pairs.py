"""Tries each option and each pair of options on each task and shape, and reports bad routes.

A route is bad if a named solver is over twice as fast, or if an option that removes few results costs much.
"""

import itertools
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import inputs
from measure import processor_seconds

SLOWER_THAN_NAMED, COST_OF_AN_OPTION, NOISE = 2, 5, 0.03
SOLVERS = ["ideals", "close-by-one", "eclat", "cubes", "gray", "max-miner", "cliques", "tsukiyama", "mmcs", "circuits",
           "components", "flashlight", "cadical", "best-clique", "cores", "cuts"]


class Subject(NamedTuple):
    title: str
    words: str
    make: Callable[[Random], str]
    # A size that nearly all results stay below, and one that few reach.
    large: int
    has_rows: bool = True


def dense(rows: int, columns: int, ones: float) -> Callable[[Random], str]:
    return lambda random: inputs.bits(random, rows, columns, ones)


SUBJECTS = [
    Subject("closed tall", "--find closed-itemsets --from sets", lambda random: inputs.attributes(random, 400, 22), 16),
    Subject("closed sparse", "--find closed-itemsets --from sets", lambda random: inputs.baskets(random, 8000, 2000), 8),
    Subject("closed wide", "--find closed-itemsets", dense(18, 5000, 0.5), 1000),
    Subject("frequent tall", "--find frequent-itemsets", dense(500, 26, 0.4), 13),
    Subject("frequent sparse", "--find frequent-itemsets --from sets", lambda random: inputs.edges(random, 5000, 3000, 7), 6),
    Subject("maximal tall", "--find maximal-itemsets --min-support 8", dense(600, 40, 0.35), 6),
    Subject("knowledge", "--find knowledge-space", dense(60, 28, 0.15), 25),
    Subject("medians", "--find median-network", dense(9, 40, 0.4), 22),
    Subject("lattice", "--clone M2", dense(8, 48, 0.5), 36),
    Subject("S10", "--clone S10", dense(60, 34, 0.35), 15),
    Subject("S10^3", "--clone S10^3", dense(60, 28, 0.45), 14),
    Subject("stars", "--clone I2", lambda random: inputs.bits(random, 40, 40, 0.3, 0.3), 24),
    Subject("codewords", "--find codewords", dense(19, 60, 0.5), 40),
    Subject("circuits", "--find circuits", dense(17, 40, 0.5), 21),
    Subject("cliques dense", "--find cliques", lambda random: inputs.graph(random, 200, 0.5), 10, False),
    Subject("cliques sparse", "--find cliques", lambda random: inputs.edges(random, 60000, 5000, 2), 3, False),
    Subject("independent", "--find independent-sets", lambda random: inputs.edges(random, 150, 60, 2), 25, False),
    Subject("transversals", "--find transversals", lambda random: inputs.edges(random, 60, 40, 4), 16, False),
]


def options_for(subject: Subject, command: str) -> dict[str, bool]:
    """Each option, and whether it should cost little beside the same question without it."""
    options = {"--min-size 2": True, f"--max-size {subject.large}": True, "--assume 2=0": True, "--threads 2": True,
               "--shard 1/2": True, "--max-size 3": False, f"--min-size {subject.large}": False}
    if subject.has_rows and "--min-support" not in subject.words:
        options |= {"--min-support 1": False, "--min-support 10%": False}
    if command == "count":
        return options | {"--by size": False, "--by column": False}
    options |= {"--order lex": False, "--limit 100": True, "--order largest --limit 5": True,
                "--order smallest --limit 5": True}
    return options | ({"--show support": True, "--order support --limit 5": True} if subject.has_rows else {})


class Timer:
    def __init__(self, program: Path, timeout: float) -> None:
        self.program, self.timeout = program, timeout
        self.known: dict[str, float | None] = {}

    def seconds(self, question: str, patience: float = math.inf) -> float | None:
        """Infinite past the time limit. None if the question is refused."""
        if question not in self.known:
            before = processor_seconds()
            limit = ["--time-limit", f"{min(self.timeout, patience):.3f}"]
            done = subprocess.run([str(self.program), *question.split(), *limit, "--quiet"], stdout=subprocess.DEVNULL,
                                  stderr=subprocess.PIPE, text=True, check=False)
            if done.returncode not in (0, 2, 3):
                sys.exit(f"{question}: {done.stderr}")
            self.known[question] = {0: processor_seconds() - before, 2: None, 3: math.inf}[done.returncode]
        return self.known[question]

    def faults(self, start: str, chosen: tuple[str, ...], cheap: dict[str, bool]) -> Iterator[str]:
        took = self.seconds(question := " ".join([start, *chosen]))
        if took is None or took < 2 * NOISE:
            return
        shown = f"{took:.3f} s" if took < math.inf else f"over {self.timeout:g} s"
        took = min(took, self.timeout)
        enough = (took - NOISE) / SLOWER_THAN_NAMED
        for solver in SOLVERS:
            named = self.seconds(f"{question} --solver {solver}", enough)
            if named is not None and named < enough:
                yield f"{shown} | {named:.3f} s with `--solver {solver}`"
        for option in (option for option in chosen if cheap[option]):
            without = self.seconds(" ".join([start, *(other for other in chosen if other != option)]))
            if without is not None and took > COST_OF_AN_OPTION * without + NOISE:
                yield f"{shown} | {without:.3f} s without `{option}`"


def sweep(program: Path, only: str, timeout: float, seed: int, quick: bool) -> None:
    print("| series | options | took | but |\n" + "| --- " * 4 + "|")
    timer = Timer(program, timeout)
    with tempfile.TemporaryDirectory() as scratch:
        for subject, command in itertools.product(SUBJECTS, ["count", "enumerate"]):
            if not re.search(only, title := f"{command} {subject.title}"):
                continue
            file = Path(scratch, subject.title.replace(" ", "-"))
            file.write_text(subject.make(Random(seed)))
            start = f"{command} {file} {subject.words}"
            if timer.seconds(start) is None:
                sys.exit(f"the series '{title}' is refused")
            options = options_for(subject, command)
            choices = [(), *itertools.combinations(options, 1), *itertools.combinations(options, 2)]
            for chosen in choices[:2] if quick else choices:
                for fault in timer.faults(start, chosen, options):
                    print(f"| {title} | `{' '.join(chosen)}` | {fault} |", flush=True)
