"""One view of all data frames: through Narwhals, but for pandas, which must work without it."""

import re
import sys
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._cells import Labels, as_numbers, is_instance, is_missing, require_distinct
from ._core import InputError


def _without_missing(codes: NDArray[Any], values: list[Any]) -> tuple[NDArray[Any], list[Any]]:
    is_kept = np.array([*(not is_missing(value) for value in values), False])  # the last is for the code -1
    renumbered = np.where(is_kept, np.cumsum(is_kept) - 1, -1)
    return renumbered[codes], [value for value in values if not is_missing(value)]


class Frame:
    """Wraps a DataFrame of Narwhals."""

    def __init__(self, native: Any) -> None:
        self.native, self.size = native, len(native)
        self.names: list[Hashable] = list(native.columns)
        self._places = {name: place for place, name in enumerate(self.names)}
        self.rows: Labels | None = None
        self.naming: list[Hashable] = []

    def label_rows_by(self, *names: Hashable) -> None:
        levels = list(map(self.values, names))
        self.rows = levels[0] if len(levels) == 1 else list(zip(*levels, strict=True))
        self.naming += names
        self.names = [name for name in self.names if name not in names]

    def column(self, name: Hashable) -> Any:
        if not isinstance(name, Hashable) or name not in self._places:
            raise InputError(f"the frame has no column {name!r}")
        return self._column_at(self._places[name])

    def _column_at(self, place: int) -> Any:
        return self.native[:, place]

    def values(self, name: Hashable) -> list[Any]:
        return list(self.column(name).to_list())

    def numbers(self, name: Hashable) -> NDArray[Any] | None:
        """With NaN for what is missing. Nothing if the column holds something else."""
        column = self.column(name)
        array = column.to_numpy()
        if not column.dtype.is_numeric() and column.null_count():  # Arrow's dictionaries put some value there
            array = np.fromiter(column.to_list(), object)
        return as_numbers(array) if array.ndim == 1 else None

    def holds_lists(self, name: Hashable) -> bool:
        """A tuple is taken for one item, as anything else that can be a label."""
        cells = self.column(name).drop_nulls().head(1).to_list()
        return any(isinstance(cell, list) for cell in cells)

    def coded(self, name: Hashable) -> tuple[NDArray[Any], list[Any]]:
        """For each cell its place among the distinct values, or -1 if it is missing; and those values."""
        places: dict[Hashable, int] = {}
        _, codes = _core.number_items([self.values(name)], places)
        return _without_missing(codes, list(places))

    def ranking(self, name: Hashable) -> list[Any] | None:
        """The categories of a column, if they have an order."""
        import narwhals.stable.v2 as narwhals

        column = self.column(name)
        if isinstance(column.dtype, narwhals.Enum):
            return list(column.dtype.categories)
        return list(column.cat.get_categories().to_list()) if narwhals.is_ordered_categorical(column) else None


class PandasFrame(Frame):
    def __init__(self, native: Any) -> None:
        import pandas

        super().__init__(native)
        require_distinct(self.names)
        self.rows = None if native.index.equals(pandas.RangeIndex(self.size)) else native.index.tolist()

    def _column_at(self, place: int) -> Any:
        return self.native.iloc[:, place]

    def numbers(self, name: Hashable) -> NDArray[Any] | None:
        column = self.column(name)
        # Older versions would give a nullable column as objects.
        return as_numbers(column.to_numpy(None if column.hasnans else getattr(column.dtype, "numpy_dtype", None)))

    def holds_lists(self, name: Hashable) -> bool:
        column = self.column(name)
        cells = column.dropna().head(1).to_list() if column.dtype.kind == "O" else []
        return any(isinstance(cell, list | set | frozenset | np.ndarray) for cell in cells)

    def coded(self, name: Hashable) -> tuple[NDArray[Any], list[Any]]:
        try:
            codes, values = self.column(name).factorize()
        except (TypeError, NotImplementedError) as error:
            raise InputError(f"a value in the column {name!r} cannot be a label: {error}") from None
        # Arrow's and nullable floats may hold NaN beside their own missing value.
        return _without_missing(codes, values.tolist()) if values.dtype.kind == "f" else (codes, values.tolist())

    def ranking(self, name: Hashable) -> list[Any] | None:
        column = self.column(name)
        kind = column.dtype
        if getattr(getattr(kind, "pyarrow_dtype", None), "ordered", False):
            return list(column.array.__arrow_array__().combine_chunks().dictionary.to_pylist())
        return kind.categories.tolist() if getattr(kind, "ordered", False) else None


def frame_of(data: Any, has_layout: bool) -> Frame | None:
    if is_instance(data, "pandas", "DataFrame"):
        return PandasFrame(data)
    if is_instance(data, "pyarrow", "RecordBatch"):
        data = sys.modules["pyarrow"].table(data)
    kind = type(data)  # a lazy frame warns when it is asked for its columns
    if not (hasattr(kind, "columns") and any(hasattr(kind, sign) for sign in ("schema", "dtypes"))):
        return None
    try:
        import narwhals.stable.v2 as narwhals
    except ImportError:
        if not has_layout and hasattr(data, "__array__") and all(isinstance(name, str) for name in data.columns):
            return None  # it still passes for an array
        raise ImportError(f"this {kind.__name__} is read through Narwhals; run pip install 'narwhals>=2'") from None
    try:
        frame = narwhals.from_native(data, pass_through=True)
    except narwhals.exceptions.DuplicateError:
        raise InputError("two columns of the frame have the same name; rename one") from None
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    wrapped = Frame(frame)
    # Arrow and Parquet keep an unnamed index of pandas in such columns.
    if levels := [name for name in wrapped.names if re.fullmatch(r"__index_level_\d+__", str(name))]:
        wrapped.label_rows_by(*levels)
    return wrapped


def lists_in(data: Any) -> Iterable[Any] | None:
    """The cells of a lone list column of Arrow or polars, as Python's own values."""
    if is_instance(data, "pyarrow", "Array") or is_instance(data, "pyarrow", "ChunkedArray"):
        return list(data.to_pylist())
    if is_instance(data, "polars", "Series") and is_instance(data.dtype, "polars", "List"):
        return list(data.to_list())
    return None
