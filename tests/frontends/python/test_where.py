import pickle
import random
import subprocess
import sys
from pathlib import Path

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import Solver

import polyclone

ITEMS = list("abcdefghij")
RNG = random.Random(1)
BASKETS = [{item for item in ITEMS if RNG.random() < 0.6} for _ in range(40)]
PRICES = {item: RNG.randint(-3, 9) for item in ITEMS}
SUPPORTS = dict(polyclone.Closure(BASKETS, find="closed-itemsets", min_support=4).with_support())


def closed(**settings):
    return polyclone.Closure(BASKETS, find="closed-itemsets", min_support=4, **settings)


def price(items):
    return sum(PRICES[item] for item in items)


def test_each_kind_of_constraint(tmp_path):
    (side := tmp_path / "side.cnf").write_text("p cnf 10 1\n-9 -10 0\n")
    closure = closed(where=["a -> b", polyclone.Linear(PRICES, 2, 14.5), polyclone.Cnf([[3, 11], [4, -11]]), side])
    expected = {items for items in SUPPORTS if ("a" not in items or "b" in items) and 2 <= price(items) <= 14
                and items & {"c", "d"} and not items >= {"i", "j"}}
    assert len(expected) > 10
    assert set(closure) == set(pickle.loads(pickle.dumps(closure))) == expected
    assert {items for items in SUPPORTS if items in closure} == expected


@pytest.mark.parametrize("where", [[[1, 2]], "", "a -> z", 3, polyclone.Linear({"z": 1}, 0), polyclone.Linear({"a": "x"})])
def test_a_wrong_constraint_is_refused(where):
    with pytest.raises(polyclone.InputError):
        closed(where=where)


def test_clauses_tell_the_rows():
    found = {}
    with Solver(bootstrap_with=closed(where="a | b", max_size=3).clauses(rows=range(11, 51))) as solver:
        for model in solver.enum_models():
            items = frozenset(ITEMS[literal - 1] for literal in model[:10] if literal > 0)
            assert items not in found
            found[items] = sum(literal > 0 for literal in model[10:50])
    assert found == {items: support for items, support in SUPPORTS.items() if items & {"a", "b"} and len(items) <= 3}


@pytest.mark.parametrize(("order", "score"), [("heaviest", price), ("lightest", lambda items: -price(items)),
                                              ("largest", len), ("support", SUPPORTS.get)])
def test_rc2_finds_the_best(order, score):
    with RC2(WCNF(from_string=closed(weights=PRICES, where="!a").export("wcnf", order=order))) as solver:
        best = frozenset(ITEMS[literal - 1] for literal in solver.compute()[:10] if literal > 0)
    assert best in SUPPORTS
    assert score(best) == max(score(items) for items in SUPPORTS if "a" not in items)


def test_the_example_for_cpmpy(tmp_path):
    (path := tmp_path / "baskets.dat").write_text("".join(" ".join(sorted(basket)) + "\n" for basket in BASKETS))
    example = Path(__file__).parents[3] / "examples" / "cpmpy_itemsets.py"
    lines = subprocess.run([sys.executable, example, path, "4"], capture_output=True, text=True, check=True).stdout
    assert sorted(lines.splitlines()) == sorted(
        " ".join(sorted(items)) for items, support in SUPPORTS.items()
        if 2 * sum(items <= basket for basket in BASKETS[20:]) > support)
