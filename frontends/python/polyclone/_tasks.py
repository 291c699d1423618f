"""One function for each task of the command's --find. All take the keywords of Closure."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._closure import Closure, Order
from ._settings import Search

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

Support = int | float | str | None


def _itemsets(task: str, data: Any, min_support: Support, limit: int | None, order: Order | None,
              search: Search) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError:
        raise ImportError(f"the result is a DataFrame, which needs pandas; without it, use "
                          f"Closure(data, find={task!r}).with_support()") from None
    if "use_colnames" in search or "max_len" in search:
        raise TypeError("itemsets always come by their labels, so leave out use_colnames; and write max_size for max_len")
    closure = Closure(data, find=task, min_support=min_support, **search)
    weighed = search.get("weights") is not None
    results = closure._list(limit, order, "support,weight" if weighed else "support")
    itemsets, supports, weights = results.rest_with_supports(closure._columns.labeller(), weighed)
    return pandas.DataFrame({"support": supports / max(len(closure.rows), 1),
                             "itemsets": np.fromiter(itemsets, object, len(itemsets)),
                             **({"weight": weights} if weighed else {})}, copy=False)


def frequent_itemsets(data: Any, min_support: Support, *, limit: int | None = None,
                      order: Order | None = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The nonempty sets of items that enough rows hold: an int of them, or a float share.

    The frame has the columns "support" and "itemsets", as mlxtend's association_rules takes them.
    With `weights`, it also has "weight", as the nearest floats.
    """
    return _itemsets("frequent-itemsets", data, min_support, limit, order, search)


def closed_itemsets(data: Any, min_support: Support = None, *, limit: int | None = None,
                    order: Order | None = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The frequent itemsets that lose support with any further item, in a frame like theirs."""
    return _itemsets("closed-itemsets", data, min_support, limit, order, search)


def maximal_itemsets(data: Any, min_support: Support = None, *, limit: int | None = None,
                     order: Order | None = None, **search: Unpack[Search]) -> pandas.DataFrame:
    """The frequent itemsets that lie in no other, in a frame like theirs."""
    return _itemsets("maximal-itemsets", data, min_support, limit, order, search)


def concepts(context: Any, min_support: Support = None, **search: Unpack[Search]) -> Closure:
    """The intents of a context's concepts. `with_rows` adds their extents."""
    return Closure(context, find="concepts", min_support=min_support, **search)


def knowledge_space(states: Any, **search: Unpack[Search]) -> Closure:
    """The unions of the sets, with the empty and the full set."""
    return Closure(states, find="knowledge-space", **search)


def median_network(haplotypes: Any, **search: Unpack[Search]) -> Closure:
    """The haplotypes with all their medians, as vectors."""
    search.setdefault("form", "vector")
    return Closure(haplotypes, find="median-network", **search)


def codewords(generators: Any, **search: Unpack[Search]) -> Closure:
    """The words of the binary code with this generator matrix, as vectors."""
    search.setdefault("form", "vector")
    return Closure(generators, find="codewords", **search)


def circuits(generators: Any, **search: Unpack[Search]) -> Closure:
    """The minimal nonzero words of the binary code with this generator matrix, as sets."""
    return Closure(generators, find="circuits", **search)


def cliques(graph: Any, **search: Unpack[Search]) -> Closure:
    """The maximal cliques of a networkx graph, pairs, a dict of neighbours or an adjacency matrix."""
    return Closure(graph, find="cliques", **search)


def all_cliques(graph: Any, **search: Unpack[Search]) -> Closure:
    """Every clique but the empty one, of a graph given as for `cliques`."""
    return Closure(graph, find="all-cliques", **search)


def independent_sets(graph: Any, **search: Unpack[Search]) -> Closure:
    """The maximal independent sets of a graph, given as for `cliques`."""
    return Closure(graph, find="independent-sets", **search)


def transversals(edges: Any, **search: Unpack[Search]) -> Closure:
    """The minimal sets that meet each of the given sets."""
    return Closure(edges, find="transversals", **search)
