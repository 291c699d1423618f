"""Which contests are held on which inputs."""

import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

import algebras
import constraints
import contests
import counting
import extremal
import formulas
import inputs
import itemsets
import optima
import sat
import structure
from contests import Programs
from measure import Contest

JOBS: dict[str, Callable[[Programs, Path], Iterator[Contest]]] = {
    "intersection": contests.intersection,
    "few-rows": itemsets.few_rows,
    "cliques": contests.cliques,
    "dualization": contests.dualization,
    "circuits": contests.circuits,
    "reduction": contests.reduction,
    "cnf": formulas.models,
    "model-count": counting.formula,
    "counting": counting.exported,
    "clique-counts": counting.cliques_by_size,
    "implications": structure.implications,
    "covers": structure.covers,
    **constraints.JOBS,
    **extremal.JOBS, **optima.JOBS,
}
JOBS_WITH_SUPPORT = {"itemsets": itemsets.frequent_sets, "rules": itemsets.rules, "constrained": sat.constrained}
SEARCHES = {
    "intersection": ["--from", "sets", "--op", "and"],
    "cliques": ["--from", "graph", "--clone", "S10^2", "--maximal"],
    "dualization": ["--from", "hypergraph", "--maximal"],
}


def on_files(programs: Programs, files: list[tuple[str, Path]]) -> Iterator[Contest]:
    for job, file in files:
        name, _, support = job.partition("@")
        if name in JOBS_WITH_SUPPORT and support.isdigit():
            yield from JOBS_WITH_SUPPORT[name](programs, file, int(support))
            continue
        yield from JOBS[job](programs, file) if job in JOBS else sat.on_export(programs, file, job)
        if job in SEARCHES:
            yield from contests.threads(programs, file, SEARCHES[job])


def seeded(programs: Programs, seed: int, quick: bool) -> Iterator[Contest]:
    def size(full: int, tiny: int) -> int:
        return tiny if quick else full

    def random() -> Random:
        return Random(seed)

    texts = [
        ("intersection", "dense.dat", inputs.attributes(random(), size(1000, 30), 23)),
        ("intersection", "sparse.dat", inputs.baskets(random(), size(40000, 300), 16000)),
        ("reduction", "sparse.dat", inputs.baskets(random(), size(40000, 300), 16000)),
        ("cliques", "random.clq", inputs.graph(random(), size(200, 20), 0.6)),
        ("dualization", "edges.dat", inputs.edges(random(), size(300, 10), 32, 8)),
        ("circuits", "complete.clq", inputs.graph(random(), size(9, 5), 1)),
        ("implications", "context.dat", inputs.attributes(random(), size(300, 20), size(16, 5))),
        ("covers", "context.dat", inputs.attributes(random(), size(300, 20), size(16, 5))),
        *constraints.texts(seed, quick),
    ]
    yield from on_files(programs, [(job, programs.file(name, text)) for job, name, text in texts])
    yield from sat.seeded(programs, seed, quick)
    yield from formulas.seeded(programs, seed, quick)
    yield from algebras.seeded(programs, seed, quick)

    yield from counting.seeded(programs, seed, quick)
    yield from extremal.seeded(programs, seed, quick)
    yield from optima.seeded(programs, seed, quick)
    yield from itemsets.seeded(programs, seed, quick)

    lines = size(10_000_000, 1000)
    yield contests.pipe(programs, programs.file("span.txt", inputs.bits(random(), 40, 64, 0.5)), "L0", lines)
    yield contests.pipe(programs, programs.file("median.txt", inputs.bits(random(), 16, 64, 0.5)), "D2", lines)

    for rank in (2,) if quick else (3, 4):
        yield contests.gap(programs, f"free-s3-{rank}.txt", list(itertools.permutations(range(3))), inputs.projections(6, rank))
    draws = random()
    yield contests.gap(programs, "maps.txt", list(itertools.product(range(3), repeat=3)),
                       [[draws.randrange(27) for _ in range(size(13, 3))] for _ in range(5)])
    lattice = programs.file("free-lattice.txt", inputs.matrix(inputs.projections(3, size(5, 3))))
    chain = ["--domain", "3", "--op", "table:000011012", "--op", "table:012112222"]
    yield contests.versus("lattice", lattice, "count", "saturate", programs.ours("count", lattice, chain),
                          programs.ours("count", lattice, [*chain, "--solver", "saturate"]))
