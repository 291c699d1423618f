"""For each job, how Polyclone and its peers are called on one input."""

import dataclasses
import re
import shlex
import subprocess
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO

import inputs
from measure import Command, Contest

MODES = ("count", "write")
Count = Callable[[IO[bytes]], int]


def number_at(pattern: bytes) -> Count:
    def find(output: IO[bytes]) -> int:
        # A program that prints its solutions gives their number at the end.
        if output.seek(0, 2) > 1 << 20:
            output.seek(-(1 << 16), 2)
        else:
            output.seek(0)
        for line in output:
            if found := re.search(pattern, line):
                return int(found[1])
        raise ValueError("no count was printed")

    return find


def lines_starting(*start: bytes) -> Count:
    return lambda output: sum(line.startswith(start) for line in output)


def all_lines(output: IO[bytes]) -> int:
    return sum(piece.count(b"\n") for piece in iter(lambda: output.read(1 << 20), b""))


FIRST_NUMBER = number_at(rb"^(\d+)\b")


@dataclasses.dataclass
class Programs:
    polyclone: str
    peers: dict[str, str]
    scratch: Path

    def ours(self, mode: str, file: Path, options: Sequence[str]) -> Command:
        words = [self.polyclone, "count" if mode == "count" else "enumerate", str(file), "--quiet", *options]
        return Command(words, FIRST_NUMBER if mode == "count" else all_lines, prints_all=mode != "count")

    def peer(self, name: str, arguments: Sequence[str | Path], count: Count, prints_all: bool = False) -> Command | None:
        if name not in self.peers:
            return None
        # Some leave files where they run, as sharpSAT does.
        return Command([self.peers[name], *map(str, arguments)], count, prints_all, folder=self.scratch)

    def file(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path


def versus(job: str, file: Path, mode: str, peer: str, ours: Command, theirs: Command | None) -> Contest:
    return Contest(job, file.name, mode, peer, lambda: (ours, theirs))


def sink_of(mode: str) -> list[str]:
    return ["/dev/null"] if mode == "write" else []


def intersection(programs: Programs, file: Path) -> Iterator[Contest]:
    for mode in MODES:
        for peer, words in ("lcm25", [str(file), "1"]), ("lcm53", ["C", str(file), "1"]):
            yield versus("intersection", file, mode, peer, programs.ours(mode, file, ["--from", "sets", "--op", "and"]),
                         programs.peer(peer, words + sink_of(mode), FIRST_NUMBER))


def cliques(programs: Programs, file: Path) -> Iterator[Contest]:
    vertices, edges = inputs.read_graph(file)
    arcs = "".join(f"{a},{b}\n{b},{a}\n" for a, b in edges)
    listing = programs.file(file.stem + ".edges", f"{vertices}\n{2 * len(edges)}\n{arcs}")
    # Its Tomita mode refuses large graphs.
    words = ["--algorithm=" + ("tomita" if vertices < 20000 else "degeneracy"), f"--input-file={listing}"]
    for mode, peer in zip(MODES, ("qc", "qc-print")):
        count = number_at(rb" (\d+) maximal") if mode == "count" else lines_starting(*(b"%d" % digit for digit in range(10)))
        yield versus("cliques", file, mode, peer,
                     programs.ours(mode, file, ["--from", "graph", "--clone", "S10^2", "--maximal", "--keep-one"]),
                     programs.peer(peer, words, count, mode == "write"))


def dualization(programs: Programs, file: Path) -> Iterator[Contest]:
    options = ["--from", "hypergraph", "--maximal", "--keep-zero", "--keep-one", "--complement"]
    for mode in MODES:
        yield versus("dualization", file, mode, "shd", programs.ours(mode, file, options),
                     programs.peer("shd", ["D", file, *sink_of(mode)], FIRST_NUMBER))


def circuits(programs: Programs, file: Path) -> Iterator[Contest]:
    """The cycles of a DIMACS graph. 4ti2 works over the rationals, so it gets the signed incidences."""
    def prepare() -> tuple[Command, Command | None]:
        vertices, edges = inputs.read_graph(file)
        signed = [[(a == vertex) - (b == vertex) for a, b in edges] for vertex in range(vertices)]
        project = programs.file(file.stem + ".mat", f"{vertices} {len(edges)}\n" + inputs.matrix(signed, " "))
        incidences = programs.file("incidences.txt", inputs.matrix([[abs(cell) for cell in row] for row in signed]))
        space = programs.scratch / "cycles.txt"
        subprocess.run([programs.polyclone, "encode", "matroid", incidences, "-q", "-o", space], check=True)

        def count(_: IO[bytes]) -> int:
            with project.with_suffix(".cir").open() as answer:
                return int(answer.readline().split()[0])

        return (programs.ours("write", space, ["--op", "xor", "--minimal", "--keep-one"]),
                programs.peer("4ti2", ["-q", "-p", "32", project.with_suffix("")], count))

    yield Contest("circuits", file.name, "write", "4ti2", prepare)


def pipe(programs: Programs, file: Path, clone: str, lines: int) -> Contest:
    """Rows of 64 columns beside the same number of bytes from /dev/zero, both into cat."""
    def piped(words: list[str]) -> Command:
        return Command(["sh", "-c", shlex.join(words) + " | cat"], lambda output: output.seek(0, 2) // 65,
                       prints_all=True, by_the_clock=True)

    ours = programs.ours("write", file, ["--clone", clone, "--limit", str(lines)])
    return versus(clone, file, "write", "bare pipe", piped(ours.words), piped(["head", "-c", str(65 * lines), "/dev/zero"]))


def reduction(programs: Programs, file: Path) -> Iterator[Contest]:
    """The time to the first vector, beside that of reading the rows and giving one back."""
    def first(clone: str) -> Command:
        return programs.ours("write", file, ["--from", "sets", "--clone", clone, "--limit", "1"])

    for clone in "D2", "M2", "S10", "L0":
        yield versus(f"reduction to {clone}", file, "first", "no operation", first(clone), first("I2"))


def threads(programs: Programs, file: Path, options: list[str]) -> Iterator[Contest]:
    """The whole process, and then what is left once it has started and read the file."""
    def seconds_solving(output: IO[bytes]) -> float:
        return next(float(line.split()[1]) for line in output if line.startswith(b"solving:"))

    for mode, own_time in ("count", None), ("solve", seconds_solving):
        two, one = (dataclasses.replace(programs.ours("count", file, [*options, "--stats", "--threads", count]),
                                        by_the_clock=True, own_time=own_time) for count in "21")
        yield versus("two threads", file, mode, "one thread", two, one)


def gap_count(programs: Programs, name: str, setup: str, size: str) -> Command | None:
    """Only the expression `size` is timed."""
    script = programs.file(name + ".g", f'SizeScreen([4096,]);;\n{setup}\nstart := NanosecondsSinceEpoch();;\nsize := {size};;\n'
                           'Print(size, "\\ntime ", NanosecondsSinceEpoch() - start, "\\n");\nQUIT;\n')
    command = programs.peer("gap", ["-q", "-o", "4g", script], FIRST_NUMBER)
    if command:
        command.own_time = lambda output: number_at(rb"time (\d+)")(output) / 1e9
    return command


def gap(programs: Programs, name: str, maps: list[tuple[int, ...]], rows: list[list[int]]) -> Contest:
    """Vectors of maps under composition. For GAP, each acts on one block of points per column."""
    points = len(maps[0])
    table = ",".join(str(maps.index(tuple(then[point] for point in first))) for first in maps for then in maps)
    file = programs.file(name, inputs.matrix(rows, " "))
    images = [[column * points + point + 1 for column, value in enumerate(row) for point in maps[value]] for row in rows]
    is_group = all(len(set(one)) == points for one in maps)
    made = f"Group(List({images}, PermList))" if is_group else f"Semigroup(List({images}, Transformation))"
    theirs = gap_count(programs, name, "", f"Size({made})")
    ours = programs.ours("count", file, ["--domain", str(len(maps)), "--op", "table:" + table])
    return versus("group" if is_group else "semigroup", file, "count", "gap", ours, theirs)
