"""Times the Python package beside other packages, from the data in memory to the finished result.

A peer that is not installed shows as missing. pysubgroup asks for NumPy 1, and runs on 2 if it is
installed with --no-deps, beside statsmodels. The inputs are seeded, unless files are named.
"""

import argparse
import gc
import importlib
import importlib.util
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import inputs

Work = Callable[[], Any]
# A slow side is repeated only while it has used less than this many seconds.
PATIENCE = 3


class Duel(NamedTuple):
    job: str
    peer: str
    ours: Work
    theirs: Work | None


def module(name: str) -> Any:
    found = importlib.util.find_spec(name.partition(".")[0])
    return importlib.import_module(name) if found else None


def baskets_in(file: Path) -> list[list[int]]:
    return [list(map(int, line.split())) for line in file.read_text().splitlines() if line.strip()]


def itemsets(file: Path, support: int) -> Iterator[Duel]:
    polyclone, fim, mlxtend = module("polyclone"), module("fim"), module("mlxtend.frequent_patterns")
    baskets = baskets_in(file)
    title = f"{file.name} at {support}"
    if mlxtend:
        encoder = module("mlxtend.preprocessing").TransactionEncoder().fit(baskets)
        is_sparse = len(encoder.columns_) > 1000
        pandas, names = module("pandas"), list(map(str, encoder.columns_))
        cells = encoder.transform(baskets, sparse=is_sparse)
        frame = pandas.DataFrame(cells, columns=names) if not is_sparse else (
            pandas.DataFrame.sparse.from_spmatrix(cells, columns=names).astype(pandas.SparseDtype(bool, False)))
        share = (support - 0.5) / len(baskets)
        yield Duel(f"frequent, {title}", "mlxtend", lambda: polyclone.frequent_itemsets(frame, share),
                   lambda: mlxtend.fpgrowth(frame, share, use_colnames=True))

    def against_fim(kind: str, target: str) -> Duel:
        def theirs() -> Any:
            return fim.fpgrowth(baskets, target=target, supp=-support)

        return Duel(f"{kind}, {title}", "pyfim", lambda: list(polyclone.Closure(
            baskets, find=f"{kind}-itemsets", min_support=support, form="tuple").with_support()), fim and theirs)

    yield from map(against_fim, ("frequent", "closed", "maximal"), "scm")


def rules(file: Path, percent: int, confidence: int) -> Iterator[Duel]:
    polyclone, fim = module("polyclone"), module("fim")
    baskets = baskets_in(file)
    # With the mode "o", the support is that of the whole rule, as ours is.
    yield Duel(f"rules, {file.name} at {percent}% and {confidence}%", "pyfim",
               lambda: polyclone.association_rules(baskets, percent / 100, min_confidence=confidence / 100),
               fim and (lambda: fim.fpgrowth(baskets, target="r", supp=percent, conf=confidence, zmin=2, mode="o")))


def subgroups(file: Path, target: str) -> Iterator[Duel]:
    polyclone, peer = module("polyclone"), module("pysubgroup")
    table = module("pandas").read_csv(file, dtype=str)
    column, value = target.split("=", 1)

    def ours() -> Any:
        return polyclone.association_rules(table, scale="nominal", then=target, max_size=5, order="leverage", limit=10)

    def against(search: str, *arguments: Any) -> Duel:
        def theirs() -> Any:
            task = peer.SubgroupDiscoveryTask(table, peer.BinaryTarget(column, value), peer.create_selectors(
                table, ignore=[column]), peer.WRAccQF(), result_set_size=10, depth=4)
            with module("numpy").errstate(invalid="ignore"):  # it divides by the size of empty subgroups
                return [quality for quality, *_ in getattr(peer, search)(*arguments).execute(task).results]

        if peer and not all(map(math.isclose, ours().leverage, theirs())):
            sys.exit(f"the subgroups of {search} differ")
        return Duel(f"ten subgroups, {file.name}", f"pysubgroup, {search}", ours, peer and theirs)

    yield against("Apriori")
    yield against("DFS", peer and peer.BitSetRepresentation)


def cliques(file: Path) -> Iterator[Duel]:
    polyclone, networkx, igraph = module("polyclone"), module("networkx"), module("igraph")
    vertices, edges = inputs.read_graph(file)
    if networkx:
        graph = networkx.empty_graph(vertices)
        graph.add_edges_from(edges)
        yield Duel(f"cliques, {file.name}", "networkx", lambda: list(polyclone.cliques(graph, form="tuple")),
                   lambda: list(networkx.find_cliques(graph)))
    yield Duel(f"cliques, {file.name}", "igraph",
               lambda: list(polyclone.cliques(edges, columns=range(vertices), form="tuple")),
               igraph and (lambda: igraph.Graph(vertices, edges).maximal_cliques()))


def seconds_of(work: Work, size: Callable[[Any], int], repeats: int) -> tuple[float, int]:
    times: list[float] = []
    while len(times) < repeats and sum(times) < PATIENCE:
        gc.collect()
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
        results = size(result)
        del result
    return statistics.median(times), results


def blocks(file: Path, program: Path, repeats: int) -> str:
    """The C++ program prints its number of results and its seconds."""
    polyclone = module("polyclone")
    printed = [subprocess.check_output([program, file], text=True).split() for _ in range(repeats)]
    ours, results = seconds_of(lambda: sum(map(len, polyclone.Closure(file, "and").blocks())), int, repeats)
    if results != int(printed[0][0]):
        sys.exit("the blocks differ")
    return row(f"blocks, {file.name}", results, ours, "C++", statistics.median(float(one[1]) for one in printed))


def row(job: str, results: int, ours: float, peer: str, theirs: float | None) -> str:
    ratio = "missing" if theirs is None else f"{theirs / ours:.1f}×" if theirs >= ours else f"**{theirs / ours:.2f}×**"
    return f"| {job} | {results:,} | {ours * 1000:.1f} ms | {peer} | {ratio} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blocks-program", type=Path, required=True)
    parser.add_argument("--baskets", nargs=2, action="append", default=[], metavar=("FILE", "SUPPORT"))
    parser.add_argument("--rules", nargs=3, action="append", default=[], metavar=("FILE", "SUPPORT", "CONFIDENCE"),
                        help="both in percent")
    parser.add_argument("--subgroups", nargs=2, action="append", default=[], metavar=("CSV", "COLUMN=VALUE"))
    parser.add_argument("--graph", type=Path, action="append", default=[], metavar="DIMACS")
    parser.add_argument("--blocks", type=Path, action="append", default=[], metavar="FILE")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--quick", action="store_true", help="tiny inputs, to see that all of it runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if not (options.baskets or options.rules or options.subgroups or options.graph or options.blocks):
            rows, vertices = (20, 20) if options.quick else (2000, 150)
            sparse, dense, graph = (Path(scratch, name) for name in ("sparse.dat", "dense.dat", "random.clq"))
            sparse.write_text(inputs.baskets(Random(1), 10 * rows, 16000))
            dense.write_text(inputs.attributes(Random(1), rows // 4, 23))
            graph.write_text(inputs.graph(Random(1), vertices, 0.5))
            table, coded, random = Path(scratch, "table.csv"), Path(scratch, "table.dat"), Random(1)
            lines = [random.choices(range(3), (1, 2, 7), k=10) for _ in range(10 * rows)]
            table.write_text("".join(",".join(map(str, line)) + "\n" for line in ["abcdefghij", *lines]))
            coded.write_text("".join(" ".join(str(3 * at + value) for at, value in enumerate(line)) + "\n" for line in lines))
            options.rules, options.subgroups = [(coded, 1, 60)], [(table, "j=2")]
            options.baskets, options.graph, options.blocks = [(sparse, 10)], [graph], [dense]
        report = ["| job | results | Polyclone | peer | its time over ours |\n| --- | ---: | ---: | --- | ---: |"]
        duels = [*(itemsets(Path(file), int(support)) for file, support in options.baskets),
                 *(rules(Path(file), int(support), int(confidence)) for file, support, confidence in options.rules),
                 *(subgroups(Path(file), target) for file, target in options.subgroups), *map(cliques, options.graph)]
        for duel in (duel for some in duels for duel in some):
            ours, results = seconds_of(duel.ours, len, options.repeats)
            theirs, expected = seconds_of(duel.theirs, len, options.repeats) if duel.theirs else (None, results)
            # pyfim leaves out the items that every basket has.
            if expected != results and duel.peer != "pyfim":
                sys.exit(f"{duel.job}: {results} results, where {duel.peer} has {expected}")
            remark = "" if expected == results else f" ({expected:,} results)"
            report.append(row(duel.job, results, ours, duel.peer + remark, theirs))
        report += [blocks(file, options.blocks_program, options.repeats) for file in options.blocks]
    print(*report, sep="\n")


if __name__ == "__main__":
    main()
