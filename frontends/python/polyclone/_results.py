"""Results as pandas frames."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from datetime import date
from itertools import chain
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._settings import Order

if TYPE_CHECKING:
    import pandas

    from ._closure import Closure


def frame_class(instead: str) -> type[pandas.DataFrame]:
    """To be called before the search, which may be long."""
    try:
        import pandas
    except ImportError:
        raise ImportError(f"the result is a DataFrame, which needs pandas; without it, use {instead}") from None
    return pandas.DataFrame


def objects(items: list[Any]) -> NDArray[Any]:
    return np.fromiter(items, object, len(items))


def _storable(labels: Iterable[Any]) -> _core.Labeller:
    """Parquet needs one plain type for all items of a list."""
    kept = tuple(labels)
    are_tuples = all(isinstance(label, tuple) for label in kept)
    kinds = set(map(type, chain.from_iterable(kept) if are_tuples else kept))
    bases: list[type] = [str, Integral] if bool not in kinds else []
    bases += [float, bytes, date, bool] if len(kinds) == 1 else []
    is_plain = any(all(issubclass(kind, base) for kind in kinds) for base in bases)
    if is_plain and kinds and all(issubclass(kind, Integral) for kind in kinds):
        numbers = list(map(int, chain.from_iterable(kept) if are_tuples else kept))
        is_plain = -2**63 <= min(numbers) and max(numbers) < 2**63
        if is_plain and len(kinds) > 1:  # NumPy's integers of two widths do not mix
            kept = tuple(tuple(map(int, label)) for label in kept) if are_tuples else tuple(numbers)
    return _core.Labeller(kept if is_plain else tuple(map(str, kept)), _core.Form.tuple)


def frame_of_results(closure: Closure, show: Collection[str], limit: int | None = None, order: Order | None = None,
                     *, storable: bool) -> pandas.DataFrame:
    settings = closure._state[2]
    make = frame_class(f"Closure(data, find={settings['find']!r}).with_support()" if "find" in settings else "a loop")
    shown = dict.fromkeys([*show, "weight"] if "weights" in settings else show)
    is_relabelled = storable and closure._columns.form != "vector"
    results, supports, rows, weights = closure._list(limit, order, ",".join(shown)).rest(
        _storable(closure.columns) if is_relabelled else closure._columns.labeller(), "support" in shown,
        _storable(closure.rows) if "rows" in shown else None, "weight" in shown)
    fields = {"support": supports / max(len(closure.rows), 1), "rows": objects(rows), "weight": weights}
    return make({"result": objects(results), **{field: fields[field] for field in shown}}, copy=False)
