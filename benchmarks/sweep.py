"""Looks for questions that cost far more than they should: cliffs, and pairs of options on a bad route."""

import argparse
from pathlib import Path

import cliffs
import pairs

SWEEPS = {"cliffs": cliffs.sweep, "pairs": pairs.sweep}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sweep", nargs="?", choices=SWEEPS, help="both, if none is named")
    parser.add_argument("--polyclone", type=Path, required=True)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the series whose title matches")
    parser.add_argument("--timeout", type=float, default=1, help="processor seconds for one run")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="a little of each series, to see that all of it runs")
    options = parser.parse_args()
    for name in [options.sweep] if options.sweep else SWEEPS:
        SWEEPS[name](options.polyclone, options.only, options.timeout, options.seed, options.quick)
        print()


if __name__ == "__main__":
    main()
