"""Simulated annealing for the makespan: python3 anneal.py INSTANCE SEED SECONDS"""

import random
import sys
import time
from pathlib import Path


def makespan(times: list[list[int]], order: list[int]) -> int:
    ends = [0] * len(times[0])
    for job in order:
        end = 0
        for machine, duration in enumerate(times[job]):
            end = ends[machine] = max(end, ends[machine]) + duration
    return ends[-1]


(n, m), *times = [[int(word) for word in line.split()] for line in Path(sys.argv[1]).read_text().splitlines()]
rng, seconds = random.Random(int(sys.argv[2])), float(sys.argv[3])
deadline, hottest = time.monotonic() + seconds, sum(map(sum, times)) / (n * m) / 5
best = order = rng.sample(range(n), n)
best_value = value = makespan(times, order)
while (left := (deadline - time.monotonic()) / seconds) > 0:
    neighbour = order.copy()
    neighbour.insert(rng.randrange(n), neighbour.pop(rng.randrange(n)))
    if (new := makespan(times, neighbour)) <= value + hottest * left * rng.expovariate(1):  # Metropolis' rule
        order, value = neighbour, new
    if value < best_value:
        best, best_value = order, value
print(*(job + 1 for job in best))
