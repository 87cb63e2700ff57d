"""Prints what the package's calls cost. Each figure is the least of several tries."""

import subprocess
import timeit
from collections.abc import Callable

import numpy as np

import bigvalley as bv


def seconds(call: Callable[[], object], tries: int = 7) -> float:
    return min(timeit.repeat(call, number=1, repeat=tries))


def command(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run([bv.binary(), *arguments], check=True, capture_output=True)


orders = np.random.default_rng(1).random((100_000, 20)).argsort(axis=1)
print(f"evaluate, 100,000 orders of ta011: {seconds(lambda: bv.evaluate('ta011', orders), 3):.2f} s (goal: 1)")
print(f"distances, 2,500 orders: {seconds(lambda: bv.distances(orders[:2500]), 3):.2f} s")
small_calls = {
    "evaluate": (lambda: bv.evaluate("ta011", orders[0]), command("evaluate", "ta011")),
    "solve": (lambda: bv.solve("ta011", algorithm="neh").runs, command("solve", "ta011", "--algorithm=neh")),
}
for name, (in_python, in_shell) in small_calls.items():
    print(f"{name}: {1000 * (seconds(in_python) - seconds(in_shell)):.0f} ms more than the command (goal: 100)")
