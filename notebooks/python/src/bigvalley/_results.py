"""Reads a result folder."""

import base64
import html
import re
import shutil
from pathlib import Path
from typing import Any

import pandas as pd

from bigvalley import _arrow
from bigvalley._arguments import Arguments, File
from bigvalley._lifetime import temporary_folder
from bigvalley._process import call
from bigvalley._queries import scratch_folder, table_file

PLACES = re.compile(r"^(Report: |Results: |Figures: |The table is also in ).*\n", re.MULTILINE)
MOST_SHOWN = 8
IMAGE_STYLE = "max-width: min(100%, 50em)"


class Results:
    """The tables and figures of a study. Each table is an attribute, and `tables` lists them."""

    _is_temporary = False

    def __init__(self, folder: Path, printed: str) -> None:
        self.folder = folder.absolute()
        self._findings = PLACES.sub("", printed).strip()
        self._read: dict[str, pd.DataFrame] = {}

    @property
    def tables(self) -> list[str]:
        """The names of the tables."""
        return sorted(path.stem for path in (self.folder / "tables").glob("*.arrow"))

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            if name not in self.tables:
                raise KeyError(f"there is no table {name!r}; the tables are {', '.join(self.tables)}")
            self._read[name] = _arrow.read_frame(self.folder / "tables" / f"{name}.arrow")
        return self._read[name]

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_") or name == "folder":  # as when it is copied or pickled
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as missing:
            raise AttributeError(*missing.args) from None

    def __getstate__(self) -> dict[str, Any]:
        """A temporary folder goes along, since it ends with its process."""
        if not self._is_temporary:
            return self.__dict__
        paths = (path for path in self.folder.rglob("*") if path.is_file())
        return {
            **self.__dict__,
            "files": {path.relative_to(self.folder).as_posix(): path.read_bytes() for path in paths},
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if not self._is_temporary:
            return
        self.folder = temporary_folder()
        for name, content in self.__dict__.pop("files").items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    @property
    def columns(self) -> pd.DataFrame:
        """Every table's columns, with their types and meanings."""
        with scratch_folder() as scratch:
            return _arrow.read_frame(table_file("show", ["--columns", str(self.folder)], scratch))

    @property
    def figures(self) -> dict[str, Path]:
        """The PNG file of each figure, by its name. SVG and PDF lie beside it. They are drawn when first asked for."""
        if not (self.folder / "report.html").exists():
            call(["report", "--quiet", str(self.folder)])
        return {path.stem: path for path in sorted((self.folder / "figures").glob("*.png"))}

    def report(self, **options: object) -> None:
        """Redraws the figures, with the options of `bigvalley report`."""
        with scratch_folder() as scratch:
            call(["report", *Arguments("report", scratch).flags(options), str(self.folder)])

    def save(self, folder: File) -> "Results":
        """Copies the results, with their figures and report, to a new folder."""
        shutil.copytree(self.folder, folder)
        saved = Results(Path(folder), self._findings)
        saved.report(quiet=True)  # the report names its folder
        return saved

    def __repr__(self) -> str:
        return self._findings

    def _repr_html_(self) -> str:
        parts = [html_of(paragraph) for paragraph in self._findings.split("\n\n")]
        figures = self.figures
        for name, path in list(figures.items())[:MOST_SHOWN]:
            image = base64.b64encode(path.read_bytes()).decode()
            parts.append(f'<img alt="{html.escape(name)}" style="{IMAGE_STYLE}" src="data:image/png;base64,{image}">')
        if len(figures) > MOST_SHOWN:
            parts.append(f"<p>{len(figures) - MOST_SHOWN} more are in <code>figures</code>.</p>")
        return "\n".join(parts)


def html_of(paragraph: str) -> str:
    """Keeps the columns of a printed table, and lets sentences wrap."""
    if "  " in paragraph:
        return f'<pre style="overflow-x: auto; white-space: pre">{html.escape(paragraph)}</pre>'
    return "".join(f"<p>{html.escape(line)}</p>" for line in paragraph.splitlines())


def open(folder: File) -> Results:
    """Opens a result folder, and checks that its tables are whole."""
    return Results(Path(folder), call(["show", "--", str(Path(folder))]))
