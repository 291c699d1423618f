"""The paper's claims, measured: delays as the input grows, and as the run goes on."""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

import inputs
from contests import Programs

# For each target: a clone, the chances of a one and of a star, and the stated bound.
TARGETS = [("D2", 0.5, 0.0, "O(n)"), ("L0", 0.5, 0.0, "O(n)"), ("E2", 0.8, 0.0, "O(mn), O(mn^2) past 128 columns"),
           ("S10", 0.7, 0.0, "O(mn)"), ("I2", 0.25, 0.5, "O(mn)"), ("S12^3", 0.6, 0.0, "O(n^3)")]


@dataclass
class Delay:
    clone: str
    bound: str
    rows: int
    columns: int
    results: int
    first: float
    mean: float
    longest: float


@dataclass
class Study:
    delays: list[Delay]
    # By solver: how many solutions there were so far, and the seconds per solution up to there.
    curves: dict[str, list[tuple[int, float]]]


def statistics_of(programs: Programs, file: Path, options: list[str], timeout: float) -> dict[str, float]:
    words = [programs.polyclone, "enumerate", str(file), "--stats", "--quiet", "--time-limit", str(timeout), *options]
    done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr)
    pairs = (line.split(":", 1) for line in done.stderr.splitlines())
    return {label.removesuffix(" so far"): float(value.split()[0]) for label, value in pairs if value.split()[0][0].isdigit()}


def mean_delay(found: dict[str, float]) -> float:
    return (found["solving"] - found["first result"]) / max(found["count"] - 1, 1)


def study(programs: Programs, seed: int, quick: bool, timeout: float) -> Study:
    rows, columns, limit = (4, 4, 100) if quick else (30, 40, 200_000)
    delays = []
    for clone, ones, stars, bound in TARGETS:
        for m, n in (rows, columns), (rows, 10 * columns), (10 * rows, columns):
            file = programs.file("growing.txt", inputs.bits(Random(seed), m, n, ones, stars))
            options = ["--clone", clone, "--limit", str(limit)]
            # Timing each result alone would swamp the mean, so that comes from a run in blocks.
            blocks = statistics_of(programs, file, options, timeout)
            # The least of three leaves out most of the moments when the process was not running.
            longest = min(statistics_of(programs, file, [*options, "--block-size", "1"], timeout).get("longest delay", 0) for _ in range(3))
            delays.append(Delay(clone, bound, m, n, int(blocks["count"]), blocks["first result"], mean_delay(blocks), longest))

    file = programs.file("median.txt", inputs.bits(Random(seed), 16, 64, 0.5))
    curves: dict[str, list[tuple[int, float]]] = {"ideals": [], "cadical": []}
    for solver, curve in curves.items():
        for so_far in (100, 300) if quick else (100, 300, 1000, 3000, 10_000, 30_000, 100_000):
            found = statistics_of(programs, file, ["--clone", "D2", "--solver", solver, "--limit", str(so_far)], timeout)
            curve.append((int(found["count"]), mean_delay(found)))
    return Study(delays, curves)
