"""Finds the program, runs it, and turns what it says into progress, warnings and exceptions."""

import functools
import importlib.metadata
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

from bigvalley._lifetime import NEW_GROUP, pipes

BAD_INPUT = 2
ERROR_MARK = "bigvalley: "
PROGRESS = re.compile(r"\d+% done\b")


class Error(RuntimeError):
    """The program failed. The message is its own."""


class InputError(Error, ValueError):
    """The program refused what it was given."""


class Interrupted(KeyboardInterrupt):
    """The program was stopped. `folder`, if set, holds its finished work."""

    folder: Path | None = None


@functools.cache
def installed_binary() -> str | None:
    # pip install --target puts it here, and records another place.
    for place in ("bin/bigvalley", "bin/bigvalley.exe", "Scripts/bigvalley.exe"):
        if (beside := Path(__file__).resolve().parents[1] / place).is_file():
            return str(beside)
    try:
        files = importlib.metadata.files("bigvalley") or []
    except importlib.metadata.PackageNotFoundError:
        return None
    paths = (Path(str(file.locate())) for file in files if file.name in ("bigvalley", "bigvalley.exe"))
    return next((str(path.resolve()) for path in paths if path.is_file()), None)


def binary() -> str:
    """Returns the program's path: BIGVALLEY_BINARY, or else the one that came with this package, or else the PATH's."""
    found = os.environ.get("BIGVALLEY_BINARY") or installed_binary() or shutil.which("bigvalley")
    if not found or not shutil.which(found):
        raise Error(f"the program {found or 'bigvalley'} was not found: reinstall the package, or set BIGVALLEY_BINARY")
    return found


class Listener:
    """Passes on the program's standard error as it comes, but keeps its warnings and its last words."""

    def __init__(self, scratch: Path | None) -> None:
        self.hidden = f"{scratch}{os.sep}" if scratch else ""
        self.warnings: list[str] = []
        self.error: list[str] = []
        self.progress = ""

    def hear(self, line: str) -> None:
        line = line.rstrip("\r\n").replace(self.hidden, "")
        if self.error or line.startswith(ERROR_MARK):
            self.error.append(line.removeprefix(ERROR_MARK))
        elif "WARNING: " in line:
            self.warnings.append(line.replace("WARNING: ", "", 1))
        elif PROGRESS.match(line):
            self.progress = line.ljust(len(self.progress))
            print(self.progress, end="\r", file=sys.stderr, flush=True)
        else:
            self.clear()
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.progress:
            print(" " * len(self.progress), end="\r", file=sys.stderr, flush=True)
            self.progress = ""


def start(arguments: Sequence[str], stdout: int) -> subprocess.Popen[str]:
    """Gives the program a group of its own. It would take a terminal's Ctrl-C and ours for two, and end at once."""
    return subprocess.Popen(
        [binary(), *arguments],
        env={**os.environ, "BIGVALLEY_END_WITH_STDIN": "1"},
        stdin=pipes.program_reads,
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
        creationflags=NEW_GROUP,
    )


def listen(process: subprocess.Popen[str], listener: Listener) -> None:
    for line in process.stderr or ():
        listener.hear(line)
    process.wait()


def call(arguments: Sequence[str], scratch: Path | None = None) -> str:
    """Runs the program, and returns what it printed. Its messages name the files in `scratch` without that folder."""
    listener = Listener(scratch)
    with tempfile.TemporaryFile() as stdout, start(arguments, stdout.fileno()) as process:
        is_interrupted = False
        try:
            listen(process, listener)
        except KeyboardInterrupt:
            is_interrupted = True
            process.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGINT))
            listen(process, listener)
        finally:
            process.kill()  # only after a second interrupt is it still there
            listener.clear()
        stdout.seek(0)
        printed = stdout.read().decode("utf-8", "replace")
    for warning in listener.warnings:
        warnings.warn(warning, stacklevel=callers_level())
    message = "\n".join(listener.error) or f"the program ended with status {process.returncode}"
    if is_interrupted:
        raise Interrupted(f"{printed}{message}")  # a solver prints its best order so far
    if process.returncode != 0:
        raise (InputError if process.returncode == BAD_INPUT else Error)(message)
    return printed


def callers_level() -> int:
    """Returns the stacklevel, in the function that calls this one, of the nearest frame outside the package."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
