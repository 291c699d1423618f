"""Closures by their definition, and seeded input."""

import itertools
from pathlib import Path
from random import Random

import numpy as np

from polyclone import Closure

ROOT = Path(__file__).resolve().parents[3]
OPERATIONS = {
    "and": (2, lambda x, y: x & y),
    "or": (2, lambda x, y: x | y),
    "xor": (2, lambda x, y: x ^ y),
    "maj": (3, lambda x, y, z: x & y | y & z | x & z),
}


def saturate(rows, arity, operation):
    members = set(rows)
    while new := {operation(*tuple_) for tuple_ in itertools.product(members, repeat=arity)} - members:
        members |= new
    return members


def baskets(seed, rows=5, items="abcdef", share=0.55):
    """Every item occurs."""
    random = Random(seed)
    drawn = [{item for item in items if random.random() < share} for _ in range(rows)]
    for item in items:
        random.choice(drawn).add(item)
    return [frozenset(row) for row in drawn]


def endless(**settings):
    """Far too many intersections to list or to count."""
    return Closure(np.random.default_rng(1).random((400, 150)) < 0.85, "and", **settings)


def subsets(items):
    return [frozenset(some) for size in range(len(items) + 1) for some in itertools.combinations(items, size)]
