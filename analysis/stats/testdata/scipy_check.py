"""Recomputes the statistics of the cases on standard input with SciPy."""

import json
import sys

import numpy as np
from scipy import stats

for case in json.load(sys.stdin):
    a, b = np.array(case["a"]), np.array(case["b"])
    apart = stats.mannwhitneyu(a, b[case["skip"] :])
    paired = stats.wilcoxon(a, b)
    theirs = [
        apart.statistic,
        apart.pvalue,
        paired.statistic,
        paired.pvalue,
        stats.pearsonr(a, b).statistic,
        stats.spearmanr(a, b).statistic,
        *stats.ttest_1samp(a, 0).confidence_interval(),
        a.std(ddof=1),
        *stats.binomtest(case["successes"], len(a)).proportion_ci(),
    ]
    np.testing.assert_allclose(case["ours"], theirs, rtol=1e-8, atol=1e-11, err_msg=str(case))
