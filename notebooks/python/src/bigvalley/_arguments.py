"""Turns Python's values into the program's arguments, and into files for those that are data."""

import datetime
import itertools
import numbers
import os
import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from bigvalley import _arrow
from bigvalley._process import InputError
from bigvalley._queries import options

File: TypeAlias = str | os.PathLike[str]
Instance: TypeAlias = File | pd.DataFrame | npt.NDArray[Any] | Sequence[Sequence[float]]
Instances: TypeAlias = Instance | Sequence[Instance]
Orders: TypeAlias = File | pd.DataFrame | npt.NDArray[Any] | Iterable[int | str] | Iterable[Iterable[int | str]]


def is_name(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not is_name(value)


def word_of(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, np.timedelta64):
        if np.isnat(value) or np.datetime_data(value.dtype)[0] in ("generic", "Y", "M"):
            raise InputError(f"{value!r} is no definite length of time")
        return f"{value / np.timedelta64(1, 's'):f}s"
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return "auto" if value is None else str(value)


def is_number(title: object) -> bool:
    try:
        float(str(title))
    except ValueError:
        return False
    return True


def with_row_labels(frame: pd.DataFrame) -> pd.DataFrame:
    """Makes a column of the index, unless that only numbers the rows."""
    if isinstance(frame.index, pd.MultiIndex):
        frame = frame.set_axis([" ".join(map(str, levels)) for levels in frame.index], axis="index")
    if frame.index.name is None and frame.index.dtype.kind in "iu":
        return frame
    return frame.rename_axis(str(frame.index.name or "")).reset_index(allow_duplicates=True)


def with_titles(frame: pd.DataFrame, rows: object) -> pd.DataFrame:
    """Replaces titles that could pass for times. The new ones say what a row is only if nothing else could."""
    stem = "p"
    if all(map(is_number, frame.columns)):
        stem = "Job " if rows == "machines" else "M"
    counter = itertools.count(1)
    titles = [f"{stem}{next(counter)}" if is_number(title) else title for title in frame.columns]
    return frame.set_axis(titles, axis="columns")


def times_table(times: Any, rows: object) -> pd.DataFrame:
    """Returns an instance as its CSV file would have it."""
    frame: pd.DataFrame = times if isinstance(times, pd.DataFrame) else pd.DataFrame(times)
    if frame.empty or not isinstance(times, pd.DataFrame) and np.ndim(times[0]) != 1:
        raise InputError(
            "an instance is a name, a path, or a table with a row for each job and a column for each machine"
        )
    return with_titles(with_row_labels(frame), rows)


class Arguments:
    """The arguments of one call. Data go into files in `scratch`."""

    def __init__(self, command: str, scratch: Path) -> None:
        self.command = command
        self.scratch = scratch

    def path_for(self, stem: str) -> Path:
        """The stem becomes an instance's name."""
        path, number = self.scratch / f"{stem}.arrow", 1
        while path.exists():
            number += 1
            path = self.scratch / f"{stem}-{number}.arrow"
        return path

    def instances(self, given: Any, rows: object = None) -> list[str]:
        if isinstance(given, os.PathLike):
            return [os.path.join(os.curdir, given)]  # so that a file called ta011 is not taken for the built-in one
        if isinstance(given, str):
            return [given]
        if not is_list(given):
            raise InputError(f"an instance is a name, a path, an array or a DataFrame, not {given!r}")
        if isinstance(given, np.ndarray):
            refuse_gaps(masked_rows(given), "full row of times")
            given = np.asarray(given)  # a row of an np.matrix is a matrix again
        elif not isinstance(given, pd.DataFrame):
            given = list(given)
        if not isinstance(given, pd.DataFrame) and len(given) > 0 and is_instance(given[0]):
            return [name for one in given for name in self.instances(one, rows)]
        path = self.path_for("times")
        _arrow.write_frame(times_table(given, rows), path)
        return [str(path)]

    def orders(self, given: Any, stem: str = "orders") -> str:
        """Takes a file, a table with a column of orders, one order, or several."""
        if is_name(given):
            return os.path.join(os.curdir, given)
        if not is_list(given):
            raise InputError(f"orders are a path, a DataFrame, or lists of jobs, not {given!r}")
        path = self.path_for(stem)
        if isinstance(given, pd.DataFrame) and all(cells.dtype.kind in "iuf" for _, cells in given.items()):
            refuse_gaps(given.isna().any(axis="columns"))
            _arrow.write_lists(given.to_numpy(), "permutation", path)
        elif isinstance(given, pd.DataFrame):
            if len(given.columns) == 1 or list(given.columns).count("permutation") == 1:
                refuse_gaps(map(has_gap, given.get("permutation", given.iloc[:, 0])))
            _arrow.write_frame(given, path)
        else:
            write_orders(rows_of(given), path)
        return str(path)

    def flags(self, given: Mapping[str, object]) -> list[str]:
        flags = []
        for name, value in given.items():
            if value is not None:
                flags += [f"--{name.replace('_', '-')}={word}" for word in self.words(name, value)]
        return flags

    def words(self, name: str, value: Any) -> list[str]:
        """Only the program knows whether a flag takes a list as one word or as several, or takes a file."""
        if not is_list(value):
            return [word_of(value)]
        items = value if isinstance(value, pd.DataFrame | np.ndarray) else list(value)
        is_names = not isinstance(items, pd.DataFrame) and all(map(is_name, items))
        match self.type_of(name):
            case "file" if not is_names:
                return [self.orders(items, name)]
            case "file" | "text":
                return [word_of(item) for item in items]
            case "command":
                return [shlex.join(map(word_of, items))]
        return [",".join(map(word_of, items))]

    def type_of(self, name: str) -> str:
        types = options(self.command).set_index("option")["type"]
        return str(types.get(name, ""))


def is_instance(item: object) -> bool:
    """Tells an item of a list of instances from a row of times."""
    if is_name(item) or isinstance(item, pd.DataFrame):
        return True
    return isinstance(item, Sequence | np.ndarray) and len(item) > 0 and is_list(item[0])


def rows_of(orders: Any) -> Any:
    """Returns a matrix as it is, and otherwise a list of orders."""
    if isinstance(orders, np.ndarray) and orders.ndim == 2:
        refuse_gaps(masked_rows(orders))
        refuse_gaps(pd.isna(np.asarray(orders)).any(axis=1))
        return np.asarray(orders)
    rows = list(orders)
    present = [row for row in rows[:2] if is_list(row) or not has_gap(row)]
    if present and is_job(present[0]):
        rows = [rows]
    rows = [row if isinstance(row, list | np.ndarray) or not is_list(row) else list(row) for row in rows]
    refuse_gaps(map(has_gap, rows))
    return rows


def has_gap(entry: Any) -> bool:
    """Tells whether a job or an order is missing, masked or blank, or an order has such a job."""
    if isinstance(entry, str):
        return not entry.strip()
    if isinstance(entry, np.ndarray):
        return bool(np.ma.is_masked(entry) or entry.size == 0 or entry.dtype.kind not in "iu" and pd.isna(entry).any())
    if isinstance(entry, list | tuple):
        return not entry or any(has_gap(job) for job in entry if type(job) is not int)
    return pd.isna(entry) is True


def masked_rows(array: npt.NDArray[Any]) -> list[bool]:
    return [np.ma.is_masked(row) for row in array] if isinstance(array, np.ma.MaskedArray) else []


def refuse_gaps(is_gap_by_row: Any, lacking: str = "order of whole numbers") -> None:
    """The program would take a blank row for a blank line, and pass over it."""
    for row, is_gap in enumerate(is_gap_by_row, start=1):
        if is_gap:
            raise InputError(f"row {row}: it holds no {lacking}, since an entry is missing, masked or blank")


def is_job(item: object) -> bool:
    """Tells a job's number or name from a whole order, which as text has separators."""
    return isinstance(item, numbers.Number) or isinstance(item, str) and not re.search(r"[\s,;]", item)


def write_orders(rows: Any, path: Path) -> None:
    """Orders that are text, or lists of names, go as text for the program to read."""
    first = rows[0] if len(rows) > 0 else None
    if isinstance(first, str):
        _arrow.write_frame(pd.DataFrame({"permutation": rows}), path)
    elif is_list(first) and any(isinstance(job, str) for job in rows[0]):
        write_orders([",".join(map(str, row)) for row in rows], path)
    else:
        _arrow.write_lists(rows, "permutation", path)
