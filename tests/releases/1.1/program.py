"""A user's program, written against release 1.1 and never changed.

It prints only what the interface promises, so whatever has no stated order is sorted.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

import polyclone

ANIMALS = {"carp": {"swims"}, "duck": {"swims", "flies", "feathers"}, "penguin": {"swims", "feathers"},
           "swift": {"flies", "feathers"}, "bat": {"flies", "milk"}, "otter": {"swims", "milk"},
           "seal": {"swims", "milk"}}
EDGES = [(1, 2), (2, 3), (1, 3), (3, 4)]
ROWS = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]])


def family(sets: Iterable[Any]) -> list[list[Any]]:
    return sorted(map(sorted, sets))


concepts = polyclone.concepts(ANIMALS)
print("columns", concepts.columns, list(concepts.rows))
print("lex", [sorted(found) for found in concepts.enumerate(order="lex")])
print("largest", family(concepts.enumerate(order="largest", limit=1)))
print("supports", sorted((sorted(found), support) for found, support in concepts.with_support()))
print("rows", sorted((sorted(found), list(rows)) for found, rows in concepts.with_rows()))
print("blocks", sorted(np.vstack(list(concepts.blocks())).tolist()))
print("counts", concepts.count(), concepts.count_by_size(), concepts.count_by_column())
print("shards", sum(polyclone.concepts(ANIMALS, shard=(index, 3)).count() for index in (1, 2, 3)))
print("bounds", family(polyclone.concepts(ANIMALS, 2, min_size=2, assume={"swims": 1}, threads=2)))
print("drawn members", sum(found in concepts for found in concepts.sample(20, seed=1)))
print("explained", bool(concepts.explain({"swims", "feathers"})), bool(concepts.explain({"swims", "flies"})))
print("forced", concepts.propagate({"swims": 1, "flies": 1}))
print("implications", sorted((sorted(rule.premise), sorted(rule.conclusion), rule.support)
                             for rule in concepts.implications()))
print("covers", sorted((sorted(lower), sorted(upper)) for lower, upper in concepts.covers()))
print("verified", concepts.verify())
print("its clauses", polyclone.Closure(polyclone.Cnf(concepts.clauses(), variables=4)).count())

propagator = concepts.propagator()
propagator.push()
propagator.assign(concepts.literal("swims"))
propagator.assign(concepts.literal("flies"))
print("reason", sorted(propagator.reason(concepts.literal("feathers"))))

for itemsets in polyclone.frequent_itemsets, polyclone.closed_itemsets, polyclone.maximal_itemsets:
    frame = itemsets(ANIMALS, min_support=0.25, order="lex", form="tuple")
    print(itemsets.__name__, list(frame.columns), list(frame["itemsets"]), frame["support"].round(3).tolist())
for of_edges in polyclone.cliques, polyclone.independent_sets, polyclone.transversals:
    print(of_edges.__name__, family(of_edges(EDGES)))
for of_rows in polyclone.knowledge_space, polyclone.circuits:
    print(of_rows.__name__, family(of_rows(ROWS)))
for of_vectors in polyclone.median_network, polyclone.codewords:
    print(of_vectors.__name__, sorted(of_vectors(ROWS)))

print("a function", family(polyclone.Closure(ROWS, op=lambda x, y: x & ~y & 1)))
print("four values", polyclone.Closure([[0, 1, 2, 3], [1, 1, 1, 1]], op=["x + y", "x * y"], domain=4).count())
print("a large count", polyclone.Closure(polyclone.Cnf([[1, 2]], variables=70)).count())
try:
    polyclone.Closure(ROWS, clone="no such clone").count()
except polyclone.InputError:
    print("refused")
