"""Frames of each library and layout as input."""

import pickle
import sys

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
