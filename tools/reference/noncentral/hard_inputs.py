"""Calls that have broken some implementation of the noncentral law, and how."""

import sys

_MAX = sys.float_info.max

# Function, dtype and arguments. Limits and NaN are in tests/kernels/test_noncentral.py.
HARD_INPUTS: tuple[tuple[str, str, tuple[float, ...]], ...] = (
    # A false zero.
    ("ncx2_cdf", "float64", (0.1, 2, 250)),
    ("ncx2_sf", "float64", (4000, 2, 1000)),
    ("marcumq", "float64", (2, 12, 1)),
    # The series gives up.
    ("ncx2_sf", "float64", (1e12, 4, 1e12)),
    # Five digits are lost near p = 1.
    ("chndtrix", "float64", (0.999999, 2, 2)),
    # The upper series needs terms for nc, though they peak at once.
    ("ncx2_sf", "float64", (1e-9, 0.001, 1.3)),
    # Half of a subnormal is not a double.
    ("ncx2_cdf", "float64", (5e-324, 0.01, 1)),
    ("ncx2_logsf", "float64", (1, 5e-324, 1.5e-323)),
    ("ncx2_logsf", "float64", (5e-324, 5e-324, 0)),
    # A sum or a square overflows or underflows.
    ("ncx2_logcdf", "float64", (_MAX, _MAX, _MAX)),
    ("ncx2_logsf", "float64", (_MAX, 1, 1)),
    ("ncx2_cdf", "float64", (_MAX, 3e154, _MAX)),
    ("marcumq", "float64", (1e200, 1e200, 1e200)),
    ("marcumq", "float64", (2.0**256, 2.0**512, 2.0**1023)),
    ("marcumq", "float64", (1, 1e-300, 1e-3)),
    # Rounding the squares would move the result by a millionth.
    ("marcumq", "float64", (1e10 + 0.1, 1e10 + 5, 1)),
    # Even the last of a square's 106 bits counts.
    (
        "marcumq",
        "float64",
        (4.047306420598567e17, 4.0821872584560083e17, 1.4178177544109732e33),
    ),
)
