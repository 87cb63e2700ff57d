import os
import pickle
import select
import signal
import subprocess
import sys
import textwrap
import time

import pytest

import bigvalley as bv

pytestmark = pytest.mark.skipif(os.name == "nt", reason="uses fork, signals and named pipes")

SMALL = "uniform-7x4-s1"


@pytest.fixture
def temporary(tmp_path):
    folder = tmp_path / "temporary"
    folder.mkdir()
    return folder


def start(script, temporary, *arguments):
    path = temporary.parent / "script.py"
    path.write_text(textwrap.dedent(script), encoding="utf-8")
    return subprocess.Popen(
        [sys.executable, "-W", "error::ResourceWarning", path, *arguments],
        cwd=temporary.parent,
        env={**os.environ, "TMPDIR": str(temporary)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


@pytest.mark.parametrize("ending", ["exit", signal.SIGTERM, signal.SIGKILL])
def test_the_program_ends_with_python(temporary, ending):
    """The program's solver holds a named pipe open for as long as it lives."""
    pipe = temporary.parent / "alive"
    os.mkfifo(pipe)
    script = f"""
        import sys, threading
        import bigvalley as bv
        options = dict(command=["sh", "-c", "exec sleep 60 > '{pipe}'"], allow_commands=True, quiet=True)
        threading.Thread(target=bv.solve, args=["{SMALL}"], kwargs=options, daemon=True).start()
        sys.stdin.read()
    """
    with start(script, temporary) as python, pipe.open() as alive:
        if ending != "exit":
            python.send_signal(ending)
        python.communicate(timeout=30)
        assert select.select([alive], [], [], 30)[0], "the solver is still running"
    for _ in range(100):  # the program clears up after its solver has ended
        time.sleep(0.1 * any(temporary.iterdir()))
    assert not list(temporary.iterdir())


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_results_come_back_from_a_pool_and_leave_nothing(temporary, method):
    script = f"""
        import multiprocessing, sys, time
        import bigvalley as bv
        if __name__ == "__main__":
            own = bv.solve("{SMALL}")
            with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
                results = pool.map(bv.solve, ["{SMALL}", "uniform-6x3-s1"])
            time.sleep(0.2)  # for the workers' folders to go
            print(*(r.summary.best.item() for r in [own, *results]), "convergence" in results[0].figures)
    """
    with start(script, temporary, method) as python:
        printed, said = python.communicate(timeout=120)
    best = [bv.solve(name).summary.best.item() for name in (SMALL, SMALL, "uniform-6x3-s1")]
    assert printed.split() == [*map(str, best), "True"], said
    assert "Warning" not in said
    assert not list(temporary.iterdir())


def test_a_pickle_outlives_its_process(temporary):
    script = f"""
        import pickle
        import bigvalley as bv
        with open("results.pickle", "wb") as file:
            pickle.dump([bv.solve("{SMALL}"), bv.solve("{SMALL}", out="named", tables_only=True)], file)
    """
    with start(script, temporary) as python:
        python.communicate(timeout=120)
    unnamed, named = pickle.loads((temporary.parent / "results.pickle").read_bytes())
    assert not list(temporary.iterdir())
    assert unnamed.summary.best.item() == named.summary.best.item()
    assert "is optimal" in repr(unnamed)
    assert named.folder.samefile(temporary.parent / "named")
