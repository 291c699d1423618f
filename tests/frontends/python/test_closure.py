from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import polyclone
from oracles import OPERATIONS, baskets, saturate, subsets
from polyclone import Closure, InputError

CASES = [(name, seed) for name in OPERATIONS for seed in range(4)]


@pytest.mark.parametrize(("name", "seed"), CASES)
def test_every_question_agrees_with_saturation(name, seed):
    rows = baskets(seed)
    members = saturate(rows, *OPERATIONS[name])
    closure = Closure(rows, name)
    assert Counter(closure) == Counter(members)
    assert closure.count() == len(members)
    assert closure.count_by_size() == Counter(map(len, members))
    assert closure.count_by_column() == {item: sum(item in member for member in members) for item in "abcdef"}
    assert {some for some in subsets("abcdef") if some in closure} == members
    assert set(closure.sample(20, seed=1)) <= members
    assert closure.sample(5, seed=1) == closure.sample(5, seed=1)
    assert saturate([rows[row] for row in closure.basis()], *OPERATIONS[name]) == members
    assert closure.verify()
    assert dict(closure.with_support()) == {member: sum(member <= row for row in rows) for member in members}

    vectors = sorted(tuple(int(item in member) for item in "abcdef") for member in members)
    assert np.concatenate(list(closure.blocks(order="lex"))).tolist() == [list(vector) for vector in vectors]
    assert list(Closure(rows, name, form="vector").enumerate(order="lex")) == vectors
    packed = np.concatenate(list(closure.blocks(order="lex", packed=True)))
    assert packed.ravel().tolist() == [sum(bit << at for at, bit in enumerate(vector)) for vector in vectors]

    with_a = [member for member in members if "a" in member]
    shared = {item: int(item in with_a[0]) for item in "abcdef" if len({item in some for some in with_a}) == 1}
    assert closure.propagate({"a": 1}) == shared


@pytest.mark.parametrize(("name", "seed"), CASES)
def test_bounds_hold_for_every_question(name, seed):
    rows = baskets(seed)
    wanted = {member for member in saturate(rows, *OPERATIONS[name])
              if 1 <= len(member) <= 3 and "b" not in member and sum(member <= row for row in rows) >= 2}
    closure = Closure(rows, name, min_support=0.4, min_size=1, max_size=3, assume={"b": 0}, threads=2)
    assert set(closure) == {some for some in subsets("abcdef") if some in closure} == wanted
    assert closure.count() == len(wanted)
    assert [len(best) for best in closure.enumerate(order="largest", limit=2)] == sorted(map(len, wanted))[:-3:-1]


@pytest.mark.parametrize("seed", range(3))
def test_explanations_can_be_checked(seed):
    rows = dict(zip("vwxyz", baskets(seed), strict=True))
    members = saturate(rows.values(), *OPERATIONS["and"])
    closure = Closure(rows, "and")
    for some in subsets("abcdef"):
        explanation = closure.explain(some)
        assert bool(explanation) == (some in members)
        values = []
        for step in explanation.steps:
            values.append(rows[step.label] if step.operation == "row"
                          else frozenset.intersection(*(values[at] for at in step.arguments)))
        if explanation:
            assert values[-1] == explanation.steps[-1].value == some
        else:
            holds = {one for one in subsets("abcdef") if any((item in one) == value for item, value in explanation.constraint)}
            assert members <= holds
            assert some not in holds


@pytest.mark.parametrize("seed", range(3))
def test_implications_and_covers(seed):
    rows = baskets(seed)
    members = saturate([*rows, frozenset("abcdef")], *OPERATIONS["and"])
    closure = Closure(rows, clone="E1")
    basis = list(closure.implications())
    assert {some for some in subsets("abcdef")
            if all(rule.conclusion <= some for rule in basis if rule.premise <= some)} == members
    assert all(rule.support == sum(rule.premise <= row for row in rows) for rule in basis)
    assert Counter(closure.covers()) == Counter(
        (low, high) for low in members for high in members
        if low < high and not any(low < other < high for other in members))


def test_larger_domains_take_names_formulas_and_functions():
    rows = [(0, 1, 2, 3), (3, 1, 0, 2), (1, 1, 1, 1)]
    for given, function in ("min", min), (max, max), ("x + 2y", lambda x, y: (x + 2 * y) % 4):
        members = saturate(rows, 2, lambda x, y, function=function: tuple(map(function, x, y)))
        closure = Closure(rows, given, domain=4)
        assert set(closure) == set(Closure(np.array(rows), function, domain=4)) == members
        assert closure.explain(max(members)).steps[-1].value == max(members)
        assert (min(members) in closure, (3, 3, 3, 0) in closure) == (True, (3, 3, 3, 0) in members)
    assert Closure(np.eye(40, dtype=int), ["x + y", "x * y"], domain=4).count() == 4**40


def test_counts_are_pythons_own_integers():
    assert Closure([range(15000)], down="all").count() == 2**15000


def test_a_formula_stands_for_its_models():
    assert set(Closure(polyclone.Cnf([[1, 2], [-1, -2]]))) == {frozenset({1}), frozenset({2})}
    assert Closure(polyclone.Cnf([[1, 3], [2, -3]], variables=2)).count() == 3
    assert Closure(polyclone.Cnf([[1, 2, -3]], variables=24)).count() == 7 << 21


def test_shards_are_disjoint_and_whole():
    rows = baskets(1, rows=12, items=range(14))
    parts = Counter(member for part in (1, 2, 3) for member in Closure(rows, "and", shard=(part, 3)))
    assert parts == Counter(Closure(rows, "and"))


def test_a_share_of_the_rows_is_rounded_as_a_comparison_would():
    for rows, least in (100, 7), (6, 5), (3, 1), (49, 1), (10, 10):
        nested = [set(range(size + 1)) for size in range(rows)]
        assert Closure(nested, "and", min_support=least / rows).count() == rows - least + 1
    assert Closure([{1}, {1, 2}], "and", min_support="51%").count() == 1
    assert Closure([{1}] * 9 + [{2}], min_support=np.float32(0.1), clone=None).count() == 2


def test_queries_are_sets_dicts_or_vectors():
    closure = Closure(np.array([[1, 1, 0], [0, 1, 1]]), "and")
    assert all(query in closure for query in ({1}, [0, 1], (0, 1, 0), np.array([0, 1, 1]), {1: 1, 2: 0}))
    assert not any(query in closure for query in ({0}, {1, "other"}, (1, 1, 1), {7: 1}))
    for query in "1", 1, np.array([0, 1]), np.array([0, 2, 0]), np.array([0, 0.5, 0]), [1, 1, 0, 0]:
        with pytest.raises(InputError):
            _ = query in closure
    with pytest.raises(InputError, match="items or values"):
        _ = [0, 1] in Closure(np.array([[0, 1]]))
    with pytest.raises(InputError, match="negative literals"):
        _ = [1, -2] in Closure(polyclone.Cnf([[1, 2]]))
    with pytest.raises(InputError, match="breaks an assumption"):
        Closure([{"a"}, {"b"}], assume={"b": 1}).explain({"a"})


@pytest.mark.parametrize(("settings", "words"), [
    ({"min_support": 1.5}, "share up to 1.0"),
    ({"min_support": True}, "whole number"),
    ({"min_support": -1}, "whole number"),
    ({"min_size": 3, "max_size": 2}, "above the maximum"),
    ({"assume": {"z": 1}}, "no column is labelled 'z'"),
    ({"assume": {"a": 2}}, "cannot have the value 2"),
    ({"up": "a"}, r"give \['a'\]"),
    ({"minimal": True, "maximal": True}, "exclude"),
    ({"op": "nad"}, "nad"),
    ({"op": lambda x: x + 1}, "gives 2"),
    ({"find": "clique"}, "cliques"),
    ({"form": "list"}, "form cannot be"),
    ({"time_limit": 0}, "above 0"),
    ({"threads": 0}, "^threads= cannot be '0'"),
    ({"shard": (3, 2)}, "^shard= cannot be '3/2'"),
    ({"min_size": 3, "max_size": 2}, "write min_size=2 max_size=3$"),
    ({"op": "or", "maximal": True, "min_support": 2}, "add op='and', or leave out maximal=True or min_support=$"),
    ({"find": "frequent-itemsets", "op": "or"}, "stands for down='all' min_size=1, and"),
    ({"solver": "it's --min-size 1"}, "no solver is named 'it's --min-size 1'"),
])
def test_a_wrong_setting_names_its_cause(settings, words):
    with pytest.raises(InputError, match=words):
        Closure([{"a", "b"}], **settings).count()


def test_a_misspelt_keyword_is_not_ignored():
    with pytest.raises(TypeError, match="minsupport"):
        Closure([{"a"}], minsupport=2)


@pytest.mark.parametrize("seed", range(3))
def test_the_tasks_on_sets_and_codes(seed):
    rows, items = baskets(seed), frozenset("abcdef")
    hitting = [some for some in subsets(items) if all(some & row for row in rows)]
    assert set(polyclone.transversals(rows)) == {some for some in hitting if not any(other < some for other in hitting)}
    assert set(polyclone.knowledge_space(rows)) == saturate([*rows, frozenset(), items], *OPERATIONS["or"])
    assert set(polyclone.median_network(rows, form="set")) == saturate(rows, *OPERATIONS["maj"])
    words = saturate(rows, *OPERATIONS["xor"])
    assert set(polyclone.codewords(rows)) == {tuple(int(item in word) for item in "abcdef") for word in words}
    assert set(polyclone.circuits(rows)) == {
        word for word in words if word and not any(other and other < word for other in words)}


def test_a_small_lattice_draws_itself_and_a_large_one_does_not():
    drawing = polyclone.concepts({"frog": {"swims", "<hops>"}, "fish": {"swims"}})._repr_svg_()
    assert all(text in drawing for text in ("<svg", "frog", "&lt;hops&gt;"))
    assert Closure(map(set, combinations(range(30), 29)), "and")._repr_svg_() is None


def test_a_drawing_is_well_formed_whatever_the_names():
    for operation in ("and", "or", "maj"):
        drawing = Closure([{"a\uffff\x1b"}, {"b\ufffe"}], operation)._repr_svg_()
        assert "a\ufffd" in "".join(ElementTree.fromstring(drawing).itertext())
