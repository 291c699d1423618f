"""Arrays and collections of items as cells. Other packages are recognised without being imported."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Real
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from ._sources import Cells

Labels = Sequence[Hashable]
ARRAY_ADVICE = "a larger domain, or data > 0 if all cells are counts"


def is_instance(data: object, module: str, name: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def is_mapping(data: object) -> TypeGuard[Mapping[Any, Any]]:
    """The edges of a networkx graph pass for one too."""
    return isinstance(data, Mapping) and not is_instance(data, "networkx.classes.reportviews", "OutEdgeView")


def is_missing(item: object) -> bool:
    pandas = sys.modules.get("pandas")
    return (item is None or (isinstance(item, float | np.floating) and bool(np.isnan(item)))
            or (pandas is not None and (item is pandas.NA or item is pandas.NaT)))


def checked_cells(shape: tuple[int, ...], starts: NDArray[Any], places: NDArray[Any],
                   values: NDArray[Any], domain: int, columns: Labels | None,
                   rows: Labels | None, advice: str = ARRAY_ADVICE) -> Cells:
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
        raise InputError(f"{place} has the value {value}; use whole numbers from 0 to {domain - 1}, {advice}")
    return Cells(tuple(columns), starts.astype(np.int64), places.astype(np.uint32), small, rows)


def as_numbers(array: NDArray[Any]) -> NDArray[Any] | None:
    """With NaN for what is missing. Nothing if some cell is no number."""
    if array.dtype.kind != "O":
        return array if array.dtype.kind in "biuf" else None
    numbers = int | float | np.number | np.bool_
    if all(issubclass(kind, numbers) for kind in set(map(type, array.flat))):
        return array.astype(float)
    if not all(is_missing(cell) or isinstance(cell, numbers) for cell in array.flat):
        return None
    return np.array([np.nan if is_missing(cell) else cell for cell in array.flat], dtype=float).reshape(array.shape)


def of_array(data: Any, domain: int, columns: Labels | None, rows: Labels | None = None,
             advice: str = ARRAY_ADVICE) -> Cells:
    if is_instance(data, "numpy.ma", "MaskedArray") and data.dtype.kind in "biuf":
        data = data.astype(float).filled(np.nan)
    try:
        array = np.asarray(data)
    except ValueError:
        raise InputError("the rows differ in length; give one value per column in each") from None
    if array.ndim != 2:
        raise InputError(f"the array has the shape {array.shape}; give it two axes, rows and columns")
    if (numbers := as_numbers(array)) is None:
        raise InputError("the table holds values that are no numbers; give each row as a set of items, "
                         "or categories as a DataFrame with scale='nominal'")
    flat = numbers.ravel()
    cells = np.flatnonzero(flat if flat.dtype.kind == "b" else flat != 0)
    starts = np.searchsorted(cells, np.arange(array.shape[0] + 1) * array.shape[1])
    places = cells - np.repeat(np.arange(array.shape[0]) * array.shape[1], np.diff(starts))
    return checked_cells(array.shape, starts, places, flat[cells], domain, columns, rows, advice)


def of_sparse(data: Any, domain: int, columns: Labels | None, rows: Labels | None = None) -> Cells:
    if data.ndim != 2 or data.dtype.kind not in "biuf":
        raise InputError("a sparse matrix needs two axes, and real numbers")
    matrix = data.tocsr(copy=True)
    matrix.sum_duplicates()
    return checked_cells(matrix.shape, matrix.indptr, matrix.indices, matrix.data, domain, columns, rows)


def of_places(columns: Labels, in_rows: NDArray[Any], places: NDArray[Any], size: int, rows: Labels | None) -> Cells:
    """`size` rows, with a 1 at each pair of a row and a place. The pairs may come in any order."""
    order = np.argsort(in_rows, kind="stable")
    starts = np.searchsorted(in_rows[order], np.arange(size + 1)).astype(np.int64)
    return Cells(tuple(columns), starts, places[order].astype(np.uint32), np.ones(places.size, np.uint8), rows)


def in_order(items: list[Any]) -> list[Any]:
    """Sets give their items in another order in each process, and samples and shards must not."""
    def key(item: Any) -> tuple[str, str]:
        return type(item).__name__, repr(sorted(map(key, item)) if isinstance(item, frozenset) else item)

    kinds = set(map(type, items))
    are_alike = any(all(issubclass(kind, base) for kind in kinds) for base in (Real, str))
    return sorted(items) if are_alike else sorted(items, key=key)


def of_sets(data: Iterable[Any], columns: Labels | None, rows: Labels | None = None) -> Cells:
    numbers = {label: column for column, label in enumerate(() if columns is None else columns)}
    starts, places = _core.number_items(data, numbers)
    items = list(numbers)
    if columns is not None and len(items) > len(columns):
        raise InputError(f"the item {items[len(columns)]!r} is not among the columns; for vectors, give numpy.array(data)")
    for column, item in enumerate(items):
        if is_missing(item) and column in places:
            row = int(np.searchsorted(starts, np.argmax(places == column), side="right")) - 1
            raise InputError(f"row {row if rows is None else rows[row]!r} has the missing value "
                             f"{item!r}; leave it out")
    if columns is None:
        items = in_order(items)
        places = np.argsort([numbers[item] for item in items]).astype(np.uint32)[places]
    return Cells(tuple(items), starts, places, np.ones(places.size, np.uint8), rows)


def look_like_vectors(lists: list[Any], cells: Cells) -> bool:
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


def of_rows(data: Iterable[Any], domain: int, columns: Labels | None, rows: Labels | None, as_vectors: bool) -> Cells:
    lists = list(data)
    if any(isinstance(row, dict) for row in lists[:1]):
        raise InputError("the rows are dicts; give a DataFrame, or a set of items for each row")
    if domain != 2 or (as_vectors and lists and not isinstance(lists[0], AbstractSet)):
        return of_array(lists or np.zeros((0, len(columns or ()))), domain, columns, rows)
    cells = of_sets(lists, columns, rows)
    if look_like_vectors(lists, cells):
        raise InputError("these lists could be vectors or sets of items; give numpy.array(data) "
                         "for vectors, or each row as a set")
    return cells


def require_distinct(columns: Labels) -> None:
    last = {label: column for column, label in enumerate(columns)}
    if len(last) != len(columns):
        twice = next(label for column, label in enumerate(columns) if last[label] != column)
        raise InputError(f"two columns are labelled {twice!r}; rename one")
