"""Mines closed frequent itemsets with CPMpy on OR-Tools, under a constraint on the baskets that hold them.

    python cpmpy_itemsets.py FILE SUPPORT
"""

import sys

import cpmpy as cp

import polyclone

closure = polyclone.Closure(sys.argv[1], find="closed-itemsets", min_support=int(sys.argv[2]))
width, height = len(closure.columns), len(closure.rows)
clauses = closure.clauses(rows=range(width + 1, width + height + 1))

variables = cp.boolvar(shape=max(abs(literal) for clause in clauses for literal in clause))
items, baskets = variables[:width], variables[width:width + height]
model = cp.Model([cp.any([variables[n - 1] if n > 0 else ~variables[-n - 1] for n in clause]) for clause in clauses])

# The itemset is in more baskets of the second half than of the first.
model += cp.sum(baskets[height // 2:]) > cp.sum(baskets[:height // 2])
model.solveAll(solver="ortools",
               display=lambda: print(*(name for name, item in zip(closure.columns, items, strict=True) if item.value())))
