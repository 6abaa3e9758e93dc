"""Inputs at which the usual ways to a normal score, or back, fail."""

import sys

_HUGE, _TINY = sys.float_info.max, 5e-324

_SCORES = (
    # P rounds to 1, Q underflows, P underflows
    (2.5, 50, 0),
    (2.5, 1000, 0),
    (500, 30, 0),
    # ln P overflows, and so does twice ln Q
    (_HUGE, _TINY, 0),
    (_HUGE, 1e307, 0),
    (_HUGE, 1, _TINY),
    (1, _HUGE, 0.5),
    # Q is 1 - P, and subnormal
    (_TINY, 0.5, 0),
    (_TINY, _TINY, 1 - 2**-53),
    # P and p_zero are both subnormal
    (2, 1e-161, _TINY),
    (2, 0, _TINY),
    (2, 0, 1 - 2**-53),
    (_HUGE, _HUGE, 0),
)
_ROOTS = (
    # Phi(z) rounds to 1, then either tail underflows
    (2.5, 8.3, 0),
    (2.5, 44.39, 0.25),
    (500, -43.27, 0),
    # Rounding ln Phi(z) would cost hundreds of ulps
    (1.5, -45.1, 0),
    # z^2 overflows
    (1, 1.8e154, 0),
    (_HUGE, -1e155, 0),
    (_HUGE, -7.2e155, 0),
    # Q underflows, yet is as large as a
    (1e-310, 37.6, 0),
    (_TINY, 38.4, 0),
    # Phi(z) and p_zero are both subnormal
    (3, -38.4, _TINY),
    (2, 8.3, 1 - 2**-53),
)

HARD_INPUTS = (
    *(("normal_score", "float64", point) for point in _SCORES),
    *(("normal_score", "float32", point) for point in _SCORES[:3]),
    *(("normal_score_inv", "float64", point) for point in _ROOTS),
    *(("normal_score_inv", "float32", point) for point in _ROOTS[:3]),
)
