"""A closure beside SAT enumeration and model counting on its exported CNF. The export is not timed."""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from random import Random

import inputs
from contests import FIRST_NUMBER, Count, Programs, lines_starting, number_at
from measure import Command, Contest

# By peer: the arguments before the file with which it goes through all models and prints none, and where it tells their number.
LISTERS: dict[str, tuple[list[str], Count]] = {
    "clasp": (["0", "-q"], number_at(rb"c Models +: (\d+)")),
    "tabular": (["-q", "-c"], FIRST_NUMBER),
    "bdd": ([], number_at(rb"SAT \(full\) +: +(\d+)")),
    "picosat": (["--all", "-n"], number_at(rb"s SOLUTIONS (\d+)")),
    "cryptominisat": (["--maxsol", "2000000000", "--verb", "0", "-s", "0"], lines_starting(b"s SATISFIABLE")),
}


def ganak(programs: Programs, cnf: Path) -> Command | None:
    return programs.peer("ganak", [cnf], number_at(rb"^c s exact arb int (\d+)"))


def contest(programs: Programs, job: str, file: Path, problem: list[str], mode: str, peer: str) -> Contest:
    """In the mode `list` we write each model as a DIMACS line, while the peer only counts."""
    def prepare() -> tuple[Command, Command | None]:
        ours = programs.ours(mode, file, problem + (["--to", "dimacs"] if mode == "list" else []))
        if mode == "list":
            ours.count = lines_starting(b"v ")
        if peer in ("cadical", "saturate"):
            return ours, programs.ours("count", file, [*problem, "--solver", peer])
        cnf = programs.scratch / "exported.cnf"
        subprocess.run([programs.polyclone, "reduce", file, *problem, "--dialect", "plain", "-q", "-o", cnf], check=True)
        if peer == "ganak":
            return ours, ganak(programs, cnf)
        arguments, count = LISTERS[peer]
        return ours, programs.peer(peer, [*arguments, cnf], count)

    return Contest(job, file.name, mode, peer, prepare)


def listing(programs: Programs, file: Path, clone: str) -> Iterator[Contest]:
    own = ["cadical"] if b"*" in file.read_bytes() else ["cadical", "saturate"]  # plain saturation takes no stars
    return (contest(programs, clone, file, ["--clone", clone], "list", peer) for peer in [*LISTERS, *own])


def on_export(programs: Programs, file: Path, clone: str) -> Iterator[Contest]:
    yield from listing(programs, file, clone)
    yield contest(programs, clone, file, ["--clone", clone], "count", "ganak")


def constrained(programs: Programs, file: Path, support: int) -> Iterator[Contest]:
    """Closed itemsets under random clauses of three literals: a few, and as many as there are items."""
    items = sorted(set(file.read_text().split()))
    random = Random(1)
    for clauses in 3, len(items):
        formula = " & ".join(f"(!{a} | !{b} | {c})" for a, b, c in (random.sample(items, 3) for _ in range(clauses)))
        problem = ["--from", "sets", "--op", "and", "--min-support", str(support), "--where", formula]
        yield contest(programs, f"constrained@{support}, {clauses} clauses", file, problem, "list", "clasp")


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    """One clone for each target. With the first seed, each job takes us over 100 ms."""
    def rows(name: str, height: int, width: int, ones: float) -> Path:
        return programs.file(name, inputs.bits(Random(seed), *((4, 8) if quick else (height, width)), ones))

    for clone, name, listed, counted in [("D2", "majority", (12, 39, 0.4), (10, 150, 0.5)),
                                         ("L0", "affine", (24, 32, 0.5), (1500, 6000, 0.5)),
                                         ("E2", "horn", (78, 36, 0.68), (75, 42, 0.75)),
                                         ("S10^3", "threshold", (44, 30, 0.41), (200, 70, 0.3))]:
        yield from listing(programs, rows(f"{name}.txt", *listed), clone)
        yield contest(programs, clone, rows(f"{name}-large.txt", *counted), ["--clone", clone], "count", "ganak")
    yield from constrained(programs, programs.file("attributes.dat", inputs.attributes(Random(seed), 20 if quick else 1000, 8 if quick else 23)),
                           2 if quick else 300)
