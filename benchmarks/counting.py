"""Counting without listing: beside a model counter, a transfer matrix, and our own plain count."""

import functools
import itertools
import re
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import IO

import extremal
import inputs
import sat
from contests import FIRST_NUMBER, Programs, all_lines, versus
from measure import Command, Contest

# The independent sets of a square grid, cell by cell. A state is the last cell of each column.
TRANSFER_MATRIX = """
import collections, sys
side, ways = int(sys.argv[1]), {0: 1}
for cell in range(side * side):
    here, after = 1 << cell % side, collections.defaultdict(int)
    for state, count in ways.items():
        after[state & ~here] += count
        if not state & (here | here >> 1):
            after[state | here] += count
    ways = after
print(sum(ways.values()))
"""


def solutions_of_sharpsat(output: IO[bytes]) -> int:
    return int(output.read().partition(b"# solutions")[2].split(maxsplit=1)[0])


def total_of_sizes(output: IO[bytes]) -> int:
    return sum(int(line.split()[1]) for line in output)


def formula(programs: Programs, file: Path) -> Iterator[Contest]:
    yield versus("formula", file, "count", "sharpsat", programs.ours("count", file, []),
                 programs.peer("sharpsat", [file], solutions_of_sharpsat))
    yield versus("formula", file, "count", "ganak", programs.ours("count", file, []), sat.ganak(programs, file))


def cliques_by_size(programs: Programs, file: Path) -> Iterator[Contest]:
    """The totals are compared."""
    def total_of_pivoter(output: IO[bytes]) -> int:
        return sum(int(found[1]) for found in re.finditer(rb"(?m)^[1-9]\d*, (\d+)", output.read()))

    vertices, edges = inputs.read_graph(file)
    pairs = programs.file(file.stem + "-pairs.edges", inputs.matrix([(vertices, len(edges)), *edges], " "))
    ours = programs.ours("count", file, ["--find", "all-cliques", "--min-size", "1", "--by", "size"])
    yield versus("cliques by size", file, "count", "pivoter", Command(ours.words, total_of_sizes),
                 programs.peer("pivoter", ["-i", pairs, "-t", "A", "-k", "0", "-d", "0"], total_of_pivoter))


def exported(programs: Programs, file: Path) -> Iterator[Contest]:
    """Sets under three clones. The model counter's time includes that of the export."""
    for clone in "D2", "M2", "S10^2":
        problem, cnf = ["--from", "sets", "--clone", clone], str(programs.scratch / "counted.cnf")
        theirs = programs.peer("sharpsat", [cnf], solutions_of_sharpsat)
        if theirs:
            export = [programs.polyclone, "reduce", str(file), *problem, "-q", "-o", cnf]
            theirs.words = ["sh", "-c", f"{shlex.join(export)} && exec {shlex.join(theirs.words)}"]
        yield versus(f"counting {clone}", file, "count", "sharpsat", programs.ours("count", file, problem), theirs)


def beside_count(programs: Programs, job: str, file: Path, options: list[str]) -> Iterator[Contest]:
    """What a tally and a sample cost in plain counts."""
    def answered(lines: int, output: IO[bytes]) -> int:
        return int(all_lines(output) >= lines)

    plain = programs.ours("count", file, options)
    yield versus(job, file, "by size", "count", Command([*plain.words, "--by", "size"], total_of_sizes), plain)
    # These two do not print the count, so only their ending is compared.
    ended = Command(plain.words, functools.partial(answered, 1))
    yield versus(job, file, "by column", "count", Command([*plain.words, "--by", "column"], ended.count), ended)
    draws = [programs.polyclone, "sample", *plain.words[2:], "--limit", "100"]
    yield versus(job, file, "sample", "count", Command(draws, functools.partial(answered, 100)), ended)


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    random = Random(seed)
    for variables in (12,) if quick else (60, 80):
        clauses = [[*(random.choice((1, -1)) * at for at in random.sample(range(1, variables + 1), 3)), 0]
                   for _ in range(13 * variables // 4)]
        text = f"p cnf {variables} {len(clauses)}\n" + inputs.matrix(clauses, " ")
        yield from formula(programs, programs.file(f"random-{variables}.cnf", text))

    table = programs.file("attributes.dat", inputs.attributes(random, 30 if quick else 3000, 23))
    yield from exported(programs, table)
    yield from beside_count(programs, "intersection", table, ["--from", "sets", "--op", "and"])

    yield from cliques_by_size(programs, programs.file("social.clq", extremal.social_graph(random, 100 if quick else 40000)))

    side = 4 if quick else 18
    cells = {cell: at + 1 for at, cell in enumerate(itertools.product(range(side), repeat=2))}
    pairs = [(at, cells[near]) for (x, y), at in cells.items() for near in ((x + 1, y), (x, y + 1)) if near in cells]
    grid, options = programs.file("grid.dat", inputs.matrix(pairs, " ")), ["--from", "hypergraph"]
    yield versus("independent sets", grid, "count", "transfer matrix", programs.ours("count", grid, options),
                 Command([sys.executable, "-c", TRANSFER_MATRIX, str(side)], FIRST_NUMBER))
    yield from beside_count(programs, "independent sets", grid, options)

    free = programs.file("free.txt", inputs.matrix(inputs.projections(2, 4 if quick else 7)))
    yield from beside_count(programs, "M2", free, ["--clone", "M2"])
