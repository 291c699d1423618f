"""Turns the user's data into a source. Other packages are recognised without being imported."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Real
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from ._sources import Cells, Cnf, File, Source

Labels = Sequence[Hashable]


def _is_instance(data: object, module: str, name: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def _is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def _is_missing(item: object) -> bool:
    pandas = sys.modules.get("pandas")
    return (item is None or (isinstance(item, float | np.floating) and bool(np.isnan(item)))
            or (pandas is not None and (item is pandas.NA or item is pandas.NaT)))


def _checked_cells(shape: tuple[int, ...], starts: NDArray[Any], places: NDArray[Any],
                   values: NDArray[Any], domain: int, columns: Labels | None,
                   rows: Labels | None) -> Cells:
    columns = range(shape[1]) if columns is None else columns
    if len(columns) != shape[1]:
        raise InputError(f"there are {len(columns)} labels for {shape[1]} columns")
    with np.errstate(invalid="ignore"):
        small = values.astype(np.uint8)
    wrong = np.flatnonzero((small != values) | (values >= domain))
    if wrong.size:
        value, row = values[wrong[0]], int(np.searchsorted(starts, wrong[0], side="right")) - 1
        place = f"row {row if rows is None else rows[row]!r}, column {columns[places[wrong[0]]]!r}"
        if np.isnan(value):
            raise InputError(f"{place} is missing; fill or drop the missing values")
        raise InputError(f"{place} has the value {value}; use whole numbers from 0 to {domain - 1}, "
                         "a larger domain, or a comparison such as data > 0")
    return Cells(tuple(columns), starts.astype(np.int64), places.astype(np.uint32), small, rows)


def _of_array(data: Any, domain: int, columns: Labels | None, rows: Labels | None = None) -> Cells:
    if _is_instance(data, "numpy.ma", "MaskedArray") and data.dtype.kind in "biuf":
        data = data.astype(float).filled(np.nan)
    try:
        array = np.asarray(data)
    except ValueError:
        raise InputError("the rows differ in length; give one value per column in each") from None
    if array.ndim != 2:
        raise InputError(f"the array has the shape {array.shape}; give it two axes, rows and columns")
    if array.dtype.kind == "O" and all(
            _is_missing(cell) or isinstance(cell, int | float | np.number | np.bool_) for cell in array.flat):
        array = np.array([np.nan if _is_missing(cell) else cell for cell in array.flat],
                         dtype=float).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise InputError("the table holds values that are no numbers; encode them first, as "
                         "pandas.get_dummies does, or give each row as a set of items")
    flat = array.ravel()
    cells = np.flatnonzero(flat if array.dtype.kind == "b" else flat != 0)
    starts = np.searchsorted(cells, np.arange(array.shape[0] + 1) * array.shape[1])
    places = cells - np.repeat(np.arange(array.shape[0]) * array.shape[1], np.diff(starts))
    return _checked_cells(array.shape, starts, places, flat[cells], domain, columns, rows)


def _of_sparse(data: Any, domain: int, columns: Labels | None, rows: Labels | None = None) -> Cells:
    if data.ndim != 2 or data.dtype.kind not in "biuf":
        raise InputError("a sparse matrix needs two axes, and real numbers")
    matrix = data.tocsr(copy=True)
    matrix.sum_duplicates()
    return _checked_cells(matrix.shape, matrix.indptr, matrix.indices, matrix.data, domain, columns, rows)


def _of_frame(frame: Any, domain: int) -> Cells:
    columns = frame.columns.tolist()
    rows = None if frame.index.equals(sys.modules["pandas"].RangeIndex(len(frame))) else frame.index.tolist()
    if not (frame.shape[1] and all(_is_instance(kind, "pandas", "SparseDtype") and kind.subtype.kind in "biuf"
                                   and not _is_missing(kind.fill_value) and kind.fill_value == 0
                                   for kind in frame.dtypes)):
        return _of_array(frame.to_numpy(), domain, columns, rows)
    arrays = [column.array for _, column in frame.items()]
    in_rows = np.concatenate([array.sp_index.indices for array in arrays])
    order = np.argsort(in_rows, kind="stable")
    places = np.repeat(np.arange(len(arrays)), [array.npoints for array in arrays])[order]
    values = np.concatenate([array.sp_values for array in arrays])[order]
    starts = np.searchsorted(in_rows[order], np.arange(len(frame) + 1))
    return _checked_cells(frame.shape, starts, places, values, domain, columns, rows)


def _in_order(items: list[Any]) -> list[Any]:
    """Sets give their items in another order in each process, and samples and shards must not."""
    def key(item: Any) -> tuple[str, str]:
        return type(item).__name__, repr(sorted(map(key, item)) if isinstance(item, frozenset) else item)

    kinds = set(map(type, items))
    return sorted(items) if kinds <= {int, float} or kinds == {str} else sorted(items, key=key)


def _of_sets(data: Iterable[Any], columns: Labels | None, rows: Labels | None = None) -> Cells:
    numbers = {label: column for column, label in enumerate(() if columns is None else columns)}
    starts, places = _core.number_items(data, numbers)
    items = list(numbers)
    if columns is not None and len(items) > len(columns):
        raise InputError(f"the item {items[len(columns)]!r} is not among the columns; for vectors, give numpy.array(data)")
    for column, item in enumerate(items):
        if _is_missing(item) and column in places:
            row = int(np.searchsorted(starts, np.argmax(places == column), side="right")) - 1
            raise InputError(f"row {row if rows is None else rows[row]!r} has the missing value "
                             f"{item!r}; leave it out")
    if columns is None:
        items = _in_order(items)
        places = np.argsort([numbers[item] for item in items]).astype(np.uint32)[places]
    return Cells(tuple(items), starts, places, np.ones(places.size, np.uint8), rows)


def _look_like_vectors(lists: list[Any], cells: Cells) -> bool:
    """Lists of items have no need to repeat one, and are seldom of 0 and 1 alone."""
    if not lists or isinstance(lists[0], AbstractSet):
        return False
    lengths = np.diff(cells.starts)
    is_even = bool(np.all(lengths == lengths[0]))
    if set(cells.columns) <= {0, 1, "0", "1"} and (lengths.max() > 2 or (is_even and lengths[0] == 2 <= len(lists))):
        return True
    if not is_even or lengths[0] < 3 or not all(isinstance(item, int | np.integer) for item in cells.columns):
        return False
    rising = np.sort(cells.places.reshape(len(lists), -1))
    return bool(np.mean(np.any(rising[:, 1:] == rising[:, :-1], axis=1)) > 0.5)


def _of_rows(data: Iterable[Any], domain: int, columns: Labels | None, rows: Labels | None, as_vectors: bool) -> Cells:
    lists = list(data)
    if any(isinstance(row, dict) for row in lists[:1]):
        raise InputError("the rows are dicts; give a DataFrame, or a set of items for each row")
    if domain != 2 or (as_vectors and lists and not isinstance(lists[0], AbstractSet)):
        return _of_array(lists or np.zeros((0, len(columns or ()))), domain, columns, rows)
    cells = _of_sets(lists, columns, rows)
    if _look_like_vectors(lists, cells):
        raise InputError("these lists could be vectors or sets of items; give numpy.array(data) "
                         "for vectors, or each row as a set")
    return cells


def _of_pairs(vertices: tuple[Hashable, ...], ends: NDArray[Any]) -> Cells:
    """A graph's rows are its edges, and then its vertices."""
    places = np.concatenate([ends.ravel(), np.arange(len(vertices))]).astype(np.uint32)
    starts = np.concatenate([np.arange(0, ends.size, 2), np.arange(ends.size, places.size + 1)])
    return Cells(vertices, starts.astype(np.int64), places, np.ones(places.size, np.uint8), is_graph=True)


def _of_neighbours(neighbours: Mapping[Any, Any], columns: Labels | None, symmetric: bool) -> Cells:
    near = _of_sets([*neighbours.values(), neighbours], columns)
    edges = near.starts[-2]
    tails, heads = np.repeat(near.places[edges:], np.diff(near.starts[:-1])), near.places[:edges]
    wanted = tails < heads if symmetric else tails != heads
    return _of_pairs(near.columns, np.column_stack([tails[wanted], heads[wanted]]))


def _of_edges(edges: Iterable[Any], columns: Labels | None) -> Cells:
    cells = _of_sets(edges, columns)
    odd = np.flatnonzero(np.diff(cells.starts) != 2)
    if odd.size:
        raise InputError(f"edge {odd[0]} is no pair of vertices; leave out weights and attributes, "
                         "and give an adjacency matrix as a NumPy array")
    ends = cells.places.reshape(-1, 2)
    return _of_pairs(cells.columns, ends[ends[:, 0] != ends[:, 1]])


def _is_mapping(data: object) -> TypeGuard[Mapping[Any, Any]]:
    """The edges of a networkx graph pass for one too."""
    return isinstance(data, Mapping) and not _is_instance(data, "networkx.classes.reportviews", "OutEdgeView")


def _of_graph(data: Any, columns: Labels | None) -> Cells | None:
    """Nothing for a table, which the task takes as an adjacency matrix."""
    if _is_instance(data, "networkx", "Graph"):
        if data.is_directed():
            raise InputError("the graph is directed; give graph.to_undirected()")
        return _of_neighbours(dict(data.adjacency()), list(data) if columns is None else columns, True)
    if _is_instance(data, "pandas", "Series") and not all(isinstance(cell, tuple) for cell in data):
        data = data.to_dict()
    if _is_mapping(data):
        if any(isinstance(near, dict) and any(isinstance(weight, Real) and weight == 0 for weight in near.values())
               for near in data.values()) or _has_matrix_rows(data):
            raise InputError("this dict holds an adjacency matrix, and no neighbours; give a DataFrame of it")
        return _of_neighbours(data, columns, False)
    if len(getattr(data, "shape", ())) < 2:
        return _of_edges(data, columns)
    if _is_sparse(data) or len(data.shape) != 2 or data.shape[1] != 2:
        return None
    array = np.asarray(data)
    is_matrix = len(array) == 2 and (set(array.flat) <= {0, 1} or array[0, 0] == array[1, 1] == 0)
    pairs = data.itertuples(index=False, name=None) if _is_instance(data, "pandas", "DataFrame") else array.tolist()
    return None if is_matrix else _of_edges(pairs, columns)


def _has_matrix_rows(neighbours: Mapping[Any, Any]) -> bool:
    size = len(neighbours)
    return size > 2 and all(isinstance(near, list) and len(near) == size > len(set(near)) for near in neighbours.values())


def source_of(data: Any, domain: int, columns: Iterable[Hashable] | None, as_graph: bool, as_vectors: bool) -> Source:
    if _is_instance(data, "pysat.formula", "CNF"):
        data = Cnf(data)
    if isinstance(data, str | os.PathLike | File | Cnf):
        if columns is not None:
            raise InputError("a file or a formula names its own columns; leave out columns")
        return data if isinstance(data, File | Cnf) else File(data)
    if not isinstance(data, Iterable) and not hasattr(data, "__array__"):
        raise InputError(f"the data is of type {type(data).__name__}; give sets, an array, a sparse "
                         "matrix, a DataFrame, a graph or a path")
    if not as_graph and _is_instance(data, "networkx", "Graph"):
        raise InputError("a graph is for the tasks on graphs; give graph.edges for its edges as sets")
    if isinstance(columns, set | frozenset | dict):
        raise InputError("columns needs an order of its own; give a list")
    labels = None if columns is None else list(columns)
    _require_distinct(labels or ())
    cells = (_of_graph(data, labels) if as_graph else None) or _of_table(data, domain, labels, as_vectors)
    if as_graph and cells.rows is not None and tuple(cells.rows) != cells.columns:
        raise InputError("an adjacency matrix has the same vertices on both axes, in one order; reindex it")
    _require_distinct(cells.columns)
    return cells


def _of_table(data: Any, domain: int, columns: Labels | None, as_vectors: bool) -> Cells:
    if _is_instance(data, "pandas", "DataFrame"):
        if columns is not None:
            raise InputError("a DataFrame labels its own columns; select or rename them there")
        return _of_frame(data, domain)
    if _is_sparse(data):
        return _of_sparse(data, domain, columns)
    if _is_instance(data, "pandas", "Series"):
        return _of_rows(data, domain, columns, data.index.tolist(), as_vectors)
    if _is_mapping(data):
        if domain != 2:
            raise InputError("a dict of lists could hold rows or columns; give a DataFrame")
        return _of_rows(data.values(), domain, columns, list(data), False)
    holds_rows = isinstance(data, np.ndarray) and data.ndim == 1 and data.dtype.kind == "O"
    if hasattr(data, "__array__") and not holds_rows:
        return _of_array(data, domain, getattr(data, "columns", None) if columns is None else columns)
    return _of_rows(data, domain, columns, None, as_vectors)


def _require_distinct(columns: Labels) -> None:
    last = {label: column for column, label in enumerate(columns)}
    if len(last) != len(columns):
        twice = next(label for column, label in enumerate(columns) if last[label] != column)
        raise InputError(f"two columns are labelled {twice!r}; rename one")
