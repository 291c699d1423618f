"""Association rules beside those of mlxtend and pyfim."""

import fim
import numpy as np
import pandas as pd
import pytest
from mlxtend import frequent_patterns

from polyclone import InputError, association_rules

TABLE = pd.DataFrame(np.random.default_rng(1).random((60, 7)) < 0.6, columns=list("abcdefg"))


def by_rule(frame):
    return {(premise, conclusion): measures for premise, conclusion, *measures in frame.itertuples(index=False)}


@pytest.mark.filterwarnings("ignore:invalid value")
@pytest.mark.parametrize("threads", [1, 2])
def test_each_measure_is_that_of_mlxtend(threads):
    table = TABLE.assign(always=True, twin=TABLE.a)
    theirs = frequent_patterns.association_rules(frequent_patterns.fpgrowth(table, 0.15, use_colnames=True), min_threshold=0.613)
    theirs = theirs[theirs.consequents.map(len) == 1]
    ours = association_rules(table, 0.15, min_confidence=0.613, threads=threads)
    assert ours.dtypes.equals(theirs.dtypes)
    assert len(ours) == len(theirs) > 500
    expected = by_rule(theirs)
    assert all(measures == pytest.approx(expected[rule]) for rule, measures in by_rule(ours).items())
    assert len(set(map(id, ours.antecedents))) == ours.antecedents.nunique()


def test_the_rules_are_those_of_pyfim():
    baskets = [np.flatnonzero(row).tolist() for row in TABLE.to_numpy()]
    theirs = fim.fpgrowth(baskets, target="r", supp=-4, conf=70.1, zmin=2, zmax=4, mode="o", report="a")
    ours = association_rules(baskets, 4, min_confidence="70.1%", max_size=4, form="tuple")
    assert sorted(zip(ours.antecedents, ours.consequents, (ours.support * 60).round(), strict=True)) == sorted(
        (tuple(sorted(body)), (head,), support) for head, body, support in theirs)


def test_each_keyword_selects_from_all_rules():
    every = association_rules(TABLE)
    for order in "support", "confidence", "lift", "leverage":
        assert association_rules(TABLE, order=order, limit=9)[order].tolist() == every[order].nlargest(9).tolist()
    for bound in 5 / 6, 2 / 3, 1e-7, 1:
        assert len(association_rules(TABLE, min_confidence=bound)) == (every.confidence >= bound).sum()
    assert len(association_rules(TABLE, min_lift=1.2)) == (every.lift >= 1.2).sum()
    assert by_rule(association_rules(TABLE, then=["a", "b"])).keys() == {
        rule for rule in by_rule(every) if rule[1] <= {"a", "b"} and not rule[0] & {"a", "b"}}
    confidences = dict(zip(by_rule(every), every.confidence, strict=True))
    assert by_rule(association_rules(TABLE, productive=True)).keys() == {
        (premise, then) for (premise, then), confidence in confidences.items() if confidence > TABLE[min(then)].mean()
        and all(confidence > other for (less, same), other in confidences.items() if same == then and less < premise)}
    for none in association_rules([]), association_rules(TABLE, min_lift=100):
        assert none.empty and none.columns.equals(every.columns)


def test_many_rules_keep_their_own_measures():
    table = np.random.default_rng(2).random((40, 12)) < 0.8
    rules = association_rules(table, form="tuple")
    assert len(rules) > 20_000
    for rule in rules[::97].itertuples():
        assert rule.confidence == table[table[:, rule.antecedents].all(axis=1), rule.consequents[0]].mean()


def test_then_takes_a_label_of_any_type_or_a_scaled_column():
    assert set(association_rules([{0, (1, 2)}], then=0).consequents) == {frozenset({0})}
    assert set(association_rules([{0, (1, 2)}], then=(1, 2)).antecedents) == {frozenset({0})}
    assert set(association_rules(TABLE, scale="nominal", then="a", form="tuple").consequents) == {("a=True",), ("a=False",)}


@pytest.mark.parametrize(("keywords", "words"), [
    ({"then": "z"}, "no column is labelled 'z'"), ({"then": []}, "no column"), ({"order": "lex"}, "'leverage'"),
    ({"form": "vector"}, "'tuple'"), ({"min_lift": float("nan")}, "finite"), ({"min_lift": -1}, "lift"),
    ({"min_threshold": 0.5}, "min_confidence"), ({"data": pd.DataFrame({"support": [], "itemsets": []})}, "baskets")])
def test_wrong_arguments_are_named(keywords, words):
    with pytest.raises((InputError, TypeError), match=words):
        association_rules(**{"data": TABLE, **keywords})
