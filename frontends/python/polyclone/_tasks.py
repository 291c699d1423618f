"""One function for each task of the command's --find. All take the keywords of Closure."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._closure import Closure
from ._core import InputError
from ._results import frame_of_results
from ._settings import Search, Support

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack


def _itemsets(task: str, data: Any, min_support: Support, search: Search) -> pandas.DataFrame:
    if "use_colnames" in search or "max_len" in search:
        raise TypeError("itemsets always come by their labels, so leave out use_colnames; and write max_size for max_len")
    frame = frame_of_results(Closure(data, find=task, min_support=min_support, **search), ["support"], storable=False)
    frame.insert(1, "itemsets", frame.pop("result"))
    return frame


def _require(selection: str, search: Search, instead: str) -> None:
    """The library takes a flag that is off for one that is not given, and would select all the same."""
    if search.get(selection) is not None and not search.get(selection):
        raise InputError(f"this task gives only the {selection} sets; leave out {selection}=False, or use {instead}")


def frequent_itemsets(data: Any, min_support: Support = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The nonempty sets of items that enough rows hold.

    The frame has the columns "support" and "itemsets", as mlxtend's association_rules takes them.
    With `weights`, it also has "weight", as the nearest floats.

    data
        Baskets: sets of items, a table of 0 and 1, a frame with `scale` or `id` and `item`, or a path.
    min_support
        An int of rows, or a float share of them. The best by an order need none.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> frequent_itemsets([{"tea", "jam"}, {"tea", "jam"}, {"tea", "egg"}], order="support", limit=1, form="tuple")
       support itemsets
    0      1.0   (tea,)
    """
    return _itemsets("frequent-itemsets", data, min_support, search)


def closed_itemsets(data: Any, min_support: Support = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The frequent itemsets that lose support with any further item, in a frame like theirs.

    data, min_support
        As for `frequent_itemsets`.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> closed_itemsets([{"tea", "jam"}, {"tea", "jam"}, {"tea", "egg"}], 2, order="support", form="tuple")
        support    itemsets
    0  1.000000      (tea,)
    1  0.666667  (jam, tea)
    """
    return _itemsets("closed-itemsets", data, min_support, search)


def maximal_itemsets(data: Any, min_support: Support = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The frequent itemsets that lie in no other, in a frame like theirs.

    data, min_support
        As for `frequent_itemsets`.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> maximal_itemsets([{"tea", "jam"}, {"tea", "jam"}, {"tea", "egg"}], 0.5, form="tuple")
        support    itemsets
    0  0.666667  (jam, tea)
    """
    _require("maximal", search, "closed_itemsets or frequent_itemsets")
    return _itemsets("maximal-itemsets", data, min_support, search)


def concepts(context: Any, min_support: Support = None, **search: Unpack[Search]) -> Closure:
    """The intents of a context's concepts. `with_rows` adds their extents.

    context
        The attributes of each object: a dict of sets, a table of 0 and 1, a frame with `scale`, or a path.
    min_support
        An int of objects, or a float share of them.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> sorted(concepts({"carp": {"swims"}, "duck": {"swims", "flies"}}, form="tuple").with_rows())
    [(('flies', 'swims'), ['duck']), (('swims',), ['carp', 'duck'])]
    """
    return Closure(context, find="concepts", min_support=min_support, **search)


def knowledge_space(states: Any, **search: Unpack[Search]) -> Closure:
    """The unions of the sets, with the empty and the full set.

    states
        Sets of items, a table of 0 and 1, or a path.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> sorted(knowledge_space([{"add"}, {"add", "times"}], form="tuple"))
    [(), ('add',), ('add', 'times')]
    """
    return Closure(states, find="knowledge-space", **search)


def median_network(haplotypes: Any, **search: Unpack[Search]) -> Closure:
    """The haplotypes with all their medians, as vectors.

    haplotypes
        A table of 0 and 1 with a column for each site, or a path.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> sorted(median_network([[1, 1, 0], [1, 0, 1], [0, 1, 1]]))
    [(0, 1, 1), (1, 0, 1), (1, 1, 0), (1, 1, 1)]
    """
    search.setdefault("form", "vector")
    return Closure(haplotypes, find="median-network", **search)


def codewords(generators: Any, **search: Unpack[Search]) -> Closure:
    """The words of the binary code with this generator matrix, as vectors.

    generators
        A matrix of 0 and 1, or a path. For parity checks, give File(path, checks=True).
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> list(codewords([[1, 1, 0], [0, 1, 1]], order="lex"))
    [(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]
    """
    search.setdefault("form", "vector")
    return Closure(generators, find="codewords", **search)


def circuits(generators: Any, **search: Unpack[Search]) -> Closure:
    """The minimal nonzero words of the binary code with this generator matrix, as sets.

    generators
        As for `codewords`, but the matrix is an array. Its rows may also be sets.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> sorted(circuits([{"a", "b"}, {"b", "c"}], form="tuple"))
    [('a', 'b'), ('a', 'c'), ('b', 'c')]
    """
    _require("minimal", search, "codewords")
    return Closure(generators, find="circuits", **search)


def cliques(graph: Any, *, maximal: bool | None = True, **search: Unpack[Search]) -> Closure:
    """The maximal cliques of a graph.

    graph
        One of networkx or igraph, pairs, a frame of edges, a dict of neighbours, an adjacency matrix, or a path.
    maximal
        If False, this is `all_cliques`.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> list(cliques([(1, 2), (2, 3), (1, 3), (3, 4)], order="largest", limit=1))
    [frozenset({1, 2, 3})]
    """
    return Closure(graph, find="cliques" if maximal or maximal is None else "all-cliques", **search)


def all_cliques(graph: Any, **search: Unpack[Search]) -> Closure:
    """Every clique but the empty one.

    graph
        As for `cliques`.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> all_cliques([(1, 2), (2, 3), (1, 3), (3, 4)]).count_by_size()
    {1: 4, 2: 4, 3: 1}
    """
    return Closure(graph, find="all-cliques", **search)


def independent_sets(graph: Any, **search: Unpack[Search]) -> Closure:
    """The maximal independent sets of a graph.

    graph
        As for `cliques`.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> sorted(independent_sets([(1, 2), (2, 3), (1, 3), (3, 4)], form="tuple"))
    [(1, 4), (2, 4), (3,)]
    """
    _require("maximal", search, "all_cliques of the complement")
    return Closure(graph, find="independent-sets", **search)


def transversals(edges: Any, **search: Unpack[Search]) -> Closure:
    """The minimal sets that meet each of the given sets.

    edges
        Sets of vertices, a table of 0 and 1 with a row for each, or a path.
    order, limit, **search
        The first so many in an order, and the other keywords of Closure.

    >>> list(transversals([{1, 2}, {2, 3}], order="smallest"))
    [frozenset({2}), frozenset({1, 3})]
    """
    _require("minimal", search, "a Closure of the sets as a Cnf")
    return Closure(edges, find="transversals", **search)
