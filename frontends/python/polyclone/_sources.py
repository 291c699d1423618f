"""What a closure can be made from. Each can be pickled, and becomes the library's input."""

import os
import warnings
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from itertools import chain
from operator import index
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from ._incidence import Incidence
from ._settings import pass_on


class Loaded(NamedTuple):
    input: _core.Input
    columns: tuple[Hashable, ...]
    rows: Sequence[Hashable]
    incidence: Incidence | None = None


def _names(labels: Iterable[Hashable]) -> list[str]:
    return [str(label).encode(errors="backslashreplace").decode() for label in labels]


@dataclass(frozen=True)
class Cells:
    """Rows in compressed form: row i has the cells from starts[i] up to starts[i + 1]."""

    columns: tuple[Hashable, ...]
    starts: NDArray[np.int64]
    places: NDArray[np.uint32]
    values: NDArray[np.uint8]
    rows: Sequence[Hashable] | None = None
    is_graph: bool = False

    def load(self, settings: _core.Settings) -> Loaded:
        labels = [] if self.rows is None else _names(self.rows)
        table = _core.Input.of_cells(
            _names(self.columns), labels, self.starts, self.places, self.values, self.is_graph)
        return Loaded(table, self.columns, range(table.rows) if self.rows is None else self.rows,
                      Incidence(len(self.columns), self.starts, self.places, self.values, self.is_graph))


@dataclass(frozen=True)
class File:
    """A path with the command's options for reading it. `format` is the command's --from.

    Columns go by their names in the file, and rows by their labels or else by number from 0.
    """

    path: str | os.PathLike[str]
    _: KW_ONLY
    format: str | None = None
    scale: Literal["nominal", "ordinal"] | None = None
    project: str = ""
    drop: str = ""
    header: bool | None = None
    id: str = ""
    item: str = ""
    encoding: str = ""
    blank_is_empty: bool = False
    skip: int = 0
    labels: str = ""
    missing: str = ""
    transpose: bool = False
    checks: bool = False
    generators: bool = False
    names: bool = False

    def inspect(self, find: str | None = None, *, domain: int | None = None) -> str:
        """How the file is read for a task, the keywords that pin that, and each other reading that fits."""
        settings = _core.Settings()
        pass_on(settings, "find", find)
        pass_on(settings, "domain", domain)
        return _core.inspect(os.fspath(self.path), self._added_to(settings))

    def _added_to(self, settings: _core.Settings) -> _core.Settings:
        for field in fields(self):
            if field.name != "path":
                pass_on(settings, "from" if field.name == "format" else field.name, getattr(self, field.name))
        return settings

    def load(self, settings: _core.Settings) -> Loaded:
        """For the package's own use."""
        read = _core.Input.read(os.fspath(self.path), self._added_to(settings))
        for note in read.notes:
            warnings.warn(f"{os.fspath(self.path)}: {note}", stacklevel=4)
        names, cells = tuple(read.names), read.cells()
        return Loaded(read, names, read.labels or range(read.rows),
                      cells and Incidence(len(names), *cells, None, read.is_graph))


class Cnf:
    """Clauses in DIMACS literals, whose models stand for the closure.

    The columns are the variables from 1 to `variables`, by default all that occur. Models are
    projected onto them, and each comes as the set of its true variables.

    As a constraint for `where`, its variables are those of `Closure.literal`. Any further ones are
    its own: a result is kept if some values of them fit.
    """

    def __init__(self, clauses: Iterable[Iterable[int]], variables: int | None = None) -> None:
        lists = [[index(literal) for literal in clause] for clause in clauses]
        if any(0 in clause for clause in lists):
            raise InputError("0 is no literal; give each clause without its closing 0")
        self._literals = list(chain.from_iterable((*clause, 0) for clause in lists))
        self._used = max(map(abs, self._literals), default=0)
        self._shown = max(self._used, getattr(clauses, "nv", 0)) if variables is None else index(variables)
        if self._shown < 0 or self._used >= 2**31:
            raise InputError("variables are numbered from 1 to 2**31 - 1")

    def load(self, settings: _core.Settings) -> Loaded:
        """For the package's own use."""
        hidden = max(self._used - self._shown, 0)
        formula = _core.Input.of_clauses(self._shown, hidden, self._literals)
        return Loaded(formula, tuple(range(1, self._shown + 1)), ())


Source = Cells | File | Cnf
