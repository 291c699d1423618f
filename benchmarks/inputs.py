"""Seeded inputs of the kinds that people bring."""

import itertools
from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random


def matrix(rows: Iterable[Sequence[object]], separator: str = "") -> str:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def bits(random: Random, rows: int, columns: int, ones: float, stars: float = 0) -> str:
    return matrix(random.choices("10*", [ones, 1 - ones - stars, stars], k=columns) for _ in range(rows))


def attributes(random: Random, rows: int, count: int) -> str:
    """Dense transactions: each has one of two items per attribute, mostly the usual one."""
    biases = [random.uniform(0.5, 1) ** 0.3 for _ in range(count)]
    return matrix(([2 * at + (random.random() > bias) for at, bias in enumerate(biases)] for _ in range(rows)), " ")


def baskets(random: Random, rows: int, items: int) -> str:
    """Sparse transactions: a few items each, by Zipf's law."""
    popularity = list(itertools.accumulate(1 / (rank + 3) for rank in range(items)))
    return matrix((sorted(set(random.choices(range(items), cum_weights=popularity, k=1 + int(random.expovariate(0.1)))))
                   for _ in range(rows)), " ")


def edges(random: Random, count: int, vertices: int, size: int) -> str:
    return matrix((sorted(random.sample(range(1, vertices + 1), size)) for _ in range(count)), " ")


def graph(random: Random, vertices: int, density: float) -> str:
    pairs = [pair for pair in itertools.combinations(range(1, vertices + 1), 2) if random.random() < density]
    return f"p edge {vertices} {len(pairs)}\n" + "".join(f"e {a} {b}\n" for a, b in pairs)


def projections(domain: int, arity: int) -> list[list[int]]:
    """The generators of a free algebra."""
    return [list(row) for row in zip(*itertools.product(range(domain), repeat=arity))]


def read_graph(file: Path) -> tuple[int, list[tuple[int, int]]]:
    """A DIMACS graph's number of vertices, and its edges, from 0."""
    lines = [line.split() for line in file.read_text().splitlines()]
    vertices = next(int(words[2]) for words in lines if words[:1] == ["p"])
    pairs = {(int(words[1]) - 1, int(words[2]) - 1) for words in lines if words[:1] == ["e"]}
    return vertices, sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
