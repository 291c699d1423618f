"""Run by record.py, with the release's package and in its folder. Pickles closures beside their members."""

import pickle
from pathlib import Path

import numpy as np

import polyclone
from polyclone import Closure, Cnf, File

BASKETS = {"ann": {"tea", "crème"}, "bob": {"tea", "egg"}, ("c", 1): {"tea", "egg", "crème"}, 4: {"egg"}}
ROWS = np.array([[1, 1, 0, 0, 1], [0, 1, 1, 0, 0], [0, 0, 1, 1, 1]])

# Each kind of source and of operation, and each keyword but `algebra`, which names a file.
CLOSURES = {
    "sets": Closure(BASKETS, "and"),
    "bounds": Closure(BASKETS, "and", min_support=0.5, min_size=1, max_size=2, form="tuple"),
    "array": Closure(ROWS, clone="D2", columns="abcde", up=["a"], down=["e"], assume={"b": 1}),
    "function": Closure([[0, 1, 2], [1, 1, 0]], lambda x, y: (x + y) % 3, domain=3, form="vector"),
    "minimal": Closure(ROWS, "or", minimal=True, keep_zero=True, complement=True),
    "maximal": Closure(ROWS, "or", maximal=True, keep_one=True),
    "subsets": Closure(ROWS, subsets=[0, 1], supersets=[3]),
    "running": Closure(ROWS, "and", threads=2, shard=(1, 1), solver="cadical", time_limit=600, memory_limit=2**40),
    "graph": polyclone.cliques([(1, 2), (2, 3), (1, 3), (3, 4)]),
    "formula": Closure(Cnf([[1, 2, 4], [-2, 3, -4], [-1, -3]], variables=3)),
    "file": Closure(File("baskets.csv", format="csv", drop="tea"), "xor"),
}

Path("pickles").mkdir()
for name, closure in CLOSURES.items():
    kept: dict[str, object] = {"closure": closure, "columns": closure.columns, "rows": list(closure.rows),
                               "members": list(closure)}
    if name == "sets":
        kept |= {"implications": list(closure.implications()), "explanation": closure.explain({"tea"})}
    Path("pickles", f"{name}.pickle").write_bytes(pickle.dumps(kept, protocol=4))
