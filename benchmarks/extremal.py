"""Contests for sparse and regular input, and for cliffs."""

import itertools
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import IO

import contests
import inputs
from contests import FIRST_NUMBER, Programs, number_at, versus
from measure import Command, Contest

CLIQUES = ["--from", "graph", "--clone", "S10^2", "--maximal", "--keep-one"]
TRANSVERSALS = ["--from", "hypergraph", "--maximal", "--keep-zero", "--keep-one", "--complement"]


def sparse_cliques(programs: Programs, file: Path) -> Iterator[Contest]:
    vertices, edges = inputs.read_graph(file)
    arcs = sorted([*edges, *((b, a) for a, b in edges)])
    commas = programs.file(file.stem + ".arcs", f"{vertices}\n{len(arcs)}\n" + inputs.matrix(arcs, ","))
    pairs = programs.file(file.stem + ".pairs", "".join(f"{a} {b} \n" for a, b in edges))
    rmce = programs.peer("rmce", [commas], number_at(rb"maximal cliques: (\d+)"))
    yield versus("sparse cliques", file, "count", "rmce", programs.ours("count", file, CLIQUES), rmce)
    if len(set(itertools.chain(*edges))) == vertices:  # its format cannot hold a vertex without edges
        hbbmc = programs.peer("hbbmc", [pairs, "3"], number_at(rb"#mc = (\d+)"))
        yield versus("sparse cliques", file, "count", "hbbmc", programs.ours("count", file, CLIQUES), hbbmc)


def regular_dualization(programs: Programs, file: Path) -> Iterator[Contest]:
    def last_number_of_sets(output: IO[bytes]) -> int:
        return [int(line.split()[1]) for line in output if line.startswith(b"#sets")][-1]

    ours = programs.ours("count", file, TRANSVERSALS)
    yield versus("regular dualization", file, "count", "shd", ours, programs.peer("shd", ["D", file], FIRST_NUMBER))
    yield versus("regular dualization", file, "count", "htcbdd", ours, programs.peer("htcbdd", [file], last_number_of_sets))


def cliffs(programs: Programs, file: Path) -> Iterator[Contest]:
    """Commands on sets, beside reading the rows and giving one back. Their answers differ in kind."""
    def run(command: str, *options: str) -> Command:
        words = [programs.polyclone, command, str(file), "--quiet", "--from", "sets", *options]
        return Command(words, lambda output: min(1, contests.all_lines(output)), prints_all=True)

    jobs = {f"basis under {clone}": run("basis", "--clone", clone) for clone in ("E2", "V2", "D2", "M2", "L0")}
    jobs["classify"] = run("classify")
    jobs["count under L0"] = run("count", "--clone", "L0")
    jobs["first under S10^3"] = run("enumerate", "--clone", "S10^3", "--limit", "1")
    for job, ours in jobs.items():
        yield versus(job, file, "cliff", "no operation", ours, run("enumerate", "--limit", "1"))


JOBS = {"sparse-cliques": sparse_cliques, "regular-dualization": regular_dualization, "cliffs": cliffs}


def social_graph(random: Random, vertices: int) -> str:
    """Each newcomer joins a vertex and some of its neighbours, so there are hubs and many triangles."""
    neighbours = [[1], [0]]
    ends = [0, 1]
    for vertex in range(2, vertices):
        host = random.choice(ends)
        friends = [host, *random.sample(neighbours[host], min(len(neighbours[host]), int(random.expovariate(0.2))))]
        neighbours.append(friends)
        for friend in friends:
            neighbours[friend].append(vertex)
            ends += [friend, vertex]
    lines = [f"e {a + 1} {b + 1}\n" for a, around in enumerate(neighbours) for b in sorted(around) if a < b]
    return f"p edge {vertices} {len(lines)}\n" + "".join(lines)


def self_dual(vertices: int, edges: Sequence[Sequence[int]], transversals: Sequence[Sequence[int]]) -> str:
    """A family that is its own dual, from any family and its dual."""
    left, right = vertices + 1, vertices + 2
    return inputs.matrix([(left, right), *((*edge, left) for edge in edges), *((*each, right) for each in transversals)], " ")


def threshold_family(vertices: int) -> str:
    evens = range(2, vertices + 1, 2)
    covers = [[*range(1, cut), *(even for even in evens if even > cut)] for cut in [0, *evens]]
    return self_dual(vertices, [(lower, even) for even in evens for lower in range(1, even)], covers)


def fano_family(copies: int) -> str:
    planes = [[sorted(7 * copy + (shift + point) % 7 + 1 for point in (0, 1, 3)) for shift in range(7)] for copy in range(copies)]
    return self_dual(7 * copies, [*itertools.chain(*planes)], [[*itertools.chain(*lines)] for lines in itertools.product(*planes)])


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    social = programs.file("social.clq", social_graph(Random(seed), 300 if quick else 40000))
    # RMCE counts one clique too many on these graphs.
    yield from (contest for contest in sparse_cliques(programs, social) if contest.peer != "rmce")
    yield from regular_dualization(programs, programs.file("threshold.dat", threshold_family(20 if quick else 400)))
    yield from regular_dualization(programs, programs.file("fano.dat", fano_family(2 if quick else 5)))
    yield from cliffs(programs, programs.file("baskets.dat", inputs.baskets(Random(seed), 50 if quick else 40000, 16000)))
