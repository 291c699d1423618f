"""A closure as a constraint inside PySAT's CaDiCaL, through IPASIR-UP."""

from typing import Any

from ._closure import Closure
from ._core import InputError

try:
    from pysat.engines import Propagator as _Engine
except ImportError as error:
    raise ImportError("polyclone.pysat needs a PySAT with propagators: pip install --upgrade python-sat") from error

__all__ = ["ClosureConstraint"]


class ClosureConstraint(_Engine):  # type: ignore[misc]
    """Keeps a solver's models within a closure, on the variables of `Closure.literal`.

    Make it before the solver's first search. The solver keeps it alive, and calls its methods.
    """

    def __init__(self, closure: Closure, solver: Any) -> None:
        super().__init__()
        if not isinstance(closure, Closure):
            raise InputError(f"the first argument must be a Closure, and is of type {type(closure).__name__}")
        self._inner = closure.propagator()
        self._variables = self._inner.variables
        self._permanent: list[int] = []  # CaDiCaL tells these once, and keeps them when it backtracks
        self._objection: list[int] = []  # to the last model
        _connect(self, solver)
        for variable in range(1, self._variables + 1):
            solver.observe(variable)
        # No callback can tell of an assumed value, nor give the empty clause to an older PySAT.
        if self._inner.failed:
            solver.add_clause([])
            return
        self._inner.take_inferred()
        for unit in [truth * variable for variable in range(1, self._variables + 1)
                     if (truth := self._inner.truth(variable))]:
            solver.add_clause([unit])

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        if abs(lit) > self._variables:
            return
        self._inner.assign(lit)
        if fixed and self._inner.level > 0:
            self._permanent.append(lit)

    def on_new_level(self) -> None:
        self._inner.push()

    def on_backtrack(self, to: int) -> None:
        if to >= self._inner.level:
            return  # while it simplifies, CaDiCaL 1.9.5 leaves levels that it never announced
        self._inner.backtrack(to)
        for literal in self._permanent:
            self._inner.assign(literal)
        if to == 0:
            self._permanent.clear()

    def propagate(self) -> list[int]:
        return [] if self._inner.failed else self._inner.take_inferred()

    def provide_reason(self, lit: int) -> list[int]:
        return self._inner.reason(lit)

    def check_model(self, model: list[int]) -> bool:
        # A propagator that the user has disabled hears of no assignment, and must still judge.
        level = self._inner.level
        self._inner.push()
        try:
            holds = all(self._inner.assign(literal) for literal in model if abs(literal) <= self._variables)
            self._objection = [] if holds else self._inner.conflict()
        finally:
            self._inner.backtrack(level)
        return not self.has_clause()

    def has_clause(self) -> bool:
        return bool(self._objection) or self._inner.failed

    def add_clause(self) -> list[int]:
        # An older PySAT does not ask has_clause first, and takes an empty list for no clause.
        clause, self._objection = self._objection, []
        return clause or (self._inner.conflict() if self._inner.failed else [])


def _connect(constraint: ClosureConstraint, solver: Any) -> None:
    backend = getattr(solver, "solver", solver)  # pysat.solvers.Solver wraps the one that it names
    if getattr(backend, "pengine", None) is not None:
        raise InputError("the solver has a propagator already, and takes only one; add Closure.clauses() instead")
    try:
        solver.connect_propagator(constraint)
    except (AttributeError, NotImplementedError):
        raise InputError(f"a solver of type {type(backend).__name__} takes no propagator; "
                         "use Cadical195, or add Closure.clauses()") from None
