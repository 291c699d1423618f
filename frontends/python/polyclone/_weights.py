"""Weights as the user gives them, and as the decimal text that the library takes."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from decimal import Decimal, localcontext
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from ._core import InputError

Number = int | float | Decimal | Fraction
Weights = Mapping[Any, Number] | Iterable[Number] | str | os.PathLike[str]
# By label, by position, or the value of the command's --weights.
Kept = dict[Hashable, str] | tuple[str, ...] | str


def text_of(what: str, number: Any) -> str:
    """A float stands for the shortest decimal that gives it, so 0.1 is one tenth."""
    if isinstance(number, Integral | np.bool_):
        return str(Decimal(int(number)))
    if isinstance(number, Fraction):
        with localcontext() as context:
            context.prec = 40  # one that does not end is then refused for its digits
            return str(Decimal(number.numerator) / number.denominator)
    if isinstance(number, Real | Decimal) and Decimal(str(number)).is_finite():
        return str(number)
    raise InputError(f"{what} cannot be {number!r}; give a finite number")


def kept(weights: Any, data: Any) -> Kept:
    """A copy that can be pickled, and needs the graph no more."""
    is_networkx: bool = isinstance(data, getattr(sys.modules.get("networkx"), "Graph", ()))
    is_igraph: bool = isinstance(data, getattr(sys.modules.get("igraph"), "Graph", ()))
    if isinstance(weights, str) and is_networkx:
        for node, attributes in data.nodes(data=True):
            if weights not in attributes:
                raise InputError(f"the node {node!r} has no attribute {weights!r}")
        weights = dict(data.nodes(data=weights))
    elif isinstance(weights, str) and is_igraph:
        attributes = data.vs.attributes()
        if weights not in attributes:
            raise InputError(f"the vertices have no attribute {weights!r}")
        weights = dict(zip(data.vs["name"] if "name" in attributes else data.vs.indices, data.vs[weights], strict=True))
    if isinstance(weights, os.PathLike):
        path = os.fsdecode(weights)
        return os.path.join(os.curdir, path) if path == "input" else path
    if isinstance(weights, str):
        return weights
    if isinstance(weights, AbstractSet | bytes) or not isinstance(weights, Iterable) or getattr(weights, "ndim", 1) != 1:
        raise InputError(f"the weights are of type {type(weights).__name__}; give a dict, a Series, or a "
                         "sequence with one number for each column")
    if not hasattr(weights, "keys"):
        return tuple(text_of(f"weight {place}", number) for place, number in enumerate(weights))
    # The array of a Series keeps a float32 as it is.
    numbers = weights.values() if isinstance(weights, Mapping) else np.asarray(weights)
    texts: dict[Hashable, str] = {}
    for label, number in zip(weights.keys(), numbers, strict=True):
        if label in texts:
            raise InputError(f"{label!r} has two weights; keep one of them")
        texts[label] = text_of(f"the weight of {label!r}", number)
    return texts


def by_column(weights: dict[Hashable, str] | tuple[str, ...], labels: Sequence[Hashable]) -> list[str]:
    if isinstance(weights, tuple):
        if len(weights) != len(labels):
            raise InputError(f"there are {len(weights)} weights for {len(labels)} columns")
        return list(weights)
    for label in labels:
        if label not in weights:
            hint = "; a file's columns are labelled by text" if label in set(map(str, weights)) else ""
            raise InputError(f"the column {label!r} has no weight{hint}")
    return [weights[label] for label in labels]
