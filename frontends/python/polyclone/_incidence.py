"""Which rows of the input have which columns, for the questions that need no search."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass
class Incidence:
    """Row i has the places from starts[i] up to starts[i + 1]. They may repeat, or have the value 0."""

    width: int
    starts: NDArray[np.int64]
    places: NDArray[np.uint32]
    values: NDArray[np.uint8] | None
    has_edges_as_rows: bool

    @cached_property
    def _ones(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """The column and the row of each 1, once, sorted by both."""
        height = max(len(self.starts) - 1, 1)
        keys = self.places.astype(np.int64) * height + np.repeat(np.arange(len(self.starts) - 1), np.diff(self.starts))
        return np.divmod(_distinct(keys if self.values is None else keys[self.values != 0]), height)

    def holders(self, ones: list[int]) -> NDArray[Any]:
        """The rows that have all these columns, rising."""
        columns, rows = self._ones
        lists = sorted((rows[slice(*np.searchsorted(columns, [one, one + 1]))] for one in ones), key=len)
        held = lists[0] if lists else np.arange(len(self.starts) - 1)
        for longer in lists[1:]:
            held = held[longer.take(np.searchsorted(longer, held), mode="clip") == held]
        return held

    def shared_by(self, holders: NDArray[Any]) -> list[int]:
        """The vector of the columns that all these rows have."""
        columns, rows = self._ones
        counts = np.bincount(columns[np.isin(rows, holders)], minlength=self.width)
        return [int(count == len(holders)) for count in counts.tolist()]

    @cached_property
    def edges(self) -> int:
        """How many the graph has, without loops and repeats."""
        if self.has_edges_as_rows:
            firsts = self.starts[:-1][np.diff(self.starts) == 2]
            tails, heads = self.places[firsts].astype(np.int64), self.places[firsts + 1]
        else:
            tails, heads = self._ones
        return len(_distinct((np.minimum(tails, heads) * self.width + np.maximum(tails, heads))[tails != heads]))


def _distinct(keys: NDArray[Any]) -> NDArray[Any]:
    """Rising. For keys that seldom repeat, this is many times as fast as numpy.unique."""
    rising = np.sort(keys)
    return rising.compress(np.diff(rising, prepend=-1) != 0)
