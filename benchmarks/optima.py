"""Contests for the best answer. Both programs must find the same optimum."""

import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

import inputs
from contests import FIRST_NUMBER, Programs, number_at, versus
from measure import Command, Contest


def best(programs: Programs, file: Path, task: str, order: str) -> Command:
    by_weight = order in ("heaviest", "lightest")
    ours = programs.ours("write", file, ["--find", task, "--order", order, "--limit", "1", "--to", "sets",
                                         *(["--weights", "input", "--show", "weight"] if by_weight else [])])
    ours.count = number_at(rb"#WEIGHT: (\d+)") if by_weight else lambda output: len(output.readline().split())
    return ours


def largest_clique(programs: Programs, file: Path) -> Iterator[Contest]:
    ours = best(programs, file, "cliques", "largest")
    yield versus("largest clique", file, "first", "cliquer", ours,
                 programs.peer("cliquer", ["-q", "-q", "-u", file], number_at(rb"size=(\d+)")))
    yield versus("largest clique", file, "first", "momc", ours, programs.peer("momc", [file], number_at(rb"Max_CLQ (\d+)")))


def heaviest_clique(programs: Programs, file: Path) -> Iterator[Contest]:
    yield versus("heaviest clique", file, "first", "cliquer", best(programs, file, "cliques", "heaviest"),
                 programs.peer("cliquer", ["-q", "-q", file], number_at(rb"weight=(\d+)")))


def smallest_hitting_set(programs: Programs, file: Path) -> Iterator[Contest]:
    numbers: dict[str, int] = {}
    edges = [{numbers.setdefault(name, len(numbers) + 1) for name in line.split()} for line in file.read_text().splitlines()]
    sums = [" ".join(f"+1 x{vertex}" for vertex in sorted(vertices)) for vertices in [numbers.values(), *edges] if vertices]
    opb = programs.file(file.stem + ".opb", f"* #variable= {len(numbers)} #constraint= {len(sums) - 1}\nmin: {sums[0]} ;\n"
                        + "".join(f"{terms} >= 1 ;\n" for terms in sums[1:]))
    clasp = programs.peer("clasp", ["--opt-strategy=usc", "--quiet=2,1", opb],
                          lambda output: int(re.findall(rb"(?m)^o (\d+)", output.read())[-1]))
    yield versus("smallest hitting set", file, "first", "clasp", best(programs, file, "transversals", "smallest"), clasp)


def minimum_distance(programs: Programs, file: Path) -> Iterator[Contest]:
    """Of parity checks in an alist file."""
    lines = [line.split() for line in file.read_text().splitlines() if line.strip() and not line.startswith("#")]
    bits, checks = map(int, lines[0])
    ones = [(check, bit, 1) for bit, line in enumerate(lines[4:4 + bits], 1) for check in line if check != "0"]
    matrix = programs.file(file.stem + ".mtx", "%%MatrixMarket matrix coordinate integer general\n"
                           + inputs.matrix([(checks, bits, len(ones)), *ones], " "))
    words = ["debug=0", "method=2", f"finH={matrix}", "wmax=20", "smax=0", "threads=1"]
    yield versus("minimum distance", file, "first", "dist-m4ri", best(programs, file, "circuits", "smallest"),
                 programs.peer("dist-m4ri", words, FIRST_NUMBER))


JOBS = {"largest-clique": largest_clique, "heaviest-clique": heaviest_clique, "smallest-hitting-set": smallest_hitting_set,
        "minimum-distance": minimum_distance}


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    random = Random(seed)
    vertices = 20 if quick else 200
    graph = inputs.graph(random, vertices, 0.7)
    yield from largest_clique(programs, programs.file("dense.clq", graph))
    weights = "".join(f"n {vertex + 1} {random.randint(1, 200)}\n" for vertex in range(vertices))
    yield from heaviest_clique(programs, programs.file("weighted.clq", graph.replace("\n", "\n" + weights, 1)))
    baskets = inputs.baskets(random, 20 if quick else 20000, 30 if quick else 20000)
    yield from smallest_hitting_set(programs, programs.file("edges.dat", baskets))
