"""Times whole processes side by side, and checks that they give the same count."""

import os
import resource
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

# A slow program is repeated only while it has used less than this many seconds.
PATIENCE = 3


@dataclass
class Command:
    words: list[str]
    # Finds the number of solutions in all that the program printed.
    count: Callable[[IO[bytes]], int]
    # Whether the solutions go to standard output, so that a timed run must discard it.
    prints_all: bool = False
    # Finds the seconds that the program reports itself, where its start-up must not count.
    own_time: Callable[[IO[bytes]], float] | None = None
    # Work on several threads or processes goes by the clock. All else goes by processor time,
    # which a busy machine disturbs less.
    by_the_clock: bool = False
    folder: Path | None = None


@dataclass
class Pairing:
    job: str
    input: str
    mode: str
    peer: str

    def title(self) -> str:
        return f"{self.job} {self.input} {self.mode} {self.peer}"


@dataclass
class Contest(Pairing):
    # Writes the input files that are needed, and gives both commands. None: the peer is missing.
    prepare: Callable[[], tuple[Command, Command | None]]


@dataclass
class Effort:
    repeats: int
    timeout: float


@dataclass
class Side:
    state: str = "ok"
    count: int | None = None
    peak_mib: float = 0
    seconds: list[float] = field(default_factory=list)


@dataclass
class Row(Pairing):
    timeout: float
    ours: Side
    theirs: Side

    def is_wrong(self) -> bool:
        if "failed" in (self.ours.state, self.theirs.state):
            return True
        return self.ours.state == self.theirs.state == "ok" and self.ours.count != self.theirs.count

    def ratios(self) -> list[float]:
        """Theirs over ours, round by round. A peer that was run less often gives its median."""
        if self.is_wrong() or not self.ours.seconds or not self.theirs.seconds:
            return []
        theirs = self.theirs.seconds + [statistics.median(self.theirs.seconds)] * len(self.ours.seconds)
        return [other / own for own, other in zip(self.ours.seconds, theirs)]


def processor_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def run(command: Command, wrapper: list[str], output: IO[bytes] | int, timeout: float) -> tuple[str, float]:
    """How the process ended, and the seconds that it took."""
    start, used_before = time.perf_counter(), processor_seconds()
    process = subprocess.Popen(wrapper + command.words, stdin=subprocess.DEVNULL, stdout=output, cwd=command.folder,
                               stderr=subprocess.DEVNULL if command.prints_all else output, start_new_session=True)
    # Popen.wait with a timeout polls, which would spoil short times.
    alarm = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
    alarm.start()
    try:
        status = process.wait()
    except KeyboardInterrupt:
        os.killpg(process.pid, signal.SIGKILL)
        raise
    finally:
        seconds = time.perf_counter() - start
        alarm.cancel()
    if seconds >= timeout:
        # Where the set-up does not count, the limit says nothing about the rest.
        return "unfinished" if command.own_time else "time-out", seconds
    if not command.by_the_clock:
        seconds = processor_seconds() - used_before
    return "ok" if status in (0, 10, 20, 30) else "failed", seconds  # SAT solvers answer by status


def first_run(command: Command, timeout: float) -> Side:
    """Gives the count and the peak memory, and warms the caches."""
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile() as memory:
        wrapper = ["/usr/bin/time", "-q", "-f", "%M", "-o", memory.name]
        # Writing to a file is slower than the timed runs will be.
        state, seconds = run(command, wrapper, output, timeout * (2 if command.prints_all else 1))
        if state != "ok":
            return Side(state)
        output.seek(0)
        try:
            side = Side(count=command.count(output), peak_mib=int(Path(memory.name).read_text()) / 1024)
        except ValueError:
            return Side("failed")
        if seconds > 1 and not command.prints_all and not command.own_time:
            side.seconds.append(seconds)
        return side


def timed_run(command: Command, side: Side, timeout: float) -> None:
    with tempfile.TemporaryFile() as output:
        side.state, seconds = run(command, [], output if command.own_time else subprocess.DEVNULL, timeout)
        output.seek(0)
        if side.state != "ok":
            side.seconds.clear()
        else:
            side.seconds.append(command.own_time(output) if command.own_time else seconds)


def hold(contest: Contest, effort: Effort) -> Row:
    """The two take turns, so that a noisy moment hits both."""
    commands = contest.prepare()
    sides = [first_run(command, effort.timeout) if command else Side("missing") for command in commands]
    for _ in range(effort.repeats):
        for command, side in zip(commands, sides):
            if command and side.state == "ok" and len(side.seconds) < effort.repeats and sum(side.seconds) < PATIENCE:
                timed_run(command, side, effort.timeout)
    return Row(contest.job, contest.input, contest.mode, contest.peer, effort.timeout, sides[0], sides[1])
