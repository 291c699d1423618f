"""Python's signal handlers run during a search."""

import _thread
import os
import signal
import threading
from collections import deque
from itertools import islice

import numpy as np
import pytest

import polyclone
from oracles import endless
from polyclone import Closure

SEARCHES = [Closure.count, Closure.verify, lambda closure: next(closure.enumerate(order="support", limit=10**9)),
            lambda closure: deque(closure, 0), lambda closure: deque(closure.blocks(), 0)]
each_count_of_threads = pytest.mark.parametrize("threads", [1, 2])


class Enough(Exception):
    pass


@pytest.fixture
def on_signal():
    """Sets a handler, and sends its signal again each time that it has returned."""
    formers, timers = {}, []

    def begin(handler, number=signal.SIGALRM, send=lambda number: os.kill(os.getpid(), number)):
        def later():
            timers.append(threading.Timer(0.05, send, [number]))
            timers[-1].start()

        formers[number] = signal.signal(number, lambda *_: (handler(), later()))
        later()

    yield begin
    for number, former in formers.items():
        signal.signal(number, signal.SIG_IGN)
        for timer in timers:
            timer.cancel()
            timer.join()
        signal.signal(number, former)


def enough_after(calls):
    left = [None] * calls

    def handler():
        if not left:
            raise Enough
        left.pop()

    return handler


@each_count_of_threads
@pytest.mark.parametrize("search", SEARCHES)
def test_a_search_goes_on_until_a_handler_raises(on_signal, search, threads):
    closure = endless(threads=threads)
    on_signal(enough_after(2))
    with pytest.raises(Enough):
        search(closure)
    assert len(list(closure.enumerate(limit=3))) == 3


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1, signal.SIGRTMIN])
@pytest.mark.parametrize("send", [signal.raise_signal, _thread.interrupt_main])
def test_any_signal_is_heard_from_any_thread(on_signal, number, send):
    on_signal(enough_after(1), number, send)
    with pytest.raises(Enough):
        endless().count()


@each_count_of_threads
def test_a_handler_that_returns_changes_no_answer(on_signal, threads):
    closure = Closure(np.random.default_rng(1).random((90, 44)) < 0.65, "and", threads=threads)
    wanted, heard = closure.count(), []
    on_signal(lambda: heard.append(next(iter(closure)) in closure))
    while len(heard) < 4:
        assert closure.count() == sum(map(len, closure.blocks(packed=True))) == wanted
    assert all(heard)


@each_count_of_threads
def test_a_handler_cannot_read_the_iterator_that_it_interrupts(on_signal, threads):
    results = endless(threads=threads).enumerate(order="support", limit=10**9)
    on_signal(lambda: next(results))
    with pytest.raises(polyclone.InputError, match="signal"):
        deque(results, 0)


@each_count_of_threads
def test_a_refused_reader_leaves_the_iterator_whole(on_signal, threads):
    closure = Closure(np.random.default_rng(1).random((60, 30)) < 0.65, "and", threads=threads)
    wanted, refusals, taken = closure.count(), [], []
    results = iter(())

    def intrude():
        try:
            taken.extend(islice(results, 1))
        except polyclone.InputError as refusal:
            refusals.append(refusal)

    on_signal(intrude)
    while len(refusals) < 2:
        taken.clear()
        results = closure.enumerate()
        assert sum(1 for _ in results) + len(taken) == wanted


@pytest.mark.parametrize("ask", [Closure.enumerate, Closure.with_support, Closure.with_rows, Closure.blocks,
                                 Closure.implications, Closure.covers])
def test_an_iterator_does_not_seem_to_end_after_an_exception(on_signal, ask):
    results = ask(endless())
    on_signal(enough_after(0))
    with pytest.raises(Enough):
        deque(results, 0)
    for _ in range(2):
        with pytest.raises(polyclone.InputError, match="cut these results short"):
            next(results)


def test_a_handler_cannot_pass_for_the_end(on_signal):
    results = endless().enumerate()
    on_signal(lambda: next(iter(())))
    with pytest.raises(RuntimeError, match="StopIteration"):
        deque(results, 0)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_handler_has_a_sound_stack(on_signal, search):
    def descend(depth):
        return sum(map(descend, [depth - 1])) + 1 if depth else 0

    def handler():
        raise Enough(descend(300))

    closure = endless()
    on_signal(handler)
    with pytest.raises(Enough, match="300"):
        search(closure)


def test_a_handler_ends_the_wait_for_a_silent_writer(on_signal):
    reading, writing = os.pipe()
    on_signal(enough_after(1))
    with open(reading), open(writing, "w"), pytest.raises(Enough):
        Closure(polyclone.File(f"/dev/fd/{reading}", format="sets"))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_child_of_a_handler_does_not_wait_for_threads_that_it_lacks(on_signal):
    parent, statuses = os.getpid(), []

    def fork():
        if child := os.fork():
            statuses.append(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
            raise Enough

    on_signal(fork)
    with pytest.raises((Enough, polyclone.InputError)) as raised:
        endless(threads=2).count()
    if os.getpid() != parent:
        os._exit(7 if "fork" in str(raised.value) else 1)
    assert statuses == [7]
