"""ClosureConstraint in each CaDiCaL of PySAT that takes a propagator."""

import itertools
import subprocess
import sys
from collections import Counter
from random import Random

import numpy as np
import pysat.solvers
import pytest
from pysat.engines import Propagator
from pysat.examples.genhard import PHP

import polyclone
from oracles import OPERATIONS, ROOT, baskets, saturate
from polyclone import Closure
from polyclone.pysat import ClosureConstraint


def takes_propagator(kind):
    with kind() as solver:
        try:
            solver.connect_propagator(Propagator())
        except (AttributeError, NotImplementedError):
            return False
    return True


CADICALS = [kind for name, kind in vars(pysat.solvers).items() if name.startswith("Cadical") and takes_propagator(kind)]
assert CADICALS


class WithoutHasClause(ClosureConstraint):
    """As an older PySAT calls it: add_clause at every turn."""

    def __getattribute__(self, name):
        if name == "has_clause" and sys._getframe(1).f_code.co_name != "check_model":
            raise AttributeError(name)
        return super().__getattribute__(name)


@pytest.fixture(params=CADICALS)
def solver(request):
    with request.param() as made:
        yield made


@pytest.fixture(params=[ClosureConstraint, WithoutHasClause])
def attach(request):
    return request.param


def models_of(solver, closure):
    """With a blocking clause for each."""
    found = Counter()
    while solver.solve():
        model = solver.get_model()[:len(closure.columns)]
        found[frozenset(itertools.compress(closure.columns, (literal > 0 for literal in model)))] += 1
        solver.add_clause([-literal for literal in model])
    return found


def assert_worked_hard(solver):
    work = solver.accum_stats()
    assert work["conflicts"] > 2000
    assert work["restarts"] > 10


@pytest.mark.parametrize("by_clauses", [True, False])
@pytest.mark.parametrize("name", OPERATIONS)
@pytest.mark.parametrize("seed", range(5))
def test_the_models_are_the_members_that_meet_the_solvers_clauses(solver, name, seed, by_clauses):
    items, random = "abcdefghi", Random(seed)
    rows = baskets(seed, items=items)
    closure = Closure(rows, name)
    own = [[(item, random.randrange(2)) for item in random.sample(items, 3)] for _ in range(2 * seed)]
    wanted = [member for member in saturate(rows, *OPERATIONS[name])
              if all(any((item in member) == value for item, value in clause) for clause in own)]
    if by_clauses:
        solver.append_formula(closure.clauses())
    else:
        ClosureConstraint(closure, solver)
    solver.append_formula([[closure.literal(*cell) for cell in clause] for clause in own])
    assert models_of(solver, closure) == Counter(wanted)


def test_thousands_of_concepts_are_each_listed_once(solver, attach):
    closure = polyclone.concepts(np.random.default_rng(1).random((45, 26)) < 0.55)
    attach(closure, solver)
    assert models_of(solver, closure) == Counter(closure)
    assert_worked_hard(solver)


@pytest.mark.parametrize("escape", [False, True])
def test_a_hard_formula_stands_beside_a_small_closure(solver, attach, escape):
    """The pigeons' first variables are the columns. With an escape, a model is left once they fail."""
    closure = Closure(baskets(3, 12, range(12), 0.3), "or")
    attach(closure, solver)
    pigeons = PHP(8)
    way_out = pigeons.nv + 1
    solver.append_formula([[*clause, way_out] if escape else clause for clause in pigeons.clauses])
    assert not solver.solve([-way_out] if escape else [])
    assert_worked_hard(solver)
    assert models_of(solver, closure) == Counter(closure if escape else [])


@pytest.mark.parametrize("assume", [{"a": 1}, {"a": 0, "b": 1}, dict.fromkeys("abcdef", 1)])
def test_assumed_values_hold_even_if_they_leave_nothing(solver, attach, assume):
    closure = Closure(baskets(1), "and", assume=assume)
    attach(closure, solver)
    assert models_of(solver, closure) == Counter(closure)


def test_a_larger_domain_has_a_variable_for_each_value(solver):
    closure = Closure([[0, 1, 2], [2, 0, 1], [1, 2, 2]], "min", domain=3)
    ClosureConstraint(closure, solver)
    vectors = itertools.product(range(3), repeat=3)
    assert {vector for vector in vectors if solver.solve([closure.literal(*cell) for cell in enumerate(vector)])
            } == set(closure)


def test_a_disabled_propagator_still_judges_models(solver):
    closure = Closure(baskets(2), "and")
    ClosureConstraint(closure, solver)
    solver.disable_propagator()
    assert models_of(solver, closure) == Counter(closure)


def test_other_observed_variables_are_left_alone(solver):
    closure = Closure(baskets(2), "and")
    ClosureConstraint(closure, solver)
    solver.observe(9)
    solver.add_clause([8, 9])
    assert models_of(solver, closure) == Counter(closure)


def test_wrong_arguments_are_named():
    closure = Closure(baskets(1), "and")
    with pysat.solvers.Solver(name="cadical195") as wrapped, pysat.solvers.Solver(name="glucose3") as plain:
        ClosureConstraint(closure, wrapped)
        for arguments, words in [((closure, wrapped), "already"), ((closure, plain), "Glucose3 takes no propagator"),
                                 ((closure, None), "takes no propagator"), ((wrapped, closure), "must be a Closure")]:
            with pytest.raises(polyclone.InputError, match=words):
                ClosureConstraint(*arguments)
        assert models_of(wrapped, closure) == Counter(closure)


def test_only_the_adaptor_needs_pysat():
    program = "import sys; sys.modules['pysat'] = None; import polyclone; print('fine'); import polyclone.pysat"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert (done.stdout, "python-sat" in done.stderr) == ("fine\n", True)


def test_the_example_runs():
    example = ROOT / "examples" / "pysat_propagator.py"
    assert subprocess.check_output([sys.executable, example], text=True) == "['jam', 'tea']\n"
