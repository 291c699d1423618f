import gzip
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import polyclone
from polyclone import Closure, InputError

MATRIX = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [1, 1, 1, 0]])
MEMBERS = [{0, 1}, {1, 2}, {0, 1, 2}, {1}]


def intersections(data, **settings):
    return set(Closure(data, "and", **settings))


def named(labels):
    return {frozenset(labels[at] for at in member) for member in MEMBERS}


@pytest.mark.parametrize("convert", [
    np.asfortranarray, lambda rows: rows.astype(bool), lambda rows: rows.astype(float), lambda rows: rows[::-1],
    lambda rows: rows.astype(object), np.ma.array, scipy.sparse.csr_matrix, scipy.sparse.csc_array,
    scipy.sparse.coo_array, scipy.sparse.dok_matrix, pd.DataFrame, lambda rows: pd.DataFrame(rows).astype("boolean"),
    lambda rows: pd.DataFrame(rows).astype({0: bool, 1: float}),
    lambda rows: pd.DataFrame(rows).astype(pd.SparseDtype(bool, False)),
    lambda rows: [np.flatnonzero(row).tolist() for row in rows],
    lambda rows: (iter(np.flatnonzero(row)) for row in rows),
    lambda rows: pd.Series([set(np.flatnonzero(row)) for row in rows]),
    lambda rows: pd.Series([list(np.flatnonzero(row)) for row in rows]).to_numpy(),
])
def test_each_kind_of_table_gives_the_same_closure(convert):
    assert intersections(convert(MATRIX)) == named(range(4))


def test_labels_of_any_type_come_back_themselves():
    token = object()
    labels = [("a", 1), token, frozenset({1.5}), "\udc80"]
    assert intersections(MATRIX, columns=labels) == named(labels)
    assert intersections([[labels[at] for at in np.flatnonzero(row)] for row in MATRIX]) == named(labels)
    assert intersections([{1, "1"}, {1}]) == {frozenset({1, "1"}), frozenset({1})}
    frame = pd.DataFrame(MATRIX, columns=pd.date_range("2020-01-01", periods=4), index=[10, token, "c"])
    assert intersections(frame) == named(frame.columns)
    assert dict(Closure(frame, "and").with_rows())[frozenset(frame.columns[1:3])] == [token, "c"]


def test_numbers_of_numpy_are_sorted_as_numbers():
    assert Closure([np.array([10, 9, 100]), [2, np.float32(2.5)]]).columns == (2, 2.5, 9, 10, 100)


def test_a_sparse_matrix_stays_sparse_and_unchanged():
    size = 200_000
    matrix = scipy.sparse.csr_array(([1, 0, 1], [size - 1, 5, 0], [0, 2] + [3] * (size - 1)), shape=(size, size))
    assert intersections(matrix) == {frozenset(), frozenset({0}), frozenset({size - 1})}
    assert matrix.indices.tolist() == [size - 1, 5, 0]


def test_empty_data_has_an_empty_closure():
    assert [Closure(data, "and").count() for data in ([], np.zeros((0, 3)), [set()], np.zeros((2, 0)))] == [0, 0, 1, 1]
    assert polyclone.closed_itemsets([]).empty
    assert [block.shape for block in Closure([set()]).blocks()] == [(1, 0)]


def test_files_are_read_as_the_command_reads_them(tmp_path):
    path = tmp_path / "baskets.dat.gz"
    path.write_bytes(gzip.compress(b"tea jam\ntea egg\n"))
    assert intersections(path) == intersections(str(path)) == intersections([{"tea", "jam"}, {"tea", "egg"}])
    table = tmp_path / "animals.csv"
    table.write_text("skin,home\nfur,land\nfur,sea\n")
    assert {"skin=fur"} in Closure(polyclone.File(table, scale="nominal", header=True), "and")
    with pytest.raises(InputError, match=r"absent\.txt"):
        Closure(tmp_path / "absent.txt")


def test_messages_spell_keywords_and_keep_the_users_text(tmp_path):
    path = tmp_path / "a --scale nominal.csv"
    for name, advice in ("--minimal", "drop=--minimal"), ("x' --minimal y", 'drop="x\' --minimal y"'):
        path.write_text(f"a,b,{name}\n0,1,7\n1,0,7\n1,1,8\n")
        with pytest.raises(InputError) as refusal:
            Closure(path)
        for words in path.name, f"column '{name}'", advice, "scale='nominal' for categories":
            assert words in str(refusal.value)
    path.write_text("1 2\n\n3\n")
    with pytest.warns(UserWarning, match="--scale nominal.csv: .*blank_is_empty=True reads"):
        Closure(polyclone.File(path, format="sets"))


@pytest.mark.parametrize(("ask", "words"), [
    (lambda: Closure(MATRIX, "xor").covers(), r"add op='and' or op='or', .* with draw\(\)"),
    (lambda: Closure(MATRIX, "and").export("wcnf"), "order='largest', 'smallest'"),
    (lambda: polyclone.cliques([(1, 2)], order="support"), "leave out order='support'; order='largest'"),
    (lambda: polyclone.association_rules(MATRIX, min_confidence=50), "min_confidence"),
])
def test_advice_is_in_the_words_of_python(ask, words):
    with pytest.raises(InputError, match=words) as refusal:
        ask()
    assert "--" not in str(refusal.value)


def test_only_parity_checks_surprise_a_task_on_generators(tmp_path, recwarn):
    matrix, alist = tmp_path / "code.txt", tmp_path / "code.alist"
    matrix.write_text("110\n011\n")
    alist.write_text("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n")
    assert polyclone.codewords(matrix).count() == 4
    assert polyclone.codewords(polyclone.File(alist, checks=True)).count() == 2
    assert not recwarn
    with pytest.warns(UserWarning, match="taken as parity checks; give generators=True"):
        polyclone.codewords(alist)
    with pytest.raises(TypeError, match=r"File\(path, checks=True\)"):
        polyclone.codewords(matrix, checks=True)


def test_inspect_gives_the_keywords_of_each_reading(tmp_path):
    path = tmp_path / "baskets.csv"
    path.write_text("ann,tea,jam\nbob,tea,egg,jam\ncy,egg\ndee,jam,egg\n")
    report = polyclone.File(path).inspect()
    assert "format='baskets', header=False, labels='none'" in report
    assert "labels='1'" in report
    assert {"egg"} in Closure(polyclone.File(path, labels="1"), "and")


def test_the_order_of_results_is_the_same_in_every_process():
    program = "import polyclone; print(polyclone.Closure([set('abcdefg'), set('cdefghi')], 'or', form='tuple', down='all').sample(3, seed=1))"
    printed = {subprocess.check_output([sys.executable, "-c", program], env={"PYTHONHASHSEED": seed}) for seed in "12"}
    assert len(printed) == 1


@pytest.mark.parametrize(("data", "words"), [
    (np.array([1, 0]), r"shape \(2,\)"),
    (np.zeros((2, 2, 2)), "two axes"),
    (np.array([[1, 2]]), "row 0, column 1 has the value 2"),
    (np.array([[1, 257]]), "value 257"),
    (np.array([[1, -255]]), "value -255"),
    (np.array([[0.5]]), "value 0.5"),
    (np.array([[0, 0], [np.nan, 1]]), "row 1, column 0 is missing"),
    (np.ma.array([[1, 0]], mask=[[0, 1]]), "column 1 is missing"),
    (scipy.sparse.coo_array(([1, 1], ([0, 0], [0, 0]))), "value 2"),
    (pd.DataFrame({"a": [True, None]}, index=["x", "y"], dtype="boolean"), "row 'y', column 'a' is missing"),
    (pd.DataFrame({"a": pd.arrays.SparseArray([1.0, np.nan])}), "row 1, column 'a' is missing"),
    (pd.DataFrame({"cap": ["red", "1"]}), "column 'cap' .*scale='nominal'"),
    (pd.DataFrame([[1, 0]], columns=["a", "a"]), "two columns are labelled 'a'"),
    ([{"a"}, ["b", None]], "row 1 has the missing value None"),
    ([[float("nan")]], "missing value nan"),
    (["tea", "jam"], "row 0 is of type str"),
    ([1, 2], "row 0 is of type int"),
    ([[[1]]], "cannot be a label"),
    ([[1, 0, 1], [0, 1, 1]], r"numpy\.array\(data\)"),
    ([["1", "0", "1"], ["0", "1"]], "could be vectors"),
    ([[0, 1, 1], [2, 0, 0], [1, 2, 0]], "could be vectors"),
    ([{"a": 1, "b": 0}], "rows are dicts"),
    (None, "NoneType"),
])
def test_wrong_data_names_its_cause(data, words):
    with pytest.raises(InputError, match=words):
        Closure(data, "and")


def test_columns_must_fit_the_data():
    for data, columns, words in [(MATRIX, "ab", "2 labels for 4"), ([{"a", "z"}], "ab", "'z' is not among"),
                                 (MATRIX, set("abcd"), "an order"), (pd.DataFrame(MATRIX), "abcd", "its own columns")]:
        with pytest.raises(InputError, match=words):
            Closure(data, columns=columns)
    with pytest.raises(InputError, match="differ in length"):
        Closure([[1, 2], [0]], "min", domain=3)
    with pytest.raises(InputError, match="rows or columns"):
        Closure({"a": [0, 1], "b": [2, 1]}, "min", domain=3)
    assert polyclone.codewords([[1, 0, 1], [0, 1, 1]]).count() == 4
