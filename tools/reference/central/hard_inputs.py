"""Calls that have broken some implementation of these functions, and how."""

import sys

_MAX = sys.float_info.max

# Function, dtype and arguments. Limits and NaN are in test_edge_values.py.
HARD_INPUTS: tuple[tuple[str, str, tuple[float, ...]], ...] = (
    # The small-q start has no root, or its correction makes it negative.
    ("Qinv", "float64", (0.010316813105574363, 0.010101010101010102)),
    ("Qinv", "float64", (1e-20, 7.756625260915455e-21)),
    # The root is subnormal.
    ("Pinv", "float64", (0.0016546512046778552, 0.29292929292929293)),
    # Powers of 1/x in the high-order step overflow.
    ("Pinv", "float64", (0.4, 1e-100)),
    ("Pinv", "float64", (0.001, 1e-100)),
    # The iteration goes on in rounding noise.
    ("Pinv", "float64", (249.5, 0.9901758965897262)),
    # The density overflows, and a zero step passes for convergence.
    ("Qinv", "float64", (151, 0.9)),
    ("Qinv", "float64", (5e-101, 1e-100)),
    # A sum never ends, or a cap on its terms cuts it short.
    ("P", "float64", (29, 0.3)),
    ("P", "float64", (1e20, 1e20)),
    ("Q", "float64", (1000001, 1e6)),
    ("P", "float64", (1e8, 99950000)),
    # An intermediate overflows or underflows.
    ("P", "float64", (24, 1e-323)),
    ("Q", "float64", (1755, 4.4e-11)),
    ("P", "float64", (50, 1e100)),
    ("P", "float64", (3e307, _MAX)),
    ("Q", "float64", (6.6e307, _MAX)),
    ("logQ", "float64", (3e307, _MAX)),
    ("logQ", "float64", (6.6e307, _MAX)),
    ("Qscaled", "float64", (6.640692090428772e307, _MAX)),
    ("interval", "float64", (2.9631524004181776e307, 2.7e307, _MAX)),
    ("lower", "float64", (8.529710033158295e306, _MAX)),
    ("upper", "float64", (4.124514454374893e305, _MAX)),
    ("lower", "float64", (1e308, 2)),
    ("upper", "float64", (1e308, 2)),
    ("upper", "float64", (-1e308, 0.5)),
    # A slip in the uniform expansion.
    ("Q", "float64", (134, 134.05)),
    ("P", "float32", (8e5, 8e5)),
    # The ratio underflows though its logarithm is ordinary.
    ("logQ", "float64", (6, 1000)),
    ("logP", "float64", (42648.50647826826, 31075.538550870202)),
    ("logP", "float64", (1e4, 5e3)),
    # A shape of 0 or less gives NaN.
    ("upper", "float64", (0, 0.1)),
    ("upper", "float64", (-1.2, 0.5)),
    # The terms of the logarithm cancel.
    ("logD", "float64", (5e15, 5e15)),
    # Rounding errors gather in the series, the expansion and among the subnormals.
    ("Q", "float64", (11.824270505462016, 11.82427050546201)),
    ("Q", "float64", (161.73420290442036, 358.06931494403136)),
    ("Q", "float64", (2.262684979563403e-16, 0.9446705954858987)),
    ("Qinv", "float64", (1.041867377973656, 0.39101193517660116)),
    ("Q", "float64", (4.48807789177811e-309, 0.0033175594480388524)),
    # The expansion's largest error meets that of a step from an anchor.
    ("Q", "float64", (12.784657201236778, 25.574858488570115)),
    # Both values of P round to 1.
    ("interval", "float32", (2, 30, 40)),
)
