from __future__ import annotations

import shutil
import subprocess
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from operator import index
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core, _settings
from ._answers import Explanation, Implication, Step
from ._columns import Columns, Form, form_of_sets
from ._core import Error, InputError, Propagator, Stopped
from ._data import source_of
from ._incidence import Incidence
from ._results import frame_of_results
from ._settings import Operation, Order, Settings, natural
from ._sources import Source

if TYPE_CHECKING:
    import networkx
    import pandas
    from typing_extensions import Unpack

Assumed = Mapping[Any, int] | None
Tables = list[str | tuple[int, list[int], str]]
MOST_DRAWN = 64


def _whole(digits: str) -> int:
    return int(Decimal(digits))  # int alone refuses more than a few thousand digits


def _telling_bound(results: _core.Results, fetch: Callable[..., list[Any]]) -> Callable[..., list[Any]]:
    """The same function, which gives the bound of an anytime run to the exception that stops it."""
    def telling(*arguments: Any) -> list[Any]:
        try:
            return fetch(*arguments)
        except (Stopped, KeyboardInterrupt) as stop:
            vars(stop)["bound"] = None if results.bound is None else Decimal(results.bound)
            raise

    return telling


class Closure:
    """The closure of some rows under some operations. It is compiled at the first question.

    `data` is a list or dict of sets, a NumPy array, a SciPy sparse matrix, a frame of pandas, polars or
    Arrow, a graph, a path, a File or a Cnf. `op` is one operation or several: a name ("and", "or", "xor",
    "maj", "min"), a formula ("x & (y | z)", "x - y + z") or a function of values.

    The keywords are the command's options, with columns given by their labels:

    find, clone, domain, algebra, algebra_name
        A task such as "cliques", a clone such as "E2", the number of values, a UACalc file, and
        which of its algebras to take.
    up, down, subsets, supersets
        Columns, or "all", that may be raised or lowered while closing, or afterwards.
    min_support
        An int of rows, or a float share of them: 1 is one row, and 1.0 is all.
    minimal, maximal, keep_zero, keep_one, complement
        Select by inclusion, with the empty or the full set left in, and complement the results.
    min_size, max_size, assume
        Bounds on the number of ones, and a dict of fixed values.
    weights, min_weight, max_weight
        A number for each column, and bounds on their sum over a result's ones. Give a dict, a Series,
        a sequence, the name of a graph's vertex attribute, a path, or "input" for a file's own.
    probabilities
        For each column the chance of a 1, given as the weights are. `chance` and `sample` go by them.
    where
        Your own constraints: a formula such as "tea -> jam" or "3*tea + jam <= 4", a Linear, a Cnf,
        the pathlib.Path of a CNF or an OPB file, or a list of these.
    columns
        The labels of an array's columns, or all items that sets may hold.
    scale, id, item, labels
        How a frame or a file is laid out. `scale` is "nominal" or "ordinal", for categories. `item` is the
        column or the columns whose cells are items, and the lines of one `id` make a row. In a graph, those
        two are the ends of an edge. `labels` is a column that names the rows.
    order, limit
        The defaults for all that lists the results. Counts, samples and queries are about all results.
    form
        How results come: "set" for frozensets of labels, "tuple" for tuples of them, or "vector"
        for tuples of values, which is the only form on a larger domain.
    threads, shard, solver, time_limit, memory_limit
        How each question runs. The shard (i, n) is part i, from 1, of n. Limits are in seconds and MiB.

    Counts, chances, samples and `enumerate` take `assume` too, for one call. Once a closure is counted
    again it keeps a circuit, from which such answers then come at once.

    Wrong input raises InputError, and a limit raises Stopped. Searches release the GIL, and signal
    handlers run meanwhile, so Ctrl-C stops them. A closure can be shared by threads, and pickled.
    """

    def __init__(self, data: Any, op: Operation | Iterable[Operation] = (),
                 **settings: Unpack[Settings]) -> None:
        reading, settings = _settings.checked(settings, data)
        given = _settings.begun(settings)
        domain = given.rules.domain
        source = source_of(data, domain, reading, given.takes_graph, settings.get("form") == "vector")
        operations = op if isinstance(op, Iterable) and not isinstance(op, str) else [op]
        self.__setstate__((source, [_settings.tabulated(one, domain) for one in operations], settings))

    def __getstate__(self) -> tuple[Source, Tables, Settings]:
        return self._state

    def __setstate__(self, state: tuple[Source, Tables, Settings]) -> None:
        source, operations, settings = self._state = state
        given = _settings.begun(settings)
        for operation in operations:
            if isinstance(operation, str):
                _settings.pass_on(given, "op", operation)
            else:
                given.rules.add_table(*operation)
        data, labels, self._rows, self._incidence = source.load(given)
        self._is_graph = given.takes_graph or data.is_graph
        self._columns = Columns(labels, given.rules.domain, settings.get("form"))
        self._columns.add_aliases(data.aliases)
        ready = _settings.completed(given, settings, self._columns, data)
        self._options, self._input_has_weights = ready.options, data.has_weights
        self._closure = _core.Closure(data, ready.rules)

    @property
    def columns(self) -> tuple[Hashable, ...]:
        """The labels of the columns, in the order of vectors and blocks."""
        return self._columns.labels

    @property
    def rows(self) -> Sequence[Hashable]:
        """The labels of the input's rows."""
        return self._rows

    def __repr__(self) -> str:
        if self._is_graph and self._incidence is not None:
            return f"<polyclone.Closure of {len(self.columns)} vertices and {self._incidence.edges} edges>"
        return f"<polyclone.Closure of {len(self.rows)} rows and {len(self.columns)} columns>"

    def __iter__(self) -> Iterator[Any]:
        return self.enumerate()

    def enumerate(self, *, limit: int | None = None, order: Order | None = None, anytime: bool = False,
                  assume: Assumed = None) -> Iterator[Any]:
        """Each result once, lazily. With an order, `limit` gives the best without listing the rest.

        With `anytime` too, the best results so far come before Stopped or KeyboardInterrupt is raised.
        Its `bound` is then a number that no other result can beat.
        """
        results = self._list(limit, order, "", anytime, assume)
        return self._drain(_telling_bound(results, results.next))

    def with_support(self, *, limit: int | None = None, order: Order | None = None, anytime: bool = False
                     ) -> Iterator[tuple[Any, int]]:
        """Each result, with the number of rows that hold it."""
        results = self._list(limit, order, "support", anytime)
        return self._drain(_telling_bound(results, results.next_with_support))

    def with_rows(self, *, limit: int | None = None, order: Order | None = None, anytime: bool = False
                  ) -> Iterator[tuple[Any, list[Any]]]:
        """Each result, with the labels of the rows that hold it: a concept's intent and extent."""
        results, labels = self._list(limit, order, "rows", anytime), self._rows
        return self._drain(_telling_bound(results, lambda labeller: [
            (result, [labels[row] for row in rows]) for result, rows in results.next_with_rows(labeller)]))

    def with_weight(self, *, limit: int | None = None, order: Order | None = None, anytime: bool = False
                    ) -> Iterator[tuple[Any, Decimal]]:
        """Each result, with the exact sum of its weights."""
        results = self._list(limit, order, "weight", anytime)
        return self._drain(_telling_bound(results, lambda labeller: [
            (result, Decimal(weight)) for result, weight in results.next_with_weight(labeller)]))

    def to_frame(self, *show: Literal["support", "rows", "weight"], limit: int | None = None,
                 order: Order | None = None) -> pandas.DataFrame:
        """A frame that `to_parquet` takes, with the column "result" and those that are named.

        Results and rows are tuples, and labels of mixed types come as text. The support is a share of the
        rows, and the weight is the nearest float. A closure with weights always shows them.
        """
        for field in show:
            if field not in ("support", "rows", "weight"):
                raise InputError(f"a frame cannot show {field!r}; use 'support', 'rows' or 'weight'")
        if self._is_graph and {"support", "rows"} & set(show):
            raise InputError("the results on a graph have no support or rows; leave those out")
        return frame_of_results(self, show, limit, order, storable=True)

    def blocks(self, *, limit: int | None = None, order: Order | None = None, packed: bool = False,
               anytime: bool = False) -> Iterator[NDArray[Any]]:
        """The results as the rows of arrays, which is the fastest way to take them.

        An array has a uint8 per column, or if `packed` a uint64 per 64 columns, the first in bit 0.
        """
        if packed and self._columns.domain != 2:
            raise InputError("only results with two values can be packed")
        return self._arrays(self._list(limit, order, "", anytime), packed)

    def count(self, *, assume: Assumed = None) -> int:
        """The exact number of results. They are listed only where nothing better is known."""
        return _whole(self._closure.count(self._assuming(assume)))

    def count_by_size(self, *, assume: Assumed = None) -> dict[int, int]:
        """For each size that occurs, the number of results with so many ones."""
        counts = self._closure.count_by_size(self._assuming(assume))
        return {size: _whole(count) for size, count in enumerate(counts) if count != "0"}

    def count_by_column(self, *, assume: Assumed = None) -> dict[Any, int]:
        """For each column, the number of results that hold it."""
        return dict(zip(self.columns, map(_whole, self._closure.count_by_column(self._assuming(assume))), strict=True))

    def chance(self, *, assume: Assumed = None) -> Decimal:
        """The chance that a random vector is a result, or the weighted count of a weighted CNF, to 15 digits."""
        return Decimal(self._closure.chance(self._assuming(assume)))

    def chance_by_size(self, *, assume: Assumed = None) -> dict[int, Decimal]:
        """For each size that occurs, the chance of a result with so many ones."""
        chances = self._closure.chance_by_size(self._assuming(assume))
        return {size: Decimal(chance) for size, chance in enumerate(chances) if chance != "0"}

    def chance_by_column(self, *, assume: Assumed = None) -> dict[Any, Decimal]:
        """For each column, the chance of a result that holds it."""
        return dict(zip(self.columns, map(Decimal, self._closure.chance_by_column(self._assuming(assume))), strict=True))

    def sample(self, size: int = 1, *, seed: int | None = None, assume: Assumed = None) -> list[Any]:
        """Independent draws, the same for the same seed. They are exactly uniform, or go by the probabilities."""
        if seed is None:
            seed = int(np.random.SeedSequence().generate_state(1, np.uint64)[0])
        draws = self._closure.sample(self._assuming(assume), natural("size", size), natural("seed", seed))
        return list(self._drain(draws.next))

    def __contains__(self, query: Any) -> bool:
        """Whether a set of labels, a dict of values or a vector is a result."""
        return self._columns.knows(query) and self._closure.contains(self._options, self._columns.vector(query))

    def explain(self, query: Any) -> Explanation:
        """A term that builds the vector from the rows, or a constraint of the closure that it breaks."""
        found = self._closure.explain(self._options, self._columns.vector(query))
        if found.member and query not in self:
            raise InputError("the vector is in the closure, and breaks an assumption, a constraint or a bound")
        labels: dict[str, Sequence[Hashable]] = {"row": self.rows, "up": self.columns, "down": self.columns}
        steps = [Step(step.name or step.operation, tuple(step.arguments),
                      labels[step.operation][step.index] if step.operation in labels else None,
                      self._columns.result(step.value)) for step in found.steps]
        return Explanation(found.member, steps, self._labelled(found.constraint), found.parity)

    def support(self, items: Any) -> int:
        """How many of the input's rows hold all these items, be they a result or not."""
        return len(self._table().holders(self._ones(items)))

    def rows_with(self, items: Any) -> list[Any]:
        """The labels of the input's rows that hold all these items."""
        return [self._rows[row] for row in self._table().holders(self._ones(items)).tolist()]

    def closure_of(self, items: Any) -> Any:
        """The items that all rows with these ones share: the least closed itemset, or intent, that holds them."""
        table = self._table()
        return self._columns.result(table.shared_by(table.holders(self._ones(items))))

    def propagate(self, fixed: Assumed = None, *, assume: Assumed = None) -> dict[Any, int] | None:
        """The values that all members with the fixed ones share, or None if there is no such member."""
        forced = self._closure.propagate(self._assuming(assume).assuming(self._columns.cells(fixed or {})))
        return None if forced is None else dict(self._labelled(forced))

    def basis(self) -> list[Any]:
        """The labels of rows that have the same closure, and none of which can be left out."""
        return [self._rows[row] for row in self._closure.basis(self._options)]

    def implications(self, *, form: Literal["set", "tuple"] = "set") -> Iterator[Implication]:
        """The canonical basis of the rows' implications, lazily."""
        basis = self._closure.implications(self._options)
        return self._drain(lambda labeller: list(map(Implication._make, basis.next(labeller))), form_of_sets(form))

    def covers(self, *, form: Literal["set", "tuple"] = "set") -> Iterator[tuple[Any, Any]]:
        """Each pair of a lower and an upper member with none between them, lazily."""
        return self._drain(self._closure.covers(self._options).next, form_of_sets(form))

    def to_networkx(self) -> networkx.DiGraph[frozenset[Any]]:
        """The Hasse diagram: the members as frozensets, with an edge from the lower to the upper of each cover."""
        import networkx

        graph: networkx.DiGraph[frozenset[Any]] = networkx.DiGraph()
        graph.add_edges_from(self.covers())
        graph.add_nodes_from(self._drain(self._closure.enumerate(self._options).next, "set"))
        return graph

    def literal(self, column: Hashable, value: int = 1) -> int:
        """The DIMACS literal that says that a column has a value, in `clauses` and `propagator`."""
        number, value, domain = self._columns.number(column), self._columns.value(value), self._columns.domain
        return number * domain + value + 1 if domain != 2 else (number + 1) * (1 if value else -1)

    def clauses(self, literals: Sequence[int] | None = None, *, top: int = 0, rows: Sequence[int] = ()
                ) -> list[list[int]]:
        """A CNF whose models are the results, one for each.

        `literals` stand in for the variables 1, 2 and so on of `literal`. Each of `rows`, one literal
        per row, is made true just where its row holds the member. Further variables come after all
        of those, and after `top`.
        """
        domain = self._columns.domain
        own = range(1, len(self.columns) * (1 if domain == 2 else domain) + 1)
        if isinstance(literals, Mapping):
            raise InputError("give the literals as a list, in the order of the columns")
        given = [index(literal) for literal in (own if literals is None else literals)]
        for_rows = [index(literal) for literal in rows]
        last = natural("the last variable", max([top, *map(abs, given + for_rows)]), 30)
        return self._closure.clauses(self._options, given, for_rows, last)

    def propagator(self) -> Propagator:
        """The closure as a constraint for your own search, with the assumed values assigned."""
        assumed = self._assumed()
        propagator = _core.propagator_of(self._closure, self._options)
        for literal in assumed:
            propagator.assign(literal)
        return propagator

    def export(self, format: str = "cnf", *, order: Order | None = None,
               dialect: Literal["show", "ind", "plain"] = "show") -> str:
        """The results as "cnf", "xcnf", "opb", "wcnf", "nnf" or "minizinc", or the target as "dnf" or "hypergraph".

        In "opb" and "wcnf", `order` is the objective. `dialect` says how a CNF declares its columns.
        """
        if order is not None and format.lower() not in ("opb", "wcnf"):
            raise InputError("only 'opb' and 'wcnf' have an objective; leave out order")
        if dialect not in _core.Dialect.__members__:
            raise InputError(f"dialect cannot be {dialect!r}; use 'show', 'ind' or 'plain'")
        return self._closure.export(self._options.changed("order", order or ""), format, _core.Dialect[dialect])

    def verify(self) -> bool:
        """Whether the solver lists just what CaDiCaL does, or saturation where there is no CNF."""
        return self._closure.verify(self._options)

    def draw(self, format: Literal["dot", "graphml"] = "dot") -> str:
        """A concept lattice, a median network or else the Hasse diagram, for Graphviz or as GraphML."""
        if format not in ("dot", "graphml"):
            raise InputError(f"a drawing cannot be {format!r}; use 'dot' or 'graphml'")
        try:
            return self._closure.covers(self._options).text(format)
        except InputError:  # there is neither intersection nor union
            return self._closure.enumerate(self._options).text(format)

    def _repr_svg_(self) -> str | None:
        """A notebook shows a small closure as a drawing, where Graphviz is installed."""
        dot = shutil.which("dot")
        glance = self._options.changed("limit", str(MOST_DRAWN + 1))
        glance.limits = _core.Limits(1.0, 0)
        try:
            arrays = self._arrays(self._closure.enumerate(glance), packed=True)
            if dot is None or sum(map(len, arrays)) > MOST_DRAWN:
                return None
            return subprocess.run([dot, "-Tsvg"], input=self.draw(), capture_output=True,
                                  encoding="utf-8", check=True, timeout=10).stdout
        except (Error, subprocess.SubprocessError):
            return None

    def _list(self, limit: int | None, order: Order | None, show: str = "", anytime: bool = False,
              assume: Assumed = None) -> _core.Results:
        settings = self._state[2]
        limit, order = settings.get("limit") if limit is None else limit, order or settings.get("order")
        if order in ("largest", "smallest") and self._input_has_weights and not self._options.bounds_weight:
            warnings.warn("the order goes by size, so the input's weights were left aside; for them, give "
                          f"weights='input' and order={'heaviest' if order == 'largest' else 'lightest'!r}", stacklevel=3)
        options = _settings.listing(self._assuming(assume), limit, order)
        if anytime:
            options = options.changed("anytime", "1")
        return self._closure.enumerate(options.changed("show", show))

    def _table(self) -> Incidence:
        if self._incidence is None or self._is_graph or self._columns.domain != 2:
            raise InputError("only rows of 0 and 1 give a set its support, and no graph, formula or larger domain")
        return self._incidence

    def _ones(self, items: Any) -> list[int]:
        if isinstance(items, set | frozenset) or (
                isinstance(items, np.ndarray) and items.ndim == 1 and all(isinstance(item, str) for item in items)):
            return self._columns.numbers(items)
        vector = self._columns.vector(items)
        if len(vector) != len(self.columns):
            raise InputError(f"there are {len(vector)} values for {len(self.columns)} columns; give items as a set")
        return [column for column, value in enumerate(vector) if value]

    def _assuming(self, assume: Assumed) -> _core.Options:
        return self._options if assume is None else self._options.assuming(self._columns.cells(assume))

    def _drain(self, next_batch: Callable[[_core.Labeller], list[Any]], form: Form | None = None) -> Iterator[Any]:
        labeller = self._columns.labeller(form)
        # A function of Python's own, so that signals are handled between batches.
        return _core.Batches(lambda: next_batch(labeller))

    def _arrays(self, results: _core.Results, packed: bool) -> Iterator[NDArray[Any]]:
        width = len(self.columns)

        def fetch() -> list[NDArray[Any]]:
            array = results.next_bits(-(-width // 64)) if packed else results.next_values(width)
            return [array] if len(array) else []

        return _core.Batches(_telling_bound(results, fetch))

    def _labelled(self, cells: Iterable[_core.Cell]) -> list[tuple[Hashable, int]]:
        return [(self.columns[cell.column], cell.value) for cell in cells]

    def _assumed(self) -> list[int]:
        if self._options.bounds_weight:
            raise InputError("a propagator cannot hold a bound on the weight; leave out min_weight and max_weight")
        if self._options.min_size or self._options.max_size is not None:
            raise InputError("a propagator cannot hold a bound on the size; leave out "
                             "min_size and max_size, which the tasks on itemsets set")
        return [self.literal(*cell) for cell in self._labelled(self._options.assume)]
