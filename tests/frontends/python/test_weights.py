"""Weights, their bounds and orders, and the best results so far."""

import pickle
import signal
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import polyclone
from polyclone import Closure, InputError

BASKETS = [{"tea", "jam"}, {"tea", "egg"}, {"tea", "egg", "jam"}, {"egg"}]
PRICES = {"tea": 0.1, "jam": 0.2, "egg": -1}


@pytest.mark.parametrize("weights", [
    PRICES, {**PRICES, "ham": 9}, pd.Series(PRICES), pd.Series(PRICES, dtype=np.float32), [-1, 0.2, 0.1],
    np.array([-1, 0.2, 0.1], np.float32), (np.int8(-1), Fraction(1, 5), Decimal("0.10"))])
def test_sums_are_exact(weights):
    closure = pickle.loads(pickle.dumps(Closure(BASKETS, "and", weights=weights)))
    assert next(closure.with_weight(order="heaviest")) == ({"tea", "jam"}, Decimal("0.3"))
    assert [str(weight) for _, weight in closure.with_weight(order="lightest", limit=3)] == ["-1", "-0.9", "-0.7"]


def test_bounds_hold_for_each_question_or_are_refused():
    closure = Closure(BASKETS, "and", weights=PRICES, min_weight=0.1, max_weight=0.3)
    assert set(closure) == set(closure.sample(40, seed=1)) == {frozenset({"tea"}), frozenset({"tea", "jam"})}
    assert closure.count() == 2 and {"tea"} in closure and {"egg"} not in closure
    assert Closure(BASKETS, "and", weights=PRICES, max_weight=0).count() == 4
    for ask in Closure.propagator, Closure.propagate, Closure.covers, Closure.implications:
        with pytest.raises(InputError, match="weight"):
            list(ask(closure))


@pytest.mark.parametrize(("weights", "words"), [
    ({"tea": 1, "egg": 1}, "'jam' has no weight"), ({**PRICES, "jam": float("nan")}, "'jam' cannot be nan"),
    ({**PRICES, "jam": "2"}, "'jam' cannot be '2'"), ({**PRICES, "jam": Fraction(1, 3)}, "'jam'.*digits"),
    ([1, 2], "2 weights for 3 columns"), ({1, 2, 3}, "type set"), (3, "type int"), (pd.DataFrame([PRICES]), "DataFrame"),
    (pd.Series([1, 2], ["tea", "tea"]), "'tea' has two"), ("input", "no weights"), ("absent", "absent"), (None, "weights=")])
def test_wrong_weights_are_named(weights, words):
    with pytest.raises(InputError, match=words):
        list(Closure(BASKETS, "and", weights=weights).with_weight())


def test_a_graph_has_them_as_an_attribute(tmp_path):
    graph = nx.Graph([("a", "b"), ("b", "c")])
    nx.set_node_attributes(graph, {"a": 1, "b": 2, "c": 2.5}, "weight")
    nx.write_graphml(graph, path := tmp_path / "g.graphml")
    for closure in polyclone.cliques(graph, weights="weight"), polyclone.cliques(path, weights="input"):
        assert list(pickle.loads(pickle.dumps(closure)).with_weight(order="heaviest")) == [({"b", "c"}, 4.5), ({"a", "b"}, 3)]
    with pytest.raises(InputError, match="node 'a' has no attribute 'size'"):
        polyclone.cliques(graph, weights="size")
    with pytest.warns(UserWarning, match="left aside"):
        polyclone.cliques(path).enumerate(order="largest")


def test_a_file_gives_them_and_a_frame_shows_them(tmp_path):
    (path := tmp_path / "prices.csv").write_text("tea,2.5\nham,1\n*,1\n")
    with pytest.warns(UserWarning, match="'ham' is no column"):
        frame = polyclone.closed_itemsets(BASKETS, 1, weights=path, order="heaviest", limit=1)
    assert frame.to_dict("records") == [{"support": 0.25, "itemsets": {"tea", "egg", "jam"}, "weight": 4.5}]


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("stop", [polyclone.Stopped, KeyboardInterrupt])
@pytest.mark.parametrize(("ask", "size_of"), [(Closure.enumerate, len), (Closure.blocks, np.sum)])
def test_the_best_so_far_come_before_the_exception(ask, size_of, stop, threads):
    graph, found = nx.gnp_random_graph(500, 0.9, seed=1), []
    former = signal.signal(signal.SIGALRM, signal.default_int_handler)
    for seconds in 0.3, 1, 4, 16, 64:
        closure = polyclone.cliques(graph, threads=threads, time_limit=seconds if stop is polyclone.Stopped else None)
        results = ask(closure, order="largest", limit=1, anytime=True)
        with pytest.raises(stop) as stopped:
            signal.setitimer(signal.ITIMER_REAL, seconds if stop is KeyboardInterrupt else 0)
            found.extend(results)
        if found:
            break
    signal.signal(signal.SIGALRM, former)
    (best,) = found
    assert 1 < int(size_of(best)) < stopped.value.bound
