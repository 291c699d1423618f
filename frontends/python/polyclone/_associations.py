"""Association rules, in a frame with the columns of mlxtend."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from decimal import ROUND_FLOOR, Context, Decimal
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._closure import Closure
from ._columns import Columns, form_of_sets
from ._core import InputError
from ._results import frame_class, objects
from ._settings import Mining, Support, listing
from ._weights import Number, text_of

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

Measure = Literal["support", "confidence", "lift", "leverage"]
RULES_PER_SLICE = 4096


def association_rules(data: Any, min_support: Support = None, *, min_confidence: Number | str = 0,
                      min_lift: Number = 0, then: Hashable | Iterable[Hashable] = None, productive: bool = False,
                      order: Measure | None = None, limit: int | None = None, **search: Unpack[Mining]
                      ) -> pandas.DataFrame:
    """The rules with one item as their conclusion, in a frame with the columns of mlxtend's association_rules.

    data
        The baskets themselves, as for `frequent_itemsets`, and not their itemsets.
    min_support, min_confidence, min_lift
        An int of rows or a float share of them; a share; and a factor.
    then
        The only conclusions, which are then in no premise: a label or a list of them. The name of a
        scaled column stands for all its values.
    productive
        Keeps only the rules with more confidence than every smaller premise gives.
    order, limit
        The best so many by "support", "confidence", "lift" or "leverage". They need no `min_support`.
        With `then`, leverage finds subgroups by weighted relative accuracy.
    **search
        The keywords of Closure that read the data, constrain all items of a rule, or limit the run.

    >>> rules = association_rules([{"tea", "jam"}, {"tea", "jam"}, {"tea"}, {"egg"}], min_confidence=0.9, form="tuple")
    >>> rules[["antecedents", "consequents", "support", "confidence", "lift"]]
      antecedents consequents  support  confidence      lift
    0      (jam,)      (tea,)      0.5         1.0  1.333333
    """
    make = frame_class("the command 'polyclone rules'")
    for keyword in search.keys() - Mining.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {keyword!r}; a rule is bounded by min_support, "
                        "min_confidence, min_lift and max_size")
    if isinstance(data, make) and {"support", "itemsets"} <= set(data.columns):
        raise InputError("these are itemsets; give the baskets that they came from")
    if order not in (None, "support", "confidence", "lift", "leverage"):
        raise InputError(f"order cannot be {order!r}; use 'support', 'confidence', 'lift' or 'leverage'")
    form = form_of_sets(search.get("form") or "set")
    closure = Closure(data, find="frequent-itemsets", min_support=min_support, **search)
    options = (listing(closure._options, limit, order).changed("productive", str(int(bool(productive))))
               .changed("min-confidence", _bound("min_confidence", min_confidence))
               .changed("min-lift", _bound("min_lift", min_lift)))
    if then is not None:
        options.conclusions = _conclusions(then, closure._columns)
    sets, numbers = closure._closure.associations(options).all(closure._columns.labeller(form))
    distinct = objects(sets)
    return make({"antecedents": distinct[numbers[:, 0]], "consequents": distinct[numbers[:, 1]],
                 **_measures_by_slices(numbers[:, 2:], len(closure.rows))}, copy=False)


def _bound(name: str, number: Number | str) -> str:
    """Rounded down, since the float 5 / 6 lies above five sixths and would lose the rules with just that."""
    if isinstance(number, str):
        return number
    rounded = Context(15, ROUND_FLOOR).plus(Decimal(text_of(name, number)))
    return format(rounded, ".18f").rstrip("0").rstrip(".")


def _conclusions(then: Any, columns: Columns) -> list[int]:
    is_one = isinstance(then, str) or not isinstance(then, Iterable) or (
        isinstance(then, tuple | frozenset) and then in columns.labels)
    numbers: list[int] = []
    for label in [then] if is_one else then:
        values = [] if label in columns.labels else [
            number for number, name in enumerate(columns.labels)
            if isinstance(name, str) and name.startswith((f"{label}=", f"{label}>="))]
        numbers += values or [columns.number(label)]
    if not numbers:
        raise InputError("then names no column; give some, or None for all")
    return numbers


def _measures_by_slices(counts: NDArray[Any], rows: int) -> dict[str, NDArray[Any]]:
    """So that the steps between stay in the cache."""
    names = list(_measures(counts[:0], rows))
    table = np.empty((len(names), len(counts)))
    for start in range(0, len(counts), RULES_PER_SLICE):
        some = slice(start, start + RULES_PER_SLICE)
        np.stack(list(_measures(counts[some], rows).values()), out=table[:, some])
    return dict(zip(names, table, strict=True))


def _measures(counts: NDArray[Any], rows: int) -> dict[str, NDArray[Any]]:
    """From numbers of rows, whose products are exact where those of shares are not."""
    both, premise, conclusion = np.ascontiguousarray(counts.T, float)
    confidence = both / premise
    excess = both * rows - premise * conclusion
    lacking = premise * (rows - conclusion)

    def ratio(above: NDArray[Any], below: NDArray[Any], otherwise: float) -> NDArray[Any]:
        ratios = np.full(len(above), otherwise, float)
        np.divide(above, below, out=ratios, where=below != 0)
        return ratios

    return {"antecedent support": premise / rows, "consequent support": conclusion / rows, "support": both / rows,
            "confidence": confidence, "lift": both * rows / (premise * conclusion),
            "representativity": np.ones(len(both)), "leverage": excess / rows**2,
            "conviction": ratio(lacking, (premise - both) * rows, np.inf),
            "zhangs_metric": ratio(excess, np.maximum(both * (rows - premise), premise * (conclusion - both)), 0),
            "jaccard": both / (premise + conclusion - both), "certainty": ratio(excess, lacking, 0),
            "kulczynski": (confidence + both / conclusion) / 2}
