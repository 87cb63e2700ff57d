"""Finds a result folder and reads its tables."""

import os
from pathlib import Path

import pandas as pd


def folder(default: str) -> Path:
    """Returns the folder in BIGVALLEY_RESULTS, or else the default."""
    path = Path(os.environ.get("BIGVALLEY_RESULTS", default))
    if not (path / "tables").is_dir():
        raise FileNotFoundError(
            f"{path} holds no tables: run the command at the top of the notebook, or set BIGVALLEY_RESULTS"
        )
    return path


def table(results: Path, name: str) -> pd.DataFrame:
    """Reads one table of a result folder."""
    return pd.read_parquet(results / "tables" / f"{name}.parquet")
