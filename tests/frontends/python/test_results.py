"""Results as frames and graphs, and what the rows say of any set."""

import io
import itertools
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import polyclone
from polyclone import Closure, InputError

BASKETS = {"ann": {"tea", "jam"}, "bob": {"tea", "egg"}, "cy": {"tea", "egg", "jam"}, "dee": {"egg", "ham"}}
EDGES = [(1, 2), (2, 1), (2, 3), (1, 3), (3, 4), (4, 4)]


def stored(frame):
    return pd.read_parquet(io.BytesIO(frame.to_parquet()))


def test_a_frame_shows_supports_rows_and_weights():
    closure = polyclone.concepts(BASKETS, weights={"tea": 1, "jam": 0.5, "egg": -2, "ham": 0})
    frame = stored(closure.to_frame("support", "rows"))
    assert list(frame.columns) == ["result", "support", "rows", "weight"]
    results = list(map(frozenset, frame.result))
    for values, expected in ((frame.support * 4, closure.with_support()), (map(list, frame.rows), closure.with_rows()),
                             (frame.weight, closure.with_weight())):
        assert dict(zip(results, values, strict=True)) == dict(expected)
    with pytest.raises(InputError, match="cannot show 'lift'"):
        closure.to_frame("lift")


def test_parquet_takes_every_kind_of_result():
    concepts = polyclone.concepts(BASKETS)
    for frame in (polyclone.cliques(nx.grid_2d_graph(2, 2)).to_frame(), polyclone.codewords([[1, 0, 1]]).to_frame(),
                  Closure({1: {1, "a"}, "b": {(2, "c"), 1}}, "or").to_frame("rows"), Closure([]).to_frame("support"),
                  pd.DataFrame(concepts.implications(form="tuple")), pd.DataFrame(concepts.covers(form="tuple"), columns=[*"lu"]),
                  polyclone.association_rules(BASKETS, form="tuple"), polyclone.closed_itemsets(BASKETS, form="tuple")):
        assert stored(frame).shape == frame.shape


def test_a_tasks_order_and_limit_are_the_defaults_of_its_listings():
    best = pickle.loads(pickle.dumps(polyclone.cliques(EDGES, order="largest", limit=1, form="tuple")))
    assert list(best) == best.to_frame().result.tolist() == [(1, 2, 3)]
    assert list(best.enumerate(order="smallest", limit=2)) == [(3, 4), (1, 2, 3)]
    assert best.count() == 2
    with pytest.raises(InputError, match="order"):
        polyclone.cliques(EDGES, order="best")
    with pytest.raises(InputError, match="leave out maximal=False"):
        polyclone.independent_sets(EDGES, maximal=False)


def test_any_set_has_a_support_rows_and_a_closure(tmp_path):
    path = tmp_path / "baskets.dat"
    path.write_text("".join(" ".join(basket) + "\n" for basket in BASKETS.values()))
    items = {"tea", "jam", "egg", "ham"}
    for closure in polyclone.concepts(BASKETS), Closure(path, "or"):
        for some in (set(some) for size in range(5) for some in itertools.combinations(items, size)):
            holders = {row: basket for row, basket in zip(closure.rows, BASKETS.values(), strict=True) if some <= basket}
            assert (closure.support(some), closure.rows_with(list(some))) == (len(holders), list(holders))
            assert closure.closure_of(some) == items.intersection(*holders.values())
    assert Closure(scipy.sparse.csr_array(([0, 1], [0, 0], [0, 1, 2]))).rows_with({0}) == [1]
    for closure in polyclone.cliques(EDGES), Closure(polyclone.Cnf([[1]])):
        with pytest.raises(InputError, match="only rows"):
            closure.support({1})


def test_the_covers_make_a_graph():
    closure = polyclone.concepts(BASKETS)
    inclusions = nx.DiGraph((lower, upper) for lower in closure for upper in closure if lower < upper)
    assert set(closure.to_networkx().edges) == set(nx.transitive_reduction(inclusions).edges)
    assert list(Closure([{1}], "and").to_networkx()) == [{1}]


def test_a_graph_speaks_of_vertices_and_edges(tmp_path):
    path = tmp_path / "graph.edges"
    path.write_text("1 2\n2 3\n1 3\n3 4\n")
    matrix = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
    for task, graph in itertools.product((polyclone.cliques, polyclone.independent_sets), (EDGES, path, matrix)):
        assert repr(task(graph)) == "<polyclone.Closure of 4 vertices and 4 edges>"
