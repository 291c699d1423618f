"""Keyword arguments as the library's settings."""

import inspect
import itertools
import math
import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, Literal, TypedDict, cast

import numpy as np

from . import _core, _weights, _where
from ._columns import Columns, Form
from ._core import InputError

Operation = str | Callable[..., int]
Support = int | float | str | None
Order = Literal["lex", "support", "largest", "smallest", "heaviest", "lightest"]
MOST_TABLE_ENTRIES = 1 << 26
COLUMN_LISTS = "up", "down", "subsets", "supersets"
# The keywords that Python has to itself, or whose values text would not keep. All others go to the library as text.
NATIVE = {"form", "time_limit", "memory_limit", "assume", "min_support", "weights", "where", "probabilities",
          "order", "limit", *COLUMN_LISTS}
FOR_FILES = {"format", "project", "drop", "header", "encoding", "blank_is_empty", "skip", "missing", "transpose",
             "checks", "generators", "names"}


class Reading(TypedDict, total=False):
    """The keywords that say how the data is laid out. They are used up once it is a source."""

    columns: Iterable[Hashable] | None
    scale: Literal["nominal", "ordinal"] | None
    id: Hashable
    item: Hashable | Iterable[Hashable]
    labels: Hashable


class Mining(Reading, total=False):
    """The keywords that association rules share with the other tasks."""

    form: Form | None
    min_size: int
    max_size: int | None
    assume: Mapping[Any, int]
    threads: int
    time_limit: float | None
    memory_limit: int | None
    where: _where.Where | None


class Search(Mining, total=False):
    """The keywords that every task takes. Closure describes them."""

    order: Order | None
    limit: int | None
    shard: tuple[int, int]
    solver: str
    weights: _weights.Weights | None
    min_weight: _weights.Number | None
    max_weight: _weights.Number | None
    probabilities: _weights.Weights | None


class Settings(Search, total=False):
    """The keywords of Closure, in the order in which the library takes them."""

    find: str
    clone: str
    domain: int
    algebra_name: str
    algebra: str | os.PathLike[str]
    up: Iterable[Hashable]
    down: Iterable[Hashable]
    subsets: Iterable[Hashable]
    supersets: Iterable[Hashable]
    min_support: Support
    minimal: bool
    maximal: bool
    keep_zero: bool
    keep_one: bool
    complement: bool


def natural(name: str, value: Any, bits: int = 64) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or not 0 <= int(value) < 2**bits:
        raise InputError(f"{name} cannot be {value!r}; give a whole number from 0, below 2**{bits}")
    return int(value)


def checked(settings: Settings, data: Any) -> tuple[Reading, Settings]:
    """With copies of the collections, which the caller may go on to change."""
    reading: dict[str, Any] = {}
    copied: dict[str, Any] = {}
    for name, value in settings.items():
        if name not in Settings.__annotations__:
            hint = f"; for a file, give polyclone.File(path, {name}={value!r})" if name in FOR_FILES else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
        if name in Reading.__annotations__:
            if value is not None:
                reading[name] = value
        elif name in ("weights", "probabilities") and value is not None:
            copied[name] = _weights.kept(value, data)
        elif name == "where" and value is not None:
            copied[name] = _where.kept(value)
        elif isinstance(value, Iterable) and not isinstance(value, str):
            copied[name] = dict(value) if name == "assume" and isinstance(value, Mapping) else tuple(value)
        elif value is not None:
            copied[name] = value
    return cast(Reading, reading), cast(Settings, copied)


def tabulated(operation: Operation, domain: int) -> str | tuple[int, list[int], str]:
    """Text as it is, and a function as its arity, table and name."""
    if isinstance(operation, str):
        return operation
    name = str(getattr(operation, "__name__", "f"))
    if operation is min or operation is max:
        return name
    if not callable(operation):
        raise InputError(f"{operation!r} is no operation; give a name, a formula or a function")
    parameters = inspect.signature(operation).parameters.values()
    if any(given.kind is given.VAR_POSITIONAL for given in parameters):
        raise InputError(f"{name} takes any number of arguments; wrap it, as in lambda x, y: {name}(x, y)")
    arity = sum(given.default is given.empty and given.kind is not given.VAR_KEYWORD for given in parameters)
    if domain**arity > MOST_TABLE_ENTRIES:
        raise InputError(f"the table of {name} is over the limit of {MOST_TABLE_ENTRIES} entries")
    table = [operation(*point) for point in itertools.product(range(domain), repeat=arity)]
    for value in table:
        if value not in range(domain):
            raise InputError(f"{name} gives {value!r}; it must give 0 to {domain - 1}")
    return arity, [int(value) for value in table], name


def pass_on(to: _core.Settings, keyword: str, value: Any) -> None:
    """Sets the library's option of that name, unless the value is None."""
    if value is None:
        return
    option = keyword.replace("_", "-")
    if _core.is_flag(option):
        value = str(int(bool(value)))
    elif _core.is_number(option):
        value = str(natural(keyword, value))
    elif keyword in ("min_weight", "max_weight"):
        value = _weights.text_of(keyword, value)
    elif keyword == "shard":
        part, parts = value
        value = f"{natural(keyword, part)}/{natural(keyword, parts)}"
    elif not isinstance(value, str | os.PathLike):
        raise TypeError(f"{keyword} cannot be {value!r}; give a str")
    to.set(option, os.fsencode(value) if keyword in ("algebra", "weights", "probabilities") else str(value).encode())


def listing(options: _core.Options, limit: int | None, order: str | None) -> _core.Options:
    return options.changed("limit", "" if limit is None else str(natural("limit", limit))).changed("order", order or "")


def begun(settings: Settings) -> _core.Settings:
    """With all that can be said before the data is read."""
    given = _core.Settings()
    for keyword in Settings.__annotations__:
        if keyword not in NATIVE:
            pass_on(given, keyword, settings.get(keyword))
    for keyword in "weights", "probabilities":
        if isinstance(path := settings.get(keyword), str):
            pass_on(given, keyword, path)
    given.options.limits = limits_of(settings)
    return given


def support_of(given: object, rows: int) -> int:
    if isinstance(given, str):
        return _core.parse_support(given, rows)
    if isinstance(given, Integral) or not isinstance(given, Real):
        return natural("min_support", given)
    share = float(str(given) if isinstance(given, np.floating) else given)  # a float32 of 0.1 means 0.1
    if not 0 <= share <= 1:
        raise InputError(f"min_support cannot be {given!r}; give a share up to 1.0, or an int of rows")
    # As mlxtend compares: the product alone may round past a count that passes.
    near = max(math.floor(share * rows) - 1, 0)
    return next((count for count in range(near, rows) if count / rows >= share), rows)


def completed(given: _core.Settings, settings: Settings, columns: Columns, data: _core.Input) -> _core.Settings:
    for name in COLUMN_LISTS:
        labels: Any = settings.get(name, ())
        setattr(given.rules, name, columns.numbers(labels))
    if (support := settings.get("min_support")) is not None:
        given.rules.min_support = support_of(support, data.rows)
    given.options.assume = columns.cells(settings.get("assume", {}))
    if isinstance(weights := settings.get("weights"), dict | tuple):
        given.options.set_weights(_weights.by_column(cast(Any, weights), columns.labels), data)
    if isinstance(chances := settings.get("probabilities"), dict | tuple):
        given.options.set_probabilities(_weights.by_column(cast(Any, chances), columns.labels))
    where = _where.kept(settings.get("where", ()))
    for constraint in where:
        _where.pass_on(constraint, given, columns)
    # The task refuses a wrong order at once. Only listings get the two, so they are then taken back.
    given.options = listing(given.options, settings.get("limit"), settings.get("order"))
    ready = given.completed(data)
    ready.options = listing(ready.options, None, None)
    files = tuple(f"{os.fspath(file)}: " for file in (weights, chances, *where) if isinstance(file, str | os.PathLike))
    for note in data.notes:
        # The tasks on codes call their argument generators, so only the other reading is news.
        if note.startswith((*files, "the rows were taken as parity checks")):
            warnings.warn(note, stacklevel=4)
    return ready


def limits_of(settings: Search) -> _core.Limits:
    seconds, size = settings.get("time_limit"), settings.get("memory_limit")
    if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
        raise InputError(f"time_limit cannot be {seconds!r}; give seconds, above 0")
    if size is not None and natural("memory_limit", size, 44) == 0:
        raise InputError("memory_limit cannot be 0; give MiB, or None")
    return _core.Limits(float(seconds or 0), int(size or 0) << 20)
