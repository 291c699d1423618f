"""The manual's figures: which contests it shows, and its tables and picture from one run of them."""

import gzip
import itertools
import re
import statistics
from collections.abc import Iterable
from pathlib import Path

import matplotlib.pyplot as plot  # type: ignore[import]

from measure import Row
from report import duration, figure, machine

# Public files, each with the jobs that run on it.
PUBLIC = {
    "chess-800.dat": ["intersection"], "mushroom.dat": ["intersection", "rules@1625"], "retail.dat": ["intersection", "itemsets@5"],
    "chess.dat": ["itemsets@1000", "constrained@1600"], "colon.dat": ["few-rows"],
    "keller4.clq": ["cliques"], "brock200_2.clq": ["cliques"], "brock200_4.clq": ["heaviest-clique"],
    "wiki-vote.clq": ["cliques", "clique-counts"], "win3200.dat": ["dualization"], "ac_130k.dat": ["dualization"],
    "MANN_a27.clq": ["largest-clique"], "gen200_p0.9_44.clq": ["largest-clique"], "sanr200_0.9.clq": ["largest-clique"],
    "p_hat300-3.clq": ["largest-clique"], "bremen100.dat": ["smallest-hitting-set"], "biogrid-human.dat": ["smallest-hitting-set"],
    "WIMAX_480_576.alist": ["minimum-distance"],
    "auto01.dimacs": ["model-count"], "ecos.dimacs": ["model-count"], "freebsd.dimacs": ["model-count"],
    "blasted_squaring20.cnf": ["model-count"], "s526_15_7.cnf": ["model-count"],
}
# By table: its title, and the contests that it shows, as a pattern for "job input mode peer".
TABLES = {
    "SAT enumeration": r"^(D2|L0|E2|S10\^3) \S+ (list (clasp|tabular)|count ganak)|^cnf (loose|queens)|^constrained.* chess",
    "Inside Gecode": r"^gecode-(D2|L0)",
    "Counting": r"^formula (?!random)|^cliques by size wiki|^(group free-s3-4|ring polynomials-4)",
    "The best answers": r"^largest clique (?!dense).* momc|^heaviest clique brock|^smallest hitting set (?!edges)|^minimum",
    "Itemsets and rules": r"^intersection (chess|mushroom|retail).* lcm25|^(closed|maximal|frequent|rules)@\d+ (chess|retail|mush).* write"
                          r"|^few-rows colon.* write lcm25",
    "Graphs and hypergraphs": r"^cliques (?!random|by size)|^dualization (?!edges)|^circuits",
    "Two threads": r"^two threads (retail|keller4|win3200)\S* count",
}
PEER_NAMES = {"lcm25": "LCM 2.5", "lcm25-max": "LCM 2.5", "qc": "quick-cliques", "qc-print": "quick-cliques", "shd": "SHD",
              "tabular": "TabularAllSAT", "ganak": "Ganak", "sharpsat": "sharpSAT", "momc": "MoMC", "pivoter": "Pivoter",
              "cliquer": "Cliquer", "gap": "GAP", "eclat": "Eclat", "fpgrowth": "FP-growth"}


def public_inputs(folder: Path, scratch: Path) -> list[tuple[str, Path]]:
    """The files may lie anywhere under the folder, also compressed by gzip."""
    def find(name: str) -> Path:
        for plain in folder.rglob(name):
            return plain.resolve()
        for packed in folder.rglob(name + ".gz"):
            (scratch / name).write_bytes(gzip.decompress(packed.read_bytes()))
            return scratch / name
        raise SystemExit(f"there is no {name} under {folder}")

    return [(job, find(name)) for name, jobs in PUBLIC.items() for job in jobs]


def pattern() -> str:
    return "|".join(TABLES.values())


def span(values: Iterable[float]) -> str:
    least, *_, most = sorted([*values] * 2)
    return figure(least) if figure(least) == figure(most) else f"{figure(least)} to {figure(most)}"


def ratio_of(row: Row) -> float | None:
    """A time-out stands for the least that the loser needs."""
    if row.ratios():
        return statistics.median(row.ratios())
    if row.theirs.state == "time-out" and row.ours.seconds:
        return row.timeout / statistics.median(row.ours.seconds)
    if row.ours.state == "time-out" and row.theirs.seconds:
        return statistics.median(row.theirs.seconds) / row.timeout
    return None


def verdict(row: Row) -> str:
    peer, ratio = PEER_NAMES.get(row.peer, row.peer), ratio_of(row)
    if ratio is None:
        return f"{peer}: no answer"
    if row.ratios():
        text = f"{peer} {figure(ratio)}× ({span(row.ratios())})"
    else:
        text = f"{peer} {'over' if row.ours.seconds else 'under'} {figure(ratio)}×"
    return f"**{text}**" if ratio < 1 else text


def table(rows: list[Row]) -> str:
    lines = ["| job | input | mode | answer | Polyclone | the peer's time over ours |", "| --- | --- | --- | ---: | ---: | --- |"]
    for (job, file, mode), group in itertools.groupby(rows, lambda row: (row.job, row.input, row.mode)):
        same = list(group)
        count, seconds = same[0].ours.count, [each for row in same for each in row.ours.seconds]
        answer = "" if count is None else f"{count:,}" if count < 10**12 else f"{len(str(count))} digits"
        time = duration(statistics.median(seconds)) if seconds else "no answer"
        lines.append(f"| {job} | {Path(file).stem} | {mode} | {answer} | {time} | {'; '.join(map(verdict, same))} |")
    return "\n".join(lines)


def summary(tables: dict[str, list[Row]]) -> str:
    lines = ["| kind of job | beside | their time over ours | contests won |", "| --- | --- | ---: | ---: |"]
    for title, rows in tables.items():
        ratios = [ratio for row in rows if (ratio := ratio_of(row)) is not None]
        peers = dict.fromkeys(PEER_NAMES.get(row.peer, row.peer) for row in rows)
        if ratios:
            lines.append(f"| {title} | {', '.join(peers)} | {figure(min(ratios))}× to {figure(max(ratios))}× "
                         f"| {sum(ratio > 1 for ratio in ratios)} of {len(rows)} |")
    return "\n".join(lines)


def draw(path: Path, tables: dict[str, list[Row]]) -> None:
    _, axes = plot.subplots(figsize=(8, 3.2), layout="constrained")
    for place, rows in enumerate(tables.values()):
        for row in rows:
            if (ratio := ratio_of(row)) is not None:
                marker = "o" if row.ratios() else ">" if row.ours.seconds else "<"
                axes.plot(ratio, place, marker, alpha=0.7, color="tab:blue" if ratio >= 1 else "tab:red")
    axes.set_yticks(range(len(tables)), list(tables))
    axes.invert_yaxis()
    axes.axvline(1, color="grey")
    axes.set(xscale="log", xlabel="the peer's time over Polyclone's; an arrow is a time-out")
    axes.grid(axis="x")
    plot.savefig(path)


def fill(page: Path, texts: dict[str, str]) -> None:
    """Each text goes between the lines `<!-- NAME -->` and `<!-- end -->`."""
    whole = page.read_text()
    for name, text in texts.items():
        before, start, rest = whole.partition(f"<!-- {name} -->\n")
        _, end, after = rest.partition("<!-- end -->")
        if not end:
            raise SystemExit(f"{page} has no place for '{name}'")
        whole = f"{before}{start}{text}\n{end}{after}"
    page.write_text(whole)


def write(root: Path, rows: list[Row], effort: str) -> None:
    """A peer that was not run gets no figure."""
    run = [row for row in rows if row.theirs.state in ("ok", "time-out")]
    tables = {title: [row for row in run if re.search(shown, row.title())] for title, shown in TABLES.items()}
    fill(root / "docs/benchmarks.md", {"machine": f"The machine has {machine()}. {effort}"}
                   | {title: table(rows) for title, rows in tables.items()})
    fill(root / "README.md", {"speed": summary({title: rows for title, rows in tables.items() if title != "Two threads"})})
    draw(root / "docs/ratios.png", tables)
