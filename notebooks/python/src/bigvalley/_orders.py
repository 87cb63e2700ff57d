"""Evaluates and compares orders."""

import numpy as np
import numpy.typing as npt
import pandas as pd

from bigvalley import _arrow
from bigvalley._arguments import Arguments, Instances, Orders
from bigvalley._queries import scratch_folder, table_file


def own_column(orders: Orders) -> Orders:
    """Takes the orders out of one of our tables, so that each of its rows gets an answer, whatever its other cells."""
    if isinstance(orders, pd.DataFrame) and "permutation" in orders and orders["permutation"].dtype == object:
        column = orders["permutation"]
        if not any(isinstance(order, str) for order in column):
            return column
    return orders


def evaluate(instance: Instances, orders: Orders | None = None, **options: object) -> pd.DataFrame:
    """Returns the makespan, the flowtime and any tardiness of each order, a row each, in the order given.

    Without orders it evaluates 1, 2, ..., n. If the times are not whole, the values are `scale` times as large.
    """
    with scratch_folder() as scratch:
        given = Arguments("evaluate", scratch)
        flags = given.flags(options)
        if orders is not None:
            flags.append(f"--orders={given.orders(own_column(orders))}")
        names = given.instances(instance, options.get("rows"))
        return _arrow.read_frame(table_file("evaluate", [*flags, "--", *names], scratch))


def distances(
    orders: Orders, distance: str | None = None, to: Orders | None = None, **options: object
) -> npt.NDArray[np.int32]:
    """Returns the matrix of the distances from each order to each of `to`, which by default are the same orders."""
    with scratch_folder() as scratch:
        given = Arguments("distances", scratch)
        columns = None if to is None else given.orders(own_column(to), "to")
        flags = given.flags({**options, "distance": distance, "to": columns})
        return _arrow.read_matrix(table_file("distances", [*flags, "--", given.orders(own_column(orders))], scratch))
