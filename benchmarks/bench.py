"""Measures Polyclone beside SAT enumeration and the specialist programs.

It works on seeded inputs of its own, or on the files that --input names. It writes
results.md, results.json and plots.
"""

import argparse
import itertools
import re
import shutil
import sys
import tempfile
from pathlib import Path

import delays
import page
import report
import suite
from contests import Programs
from measure import Effort, Row, hold

PACKAGED_PEERS = {"clasp": "clasp", "cryptominisat": "cryptominisat5", "picosat": "picosat",
                  "4ti2": "4ti2-circuits", "gap": "gap", "cliquer": "cliquer"}
OTHER_PEERS = ["lcm25", "lcm53", "qc", "qc-print", "shd", "bdd", "tabular", "lincbo", "nextclosure", "latticecbo",
               "sharpsat", "htcbdd", "rmce", "hbbmc", "lcm25-max", "eclat", "fpgrowth", "ista", "ganak", "momc", "pivoter",
               "dist-m4ri"]


def named_path(text: str) -> tuple[str, Path]:
    name, _, path = text.partition("=")
    if not Path(path).is_file():
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=PATH with an existing file")
    return name, Path(path).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--polyclone", type=Path, required=True)
    parser.add_argument("--peer", type=named_path, action="append", default=[], metavar="NAME=PATH",
                        help="a peer's binary: " + ", ".join([*OTHER_PEERS, *PACKAGED_PEERS]))
    parser.add_argument("--peers", type=Path, metavar="FOLDER", help="a folder of binaries with those names")
    parser.add_argument("--manual", type=Path, metavar="DATA",
                        help="run the manual's contests, on the public files under this folder, and rewrite its figures")
    parser.add_argument("--input", type=named_path, action="append", default=[], metavar="JOB=FILE",
                        help=f"JOB is {', '.join(suite.JOBS)}, itemsets@SUPPORT, rules@SUPPORT,"
                             " constrained@SUPPORT, or a clone to compare with SAT solvers")
    parser.add_argument("--only", default="", metavar="REGEX",
                        help="only the rows whose 'job input mode peer' matches")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="tiny inputs, to see that all of it runs")
    parser.add_argument("--out", type=Path, help="default: bench/ beside the command")
    options = parser.parse_args()
    for name, _ in options.peer:
        if name not in [*OTHER_PEERS, *PACKAGED_PEERS]:
            parser.error(f"no peer is named '{name}'")
    if options.repeats < 1 or options.timeout <= 0:
        parser.error("--repeats and --timeout must be above 0")
    if options.manual and (options.input or options.only or options.quick):
        parser.error("--manual chooses its own contests, so it takes no --input, --only or --quick")
    return options


def main() -> int:
    options = parse_arguments()
    sys.set_int_max_str_digits(0)
    peers = {name: path for name, command in PACKAGED_PEERS.items() if (path := shutil.which(command))}
    if options.peers:
        peers |= {name: str(file.resolve()) for name in OTHER_PEERS if (file := options.peers / name).is_file()}
    peers |= {name: str(path) for name, path in options.peer}
    effort = Effort(1 if options.quick else options.repeats, options.timeout)
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        programs = Programs(str(options.polyclone.resolve()), peers, Path(scratch))
        files = page.public_inputs(options.manual, programs.scratch) if options.manual else options.input
        contests = itertools.chain(suite.on_files(programs, files),
                                   [] if options.input else suite.seeded(programs, options.seed, options.quick))
        only = page.pattern() if options.manual else options.only
        print(report.HEADER, flush=True)
        for contest in contests:
            if re.search(only, contest.title()):
                rows.append(hold(contest, effort))
                print(report.line(rows[-1]), flush=True)
        study = None
        if not options.input and re.search(only, "delays"):
            study = delays.study(programs, options.seed, options.quick, options.timeout)
    out: Path = options.out or options.polyclone.parent / "bench"
    report.write(out, rows, study)
    if missing := [name for name in [*OTHER_PEERS, *PACKAGED_PEERS] if name not in peers]:
        print("No path was given for these peers:", ", ".join(missing), file=sys.stderr)
    print("The results are in", out, file=sys.stderr)
    # In the manual, a peer that fails only goes without a figure.
    if any(row.is_wrong() and not (options.manual and row.theirs.state == "failed") for row in rows):
        return 1
    if options.manual:
        page.write(Path(__file__).parents[1], rows,
                   f"Each contest had up to {effort.repeats} rounds, and a run had {effort.timeout:g} seconds.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
