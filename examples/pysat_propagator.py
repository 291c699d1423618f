"""A closure as a constraint inside PySAT's CaDiCaL, through IPASIR-UP."""

from pysat.solvers import Cadical195

import polyclone
from polyclone.pysat import ClosureConstraint

if __name__ == "__main__":
    baskets = polyclone.Closure([{"tea", "jam"}, {"tea", "egg"}, {"tea", "egg", "jam"}], op="and")
    with Cadical195() as cadical:
        ClosureConstraint(baskets, cadical)
        cadical.add_clause([baskets.literal("egg", 0)])
        cadical.add_clause([baskets.literal("jam", 1)])
        if cadical.solve():
            print(sorted(item for item in map(str, baskets.columns) if baskets.literal(item) in cadical.get_model()))
