"""Frequent itemsets and tables of awkward shapes, beside LCM and Borgelt's miners."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random

import inputs
from contests import FIRST_NUMBER, MODES, Programs, all_lines, intersection, number_at, sink_of, versus
from measure import Command, Contest

# What each job asks of us, its LCM, Borgelt's letter for it, and which of his miners run.
KINDS = {"closed": (["--op", "and"], "lcm25", "c", "eclat"),
         "maximal": (["--op", "and", "--maximal"], "lcm25-max", "m", "eclat"),
         "frequent": (["--down", "all"], None, "s", "fpgrowth")}


def borgelt(programs: Programs, miner: str, letter: str, file: Path, support: int, mode: str) -> Command | None:
    """He leaves out the empty set."""
    return programs.peer(miner, [f"-t{letter}", f"-s-{support}", "-Z", file, *sink_of(mode)], number_at(rb"^all: (\d+)"))


def frequent_sets(programs: Programs, file: Path, support: int) -> Iterator[Contest]:
    """Those who write a set write its support too."""
    for kind, (words, lcm, letter, miner) in KINDS.items():
        for mode in MODES:
            job = f"{kind}@{support}"
            options = ["--from", "sets", *words, "--min-support", str(support), *(["--show", "support"] if mode == "write" else [])]
            if lcm:
                yield versus(job, file, mode, lcm, programs.ours(mode, file, options),
                             programs.peer(lcm, [file, str(support), *sink_of(mode)], FIRST_NUMBER))
            yield versus(job, file, mode, miner, programs.ours(mode, file, [*options, "--min-size", "1"]),
                         borgelt(programs, miner, letter, file, support, mode))


def rules(programs: Programs, file: Path, support: int) -> Iterator[Contest]:
    """With a confidence of 90%. His -o makes the support that of the whole rule, and -m2 asks for a premise."""
    words = [programs.polyclone, "rules", str(file), "--quiet", "--min-support", str(support), "--min-confidence", "90%"]
    theirs = programs.peer("fpgrowth", ["-tr", "-o", "-m2", "-c90", f"-s-{support}", file, "/dev/null"], number_at(rb"\[(\d+) rule"))
    yield versus(f"rules@{support}", file, "write", "fpgrowth", Command(words, all_lines, prints_all=True), theirs)


def few_rows(programs: Programs, file: Path) -> Iterator[Contest]:
    """LCM gets the transposed table, and so writes the rows of each concept where we write its columns."""
    holders: dict[str, list[int]] = defaultdict(list)
    for row, line in enumerate(file.read_text().splitlines(), 1):
        for item in line.split():
            holders[item].append(row)
    transposed = programs.file(file.stem + "-transposed.dat", inputs.matrix(holders.values(), " "))
    options = ["--from", "sets", "--op", "and"]
    for mode in MODES:
        yield versus("few-rows", file, mode, "ista", programs.ours(mode, file, [*options, "--min-size", "1"]),
                     borgelt(programs, "ista", "c", file, 1, mode))
        # Its empty set of rows stands where our empty set of columns does.
        yield versus("few-rows", file, mode, "lcm25", programs.ours(mode, file, options),
                     programs.peer("lcm25", [transposed, "1", *sink_of(mode)], FIRST_NUMBER))


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    random = Random(seed)
    scale = 20 if quick else 1
    dense = programs.file("attributes.dat", inputs.attributes(random, 3000 // scale, 8 if quick else 28))
    yield from frequent_sets(programs, dense, 600 // scale)
    yield from rules(programs, dense, 1500 // scale)
    sparse = programs.file("baskets.dat", inputs.baskets(random, 80000 // scale**2, 16000))
    for support in (5, 50):
        yield from frequent_sets(programs, sparse, support)
    genes = ([gene for gene in range(2000 // scale) if random.random() < 0.23] for _ in range(12 if quick else 60))
    yield from few_rows(programs, programs.file("genes.dat", inputs.matrix(genes, " ")))
    nested = (range(size) for size in range(2000 // scale, 0, -1))
    yield from intersection(programs, programs.file("nested.dat", inputs.matrix(nested, " ")))
