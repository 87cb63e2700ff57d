"""Moves tables to and from the program as Arrow files. Only this module touches pyarrow, which has no types."""

from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd
import pyarrow as pa  # type: ignore[import-untyped]

from bigvalley._process import InputError


def read(path: Path) -> Any:
    """Reads into memory, so that the file can be deleted."""
    with path.open("rb") as file:
        return pa.ipc.open_file(file).read_all()


def read_frame(path: Path) -> pd.DataFrame:
    frame: pd.DataFrame = read(path).to_pandas()
    return frame


def read_matrix(path: Path) -> npt.NDArray[np.int32]:
    """Reads a table whose only column has lists of one length."""
    rows = read(path).column(0)
    return np.concatenate([chunk.flatten().to_numpy() for chunk in rows.chunks]).reshape(len(rows), -1)


def write(table: Any, path: Path) -> None:
    with path.open("wb") as file, pa.ipc.new_file(file, table.schema) as writer:
        writer.write_table(table)


def write_frame(frame: pd.DataFrame, path: Path) -> None:
    """Leaves out the index. A column of mixed cells goes as text, so that the program can name the bad one."""
    columns = []
    for _, cells in frame.items():
        try:
            columns.append(pa.array(cells, from_pandas=True))
        except (pa.ArrowException, OverflowError):
            columns.append(pa.array(cells.map(str)))
    write(pa.table(columns, names=[str(name) for name in frame.columns]), path)


def write_lists(rows: Any, name: str, path: Path) -> None:
    """Writes a matrix, or rows of any lengths, as one column."""
    try:
        if isinstance(rows, np.ndarray) and rows.ndim == 2:
            offsets = np.arange(len(rows) + 1) * rows.shape[1]
            lists = pa.ListArray.from_arrays(pa.array(offsets, pa.int32()), pa.array(rows.ravel()))
        else:
            lists = pa.array(rows)
        lists = lists.cast(pa.list_(pa.int32()))
    except (pa.ArrowException, OverflowError, TypeError) as cause:
        raise InputError(f"each order must be a list of whole numbers: {cause}") from None
    write(pa.table({name: lists}), path)
