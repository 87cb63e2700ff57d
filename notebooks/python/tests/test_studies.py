import datetime
import json
import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import bigvalley as bv

SMALL = "uniform-7x4-s1"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    folder = tmp_path / "Мои данные 計画"
    folder.mkdir()
    monkeypatch.chdir(folder)
    return folder


def test_a_call_gives_the_commands_tables_and_leaves_nothing(home):
    r = bv.landscape("ta011", runs=80, temperature=[3, 5.5], polish=False, reference_effort=0)
    flags = ["--runs=80", "--temperature=3,5.5", "--polish=false", "--reference-effort=0", "--tables-only", "--json"]
    assert not list(home.iterdir())
    printed = subprocess.run([bv.binary(), "landscape", "ta011", *flags], capture_output=True, check=True).stdout
    assert list(r.summary.r_meand) == [case["r_meand"] for case in json.loads(printed)]
    assert sorted(r.optima.permutation[0]) == list(range(1, 21))
    assert list(bv.evaluate("ta011", r.optima).makespan) == list(r.optima.value)
    assert "MEAND" in r.columns.query("column == 'meand'").description.item()
    with pytest.raises(AttributeError, match="the tables are clusters, "):
        _ = r.optimum


def test_a_notebook_shows_the_verdict_and_the_figures(home):
    pd.DataFrame(np.random.default_rng(1).integers(1, 99, (9, 3)), columns=["M1", "M2", "M3"]).to_csv("a&b c.csv")
    r = bv.landscape(Path("a&b c.csv"), runs=30)
    page = r._repr_html_()
    assert r.summary.verdict.item() in repr(r)
    assert str(r.folder) not in repr(r)
    assert "a&amp;b c" in page and "a&b c" not in page
    assert page.count("data:image/png;base64,iVBOR") == len(r.figures) >= 2
    saved = r.save("kept here")
    assert saved.summary.equals(bv.open(home / "kept here").summary)
    assert saved.figures["fig3"].parent == home / "kept here" / "figures"


@pytest.mark.parametrize(
    ("call", "options", "table"),
    [
        (bv.walk, {"steps": 20}, "correlogram"),
        (bv.network, {"runs": 5, "patience": 5}, "nodes"),
        (bv.relink, {"runs": 6, "iterations": 30}, "pairs"),
        (bv.census, {}, "plateaus"),
        (bv.solve, {"time": datetime.timedelta(milliseconds=50)}, "trace"),
    ],
)
def test_every_experiment(call, options, table):
    r = call([SMALL, "uniform-6x3-s1"], **options)
    assert list(r[table].instance.unique()) == [SMALL, "uniform-6x3-s1"]


@pytest.mark.parametrize(
    "limit",
    [datetime.timedelta(days=1, milliseconds=500), pd.Timedelta("24:00:00.5"), np.timedelta64(86_400_500, "ms")],
)
def test_a_duration_is_a_time(limit):
    assert bv.solve(SMALL, algorithm="exact", time=limit).summary.time.item() == 86_400.5


@pytest.mark.parametrize("limit", [np.timedelta64(5), np.timedelta64(1, "M"), np.timedelta64("NaT", "s")])
def test_a_duration_without_a_length_is_refused(limit):
    with pytest.raises(bv.InputError, match="no definite length"):
        bv.solve(SMALL, time=limit)


def test_solve_finds_johnsons_order_and_keeps_a_folder(home):
    r = bv.solve([[3, 6], [5, 2], [1, 2], [6, 6], [7, 5]], time="1s", out="решение 1")
    assert (r.summary.best.item(), r.summary.proven.item()) == (24, True)
    assert (home / "решение 1" / "report.html").exists()
    assert bv.run(home / "решение 1" / "study.toml").summary.best.item() == 24


def test_analyze_takes_lists_and_tables():
    optima = bv.landscape("ta011", runs=70, reference_effort=0).optima
    for solutions in (optima[["permutation", "value"]], np.stack(optima.permutation) - 1):
        again = bv.analyze("ta011", solutions, reference=[optima.permutation[0]]).optima
        assert sorted(again.meand) == pytest.approx(sorted(optima.meand))


def test_a_list_is_a_command_or_a_sweep_as_the_program_says():
    Path("my solver.py").write_text("print('1 2 3 4 5 6 7')", encoding="utf-8")
    r = bv.solve(SMALL, command=[sys.executable, "my solver.py"], allow_commands=True)
    assert r.runs.value.item() == bv.evaluate(SMALL).makespan.item()
    assert len(bv.solve(SMALL, algorithm=["neh", "exact"]).runs) == 2


def test_errors_and_warnings_are_the_programs_own():
    with pytest.raises(bv.InputError, match="did you mean --temperature"):
        bv.landscape(SMALL, temprature=3)
    with pytest.raises(bv.InputError, match="runs must be at least 1, not 0"):
        bv.landscape(SMALL, runs=0)
    with pytest.raises(bv.InputError, match="no such folder"):
        bv.open("nowhere")
    with pytest.warns(UserWarning, match="removals has no effect") as caught:
        bv.solve(SMALL, algorithm="neh", removals=3)
    assert caught[0].filename == __file__
    assert "temperature" in set(bv.options("landscape").option)


def test_a_missing_program_is_reported(monkeypatch):
    monkeypatch.setenv("BIGVALLEY_BINARY", "no-such-program")
    with pytest.raises(bv.Error, match="no-such-program was not found"):
        bv.evaluate("ta001")


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
@pytest.mark.parametrize("to_group", [False, True], ids=["notebook", "terminal"])
def test_an_interrupt_stops_the_program_and_keeps_its_work(tmp_path, to_group):
    script = """
        import bigvalley as bv
        for attempt in range(2):
            try:
                bv.landscape("ta051", runs=100_000, iterations=1000, reference_effort=0, workers=1)
            except bv.Interrupted as stop:
                print(stop.folder, flush=True)
    """
    with subprocess.Popen(
        [sys.executable, "-c", textwrap.dedent(script)],
        env={**os.environ, "TMPDIR": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as python:
        folders = []
        for sign_of_work in (" left", "already done"):
            assert any(sign_of_work in line for line in python.stderr)
            (os.killpg if to_group else os.kill)(python.pid, signal.SIGINT)
            folders.append(python.stdout.readline().strip())
    assert python.returncode == 0
    assert folders[0] == folders[1]
    assert list(Path(folders[0], "parts").iterdir())
