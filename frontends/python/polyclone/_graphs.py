"""The forms that a graph may have, as cells."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._cells import Labels, is_instance, is_mapping, is_sparse, of_sets
from ._core import InputError
from ._frames import Frame, lists_in
from ._sources import Cells

NAMES_OF_ENDS = ("source", "target"), ("from", "to"), ("src", "dst")


def _of_pairs(vertices: tuple[Hashable, ...], ends: NDArray[Any]) -> Cells:
    """A graph's rows are its edges, and then its vertices."""
    places = np.concatenate([ends.ravel(), np.arange(len(vertices))]).astype(np.uint32)
    starts = np.concatenate([np.arange(0, ends.size, 2), np.arange(ends.size, places.size + 1)])
    return Cells(vertices, starts.astype(np.int64), places, np.ones(places.size, np.uint8), is_graph=True)


def _of_neighbours(neighbours: Mapping[Any, Any], columns: Labels | None, symmetric: bool) -> Cells:
    near = of_sets([*neighbours.values(), neighbours], columns)
    edges = near.starts[-2]
    tails, heads = np.repeat(near.places[edges:], np.diff(near.starts[:-1])), near.places[:edges]
    wanted = tails < heads if symmetric else tails != heads
    return _of_pairs(near.columns, np.column_stack([tails[wanted], heads[wanted]]))


def _has_attributes(edge: Any) -> bool:
    """Other triples could as well be the rows of a matrix, or the edges of a hypergraph."""
    return isinstance(edge, tuple | list) and len(edge) > 2 and (
        isinstance(edge[-1], Mapping) or (len(edge) == 3 and isinstance(edge[2], float) and not isinstance(edge[0], float)))


def _all_have_attributes(edges: list[Any]) -> bool:
    if not edges or not _has_attributes(edges[0]):
        return False
    if not all(isinstance(edge, tuple | list) and len(edge) in (2, len(edges[0])) for edge in edges):
        return False
    is_matrix = len(edges) == 3 and list(map(tuple, edges)) == list(zip(*edges, strict=False))
    return not is_matrix


def _of_edges(edges: Iterable[Any], columns: Labels | None) -> Cells:
    pairs = list(edges)
    if type(edges).__module__ == "networkx.classes.reportviews" or _all_have_attributes(pairs):
        pairs = [edge[:2] for edge in pairs]
    cells = of_sets(pairs, columns)
    odd = np.flatnonzero(np.diff(cells.starts) != 2)
    if odd.size:
        raise InputError(f"edge {odd[0]} is no pair of vertices; leave out weights and attributes, "
                         "and give an adjacency matrix as a NumPy array")
    ends = cells.places.reshape(-1, 2)
    return _of_pairs(cells.columns, ends[ends[:, 0] != ends[:, 1]])


def _of_igraph(graph: Any, columns: Labels | None) -> Cells:
    if graph.is_directed():
        raise InputError("the graph is directed; give graph.as_undirected()")
    own = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    vertices = of_sets([own], own if columns is None else columns)
    if len(set(own)) < len(own):
        raise InputError("two vertices have the same name; rename one")
    ends = vertices.places[np.array(graph.get_edgelist(), np.int64).reshape(-1, 2)]
    return _of_pairs(vertices.columns, ends[ends[:, 0] != ends[:, 1]])


def _could_be_matrix(array: NDArray[Any]) -> bool:
    """Two edges have the shape of a matrix too."""
    return array.shape == (2, 2) and bool(set(array.flat) <= {0, 1} or array[0, 0] == array[1, 1] == 0)


def _is_matrix_of_two(frame: Frame, names_ends: bool) -> bool:
    """Two edges have its shape, and may by chance have its labels."""
    is_labelled = frame.rows is not None and set(frame.rows) == set(frame.names)
    if is_labelled and set(frame.names) != {0, 1}:
        return True
    columns = [cells for name in frame.names if (cells := frame.numbers(name)) is not None]
    if len(columns) < 2 or names_ends:
        return False
    array = np.array(columns)
    if is_labelled or frame.names == [0, 1]:
        return _could_be_matrix(array)
    # As edges, these would be one edge twice or one loop twice.
    return bool(set(array.flat) <= {0, 1} and np.array_equal(array, array[::-1, ::-1]))


def _ends_in(frame: Frame) -> Labels | None:
    """The two columns of a frame of edges. Nothing for an adjacency matrix."""
    names = frame.names
    is_square = frame.size == len(names)
    spelled = {str(name).lower(): name for name in names}
    if len(names) == 2:
        return None if is_square and _is_matrix_of_two(frame, tuple(spelled) in NAMES_OF_ENDS) else names
    if is_square and frame.rows is not None and set(frame.rows) == set(names):
        return None
    names_edges = any(spelled.keys() == {*ends, "weight"} for ends in NAMES_OF_ENDS)
    if is_square and not names_edges and all(
            (cells := frame.numbers(name)) is not None and np.isin(cells, (0, 1)).all() for name in names):
        return None
    for ends in NAMES_OF_ENDS:
        if spelled.keys() >= set(ends):
            return [spelled[end] for end in ends]
    if len(names) == 3 and "weight" in spelled:
        return [name for name in names if name != spelled["weight"]]
    if not is_square:
        raise InputError("the frame is no adjacency matrix, which has the same vertices on both axes; "
                         "for edges, name the columns of their ends with id= and item=")
    return None


def of_edge_frame(frame: Frame, ends: Labels | None, columns: Labels | None) -> Cells | None:
    """Nothing for an adjacency matrix."""
    ends = ends or _ends_in(frame)
    return None if ends is None else _of_edges(zip(*map(frame.values, ends), strict=True), columns)


def of_graph(data: Any, columns: Labels | None) -> Cells | None:
    """Nothing for a table, which the task takes as an adjacency matrix."""
    if is_instance(data, "networkx", "Graph"):
        if data.is_directed():
            raise InputError("the graph is directed; give graph.to_undirected()")
        return _of_neighbours(dict(data.adjacency()), list(data) if columns is None else columns, True)
    if is_instance(data, "igraph", "Graph"):
        return _of_igraph(data, columns)
    if is_instance(data, "pandas", "Series") and not all(isinstance(cell, tuple) for cell in data):
        data = data.to_dict()
    if is_mapping(data):
        if any(isinstance(near, dict) and any(isinstance(weight, Real) and weight == 0 for weight in near.values())
               for near in data.values()) or _has_matrix_rows(data):
            raise InputError("this dict holds an adjacency matrix, and no neighbours; give a DataFrame of it")
        return _of_neighbours(data, columns, False)
    if len(getattr(data, "shape", ())) < 2:
        return _of_edges(lists_in(data) or data, columns)
    if is_sparse(data) or len(data.shape) != 2 or data.shape[1] != 2:
        return None
    array = np.asarray(data)
    return None if _could_be_matrix(array) else _of_edges(array.tolist(), columns)


def _has_matrix_rows(neighbours: Mapping[Any, Any]) -> bool:
    size = len(neighbours)
    return size > 2 and all(isinstance(near, list) and len(near) == size > len(set(near)) for near in neighbours.values())
