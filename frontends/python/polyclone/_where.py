"""Side constraints as the user gives them, and as the library takes them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from . import _core
from ._columns import Columns
from ._core import InputError
from ._weights import Number, text_of


@dataclass(frozen=True)
class Linear:
    """For `where`: bounds on the sum of the factors of a result's ones.

    `factors` is a dict or a Series by column. The other columns add nothing.
    """

    factors: Mapping[Any, Number]
    least: Number | None = None
    most: Number | None = None


@runtime_checkable
class Clauses(Protocol):
    """What a Cnf has."""

    _literals: list[int]
    _used: int


Constraint = str | os.PathLike[str] | Linear | Clauses
Where = Constraint | Iterable[Constraint]


def kept(where: Any) -> tuple[Constraint, ...]:
    """A copy that can be pickled."""
    is_one = isinstance(where, str | os.PathLike) or not isinstance(where, Iterable)
    constraints = (where,) if is_one else tuple(where)
    for one in constraints:
        if not isinstance(one, str | os.PathLike | Linear | Clauses):
            raise InputError(f"{one!r} is no constraint; give a formula, a pathlib.Path, a Linear, or clauses in a Cnf")
        if isinstance(one, str) and not one.strip():
            raise InputError("a constraint is empty; give a formula such as 'tea -> jam'")
    return tuple(Linear(dict(one.factors), one.least, one.most) if isinstance(one, Linear) else one
                 for one in constraints)


def pass_on(constraint: Constraint, to: _core.Settings, columns: Columns) -> None:
    if isinstance(constraint, str):
        to.set("where", constraint.encode())
    elif isinstance(constraint, Clauses):
        to.rules.add_clauses(constraint._literals, max(constraint._used - len(columns.labels), 0))
    elif isinstance(constraint, Linear):
        terms = [(text_of(f"the factor of {label!r}", factor), columns.number(label) + 1)
                 for label, factor in constraint.factors.items()]
        least, most = (None if end is None else text_of("a bound", end) for end in (constraint.least, constraint.most))
        to.rules.add_comparison(terms, least, most)
    else:
        to.set("where-file", os.fsencode(constraint))
