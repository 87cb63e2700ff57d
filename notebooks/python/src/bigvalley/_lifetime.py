"""Ends the program, and removes temporary folders, when this process ends.

Both wait for the end of a pipe. Exit handlers would not do: a killed process runs none, and nor does a pool's worker.
"""

import atexit
import json
import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

CLEANER = """
import json, shutil, signal, sys
signal.signal(signal.SIGTERM, signal.SIG_IGN)
for folder, is_temporary in dict(map(json.loads, sys.stdin)).items():
    if is_temporary:
        shutil.rmtree(folder, ignore_errors=True)
"""

# A group of its own keeps a terminal's Ctrl-C from a child.
NEW_GROUP = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)


class Pipes:
    """The pipes that only this process writes to."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.program_reads, self.program_writes = os.pipe()
        self.cleaner: subprocess.Popen[bytes] | None = None

    def tell_cleaner(self, folder: Path, is_temporary: bool) -> None:
        with self.lock:
            self.cleaner = self.cleaner or subprocess.Popen(
                [sys.executable, "-I", "-S", "-c", CLEANER],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                start_new_session=True,
                creationflags=NEW_GROUP,
            )
            if self.cleaner.stdin and not self.cleaner.stdin.closed and self.cleaner.poll() is None:
                self.cleaner.stdin.write(f"{json.dumps([str(folder), is_temporary])}\n".encode())

    def finish(self) -> None:
        """Waits for the cleaner, so that nothing is left after an orderly exit."""
        if self.cleaner:
            self.cleaner.communicate()

    def renew(self) -> None:
        """In a forked child, lets go of the parent's pipes, which would otherwise outlive it."""
        os.close(self.program_reads)
        os.close(self.program_writes)
        if self.cleaner and self.cleaner.stdin:
            self.cleaner.stdin.close()
            self.cleaner.poll()  # finds that it is no child of ours, and so does not warn
        Pipes.__init__(self)


pipes = Pipes()
atexit.register(pipes.finish)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=pipes.renew)


def temporary_folder() -> Path:
    """Returns a new folder that lasts until this process ends."""
    folder = Path(tempfile.mkdtemp(prefix="bigvalley-")).absolute()
    set_temporary(folder, True)
    return folder


def set_temporary(folder: Path, is_temporary: bool) -> None:
    pipes.tell_cleaner(folder, is_temporary)
