"""The ways in which a frame may hold rows: as values, as categories, or as items."""

from collections.abc import Hashable, Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._cells import Labels, checked_cells, in_order, is_instance, is_missing, of_array, of_places, of_sets
from ._core import InputError
from ._frames import Frame, PandasFrame
from ._sources import Cells

LAYOUTS = ("labels= for a column that names the rows, scale='nominal' for categories, id= and item= for "
           "a line per item, or item=list(data.columns) for padded baskets")
ADVICE = f"a larger domain, {LAYOUTS}; turn only columns of counts into Booleans"
MOST_THRESHOLD_CELLS = 1 << 27


def of_values(frame: Frame, domain: int, columns: Labels | None) -> Cells:
    if isinstance(frame, PandasFrame):
        if columns is not None:
            raise InputError("a DataFrame labels its own columns; select or rename them there")
        table = frame.native.drop(columns=frame.naming) if frame.naming else frame.native
        kinds = set(table.dtypes)
        if kinds and all(map(_is_sparse_with_zeros, kinds)):
            return _of_sparse_columns(table, frame, domain)
        if len(kinds) == 1 and all(isinstance(kind, np.dtype) and kind.kind in "biuf" for kind in kinds):
            return of_array(table.to_numpy(), domain, frame.names, frame.rows, ADVICE)
    arrays = [_narrowed(frame, name) for name in frame.names]
    cells = np.stack(arrays).T if arrays else np.zeros((frame.size, 0))
    return of_array(cells, domain, frame.names if columns is None else columns, frame.rows, ADVICE)


def _narrowed(frame: Frame, name: Hashable) -> NDArray[Any]:
    """In bytes if they hold it, so that one wide column does not widen all."""
    numbers = frame.numbers(name)
    if numbers is None:
        advice = f"item={name!r}" if frame.holds_lists(name) else LAYOUTS
        raise InputError(f"the column {name!r} holds values that are no numbers; give {advice}")
    if numbers.itemsize == 1:
        return numbers
    with np.errstate(invalid="ignore"):
        small = numbers.astype(np.uint8)
    return small if np.array_equal(small, numbers) else numbers


def _is_sparse_with_zeros(kind: Any) -> bool:
    return (is_instance(kind, "pandas", "SparseDtype") and kind.subtype.kind in "biuf"
            and not is_missing(kind.fill_value) and kind.fill_value == 0)


def _of_sparse_columns(table: Any, frame: Frame, domain: int) -> Cells:
    arrays = [column.array for _, column in table.items()]
    in_rows = np.concatenate([array.sp_index.indices for array in arrays])
    order = np.argsort(in_rows, kind="stable")
    places = np.repeat(np.arange(len(arrays)), [array.npoints for array in arrays])[order]
    values = np.concatenate([array.sp_values for array in arrays])[order]
    starts = np.searchsorted(in_rows[order], np.arange(frame.size + 1))
    return checked_cells(table.shape, starts, places, values, domain, frame.names, frame.rows, ADVICE)


def _whole(value: Any) -> Any:
    """Missing cells turn a column of integers into floats."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


def _is_measurement(value: Any) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def _as_written(frame: Frame, name: Hashable, values: list[Any]) -> list[Any]:
    """A float32 of 0.1 means 0.1."""
    numbers = frame.numbers(name) if values and isinstance(values[0], float) else None
    is_narrow = numbers is not None and numbers.dtype == np.float32
    return [value if value.is_integer() else float(str(np.float32(value))) for value in values] if is_narrow else values


def of_categories(frame: Frame, scale: str) -> Cells:
    """Each cell stands for a run of columns: that of its value, or the thresholds up to it."""
    if scale not in ("nominal", "ordinal"):
        raise InputError(f"scale cannot be {scale!r}; use 'nominal' or 'ordinal'")
    labels: list[Hashable] = []
    firsts, lengths = np.zeros((2, len(frame.names), frame.size), np.int32)
    for at, name in enumerate(frame.names):
        codes, values = frame.coded(name)
        places, ranking = {value: code for code, value in enumerate(values)}, frame.ranking(name)
        if ranking is not None:
            rising = [value for value in ranking if value in places]
        else:
            rising = sorted(values) if all(map(_is_measurement, values)) else in_order(values)
        ranks = np.append(np.argsort([places[value] for value in rising]), -1).astype(np.int32).take(codes)
        if scale == "ordinal" and (ranking or all(map(_is_measurement, values))):
            firsts[at], lengths[at], sign = len(labels), ranks + 1, ">="
            if lengths[at].sum() > MOST_THRESHOLD_CELLS:
                raise InputError(f"the column {name!r} has {len(values)} thresholds, which are too many; "
                                 "round it, or give labels= if it names the rows")
        else:
            firsts[at], lengths[at], sign = len(labels) + ranks, ranks >= 0, "="
        labels += [f"{name}{sign}{_whole(value)}" for value in _as_written(frame, name, rising)]
    starts = np.append(0, np.cumsum(lengths.sum(axis=0, dtype=np.int32), dtype=np.int64))
    if scale == "nominal":  # no run is longer than one
        cells = firsts.T.ravel() if lengths.all() else firsts.T[lengths.T != 0]
    else:
        runs = lengths.T.ravel()
        cells = np.repeat(firsts.T.ravel() - (np.cumsum(runs) - runs), runs) + np.arange(starts[-1])
    return Cells(tuple(labels), starts, cells.astype(np.uint32), np.ones(cells.size, np.uint8), frame.rows)


def _items_in(frame: Frame, name: Hashable) -> tuple[NDArray[Any], NDArray[Any], list[Any]]:
    """For each item of a column, its line and its place among the distinct items; and those items."""
    if frame.holds_lists(name):
        lists = of_sets([() if is_missing(cell) else cell for cell in frame.values(name)], None, frame.rows)
        return np.repeat(np.arange(frame.size), np.diff(lists.starts)), lists.places, list(lists.columns)
    codes, values = frame.coded(name)
    lines = np.flatnonzero(codes >= 0)
    return lines, codes[lines], list(map(_whole, values))


def of_items(frame: Frame, key: Hashable, item: Any, columns: Labels | None) -> Cells:
    """The cells of the `item` columns are items or lists of them. The lines of one `key` make a row."""
    is_one = not isinstance(item, Iterable) or isinstance(item, str) or (isinstance(item, tuple) and item in frame.names)
    names = [item] if is_one else [name for name in item if name not in (key, *frame.naming)]
    if not names:
        raise InputError("item= names no column; give those whose cells are items")
    if is_one and key is None and frame.size and not frame.holds_lists(item):
        raise InputError(f"the column {item!r} has one item in each line; give id= for the column that groups them")
    lines, codes, values = zip(*(_items_in(frame, name) for name in names), strict=True)
    known = of_sets(values, columns)
    places = np.concatenate([known.places[start:][some] for start, some in zip(known.starts, codes, strict=False)])
    if key is None:
        return of_places(known.columns, np.concatenate(lines), places, frame.size, frame.rows)
    groups, keys = frame.coded(key)
    if (groups < 0).any():
        raise InputError(f"line {np.argmin(groups)} has no value in the column {key!r}; fill or drop it")
    return of_places(known.columns, groups[np.concatenate(lines)], places, len(keys), keys)
