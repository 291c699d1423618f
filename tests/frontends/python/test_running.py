"""Threads, signals, processes and lifetimes."""

import copy
import doctest
import gc
import inspect
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import polyclone
from oracles import ROOT, baskets, endless
from polyclone import Closure


@pytest.fixture(autouse=True)
def hearing_ctrl_c():
    """A shell starts its background jobs with the signal ignored."""
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, former)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("work", [Closure.count, lambda closure: next(closure.enumerate(order="support", limit=10**9)),
                                  lambda closure: deque(closure, 0)])
def test_ctrl_c_stops_a_search_that_has_released_the_gil(work, threads):
    closure = endless(threads=threads, time_limit=3600)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        work(closure)
    assert len(list(closure.enumerate(limit=3))) == 3


def test_a_limit_is_an_error_and_no_end():
    with pytest.raises(polyclone.Stopped, match="time"):
        sum(map(len, endless(time_limit=0.1).blocks()))


@pytest.mark.parametrize("threads", [1, 2])
def test_results_outlive_a_dropped_iterator_and_its_closure(threads):
    closure = endless(threads=threads)
    results, blocks = iter(closure), closure.blocks()
    kept, block = next(results), next(blocks)
    before = block.copy()
    assert kept in closure
    del closure
    gc.collect()
    assert len({next(results) for _ in range(5000)}) == 5000
    next(blocks)
    del results, blocks
    assert np.array_equal(block, before)


def test_threads_share_a_closure_and_pass_on_an_iterator():
    closure = Closure(baskets(1, 30, range(20)), "and")
    results = iter(closure)
    first = next(results)
    with ThreadPoolExecutor(3) as pool:
        listings = list(pool.map(set, [closure] * 3))
        assert listings == [{first, *pool.submit(list, results).result()}] * 3


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_take_closures_and_give_errors(method):
    rows = baskets(2, 20, range(16))
    whole = Closure(rows, lambda x, y: x & y, threads=2)
    count, _half_read = whole.count(), next(iter(whole))
    shards = [Closure(rows, "and", shard=(part, 2), down=iter([])) for part in (1, 2)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(Closure.count, [whole]) == [sum(pool.map(Closure.count, shards))] == [count]
        with pytest.raises(polyclone.InputError, match="nad"):
            pool.apply(Closure, (rows, "nad"))


def test_a_pickled_closure_is_the_one_that_was_made():
    array, lowered = np.array([[1, 1, 0]], np.uint8), [0]
    closure = Closure(array, down=lowered)
    array[0, 2] = 1
    lowered.append(1)
    assert set(pickle.loads(pickle.dumps(closure))) == {frozenset({0, 1}), frozenset({1})}


def test_a_copied_propagator_goes_its_own_way():
    first = Closure([{"a", "b"}, {"b", "c"}], "and").propagator()
    assert first.take_inferred() == [2]
    first.push()
    second = copy.copy(first)
    assert first.assign(1)
    assert (first.take_inferred(), first.reason(-3), second.truth(-3)) == ([-3], [-3, -1], 0)
    assert not first.assign(3)
    assert sorted(first.conflict()) == [-3, -1]
    first.backtrack(0)
    assert (first.failed, first.level, second.level) == (False, 0, 1)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_shows_what_python_prints(page):
    text = (ROOT / page).read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize("name", [name for name in polyclone.__all__ if name.islower()])
def test_each_task_describes_its_parameters_and_shows_an_example(name):
    task = getattr(polyclone, name)
    assert all(parameter in task.__doc__ for parameter in inspect.signature(task).parameters)
    examples = doctest.DocTestParser().get_doctest(task.__doc__, {name: task}, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert (failed, tried > 0) == (0, True)
