"""Runs the commands that give one table."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from bigvalley import _arrow
from bigvalley._lifetime import temporary_folder
from bigvalley._process import InputError, call


@contextmanager
def scratch_folder() -> Iterator[Path]:
    folder = temporary_folder()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def table_file(command: str, arguments: Sequence[str], scratch: Path) -> Path:
    path = scratch / "table.arrow"
    if any(argument.startswith("--output=") for argument in arguments):
        raise InputError("this call returns its table, and takes no output; save the table that it returns")
    call([command, f"--output={path}", *arguments], scratch)
    return path


def options(command: str) -> pd.DataFrame:
    """Lists the keyword arguments of a call such as "landscape", with their types, meanings and defaults."""
    with scratch_folder() as scratch:
        return _arrow.read_frame(table_file("options", ["--", command], scratch))
