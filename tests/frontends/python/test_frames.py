"""Frames of each library and layout as input."""

import pickle
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import polyclone
from polyclone import Closure, InputError

LIBRARIES = pytest.mark.parametrize("make", [
    pd.DataFrame, lambda columns: pd.DataFrame(columns).convert_dtypes(), pl.DataFrame, pl.LazyFrame, pa.table, pa.record_batch,
    lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
], ids=["pandas", "nullable", "polars", "lazy", "arrow", "batch", "pandas on arrow"])
BASKETS = [{"tea", "jam"}, {"tea"}, set(), {"egg", "jam"}]
FLAGS = {"egg": [0, 0, 0, 1], "jam": [True, False, False, True], "tea": [1.0, 1.0, 0.0, 0.0]}
LISTS = [["tea", "jam"], ["tea", "tea"], [], ["jam", "egg"]]
NAMES = ["d", "b", "c", "a"]


def rows_of(data, **keywords):
    closure = pickle.loads(pickle.dumps(Closure(data, **keywords)))
    return {row: {item for item in closure.columns if row in closure.rows_with({item})} for row in closure.rows}


@LIBRARIES
@pytest.mark.parametrize(("columns", "keywords", "rows"), [
    (FLAGS, {}, range(4)),
    ({"who": NAMES, **FLAGS}, {"labels": "who"}, NAMES),
    ({"basket": LISTS}, {}, range(4)),
    ({"who": NAMES, "basket": [*LISTS[:2], None, LISTS[3]]}, {"id": "who", "item": "basket"}, NAMES),
    ({"order": [7, 5, 7, 6, 1, 1, 5], "price": range(7), "product": ["tea", "tea", "jam", None, "egg", "jam", "tea"]},
     {"id": "order", "item": "product"}, [7, 5, 6, 1]),
    ({"who": NAMES, "1": ["tea", "tea", None, "jam"], "2": ["jam", None, None, "egg"], "3": [None] * 4},
     {"labels": "who", "item": ["who", "1", "2", "3"]}, NAMES),
])
def test_each_layout_gives_the_same_baskets(make, columns, keywords, rows):
    assert rows_of(make(columns), **keywords) == dict(zip(rows, BASKETS, strict=True))


@pytest.mark.parametrize("make", [pd.Series, pl.Series, pa.array, lambda lists: pa.chunked_array([lists])])
def test_a_list_column_may_come_alone(make):
    assert rows_of(make(LISTS)) == dict(enumerate(BASKETS))


@LIBRARIES
@pytest.mark.parametrize("scale", ["nominal", "ordinal"])
@pytest.mark.filterwarnings("ignore:.*words have no order")
def test_categories_are_scaled_as_in_a_file(make, scale, tmp_path):
    path = tmp_path / "animals.csv"
    path.write_text("cap,legs,size\nred,4,0.5\nblue,,2\n,10,0.5\nred,2,2\n")
    frame = make({"cap": ["red", "blue", None, "red"], "legs": [4, None, 10, 2], "size": [0.5, 2.0, 0.5, 2.0]})
    assert rows_of(frame, scale=scale) == rows_of(path, scale=scale)
    assert Closure(frame, scale=scale).columns == Closure(path, scale=scale).columns


def test_ordered_categories_keep_their_order():
    sizes, cells = ["small", "unused", "large"], ["large", "small"]
    ordered = pd.DataFrame({"s": pd.Categorical(cells, sizes, ordered=True)})
    for frame in ordered, pa.table(ordered), pl.DataFrame({"s": cells}, {"s": pl.Enum(sizes)}):
        assert rows_of(frame, scale="ordinal") == {0: {"s>=small", "s>=large"}, 1: {"s>=small"}}


@LIBRARIES
@pytest.mark.parametrize(("columns", "keywords"), [
    ({"a": [0, 1], "b": [2, 0]}, {}),
    ({"weight": [0.5, 1.0, 0.0], "u": [0, 1, 2], "v": [2, 0, 0]}, {}),
    ({"year": [1, 2], "Target": [2, 0], "kind": ["a", "b"], "Source": [0, 1]}, {}),
    ({"n": [5, 6], "p": [0, 1], "q": [2, 0]}, {"id": "p", "item": "q"}),
])
def test_a_frame_may_list_edges(make, columns, keywords):
    assert set(polyclone.cliques(make(columns), **keywords)) == {frozenset({0, 1}), frozenset({0, 2})}


def test_a_square_frame_is_still_a_matrix():
    for data, ends in [(pd.DataFrame([[0, 1], [1, 0]]), {0, 1}), (pd.DataFrame([[0, 1], [1, 0]], [*"ab"], [*"ab"]), {"a", "b"}),
                       (pl.DataFrame({"source": [0, 0, 1], "target": [0, 0, 0], "via": [1, 0, 0]}), {"source", "via"}),
                       (pd.DataFrame([[3, 4]], columns=["id", "id"]), {3, 4})]:
        assert ends in polyclone.cliques(data)


@LIBRARIES
@pytest.mark.parametrize(("columns", "keywords", "words"), [
    ({"id": [1, 2], "tea": [1, 0]}, {}, "row 1, column 'id' has the value 2.*labels="),
    ({"tea": [True, None], "jam": [1, 0]}, {}, "row 1, column 'tea' is missing"),
    ({"1": ["tea", "jam"], "2": ["jam", None]}, {}, r"item=list\(data.columns\)"),
    ({"n": [0, 1], "basket": [["a"], []]}, {}, "give item='basket'"),
    ({"order": [1, None], "product": ["a", "b"]}, {"id": "order", "item": "product"}, "line 1 has no value"),
    ({"product": ["a", "b"]}, {"item": "product"}, "give id="),
    (FLAGS, {"id": "tea"}, "needs item="), (FLAGS, {"labels": "who"}, "no column 'who'"),
    (FLAGS, {"scale": "linear"}, "'nominal' or"), (FLAGS, {"find": "cliques"}, "id= and item="),
    ({"n": list(range(20_000))}, {"scale": "ordinal"}, "20000 thresholds"),
])
def test_a_wrong_frame_names_its_cause(make, columns, keywords, words):
    with pytest.raises(InputError, match=words):
        Closure(make(columns), **keywords)


def test_only_new_kinds_of_frames_need_narwhals(monkeypatch):
    monkeypatch.setitem(sys.modules, "narwhals.stable.v2", None)
    assert rows_of(pd.DataFrame(FLAGS)) == rows_of(pl.DataFrame(FLAGS)) == dict(enumerate(BASKETS))
    assert len(Closure(pd.DataFrame(FLAGS), scale="ordinal").columns) == 6
    with pytest.raises(ImportError, match="pip install 'narwhals"):
        Closure(pa.table(FLAGS))


def test_two_vertices_and_two_edges_are_told_apart():
    for make in pd.DataFrame, pl.DataFrame:
        assert set(polyclone.cliques(make({"a": [False, True], "b": [True, False]}))) == {frozenset("ab")}
        assert set(polyclone.cliques(make({"a": [0, 0], "b": [0, 0]}))) == {frozenset("a"), frozenset("b")}
        assert set(polyclone.cliques(make({"source": [0, 1], "target": [1, 0]}))) == {frozenset({0, 1})}
    assert set(polyclone.cliques(pd.DataFrame([[5, 6], [6, 7]], index=[1, 0]))) == {frozenset({5, 6}), frozenset({6, 7})}
    assert list(polyclone.cliques(pa.array([[1, 2]]))) == [{1, 2}]


@pytest.mark.parametrize("rows", [[[0, 0.5, 0.2], [0.5, 0, 0], [0.2, 0, 0]], [(1, 2, 0.5), (2, 3, 4, 5)]])
def test_other_lists_are_no_weighted_edges(rows):
    with pytest.raises(InputError, match="no pair"):
        polyclone.cliques(rows)


def test_an_index_that_went_through_arrow_still_names_the_rows():
    for index in [5, 3], pd.MultiIndex.from_tuples([(1, "x"), (1, "y")]):
        frame = pd.DataFrame({"a": ["p", "q"]}, index=index)
        for table in pa.table(frame), pl.from_arrow(pa.table(frame)):
            assert rows_of(table, scale="nominal") == rows_of(frame, scale="nominal")
            assert rows_of(table, item=pa.table(frame).column_names) == rows_of(frame, item=["a"])


@pytest.mark.parametrize("one", [1, 1.0])
def test_a_missing_value_in_an_arrow_dictionary_is_seen(one):
    with pytest.raises(InputError, match="row 1, column 'p' is missing"):
        Closure(pa.table({"p": pa.array([one, None, 0]).dictionary_encode()}))


@pytest.mark.parametrize("make", [lambda table: table, pl.from_arrow, lambda table: table.to_pandas(),
                                  lambda table: table.to_pandas(types_mapper=pd.ArrowDtype)])
@pytest.mark.parametrize(("cells", "low", "high"), [
    (pa.array([1.0, float("nan"), None, 0.5]), "0.5", "1"),
    (pa.array([0.2, None, None, 0.1], pa.float32()), "0.1", "0.2"),
    (pa.array([Decimal("10.5"), None, None, Decimal("9.5")]), "9.5", "10.5"),
])
def test_measurements_of_any_type_give_thresholds(make, cells, low, high):
    assert rows_of(make(pa.table({"p": cells})), scale="ordinal") == {
        0: {f"p>={low}", f"p>={high}"}, 1: set(), 2: set(), 3: {f"p>={low}"}}


def test_an_ordered_dictionary_within_pandas_keeps_its_order():
    ordered = pd.DataFrame({"s": pd.Categorical(["large", "small"], ["small", "large"], ordered=True)})
    assert rows_of(pa.table(ordered).to_pandas(types_mapper=pd.ArrowDtype), scale="ordinal") == rows_of(ordered, scale="ordinal")


@LIBRARIES
def test_a_lone_column_of_vectors_is_not_taken_for_items(make):
    frame = make({"v": [[1, 0, 1], [0, 1, 1]]})
    with pytest.raises(InputError, match="vectors or sets"):
        Closure(frame)
    assert Closure(frame, item="v").columns == (0, 1)


def test_a_query_is_items_or_a_whole_vector():
    closure = Closure(BASKETS)
    assert closure.support(np.array(["jam", "tea"], object)) == closure.support(np.array([0, 1, 1])) == 1
    for query in [1], np.array([1]), np.array([1, 0, 0, 1]):
        with pytest.raises(InputError, match="values for 3 columns"):
            closure.support(query)


@pytest.mark.parametrize(("labels", "stored"), [({1, 2**63}, ["1", str(2**63)]), ({np.int8(1), np.uint64(4)}, [1, 4])])
def test_parquet_takes_integers_of_any_width(labels, stored):
    assert pa.table(polyclone.concepts([labels]).to_frame())["result"].to_pylist() == [stored]


def test_three_weighted_edges_are_no_matrix():
    edges = pd.DataFrame({"source": [0, 1, 0], "target": [1, 0, 1], "weight": [1, 1, 1]})
    assert list(polyclone.cliques(edges)) == [{0, 1}]


def test_repeated_names_in_arrow_are_refused():
    with pytest.raises(InputError, match="same name"):
        Closure(pa.table([[0, 1], [1, 1]], names=["a", "a"]))
