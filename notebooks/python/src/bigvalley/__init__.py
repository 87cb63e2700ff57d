"""Landscape analysis and solvers for the permutation flowshop, as a thin layer over the bigvalley program.

    import bigvalley as bv

    r = bv.landscape("ta011", runs=500)
    r.summary, r.optima

An instance is a name, a path, an array with a row for each job, a DataFrame, or a list of those. The keyword
arguments are the command's flags, with underscores: `bv.options("landscape")` lists them, and a list sweeps. Without
`out`, results live in a temporary folder. Jobs count from 1 in results, and orders may count from 0 or from 1.
"""

from bigvalley._orders import distances, evaluate
from bigvalley._process import Error, InputError, Interrupted, binary
from bigvalley._queries import options
from bigvalley._results import Results, open
from bigvalley._studies import analyze, census, landscape, network, relink, reproduce, run, solve, walk

__all__ = [
    "Error",
    "InputError",
    "Interrupted",
    "Results",
    "analyze",
    "binary",
    "census",
    "distances",
    "evaluate",
    "landscape",
    "network",
    "open",
    "options",
    "relink",
    "reproduce",
    "run",
    "solve",
    "walk",
]
