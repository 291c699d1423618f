"""Finds out what the user's data is, and turns it into a source."""

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from ._cells import (
    Labels,
    is_instance,
    is_mapping,
    is_sparse,
    look_like_vectors,
    of_array,
    of_rows,
    of_sparse,
    require_distinct,
)
from ._core import InputError
from ._frames import Frame, frame_of, lists_in
from ._graphs import of_edge_frame, of_graph
from ._layouts import of_categories, of_items, of_values
from ._settings import Reading
from ._sources import Cells, Cnf, File, Source


def source_of(data: Any, domain: int, reading: Reading, as_graph: bool, as_vectors: bool) -> Source:
    columns = reading.get("columns")
    layout: dict[str, Any] = {keyword: value for keyword, value in reading.items() if keyword != "columns"}
    if is_instance(data, "pysat.formula", "CNF"):
        data = Cnf(data)
    if isinstance(data, str | os.PathLike | File | Cnf) and columns is not None:
        raise InputError("a file or a formula names its own columns; leave out columns")
    if isinstance(data, str | os.PathLike | File):
        return replace(data if isinstance(data, File) else File(data), **layout)
    if as_graph and is_instance(data, "pandas", "DataFrame") and data.shape[1] == 2 and not data.columns.is_unique:
        data = data.set_axis(["source", "target"], axis=1)
    frame = frame_of(data, bool(layout))
    if frame is None and layout:
        raise InputError(f"{next(iter(layout))}= is for a DataFrame or a file; leave it out")
    if isinstance(data, Cnf):
        return data
    if not (frame or isinstance(data, Iterable) or hasattr(data, "__array__") or is_instance(data, "igraph", "Graph")):
        raise InputError(f"the data is of type {type(data).__name__}; give sets, an array, a sparse "
                         "matrix, a DataFrame, a graph or a path")
    if isinstance(columns, set | frozenset | dict):
        raise InputError("columns needs an order of its own; give a list")
    labels = None if columns is None else list(columns)
    require_distinct(labels or ())
    if frame is not None:
        cells = _of_frame(frame, domain, labels, reading, as_graph)
    else:
        cells = (of_graph(data, labels) if as_graph else None) or _of_table(data, domain, labels, as_vectors)
    if as_graph and cells.rows is not None and tuple(cells.rows) != cells.columns:
        raise InputError("an adjacency matrix has the same vertices on both axes, in one order; reindex it")
    require_distinct(cells.columns)
    return cells


def _of_frame(frame: Frame, domain: int, columns: Labels | None, reading: Reading, as_graph: bool) -> Cells:
    scale, key = reading.get("scale"), reading.get("id")
    item: Any = reading.get("item")
    if scale is not None and (as_graph or key is not None or item is not None or columns is not None):
        raise InputError("scale= is for a table of categories, and goes with no graph, id=, item= or columns=")
    if key is not None and item is None:
        raise InputError("id= needs item=; for a column that only names the rows, give labels=")
    if (naming := reading.get("labels")) is not None:
        if key is not None:
            raise InputError("id= names the rows already; leave out labels=")
        frame.label_rows_by(naming)
    if as_graph:
        if key is None and item is not None:
            raise InputError("an edge has two ends; name their columns with id= and item=")
        if (edges := of_edge_frame(frame, None if key is None else [key, item], columns)) is not None:
            return edges
    if scale is not None:
        return of_categories(frame, scale)
    if item is None and len(frame.names) == 1 and frame.holds_lists(frame.names[0]):
        cells = of_items(frame, None, frame.names, columns)
        if look_like_vectors(frame.values(frame.names[0]), cells):
            raise InputError("these lists could be vectors or sets of items; give an array for vectors, "
                             f"or item={frame.names[0]!r} for items")
        return cells
    if item is not None:
        return of_items(frame, key, item, columns)
    return of_values(frame, domain, columns)


def _of_table(data: Any, domain: int, columns: Labels | None, as_vectors: bool) -> Cells:
    if is_instance(data, "networkx", "Graph") or is_instance(data, "igraph", "Graph"):
        edges = "graph.edges" if hasattr(data, "edges") else "graph.get_edgelist()"
        raise InputError(f"a graph is for the tasks on graphs; give {edges} for its edges as sets")
    if is_sparse(data):
        return of_sparse(data, domain, columns)
    if is_instance(data, "pandas", "Series"):
        return of_rows(data, domain, columns, data.index.tolist(), as_vectors)
    if is_mapping(data):
        if domain != 2:
            raise InputError("a dict of lists could hold rows or columns; give a DataFrame")
        return of_rows(data.values(), domain, columns, list(data), False)
    if (lists := lists_in(data)) is not None:
        return of_rows(lists, domain, columns, None, as_vectors)
    holds_rows = isinstance(data, np.ndarray) and data.ndim == 1 and data.dtype.kind == "O"
    if hasattr(data, "__array__") and not holds_rows:
        return of_array(data, domain, getattr(data, "columns", None) if columns is None else columns)
    return of_rows(data, domain, columns, None, as_vectors)
