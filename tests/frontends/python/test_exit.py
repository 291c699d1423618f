"""The interpreter ends with its own status, whatever a daemon thread is doing in the package."""

import subprocess
import sys
from pathlib import Path

import pytest

PROGRAM = """
import collections, gc, itertools, sys, threading, time
import numpy as np
from oracles import endless
from polyclone import Closure

ready = threading.Event()

def dawdle():
    ready.set()
    while True:
        time.sleep(0.001)

def soon():
    threading.Timer(0.2, ready.set).start()

def again(work):
    soon()
    while True:
        work()

class Label:
    slow = False
    def __hash__(self):
        return dawdle() if self.slow else 1

class Path:
    __fspath__ = staticmethod(dawdle)

def slow_results():
    closure = Closure([[Label()]])
    Label.slow = True
    list(closure)

def slow_finaliser():
    class Cycle:
        def __del__(self):
            dawdle()
    results = endless().with_rows()
    next(results)
    gc.collect()
    cycle = Cycle()
    cycle.own = cycle
    del cycle
    list(results)

class Linger:
    # Gives the thread time to ask for the GIL of an interpreter that is ending.
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

sys.modules["linger"] = Linger()
threading.Thread(target=lambda: ({work}), daemon=True).start()
assert ready.wait(60)
sys.exit(5)
"""


def ending_of(program):
    done = subprocess.run([sys.executable, "-B", "-c", program], cwd=Path(__file__).parent,
                          capture_output=True, text=True, timeout=120, check=False)
    return done.returncode, done.stderr


@pytest.mark.parametrize("work", [
    "soon(), endless().count()",
    "soon(), endless(threads=2).count()",
    "soon(), endless(time_limit=0.35).count()",
    "soon(), collections.deque(endless(), 0)",
    "soon(), collections.deque(endless(threads=2).blocks(), 0)",
    "again(lambda: next(iter(endless(threads=2))))",
    "again(lambda propagator=endless().propagator(): propagator.assign(1))",
    "again(lambda: Closure(np.eye(9), 'or').count())",
    "Closure(dawdle() if row else [1] for row in range(2))",
    "Closure([[1], (dawdle() for _ in range(1))])",
    "setattr(Label, 'slow', True), Closure([[Label()]])",
    "Closure(Path())",
    "slow_results()",
    "slow_finaliser()",
])
def test_a_daemon_thread_does_not_change_how_the_process_ends(work):
    assert ending_of(PROGRAM.format(work=work)) == (5, "")


@pytest.mark.parametrize("last", ["del results", "pass"])
def test_an_iterator_does_not_wait_for_threads_that_find_nothing_more(last):
    """One model is at hand, and the rest of the search has to refute the pigeonhole principle."""
    assert ending_of(f"""
import time
from pysat.examples.genhard import PHP
from polyclone import Closure, Cnf
pigeons = PHP(14)
clauses = [[-1, *(lit + 1 if lit > 0 else lit - 1 for lit in clause)] for clause in pigeons.clauses]
clauses += [[1, -variable] for variable in range(2, pigeons.nv + 2)]
results = iter(Closure(Cnf(clauses), threads=2))
next(results)
time.sleep(0.2)
{last}
""") == (0, "")
