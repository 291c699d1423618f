"""Adds a release to those that CI holds the project to.

    python3 tests/releases/record.py VERSION COMMIT PREFIX PYTHON

The release is installed under PREFIX, and PYTHON has its package. First write a program.cpp, a program.py
and a model.mzn against it, into the folder VERSION. That folder then gets:

- each problem below in each format that the release can write;
- `readings`: for each such file, every way of reading it that gives the problem's results back;
- `writings`: the commands behind the files that are for other programs, and must be written alike;
- what the two programs print, and the pickles of pickles.py.
"""

import itertools
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

Rows = list[dict[str, int]]

ODD_NAMES = ["whole milk", "a,b", "a;b|c", 'say "hi"', "#c", "%d", "@e", "=SUM(A1)", "-1", "007", "7", "true",
             "crème", "日本", "{}", "tab\there", "two\nlines", "back\\slash", " padded ", "*"]
EXTENSIONS = {"matrix": "txt", "sets": "dat", "minizinc": "mzn"}
TABLES = ["matrix", "sets", "csv", "jsonl"]
SHOW = ["--show", "support,rows"]


@dataclass
class Problem:
    name: str
    columns: list[str]
    rows: list[list[int]]
    rules: list[str]
    domain: int = 2
    # These select among the members, so an exported target needs them again when it is read.
    selection: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    # Whether it is also written with supports, as implications, and so on.
    in_full: bool = False

    def text(self) -> str:
        names = [{"name": label} for label in self.labels] or [{}] * len(self.rows)
        return "".join(json.dumps({**name, **dict(zip(self.columns, row, strict=True))}) + "\n"
                       for name, row in zip(names, self.rows, strict=True))

    def values(self) -> list[str]:
        return ["--domain", str(self.domain)] if self.domain > 2 else []

    def stated(self) -> list[str]:
        return ["-", "--from", "jsonl", *self.values(), *self.rules, *self.selection]


def digits(rows: str) -> list[list[int]]:
    return [[int(digit) for digit in row] for row in rows.split()]


def numbers(count: int) -> list[str]:
    return [str(number + 1) for number in range(count)]


def median(domain: int) -> list[str]:
    return ["--op", "table:" + ",".join(str(sorted(three)[1]) for three in itertools.product(range(domain), repeat=3))]


ODD_ROWS = digits("11010011001011010010 01101010110110100101 10110101011100101110")
PROBLEMS = [
    Problem("odd-names", ODD_NAMES, ODD_ROWS, ["--op", "and"], labels=["two words", '<"&">', "7"], in_full=True),
    Problem("odd-cubes", ODD_NAMES, ODD_ROWS, []),
    Problem("odd-edges", ODD_NAMES, ODD_ROWS, ["--clone", "S10^3"], selection=["--maximal"]),
    Problem("reserved-words", ["support", "rows", "#SUP:", "#TID:", "id", "->", "<", "cap=red"],
            digits("11110000 00111100 10010111"), ["--op", "or"], in_full=True),
    Problem("baskets", ["bread", "eggs", "milk", "tea"], digits("1010 0110 1001"), ["--op", "or"]),
    Problem("pairs", ["3", "10", "25", "40"], digits("1100 0110 0011 1001"), []),
    Problem("code", numbers(12), digits("100011011010 010101101100 001110110111"), ["--op", "xor"]),
    Problem("medians", numbers(5), digits("00110 01011 11000 10101"), ["--op", "maj"]),
    Problem("independent-sets", numbers(4), digits("1101 1011 0111 1110"), ["--clone", "S10^4"]),
    Problem("three-values", ["size", "a=1", "crème"], digits("012 120 201"), median(3), domain=3, in_full=True),
    Problem("twelve-values", numbers(3), [[11, 0, 3], [1, 10, 0], [0, 1, 11]], median(12), domain=12),
    Problem("one-column", numbers(1), [[11], [10], [1]], median(12), domain=12),
    Problem("concepts", ["swims", "->", "<", "#SUP:"], digits("1000 1110 1010 0110 0101 1001 1001"),
            ["--find", "concepts"], labels=["carp", "duck", "penguin", "swift", "bat", "otter", "seal"], in_full=True),
    Problem("network", numbers(5), digits("00110 01011 11000 10101 10101"), ["--find", "median-network"],
            in_full=True),
]


def run(program: str, arguments: list[str], given: bytes, folder: Path) -> bytes | None:
    done = subprocess.run([program, *arguments], input=given, cwd=folder, capture_output=True, check=False)
    return done.stdout if done.returncode == 0 else None


def listed(program: str, arguments: list[str], given: bytes, folder: Path) -> Rows | None:
    text = run(program, ["enumerate", *arguments, "--to", "jsonl"], given, folder)
    return None if text is None else [json.loads(line) for line in text.splitlines()]


def cells(rows: Rows) -> list[list[tuple[str, int]]]:
    return sorted(sorted((name, value) for name, value in row.items() if value) for row in rows)


def as_held(results: Rows, form: str, domain: int) -> Rows:
    """A matrix has no names, and a CNF has one variable for each of a column's many values."""
    if form == "matrix":
        return [dict(zip(numbers(len(row)), row.values(), strict=True)) for row in results]
    if form.endswith("cnf") and domain > 2:
        return [{f"{name}={value}": 1 for name, value in row.items()} for row in results]
    return results


def file_name(problem: Problem, kind: str, form: str) -> str:
    return ".".join(filter(None, [problem.name, kind, EXTENSIONS.get(form, form)]))


def record_readings(program: str, problem: Problem, folder: Path) -> list[dict[str, object]]:
    domain, stated, source = problem.values(), problem.stated(), problem.text().encode()
    results = listed(program, stated, source, folder)
    assert results, problem.name
    writings: list[tuple[str, str, str, list[str]]] = [("enumerate", form, "", []) for form in TABLES]
    writings += [("reduce", form, "", []) for form in ("cnf", "xcnf", "dnf", "hypergraph")]
    writings += [("reduce", "cnf", "ind", ["--dialect", "ind"])]
    if problem.in_full:
        writings += [("enumerate", form, "shown", SHOW) for form in TABLES]
    if "concepts" in problem.rules:
        writings += [("implications", "cnf", "implications", [])]
    readings: list[dict[str, object]] = []
    written: set[bytes] = set()
    for command, form, kind, options in writings:
        text = run(program, [command, *stated, "--to", form, *options], source, folder)
        if text is None or text in written:
            continue
        written.add(text)
        file = folder / file_name(problem, kind, form)
        file.write_bytes(text)
        needed = domain if command == "enumerate" else problem.selection
        right = cells(as_held(results, form, problem.domain))
        ways, rows = [], None
        for way in [file.name], [file.name, "--from", form], ["-"]:
            read = listed(program, [*way, *needed], text, folder)
            if read is not None and cells(read) == right:
                ways.append([*way, *needed])
                rows = read
        if rows is None:
            print(f"left out, since the release cannot read it back: {file.name}")
            file.unlink()
            continue
        readings.append({"file": file.name, "ways": ways, "columns": list(rows[0]),
                         "rows": sorted(" ".join(map(str, row.values())) for row in rows)})
    return readings


def record_writings(program: str, problem: Problem, folder: Path) -> list[dict[str, object]]:
    asked = [("shown", form, ["enumerate", *SHOW, "--to", form]) for form in TABLES]
    asked += [("implications", form, ["implications", "--show", "support", "--to", form]) for form in ("sets", "jsonl")]
    asked += [("covers", form, ["covers", "--to", form]) for form in ("matrix", "sets", "jsonl", "graphml")]
    asked += [("", form, ["enumerate", "--to", form]) for form in ("dimacs", "graphml")]
    asked += [(f"by-{what}", "txt", ["count", "--by", what]) for what in ("size", "column")]
    asked += [("", "minizinc", ["reduce", "--to", "minizinc"])]
    writings: list[dict[str, object]] = []
    for kind, form, (command, *options) in asked:
        arguments = [command, *problem.stated(), *options]
        if text := run(program, arguments, problem.text().encode(), folder):
            name = file_name(problem, kind, form)
            (folder / name).write_bytes(text)
            writings.append({"file": name, "arguments": arguments, "given": problem.text()})
    return writings


def record_programs(prefix: Path, python: Path, folder: Path) -> None:
    library = next(prefix.rglob("libpolyclone.so")).parent
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(["c++", "-std=c++20", f"-I{prefix}/include", folder / "program.cpp", "-o", f"{scratch}/program",
                        f"-L{library}", "-lpolyclone", f"-Wl,-rpath,{library}"], check=True)
        (folder / "program.cpp.printed").write_bytes(subprocess.check_output([f"{scratch}/program"]))
    (folder / "program.py.printed").write_bytes(subprocess.check_output([python, "-B", folder / "program.py"]))
    subprocess.run([python, "-B", folder.parent / "pickles.py"], cwd=folder, check=True)


def main(version: str, commit: str, prefix: str, python: str) -> None:
    folder = Path(__file__).resolve().parent / version
    program = str(Path(prefix, "bin/polyclone").resolve())
    with open(folder / "commit", "x") as file:  # a release is recorded once
        file.write(commit + "\n")
    in_full = [problem for problem in PROBLEMS if problem.in_full]
    for name, record, problems in ("readings", record_readings, PROBLEMS), ("writings", record_writings, in_full):
        entries = [entry for problem in problems for entry in record(program, problem, folder)]
        (folder / name).write_text("".join(json.dumps(entry) + "\n" for entry in entries))
    record_programs(Path(prefix).resolve(), Path(python).absolute(), folder)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
