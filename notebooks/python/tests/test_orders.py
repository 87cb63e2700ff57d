import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bigvalley as bv

TIMES = np.random.default_rng(1).integers(0, 99, (6, 6))
ORDERS = np.array(list(itertools.permutations(range(6))))[::-7]


def completions(times, order):
    ends, last = np.zeros(times.shape[1] + 1), []
    for job in order:
        for k, time in enumerate(times[job]):
            ends[k + 1] = max(ends[k], ends[k + 1]) + time
        last.append(ends[-1])
    return np.array(last)


@pytest.mark.parametrize(
    "form",
    [
        lambda orders: orders,
        lambda orders: orders + 1,
        lambda orders: orders.astype(float),
        lambda orders: np.asfortranarray(orders, dtype=np.uint8),
        lambda orders: orders.tolist(),
        lambda orders: (tuple(order) for order in orders.tolist()),
        np.matrix,
        lambda orders: [" ".join(map(str, order)) for order in orders],
        pd.DataFrame,
        lambda orders: pd.Series(list(orders), index=range(len(orders), 0, -1)),
        lambda orders: pd.DataFrame({"instance": "another", "permutation": list(orders + 1), "value": 1}),
        lambda orders: pd.DataFrame({"order": [" ".join(map(str, order)) for order in orders]}),
    ],
)
def test_evaluate_answers_each_order_in_turn(form):
    orders = np.vstack([ORDERS, ORDERS[:2]])
    values = bv.evaluate(TIMES, form(orders))
    ends = np.array([completions(TIMES, order) for order in orders])
    assert list(values.makespan) == list(ends[:, -1])
    assert list(values.flowtime) == list(ends.sum(axis=1))


@pytest.mark.parametrize(
    ("instance", "options"),
    [
        (TIMES.tolist(), {}),
        (TIMES.astype(float), {}),
        (pd.DataFrame(TIMES), {}),
        (pd.DataFrame(TIMES, index=[9, 4, 7, 20, 1, 3]), {}),
        (TIMES.T, {"rows": "machines"}),
        (pd.DataFrame(TIMES, index=list("ABCDEF"), columns=["saw", "drill", "切削", "paint", "dry", "pack"]), {}),
        (pd.DataFrame(TIMES.T, index=[f"M{k}" for k in range(1, 7)], columns=[f"J{j}" for j in range(1, 7)]), {}),
        (np.matrix(TIMES), {}),
        (pd.DataFrame(TIMES.T, index=[f"M{k}" for k in range(1, 7)]), {}),
        (pd.DataFrame(TIMES.T, index=pd.Index(list("abcdef"), name="machine")), {}),
        (pd.DataFrame(TIMES.T, columns=list("uvwxyz")), {"rows": "machines"}),
        (pd.DataFrame(TIMES, index=list("ABCDEF")), {}),
        (pd.DataFrame(TIMES, index=pd.MultiIndex.from_product([["a", "b"], ["x", "y", "z"]])), {}),
        (pd.DataFrame(TIMES, columns=[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]), {}),
        (pd.DataFrame(TIMES, columns=["10", "20", "30", "40", "50", "60"]).assign(due=100), {}),
        (pd.DataFrame(TIMES).assign(name=list("ABCDEF")), {}),
        (pd.DataFrame(TIMES).apply(pd.to_timedelta, unit="min"), {}),
    ],
)
def test_a_square_instance_is_not_transposed(instance, options):
    assert bv.evaluate(instance, ORDERS[5], **options).makespan.item() == completions(TIMES, ORDERS[5])[-1]


def test_fractions_are_scaled_and_due_dates_are_used():
    shop = pd.DataFrame({"job": ["A", "B"], "due": [1, 9], "saw": [1.5, 2], "drill": [0.5, 3]})
    values = bv.evaluate(shop, [[1, 2], [2, 1]], constraint=["none", "no-idle"])
    assert list(values.makespan / values.scale) == [6.5, 6.5, 5.5, 5.5]
    assert list(values.tardiness / values.scale) == [1, 2.5, 4.5, 4.5]
    assert list(bv.evaluate([shop, TIMES, "ta001"]).instance) == ["times", "times-2", "ta001"]


@pytest.mark.parametrize("names", [list("uvwxyz"), [11, 12, 13, 14, 15, 16]])
def test_an_order_may_name_its_jobs(names):
    shop = pd.DataFrame(TIMES, index=pd.Index(names, name="job"))
    order = [names[job] for job in ORDERS[5]]
    assert bv.evaluate(shop, order).flowtime.item() == completions(TIMES, ORDERS[5]).sum()
    assert len(bv.evaluate(shop, [order, order[::-1]])) == 2


def test_numbers_that_could_be_names_are_warned_of():
    with pytest.warns(UserWarning, match="not for their names"):
        bv.evaluate(pd.DataFrame({"job": [3, 1, 2], "saw": [9, 1, 5], "drill": [1, 9, 5]}), [1, 2, 3])


def test_a_returned_table_has_no_output():
    with pytest.raises(bv.InputError, match="takes no output"):
        bv.evaluate("ta001", output="mine.csv")


def test_no_orders_give_no_rows():
    assert list(bv.evaluate("ta001", []).makespan) == []


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        ([[1, 2, 3], [1, 1, 3]], "^orders.arrow: row 2: job 1 is repeated$"),
        ([[1, 2, 3], [1, 2]], "row 2: job 3 is missing"),
        ([[1, 2, 3], None], "row 2: it holds no order"),
        ([[1, 2, 3], [0, 1, 2]], "row 2: its jobs count from 0"),
        ([[1, 2.5, 3]], "whole numbers"),
        (np.array([[1, np.nan, 3]]), "whole numbers"),
        (7, "orders are a path"),
        ("missing.txt", "missing.txt"),
    ],
)
def test_a_bad_order_is_named(orders, message):
    with pytest.raises(bv.InputError, match=message):
        bv.evaluate("uniform-3x2-s1", orders)


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        ([[1, 2], [3, -4], [5, 6]], "negative"),
        ([[1, 2], [3], [5, 6]], "line 3"),
        (np.array([[1, 2], [np.nan, 4], [5, 6]]), "line 3"),
        (np.array([[1, 2], [5, 6], [np.nan, np.nan]]), "line 4"),
        (np.array([[1, np.nan, 2], [5, np.nan, 6]]), "line 2"),
        (np.array([[1, 2], [np.inf, 4], [5, 6]]), "line 3"),
        ([[1, 2], [3, "x"], [5, 6]], "line 3"),
        ([1, 2, 3], "a row for each job"),
        (np.array([]), "a row for each job"),
        (11, "not 11"),
        ("ta999", "run from ta001 to ta120"),
        ("--help", "unknown instance"),
    ],
)
def test_a_bad_instance_is_refused(instance, message):
    with pytest.raises(ValueError, match=message):
        bv.evaluate(instance)


def test_distances_agree_with_scipy():
    places = ORDERS.argsort(axis=1)
    discordant = [[round((1 - stats.kendalltau(a, b).statistic) * 7.5) for b in places[:9]] for a in places[:30]]
    assert bv.distances(ORDERS[:30], to=ORDERS[:9]).tolist() == discordant
    assert bv.distances(ORDERS, "precedence")[:30, :9].tolist() == discordant
    assert (bv.distances(ORDERS, "position") == np.abs(places[:, None] - places).sum(axis=2)).all()
    with pytest.raises(bv.InputError, match='did you mean "adjacency"'):
        bv.distances(ORDERS, "adjacancy")


def test_one_order_can_be_drawn(tmp_path):
    chart, schedule = tmp_path / "chart.svg", tmp_path / "schedule.csv"
    values = bv.evaluate(TIMES, ORDERS[5], gantt=chart, schedule=schedule)
    assert values.makespan.item() == completions(TIMES, ORDERS[5])[-1] == pd.read_csv(schedule).end.max()
    assert "<svg" in chart.read_text(encoding="utf-8")
    with pytest.raises(bv.InputError, match="must hold one order"):
        bv.evaluate(TIMES, ORDERS[:2], gantt=chart)


def test_durations_of_more_than_a_day_keep_their_days():
    durations = pd.DataFrame(TIMES).apply(pd.to_timedelta, unit="h")
    assert bv.evaluate(durations, ORDERS[5]).makespan.item() == 60 * completions(TIMES, ORDERS[5])[-1]


WHOLE = "1 2 3 4 5 6"


@pytest.mark.parametrize(
    "orders",
    [
        [WHOLE, "", WHOLE],
        [WHOLE, None, WHOLE],
        pd.Series([WHOLE, " ", WHOLE]),
        pd.DataFrame({"order": [WHOLE, None, WHOLE]}),
        pd.DataFrame({"permutation": [WHOLE, "", WHOLE], "value": 1}),
        pd.DataFrame([ORDERS[0], [np.nan] * 6, ORDERS[1]]),
        [ORDERS[0], [], ORDERS[1]],
        [ORDERS[0], [0, 1, None, 3, 4, 5]],
        np.ma.masked_array(ORDERS[:3], np.arange(18).reshape(3, 6) == 8),
    ],
)
def test_a_gap_among_the_orders_is_an_error(orders):
    with pytest.raises(bv.InputError, match="row 2: .* missing, masked or blank"):
        bv.evaluate(TIMES, orders)


def test_a_masked_time_is_an_error():
    with pytest.raises(bv.InputError, match="row 3: .* masked"):
        bv.evaluate(np.ma.masked_array(TIMES, np.arange(36).reshape(6, 6) == 13))


@pytest.mark.parametrize("save", [pd.DataFrame.to_parquet, pd.DataFrame.to_feather])
def test_a_files_durations_keep_their_units(tmp_path, save):
    seconds = pd.DataFrame(TIMES[:, :4] * 1000 + 7, columns=["M1", "M2", "M3", "M4"])
    units = dict(zip(seconds, ["s", "ms", "us", "ns"], strict=True))
    save(seconds.apply(lambda cells: pd.to_timedelta(cells, unit="s").dt.as_unit(units[cells.name])), tmp_path / "shop")
    assert bv.evaluate(tmp_path / "shop").makespan.item() == completions(seconds.to_numpy(), range(6))[-1]
