"""Recomputes, with other people's libraries, what the result folders hold.

BIGVALLEY_RESULTS names the folder that ecosystem_test.go has filled.
"""

import html
import json
import os
import re
import subprocess
from pathlib import Path

import duckdb
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow.feather
import pyarrow.parquet
import pytest
from scipy import stats

ROOT = Path(os.environ["BIGVALLEY_RESULTS"])
TABLES = sorted(ROOT.glob("*/tables/*.parquet"))


def table(folder, name):
    return pd.read_parquet(ROOT / folder / "tables" / f"{name}.parquet")


def holm(p):
    order = np.argsort(p)
    adjusted = np.empty(len(p))
    adjusted[order] = np.maximum.accumulate(np.minimum(1, np.sort(p) * np.arange(len(p), 0, -1)))
    return adjusted


@pytest.mark.parametrize("path", TABLES, ids=lambda path: f"{path.parents[1].name}-{path.stem}")
def test_every_reader_sees_the_same_table(path):
    parquet = pyarrow.parquet.read_table(path)
    rows = parquet.to_pylist()
    assert pyarrow.feather.read_table(path.with_suffix(".arrow")).to_pylist() == rows
    assert pl.read_parquet(path).to_dicts() == rows
    assert pl.read_ipc(path.with_suffix(".arrow")).to_dicts() == rows
    assert duckdb.read_parquet(str(path)).fetchall() == [tuple(row.values()) for row in rows]
    assert pd.read_parquet(path).shape == pd.read_csv(path.with_suffix(".csv")).shape
    assert all(field.metadata[b"description"] for field in parquet.schema)
    if rows:
        column = pyarrow.parquet.read_metadata(path).row_group(0).column(0)
        assert column.compression == "ZSTD"
        assert not column.has_dictionary_page  # nanoparquet misreads lists that have one
    assert str(pyarrow.parquet.ParquetFile(path).schema).splitlines()[1].startswith("required group")


def test_values_follow_from_the_stored_times():
    instances = table("solvers", "instances").set_index("instance")
    for run in table("solvers", "runs").itertuples():
        times = instances.times[run.instance].reshape(instances.jobs[run.instance], -1)
        ends = np.zeros(times.shape[1] + 1)
        for job in run.permutation:
            for k, time in enumerate(times[job - 1]):
                ends[k + 1] = max(ends[k], ends[k + 1]) + time
        assert ends[-1] == run.value


def test_landscape_statistics():
    optima = table("valley", "optima")
    for case in table("valley", "summary").itertuples():
        own = optima[optima.case_id == case.case_id]
        assert own.hits.sum() == case.runs
        for name in ("meand", "bestd"):
            assert stats.spearmanr(own[name], own.objfn).statistic == pytest.approx(getattr(case, f"spearman_{name}"))
        interval = stats.pearsonr(own.bestd, own.objfn).confidence_interval(
            method=stats.BootstrapMethod(method="percentile", rng=np.random.default_rng(1))
        )
        assert (case.r_bestd_low, case.r_bestd_high) == pytest.approx(tuple(interval), abs=0.02)
        assert case.improvable_share == pytest.approx(own.improvable.mean())


def precedence_bits(optima):
    places = np.argsort(np.stack(optima.permutation), axis=1)
    first, second = np.triu_indices(places.shape[1], 1)
    return (places[:, first] < places[:, second]).astype(float)


def r_with_meand(bits, values):
    share = bits.mean(axis=0)
    return stats.pearsonr(bits @ (1 - 2 * share), values).statistic


def test_the_interval_of_meand_is_near_a_bootstrap_that_recomputes_it():
    optima, rng = table("valley", "optima"), np.random.default_rng(1)
    for case in table("valley", "summary").itertuples():
        own = optima[optima.case_id == case.case_id]
        bits, values = precedence_bits(own), own.objfn.to_numpy(float)
        assert r_with_meand(bits, values) == pytest.approx(case.r_meand)
        draws = [r_with_meand(bits[i], values[i]) for i in rng.integers(len(own), size=(500, len(own)))]
        assert case.r_meand_high - case.r_meand_low == pytest.approx(2 * 1.96 * np.std(draws), rel=0.2)


def has(order, trait):
    job, rule, number = re.fullmatch(r"(?:mostly )?job (\d+) (\D+?) ?(\d*)", trait).groups()
    place = order.index(int(job)) + 1
    return {
        "first": lambda: place == 1,
        "not first": lambda: place > 1,
        "last": lambda: place == len(order),
        "not last": lambda: place < len(order),
        "among the first": lambda: place <= int(number),
        "among the last": lambda: place > len(order) - int(number),
        "before job": lambda: int(number) in order[place:],
        "after job": lambda: int(number) in order[:place],
    }[rule]()


def test_clusters_and_the_map():
    optima, clusters = table("valley", "optima"), table("valley", "clusters")
    assert list(table("valley", "summary").clusters) == list(clusters.groupby("instance").size())
    for cluster in clusters.itertuples():
        own = optima[(optima.case_id == cluster.case_id) & (optima.cluster == cluster.cluster)]
        expected = len(own), own.value.min(), own.objfn.mean(), r_with_meand(precedence_bits(own), own.objfn)
        assert (cluster.size, cluster.best, cluster.mean_objfn, cluster.r_meand) == pytest.approx(expected)
    own = optima[optima.instance == "ta021"]
    for cluster in clusters[clusters.instance == "ta021"].itertuples():
        follows = [all(has(list(order), trait) for trait in cluster.traits.split(", ")) for order in own.permutation]
        assert ((own.cluster == cluster.cluster) == follows).mean() > 0.9
    bits = precedence_bits(own)
    left, spreads, _ = np.linalg.svd(bits - bits.mean(axis=0), full_matrices=False)
    assert own[["map_x", "map_y"]].abs().to_numpy() == pytest.approx(np.abs(left * spreads)[:, :2], abs=1e-3)


def test_effects():
    summary = table("sweep", "summary")
    for effect in table("sweep", "effects").itertuples():
        values = summary[summary[effect.parameter] == float(effect.level)][effect.metric]
        half = stats.t.ppf(0.975, len(values) - 1) * values.sem()
        expected = len(values), values.mean() - half, values.mean() + half
        assert (effect.n, effect.low, effect.high) == pytest.approx(expected)


@pytest.mark.parametrize("folder", ["solvers", "single"])
def test_rank_tests(folder):
    runs = table(folder, "runs").merge(table(folder, "settings"))
    comparison = table(folder, "comparison").query("test != 'stratified'")
    assert len(comparison) == 3
    for row in comparison.itertuples():
        a, b = runs[runs.setting == row.a], runs[runs.setting == row.b]
        if folder == "single":
            expected = stats.mannwhitneyu(a.gap_percent, b.gap_percent)
        else:
            expected = stats.wilcoxon(*(side.groupby("instance").gap_percent.mean().round(10) for side in (a, b)))
        assert (row.statistic, row.p) == pytest.approx((expected.statistic, expected.pvalue))
    assert comparison.p_holm.to_numpy() == pytest.approx(holm(comparison.p.to_numpy()))


def test_the_stratified_test_is_near_scipys_reshuffling():
    runs = table("single", "runs").merge(table("single", "settings"))
    for row in table("single", "comparison").query("test == 'stratified'").itertuples():
        a, b = (runs[runs.setting == side].value for side in (row.a, row.b))
        method = stats.PermutationMethod(n_resamples=20_000, rng=np.random.default_rng(1))
        expected = stats.mannwhitneyu(a, b, method=method)
        assert row.statistic == expected.statistic
        assert row.p == pytest.approx(expected.pvalue, rel=0.1, abs=0.002)


def test_neh_counts_once_and_is_met_with_the_sign_test():
    runs = table("solvers", "runs")
    neh = runs[runs.algorithm == "neh"].groupby("instance").value.first()
    for row in table("solvers", "comparison").query("test == 'stratified' and a == 'neh'").itertuples():
        own = runs[runs.algorithm == row.b]
        signs = np.sign(own.value - own.instance.map(neh))
        assert row.n_a == len(neh)
        assert row.p == pytest.approx(stats.binomtest((signs > 0).sum(), (signs != 0).sum()).pvalue)


def test_ranking_and_intervals_over_instances():
    gaps = table("solvers", "runs").pivot_table("gap_percent", "instance", "algorithm").round(10)
    ranking = table("solvers", "ranking").set_index("setting")
    n, k = gaps.shape
    assert ranking.mean_rank.to_dict() == pytest.approx(gaps.rank(axis=1).mean().to_dict())
    assert ranking.mean_gap.to_dict() == pytest.approx(gaps.mean().to_dict())
    assert ranking.p_friedman.iloc[0] == pytest.approx(stats.friedmanchisquare(*gaps.T.to_numpy()).pvalue)
    critical = stats.studentized_range.ppf(0.95, k, np.inf) * np.sqrt(k * (k + 1) / (12 * n))
    assert ranking.critical_difference.iloc[0] == pytest.approx(critical)
    for effect in table("solvers", "effects").itertuples():
        interval = stats.ttest_1samp(gaps[effect.level], 0).confidence_interval()
        assert (effect.low, effect.high) == pytest.approx(tuple(interval))


def squares_left(values, *factors):
    design = np.hstack([pd.get_dummies(factor).to_numpy(float) for factor in factors])
    left = values - design @ np.linalg.lstsq(design, values)[0]
    return left @ left, len(values) - np.linalg.matrix_rank(design)


def test_factors():
    summary, factors = table("sweep", "summary"), table("sweep", "factors")
    a, b = summary.iterations, summary.temperature
    both = a.astype(str) + b.astype(str)
    models = {"iterations": ([b], [b, a]), "temperature": ([a], [a, b]), "iterations:temperature": ([a, b], [both])}
    for row in factors.dropna(subset="share").itertuples():
        values = summary[row.metric].to_numpy(float)
        (without, more), (left, df) = (squares_left(values, *model) for model in models[row.parameter])
        assert row.share == pytest.approx((without - left) / (len(values) * values.var()), abs=1e-8)
        assert row.p == pytest.approx(stats.f.sf((without - left) / (more - df) / (left / df), more - df, df))
    assert factors.p_holm.to_numpy() == pytest.approx(holm(factors.p.to_numpy()))


def test_expected_time_to_target():
    runs, trace = table("solvers", "runs"), table("solvers", "trace")
    for row in table("solvers", "targets").itertuples():
        own = runs[(runs.instance == row.instance) & (runs.algorithm == row.setting)].set_index("run")
        assert row.target == runs[runs.instance == row.instance].value.median()
        steps = trace[(trace.case_id == own.case_id.iloc[0]) & (trace.value <= row.target)]
        arrivals = steps.groupby("run").seconds.min()
        assert row.reached == len(arrivals)
        if row.reached:
            assert row.expected_seconds == pytest.approx(arrivals.combine_first(own.seconds).sum() / row.reached)


def test_walk():
    walks, summary = table("walk", "walks"), table("walk", "summary").iloc[0]
    walks["next"] = walks.groupby("run").value.shift(-1)
    steps = walks.dropna()
    assert summary.autocorrelation == pytest.approx(stats.pearsonr(steps.value, steps.next).statistic, abs=0.005)
    assert summary.neutrality == pytest.approx((steps.value == steps.next).mean())


def test_network():
    graph, summary = nx.read_graphml(ROOT / "network" / "network.graphml"), table("network", "summary").iloc[0]
    assert nx.is_directed_acyclic_graph(graph)
    assert (len(graph), graph.size()) == (len(table("network", "nodes")), len(table("network", "edges")))
    sinks = [node for node, degree in graph.out_degree if degree == 0]
    best = [node for node in sinks if graph.nodes[node]["value"] == summary.best_value]
    funnel = set(best).union(*(nx.ancestors(graph, node) for node in best))
    lone = [node for node in sinks if graph.nodes[node]["visits"] == 1]
    assert (len(sinks), len(best), len(lone)) == (summary.sinks, summary.best_sinks, summary.lone_sinks)
    assert pd.isna(summary.funnels) == (len(lone) > len(sinks) / 2)
    interval = stats.binomtest(sum(graph.nodes[node]["ends"] for node in best), summary.runs).proportion_ci()
    assert (summary.best_value_share_low, summary.best_value_share_high) == pytest.approx(tuple(interval))
    assert funnel == {node for node, inside in graph.nodes(data="best_funnel") if inside}
    assert sum(graph.nodes[node]["ends"] for node in funnel) / summary.runs == pytest.approx(summary.best_funnel_share)


@pytest.mark.parametrize(("folder", "weight"), [("network", "weight"), ("census", "share")])
def test_the_shape_of_a_network(folder, weight):
    nodes, summary = table(folder, "nodes").set_index("node"), table(folder, "summary").iloc[0]
    graph = nx.from_pandas_edgelist(table(folder, "edges"), edge_attr=weight, create_using=nx.DiGraph)
    graph.add_nodes_from((node, {"value": value}) for node, value in nodes.value.items())
    strengths = {node: graph.in_degree(node, weight) for node, degree in graph.out_degree if degree == 0}
    best = sum(strength for node, strength in strengths.items() if nodes.value[node] == summary.best_value)
    plain = graph.to_undirected()
    expected = {
        "sink_strength": best / sum(strengths.values()),
        "neutral_share": nodes["size"][nodes["size"] > 1].sum() / nodes["size"].sum(),
        "clustering": nx.average_clustering(plain),
        "assortativity": nx.degree_assortativity_coefficient(plain),
        "value_assortativity": nx.numeric_assortativity_coefficient(plain, "value"),
    }
    assert dict(summary[list(expected)]) == pytest.approx(expected)
    assert folder == "network" or 0 < expected["clustering"] < 1


def test_trajectories_lead_to_every_run():
    runs, found = table("solvers", "runs"), []
    for path in (ROOT / "solvers" / "stn").glob("*/*.csv"):
        steps = pd.read_csv(path)
        assert list(steps) == ["Run", "Fitness1", "Solution1", "Fitness2", "Solution2"]
        for run, own in steps.groupby("Run"):
            assert list(own.Solution1[1:]) == list(own.Solution2[:-1])
            assert (own.Fitness2 < own.Fitness1).all() or list(own.Solution1) == list(own.Solution2)
            found.append((path.name, run, own.Fitness2.iloc[-1], own.Solution2.iloc[-1]))
    names = runs.algorithm + "_" + runs.instance + "-makespan.csv"
    orders = ["-".join(map(str, order)) for order in runs.permutation]
    assert sorted(found) == sorted(zip(names, runs.run, runs.value, orders, strict=True))


def test_relink():
    pairs, summary = table("relink", "pairs"), table("relink", "summary").iloc[0]
    assert summary.p == pytest.approx(stats.wilcoxon(pairs.unguided_value, pairs.guided_value).pvalue)
    last = table("relink", "profile").groupby("search").last()
    assert last.best["guided"] == pytest.approx((pairs.guided_value - pairs.start_value).mean())
    assert last.best["placebo"] == pytest.approx((pairs.placebo_value - pairs.start_value).mean())
    assert last.distance["guided"] < min(last.distance["unguided"], last.distance["placebo"])
    beyond = np.minimum(pairs.placebo_value, pairs.goal_value) - np.minimum(pairs.guided_value, pairs.goal_value)
    for name, gains in {"placebo": pairs.placebo_value - pairs.guided_value, "beyond_placebo": beyond}.items():
        expected = gains.mean(), *stats.ttest_1samp(gains, 0).confidence_interval(), stats.wilcoxon(gains).pvalue
        columns = [f"gain_{name}", f"gain_{name}_low", f"gain_{name}_high", f"p_{name}"]
        assert tuple(summary[columns]) == pytest.approx(expected)


def test_iohprofiler_holds_every_run():
    found = []
    for path in (ROOT / "solvers" / "iohprofiler").glob("*/IOHprofiler_f*.json"):
        index = json.loads(path.read_text())
        data = (path.parent / index["scenarios"][0]["path"]).read_text()
        for run in data.split("evaluations raw_y\n")[1:]:
            found.append((index["algorithm"]["name"], index["function_name"], int(run.split()[-1])))
    runs = table("solvers", "runs")
    assert sorted(found) == sorted(zip(runs.algorithm, runs.instance + "_makespan", runs.value, strict=True))


def test_the_reports_lines_load_its_tables():
    page = (ROOT / "sweep" / "report.html").read_text()
    names = {}
    exec(html.unescape(re.search(r'<pre id="pandas">(.*?)</pre>', page, re.DOTALL)[1]), names)
    assert len(names["summary"]) == 20


@pytest.mark.parametrize("form", ["list", "text", "arrow"])
def test_analyze_reads_what_pandas_wrote(form, tmp_path):
    optima = table("valley", "optima").query("instance == 'ta011'")
    orders = [[int(job) - 1 for job in order] for order in optima.permutation]
    frame = pd.DataFrame(
        {"sequence": list(map(str, orders)) if form == "text" else orders, "cmax": optima.value.values}
    )
    (frame.to_feather if form == "arrow" else frame.to_parquet)(tmp_path / "orders")
    command = ["bigvalley", "analyze", "ta011", "--solutions", "orders", "--json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, text=True)
    assert "WARNING" not in done.stderr
    ours, theirs = json.loads(done.stdout)[0], table("valley", "summary").iloc[0]
    assert ours["r_meand"] == pytest.approx(theirs.r_meand)
    assert ours["valley"] == theirs.valley
