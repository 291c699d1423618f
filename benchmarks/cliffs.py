"""Looks for cliffs: steps at which the cost grows far more than the input and the output do.

For each command and core, it grows the rows, the columns and the density of seeded input. The sizes
lie on both sides of each power of two, where the kernels change. A series ends at the time limit.
"""

import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import inputs
from measure import processor_seconds

CORES = ["I2", "E2", "V2", "L2", "D2", "M2", "S10", "S12", "S10^2", "S10^3"]
COMMANDS = ["enumerate", "maximal", "count", "sample", "member", "propagate", "basis", "reduce", "classify"]
SIZES = [16, 32, 33, 64, 65, 128, 129, 256, 257, 512, 513, 1024, 1025, 4096, 4097]
DENSITIES = [0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.98]
# A step is a cliff if its cost grows so many times more than it should, and can be told from noise.
STEEPNESS, LEAST_SECONDS = 5, 0.1
MOST_RESULTS = 20000


class Shape(NamedTuple):
    rows: int
    columns: int
    density: float


class Cost(NamedTuple):
    seconds: float
    # The bytes read and written. A count that is found by listing pays for each result.
    size: float
    ended: bool


def series(quick: bool) -> dict[str, list[Shape]]:
    steps = 2 if quick else None
    return {"rows": [Shape(rows, 20, 0.5) for rows in SIZES[:steps]],
            "columns": [Shape(16, columns, 0.5) for columns in SIZES[:steps]],
            "both": [Shape(size, size, round(4 / size, 4)) for size in SIZES[:steps or -2]],
            "density": [Shape(40, 150, density) for density in DENSITIES[:steps]]}


def words_of(command: str, core: str, file: Path) -> list[str]:
    problem, listing = [str(file), "--clone", core], ["--limit", str(MOST_RESULTS)]
    with file.open() as rows:
        first = rows.readline().strip()
    return {"enumerate": ["enumerate", *problem, *listing],
            "maximal": ["enumerate", *problem, "--maximal", *listing],
            "sample": ["sample", *problem, "--limit", "100"],
            "member": ["member", *problem, "--vector", first],
            "propagate": ["propagate", *problem, "--assume", f"1={first[0]}"],
            "classify": ["classify", str(file)]}.get(command, [command, *problem])


def cost_of(program: Path, words: list[str], file: Path, timeout: float) -> Cost:
    with tempfile.TemporaryFile() as output:
        before = processor_seconds()
        # By the processor's time, which a busy machine does not use up.
        limited = ["prlimit", f"--cpu={math.ceil(timeout)}", str(program), *words, "--from", "matrix", "--quiet"]
        done = subprocess.run(limited, stdout=output, stderr=subprocess.PIPE, text=True, check=False)
        seconds = processor_seconds() - before
        if done.returncode > 1:
            sys.exit(f"{' '.join(words)}: {done.stderr}")
        size = float(file.stat().st_size + output.tell())
        output.seek(0)
        if words[0] == "count" and done.returncode == 0:
            size += min(float(output.read()), 1e300)
        return Cost(seconds, size, done.returncode >= 0)


def cliffs_in(steps: Iterator[tuple[Shape, Cost]]) -> Iterator[str]:
    before, last = next(steps)
    for shape, cost in steps if last.ended else ():
        expected = max(last.seconds, LEAST_SECONDS / STEEPNESS) * max(cost.size / last.size, 1)
        if cost.seconds > STEEPNESS * expected:
            yield (f"{tuple(before)} | {last.seconds:.3f} s | {tuple(shape)} | "
                   f"{'' if cost.ended else 'over '}{cost.seconds:.3f} s | {cost.seconds / expected:.0f}")
        if not cost.ended:
            return
        before, last = shape, cost


def sweep(program: Path, only: str, timeout: float, seed: int, quick: bool) -> None:
    print("| series | rows, columns, density | took | and then | took | times too much |\n" + "| --- " * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        def measured(command: str, core: str, shape: Shape) -> tuple[Shape, Cost]:
            file = Path(scratch, "-".join(map(str, shape)))
            if not file.exists():
                file.write_text(inputs.bits(Random(seed), *shape))
            return shape, cost_of(program, words_of(command, core, file), file, timeout)

        for command in COMMANDS:
            for core in CORES[:1] if command == "classify" else CORES:
                for axis, shapes in series(quick).items():
                    if re.search(only, title := f"{command} {core} {axis}"):
                        for cliff in cliffs_in(measured(command, core, shape) for shape in shapes):
                            print(f"| {title} | {cliff} |", flush=True)
