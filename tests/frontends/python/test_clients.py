"""The package beside the libraries that its users have."""

from collections import Counter

import concepts
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from mlxtend.frequent_patterns import association_rules, fpgrowth, fpmax
from pysat.formula import CNF
from pysat.solvers import Cadical195

import polyclone


def frame_of(seed, rows):
    return pd.DataFrame(np.random.default_rng(seed).random((rows, 9)) < 0.55, columns=list("abcdefghi"))


def supports(frame):
    assert frame.itemsets.is_unique
    return dict(zip(frame.itemsets, frame.support, strict=True))


@pytest.mark.parametrize("seed", range(3))
def test_itemsets_are_those_of_mlxtend(seed):
    frame = frame_of(seed, 60)
    theirs, ours = fpgrowth(frame, 0.15, use_colnames=True), polyclone.frequent_itemsets(frame, 0.15)
    frequent = supports(theirs)
    assert ours.dtypes.equals(theirs.dtypes)
    assert supports(ours) == pytest.approx(frequent)
    assert supports(polyclone.maximal_itemsets(frame, 0.15)) == pytest.approx(supports(fpmax(frame, 0.15, use_colnames=True)))
    assert set(polyclone.closed_itemsets(frame, 9).itemsets) == {
        some for some in frequent if not any(some < more and frequent[more] == frequent[some] for more in frequent)}
    top = polyclone.frequent_itemsets(frame, None, order="support", limit=12)
    assert top.support.tolist() == pytest.approx(sorted(frequent.values(), reverse=True)[:12])

    def rules(itemsets):
        found = association_rules(itemsets, min_threshold=0.613)
        return dict(zip(zip(found.antecedents, found.consequents, strict=True), found.lift, strict=True))

    assert rules(ours)
    assert rules(ours) == pytest.approx(rules(theirs))


@pytest.mark.parametrize("graph", [
    nx.gnp_random_graph(25, 0.4, seed=1), nx.les_miserables_graph(), nx.grid_2d_graph(3, 4), nx.complete_graph(4),
    nx.empty_graph(3), nx.empty_graph(1), nx.empty_graph(0), nx.MultiGraph([(1, 2), (2, 1), (2, 2), (3, 3)])])
def test_cliques_are_those_of_networkx(graph):
    theirs = Counter(map(frozenset, nx.find_cliques(graph)))
    assert Counter(polyclone.cliques(graph)) == theirs
    assert Counter(polyclone.cliques(graph.edges(), columns=graph)) == theirs
    assert Counter(polyclone.cliques({vertex: list(graph[vertex]) for vertex in graph})) == theirs
    assert Counter(polyclone.cliques(graph.edges(data=True), columns=graph)) == theirs
    if 0 < len(graph) < 30:
        assert Counter(polyclone.independent_sets(nx.complement(nx.Graph(graph)))) == theirs


def test_a_graph_may_be_a_matrix_or_a_table_of_edges():
    graph = nx.gnp_random_graph(12, 0.5, seed=2)
    theirs = set(map(frozenset, nx.find_cliques(graph)))
    for data in (nx.to_numpy_array(graph), nx.to_scipy_sparse_array(graph), nx.to_pandas_adjacency(graph),
                 np.array(graph.edges), nx.to_pandas_edgelist(graph), list(graph.edges(data=True)),
                 graph.edges(data="weight", default=1), list(graph.edges(data="weight", default=0.5)),
                 igraph.Graph.from_networkx(graph), pd.Series(nx.to_dict_of_lists(graph))):
        assert set(polyclone.cliques(data)) == theirs
    for data, words in [(pd.crosstab([*"abc"], [*"bcd"]), "both axes"),
                        (nx.DiGraph(graph), "directed"), (igraph.Graph(directed=True), "as_undirected"),
                        ([(1, 2, 3)], "no pair"),
                        *((nx.to_pandas_adjacency(graph).to_dict(form), "adjacency matrix") for form in ("dict", "list"))]:
        with pytest.raises(polyclone.InputError, match=words):
            polyclone.cliques(data)
    assert list(polyclone.cliques(pd.DataFrame({"a": [2**53 + 1], "b": [0.5]}))) == [{2**53 + 1, 0.5}]
    assert polyclone.transversals(graph.edges).count() == polyclone.independent_sets(graph).count()


def test_igraph_gives_its_names_and_attributes():
    graph = igraph.Graph(4, [(0, 1), (1, 0), (1, 2), (2, 2)], vertex_attrs={"name": [*"dcba"], "size": [1, 2, 3, 9]})
    cliques = polyclone.cliques(graph, weights="size")
    assert dict(cliques.with_weight()) == {frozenset("dc"): 3, frozenset("cb"): 5, frozenset("a"): 9}
    assert repr(cliques) == "<polyclone.Closure of 4 vertices and 2 edges>"


@pytest.mark.parametrize("seed", range(3))
def test_concepts_and_their_covers_are_those_of_concepts(seed):
    frame = frame_of(seed, 8).rename(index="object {}".format)
    lattice = concepts.Context(list(frame.index), list(frame.columns), frame.to_numpy().tolist()).lattice
    ours = polyclone.concepts(frame)
    assert dict(ours.with_rows()) == {frozenset(concept.intent): list(concept.extent) for concept in lattice}
    assert set(ours.covers()) == {(frozenset(upper.intent), frozenset(concept.intent))
                                  for concept in lattice for upper in concept.upper_neighbors}


def test_clauses_go_on_the_callers_variables_and_keep_assumptions():
    closure = polyclone.Closure([{"a"}, {"b"}, {"a", "b"}], "and", assume={"a": 1})
    clauses = closure.clauses([7, -3], top=20)
    assert all(abs(literal) in (3, 7) or abs(literal) > 20 for clause in clauses for literal in clause)
    with Cadical195(bootstrap_with=clauses) as solver:
        assert [solver.solve(fixed) for fixed in ([7, 3], [7, -3], [-7])] == [True, True, False]
    assert closure.propagator().truth(1) == 1
    with pytest.raises(polyclone.InputError, match="bound on the size"):
        polyclone.Closure([{"a"}], max_size=0).propagator()


def test_a_formula_of_pysat_keeps_its_unused_variables():
    formula = CNF(from_clauses=[[1, -2]])
    formula.nv = 3
    assert polyclone.Closure(formula).count() == 6
