"""Lists, counts and queries the closure of rows under operations.

Start from a task such as closed_itemsets or cliques, or from Closure for operations of your own.
"""

import os
import threading

from . import _core
from ._answers import Explanation, Implication, Step
from ._associations import association_rules
from ._closure import Closure
from ._core import Error, InputError, Propagator, Stopped
from ._sources import Cnf, File
from ._tasks import (
    all_cliques,
    circuits,
    cliques,
    closed_itemsets,
    codewords,
    concepts,
    frequent_itemsets,
    independent_sets,
    knowledge_space,
    maximal_itemsets,
    median_network,
    transversals,
)
from ._where import Linear

__version__: str = _core.version()
__all__ = [
    "Closure",
    "Cnf",
    "Error",
    "Explanation",
    "File",
    "Implication",
    "InputError",
    "Linear",
    "Propagator",
    "Step",
    "Stopped",
    "all_cliques",
    "association_rules",
    "circuits",
    "cliques",
    "closed_itemsets",
    "codewords",
    "concepts",
    "frequent_itemsets",
    "independent_sets",
    "knowledge_space",
    "maximal_itemsets",
    "median_network",
    "transversals",
]

_core.set_main_thread(threading.main_thread().ident or 0)
os.register_at_fork(after_in_child=lambda: _core.set_main_thread(threading.get_ident()))
