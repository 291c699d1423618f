"""Between the user's labels and the library's column numbers."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Literal

import numpy as np

from . import _core
from ._core import InputError

Form = Literal["set", "tuple", "vector"]


def form_of_sets(form: Form) -> Form:
    if form not in ("set", "tuple"):
        raise InputError(f"form cannot be {form!r} here; use 'set' or 'tuple'")
    return form


class Columns:
    def __init__(self, labels: tuple[Hashable, ...], domain: int, form: Form | None) -> None:
        self.labels, self.domain = labels, domain
        self.form: Form = form or ("set" if domain == 2 else "vector")
        if self.form not in ("set", "tuple", "vector"):
            raise InputError(f"form cannot be {form!r}; use 'set', 'tuple' or 'vector'")
        if domain != 2 and self.form != "vector":
            raise InputError("results over a larger domain are vectors; leave out form")
        self._numbers = {label: number for number, label in enumerate(labels)}

    def add_aliases(self, aliases: list[str]) -> None:
        """Second names from a file's comments. One that several columns have names none."""
        uses = Counter(aliases)
        for number, alias in enumerate(aliases):
            if alias and uses[alias] == 1:
                self._numbers.setdefault(alias, number)

    def labeller(self, form: Form | None = None) -> _core.Labeller:
        return _core.Labeller(self.labels, _core.Form[form or self.form])

    def number(self, label: Hashable) -> int:
        if label not in self._numbers:
            raise InputError(f"no column is labelled {label!r}")
        return self._numbers[label]

    def numbers(self, labels: Iterable[Hashable]) -> list[int]:
        if isinstance(labels, str):
            if labels != "all":
                raise InputError(f"{labels!r} is no list of columns; give [{labels!r}], or 'all'")
            return list(range(len(self.labels)))
        return [self.number(label) for label in labels]

    def value(self, value: Any) -> int:
        if not isinstance(value, Real | np.bool_) or value not in range(self.domain):
            raise InputError(f"a column cannot have the value {value!r}; use 0 to {self.domain - 1}")
        return int(float(value))

    def cells(self, values: Mapping[Any, int]) -> list[_core.Cell]:
        if not isinstance(values, Mapping):
            raise InputError("give the values as a dict, such as {'milk': 1}")
        return [_core.Cell(self.number(label), self.value(value)) for label, value in values.items()]

    def knows(self, query: Any) -> bool:
        """Whether each item that the query names is a column."""
        if isinstance(query, Mapping):
            return all(label in self._numbers for label, value in query.items() if value)
        if self._is_vector(query):
            return True
        foreign = [label for label in query if label not in self._numbers]
        if any(isinstance(label, int) and -label in self._numbers for label in foreign):
            raise InputError("a query holds the columns that are 1; leave out the negative literals")
        return not foreign

    def vector(self, query: Any) -> list[int]:
        if isinstance(query, Mapping):
            query = {label: value for label, value in query.items() if self.value(value)}
        elif self._is_vector(query):
            return [self.value(value) for value in query]
        else:
            query = dict.fromkeys(query, 1)
        vector = [0] * len(self.labels)
        for cell in self.cells(query):
            vector[cell.column] = cell.value
        return vector

    def result(self, vector: Sequence[int]) -> Any:
        if self.form == "vector":
            return tuple(vector)
        items = tuple(label for label, value in zip(self.labels, vector, strict=True) if value)
        return frozenset(items) if self.form == "set" else items

    def _is_vector(self, query: Any) -> bool:
        if isinstance(query, set | frozenset):
            return False
        if isinstance(query, np.ndarray):
            return True
        if not isinstance(query, list | tuple):
            raise InputError(f"a {type(query).__name__} cannot be a member; give a set of labels, "
                             "or one value per column")
        if self.form == "vector":
            return True
        if not query or not set(query) <= {0, 1}:
            return False
        # A list of items would not repeat one, nor name a 0 or 1 that is no column.
        are_values = len(set(query)) < len(query) or not set(query) <= self._numbers.keys()
        if not are_values and len(query) == len(self.labels):
            raise InputError(f"{query!r} could be items or values; give a set, or a NumPy array")
        return are_values
