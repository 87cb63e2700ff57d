"""A program written against the second release. It makes every call, and calls-python.txt is what it printed."""

from pathlib import Path

import numpy as np
import pandas as pd

import bigvalley as bv

times = np.array([[3, 6, 2], [5, 2, 4], [1, 2, 7], [6, 6, 1], [7, 5, 3], [2, 8, 5]])
frame = pd.DataFrame(times, columns=["M1", "M2", "M3"], index=list("ABCDEF"))
orders = [[1, 2, 3, 4, 5, 6], [3, 1, 6, 5, 4, 2], [6, 5, 4, 3, 2, 1]]

print(bv.evaluate(instance=times, orders=orders).makespan.tolist())
print(bv.evaluate(frame, np.array(orders) - 1, constraint="no-wait").flowtime.tolist())
print(bv.evaluate(times.T, rows="machines").makespan.tolist(), bv.evaluate("ta001").makespan.tolist())
print(bv.distances(orders=orders, distance="position", to=orders[:2]).tolist())
print("runs" in bv.options(command="landscape").option.tolist(), Path(bv.binary()).stem)

r = bv.landscape(instances="uniform-10x5-s1", runs=40, iterations=50, temperature=[3, 8], seed=2, quiet=True)
print(isinstance(r, bv.Results), r.summary.distinct.tolist(), [int(job) for job in r["optima"].permutation[0]])
print({"summary", "optima", "references", "clusters"} <= set(r.tables), list(r.columns.columns))
r.report(dpi=50, quiet=True)
saved = r.save(folder="saved")
print(saved.figures["fig3"].name, saved.folder.name, bv.open(folder="saved").summary.case_id.tolist())
print(bv.run(file="saved/study.toml", quiet=True).summary.r_meand.round(6).tolist())

print(bv.analyze(instances=frame, solutions=orders, quiet=True).optima.value.tolist())
print(bv.solve(instances=[times, "ta001"], algorithm="neh", out="solved", quiet=True).runs.value.tolist())
print(bv.walk(instances=times, steps=20, quiet=True).summary.neutrality.round(6).tolist())
print(bv.network(instances=times, runs=3, patience=3, quiet=True).nodes.value.tolist())
print(bv.relink(instances=times, runs=6, iterations=30, quiet=True).pairs.guided_value.tolist())
print(bv.census(instances=times, quiet=True).summary.local_optima.tolist())
print(bv.reproduce(part="figures", instances="ta011", runs=20, quiet=True).summary.distinct.tolist())

try:
    bv.landscape("ta011", temprature=3)
except bv.InputError as error:
    print(isinstance(error, bv.Error), isinstance(error, ValueError), issubclass(bv.Interrupted, KeyboardInterrupt))
